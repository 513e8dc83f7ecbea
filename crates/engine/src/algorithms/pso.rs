//! `algo=pso`: particle swarm optimisation.

use evoscope_optimisers::classics::{Builder, Topology};
use evoscope_optimisers::internals::classics::Snapshot;
use evoscope_optimisers::{OptionError, Pso};

use super::algorithm::{Algorithm, Cost, Facts, Task};
use super::classics::{self, Start, maybe, read_population, write_numbers};
use super::es::START;
use super::operators::POPULATION;
use super::picture::{Detail, Population};
use crate::link::{Fallback, Kind, Reader, Section, Setting, Settings, Word};
use crate::problems::ProblemSpec;

crate::words! { for Topology { Global = "global", Ring = "ring" } }

pub static TOPOLOGY: Setting = Setting {
    name: "topology",
    label: "Topology",
    kind: Kind::Word(Topology::WORDS),
    default: Fallback::Value("global"),
    help: "Whether a particle knows everyone's memory, or only those of its two neighbours in a ring.",
};

pub static CONSTRICTION: Setting = Setting {
    name: "constriction",
    label: "Constriction χ",
    kind: Kind::Number { min: 0.0, max: 1.0 },
    default: Fallback::Rule("about 0.73"),
    help: "Multiplies a particle's whole velocity at every step.",
};

pub static COGNITIVE: Setting = Setting {
    name: "cognitive",
    label: "Own pull c₁",
    kind: Kind::Number { min: 0.0, max: 10.0 },
    default: Fallback::Value("2.05"),
    help: "How strongly a particle's own memory pulls it.",
};

pub static SOCIAL: Setting = Setting {
    name: "social",
    label: "Social pull c₂",
    kind: Kind::Number { min: 0.0, max: 10.0 },
    default: Fallback::Value("2.05"),
    help: "How strongly the best memory that it knows pulls it.",
};

pub static SECTION: Section =
    Section { title: "Particle swarm", settings: &[&TOPOLOGY, &CONSTRICTION, &COGNITIVE, &SOCIAL] };

#[derive(Clone, Debug, PartialEq)]
pub struct PsoSpec {
    pub start: Start,
    pub topology: Topology,
    pub population: usize,
    pub constriction: Option<f64>,
    pub cognitive: f64,
    pub social: f64,
}

impl Algorithm for PsoSpec {
    const FACTS: Facts = Facts {
        sections: &[&SECTION],
        borrowed: &[&POPULATION, &START],
        name: |_| "PSO".to_owned(),
        ..classics::FACTS
    };
    type Optimiser = Pso;

    fn read(reader: &mut Reader, problem: &ProblemSpec, _: Option<u64>) -> Self {
        Self {
            start: Start::read_in_box(reader, problem),
            topology: reader.value(&TOPOLOGY),
            population: read_population(reader, problem.dim(), 2, Pso::USUAL_POPULATION),
            constriction: reader.given(&CONSTRICTION),
            cognitive: reader.value(&COGNITIVE),
            social: reader.value(&SOCIAL),
        }
    }

    fn write(&self, settings: &mut Settings) {
        settings.set(TOPOLOGY.name, self.topology.word());
        settings.set(POPULATION.name, self.population);
        write_numbers(
            settings,
            &[
                (&CONSTRICTION, self.constriction),
                (&COGNITIVE, Some(self.cognitive)),
                (&SOCIAL, Some(self.social)),
            ],
        );
        self.start.write(settings);
    }

    fn build(&self, task: &Task) -> Result<Pso, OptionError> {
        let builder = self
            .start
            .builder(Pso::builder, task)
            .topology(self.topology)
            .population(self.population)
            .cognitive(self.cognitive)
            .social(self.social);
        maybe(builder, Builder::constriction, self.constriction).build()
    }

    fn cost(&self, dim: usize, _: u64) -> Cost {
        Cost { nanoseconds: 15.0 + 4.0 * dim as f64, bytes: 24.0 * (self.population * dim) as f64 }
    }

    fn picture(snapshot: Snapshot) -> (Vec<Population>, Detail) {
        classics::picture(snapshot)
    }
}
