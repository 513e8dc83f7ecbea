//! Arithmetic that gives the same bits on every platform.

pub use libm::{cos, exp, log as ln, log10, pow, sin};

pub mod dispatch;
pub mod kernels;
pub mod linalg;
pub mod order;
pub mod vector;
