//! `algo=nelder-mead`: the simplex method.

use evoscope_optimisers::classics::Builder;
use evoscope_optimisers::internals::classics::Snapshot;
use evoscope_optimisers::{NelderMead, OptionError, Stop};

use super::algorithm::{Algorithm, Cost, Facts, Task};
use super::classics::{self, FirstStep, maybe, write_numbers};
use super::design::MAX_MATRIX_DIM;
use super::es::{SIGMA, START};
use super::picture::{Detail, Population};
use crate::link::{Fallback, Kind, Reader, Section, Setting, Settings};
use crate::problems::ProblemSpec;

pub static EXPANSION: Setting = Setting {
    name: "expansion",
    label: "Expansion",
    kind: Kind::Number { min: 1.0, max: 10.0 },
    default: Fallback::Rule("1 + 2/dim; 2 in 1-D"),
    help: "How many reflections long an expansion is.",
};

pub static CONTRACTION: Setting = Setting {
    name: "contraction",
    label: "Contraction",
    kind: Kind::Number { min: 1e-4, max: 0.9999 },
    default: Fallback::Rule("¾ − 1/(2·dim); ½ in 1-D"),
    help: "How many reflections long a contraction is.",
};

pub static SHRINKAGE: Setting = Setting {
    name: "shrinkage",
    label: "Shrinkage",
    kind: Kind::Number { min: 1e-4, max: 0.9999 },
    default: Fallback::Rule("1 − 1/dim; ½ in 1-D"),
    help: "The share of its size that a shrinking simplex keeps.",
};

pub static SECTION: Section =
    Section { title: "Nelder-Mead", settings: &[&EXPANSION, &CONTRACTION, &SHRINKAGE] };

#[derive(Clone, Debug, PartialEq)]
pub struct NelderMeadSpec {
    pub first: FirstStep,
    pub expansion: Option<f64>,
    pub contraction: Option<f64>,
    pub shrinkage: Option<f64>,
}

impl Algorithm for NelderMeadSpec {
    const FACTS: Facts = Facts {
        sections: &[&SECTION],
        max_dim: |_| MAX_MATRIX_DIM,
        borrowed: &[&SIGMA, &START],
        reasons: &[(Stop::Flat, "the function is flat here, so the vertices tie")],
        name: |_| "Nelder-Mead".to_owned(),
        ..classics::FACTS
    };
    type Optimiser = NelderMead;

    fn read(reader: &mut Reader, problem: &ProblemSpec, _: Option<u64>) -> Self {
        Self {
            first: FirstStep::read(reader, problem),
            expansion: reader.given(&EXPANSION),
            contraction: reader.given(&CONTRACTION),
            shrinkage: reader.given(&SHRINKAGE),
        }
    }

    fn write(&self, settings: &mut Settings) {
        self.first.write(settings);
        write_numbers(
            settings,
            &[
                (&EXPANSION, self.expansion),
                (&CONTRACTION, self.contraction),
                (&SHRINKAGE, self.shrinkage),
            ],
        );
    }

    fn build(&self, task: &Task) -> Result<NelderMead, OptionError> {
        let builder = self.first.builder(NelderMead::builder, task);
        let builder = maybe(builder, Builder::expansion, self.expansion);
        let builder = maybe(builder, Builder::contraction, self.contraction);
        maybe(builder, Builder::shrinkage, self.shrinkage).build()
    }

    fn cost(&self, dim: usize, _: u64) -> Cost {
        let square = (dim * dim) as f64;
        Cost { nanoseconds: 70.0 + 0.2 * square, bytes: 16.0 * square }
    }

    fn picture(snapshot: Snapshot) -> (Vec<Population>, Detail) {
        classics::picture(snapshot)
    }
}
