//! A task of the pool that the view waits for.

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
