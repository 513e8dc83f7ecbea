//! How good a structure is: ERT, then FCE.

use std::cmp::Ordering;

use evoscope_optimisers::Stop;
use serde::{Deserialize, Serialize};

use super::spec::SweepSpec;
use crate::algorithms::structure::{Module, Structure};
use crate::problems::Problem;
use crate::run::Run;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fitness {
    /// The evaluations of all runs over the successes; `None` without a success.
    pub ert: Option<f64>,
    /// The mean of the runs' [`Outcome::error`].
    pub fce: f64,
    pub successes: u32,
}

impl Fitness {
    /// `Less` is better: the lower ERT, any ERT before none, and then the lower FCE.
    pub fn compare(&self, other: &Self) -> Ordering {
        let [own, others] = [self, other].map(|it| it.ert.unwrap_or(f64::INFINITY));
        own.total_cmp(&others).then(self.fce.total_cmp(&other.fce))
    }
}

/// A structure with its fitness.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Scored {
    pub structure: Structure,
    pub fitness: Fitness,
}

impl Scored {
    /// As [`Fitness::compare`]; of two that tie, the one with the lower digits comes first.
    pub fn compare(&self, other: &Self) -> Ordering {
        self.fitness.compare(&other.fitness).then(self.structure.cmp(&other.structure))
    }
}

/// How one run ended.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Outcome {
    pub evaluations: u64,
    /// The best error, but no less than the target; the best value where the optimum is unknown,
    /// and +∞ where no value was finite.
    pub error: f64,
    pub success: bool,
}

/// Every run of one structure, in order.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Outcomes(pub Vec<Outcome>);

impl Outcomes {
    pub fn fitness(&self) -> Fitness {
        let successes = self.0.iter().filter(|run| run.success).count() as u32;
        let evaluations: f64 = self.0.iter().map(|run| run.evaluations as f64).sum();
        // Summed from the least error, so that runs which all reach the target give exactly it.
        let least = self.errors().fold(f64::MAX, f64::min);
        let excess: f64 = self.errors().map(|error| error - least).sum();
        Fitness {
            ert: (successes > 0).then(|| evaluations / f64::from(successes)),
            fce: least + excess / self.0.len() as f64,
            successes,
        }
    }

    pub fn errors(&self) -> impl Iterator<Item = f64> {
        self.0.iter().map(|run| run.error)
    }

    /// Each run's evaluations, scaled so that their mean is the ERT; `None` without a success.
    pub fn running_times(&self) -> Option<Vec<f64>> {
        let successes = self.fitness().successes;
        let scale = self.0.len() as f64 / f64::from(successes);
        (successes > 0).then(|| self.0.iter().map(|run| run.evaluations as f64 * scale).collect())
    }
}

/// Runs structures on problems that it builds once. Threads may share it.
pub struct Evaluator {
    spec: SweepSpec,
    /// The problems of the first runs; all of them, unless they would fill the memory.
    problems: Vec<Problem>,
}

impl Evaluator {
    pub fn new(spec: &SweepSpec) -> Self {
        let runs = 0..Self::kept_problems(spec) as u32;
        let problems = runs.map(|k| spec.problem().repetition(k).build()).collect();
        Self { spec: spec.clone(), problems }
    }

    fn kept_problems(spec: &SweepSpec) -> usize {
        const MOST_MATRIX_ENTRIES: usize = 2_000_000;
        (MOST_MATRIX_ENTRIES / spec.problem().dim().pow(2)).min(1024).min(spec.runs as usize)
    }

    /// Roughly the most memory that it takes for any structure of a sweep.
    pub fn bytes(spec: &SweepSpec) -> usize {
        let structure = spec.subspace.corner().with(Module::Active, 1).with(Module::Restarts, 1);
        let largest = spec.run(structure);
        let (dim, outcomes) = (spec.problem().dim(), size_of::<Outcome>() * spec.runs as usize);
        largest.bytes() + Self::kept_problems(spec) * 16 * dim * (dim + 100) + outcomes
    }

    pub fn spec(&self) -> &SweepSpec {
        &self.spec
    }

    /// A structure's runs, each made when it is asked for, so that a worker can pause between them.
    pub fn each_run(&self, structure: Structure) -> impl Iterator<Item = Outcome> {
        let first = self.spec.run(structure);
        (0..self.spec.runs).map(move |k| {
            let spec = first.repetition(k);
            let built = self.problems.get(k as usize).cloned();
            let result = Run::on(built.unwrap_or_else(|| spec.problem.build()), &spec).finish();
            let error = result.error.map(|error| error.max(spec.target)).or(result.best_f);
            Outcome {
                evaluations: result.evaluations,
                error: error.unwrap_or(f64::INFINITY),
                success: result.stop == Stop::Target,
            }
        })
    }

    pub fn outcomes(&self, structure: Structure) -> Outcomes {
        Outcomes(self.each_run(structure).collect())
    }

    pub fn score(&self, structure: Structure) -> Scored {
        Scored { structure, fitness: self.outcomes(structure).fitness() }
    }
}
