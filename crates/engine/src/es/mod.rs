//! The modular CMA-ES of van Rijn, Wang, van Leeuwen and Bäck (2016).
//!
//! Start reading at `Strategy::generation_in`, which is one generation on one screen. Each
//! module acts in one of its phases:
//!
//! | File | Modules |
//! | --- | --- |
//! | `sampler` | quasi-random, orthogonal, mirrored, threshold |
//! | `offspring` | sequential |
//! | `selection` | pairwise, elitism |
//! | `parameters` | recombination weights |
//! | `active` | active update |
//! | `step_size` | two-point adaptation |
//! | `restarts` | IPOP, BIPOP |
//!
//! The hot functions take the dimension `n` as an argument and are inlined, so that the compiler
//! makes a copy of the whole generation for each common small dimension.

mod active;
mod distribution;
mod offspring;
mod parameters;
mod profile;
mod record;
mod restarts;
mod sampler;
mod selection;
pub mod settings;
mod single;
mod spec;
mod stall;
mod step_size;
mod strategy;
mod structure;

pub(crate) use offspring::Repair;
pub use parameters::{Rates, Sizes};
pub use profile::Profile;
pub use record::{Event, Fate, Part, Probes, Record, State, Survivor, Update};
pub(crate) use single::Single;
pub use spec::{Design, EsSpec, PairwiseMu};
pub(crate) use strategy::{Config, Strategy, Vigilance};
pub use structure::{COMMON_VARIANTS, MODULES, Module, Structure};
