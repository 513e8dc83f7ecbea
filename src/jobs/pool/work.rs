//! One task's queue of jobs, and its progress.

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::pin::Pin;

use super::footprint::Footprint;
use crate::browser::now;
use crate::jobs::worker::{Worker, WorkerError};
use crate::shell::Bus;

/// A job under which this many workers have died is given up.
const MOST_DEATHS: u32 = 3;
/// The time left is estimated only after this long, since the first moments are spent on starting
/// the workers.
const PACE_NEEDS_MS: f64 = 700.0;

#[derive(Clone, Debug, PartialEq)]
pub enum Phase {
    Running,
    Paused,
    Done,
    Cancelled,
    /// Given up, with a sentence for the user. Resuming the task tries again.
    Failed(String),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Progress {
    pub phase: Phase,
    /// In the units that the task's jobs are weighed in.
    pub done: u64,
    pub total: u64,
    pub seconds_left: Option<f64>,
    /// Workers that died under this task's jobs.
    pub deaths: u32,
}

/// Hands a job's output to whoever started the task.
pub(super) type Delivery = Box<dyn FnOnce()>;

pub(super) type Answer = Pin<Box<dyn Future<Output = Result<Delivery, WorkerError>>>>;

/// A job of any type, which can be sent as often as it takes.
pub(super) struct Ticket {
    pub send: Box<dyn Fn(&Worker) -> Answer>,
    units: u64,
    deaths: u32,
}

impl Ticket {
    pub fn new(send: Box<dyn Fn(&Worker) -> Answer>, units: u64) -> Self {
        Self { send, units, deaths: 0 }
    }
}

/// The state of a task, which its handle shares with the scheduler.
pub(super) struct Work {
    pub footprint: Footprint,
    fresh: RefCell<Box<dyn Iterator<Item = Ticket>>>,
    /// Jobs that came back undone, then the next fresh one.
    waiting: RefCell<VecDeque<Ticket>>,
    under_way: Cell<usize>,
    progress: RefCell<Progress>,
    /// When it last began to run, and what was done by then.
    began: Cell<(f64, u64)>,
    pub changes: Bus<Progress>,
}

impl Work {
    pub fn new(
        footprint: Footprint,
        done: u64,
        total: u64,
        mut fresh: Box<dyn Iterator<Item = Ticket>>,
    ) -> Self {
        let first = fresh.next();
        let phase = if first.is_some() { Phase::Running } else { Phase::Done };
        Self {
            footprint,
            fresh: fresh.into(),
            waiting: RefCell::new(first.into_iter().collect()),
            under_way: Cell::new(0),
            progress: Progress { phase, done, total, seconds_left: None, deaths: 0 }.into(),
            began: Cell::new((now(), done)),
            changes: Bus::default(),
        }
    }

    pub fn progress(&self) -> Progress {
        self.progress.borrow().clone()
    }

    pub fn set_phase(&self, phase: Phase) {
        self.progress.borrow_mut().phase = phase;
    }

    /// Runs again. The pace is measured afresh, and each waiting job gets all its attempts back.
    pub fn resume(&self) {
        self.set_phase(Phase::Running);
        self.began.set((now(), self.progress.borrow().done));
        self.waiting.borrow_mut().iter_mut().for_each(|ticket| ticket.deaths = 0);
    }

    pub fn is_running(&self) -> bool {
        self.progress.borrow().phase == Phase::Running
    }

    pub fn has_jobs(&self) -> bool {
        self.is_running() && !self.waiting.borrow().is_empty()
    }

    pub fn under_way(&self) -> usize {
        self.under_way.get()
    }

    pub fn take(&self) -> Option<Ticket> {
        let mut waiting = self.waiting.borrow_mut();
        let ticket = waiting.pop_front()?;
        if waiting.is_empty() {
            waiting.extend(self.fresh.borrow_mut().next());
        }
        self.under_way.set(self.under_way.get() + 1);
        Some(ticket)
    }

    pub fn give_back(&self, ticket: Ticket) {
        self.under_way.set(self.under_way.get() - 1);
        self.waiting.borrow_mut().push_front(ticket);
    }

    pub fn finish(&self, ticket: &Ticket, delivery: Delivery) {
        self.under_way.set(self.under_way.get() - 1);
        delivery();
        let mut progress = self.progress.borrow_mut();
        progress.done += ticket.units;
        let (since, before) = self.began.get();
        let (elapsed, left) = (now() - since, progress.total.saturating_sub(progress.done));
        progress.seconds_left = (elapsed > PACE_NEEDS_MS && progress.done > before)
            .then(|| elapsed / 1e3 * left as f64 / (progress.done - before) as f64);
        if self.under_way.get() == 0 && self.waiting.borrow().is_empty() {
            progress.phase = Phase::Done;
        }
        drop(progress);
        self.announce();
    }

    /// Takes back a job whose worker died. If that has happened too often, or the job was
    /// refused, it returns a sentence
    /// for the user, and the work must be halted.
    #[must_use]
    pub fn lose(&self, mut ticket: Ticket, error: &WorkerError) -> Option<String> {
        if let WorkerError::Refused(reason) = error {
            self.give_back(ticket);
            return Some(reason.clone());
        }
        self.progress.borrow_mut().deaths += 1;
        ticket.deaths += 1;
        let hopeless = ticket.deaths >= MOST_DEATHS;
        self.give_back(ticket);
        hopeless.then(|| format!("{error}, {MOST_DEATHS} times on the same job."))
    }

    pub fn announce(&self) {
        self.changes.emit(&self.progress());
    }
}
