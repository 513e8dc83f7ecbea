//! What `sweep`, `evolve` and `sample` have in common.

mod flags;
mod output;
mod plan;
mod scorer;
mod source;

pub use flags::{ga_settings, ga_spec, with_search_flags};
pub use output::{OutputFile, out_flag};
pub use plan::planned;
pub use scorer::Scorer;
pub use source::{Source, refusal};
