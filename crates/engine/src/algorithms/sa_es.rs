//! `algo=sa-es`: the ES whose individuals carry their own step sizes.

use evoscope_optimisers::classics::{Selection, StepSizes};
use evoscope_optimisers::internals::classics::Snapshot;
use evoscope_optimisers::{OptionError, SaEs};

use super::algorithm::{Algorithm, Cost, Facts, Task};
use super::classics::{self, FirstStep, write_numbers};
use super::es::{LAMBDA, MU, SIGMA, START, read_count};
use super::picture::{Detail, Population};
use crate::link::{Fallback, Kind, Reader, Section, Setting, Settings, Word};
use crate::problems::ProblemSpec;

/// Of the children, and of the parents. It is a quarter of the CMA-ES's, since each comes with a step
/// size, and is held twice during selection.
pub const MOST_COORDINATES: usize = 500_000;

crate::words! { for Selection { Comma = "comma", Plus = "plus" } }
crate::words! { for StepSizes { Each = "each", One = "one" } }

pub static SELECTION: Setting = Setting {
    name: "selection",
    label: "Selection",
    kind: Kind::Word(Selection::WORDS),
    default: Fallback::Value("comma"),
    help: "Whether only children can survive, or their parents too.",
};

pub static STEP_SIZES: Setting = Setting {
    name: "step-sizes",
    label: "Step sizes",
    kind: Kind::Word(StepSizes::WORDS),
    default: Fallback::Value("each"),
    help: "Whether an individual has a step size for each coordinate, or one for all.",
};

pub static TAU_SCALE: Setting = Setting {
    name: "tau-scale",
    label: "Learning rates τ ×",
    kind: Kind::Number { min: 0.0, max: 10.0 },
    default: Fallback::Value("1"),
    help: "Multiplies how much the step sizes mutate; with 0 they never change.",
};

pub static SECTION: Section =
    Section { title: "Self-adaptive ES", settings: &[&SELECTION, &STEP_SIZES, &TAU_SCALE] };

#[derive(Clone, Debug, PartialEq)]
pub struct SaEsSpec {
    pub first: FirstStep,
    pub selection: Selection,
    pub step_sizes: StepSizes,
    pub lambda: usize,
    pub mu: usize,
    pub tau_scale: f64,
}

impl Algorithm for SaEsSpec {
    const FACTS: Facts = Facts {
        sections: &[&SECTION],
        borrowed: &[&LAMBDA, &MU, &SIGMA, &START],
        name: |_| "SA-ES".to_owned(),
        ..classics::FACTS
    };
    type Optimiser = SaEs;

    fn read(reader: &mut Reader, problem: &ProblemSpec, _: Option<u64>) -> Self {
        let (dim, selection) = (problem.dim(), reader.value(&SELECTION));
        let most = MOST_COORDINATES / dim;
        let usual_lambda = SaEs::usual_lambda(dim).min(most);
        let lambda = read_count(reader, &LAMBDA, most, dim).unwrap_or(usual_lambda);
        let mut mu = read_count(reader, &MU, most, dim);
        if mu.take_if(|mu| *mu > lambda && selection == Selection::Comma).is_some() {
            reader.refuse(
                &MU,
                format!("must be from 1 to λ, which is {lambda}, unless selection is plus"),
            );
        }
        Self {
            first: FirstStep::read(reader, problem),
            selection,
            step_sizes: reader.value(&STEP_SIZES),
            lambda,
            mu: mu.unwrap_or(SaEs::usual_mu(lambda)),
            tau_scale: reader.value(&TAU_SCALE),
        }
    }

    fn write(&self, settings: &mut Settings) {
        settings.set(SELECTION.name, self.selection.word());
        settings.set(STEP_SIZES.name, self.step_sizes.word());
        settings.set(LAMBDA.name, self.lambda);
        settings.set(MU.name, self.mu);
        self.first.write(settings);
        write_numbers(settings, &[(&TAU_SCALE, Some(self.tau_scale))]);
    }

    fn build(&self, task: &Task) -> Result<SaEs, OptionError> {
        self.first
            .builder(SaEs::builder, task)
            .selection(self.selection)
            .step_sizes(self.step_sizes)
            .lambda(self.lambda)
            .mu(self.mu)
            .tau_scale(self.tau_scale)
            .build()
    }

    fn cost(&self, dim: usize, _: u64) -> Cost {
        let numbers = (3 * self.lambda + 4 * self.mu) * dim;
        Cost { nanoseconds: 60.0 + 14.0 * dim as f64, bytes: 8.0 * numbers as f64 }
    }

    fn picture(snapshot: Snapshot) -> (Vec<Population>, Detail) {
        classics::picture(snapshot)
    }
}
