//! `algo=de`: differential evolution.

use evoscope_optimisers::classics::Base;
use evoscope_optimisers::internals::classics::Snapshot;
use evoscope_optimisers::{De, OptionError};

use super::algorithm::{Algorithm, Cost, Facts, Task};
use super::classics::{self, Start, read_population, write_numbers};
use super::es::START;
use super::operators::POPULATION;
use super::picture::{Detail, Population};
use crate::link::{Fallback, Kind, Reader, Section, Setting, Settings, Word};
use crate::problems::ProblemSpec;

crate::words! { for Base { Rand = "rand", Best = "best" } }

pub static BASE: Setting = Setting {
    name: "base",
    label: "Base",
    kind: Kind::Word(Base::WORDS),
    default: Fallback::Value("rand"),
    help: "The member that a difference is added to: a random one, or the best.",
};

pub static WEIGHT: Setting = Setting {
    name: "de-f",
    label: "Weight F",
    kind: Kind::Number { min: 0.0, max: 2.0 },
    default: Fallback::Value("0.7"),
    help: "Multiplies the difference of two members.",
};

pub static CROSSOVER: Setting = Setting {
    name: "de-cr",
    label: "Crossover CR",
    kind: Kind::Number { min: 0.0, max: 1.0 },
    default: Fallback::Value("0.9"),
    help: "The chance that a coordinate of a trial comes from the mutant; one always does.",
};

pub static SECTION: Section =
    Section { title: "Differential evolution", settings: &[&BASE, &WEIGHT, &CROSSOVER] };

#[derive(Clone, Debug, PartialEq)]
pub struct DeSpec {
    pub start: Start,
    pub base: Base,
    pub population: usize,
    pub weight: f64,
    pub crossover: f64,
}

impl Algorithm for DeSpec {
    const FACTS: Facts = Facts {
        sections: &[&SECTION],
        borrowed: &[&POPULATION, &START],
        name: |_| "DE".to_owned(),
        ..classics::FACTS
    };
    type Optimiser = De;

    fn read(reader: &mut Reader, problem: &ProblemSpec, _: Option<u64>) -> Self {
        let dim = problem.dim();
        let population =
            read_population(reader, dim, De::LEAST_POPULATION, De::usual_population(dim));
        Self {
            start: Start::read_in_box(reader, problem),
            base: reader.value(&BASE),
            population,
            weight: reader.value(&WEIGHT),
            crossover: reader.value(&CROSSOVER),
        }
    }

    fn write(&self, settings: &mut Settings) {
        settings.set(BASE.name, self.base.word());
        settings.set(POPULATION.name, self.population);
        write_numbers(
            settings,
            &[(&WEIGHT, Some(self.weight)), (&CROSSOVER, Some(self.crossover))],
        );
        self.start.write(settings);
    }

    fn build(&self, task: &Task) -> Result<De, OptionError> {
        self.start
            .builder(De::builder, task)
            .base(self.base)
            .population(self.population)
            .weight(self.weight)
            .crossover(self.crossover)
            .build()
    }

    fn cost(&self, dim: usize, _: u64) -> Cost {
        Cost { nanoseconds: 30.0 + 4.0 * dim as f64, bytes: 16.0 * (self.population * dim) as f64 }
    }

    fn picture(snapshot: Snapshot) -> (Vec<Population>, Detail) {
        classics::picture(snapshot)
    }
}
