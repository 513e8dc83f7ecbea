//! Pure random search: Brooks, *A Discussion of Random Methods for Seeking Maxima* (1958).

use std::ops::RangeInclusive;

use super::builder::Builder;
use super::record::Snapshot;
use super::search::Search;
use super::stepper::{Outcome, Rules, optimiser};
use crate::interface::OptionError;

/// The points in a step. They are independent, so this changes none of them.
const BATCH: usize = 10;

optimiser! {
    /// Random search: independent, uniform points in the box. It learns nothing, and never stops by
    /// itself.
    RandomSearch(Records)
}

/// A [`RandomSearch`] has no options of its own.
#[derive(Clone, Debug)]
pub struct RandomSearchOptions(());

impl RandomSearch {
    /// A search of a box with these `bounds` in each of `dim` coordinates.
    pub fn builder(dim: usize, bounds: RangeInclusive<f64>) -> Builder<RandomSearchOptions> {
        Builder::new(dim, bounds, RandomSearchOptions(()))
    }
}

impl Builder<RandomSearchOptions> {
    /// The optimiser, or the first option that it cannot work with.
    pub fn build(self) -> Result<RandomSearch, OptionError> {
        let search = self.scattered(BATCH)?;
        let best = search.points[..self.dim].to_vec();
        Ok(RandomSearch::new(Records { best, f: f64::INFINITY, has_begun: false }, search))
    }
}

#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
struct Records {
    best: Vec<f64>,
    f: f64,
    has_begun: bool,
}

impl Rules for Records {
    const RECALLED: usize = 2000;

    fn prepare(&mut self, search: &mut Search) {
        if std::mem::replace(&mut self.has_begun, true) {
            search.scatter(BATCH);
        }
    }

    fn take(&mut self, values: &[f64], search: &mut Search) -> Outcome {
        for (index, &f) in values.iter().enumerate() {
            if f < self.f {
                self.f = f;
                self.best.copy_from_slice(&search.points[index * search.dim..][..search.dim]);
                search.record_kept(index);
            }
        }
        Outcome::Finished(None)
    }

    fn describe(&self, _: &Search, _: usize) -> Snapshot {
        Snapshot { mean: self.best.clone(), ..Snapshot::default() }
    }

    fn numbers(&self) -> usize {
        self.best.len()
    }
}
