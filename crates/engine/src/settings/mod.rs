//! `name=value` settings: one table drives links, command-line flags, controls and the reference.
//!
//! [`Settings`] holds unchecked text. A [`Reader`] turns it into checked types, so that no
//! optimiser ever sees a bad value.

mod error;
pub mod lessons;
mod link;
pub mod page;
mod reader;
mod seed;
mod table;
mod value;

pub use error::{SettingError, SettingErrors};
pub use link::{MAX_LINK_BYTES, Settings};
pub use reader::Reader;
pub use seed::RANDOM;
pub use table::{Fallback, Kind, SECTIONS, Section, Setting, all, find};
pub use value::{Value, format_list, format_number, parse_number, parse_numbers, parse_whole};
