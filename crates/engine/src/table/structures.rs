//! The settings of the sweep, the GA and the paired sample of structures.

use crate::algorithms::structure::{ALL_MODULES, MODULES, Module};
use crate::link::{Fallback, Kind, Section, Setting, Word};

/// The most structures in a sweep of one problem.
pub const MAX_SWEEP: usize = 50_000;

pub(super) const PATTERN: &str = "11 characters, each a module's digit or x to leave it free, as in \
    xxxxx0xxx00; a hyphen and 5 more may follow, for matrix, step-rule, mutation, box and repel";

crate::words! {
    /// Which modules a search may change.
    pub enum Space {
        Paper = "paper",
        Extended = "extended",
    }
}

impl Space {
    pub fn modules(self) -> &'static [Module] {
        match self {
            Self::Paper => &MODULES,
            Self::Extended => &ALL_MODULES,
        }
    }
}

pub static SPACE: Setting = Setting {
    name: "space",
    label: "Modules to search",
    kind: Kind::Word(Space::WORDS),
    default: Fallback::Value("paper"),
    help: "The paper's eleven modules, or those with matrix, step-rule, mutation, box and repel.",
};

pub static PINNED: Setting = Setting {
    name: "pinned",
    label: "Pinned modules",
    kind: Kind::Text(PATTERN),
    default: Fallback::Value("xxxxxxxxxxx"),
    help: "Holds some modules fixed, so that a search tries only the others.",
};

pub static GA_OFFSPRING: Setting = Setting {
    name: "ga-offspring",
    label: "Offspring of the GA",
    kind: Kind::Whole { min: 1, max: 1000 },
    default: Fallback::Value("12"),
    help: "How many structures the GA tries in a generation.",
};

pub static GA_EVALUATIONS: Setting = Setting {
    name: "ga-evaluations",
    label: "Budget of the GA",
    kind: Kind::Whole { min: 1, max: 100_000 },
    default: Fallback::Value("240"),
    help: "How many structures the GA tries in all; one that it tries again counts again.",
};

pub static GA_SEED: Setting = Setting {
    name: "ga-seed",
    label: "Seed of the GA",
    kind: Kind::Seed,
    default: Fallback::Rule("the same as seed"),
    help: "Fixes the GA's own draws, and leaves every structure's result as it is.",
};

pub static GA_REPEATS: Setting = Setting {
    name: "ga-repeats",
    label: "Repeats of the GA",
    kind: Kind::Whole { min: 1, max: 1000 },
    default: Fallback::Value("30"),
    help: "How often the GA is repeated for its tables; repeat k, from 0, uses ga-seed + k.",
};

pub static SAMPLE_SIZE: Setting = Setting {
    name: "sample-size",
    label: "Pairs for each option",
    kind: Kind::Whole { min: 2, max: 1000 },
    default: Fallback::Value("40"),
    help: "How many random structures the paired sample runs with each option on and off.",
};

pub static SAMPLE_SEED: Setting = Setting {
    name: "sample-seed",
    label: "Seed of the sample",
    kind: Kind::Seed,
    default: Fallback::Rule("the same as seed"),
    help: "Fixes which structures the sample has, and leaves every structure's result as it is.",
};

pub static SAMPLE_MODULES: Setting = Setting {
    name: "sample-modules",
    label: "Modules to measure",
    kind: Kind::Text("names of modules, such as mirrored,orthogonal,step-rule"),
    default: Fallback::Rule("all that are not pinned"),
    help: "The modules whose effects the sample estimates; the others still vary at random.",
};

pub static SECTION: Section = Section {
    title: "Evolving the structure",
    settings: &[
        &SPACE,
        &PINNED,
        &GA_OFFSPRING,
        &GA_EVALUATIONS,
        &GA_SEED,
        &GA_REPEATS,
        &SAMPLE_SIZE,
        &SAMPLE_SEED,
        &SAMPLE_MODULES,
    ],
};
