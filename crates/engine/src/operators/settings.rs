//! The settings of AOEA, HAEA and the GA.

use crate::settings::{Fallback, Kind, Section, Setting};

pub static POPULATION: Setting = Setting {
    name: "population",
    label: "Population",
    kind: Kind::Whole { min: 2, max: 10_000 },
    default: Fallback::Value("50"),
    help: "How many individuals aoea, haea and ga keep.",
};

pub static GENERATIONS: Setting = Setting {
    name: "generations",
    label: "Generations",
    kind: Kind::Whole { min: 1, max: 1_000_000_000 },
    default: Fallback::Rule("500; no limit where a budget is given"),
    help: "The generation at which a run of aoea, haea or ga ends.",
};

pub static KAPPA: Setting = Setting {
    name: "kappa",
    label: "Trees κ",
    kind: Kind::Whole { min: 2, max: 64 },
    default: Fallback::Value("16"),
    help: "How many operator trees aoea keeps; an even number, since they cross in pairs.",
};

pub static FREEZE: Setting = Setting {
    name: "freeze",
    label: "Freeze the trees",
    kind: Kind::Switch,
    default: Fallback::Value("0"),
    help: "The trees of aoea keep their first shape, and only their rates adapt.",
};

pub static OPERATORS: Setting = Setting {
    name: "operators",
    label: "Atomic operators",
    kind: Kind::Text(
        "at least one of swap, gauss, one-point, uniform, average, linear, with commas between them",
    ),
    default: Fallback::Value("swap,gauss,one-point,uniform,average,linear"),
    help: "The atomic operators that aoea builds its trees from and haea chooses among.",
};

pub static SECTION: Section = Section {
    title: "Evolving operators",
    settings: &[&POPULATION, &GENERATIONS, &KAPPA, &FREEZE, &OPERATORS],
};
