//! The settings that every algorithm shares.

use crate::algorithms::Algo;
use crate::link::{Fallback, Kind, Section, Setting, Word};

pub static ALGO: Setting = Setting {
    name: "algo",
    label: "Algorithm",
    kind: Kind::Word(Algo::WORDS),
    default: Fallback::Rule("es, or the one that view implies"),
    help: "The modular CMA-ES, its subpopulation form, evolving operators and their two baselines, one of the seven classics, or your own code.",
};

pub static SEED: Setting = Setting {
    name: "seed",
    label: "Seed",
    kind: Kind::Seed,
    default: Fallback::Value("1"),
    help: "Fixes every random draw: the same seed gives the same run, and random draws a new one.",
};

pub static BUDGET: Setting = Setting {
    name: "budget",
    label: "Budget",
    kind: Kind::Whole { min: 1, max: 1_000_000_000_000 },
    default: Fallback::Rule(
        "1000·dim for es and code, 10000·dim for subpop and the classics; the others end at generations",
    ),
    help: "How many evaluations the run may spend in all.",
};

pub static TARGET: Setting = Setting {
    name: "target",
    label: "Target",
    kind: Kind::Number { min: 0.0, max: 1e300 },
    default: Fallback::Value("1e-8"),
    help: "The error at which a run stops, where the optimum is known; 0 never stops.",
};

pub static RUNS: Setting = Setting {
    name: "runs",
    label: "Runs",
    kind: Kind::Whole { min: 1, max: 100_000 },
    default: Fallback::Rule("1, and 32 for each structure in a sweep or the GA"),
    help: "How often to repeat; run k, from 0, uses seed + k and, on BBOB, instance + k.",
};

pub static SECTION: Section =
    Section { title: "Run", settings: &[&ALGO, &SEED, &BUDGET, &TARGET, &RUNS] };
