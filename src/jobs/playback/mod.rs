//! Plays runs that a worker computes: one alone, or several on one clock.

mod buffer;
mod loan;
mod lockstep;
mod single;
mod state;

pub use loan::Loan;
pub use lockstep::{Lockstep, Time};
pub use single::Playback;
pub use state::{Extent, PlaybackState, Transition};
