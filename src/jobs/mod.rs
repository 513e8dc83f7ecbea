//! The page's side of the workers. The jobs themselves are in the crate `evoscope-jobs`.

pub mod landscape;
pub mod playback;
pub mod pool;
pub mod python;
mod worker;

pub use worker::{Program, Worker, WorkerError, has_threads};
