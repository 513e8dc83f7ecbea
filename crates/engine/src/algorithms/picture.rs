//! The parts of a frame that an algorithm fills.

use evoscope_optimisers::internals::{classics, cma, operators, subpop};
use serde::{Deserialize, Serialize};

/// One population's part in a generation.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Population {
    /// The mean that was sampled around, or the centroid where there is no distribution.
    pub mean: Vec<f64>,
    /// The evaluated points in order, laid end to end.
    pub points: Vec<f64>,
    /// Their values; one that is not finite is +∞.
    pub f: Vec<f64>,
    /// Every intermediate result of a CMA-ES generation.
    #[doc(hidden)]
    pub record: Option<cma::Record>,
}

/// What only one algorithm has to show.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Detail {
    #[default]
    None,
    Subpop(Box<subpop::Round>),
    Operators(Box<operators::Generation>),
    Classic(Box<classics::Step>),
}

impl Detail {
    pub fn classic(&self) -> Option<&classics::Step> {
        if let Self::Classic(step) = self { Some(step) } else { None }
    }
}

impl Population {
    pub(super) fn of_cma(cma::Snapshot { mean, points, f, record }: cma::Snapshot) -> Self {
        Self { mean, points, f, record }
    }

    /// The distribution that was sampled, if it is recorded with its matrices.
    #[doc(hidden)]
    pub fn distribution(&self) -> Option<&cma::State> {
        Some(&self.record.as_ref()?.before).filter(|state| state.has_matrices())
    }

    /// The evaluated points, one slice each.
    pub fn each_point(&self) -> impl Iterator<Item = &[f64]> {
        self.points.chunks_exact(self.mean.len().max(1))
    }
}
