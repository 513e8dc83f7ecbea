//! The settings of an experiment.

use crate::link::{Fallback, Kind, Section, Setting};

pub static PRESET: Setting = Setting {
    name: "preset",
    label: "Preset",
    kind: Kind::Text("a preset's name, such as variants-classroom"),
    default: Fallback::None,
    help: "A ready-made experiment; other settings change it.",
};

pub static WITH: Setting = Setting {
    name: "with",
    label: "Contender",
    kind: Kind::Text(
        "an algorithm's settings, such as algo=subpop&sizes=10x10&name=Ten, or a structure's digits",
    ),
    default: Fallback::Rule("one contender, from the other settings"),
    help: "One contender, with a name if you like; repeat it for each.",
};

pub static FUNCTIONS: Setting = Setting {
    name: "functions",
    label: "Functions",
    kind: Kind::Text("BBOB numbers, ranges and classic names, such as 1-5,10,ackley"),
    default: Fallback::Value("1-24"),
    help: "The functions to run on; himmelblau:2 gives one a dimension of its own.",
};

pub static DIMS: Setting = Setting {
    name: "dims",
    label: "Dimensions",
    kind: Kind::Text("whole numbers and ranges, such as 2-5,10"),
    default: Fallback::Value("2,3,5,10,20"),
    help: "The numbers of variables to run each function with.",
};

pub static INSTANCES: Setting = Setting {
    name: "instances",
    label: "Instances",
    kind: Kind::Text("whole numbers and ranges, such as 1-5,10"),
    default: Fallback::Value("1-15"),
    help: "The instances of each function; instance i runs with seed + i − 1.",
};

pub static BUDGET_PER_DIM: Setting = Setting {
    name: "budget-per-dim",
    label: "Budget per dimension",
    kind: Kind::Whole { min: 0, max: 500_000_000 },
    default: Fallback::Value("1000"),
    help: "A run's evaluations, divided by its dimension; with 0, each algorithm ends as it would alone.",
};

pub static SECTION: Section = Section {
    title: "Experiments",
    settings: &[&PRESET, &WITH, &FUNCTIONS, &DIMS, &INSTANCES, &BUDGET_PER_DIM],
};
