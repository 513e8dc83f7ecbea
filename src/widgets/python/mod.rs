//! What every view that runs the user's code shows of it.

mod listing;
mod loading;
mod running;

pub use listing::{Listing, open_in_editor};
pub use loading::use_program;
pub use running::{IdleBar, attempt_report, run_buttons, use_attempt};
