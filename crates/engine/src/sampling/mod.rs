//! Random streams, quasi-random sequences and the six initialisers.

mod normal;
mod random;
pub mod settings;

pub use normal::normal_quantile;
pub use random::Random;
