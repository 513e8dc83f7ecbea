//! Long work for the pool: a stream of jobs that can be watched, paused and cancelled.

use std::pin::Pin;
use std::rc::Rc;

use evoscope_jobs::Job;

use super::footprint::Footprint;
use super::scheduler;
use super::work::{Answer, Delivery, Phase, Progress, Ticket, Work};
use crate::jobs::worker::{Worker, WorkerError};
use crate::shell::Subscription;

/// The job as its worker is to get it, or a sentence on why it cannot be done.
pub type Prepared<J> = Pin<Box<dyn Future<Output = Result<J, String>>>>;

/// The work is cancelled when the last clone is dropped.
#[derive(Clone)]
pub struct Task(Rc<Owner>);

struct Owner(Rc<Work>);

impl Drop for Owner {
    fn drop(&mut self) {
        self.0.set_phase(Phase::Cancelled);
        scheduler::withdraw(&self.0);
    }
}

impl PartialEq for Task {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Task {
    /// Starts on `jobs`, each with the units of `total` that it stands for; `done` were there
    /// before. A job is drawn only shortly before it is sent, so the iterator may size it by what
    /// has come back, but must not call the pool. `receive` gets each output once, in any order.
    pub fn start<J: Job + 'static>(
        done: u64,
        total: u64,
        jobs: impl Iterator<Item = (J, u64)> + 'static,
        receive: impl Fn(&J, J::Output) + 'static,
    ) -> Self {
        Self::start_with(Footprint::of(0), (done, total), jobs, receive)
    }

    /// As [`Task::start`], for jobs that may take much memory.
    pub fn start_with<J: Job + 'static>(
        footprint: Footprint,
        (done, total): (u64, u64),
        jobs: impl Iterator<Item = (J, u64)> + 'static,
        receive: impl Fn(&J, J::Output) + 'static,
    ) -> Self {
        Self::start_prepared(footprint, (done, total), jobs, |_| None, receive)
    }

    /// As [`Task::start_with`], for jobs of which the page may have to do a part first. It begins
    /// when the job's worker is free, and is dropped if the job is recalled. Its error halts the
    /// task.
    pub fn start_prepared<J: Job + 'static>(
        footprint: Footprint,
        (done, total): (u64, u64),
        jobs: impl Iterator<Item = (J, u64)> + 'static,
        prepare: impl Fn(&J) -> Option<Prepared<J>> + 'static,
        receive: impl Fn(&J, J::Output) + 'static,
    ) -> Self {
        let (prepare, receive) = (Rc::new(prepare), Rc::new(receive));
        let tickets = jobs.map(move |(job, units)| {
            let (parts, prepare) = (Rc::new((job, receive.clone())), prepare.clone());
            let send = move |worker: &Worker| -> Answer {
                let call: Pin<Box<dyn Future<Output = _>>> = match prepare(&parts.0) {
                    None => Box::pin(worker.call(&parts.0)),
                    Some(prepared) => {
                        let worker = worker.clone();
                        Box::pin(async move {
                            worker.call(&prepared.await.map_err(WorkerError::Refused)?).await
                        })
                    }
                };
                let parts = parts.clone();
                Box::pin(async move {
                    let output = call.await?;
                    Ok(Box::new(move || (parts.1)(&parts.0, output)) as Delivery)
                })
            };
            Ticket::new(Box::new(send), units)
        });
        Self::of_work(Work::new(footprint, done, total, Box::new(tickets.fuse())))
    }

    fn of_work(work: Work) -> Self {
        let work = Rc::new(work);
        scheduler::enlist(&work);
        scheduler::feed();
        Self(Rc::new(Owner(work)))
    }

    fn work(&self) -> &Work {
        &self.0.0
    }

    /// How many of its jobs can run at a time.
    pub fn workers(&self) -> usize {
        scheduler::size_for(self.work().footprint)
    }

    pub fn progress(&self) -> Progress {
        self.work().progress()
    }

    /// Hears of each finished job, after its output was received, and of each change of phase.
    #[must_use]
    pub fn subscribe(&self, listener: impl Fn(&Progress) + 'static) -> Subscription<Progress> {
        self.work().changes.subscribe(listener)
    }

    /// Stops its workers in the middle of their jobs, which are done afresh on resuming.
    pub fn pause(&self) {
        if self.work().is_running() {
            scheduler::halt(self.work(), Phase::Paused);
        }
    }

    pub fn resume(&self) {
        if matches!(self.progress().phase, Phase::Paused | Phase::Failed(_)) {
            self.work().resume();
            scheduler::feed();
            self.work().announce();
        }
    }

    pub fn cancel(&self) {
        if !matches!(self.progress().phase, Phase::Done | Phase::Cancelled) {
            scheduler::halt(self.work(), Phase::Cancelled);
        }
    }
}
