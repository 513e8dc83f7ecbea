//! One generation, recorded for whoever is watching.

use evoscope_optimisers::Stop;
use evoscope_optimisers::internals::cma::State;
use serde::{Deserialize, Serialize};
use serde_json::json;

use crate::algorithms::design::MAX_MATRIX_DIM;
use crate::algorithms::{Detail, Population};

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
}

impl Frame {
    /// The step size that one of its populations was sampled with, if it has one.
    #[doc(hidden)]
    pub fn sigma_of(&self, population: &Population) -> Option<f64> {
        let of_cma = population.record.as_ref().map(|record| record.before.sigma);
        of_cma.or_else(|| self.detail.classic()?.sigma)
    }

    /// The line that `evoscope run --trace` prints.
    pub fn to_json(&self) -> String {
        let describe = |population: &Population| {
            let sampled = population.record.as_ref().map(|record| &record.before);
            let mut json = json!({
                "mean": population.mean,
                "sigma": self.sigma_of(population),
                "covariance": sampled.and_then(rows),
                "points": population.each_point().collect::<Vec<_>>(),
                "f": population.f,
            });
            if let Some(state) = sampled.filter(|state| state.is_diagonal) {
                json["variances"] = json!(state.covariance);
            }
            json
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

/// C, unless it is a diagonal too large to write out as a matrix.
fn rows(state: &State) -> Option<Vec<Vec<f64>>> {
    let n = if state.has_matrices() { state.dim() } else { 0 };
    let row = |i| (0..n).map(|j| state.entry(i, j)).collect();
    (n <= MAX_MATRIX_DIM).then(|| (0..n).map(row).collect())
}
