//! What the engine needs to know about an algorithm.

use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};

use evoscope_optimisers::internals::Watch;
use evoscope_optimisers::subpop::Optimum;
use evoscope_optimisers::{Optimiser, OptionError, Stop};

use super::picture::{Detail, Population};
use crate::link::{Reader, Section, Setting, Settings};
use crate::problems::ProblemSpec;

/// What holds for an algorithm whatever its settings.
pub struct Facts {
    /// The view that animates it.
    pub view: &'static str,
    /// Whether its frames record a CMA-ES's distribution.
    pub is_cma: bool,
    /// The most dimensions, which may depend on its settings.
    pub max_dim: fn(&Settings) -> usize,
    /// The default budget for each dimension; `None` where it ends by its own settings.
    pub budget_per_dim: Option<u64>,
    /// The settings that it reads.
    pub sections: &'static [&'static Section],
    /// Those that it reads of other algorithms' sections, under defaults of its own.
    pub borrowed: &'static [&'static Setting],
    /// Its own words for any reason to stop that [`Stop::explanation`] would misstate.
    pub reasons: &'static [(Stop, &'static str)],
    /// Its name in an experiment's tables. It gets the settings that depart from their defaults,
    /// and removes any that the name already tells.
    pub name: fn(&mut Settings) -> String,
}

/// Rough figures, without those of the function.
#[derive(Clone, Copy, Debug, Default)]
pub struct Cost {
    /// For each evaluation, natively.
    pub nanoseconds: f64,
    /// The most memory at any time.
    pub bytes: f64,
}

/// What a run gives its optimiser to start with. The function itself is not part of it.
pub struct Task {
    pub dim: usize,
    pub bounds: (f64, f64),
    pub seed: u64,
    /// See [`Algorithm::evaluation_limit`].
    pub evaluation_limit: u64,
    /// Values within this of each other count as equal; `None` where they may be too small for that.
    pub tolerance: Option<f64>,
}

/// What a [`Run`](crate::Run) promises of itself, and so asks of its parts.
pub trait Portable: Clone + Debug + Send + Sync + UnwindSafe + RefUnwindSafe + 'static {}
impl<T: Clone + Debug + Send + Sync + UnwindSafe + RefUnwindSafe + 'static> Portable for T {}

/// An algorithm's checked settings, and how they become an optimiser.
pub trait Algorithm: Portable {
    const FACTS: Facts;
    type Optimiser: Optimiser + Watch + Portable;

    /// Refuses, through `reader`, every value that `build` would refuse.
    fn read(reader: &mut Reader, problem: &ProblemSpec, budget: Option<u64>) -> Self;

    /// Spells out every setting that decides the run.
    fn write(&self, settings: &mut Settings);

    fn build(&self, task: &Task) -> Result<Self::Optimiser, OptionError>;

    /// In a run that is cut off at this many evaluations.
    fn cost(&self, dim: usize, evaluation_limit: u64) -> Cost;

    /// A watched generation, as a frame holds it.
    fn picture(recording: <Self::Optimiser as Watch>::Recording) -> (Vec<Population>, Detail);

    /// The evaluations at which a run with this `budget` setting is cut off.
    fn evaluation_limit(&self, budget: u64) -> u64 {
        budget
    }

    /// About how many evaluations a run without a budget spends.
    fn evaluations_without_budget(&self) -> f64 {
        f64::INFINITY
    }

    /// A reason to end after this generation that the optimiser cannot know.
    fn reason_to_end(&self, _optimiser: &Self::Optimiser, _budget: Option<u64>) -> Option<Stop> {
        None
    }

    fn restarts(_optimiser: &Self::Optimiser) -> u64 {
        0
    }

    /// The distinct optima so far, where the optimiser keeps them.
    fn optima(_optimiser: &Self::Optimiser) -> Option<Vec<Optimum>> {
        None
    }
}
