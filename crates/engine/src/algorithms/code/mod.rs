//! `algo=code`: an optimiser that the user writes in Python.
//!
//! The engine runs no Python. The page does, and hands back what the code did: a [`Recording`] of
//! every point, for a run that is watched, or a [`Report`] of its improvements, for one of many.

mod recording;
mod replay;
mod report;
mod spec;

pub use recording::{MOST_NUMBERS, Recording};
pub use report::Report;
pub use spec::{CODE, CodeSpec, NEEDS_THE_PAGE};
