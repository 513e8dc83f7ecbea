//! `algo=random`: uniform points in the box.

use evoscope_optimisers::internals::classics::Snapshot;
use evoscope_optimisers::{OptionError, RandomSearch};

use super::algorithm::{Algorithm, Cost, Facts, Task};
use super::classics::{self, Start};
use super::es::START;
use super::picture::{Detail, Population};
use crate::link::{Reader, Settings};
use crate::problems::ProblemSpec;

#[derive(Clone, Debug, PartialEq)]
pub struct RandomSpec {
    pub start: Start,
}

impl Algorithm for RandomSpec {
    const FACTS: Facts =
        Facts { borrowed: &[&START], name: |_| "Random search".to_owned(), ..classics::FACTS };
    type Optimiser = RandomSearch;

    fn read(reader: &mut Reader, problem: &ProblemSpec, _: Option<u64>) -> Self {
        Self { start: Start::read_in_box(reader, problem) }
    }

    fn write(&self, settings: &mut Settings) {
        self.start.write(settings);
    }

    fn build(&self, task: &Task) -> Result<RandomSearch, OptionError> {
        self.start.builder(RandomSearch::builder, task).build()
    }

    fn cost(&self, dim: usize, _: u64) -> Cost {
        Cost { nanoseconds: 5.0 + 2.0 * dim as f64, bytes: 8.0 * 11.0 * dim as f64 }
    }

    fn picture(snapshot: Snapshot) -> (Vec<Population>, Detail) {
        classics::picture(snapshot)
    }
}
