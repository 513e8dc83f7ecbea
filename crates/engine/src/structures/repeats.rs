//! The GA repeated over a finished sweep, beside random search with the same budget.

use serde::{Deserialize, Serialize};

use super::fitness::{Fitness, Scored};
use super::ga::Ga;
use super::random_search::random_draws;
use super::spec::GaSpec;
use super::sweep::Sweep;
use crate::stats::{mean, median};

/// What one search found.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Find {
    pub best: Scored,
    pub rank: usize,
}

/// The repeats of one way to search.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Searches {
    pub finds: Vec<Find>,
    pub median_rank: f64,
    /// The rank that the finds' mean ERT and FCE would have, as in the paper's Table II. Finds
    /// without an ERT do not count towards the mean ERT.
    pub rank_of_mean: usize,
}

impl Searches {
    fn new(found: Vec<Scored>, sweep: &Sweep) -> Self {
        let standings = sweep.standings();
        let rank = |&best: &Scored| Find { best, rank: standings.rank(&best.fitness) };
        let finds: Vec<Find> = found.iter().map(rank).collect();
        let ranks: Vec<f64> = finds.iter().map(|find| find.rank as f64).collect();
        let average = Fitness {
            ert: bounded_mean(found.iter().filter_map(|it| it.fitness.ert).collect()),
            fce: bounded_mean(found.iter().map(|it| it.fitness.fce).collect()).unwrap_or(f64::NAN),
            successes: 0,
        };
        Self { finds, median_rank: median(&ranks), rank_of_mean: standings.rank(&average) }
    }

    /// The best find of any repeat.
    pub fn best(&self) -> Option<Scored> {
        self.finds.iter().map(|find| find.best).min_by(Scored::compare)
    }
}

/// Rounding must not lift the mean of equal values above them, which would cost a rank.
fn bounded_mean(values: Vec<f64>) -> Option<f64> {
    values.iter().copied().reduce(f64::max).map(|largest| mean(&values).min(largest))
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Repeats {
    pub ga: Searches,
    /// The best of as many uniform draws, with replacement, as the GA has evaluations.
    pub random: Searches,
}

impl Repeats {
    /// `None` unless the sweep is finished.
    pub fn over(spec: GaSpec, sweep: &Sweep) -> Option<Self> {
        let by_ga = |spec: GaSpec| Ga::over(spec, sweep).best();
        let by_chance = |spec: GaSpec| {
            let drawn = random_draws(spec, sweep.spec().subspace).into_iter();
            drawn.filter_map(|structure| sweep.get(structure)).min_by(Scored::compare)
        };
        let repeat = |search: &dyn Fn(GaSpec) -> Option<Scored>| {
            let found = (0..spec.repeats).filter_map(|k| search(spec.repetition(k)));
            Searches::new(found.collect(), sweep)
        };
        sweep.is_finished().then(|| Self { ga: repeat(&by_ga), random: repeat(&by_chance) })
    }
}
