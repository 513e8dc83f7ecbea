//! The Results view's jobs. Any of the pool's workers can [`Perform`] runs. All the others go to
//! one worker, which holds the experiment on screen and the data imported beside it.
//!
//! A run travels as its line of the results file, so the page stores it without reading it.

mod figure;
mod library;
mod menus;
mod optima;
mod perform;
mod query;
mod request;
mod reuse;
mod table;
mod transfer;

pub use figure::{Content, Render, Show, Shown};
pub use library::{Add, Adopt, Missing, Open, Opened, Unstore};
pub use menus::{Menu, Menus};
pub use optima::{Optima, OptimumField, SetOptima};
pub use perform::{Line, Perform, Performed};
pub use query::Query;
pub use reuse::{FindShared, Reuse};
pub use table::{Row, Table};
pub use transfer::{Download, Export, Forget, Import, Imported, SavePiece, Upload};
