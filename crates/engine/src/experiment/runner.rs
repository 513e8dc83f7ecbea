//! From a job's number to its record.

use super::function::Function;
use super::plan::{Job, Plan};
use super::record::Record;
use super::trace::Trace;
use crate::algorithms::code::Report;
use crate::problems::{Problem, ProblemSpec};
use crate::run::Run;

/// Runs jobs one after another. Neighbouring jobs share a problem, which it builds only once.
#[derive(Default)]
pub struct Runner {
    built: Option<(ProblemSpec, Problem)>,
}

impl Runner {
    /// Runs a job to its end; `None` if the plan has no such job.
    pub fn run(&mut self, plan: &Plan, job: u32) -> Option<Record> {
        let job = plan.job(job)?;
        let mut run = self.start(&job);
        while run.step() {}
        Some(job.record(&run))
    }

    /// For a caller that works in slices: step the run to its end, then call [`Job::record`].
    pub fn start(&mut self, job: &Job) -> Run {
        let wanted = &job.spec.problem;
        self.built.take_if(|(spec, _)| spec != wanted);
        let (_, problem) = self.built.get_or_insert_with(|| (wanted.clone(), wanted.build()));
        Run::on(problem.clone(), &job.spec).logging()
    }
}

impl Job {
    /// The record of this job's ended run.
    pub fn record(&self, run: &Run) -> Record {
        let improvements = run.improvements().iter().map(|it| (it.evaluation, it.f));
        self.record_of(run, run.evaluations(), improvements)
    }

    /// The record of a job that Python has run, where `run` gives only the problem.
    pub fn reported(&self, run: &Run, report: &Report) -> Record {
        self.record_of(run, report.evaluations, report.improvements.iter().copied())
    }

    fn record_of(
        &self,
        run: &Run,
        evaluations: u64,
        improvements: impl Iterator<Item = (u64, f64)>,
    ) -> Record {
        let optimum = run.problem().optimal_value();
        let errors = improvements.map(|(at, f)| (at, f - optimum.unwrap_or(0.0)));
        Record {
            job: self.index,
            algorithm: self.algorithm.clone(),
            function: Function::of(&self.spec.problem),
            dim: self.spec.problem.dim() as u32,
            instance: self.instance,
            seed: Some(self.spec.seed),
            optimum,
            evaluations,
            trace: Trace::new(errors.collect()).thinned(),
        }
    }
}
