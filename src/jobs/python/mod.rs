//! The user's Python. `www/code` runs it in a sandbox, and whatever it says is checked here.
//!
//! Nothing in this folder starts code by itself: its callers do, when Run is pressed.

pub mod arrivals;
pub mod bridge;
mod execution;
mod pooled;
mod script_runs;
pub mod watched;

pub use pooled::{INTERPRETER_BYTES, report};
pub use script_runs::ScriptSummary;
