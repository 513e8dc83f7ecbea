//! Frames in, pixels out. Nothing here knows of Yew or holds the state of a run.

pub mod backdrop;
pub mod camera;
pub mod chart;
pub mod classics;
pub mod correlations;
pub mod curve;
pub mod distribution;
pub mod flat;
mod gauge;
pub mod lone_run;
pub mod marks;
pub mod metadata;
pub mod numbers;
mod palette;
pub mod pen;
pub mod projection;
pub mod slice;
pub mod space;
pub mod tree;
pub mod viewport;
pub mod wrap;

pub use palette::{Ink, Palette};
pub mod regions;
