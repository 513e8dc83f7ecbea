//! Hands the tasks' jobs to the workers, and takes them back from a worker that is stopped.

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::rc::{Rc, Weak};

use futures::channel::oneshot;
use futures::future::{AbortHandle, OptionFuture, abortable};
use gloo_timers::future::TimeoutFuture;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::spawn_local;

use super::footprint::Footprint;
use super::work::{Delivery, Phase, Ticket, Work};
use crate::jobs::worker::{ENDING_MS, Program, Worker, WorkerError, has_threads};

/// A worker has its next job at hand, so that it never waits for the page.
const JOBS_PER_WORKER: usize = 2;
/// The pool starts more than this only if the `workers` setting asks for them.
const MOST_BY_DEFAULT: usize = 16;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(thread_local_v2, js_namespace = navigator, js_name = hardwareConcurrency)]
    static CORES: Option<u32>;
}

/// With the handle that drops the wait for its answer.
type Sent = (Rc<Work>, Ticket, AbortHandle);

/// A worker, and the jobs that it was sent, oldest first.
struct Lane {
    worker: Worker,
    sent: RefCell<VecDeque<Sent>>,
    /// Ends when the newest job has been answered or recalled.
    last_turn: Cell<Option<oneshot::Receiver<()>>>,
    /// Whether its worker has had a job that takes much memory.
    is_swollen: Cell<bool>,
}

thread_local! {
    static SIZE: Cell<Option<usize>> = const { Cell::new(None) };
    static LANES: RefCell<Vec<Rc<Lane>>> = const { RefCell::new(Vec::new()) };
    /// Swollen workers that were stopped in mid-job, and may still hold their memory.
    static ENDING: Cell<usize> = const { Cell::new(0) };
    static WORK: RefCell<Vec<Weak<Work>>> = const { RefCell::new(Vec::new()) };
}

/// How many workers the pool may start, where the memory allows.
fn size() -> usize {
    let cores = CORES.with(|cores| cores.unwrap_or(2) as usize).max(1);
    // Far more threads than cores gain nothing, and leave the page none to answer with.
    let most = SIZE.get().map_or(cores.min(MOST_BY_DEFAULT), |asked| asked.min(cores + 2));
    if has_threads() { most } else { 1 }
}

/// How many workers a task with this footprint gets.
pub fn size_for(footprint: Footprint) -> usize {
    size().min(footprint.most_workers())
}

/// Takes effect at once; `None` is a worker for each core.
pub fn resize(workers: Option<usize>) {
    SIZE.set(workers);
    feed();
}

/// Fits the pool to the tasks that are running: it has no more workers than any of them has memory
/// for, and none that is swollen from a task which is over.
fn fit() {
    let running: Vec<_> = WORK.with_borrow(|all| {
        let all = all.iter().filter_map(Weak::upgrade);
        all.filter(|work| work.is_running()).map(|work| work.footprint).collect()
    });
    let count = running.iter().fold(size(), |count, it| count.min(it.most_workers()));
    let is_light = !running.iter().any(|it| it.is_heavy());
    for (index, lane) in LANES.with_borrow(Vec::clone).iter().enumerate() {
        if index >= count || (is_light && lane.is_swollen.get()) {
            lane.recall();
        }
    }
    // A worker's thread starts at its first job.
    LANES.with_borrow_mut(|lanes| {
        lanes.resize_with(count, || {
            let (sent, last_turn, is_swollen) = Default::default();
            Rc::new(Lane { worker: Worker::new(Program::Batch), sent, last_turn, is_swollen })
        });
    });
}

pub(super) fn enlist(work: &Rc<Work>) {
    WORK.with_borrow_mut(|all| {
        all.retain(|work| work.strong_count() > 0);
        all.push(Rc::downgrade(work));
    });
}

/// Hands out jobs until every worker is full. The task with the fewest under way goes first.
pub(super) fn feed() {
    fit();
    while let Some(lane) = freest_lane() {
        let next = WORK.with_borrow(|all| {
            let ready = all.iter().rev().filter_map(Weak::upgrade).filter(|work| {
                work.has_jobs() && (ENDING.get() == 0 || !work.footprint.is_heavy())
            });
            ready.min_by_key(|work| work.under_way())
        });
        let Some(work) = next else { return };
        if let Some(ticket) = work.take() {
            lane.send(work, ticket);
        }
    }
}

fn freest_lane() -> Option<Rc<Lane>> {
    LANES.with_borrow(|lanes| {
        let load = |lane: &&Rc<Lane>| lane.sent.borrow().len();
        lanes.iter().min_by_key(load).filter(|lane| load(lane) < JOBS_PER_WORKER).cloned()
    })
}

/// Stops the workers that hold jobs of this task. Other tasks' jobs there are sent again.
pub(super) fn withdraw(work: &Work) {
    for lane in LANES.with_borrow(Vec::clone) {
        if lane.sent.borrow().iter().any(|(owner, ..)| std::ptr::eq(&**owner, work)) {
            lane.recall();
        }
    }
    feed();
}

/// Stops a task's workers, leaves it in this phase, and tells its listeners.
pub(super) fn halt(work: &Work, phase: Phase) {
    work.set_phase(phase);
    withdraw(work);
    work.announce();
}

impl Lane {
    fn send(self: Rc<Self>, work: Rc<Work>, ticket: Ticket) {
        let (answer, (turn, next_turn)) = ((ticket.send)(&self.worker), oneshot::channel());
        let before = self.last_turn.replace(Some(next_turn));
        // Answers are awaited in order, so the page prepares only one job of a lane at a time.
        let (answer, abort) = abortable(async move {
            OptionFuture::from(before).await;
            answer.await
        });
        self.is_swollen.set(self.is_swollen.get() || work.footprint.is_heavy());
        self.sent.borrow_mut().push_back((work, ticket, abort));
        spawn_local(async move {
            if let Ok(answer) = answer.await {
                self.receive(answer);
                feed();
            }
            drop(turn);
        });
    }

    fn receive(&self, answer: Result<Delivery, WorkerError>) {
        let Some((work, ticket, _)) = self.sent.borrow_mut().pop_front() else { return };
        match answer {
            Ok(delivery) => work.finish(&ticket, delivery),
            Err(error) => {
                self.recall();
                if let Some(cause) = work.lose(ticket, &error) {
                    halt(&work, Phase::Failed(cause));
                }
            }
        }
    }

    /// Stops the worker, and gives its jobs back to their tasks.
    fn recall(&self) {
        self.worker.stop();
        if self.is_swollen.take() && !self.sent.borrow().is_empty() {
            ENDING.set(ENDING.get() + 1);
            spawn_local(async {
                TimeoutFuture::new(ENDING_MS).await;
                ENDING.set(ENDING.get() - 1);
                feed();
            });
        }
        for (work, ticket, abort) in self.sent.take().into_iter().rev() {
            abort.abort();
            work.give_back(ticket);
        }
    }
}
