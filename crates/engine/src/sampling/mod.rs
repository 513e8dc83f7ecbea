//! Random streams, quasi-random sequences and the six initialisers.

mod halton;
mod normal;
mod random;
mod sequence;
pub mod settings;
mod sobol;

pub use normal::normal_quantile;
pub use random::Random;
pub use sequence::{MAX_DIM, Sequence};
