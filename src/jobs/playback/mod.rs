//! Plays one run: moves the playhead, and keeps the generations around it coming from a worker.

mod feed;
mod pair;
mod reel;

use std::cell::{Ref, RefCell};
use std::rc::{Rc, Weak};

use evoscope_engine::RunSpec;
use evoscope_jobs::playback::{Facts, Overview};

use super::{Program, Worker};
use crate::browser::{Animation, now};
use crate::draw::marks::Moment;
use crate::shell::status::Command;
use crate::shell::{Bus, Subscription};
pub use pair::{Pair, Time};
pub use reel::Playhead;
use reel::Reel;

#[derive(Clone)]
pub struct Playback(Rc<Shared>);

struct Shared {
    worker: Worker,
    reel: RefCell<Reel>,
    clock: Animation,
    changes: Bus<()>,
}

impl PartialEq for Playback {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Playback {
    /// With no run open yet.
    pub fn new() -> Self {
        Self(Rc::new_cyclic(|weak: &Weak<Shared>| {
            let weak = weak.clone();
            Shared {
                worker: Worker::new(Program::Player),
                reel: RefCell::default(),
                clock: Animation::new(move |seconds| {
                    weak.upgrade().is_some_and(|it| Self(it).tick(seconds))
                }),
                changes: Bus::default(),
            }
        }))
    }

    /// Replaces the run, paused at its first generation. Nothing of the old one is seen again.
    pub fn open(&self, spec: Rc<RunSpec>) {
        const PATIENCE_MS: f64 = 150.0;
        if self.0.reel.borrow().asked_at.is_some_and(|time| now() - time > PATIENCE_MS) {
            self.0.worker.stop();
        }
        self.change(|reel| *reel = reel.successor(spec));
    }

    pub fn command(&self, command: Command) {
        self.change(|reel| reel.obey(command));
    }

    /// Puts the playhead at a generation and part of the way to the next, and keeps commands from
    /// moving it; `None` lets it go.
    fn lead(&self, place: Option<(u64, f64)>) {
        if self.0.reel.borrow().led != place {
            self.change(|reel| reel.follow(place));
        }
    }

    /// In generations a second.
    pub fn set_speed(&self, speed: f64) {
        self.0.reel.borrow_mut().speed = speed;
    }

    pub fn speed(&self) -> f64 {
        self.0.reel.borrow().speed
    }

    /// Calls back whenever the playhead moves or more of the run is known.
    #[must_use]
    pub fn subscribe(&self, changed: impl Fn() + 'static) -> Subscription<()> {
        self.0.changes.subscribe(move |()| changed())
    }

    pub fn spec(&self) -> Option<Rc<RunSpec>> {
        self.0.reel.borrow().spec.clone()
    }

    /// What the stage should show; `None` until the first generation arrives.
    pub fn moment(&self) -> Option<Moment> {
        self.0.reel.borrow().moment()
    }

    pub fn playhead(&self) -> Playhead {
        self.0.reel.borrow().playhead()
    }

    pub fn overview(&self) -> Ref<'_, Overview> {
        Ref::map(self.0.reel.borrow(), |reel| &reel.overview)
    }

    /// Changes whenever the overview has changed enough to chart again.
    pub fn overview_version(&self) -> u32 {
        self.0.reel.borrow().overview_version
    }

    pub fn facts(&self) -> Rc<Facts> {
        self.0.reel.borrow().facts.clone()
    }

    fn change(&self, change: impl FnOnce(&mut Reel)) {
        let mut reel = self.0.reel.borrow_mut();
        change(&mut reel);
        reel.update_shown();
        let moving = reel.is_moving();
        drop(reel);
        if moving {
            self.0.clock.wake();
        }
        self.feed();
        self.0.changes.emit(&());
    }

    fn tick(&self, seconds: f64) -> bool {
        self.change(|reel| reel.advance(seconds));
        self.0.reel.borrow().is_moving()
    }
}
