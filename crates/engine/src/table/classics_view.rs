//! What the Classics view shows. None of it changes a run.

use crate::link::{Fallback, Kind, Section, Setting};

pub static RACERS: Setting = Setting {
    name: "racers",
    label: "Racers",
    kind: Kind::Text(
        "two to four different ones of es, diagonal, code and the seven classics, as in es,de,pso",
    ),
    default: Fallback::None,
    help: "Races these algorithms on one stage; diagonal is the CMA-ES with matrix=diagonal.",
};

pub static SECTION: Section = Section { title: "Classics view", settings: &[&RACERS] };
