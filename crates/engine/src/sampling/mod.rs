//! Random streams, quasi-random sequences and the six initialisers.

mod halton;
mod initialiser;
mod normal;
mod point_set;
mod poisson;
mod random;
mod sequence;
pub mod settings;
mod sobol;

pub use halton::halton_base;
pub use initialiser::{GAUSSIAN_DEVIATION, InitSpec, Initialiser};
pub use normal::normal_quantile;
pub use point_set::{Closest, Evenness, PointSet};
pub use random::Random;
pub use sequence::{MAX_DIM, Sequence};
