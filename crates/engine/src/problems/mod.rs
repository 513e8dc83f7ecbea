//! The functions to minimise: BBOB, the classic functions and typed formulas.

mod bbob;
pub mod catalogue;
mod classic;
pub mod formula;
mod matrix;
mod ordinals;
mod pipeline;
mod problem;
pub mod settings;
mod shapes;
mod spec;
mod warp;

pub use bbob::optimal_value as bbob_optimal_value;
pub use catalogue::{Classic, Dims, Function, Group};
pub use formula::{Formula, FormulaError};
pub use problem::{Problem, Scratch};
pub use spec::ProblemSpec;
pub use warp::Warp;
