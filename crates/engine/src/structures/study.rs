//! What sweeps of many problems say together: Tables II to IV, VI and VII of van Rijn et al.

use serde::{Deserialize, Serialize};

use super::activation::{
    Activation, ActivationColumn, ProblemFinds, activation_by_dim, activation_by_group,
};
use super::fitness::Scored;
use super::repeats::{Repeats, Searches};
use super::spec::GaSpec;
use super::sweep::Sweep;
use super::uncertainty::Measure;
use crate::problems::Function;

/// The few results of one finished sweep that the tables need.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Summary {
    /// `None` for a formula.
    pub function: Option<Function>,
    pub function_id: String,
    pub dim: usize,
    pub best: Scored,
    /// Among all the structures of rank 1: taking the first would favour modules that are off.
    pub winners: Activation,
    /// `None` where the pinned modules rule out all ten.
    pub common: Option<Scored>,
    pub repeats: Repeats,
}

impl Summary {
    /// `None` unless the sweep is finished.
    pub fn of(sweep: &Sweep, ga: GaSpec) -> Option<Self> {
        let problem = sweep.spec().problem();
        let best = sweep.results().min_by(Scored::compare)?;
        let tied = sweep.results().filter(|it| it.fitness.compare(&best.fitness).is_eq());
        Some(Self {
            function: problem.function(),
            function_id: problem.function_id(),
            dim: problem.dim(),
            best,
            winners: Activation::among(&tied.map(|it| it.structure).collect::<Vec<_>>()),
            common: sweep.best_common_variant(),
            repeats: Repeats::over(ga, sweep)?,
        })
    }

    pub fn finds(&self) -> ProblemFinds {
        let ga = self.repeats.ga.finds.iter().map(|find| find.best.structure).collect();
        let sweep = Some(self.winners.clone());
        ProblemFinds { function: self.function, dim: self.dim, ga, sweep }
    }

    /// The best common variant's ERT over that of the GA's best find, or their FCEs unless both
    /// have an ERT (Tables VI and VII). `None` where the ratio means nothing, as below 0.
    pub fn relative(&self) -> Option<(Measure, f64)> {
        let (common, found) = (self.common?.fitness, self.repeats.ga.best()?.fitness);
        let (measure, common, found) = match (common.ert, found.ert) {
            (Some(common), Some(found)) => (Measure::Ert, common, found),
            _ => (Measure::Fce, common.fce, found.fce),
        };
        (common > 0.0 && found > 0.0 && found.is_finite()).then(|| (measure, common / found))
    }
}

/// Table II's columns: each holds the ranks up to this one.
pub const RANK_LIMITS: [usize; 7] = [1, 2, 3, 5, 9, 17, usize::MAX];

pub struct Study(pub Vec<Summary>);

impl Study {
    /// Table II: the percentage of problems whose mean find ranks within each of [`RANK_LIMITS`].
    pub fn ranks(&self, search: impl Fn(&Repeats) -> &Searches) -> [f64; 7] {
        RANK_LIMITS.map(|limit| {
            let within = self.0.iter().filter(|it| search(&it.repeats).rank_of_mean <= limit);
            100.0 * within.count() as f64 / self.0.len().max(1) as f64
        })
    }

    pub fn finds(&self) -> Vec<ProblemFinds> {
        self.0.iter().map(Summary::finds).collect()
    }

    pub fn activation_by_group(&self) -> Vec<ActivationColumn> {
        activation_by_group(&self.finds())
    }

    pub fn activation_by_dim(&self) -> Vec<ActivationColumn> {
        activation_by_dim(&self.finds())
    }
}
