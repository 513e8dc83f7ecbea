//! The search among the structures of the modular CMA-ES: the sweep, the GA, the paired sample,
//! and what their results say about the modules.

mod activation;
mod effects;
pub mod file;
mod fitness;
mod ga;
mod grouping;
mod paired;
mod pins;
mod problems;
mod random_search;
mod repeats;
mod sample;
mod spec;
mod study;
mod subspace;
mod sweep;
mod tables;
mod uncertainty;

pub use activation::{
    Activation, ActivationColumn, ProblemFinds, activation_by_dim, activation_by_group,
};
pub use effects::{Effect, Interaction, Level, RegressionTree, Responses, Split};
pub use fitness::{Evaluator, Fitness, Outcome, Outcomes, Scored};
pub use ga::{Ga, GaGeneration, Genome, Offspring};
pub use grouping::{by_dim, by_group};
pub use paired::{Differences, PairedEffect, ProblemSample, paired_effects};
pub use pins::option_word;
pub use problems::{each_problem, lists_problems};
pub use random_search::{best_so_far, random_draws};
pub use repeats::{Find, Repeats, Searches};
pub use sample::{Pair, Sample, SampleSpec};
pub use spec::{DEFAULT_RUNS, GaSpec, SweepSpec};
pub use study::{RANK_LIMITS, Study, Summary};
pub use subspace::Subspace;
pub use sweep::{Standings, Sweep};
pub use tables::{activation_tables, effect_tables};
pub use uncertainty::{Comparison, Measure, UncertaintyCurve, uncertainty_curves};
