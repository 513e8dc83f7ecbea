//! Arithmetic that gives the same bits on every platform.

pub mod dispatch;
mod eigen;
pub mod linalg;
mod lu;
pub mod order;
pub mod product;

pub use eigen::Eigen;
pub use libm::{atan, cos, exp, lgamma as ln_gamma, log as ln, log10, pow, sin, tan};
pub use lu::Lu;
