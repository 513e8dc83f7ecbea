//! The marks of the classic optimisers. Each has a file with its [`Look`], and a line here.

mod bfgs;
mod code;
mod de;
mod drawing;
mod extent;
mod look;
mod nelder_mead;
mod one_plus_one;
mod pso;
mod random;
mod sa_es;

use evoscope_engine::algorithms::Algo;

/// Apart from the others, as no view of the first download needs it.
pub use code::LOOK as LOOK_OF_CODE;
pub use drawing::{Drawing, Seen};
pub use extent::extent;
pub use look::Look;

/// `None` for an algorithm that is no classic.
pub fn look_of(algo: Algo) -> Option<&'static Look> {
    Some(match algo {
        Algo::OnePlusOne => &one_plus_one::LOOK,
        Algo::SaEs => &sa_es::LOOK,
        Algo::De => &de::LOOK,
        Algo::Pso => &pso::LOOK,
        Algo::NelderMead => &nelder_mead::LOOK,
        Algo::Bfgs => &bfgs::LOOK,
        Algo::Random => &random::LOOK,
        _ => return None,
    })
}

#[cfg(test)]
mod tests;
