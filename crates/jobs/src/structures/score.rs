//! Runs structures, and measures their fitness.

use std::cell::RefCell;
use std::rc::Rc;

use evoscope_engine::algorithms::structure::Structure;
use evoscope_engine::structures::{Evaluator, Fitness, Outcomes, SweepSpec};
use serde::{Deserialize, Serialize};

use super::known::read;
use crate::host::now;
use crate::job::Job;
use crate::slice;

/// A worker builds a sweep's problems once, not for each job.
pub(super) fn evaluator_of(link: &str) -> Rc<Evaluator> {
    thread_local! {
        static LAST: RefCell<Option<(String, Rc<Evaluator>)>> = const { RefCell::new(None) };
    }
    LAST.with_borrow_mut(|last| {
        last.take_if(|(built_for, _)| built_for != link);
        let build = || (link.to_owned(), Rc::new(Evaluator::new(&read(link, SweepSpec::read))));
        last.get_or_insert_with(build).1.clone()
    })
}

/// [`Evaluator::outcomes`], which may pause after any run.
pub(super) async fn outcomes(evaluator: &Evaluator, structure: Structure) -> Outcomes {
    let mut outcomes = Vec::new();
    for outcome in evaluator.each_run(structure) {
        outcomes.push(outcome);
        slice::pause_if_due().await;
    }
    Outcomes(outcomes)
}

/// The fitness of some structures, and the milliseconds that they took.
#[derive(Serialize, Deserialize)]
pub struct Score {
    pub link: String,
    pub structures: Vec<Structure>,
}

impl Job for Score {
    const NAME: &'static str = "structures/score";
    type Output = (Vec<Fitness>, f64);

    fn run(self) -> Self::Output {
        slice::at_once(self.run_in_slices())
    }

    async fn run_in_slices(self) -> Self::Output {
        let evaluator = evaluator_of(&self.link);
        let (mut scores, started) = (Vec::new(), now());
        for structure in self.structures {
            scores.push(outcomes(&evaluator, structure).await.fitness());
        }
        (scores, now() - started)
    }
}

/// A structure's fitness on the fresh seeds of this sweep.
#[derive(Serialize, Deserialize)]
pub struct RunAgain {
    pub link: String,
    pub structure: Structure,
}

impl Job for RunAgain {
    const NAME: &'static str = "structures/run-again";
    type Output = Fitness;

    fn run(self) -> Fitness {
        slice::at_once(self.run_in_slices())
    }

    async fn run_in_slices(self) -> Fitness {
        let fresh = read(&self.link, SweepSpec::read).fresh().settings().to_string();
        outcomes(&evaluator_of(&fresh), self.structure).await.fitness()
    }
}
