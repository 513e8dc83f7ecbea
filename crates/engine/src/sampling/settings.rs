//! The settings of the initialisers.

use super::Initialiser;
use crate::settings::{Fallback, Kind, Section, Setting};

pub static INIT: Setting = Setting {
    name: "init",
    label: "Starting points",
    kind: Kind::Word(Initialiser::WORDS),
    default: Fallback::Value("uniform"),
    help: "How the first means of the subpopulations are spread over the box.",
};

pub static SCRAMBLE: Setting = Setting {
    name: "scramble",
    label: "Scramble",
    kind: Kind::Switch,
    default: Fallback::Value("1"),
    help: "Lets the seed shuffle the digits of Halton's and Sobol's points, which keeps them as even.",
};

pub static POISSON_RADIUS: Setting = Setting {
    name: "poisson-radius",
    label: "Poisson distance",
    kind: Kind::Number { min: 1e-6, max: 100.0 },
    default: Fallback::Rule("0.5·√dim·count^(−1/dim)"),
    help: "The least distance between Poisson points, in box widths; it shrinks until all points fit.",
};

pub static COUNT: Setting = Setting {
    name: "count",
    label: "Points",
    kind: Kind::Whole { min: 1, max: 100_000 },
    default: Fallback::Value("64"),
    help: "How many starting points to draw.",
};

/// The rows that a subpopulation run reads; its `sizes` give the count.
pub static OF_A_RUN: &[&Setting] = &[&INIT, &SCRAMBLE, &POISSON_RADIUS];

pub static SECTION: Section =
    Section { title: "Starting points", settings: &[&INIT, &SCRAMBLE, &POISSON_RADIUS, &COUNT] };
