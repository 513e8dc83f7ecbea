//! `algo=one-plus-one`: the (1+1)-ES with the 1/5 success rule.

use evoscope_optimisers::classics::Builder;
use evoscope_optimisers::internals::classics::Snapshot;
use evoscope_optimisers::{OnePlusOne, OptionError};

use super::algorithm::{Algorithm, Cost, Facts, Task};
use super::classics::{self, FirstStep, maybe, write_numbers};
use super::es::{SIGMA, START};
use super::picture::{Detail, Population};
use crate::link::{Fallback, Kind, Reader, Section, Setting, Settings};
use crate::problems::ProblemSpec;

pub static SUCCESS_RATE: Setting = Setting {
    name: "success-rate",
    label: "Success goal",
    kind: Kind::Number { min: 0.001, max: 0.999 },
    default: Fallback::Value("0.2"),
    help: "The share of successful children at which the step size stays level.",
};

pub static DAMPING: Setting = Setting {
    name: "damping",
    label: "Damping d",
    kind: Kind::Number { min: 0.1, max: 1e6 },
    default: Fallback::Rule("√(dim + 1)"),
    help: "The larger it is, the slower the success rule changes the step size.",
};

pub static SECTION: Section = Section { title: "(1+1)-ES", settings: &[&SUCCESS_RATE, &DAMPING] };

#[derive(Clone, Debug, PartialEq)]
pub struct OnePlusOneSpec {
    pub first: FirstStep,
    pub success_rate: f64,
    pub damping: Option<f64>,
}

impl Algorithm for OnePlusOneSpec {
    const FACTS: Facts = Facts {
        sections: &[&SECTION],
        borrowed: &[&SIGMA, &START],
        name: |_| "(1+1)-ES".to_owned(),
        ..classics::FACTS
    };
    type Optimiser = OnePlusOne;

    fn read(reader: &mut Reader, problem: &ProblemSpec, _: Option<u64>) -> Self {
        Self {
            first: FirstStep::read(reader, problem),
            success_rate: reader.value(&SUCCESS_RATE),
            damping: reader.given(&DAMPING),
        }
    }

    fn write(&self, settings: &mut Settings) {
        self.first.write(settings);
        write_numbers(
            settings,
            &[(&SUCCESS_RATE, Some(self.success_rate)), (&DAMPING, self.damping)],
        );
    }

    fn build(&self, task: &Task) -> Result<OnePlusOne, OptionError> {
        let builder = self.first.builder(OnePlusOne::builder, task).success_rate(self.success_rate);
        maybe(builder, Builder::damping, self.damping).build()
    }

    fn cost(&self, dim: usize, _: u64) -> Cost {
        Cost { nanoseconds: 60.0 + 4.0 * dim as f64, bytes: 8.0 * 32.0 * dim as f64 }
    }

    fn picture(snapshot: Snapshot) -> (Vec<Population>, Detail) {
        classics::picture(snapshot)
    }
}
