//! Plays one run: moves the playhead, and keeps the generations around it coming from a worker.

use std::cell::{Ref, RefCell};
use std::rc::{Rc, Weak};

use evoscope_engine::RunSpec;
use evoscope_jobs::Job;
use evoscope_jobs::playback::{Advance, Facts, Open, Overview, Progress, Seek};
use gloo_timers::future::TimeoutFuture;
use wasm_bindgen_futures::spawn_local;

use super::buffer::{Playhead, RunBuffer};
use super::state::{PlaybackState, Transition};
use crate::browser::{Animation, now, prefers_reduced_motion};
use crate::draw::marks::Moment;
use crate::jobs::worker::{ENDING_MS, Program, Worker, WorkerError};
use crate::shell::status::Command;
use crate::shell::{Bus, Subscription};

const CHART_INTERVAL_MS: f64 = 300.0;
/// The page has no room for another worker with a run of this size.
const LARGE_BYTES: usize = 50_000_000;

#[derive(Clone)]
pub struct Playback(Rc<Shared>);

struct Shared {
    worker: Worker,
    is_racer: bool,
    buffer: RefCell<RunBuffer>,
    clock: Animation,
    changes: Bus<()>,
}

impl PartialEq for Playback {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Playback {
    /// A playback with no run open yet.
    pub fn new() -> Self {
        Self::with(false)
    }

    /// One that takes less memory, to play beside three others.
    pub fn of_racer() -> Self {
        Self::with(true)
    }

    fn with(is_racer: bool) -> Self {
        Self(Rc::new_cyclic(|weak: &Weak<Shared>| {
            let weak = weak.clone();
            Shared {
                worker: Worker::new(Program::Player),
                is_racer,
                buffer: RefCell::default(),
                clock: Animation::new(move |seconds| {
                    weak.upgrade().is_some_and(|it| Self(it).tick(seconds))
                }),
                changes: Bus::default(),
            }
        }))
    }

    /// Replaces the run at once: from here on, no method returns anything of the old run.
    pub fn open(&self, spec: Rc<RunSpec>, state: PlaybackState) {
        const PATIENCE_MS: f64 = 150.0;
        let (asked_at, is_large) = (self.0.buffer.borrow().asked_at, self.is_large());
        if is_large && asked_at.is_some() {
            self.suspend();
            self.resume_shortly();
        } else if is_large || asked_at.is_some_and(|time| now() - time > PATIENCE_MS) {
            // WebAssembly gives no memory back until its worker ends.
            self.0.worker.stop();
        }
        self.change(|buffer| *buffer = buffer.successor(spec, state));
    }

    pub fn is_large(&self) -> bool {
        self.spec().is_some_and(|spec| spec.bytes() > LARGE_BYTES)
    }

    /// Ends the worker, and starts no other until [`Playback::resume_shortly`].
    pub(super) fn suspend(&self) {
        self.0.worker.stop();
        let mut buffer = self.0.buffer.borrow_mut();
        (buffer.id, buffer.opened, buffer.asked_at) = (buffer.id + 1, false, None);
        buffer.suspensions += 1;
    }

    /// It leaves time for stopped workers to end.
    pub(super) fn resume_shortly(&self) {
        let weak = Rc::downgrade(&self.0);
        spawn_local(async move {
            TimeoutFuture::new(ENDING_MS).await;
            weak.upgrade().into_iter().for_each(|it| Self(it).change(|it| it.suspensions -= 1));
        });
    }

    /// Names the subpopulation that is followed.
    pub fn set_focus(&self, focus: usize) {
        if std::mem::replace(&mut self.0.buffer.borrow_mut().focus, focus) != focus {
            self.feed();
        }
    }

    /// Replaces the run after a change of settings, as [`PlaybackState::carried_over`] says.
    pub fn reopen(&self, spec: Rc<RunSpec>, plays_at_once: bool) {
        let buffer = self.0.buffer.borrow();
        let state = buffer.state.carried_over(buffer.extent(), plays_at_once);
        drop(buffer);
        self.open(spec, state);
    }

    pub fn command(&self, command: Command) {
        let transition =
            if prefers_reduced_motion() { Transition::Jump } else { Transition::Glide };
        self.change(|buffer| buffer.obey(command, transition));
    }

    /// Puts the playhead somewhere, and keeps commands from moving it; `None` lets it go.
    pub(super) fn hold_at(&self, place: Option<PlaybackState>) {
        if self.0.buffer.borrow().held_at != place {
            self.change(|buffer| buffer.hold_at(place));
        }
    }

    /// In generations a second.
    pub fn set_speed(&self, speed: f64) {
        self.0.buffer.borrow_mut().speed = speed;
    }

    pub fn speed(&self) -> f64 {
        self.0.buffer.borrow().speed
    }

    /// Calls back whenever the playhead moves or more of the run is known.
    #[must_use]
    pub fn subscribe(&self, changed: impl Fn() + 'static) -> Subscription<()> {
        self.0.changes.subscribe(move |()| changed())
    }

    pub fn spec(&self) -> Option<Rc<RunSpec>> {
        self.0.buffer.borrow().spec.clone()
    }

    /// What the stage should show; `None` until the first generation arrives.
    pub fn moment(&self) -> Option<Moment> {
        self.0.buffer.borrow().moment()
    }

    pub fn playhead(&self) -> Playhead {
        self.0.buffer.borrow().playhead()
    }

    pub fn overview(&self) -> Ref<'_, Overview> {
        Ref::map(self.0.buffer.borrow(), |buffer| &buffer.overview)
    }

    /// Changes whenever the overview has changed enough to chart again.
    pub fn overview_version(&self) -> u32 {
        self.0.buffer.borrow().overview_version
    }

    pub fn facts(&self) -> Rc<Facts> {
        self.0.buffer.borrow().facts.clone()
    }

    fn change(&self, change: impl FnOnce(&mut RunBuffer)) {
        let mut buffer = self.0.buffer.borrow_mut();
        change(&mut buffer);
        buffer.update_shown();
        let moving = buffer.is_moving();
        drop(buffer);
        if moving {
            self.0.clock.wake();
        }
        self.feed();
        self.0.changes.emit(&());
    }

    fn tick(&self, seconds: f64) -> bool {
        self.change(|buffer| buffer.advance(seconds));
        self.0.buffer.borrow().is_moving()
    }

    /// Asks the worker for what the playhead needs next, one job at a time.
    fn feed(&self) {
        let buffer = self.0.buffer.borrow();
        let Some(spec) = buffer.spec.clone() else { return };
        if buffer.asked_at.is_some() || buffer.has_given_up() || buffer.suspensions > 0 {
            return;
        }
        let (opened, missing, lead) = (buffer.opened, buffer.missing(), buffer.lead());
        let (needs_more, focus) = (buffer.needs_more(), buffer.focus);
        let first_slice = buffer.length() == 0;
        drop(buffer);
        if !opened {
            self.ask(
                &Open {
                    link: spec.settings().to_string(),
                    recording: spec.recording(),
                    is_racer: self.0.is_racer,
                },
                |buffer, facts| {
                    (buffer.facts, buffer.opened) = (Rc::new(facts), true);
                    (buffer.overview, buffer.ending) = (Overview::default(), None);
                },
            );
        } else if let Some(generation) = missing {
            self.ask(&Seek { generation, focus }, |buffer, scene| {
                scene.into_iter().for_each(|it| buffer.receive(it))
            });
        } else if needs_more {
            // Short slices let the next frame through; long ones get to a far generation sooner.
            let milliseconds = if lead.is_some() || first_slice { 12.0 } else { 100.0 };
            self.ask(&Advance { milliseconds, focus }, take_progress);
        }
    }

    fn ask<J: Job + 'static>(&self, job: &J, take: fn(&mut RunBuffer, J::Output)) {
        let (weak, id) = (Rc::downgrade(&self.0), self.0.buffer.borrow().id);
        self.0.buffer.borrow_mut().asked_at = Some(now());
        let call = self.0.worker.call(job);
        spawn_local(async move {
            let answer = call.await;
            let current = weak.upgrade().filter(|shared| shared.buffer.borrow().id == id);
            let Some(shared) = current else { return };
            Self(shared).change(|buffer| {
                buffer.asked_at = None;
                match answer {
                    Ok(output) => take(buffer, output),
                    Err(error) => take_error(buffer, &error),
                }
            });
        });
    }
}

fn take_progress(buffer: &mut RunBuffer, progress: Progress) {
    buffer.overview.extend(progress.overview);
    buffer.ending = progress.ending.map(Rc::new);
    buffer.has_one_copy = progress.has_one_copy;
    if !buffer.needs_more() || now() - buffer.versioned_at > CHART_INTERVAL_MS {
        (buffer.overview_version, buffer.versioned_at) = (buffer.overview_version + 1, now());
    }
}

/// A fresh worker replays the run, which comes out the same, up to where the playhead is.
fn take_error(buffer: &mut RunBuffer, error: &WorkerError) {
    (buffer.opened, buffer.deaths) = (false, buffer.deaths + 1);
    let outcome = if buffer.has_given_up() {
        "So did its replacements; Play tries again."
    } else {
        "A fresh one took over, and nothing was lost."
    };
    buffer.fault = Some(format!("{error}. {outcome}"));
}
