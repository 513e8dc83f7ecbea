//! The job that runs an experiment's runs.

use std::cell::RefCell;

use evoscope_engine::algorithms::code::Report;
use evoscope_engine::experiment::{Header, Plan, Results, Runner};
use serde::{Deserialize, Serialize};

use crate::host::now;
use crate::job::Job;
use crate::slice;

/// A job's number, and its line of the results file.
pub type Line = (u32, String);

/// A finished run, and what it cost.
#[derive(Serialize, Deserialize)]
pub struct Performed {
    pub line: Line,
    pub evaluations: u64,
    pub seconds: f64,
}

/// Runs some of an experiment's jobs.
#[derive(Clone, Serialize, Deserialize)]
pub struct Perform {
    pub header: Header,
    pub jobs: Vec<u32>,
    /// For each of them that Python has run already, in order: its report, and the seconds it took.
    pub reports: Vec<(Report, f64)>,
}

thread_local! {
    /// Checking a plan takes longer than a small run.
    static PREPARED: RefCell<Option<(Header, Plan, Runner)>> = const { RefCell::new(None) };
}

impl Job for Perform {
    const NAME: &'static str = "experiment-perform";
    type Output = Vec<Performed>;

    fn run(self) -> Self::Output {
        slice::at_once(self.run_in_slices())
    }

    async fn run_in_slices(self) -> Self::Output {
        let prepared = PREPARED.take().filter(|(header, ..)| *header == self.header);
        let (header, plan, mut runner) = prepared.unwrap_or_else(|| {
            let plan = self.header.plan().expect("the page has checked the plan");
            (self.header, plan, Runner::default())
        });
        let (mut runs, mut clock) = (Vec::new(), now());
        let mut reports = self.reports.into_iter();
        for job in self.jobs.iter().filter_map(|&job| plan.job(job)) {
            let mut run = runner.start(&job);
            let (record, in_python) = if job.spec.code().is_some() {
                let (report, seconds) = reports.next().expect("the page has had Python run it");
                (job.reported(&run, &report), seconds)
            } else {
                slice::run_to_end(&mut run).await;
                (job.record(&run), 0.0)
            };
            let line = (record.job, Results::line(&record));
            let began = std::mem::replace(&mut clock, now());
            runs.push(Performed {
                line,
                evaluations: record.evaluations,
                seconds: in_python + (clock - began) / 1e3,
            });
        }
        PREPARED.set(Some((header, plan, runner)));
        runs
    }
}
