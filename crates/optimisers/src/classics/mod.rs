//! Seven classic optimisers, to learn from and to measure the CMA-ES against.
//!
//! Each is given a box. [`De`], [`Pso`] and [`RandomSearch`] spread over it and stay in it. The
//! others begin at one point and may leave it. None restarts, and all but [`RandomSearch`] stop
//! when they are stuck.
//!
//! In the code, each has one file with its options and its rules. `search.rs` holds what they
//! share, and `stepper.rs` makes an [`Optimiser`](crate::Optimiser) of any rules.

mod bfgs;
mod builder;
mod de;
mod nelder_mead;
mod one_plus_one;
mod pso;
mod random;
pub(crate) mod record;
mod sa_es;
mod search;
mod stepper;

pub use bfgs::{Bfgs, BfgsOptions, LineSearch};
pub use builder::{Builder, HasStepSize};
pub use de::{Base, De, DeOptions};
pub use nelder_mead::{NelderMead, NelderMeadOptions};
pub use one_plus_one::{OnePlusOne, OnePlusOneOptions};
pub use pso::{Pso, PsoOptions, Topology};
pub use random::{RandomSearch, RandomSearchOptions};
pub use sa_es::{SaEs, SaEsOptions, Selection, StepSizes};
