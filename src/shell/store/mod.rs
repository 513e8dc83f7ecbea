//! What the page keeps in the browser's storage.

mod entries;
pub mod import_store;
mod queue;
pub mod source;

pub use entries::{Pages, store};
