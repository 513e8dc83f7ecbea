//! The CMA-ES, with the modules of van Rijn, Wang, van Leeuwen and Bäck, *Evolving the Structure
//! of Evolution Strategies* (2016), and five newer ones.
//!
//! Symbols and equation numbers in the code are those of Hansen, *The CMA Evolution Strategy: A
//! Tutorial* (2016, arXiv:1604.00772), Appendix A. To read it beside the tutorial:
//!
//! | File | Holds |
//! | --- | --- |
//! | `distribution.rs` | Sampling and the whole update, equations (38) to (47) |
//! | `parameters.rs` | The constants of Table 1, equations (48) to (58) |
//! | `generation.rs` | The steps of a generation, and the seam at which each module acts |
//! | `sample.rs`, `update.rs` | Its two halves |
//! | `covariance/` | C as a full matrix, as a diagonal, or as a square root |
//! | `modules/` | One file a module |
//! | `stall.rs`, `health.rs` | The tests for being stuck, and what follows them |
//! | `profile_2016.rs` | Every rule that differs under [`Profile::Paper2016`] |

mod builder;
mod covariance;
mod distribution;
pub(crate) mod generation;
mod health;
pub(crate) mod modules;
mod offspring;
mod optimiser;
pub(crate) mod options;
pub(crate) mod parameters;
mod profile_2016;
pub(crate) mod record;
mod recording;
mod sample;
mod selection;
pub(crate) mod stall;
pub(crate) mod strategy;
pub(crate) mod tolerance;
mod update;

pub use builder::CmaBuilder;
pub use modules::Modules;
pub use modules::box_rule::BoxRule;
pub use modules::matrix::Matrix;
pub use modules::mutation::Mutation;
pub use modules::pairwise::PairwiseMu;
pub use modules::quasi_random::QuasiRandom;
pub use modules::rate_scales::RateScales;
pub use modules::restarts::Restarts;
pub use modules::step_rule::StepRule;
pub use optimiser::Cma;
pub use profile_2016::Profile;
