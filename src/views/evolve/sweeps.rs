//! The sweep of every listed problem, as one task, and the tables that come of it.

use std::cell::{Cell, Ref, RefCell};
use std::rc::Rc;

use evoscope_engine::Settings;
use evoscope_engine::corrections::Caveat;
use evoscope_engine::structures::{Evaluator, GaSpec, SweepSpec};
use evoscope_jobs::structures::{Repeat, Repeated, Tables, Tabulate};
use wasm_bindgen_futures::spawn_local;

use super::cached_job::CachedJob;
use super::pace::Pace;
use super::results::{Results, score};
use super::spec::deciding;
use super::watched_task::WatchedTask;
use crate::browser::storage::StorageError;
use crate::jobs::pool::{Footprint, Phase, Task};
use crate::shell::Subscription;

pub struct Sweeps {
    pub problems: Vec<Rc<Results>>,
    pace: Rc<Pace>,
    restored: Cell<bool>,
    trouble_watches: Cell<Vec<Subscription<()>>>,
    sweep: RefCell<Option<WatchedTask>>,
    /// Of each problem whose sweep is finished, under the GA of `summarised_for`.
    summaries: RefCell<Vec<Option<Repeated>>>,
    summarised_for: Cell<Option<GaSpec>>,
    summarising: RefCell<Option<WatchedTask>>,
    tables: CachedJob<Tables>,
    fresh_starts: Cell<u32>,
}

impl Sweeps {
    pub fn new(specs: &[SweepSpec], pace: Rc<Pace>) -> Self {
        Self {
            problems: specs.iter().map(Results::new).collect(),
            restored: Cell::new(false),
            trouble_watches: Cell::default(),
            sweep: RefCell::default(),
            summaries: vec![None; specs.len()].into(),
            summarised_for: Cell::new(None),
            summarising: RefCell::default(),
            tables: CachedJob::new(&pace, false),
            fresh_starts: Cell::new(0),
            pace,
        }
    }

    /// Takes in the stored results, which the sweep waits for.
    pub fn restore(self: &Rc<Self>) {
        let watch = |results: &Rc<Results>| {
            let pace = self.pace.clone();
            results.cache.trouble_changes.subscribe(move |()| pace.settle())
        };
        self.trouble_watches.set(self.problems.iter().map(watch).collect());
        let (problems, weak) = (self.problems.clone(), Rc::downgrade(self));
        spawn_local(async move {
            // All at once, as storage that does not answer makes each of them wait.
            futures::future::join_all(problems.iter().map(|it| it.cache.restore())).await;
            if let Some(sweeps) = weak.upgrade() {
                sweeps.restored.set(true);
                sweeps.pace.settle();
            }
        });
    }

    pub fn is_restored(&self) -> bool {
        self.restored.get()
    }

    /// Such as "f1 Sphere in 2-D", or "6 problems".
    pub fn title(&self) -> String {
        match &self.problems[..] {
            [one] => one.spec.title(),
            many => format!("{} problems", many.len()),
        }
    }

    /// How many structures have a result, and how many there are, over all problems.
    pub fn progress(&self) -> (usize, usize) {
        let done = self.problems.iter().map(|it| it.tally().done).sum();
        (done, self.problems.len().saturating_mul(self.problems[0].spec.subspace.size()))
    }

    pub fn is_finished(&self) -> bool {
        self.problems.iter().all(|it| it.is_swept())
    }

    /// How many results are outdated, and why the first of them is.
    pub fn outdated(&self) -> Option<(usize, Caveat)> {
        let each = self.problems.iter().filter_map(|it| it.tally().outdated);
        each.reduce(|all, next| (all.0 + next.0, all.1))
    }

    pub fn trouble(&self) -> Option<StorageError> {
        self.problems.iter().find_map(|it| it.cache.trouble.get())
    }

    pub fn task(&self) -> Option<Task> {
        self.sweep.borrow().as_ref().map(|sweep| sweep.task.clone())
    }

    /// Starts the sweep, once what is stored has come back, or ends it.
    pub fn want(&self, wanted: bool) {
        if !wanted {
            self.end();
        } else if self.restored.get() && self.sweep.borrow().is_none() {
            let problems = self.problems.clone();
            // Counted now, as the GA may add results before a problem's turn comes.
            let lacking: Vec<_> =
                problems.iter().map(|it| it.spec.subspace.size() - it.tally().done).collect();
            let wanted = move |index: usize| {
                let (results, count) = (&problems[index], lacking[index]);
                let order = || results.spec.subspace.in_sweep_order();
                let mut wanted = if count > 0 { results.lacking(order()) } else { Vec::new() };
                // Those cost nothing, and make up the count.
                let gained = count.saturating_sub(wanted.len());
                wanted.extend(order().filter(|&it| results.cache.get(it).is_some()).take(gained));
                wanted
            };
            let task = score(&self.problems, self.progress(), wanted);
            self.sweep.replace(Some(self.pace.follow(task, &self.problems, || {})));
            self.pace.save(&self.problems);
        }
    }

    /// While the link asks for the sweep, the next render starts it afresh on what is lacking.
    pub fn end(&self) {
        if self.sweep.take().is_some() {
            self.pace.save(&self.problems);
        }
    }

    /// For when results have been removed or loaded: what was worked out from them is dropped.
    pub fn start_over(&self) {
        self.fresh_starts.update(|it| it + 1);
        self.forget_summaries();
        self.pace.settle();
    }

    /// Counts the calls of [`Sweeps::start_over`].
    pub fn fresh_starts(&self) -> u32 {
        self.fresh_starts.get()
    }

    fn forget_summaries(&self) {
        self.summarising.take();
        self.tables.forget();
        self.summaries.borrow_mut().fill(None);
    }

    pub fn summaries(&self) -> Ref<'_, Vec<Option<Repeated>>> {
        self.summaries.borrow()
    }

    /// The tables of the problems that are summarised so far.
    pub fn tables(self: &Rc<Self>, ga: GaSpec) -> Option<Rc<Tables>> {
        if self.summarised_for.replace(Some(ga)) != Some(ga) {
            self.forget_summaries();
        }
        self.summarise(ga);
        let count = self.summaries().iter().flatten().count();
        let job = || {
            let mut settings = Settings::new();
            ga.write(&mut settings);
            let summaries =
                self.summaries().iter().flatten().map(|it| it.summary.clone()).collect();
            Tabulate::Sweeps { link: settings.to_string(), summaries }
        };
        (count > 0).then(|| self.tables.ask(String::new(), count as u32, job)).flatten()
    }

    /// Whether the tables have yet to take in a sweep that is finished or stored.
    pub fn is_tabulating(&self) -> bool {
        let is_summarising =
            self.summarising.borrow().as_ref().is_some_and(|it| it.phase() == Phase::Running);
        !self.restored.get() || is_summarising || self.tables.is_awaited()
    }

    /// Repeats the GA over each finished sweep that has no summary yet.
    fn summarise(self: &Rc<Self>, ga: GaSpec) {
        if self.summarising.borrow().as_ref().is_some_and(|it| it.phase() != Phase::Done) {
            return;
        }
        let link = move |results: &Results| deciding(&results.spec, ga).to_string();
        let is_due = |&at: &usize| self.summaries()[at].is_none() && self.problems[at].is_swept();
        let due: Vec<_> = (0..self.problems.len()).filter(is_due).collect();
        if due.is_empty() {
            return;
        }
        let due: Rc<[_]> = due.into_iter().map(|at| (at, link(&self.problems[at]))).collect();
        let (problems, links, weak) = (self.problems.clone(), due.clone(), Rc::downgrade(self));
        let jobs =
            (0..due.len()).map(move |k| (Repeat(problems[links[k].0].known(&links[k].1)), 1));
        let bytes = self.problems.iter().map(|it| Evaluator::bytes(&it.spec)).max().unwrap_or(0);
        let task = Task::start_with(
            Footprint::of(bytes),
            (0, due.len() as u64),
            jobs,
            move |job: &Repeat, summary| {
                if let Some((sweeps, (at, _))) =
                    weak.upgrade().zip(due.iter().find(|it| it.1 == job.0.link))
                {
                    sweeps.summaries.borrow_mut()[*at] = summary;
                }
            },
        );
        self.summarising.replace(Some(self.pace.follow(task, &[], || {})));
    }

    pub fn fault(&self) -> Option<String> {
        self.summarising.borrow().as_ref().and_then(WatchedTask::fault).or(self.tables.fault())
    }
}

impl Drop for Sweeps {
    fn drop(&mut self) {
        self.end();
    }
}
