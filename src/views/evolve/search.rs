//! The GA, computed a generation ahead of the playhead.

use std::cell::{Cell, Ref, RefCell};
use std::rc::{Rc, Weak};

use evoscope_engine::structures::{Fitness, GaGeneration, GaSpec};
use evoscope_engine::table::structures::Space;
use evoscope_jobs::structures::{Bred, Breed, Brood, RunAgain};
use yew::Html;

use super::cached_job::CachedJob;
use super::charts::Convergence;
use super::results::score_on;
use super::session::Session;
use super::spec::deciding;
use super::watched_task::WatchedTask;
use crate::browser::Animation;
use crate::jobs::playback::{Extent, PlaybackState, Transition};
use crate::jobs::pool::{Phase, Task};
use crate::shell::status::Command;

pub struct Search {
    session: Rc<Session>,
    spec: GaSpec,
    pub link: String,
    history: RefCell<Vec<GaGeneration>>,
    /// The best of random search after each generation, in the extended space.
    random: RefCell<Vec<Fitness>>,
    /// The find, run again on fresh seeds.
    fresh: CachedJob<Fitness>,
    is_shown: Cell<bool>,
    /// The generation after the history, if it is bred.
    brood: RefCell<Option<Brood>>,
    work: RefCell<Option<WatchedTask>>,
    state: Cell<PlaybackState>,
    speed: Cell<f64>,
    clock: Animation,
    convergence: RefCell<Option<(usize, Convergence)>>,
}

impl Search {
    /// It does nothing until [`Search::set_shown`].
    pub fn new(session: Rc<Session>, spec: GaSpec, state: PlaybackState) -> Rc<Self> {
        Rc::new_cyclic(|weak: &Weak<Self>| {
            let weak = weak.clone();
            Self {
                link: deciding(&session.results.spec, spec).to_string(),
                random: RefCell::default(),
                fresh: CachedJob::running(&session.pace, &session.results.spec),
                is_shown: Cell::new(false),
                session,
                spec,
                history: RefCell::default(),
                brood: RefCell::default(),
                work: RefCell::default(),
                state: Cell::new(state),
                speed: Cell::new(1.0),
                clock: Animation::new(move |time| weak.upgrade().is_some_and(|it| it.tick(time))),
                convergence: RefCell::default(),
            }
        })
    }

    pub fn length(&self) -> usize {
        self.spec.evaluations.div_ceil(self.spec.offspring) as usize
    }

    pub fn state(&self) -> PlaybackState {
        self.state.get()
    }

    pub fn extent(&self) -> Extent {
        Extent { length: self.length() as u64, growing: false, ready: self.history().len() as u64 }
    }

    pub fn position(&self) -> usize {
        self.state().position(self.extent()) as usize
    }

    pub fn history(&self) -> Ref<'_, Vec<GaGeneration>> {
        self.history.borrow()
    }

    /// How many finished generations lie at or before the playhead.
    pub fn shown(&self) -> usize {
        self.position().min(self.history().len())
    }

    /// The generation under way, if the playhead waits for it.
    pub fn awaited(&self) -> Option<Brood> {
        self.brood.borrow().clone().filter(|_| self.is_waiting())
    }

    pub fn is_waiting(&self) -> bool {
        self.state().is_waiting(self.extent())
    }

    pub fn is_playing(&self) -> bool {
        self.state().is_playing()
    }

    pub fn is_at_end(&self) -> bool {
        self.state().is_at_end(self.extent())
    }

    pub fn fault(&self) -> Option<String> {
        self.work.borrow().as_ref().and_then(WatchedTask::fault).or(self.fresh.fault())
    }

    /// The find's result on fresh seeds, once the playhead is at the end.
    pub fn fresh(&self) -> Option<Fitness> {
        let find = self.history().last().filter(|_| self.shown() == self.length())?.best.structure;
        let job = || RunAgain { link: self.session.results.link.clone(), structure: find };
        self.fresh.ask(String::new(), 0, job).as_deref().copied()
    }

    /// It stands still while the pane has nothing to do with it.
    pub fn set_shown(self: &Rc<Self>, is_shown: bool) {
        self.is_shown.set(is_shown);
        self.resume();
    }

    pub fn set_speed(&self, speed: f64) {
        self.speed.set(speed);
    }

    pub fn charts(&self) -> Html {
        let (history, mut made) = (self.history(), self.convergence.borrow_mut());
        made.take_if(|made| made.0 != history.len());
        let modules = self.session.results.spec.subspace.modules();
        let make = || {
            (
                history.len(),
                Convergence::of(&history, &self.random.borrow(), modules, self.length()),
            )
        };
        made.get_or_insert_with(make).1.html(self.shown())
    }

    pub fn obey(self: &Rc<Self>, command: Command) {
        let mut state = self.state();
        state.obey(command, self.extent(), Transition::Jump);
        self.state.set(state);
        self.resume();
    }

    /// Sets the clock and the work going, also after a fault.
    fn resume(self: &Rc<Self>) {
        self.clock.wake();
        self.work.borrow_mut().take_if(|work| work.fault().is_some());
        self.advance();
    }

    fn tick(self: &Rc<Self>, seconds: f64) -> bool {
        if !self.is_shown.get() {
            return false;
        }
        let (mut state, before) = (self.state(), (self.position(), self.is_playing()));
        state.advance(seconds * self.speed.get(), self.extent());
        self.state.set(state);
        if (self.position(), self.is_playing()) != before {
            self.advance();
            self.session.pace.redraw();
        }
        self.is_playing()
    }

    /// Takes the next step toward the generation after the playhead, unless one is under way.
    fn advance(self: &Rc<Self>) {
        let busy = self.work.borrow().as_ref().is_some_and(|work| work.phase() != Phase::Done);
        // Before the stored results are back, it would run structures that they already hold.
        if busy || !self.is_shown.get() || !self.session.ga_may_start() {
            return;
        }
        if self.history().len() >= (self.position() + 1).min(self.length()) {
            return;
        }
        let (results, brood) = (&self.session.results, self.brood.borrow().clone());
        let due = brood.iter().flat_map(|brood| {
            brood.offspring.iter().map(|child| child.structure).chain(brood.draws.iter().copied())
        });
        let lacking = results.lacking(due);
        let (weak, breeding) = (Rc::downgrade(self), lacking.is_empty());
        let task =
            if breeding { self.breed() } else { score_on(results, (0, lacking.len()), lacking) };
        self.work.replace(Some(WatchedTask::new(task, move |progress| {
            let Some(search) = weak.upgrade() else { return };
            search.session.pace.settle_soon();
            if breeding || progress.phase != Phase::Running {
                search.advance();
                search.session.pace.redraw();
            }
        })));
    }

    fn breed(self: &Rc<Self>) -> Task {
        let results = &self.session.results;
        // In the paper's space, the sweep ranks the find instead.
        let with_random = results.spec.subspace.space() == Space::Extended;
        let job =
            Breed { known: results.known(&self.link), after: self.history().len(), with_random };
        let weak = Rc::downgrade(self);
        Task::start(0, 1, [(job, 1)].into_iter(), move |_, Bred { generations, random, brood }| {
            if let Some(search) = weak.upgrade() {
                search.history.borrow_mut().extend(generations);
                search.random.borrow_mut().extend(random);
                search.brood.replace(brood);
            }
        })
    }
}
