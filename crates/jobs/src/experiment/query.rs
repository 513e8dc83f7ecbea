//! What the Results view asks to see.

use evoscope_engine::table::results_view::{Average, Figure, Test};
use serde::{Deserialize, Serialize};

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Query {
    pub figure: Figure,
    /// A function or a group; empty for all.
    pub function: String,
    pub dim: Option<u32>,
    pub target: Option<f64>,
    pub average: Average,
    pub test: Test,
    /// Empty for the first contender.
    pub baseline: String,
    pub restarts: bool,
    /// Whose attainment function to draw; empty for the first contender's.
    pub contender: String,
    /// Whose to subtract; empty for nobody's.
    pub against: String,
    /// The names that are switched off, with `|` between two.
    pub without: String,
    /// From 1.
    pub page: u32,
}

impl Query {
    /// The list is not split, since a name may itself hold a `|`.
    pub fn leaves_out(&self, name: &str) -> bool {
        format!("|{}|", self.without).contains(&format!("|{name}|"))
    }

    /// What `without` becomes when this name is switched on or off.
    pub fn switching(&self, name: &str) -> String {
        if self.leaves_out(name) {
            let rest = format!("|{}|", self.without).replace(&format!("|{name}|"), "|");
            rest.get(1..rest.len() - 1).unwrap_or_default().to_owned()
        } else {
            format!("{}{}{name}", self.without, if self.without.is_empty() { "" } else { "|" })
        }
    }
}
