//! A worker's answer, kept until what it is about has changed.

use std::cell::RefCell;
use std::rc::Rc;

use evoscope_engine::structures::{Evaluator, SweepSpec};
use evoscope_jobs::Job;

use super::pace::Pace;
use super::watched_task::WatchedTask;
use crate::jobs::pool::{Footprint, Phase, Task};

pub struct CachedJob<T> {
    asked: RefCell<Option<(String, u32, WatchedTask)>>,
    answer: Rc<RefCell<Option<Rc<T>>>>,
    /// Whether the answer about the last topic may stand in while the next is worked out.
    keeps_stale: bool,
    footprint: Footprint,
    pace: Rc<Pace>,
}

impl<T: 'static> CachedJob<T> {
    pub fn new(pace: &Rc<Pace>, keeps_stale: bool) -> Self {
        Self {
            asked: RefCell::default(),
            answer: Rc::default(),
            keeps_stale,
            footprint: Footprint::of(0),
            pace: pace.clone(),
        }
    }

    /// For a job that runs structures of this sweep.
    pub fn running(pace: &Rc<Pace>, sweep: &SweepSpec) -> Self {
        Self { footprint: Footprint::of(Evaluator::bytes(sweep)), ..Self::new(pace, false) }
    }

    /// The latest answer. A new topic cancels the job under way; a new revision waits for it.
    pub fn ask<J>(&self, topic: String, revision: u32, job: impl FnOnce() -> J) -> Option<Rc<T>>
    where
        J: Job<Output = T> + 'static,
    {
        let mut asked = self.asked.borrow_mut();
        let same_topic = asked.as_ref().filter(|asked| asked.0 == topic);
        if same_topic.is_none() && !self.keeps_stale {
            self.answer.take();
        }
        if same_topic.is_none_or(|it| it.1 != revision && it.2.phase() != Phase::Running) {
            asked.take();
            let (answer, pace) = (self.answer.clone(), self.pace.clone());
            let keep = move |_: &J, output| _ = answer.replace(Some(Rc::new(output)));
            let task = Task::start_with(self.footprint, (0, 1), [(job(), 1)].into_iter(), keep);
            *asked = Some((topic, revision, WatchedTask::new(task, move |_| pace.redraw())));
        }
        self.answer.borrow().clone()
    }

    pub fn forget(&self) {
        self.asked.take();
        self.answer.take();
    }

    pub fn is_awaited(&self) -> bool {
        self.asked.borrow().as_ref().is_some_and(|asked| asked.2.phase() == Phase::Running)
    }

    pub fn fault(&self) -> Option<String> {
        self.asked.borrow().as_ref()?.2.fault()
    }
}
