//! How often results that stream in are drawn and stored.

use std::cell::Cell;
use std::rc::Rc;

use gloo_timers::callback::Timeout;
use wasm_bindgen_futures::spawn_local;

use super::results::Results;
use super::watched_task::WatchedTask;
use crate::browser::{now, persistence};
use crate::jobs::pool::{Phase, Task};

/// Drawing takes its time from the workers, which have every core.
const REDRAW_MS: u32 = 750;
const SAVE_MS: f64 = 1000.0;

pub struct Pace {
    redraw: Box<dyn Fn()>,
    redraw_due: Cell<bool>,
    /// Counts the times that the results were shown anew, which paces the reports.
    pub settled: Cell<u32>,
    saved_at: Cell<f64>,
}

impl Pace {
    pub fn new(redraw: impl Fn() + 'static) -> Self {
        let (redraw_due, settled, saved_at) = Default::default();
        Self { redraw: Box::new(redraw), redraw_due, settled, saved_at }
    }

    pub fn redraw(&self) {
        (self.redraw)();
    }

    /// Shows the results as they are now.
    pub fn settle(&self) {
        self.settled.update(|it| it + 1);
        self.redraw();
    }

    /// Shows new results shortly, together with those that come until then.
    pub fn settle_soon(self: &Rc<Self>) {
        if !self.redraw_due.replace(true) {
            let pace = self.clone();
            let settle = move || {
                pace.redraw_due.set(false);
                pace.settle();
            };
            Timeout::new(REDRAW_MS, settle).forget();
        }
    }

    /// Asks the browser to keep what is stored.
    pub fn ask_to_keep(self: &Rc<Self>) {
        let pace = self.clone();
        spawn_local(async move {
            persistence::ask().await;
            pace.redraw();
        });
    }

    /// Stores the results of those problems that have new ones.
    pub fn save(&self, problems: &[Rc<Results>]) {
        self.saved_at.set(now());
        for cache in problems.iter().map(|it| it.cache.clone()).filter(|it| it.has_news()) {
            spawn_local(async move { cache.save().await });
        }
    }

    /// Shows and stores what a task adds to these problems, and calls `then` when it is done.
    pub fn follow(
        self: &Rc<Self>,
        task: Task,
        problems: &[Rc<Results>],
        then: impl Fn() + 'static,
    ) -> WatchedTask {
        let (pace, problems) = (self.clone(), problems.to_vec());
        WatchedTask::new(task, move |progress| {
            let running = progress.phase == Phase::Running;
            if progress.phase == Phase::Done {
                then();
            }
            if running {
                pace.settle_soon()
            } else {
                pace.settle()
            }
            if !running || now() > pace.saved_at.get() + SAVE_MS {
                pace.save(&problems);
            }
        })
    }
}
