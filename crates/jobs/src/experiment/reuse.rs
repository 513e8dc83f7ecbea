//! The open experiment takes over the runs that it shares with a stored one.

use std::sync::Arc;

use evoscope_engine::experiment::{Plan, Record, Results};
use serde::{Deserialize, Serialize};

use super::library::LIBRARY;
use crate::job::Job;

/// Given another experiment's first line, tells which of its jobs are missing here: each with the
/// job that it is here, in rising order. One that a correction touches has none.
#[derive(Serialize, Deserialize)]
pub struct FindShared(pub String);

impl Job for FindShared {
    const NAME: &'static str = "experiment-find-shared";
    type Output = Vec<(u32, u32)>;

    fn run(self) -> Self::Output {
        let find = |ours: &Results| {
            let theirs = Results::read(self.0.as_bytes()).ok()?.header;
            // Checking a plan is slow.
            Plan::may_share_runs(&ours.header.settings(), &theirs.settings()).then_some(())?;
            Some(ours.header.plan().ok()?.shared_runs(&ours.missing(), &theirs.plan().ok()?))
        };
        let found = LIBRARY.with_borrow(|library| find(library.results.as_ref()?));
        let mut shared = found.unwrap_or_default();
        shared.sort_unstable();
        shared
    }
}

/// Adds another experiment's lines as these jobs, and tells how many runs there are now. They wait
/// to be stored until the page asks [`Adopt`](super::Adopt) for them.
#[derive(Serialize, Deserialize)]
pub struct Reuse(pub Vec<(u32, String)>);

impl Job for Reuse {
    const NAME: &'static str = "experiment-reuse";
    type Output = u32;

    fn run(self) -> u32 {
        LIBRARY.with_borrow_mut(|library| {
            let Some(results) = &library.results else { return 0 };
            let names = results.header.algorithms.clone();
            for (job, line) in self.0 {
                let Ok(theirs) = Results::record(&line) else { continue };
                let algorithm = names[job as usize % names.len()].clone();
                let record = Arc::new(Record { job, algorithm, ..Arc::unwrap_or_clone(theirs) });
                if library.add(&record) {
                    library.unstored.push(record);
                }
            }
            library.done()
        })
    }
}
