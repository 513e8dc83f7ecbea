//! How a run ended.

use serde::{Serialize, Serializer};

use super::{Counter, Optimiser, RunSpec};
use crate::subpop::Optimum;

crate::words! {
    /// Why a run ended, or a strategy restarted.
    #[non_exhaustive]
    pub enum Stop {
        /// The error reached the target.
        Target = "target",
        /// The budget is spent.
        Budget = "budget",
        /// The last generation has run.
        Generations = "generations",
        /// The steps or their gains have become too small to matter.
        Converged = "converged",
        /// The samples tie, so selection has nothing to go on.
        Flat = "flat",
        /// Many generations have brought no progress.
        Stagnated = "stagnated",
        /// The step size grows without end.
        Diverged = "diverged",
        /// The covariance matrix is too thin to compute with.
        Degenerate = "degenerate",
        /// No evaluation gave a finite value.
        Undefined = "undefined",
    }
}

impl Stop {
    /// The reason in plain words, as a clause without a full stop.
    pub fn explanation(self) -> &'static str {
        match self {
            Self::Target => "the error reached the target",
            Self::Budget => "the budget is spent",
            Self::Generations => "the last generation has run",
            Self::Converged => "it converged, and its steps no longer gain anything",
            Self::Flat => "the function is flat here, so the samples tie",
            Self::Stagnated => "many generations brought no progress",
            Self::Diverged => "it diverged; the function may have no lower bound",
            Self::Degenerate => "the distribution became too thin to compute with",
            Self::Undefined => "the function gave no finite value at any point tried",
        }
    }
}

/// The outcome of a run.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct RunResult {
    /// The `algo` setting.
    pub algo: &'static str,
    /// A BBOB number, a classic function's name, or the formula.
    #[serde(serialize_with = "number_or_text")]
    pub function: String,
    /// The `instance` setting.
    pub instance: u32,
    /// The number of variables.
    pub dim: usize,
    /// The `seed` setting.
    pub seed: u64,
    /// Evaluations spent.
    pub evaluations: u64,
    /// Generations run.
    pub generations: u64,
    /// The best finite value, if there was one.
    pub best_f: Option<f64>,
    /// Where that value is.
    pub best_x: Option<Vec<f64>>,
    /// `best_f` less the optimal value, where that is known.
    pub error: Option<f64>,
    /// Restarts and resets.
    pub restarts: u64,
    /// Why the run ended.
    pub stop: Stop,
    /// The distinct optima that subpopulations found, best first.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub optima: Option<Vec<Optimum>>,
}

fn number_or_text<S: Serializer>(function: &str, serializer: S) -> Result<S::Ok, S::Error> {
    match function.parse() {
        Ok(number) => serializer.serialize_u8(number),
        Err(_) => serializer.serialize_str(function),
    }
}

impl RunResult {
    pub(super) fn new(
        spec: &RunSpec,
        counter: &Counter,
        generations: u64,
        optimiser: &dyn Optimiser,
        stop: Stop,
    ) -> Self {
        let best_f = Some(counter.best_f()).filter(|f| f.is_finite());
        Self {
            algo: spec.algo().word(),
            function: spec.problem.function_id(),
            instance: spec.problem.instance(),
            dim: spec.problem.dim(),
            seed: spec.seed,
            evaluations: counter.evaluations(),
            generations,
            best_f,
            best_x: best_f.map(|_| counter.best_x().to_vec()),
            error: best_f.zip(counter.problem().optimal_value()).map(|(f, optimum)| f - optimum),
            restarts: optimiser.restarts(),
            stop,
            optima: optimiser.optima(),
        }
    }

    /// The result line of `evoscope run --json`.
    pub fn to_json(&self) -> String {
        serde_json::to_string(self).expect("a result has only text keys")
    }
}
