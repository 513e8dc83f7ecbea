//! Operators that evolve (AOEA), and its two baselines, HAEA and a GA.

mod aoea;
mod atomic;
mod distance;
mod ga;
mod haea;
mod individuals;
pub mod plane;
mod rates;
mod record;
pub mod settings;
mod spec;
mod tree;
pub mod view_settings;

pub use atomic::{Atomic, AtomicSet};
pub use distance::{distance_matrix, edit_distance};
pub use record::{Crossover, Generation, Maker, Move, Place, TreeRecord, series};
pub use spec::OperatorsSpec;
pub use tree::{Label, Mutation, Node, Tree};

use self::{aoea::Aoea, ga::Ga, haea::Haea};
use crate::problems::Problem;
use crate::run::{Algo, Counter, Frame, Optimiser, RunSpec, Stop};
use crate::sampling::Random;
use individuals::{Individuals, Trials};

#[derive(Clone)]
enum Breeder {
    Aoea(Aoea),
    Haea(Haea),
    Ga(Ga),
}

#[derive(Clone)]
pub(crate) struct Operators {
    individuals: Individuals,
    breeder: Breeder,
    random: Random,
    generations: u64,
    last_generation: Option<u64>,
}

impl Operators {
    pub fn new(spec: &OperatorsSpec, problem: &Problem, run: &RunSpec) -> Self {
        // The population is drawn first, so that the three algorithms share it.
        let mut random = Random::new(run.seed);
        let individuals = Individuals::uniform(spec.population, problem, &mut random);
        let breeder = match spec.algo {
            Algo::Haea => Breeder::Haea(Haea::new(spec.atomics, problem.dim(), &mut random)),
            Algo::Ga => Breeder::Ga(Ga::new(&individuals)),
            _ => Breeder::Aoea(Aoea::new(spec, problem.dim(), &mut random)),
        };
        Self { individuals, breeder, random, generations: 0, last_generation: spec.generations }
    }
}

impl Optimiser for Operators {
    fn generation(&mut self, counter: &mut Counter, frame: Option<&mut Frame>) -> Option<Stop> {
        let Self { individuals, random, .. } = self;
        let mut trials = Trials::new(counter, frame.as_deref());
        if self.generations == 0 {
            trials.evaluate_first(individuals);
        }
        match &mut self.breeder {
            Breeder::Aoea(aoea) => aoea.generation(individuals, &mut trials, random),
            Breeder::Haea(haea) => haea.generation(individuals, &mut trials, random),
            Breeder::Ga(ga) => ga.generation(individuals, &mut trials, random),
        }
        if let Some(frame) = frame {
            trials.describe(individuals, frame);
        }
        self.generations += 1;
        (Some(self.generations) == self.last_generation).then_some(Stop::Generations)
    }

    fn restarts(&self) -> u64 {
        0
    }

    fn bytes(&self) -> usize {
        let breeder = match &self.breeder {
            Breeder::Aoea(aoea) => aoea.bytes(),
            Breeder::Haea(haea) => haea.bytes(),
            Breeder::Ga(ga) => ga.bytes(),
        };
        size_of::<Self>() + self.individuals.bytes() + breeder
    }
}
