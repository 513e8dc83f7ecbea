#![doc = include_str!("../README.md")]
#![warn(missing_docs)]

pub mod classics;
pub mod cma;
mod interface;
#[doc(hidden)]
pub mod internals;
mod math;
pub mod operators;
mod sampling;
pub mod subpop;

pub use classics::{Bfgs, De, NelderMead, OnePlusOne, Pso, RandomSearch, SaEs};
pub use cma::Cma;
pub use interface::{Found, Optimiser, OptionError, Points, Stop, TellError};
pub use nalgebra;
pub use operators::{Aoea, Ga, Haea};
pub use subpop::Subpopulations;
