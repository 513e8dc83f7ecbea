//! The subpopulation CMA-ES of Vanmosuinck (2023): several strategies on one budget, each of which
//! can be kept in a region of its own. Start reading at `Subpopulations::generation`.

mod adaptation;
mod cell;
mod lists;
mod member;
mod optima;
mod optimiser;
mod regions;
mod round;
pub mod settings;
mod smo;
mod spec;
mod svm;

pub use adaptation::{Adapt, Adaptation, Favour};
pub use cell::{Moved, Separation};
pub use lists::{format_centroids, format_repeats};
pub use optima::Optimum;
pub(crate) use optimiser::Subpopulations;
pub use regions::{HalfSpace, Regions};
pub use round::{Reset, Resize, Round, Series, Turn};
pub use spec::{Accounting, PRESETS, SubpopSpec};
pub use svm::{Svm, SvmSpec};
