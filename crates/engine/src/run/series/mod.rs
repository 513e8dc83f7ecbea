//! The few numbers of each generation that are charted over a whole run.

pub mod classics;
pub mod operators;
pub mod subpop;

use crate::algorithms::Detail;

/// Each algorithm's file says which number is which.
pub fn of(detail: &Detail) -> Vec<f64> {
    match detail {
        Detail::None => Vec::new(),
        Detail::Subpop(round) => subpop::of(round),
        Detail::Operators(generation) => operators::of(generation),
        Detail::Classic(step) => classics::of(step),
    }
}
