//! The functions to minimise: BBOB, the classic functions and typed formulas.

mod bbob;
pub mod catalogue;
mod classic;
pub mod formula;
mod matrix;
mod pipeline;
mod problem;
pub mod settings;
mod shapes;
mod spec;

pub use catalogue::{Classic, Dims, Function, Group};
pub use formula::{Formula, FormulaError};
pub use problem::{Problem, Scratch};
pub use spec::ProblemSpec;

/// 1, 2, …, `count`.
fn ordinals(count: usize) -> Vec<f64> {
    (1..=count).map(|i| i as f64).collect()
}
