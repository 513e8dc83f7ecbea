//! The algorithms that a link can name. Each is one file that implements [`Algorithm`], and one
//! line in `list.rs`. `structure`, `design`, `starting_points`, `operators` and `classics` hold what
//! several share.

mod algorithm;
pub mod aoea;
pub mod bfgs;
pub mod classics;
pub mod code;
pub mod de;
pub mod design;
pub mod es;
pub mod ga;
pub mod haea;
mod list;
pub mod nelder_mead;
pub mod one_plus_one;
pub mod operators;
mod picture;
pub mod pso;
pub mod random;
pub mod sa_es;
pub mod starting_points;
pub mod structure;
pub mod subpop;

pub use algorithm::{Algorithm, Cost, Facts, Task};
pub(crate) use list::Visitor;
pub use list::{Algo, Method};
pub use picture::{Detail, Population};
