//! The settings of this part.

use crate::settings::Section;

pub static SECTION: Section = Section { title: "Experiments", settings: &[] };
