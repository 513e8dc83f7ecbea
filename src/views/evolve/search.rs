//! The GA, computed a generation ahead of the playhead.

use std::cell::{Cell, Ref, RefCell};
use std::rc::{Rc, Weak};

use evoscope_engine::structures::{GaGeneration, GaSpec};
use evoscope_jobs::structures::{Breed, Brood};
use yew::Html;

use super::charts::Convergence;
use super::question::Watched;
use super::session::Session;
use super::spec::deciding;
use crate::browser::Animation;
use crate::jobs::pool::{Phase, Task};
use crate::shell::status::Command;

pub struct Search {
    session: Rc<Session>,
    spec: GaSpec,
    pub link: String,
    history: RefCell<Vec<GaGeneration>>,
    /// The generation after the history, if it is bred.
    brood: RefCell<Option<Brood>>,
    work: RefCell<Option<Watched>>,
    /// From 1. It may lie beyond the history, which then catches up.
    position: Cell<usize>,
    playing: Cell<bool>,
    speed: Cell<f64>,
    /// Generations that the clock has earned and that are not shown yet.
    owed: Cell<f64>,
    clock: Animation,
    convergence: RefCell<Option<(usize, Convergence)>>,
}

impl Search {
    pub fn new(session: Rc<Session>, spec: GaSpec) -> Rc<Self> {
        Rc::new_cyclic(|weak: &Weak<Self>| {
            let weak = weak.clone();
            Self {
                link: deciding(&session.spec, spec).to_string(),
                session,
                spec,
                history: RefCell::default(),
                brood: RefCell::default(),
                work: RefCell::default(),
                position: Cell::new(1),
                playing: Cell::new(false),
                speed: Cell::new(1.0),
                owed: Cell::new(0.0),
                clock: Animation::new(move |time| weak.upgrade().is_some_and(|it| it.tick(time))),
                convergence: RefCell::default(),
            }
        })
    }

    pub fn length(&self) -> usize {
        self.spec.evaluations.div_ceil(self.spec.offspring) as usize
    }

    pub fn position(&self) -> usize {
        self.position.get()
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
        self.shown() < self.position()
    }

    pub fn is_playing(&self) -> bool {
        self.playing.get()
    }

    pub fn is_at_end(&self) -> bool {
        self.shown() == self.length()
    }

    pub fn fault(&self) -> Option<String> {
        self.work.borrow().as_ref()?.fault()
    }

    pub fn set_speed(&self, speed: f64) {
        self.speed.set(speed);
    }

    /// The `generation` of the address.
    pub fn resting_place(&self) -> Option<String> {
        let at_end = self.position() == self.length();
        let place = if at_end { "end".to_owned() } else { self.position().to_string() };
        (!self.is_playing()).then_some(place)
    }

    /// How the search that follows a change of settings begins.
    pub fn carry_over(&self, plays_at_once: bool) -> Command {
        if self.is_playing() || (self.is_at_end() && plays_at_once) {
            Command::Play
        } else {
            Command::Seek(self.position() as u64)
        }
    }

    pub fn charts(&self) -> Html {
        let (history, mut made) = (self.history(), self.convergence.borrow_mut());
        made.take_if(|made| made.0 != history.len());
        let make = || (history.len(), Convergence::of(&history, self.length()));
        made.get_or_insert_with(make).1.html(self.shown())
    }

    pub fn obey(self: &Rc<Self>, command: Command) {
        let position = match command {
            Command::Play if self.is_at_end() => 1,
            Command::Play => self.position(),
            Command::Pause => self.position().min(self.shown() + 1),
            Command::Step => self.position() + 1,
            Command::Back => self.position() - 1,
            Command::Reset => 1,
            Command::Seek(generation) => usize::try_from(generation).unwrap_or(usize::MAX),
        };
        self.position.set(position.clamp(1, self.length()));
        self.playing.set(command == Command::Play);
        self.owed.set(0.0);
        self.clock.wake();
        self.work.borrow_mut().take_if(|work| work.fault().is_some());
        self.advance();
    }

    fn tick(self: &Rc<Self>, seconds: f64) -> bool {
        if self.is_playing() && !self.is_waiting() {
            let owed = self.owed.get() + seconds * self.speed.get();
            self.owed.set(owed.fract());
            let next = (self.position() + owed as usize).min(self.length());
            let moved = self.position.replace(next) != next;
            self.playing.set(!self.is_at_end());
            if moved || !self.is_playing() {
                self.advance();
                self.session.redraw();
            }
        }
        self.is_playing()
    }

    /// Takes the next step toward the generation after the playhead, unless one is under way.
    fn advance(self: &Rc<Self>) {
        let busy = self.work.borrow().as_ref().is_some_and(|work| work.phase() != Phase::Done);
        if busy || self.history().len() >= (self.position() + 1).min(self.length()) {
            return;
        }
        let mut lacking = Vec::new();
        for child in self.brood.borrow().iter().flat_map(|brood| &brood.offspring) {
            if self.session.shelf.get(child.structure).is_none()
                && !lacking.contains(&child.structure)
            {
                lacking.push(child.structure);
            }
        }
        let task = if lacking.is_empty() { self.breed() } else { self.session.score(&lacking) };
        let (weak, breeding) = (Rc::downgrade(self), lacking.is_empty());
        self.work.replace(Some(Watched::new(task, move |progress| {
            let Some(search) = weak.upgrade() else { return };
            search.session.settle_soon();
            if breeding || progress.phase != Phase::Running {
                search.advance();
                search.session.redraw();
            }
        })));
    }

    fn breed(self: &Rc<Self>) -> Task {
        let job = Breed { known: self.session.known(&self.link), after: self.history().len() };
        let weak = Rc::downgrade(self);
        Task::start(0, 1, [(job, 1)].into_iter(), move |_, (generations, brood)| {
            if let Some(search) = weak.upgrade() {
                search.history.borrow_mut().extend(generations);
                search.brood.replace(brood);
            }
        })
    }
}
