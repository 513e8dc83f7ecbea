//! What every view shares with the page around it: the link, the state that it reports, and the
//! commands that it takes.

pub mod address;
mod bus;
mod link;
mod page;
pub mod parts;
pub mod status;

pub use bus::{Bus, Subscription};
pub use link::{Link, ShowScene, use_link};
pub use page::{Page, use_page};
