//! The table as a whole.

use std::sync::LazyLock;

use super::{
    classics_view, evolve_view, experiment, lessons_view, operators_view, page, results_view,
};
use super::{run, structures};
use crate::algorithms::Algo;
use crate::link::{Reader, Section, Setting, Settings};
use crate::problems;

static BEFORE_THE_ALGORITHMS: [&Section; 2] = [&problems::settings::SECTION, &run::SECTION];
static AFTER_THE_ALGORITHMS: [&Section; 8] = [
    &structures::SECTION,
    &operators_view::SECTION,
    &classics_view::SECTION,
    &experiment::SECTION,
    &results_view::SECTION,
    &lessons_view::SECTION,
    &page::SECTION,
    &evolve_view::SECTION,
];

/// In the order of the reference.
pub fn sections() -> &'static [&'static Section] {
    static SECTIONS: LazyLock<Vec<&Section>> = LazyLock::new(|| {
        [&BEFORE_THE_ALGORITHMS[..], &Algo::all_sections(), &AFTER_THE_ALGORITHMS].concat()
    });
    &SECTIONS
}

/// Every setting, in the order in which links spell them.
pub fn all() -> impl Iterator<Item = &'static Setting> {
    sections().iter().flat_map(|section| section.settings.iter().copied())
}

pub fn find(name: &str) -> Option<&'static Setting> {
    all().find(|setting| setting.name == name)
}

/// A reader that has already refused every name outside the table.
pub fn reader(settings: &Settings) -> Reader<'_> {
    Reader::new(settings, |name| find(name).is_none().then(|| no_such(name)))
}

fn no_such(name: &str) -> String {
    match all().map(|known| (strsim::osa_distance(name, known.name), known.name)).min() {
        Some((distance, known)) if distance <= 2 && distance < name.len() => {
            format!("is not a setting; did you mean {known}?")
        }
        _ => "is not a setting".to_owned(),
    }
}
