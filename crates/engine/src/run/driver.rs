//! Asks an optimiser for points, has the counter evaluate them, and tells it their values.

use std::panic::{RefUnwindSafe, UnwindSafe};

use evoscope_optimisers::internals::{Coverage, Watch};
use evoscope_optimisers::subpop::Optimum;
use evoscope_optimisers::{Optimiser, Stop};

use super::counter::Counter;
use super::spec::RunSpec;
use super::tolerance;
use crate::algorithms::{Algorithm, Detail, Population, Task, Visitor};
use crate::problems::Problem;

/// An optimiser of any algorithm, under way.
pub(super) trait Driver: Send + Sync + UnwindSafe + RefUnwindSafe {
    /// Runs one generation, or as much of it as the counter allows, and says why the run has ended
    /// if it has.
    fn generation(&mut self, counter: &mut Counter) -> Option<Stop>;

    /// See [`Watch::watch_next`].
    fn watch_next(&mut self, coverage: Coverage);
    fn take_picture(&mut self) -> (Vec<Population>, Detail);
    /// See [`Optimiser::best`].
    fn best(&self) -> Option<(&[f64], f64)>;
    fn restarts(&self) -> u64;
    fn optima(&self) -> Option<Vec<Optimum>>;
    fn bytes(&self) -> usize;
    fn working_bytes(&self) -> usize;
    fn boxed_clone(&self) -> Box<dyn Driver>;
}

impl Clone for Box<dyn Driver> {
    fn clone(&self) -> Self {
        self.boxed_clone()
    }
}

/// The optimiser that `spec` describes, before its first ask.
pub(super) fn start(spec: &RunSpec, problem: &Problem) -> Box<dyn Driver> {
    spec.method.accept(Start(spec, problem))
}

struct Start<'a>(&'a RunSpec, &'a Problem);

impl Visitor for Start<'_> {
    type Output = Box<dyn Driver>;

    fn visit<A: Algorithm>(self, algorithm: &A) -> Box<dyn Driver> {
        let Self(spec, problem) = self;
        let uses_tolerance = A::FACTS.is_cma || spec.algo().is_classic();
        let task = Task {
            dim: spec.problem.dim(),
            bounds: spec.problem.bounds(),
            seed: spec.seed,
            evaluation_limit: spec.evaluation_limit(),
            tolerance: uses_tolerance.then(|| tolerance::usual_for(problem)).flatten(),
        };
        let optimiser = algorithm.build(&task).expect("reading has refused every bad value");
        Box::new(Started { algorithm: algorithm.clone(), optimiser, budget: spec.budget })
    }
}

#[derive(Clone)]
struct Started<A: Algorithm> {
    algorithm: A,
    optimiser: A::Optimiser,
    budget: Option<u64>,
}

impl<A: Algorithm> Driver for Started<A> {
    fn generation(&mut self, counter: &mut Counter) -> Option<Stop> {
        const FITS: &str = "the values are those of the points just asked for";
        let optimiser = &mut self.optimiser;
        let before = optimiser.generations();
        while optimiser.generations() == before {
            let (values, reason) = counter.evaluate(optimiser.ask());
            if let Some(reason) = reason {
                optimiser.end(values, reason).expect(FITS);
                return optimiser.stop();
            }
            optimiser.tell(values).expect(FITS);
        }
        if let Some(reason) = self.algorithm.reason_to_end(optimiser, self.budget) {
            optimiser.end(&[], reason).expect(FITS);
        }
        optimiser.stop()
    }

    fn watch_next(&mut self, coverage: Coverage) {
        self.optimiser.watch_next(coverage);
    }

    fn take_picture(&mut self) -> (Vec<Population>, Detail) {
        A::picture(self.optimiser.take_recording())
    }

    fn best(&self) -> Option<(&[f64], f64)> {
        self.optimiser.best()
    }

    fn restarts(&self) -> u64 {
        A::restarts(&self.optimiser)
    }

    fn optima(&self) -> Option<Vec<Optimum>> {
        A::optima(&self.optimiser)
    }

    fn bytes(&self) -> usize {
        self.optimiser.bytes()
    }

    fn working_bytes(&self) -> usize {
        self.optimiser.working_bytes()
    }

    fn boxed_clone(&self) -> Box<dyn Driver> {
        Box::new(self.clone())
    }
}
