//! Every setting. One table drives links, command-line flags, controls and the reference.
//!
//! The problems and the algorithms declare their own rows. All others are here, and those of the
//! page in `page.rs` and the files whose names end in `_view`.

pub mod classics_view;
pub mod evolve_view;
pub mod experiment;
pub mod lessons_view;
pub mod operators_view;
pub mod page;
pub mod results_view;
pub mod run;
mod sections;
mod seed;
pub mod structures;

pub use sections::{all, find, reader, sections};
pub use seed::draw_seeds;
