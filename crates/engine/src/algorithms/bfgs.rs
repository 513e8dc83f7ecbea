//! `algo=bfgs`: a quasi-Newton method on forward differences.

use evoscope_optimisers::classics::{Builder, LineSearch};
use evoscope_optimisers::internals::classics::Snapshot;
use evoscope_optimisers::{Bfgs, OptionError, Stop};

use super::algorithm::{Algorithm, Cost, Facts, Task};
use super::classics::{self, FirstStep, maybe, write_numbers};
use super::design::MAX_MATRIX_DIM;
use super::es::{SIGMA, START};
use super::picture::{Detail, Population};
use crate::link::{Fallback, Kind, Reader, Section, Setting, Settings, Word};
use crate::problems::ProblemSpec;

crate::words! { for LineSearch { Wolfe = "wolfe", Backtracking = "backtracking" } }

pub static LINE_SEARCH: Setting = Setting {
    name: "line-search",
    label: "Line search",
    kind: Kind::Word(LineSearch::WORDS),
    default: Fallback::Value("wolfe"),
    help: "Whether a step may be lengthened until the slope flattens, or only shortened.",
};

pub static DIFFERENCE_STEP: Setting = Setting {
    name: "difference-step",
    label: "Difference step",
    kind: Kind::Number { min: 1e-15, max: 1.0 },
    default: Fallback::Rule("2⁻²⁶, about 1.5e-8"),
    help: "The step by which the gradient is measured, as a share of the coordinate or of a tenth of the box, whichever is larger.",
};

pub static SECTION: Section =
    Section { title: "BFGS", settings: &[&LINE_SEARCH, &DIFFERENCE_STEP] };

#[derive(Clone, Debug, PartialEq)]
pub struct BfgsSpec {
    pub first: FirstStep,
    pub line_search: LineSearch,
    pub difference_step: Option<f64>,
}

impl Algorithm for BfgsSpec {
    const FACTS: Facts = Facts {
        sections: &[&SECTION],
        max_dim: |_| MAX_MATRIX_DIM,
        borrowed: &[&SIGMA, &START],
        reasons: &[
            (Stop::Converged, "its line searches no longer gain anything"),
            (Stop::Flat, "the gradient that it measures here is zero"),
            (Stop::Degenerate, "the gradient that it measures here is not finite"),
        ],
        name: |_| "BFGS".to_owned(),
        ..classics::FACTS
    };
    type Optimiser = Bfgs;

    fn read(reader: &mut Reader, problem: &ProblemSpec, _: Option<u64>) -> Self {
        Self {
            first: FirstStep::read(reader, problem),
            line_search: reader.value(&LINE_SEARCH),
            difference_step: reader.given(&DIFFERENCE_STEP),
        }
    }

    fn write(&self, settings: &mut Settings) {
        settings.set(LINE_SEARCH.name, self.line_search.word());
        self.first.write(settings);
        write_numbers(settings, &[(&DIFFERENCE_STEP, self.difference_step)]);
    }

    fn build(&self, task: &Task) -> Result<Bfgs, OptionError> {
        let builder = self.first.builder(Bfgs::builder, task).line_search(self.line_search);
        maybe(builder, Builder::difference_step, self.difference_step).build()
    }

    fn cost(&self, dim: usize, _: u64) -> Cost {
        Cost { nanoseconds: 50.0 + 3.0 * dim as f64, bytes: 16.0 * (dim * dim) as f64 }
    }

    fn picture(snapshot: Snapshot) -> (Vec<Population>, Detail) {
        classics::picture(snapshot)
    }
}
