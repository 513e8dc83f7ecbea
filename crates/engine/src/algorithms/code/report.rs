//! What Python tells of a run that nobody watches.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Report {
    pub evaluations: u64,
    /// Each evaluation, from 1, whose value was better than all before it, with that value.
    pub improvements: Vec<(u64, f64)>,
}

impl Report {
    /// Whether a run with this budget could have gone so.
    pub fn is_possible(&self, budget: u64) -> bool {
        let is_within =
            |&(at, f): &(u64, f64)| (1..=self.evaluations).contains(&at) && f.is_finite();
        (1..=budget).contains(&self.evaluations)
            && self.improvements.iter().all(is_within)
            && self.improvements.is_sorted_by(|a, b| a.0 < b.0 && a.1 > b.1)
    }
}
