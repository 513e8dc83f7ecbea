//! The work that stands in for a sweep, a round at a time: a worker says which structures are
//! lacking, and the pool runs them. As only results are stored, a reload goes on from them.

use std::cell::{Cell, Ref, RefCell};
use std::rc::Rc;

use evoscope_engine::Settings;
use evoscope_engine::table::evolve_view::Response;
use evoscope_jobs::structures::{
    Effects, Estimate, Estimated, Finding, Method, Pool, Tables, Tabulate,
};
use wasm_bindgen_futures::spawn_local;

use super::cached_job::CachedJob;
use super::pace::Pace;
use super::results::{Results, score_on};
use super::watched_task::WatchedTask;
use crate::jobs::pool::{Phase, Task};

pub struct Estimates {
    method: Method,
    problems: Vec<Rc<Results>>,
    /// For each problem, with the settings of the GA and the sample.
    links: Vec<String>,
    /// The first problem on fresh seeds, which only a race runs.
    fresh: Rc<Results>,
    pace: Rc<Pace>,
    restored: Cell<bool>,
    wanted: Cell<bool>,
    states: RefCell<Vec<Option<Estimated>>>,
    /// The problems that may have gained results since they were last asked about.
    stale: RefCell<Vec<usize>>,
    /// Counts the changes to `states`.
    revision: Cell<u32>,
    work: RefCell<Option<WatchedTask>>,
    effects: CachedJob<Effects>,
    tables: CachedJob<Tables>,
}

impl Estimates {
    pub fn start(
        method: Method,
        problems: &[Rc<Results>],
        added: &Settings,
        pace: &Rc<Pace>,
    ) -> Rc<Self> {
        let estimates = Rc::new(Self {
            method,
            problems: problems.to_vec(),
            links: problems.iter().map(|it| format!("{}&{added}", it.link)).collect(),
            fresh: Results::new(&problems[0].spec.fresh()),
            pace: pace.clone(),
            restored: Cell::new(false),
            wanted: Cell::new(false),
            states: RefCell::new(problems.iter().map(|_| None).collect()),
            stale: RefCell::new((0..problems.len()).collect()),
            revision: Cell::new(0),
            work: RefCell::default(),
            effects: CachedJob::new(pace, false),
            tables: CachedJob::new(pace, false),
        });
        let (fresh, weak) = (estimates.fresh.clone(), Rc::downgrade(&estimates));
        spawn_local(async move {
            fresh.cache.restore().await;
            // Nothing on screen would mark them.
            fresh.cache.drop_outdated();
            if let Some(estimates) = weak.upgrade() {
                estimates.restored.set(true);
                estimates.pace.redraw();
            }
        });
        estimates
    }

    /// Starts or ends the running of structures. What is stored is shown either way.
    pub fn want(self: &Rc<Self>, wanted: bool) {
        if self.wanted.replace(wanted) != wanted {
            self.save();
            self.work.take();
            self.stale.replace((0..self.problems.len()).collect());
        }
        if self.restored.get() && self.work.borrow().is_none() {
            self.advance();
        }
    }

    fn save(&self) {
        self.pace.save(&self.problems);
        self.pace.save(std::slice::from_ref(&self.fresh));
    }

    fn advance(self: &Rc<Self>) {
        let is_due = |it: &Option<Estimated>| it.as_ref().is_some_and(|it| !it.lacking.is_empty());
        let due = self.states().iter().position(is_due).filter(|_| self.wanted.get());
        let (task, gaining) = if !self.stale.borrow().is_empty() {
            (self.ask(), None)
        } else if let Some(at) = due {
            let states = self.states();
            let state = states[at].as_ref().expect("it is due");
            let results = if state.on_fresh_seeds { &self.fresh } else { &self.problems[at] };
            self.stale.replace(vec![at]);
            (score_on(results, self.progress(), state.lacking.clone()), Some(results.clone()))
        } else {
            return;
        };
        let weak = Rc::downgrade(self);
        let then = move || _ = weak.upgrade().map(|it| it.advance());
        self.work.replace(Some(self.pace.follow(task, gaining.as_slice(), then)));
    }

    fn ask(self: &Rc<Self>) -> Task {
        let (method, problems, links) = (self.method, self.problems.clone(), self.links.clone());
        let fresh = self.fresh.clone();
        let jobs = self.stale.take().into_iter().map(move |at| {
            let fresh = if method == Method::Race { fresh.cache.all() } else { Vec::new() };
            (Estimate { method, known: problems[at].known(&links[at]), fresh }, 0)
        });
        let ((done, total), weak) = (self.progress(), Rc::downgrade(self));
        Task::start(done as u64, total as u64, jobs, move |job: &Estimate, estimated| {
            let Some(estimates) = weak.upgrade() else { return };
            if let Some(at) = estimates.links.iter().position(|link| *link == job.known.link) {
                estimates.states.borrow_mut()[at] = Some(estimated);
                estimates.revision.update(|it| it + 1);
            }
        })
    }

    /// For each problem, once it has been asked about.
    pub fn states(&self) -> Ref<'_, Vec<Option<Estimated>>> {
        self.states.borrow()
    }

    pub fn progress(&self) -> (usize, usize) {
        self.states().iter().flatten().fold((0, 0), |sum, it| (sum.0 + it.done, sum.1 + it.total))
    }

    pub fn is_loading(&self) -> bool {
        self.states().iter().any(Option::is_none)
            || self.effects.is_awaited()
            || self.tables.is_awaited()
    }

    pub fn is_finished(&self) -> bool {
        self.states().iter().all(|it| it.as_ref().is_some_and(|it| it.lacking.is_empty()))
    }

    /// The round under way, whose progress is that of the whole.
    pub fn task(&self) -> Option<Task> {
        let work = self.work.borrow();
        let is_shown = self.wanted.get() && !self.is_finished() && self.progress().1 > 0;
        work.as_ref().filter(|it| is_shown && it.phase() != Phase::Done).map(|it| it.task.clone())
    }

    pub fn effects(&self, response: Response) -> Option<Rc<Effects>> {
        let job = || {
            let states = self.states();
            let samples = states.iter().flatten().filter_map(|state| match &state.finding {
                Finding::Sample(sample) => Some(sample.clone()),
                _ => None,
            });
            Pool { samples: samples.collect(), response }
        };
        let revision = self.revision.get();
        (revision > 0).then(|| self.effects.ask(String::new(), revision, job)).flatten()
    }

    pub fn tables(&self) -> Option<Rc<Tables>> {
        let states = self.states();
        let finds = states.iter().flatten().filter_map(|state| match &state.finding {
            Finding::Finds(finds) => finds.as_deref(),
            _ => None,
        });
        let count = finds.clone().count() as u32;
        let job = || Tabulate::Finds(finds.cloned().collect());
        (count > 0).then(|| self.tables.ask(String::new(), count, job)).flatten()
    }

    pub fn fault(&self) -> Option<String> {
        // The progress bar tells of its own task.
        let own = self
            .work
            .borrow()
            .as_ref()
            .filter(|_| self.task().is_none())
            .and_then(WatchedTask::fault);
        own.or(self.effects.fault()).or(self.tables.fault())
    }
}

impl Drop for Estimates {
    fn drop(&mut self) {
        self.save();
    }
}
