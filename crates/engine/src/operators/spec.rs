//! The checked settings of AOEA, HAEA and the GA.

use super::AtomicSet;
use super::settings::{FREEZE, GENERATIONS, KAPPA, OPERATORS, POPULATION};
use crate::problems::ProblemSpec;
use crate::run::Algo;
use crate::settings::{Reader, Settings};

const DEFAULT_GENERATIONS: u64 = 500;
const DEFAULT_KAPPA: usize = 16;

/// A setting that the algorithm does not use is checked, and then holds its default.
#[derive(Clone, Debug, PartialEq)]
pub struct OperatorsSpec {
    pub algo: Algo,
    pub population: usize,
    /// `None` where the budget alone ends the run.
    pub generations: Option<u64>,
    pub kappa: usize,
    pub freeze: bool,
    pub atomics: AtomicSet,
}

impl OperatorsSpec {
    pub fn read(reader: &mut Reader, algo: Algo, _: &ProblemSpec, budget: Option<u64>) -> Self {
        let default_generations = budget.is_none().then_some(DEFAULT_GENERATIONS);
        let mut kappa: usize = reader.value(&KAPPA);
        if kappa % 2 == 1 {
            let reason = "must be an even number from 2 to 64, since the trees cross in pairs";
            reader.refuse(&KAPPA, reason);
            kappa = DEFAULT_KAPPA;
        }
        // An empty list is what switching the last operator off leaves; it must not mean "all".
        if reader.settings().get(OPERATORS.name) == Some("") {
            reader.refuse(&OPERATORS, format!("must be {}", OPERATORS.allowed()));
        }
        let (freeze, atomics): (bool, _) = (reader.value(&FREEZE), reader.value(&OPERATORS));
        Self {
            algo,
            population: reader.value(&POPULATION),
            generations: reader.given(&GENERATIONS).or(default_generations),
            kappa: if algo == Algo::Aoea { kappa } else { DEFAULT_KAPPA },
            freeze: freeze && algo == Algo::Aoea,
            atomics: if algo == Algo::Ga { AtomicSet::all() } else { atomics },
        }
    }

    pub fn write(&self, settings: &mut Settings) {
        settings.set(POPULATION.name, self.population);
        if let Some(generations) = self.generations {
            settings.set(GENERATIONS.name, generations);
        }
        if self.algo == Algo::Aoea {
            settings.set(KAPPA.name, self.kappa);
            settings.set(FREEZE.name, u8::from(self.freeze));
        }
        if self.algo != Algo::Ga {
            settings.set(OPERATORS.name, self.atomics);
        }
    }
}
