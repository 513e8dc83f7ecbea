//! Summaries and tests, each checked against SciPy.

pub mod bootstrap;
pub mod clustered;
pub mod friedman;
pub mod holm;
pub mod rank_sum;
pub mod signed_rank;
pub mod spearman;
mod summary;
pub mod welch;

pub use summary::{Ranking, mean, median, quantile, sorted, two_sided_normal_p};
