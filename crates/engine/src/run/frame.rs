//! One generation, recorded for whoever is watching.

use serde::{Deserialize, Serialize};
use serde_json::json;

use super::Stop;
use crate::{es, operators, subpop};

/// What happened in one generation.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Frame {
    /// Counts from 1, through restarts.
    pub generation: u64,
    /// Evaluations spent by the end of this generation.
    pub evaluations: u64,
    /// The best value so far; +∞ until a finite one is seen.
    pub best_f: f64,
    /// Where that value is; empty until a finite one is seen.
    pub best_x: Vec<f64>,
    /// One for each subpopulation, in a fixed order; otherwise just one.
    pub populations: Vec<Population>,
    /// Why the run ends with this generation, if it does.
    pub stop: Option<Stop>,
    #[doc(hidden)]
    pub detail: Detail,
    /// Whether the algorithm may leave out what is large: see [`super::Run::glance`].
    #[serde(skip)]
    pub(crate) brief: bool,
}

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
    pub record: Option<es::Record>,
}

/// What only one algorithm has to show.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Detail {
    #[default]
    None,
    Subpop(Box<subpop::Round>),
    Operators(Box<operators::Generation>),
}

impl Detail {
    /// The few numbers of this generation that are charted over the whole run.
    pub fn series(&self) -> Vec<f64> {
        match self {
            Self::None => Vec::new(),
            Self::Subpop(round) => round.series(),
            Self::Operators(generation) => generation.series(),
        }
    }
}

impl Population {
    /// The evaluated points, one slice each.
    pub fn each_point(&self) -> impl Iterator<Item = &[f64]> {
        self.points.chunks_exact(self.mean.len().max(1))
    }
}

impl Frame {
    /// The line that `evoscope run --trace` prints.
    pub fn to_json(&self) -> String {
        let describe = |population: &Population| {
            let sampled = population.record.as_ref().map(|record| &record.before);
            let dim = population.mean.len();
            json!({
                "mean": population.mean,
                "sigma": sampled.map(|state| state.sigma),
                "covariance": sampled.map(|state| state.covariance.chunks(dim).collect::<Vec<_>>()),
                "points": population.each_point().collect::<Vec<_>>(),
                "f": population.f,
            })
        };
        let populations: Vec<_> = self.populations.iter().map(describe).collect();
        json!({
            "generation": self.generation,
            "evaluations": self.evaluations,
            "populations": populations,
        })
        .to_string()
    }
}
