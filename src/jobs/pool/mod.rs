//! The one pool of batch workers. Only their answers drive it, never a timer, so it keeps going
//! in a hidden tab.

mod footprint;
mod scheduler;
mod task;
mod work;

use std::cell::Cell;
use std::rc::Rc;

use evoscope_jobs::Job;
use futures::channel::oneshot;

use super::worker::WorkerError;
pub use footprint::Footprint;
pub use scheduler::{resize, size_for};
pub use task::{Prepared, Task};
pub use work::{Phase, Progress};

/// Does one job, ahead of the long work that waits. Dropping the future cancels it.
pub async fn call<J: Job + 'static>(job: J) -> Result<J::Output, String> {
    let (output, (sender, ended)) = (Rc::new(Cell::new(None)), oneshot::channel());
    let slot = output.clone();
    let task = Task::start(0, 1, [(job, 1)].into_iter(), move |_, it| slot.set(Some(it)));
    let sender = Cell::new(Some(sender));
    let _watch = task.subscribe(move |progress| {
        sender.take().map(|sender| sender.send(progress.phase.clone()));
    });
    match ended.await {
        Ok(Phase::Failed(cause)) => Err(cause),
        _ => output.take().ok_or_else(|| WorkerError::Stopped.to_string()),
    }
}
