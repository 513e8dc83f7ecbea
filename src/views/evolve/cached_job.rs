//! Tasks of the pool that the view waits for.

use std::cell::RefCell;
use std::rc::Rc;

use evoscope_jobs::Job;

use crate::jobs::pool::{Phase, Progress, Task};
use crate::shell::Subscription;

/// A task with a listener. Dropping it cancels the task.
pub struct WatchedTask {
    pub task: Task,
    _listener: Subscription<Progress>,
}

impl WatchedTask {
    pub fn new(task: Task, listener: impl Fn(&Progress) + 'static) -> Self {
        Self { _listener: task.subscribe(listener), task }
    }

    pub fn phase(&self) -> Phase {
        self.task.progress().phase
    }

    pub fn fault(&self) -> Option<String> {
        if let Phase::Failed(cause) = self.phase() { Some(cause) } else { None }
    }
}

/// The answer to a job, which is asked again when what it is about has changed.
pub struct CachedJob<T> {
    asked: RefCell<Option<(String, u32, WatchedTask)>>,
    answer: Rc<RefCell<Option<Rc<T>>>>,
    /// Whether the answer about the last topic may stand in while the next is worked out.
    keeps_stale: bool,
    redraw: Rc<dyn Fn()>,
}

impl<T: 'static> CachedJob<T> {
    pub fn new(redraw: &Rc<dyn Fn()>, keeps_stale: bool) -> Self {
        Self {
            asked: RefCell::default(),
            answer: Rc::default(),
            keeps_stale,
            redraw: redraw.clone(),
        }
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
            let (answer, redraw) = (self.answer.clone(), self.redraw.clone());
            let keep = move |_: &J, output| _ = answer.replace(Some(Rc::new(output)));
            let task = Task::start(0, 1, [(job(), 1)].into_iter(), keep);
            *asked = Some((topic, revision, WatchedTask::new(task, move |_| redraw())));
        }
        self.answer.borrow().clone()
    }

    pub fn fault(&self) -> Option<String> {
        self.asked.borrow().as_ref()?.2.fault()
    }
}
