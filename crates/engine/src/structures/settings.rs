//! The settings of the sweep and of the GA over structures.

use super::Response;
use crate::settings::{Fallback, Kind, Section, Setting};

const PATTERN: &str =
    "11 characters, each a module's digit or x to leave it free, as in xxxxx0xxx00";

pub static PINNED: Setting = Setting {
    name: "pinned",
    label: "Pinned modules",
    kind: Kind::Text(PATTERN),
    default: Fallback::Value("xxxxxxxxxxx"),
    help: "Holds some modules fixed, so that the sweep and the GA try only the others.",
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
    help: "How often the GA is repeated over a finished sweep; repeat k, from 0, uses ga-seed + k.",
};

crate::words! {
    /// What the Evolve view shows.
    pub enum Pane {
        Ga = "ga",
        Map = "map",
        Ranking = "ranking",
        Modules = "modules",
        Compare = "compare",
        Repeats = "repeats",
    }
}

crate::words! {
    /// The order of the ranking's rows.
    pub enum Order {
        Rank = "rank",
        Structure = "structure",
        Ert = "ert",
        Fce = "fce",
        Successes = "successes",
    }
}

const DIGITS: &str = "11 digits: nine of 0 or 1, then two of 0, 1 or 2";

pub static SWEEP: Setting = Setting {
    name: "sweep",
    label: "Sweep",
    kind: Kind::Switch,
    default: Fallback::Value("0"),
    help: "Makes the Evolve view try every structure, or go on with a sweep that it has kept.",
};

pub static PANE: Setting = Setting {
    name: "evolve-pane",
    label: "Pane of the Evolve view",
    kind: Kind::Word(Pane::WORDS),
    default: Fallback::Rule("ga; map with sweep=1"),
    help: "Which side of the search the Evolve view shows.",
};

pub static STRUCTURE_A: Setting = Setting {
    name: "structure-a",
    label: "Structure A",
    kind: Kind::Text(DIGITS),
    default: Fallback::Rule("the best so far"),
    help: "The first of two structures to compare.",
};

pub static STRUCTURE_B: Setting = Setting {
    name: "structure-b",
    label: "Structure B",
    kind: Kind::Text(DIGITS),
    default: Fallback::Value("00000000000"),
    help: "The second of two structures to compare.",
};

pub static RANKING_ORDER: Setting = Setting {
    name: "ranking-order",
    label: "Order of the ranking",
    kind: Kind::Word(Order::WORDS),
    default: Fallback::Value("rank"),
    help: "The column that the ranking is sorted by, best first.",
};

pub static RANKING_REVERSED: Setting = Setting {
    name: "ranking-reversed",
    label: "Ranking reversed",
    kind: Kind::Switch,
    default: Fallback::Value("0"),
    help: "Turns the ranking's order round.",
};

pub static RANKING_FILTER: Setting = Setting {
    name: "ranking-filter",
    label: "Only digits like",
    kind: Kind::Text(PATTERN),
    default: Fallback::Value("xxxxxxxxxxx"),
    help: "Lists only the structures with these digits; x stands for any.",
};

pub static RANKING_COMMON: Setting = Setting {
    name: "ranking-common",
    label: "Only common variants",
    kind: Kind::Switch,
    default: Fallback::Value("0"),
    help: "Lists only the ten variants of the CMA-ES that are in common use.",
};

pub static RANKING_PAGE: Setting = Setting {
    name: "ranking-page",
    label: "Page",
    kind: Kind::Whole { min: 1, max: 4608 },
    default: Fallback::Value("1"),
    help: "The page of the ranking that is open.",
};

pub static EFFECT_ON: Setting = Setting {
    name: "effect-on",
    label: "Effect on",
    kind: Kind::Word(Response::WORDS),
    default: Fallback::Value("percentile"),
    help: "The place in the ranking, which every structure has, or log₁₀ ERT, which leaves out those that never succeed.",
};

pub static SECTION: Section = Section {
    title: "Evolving the structure",
    settings: &[&PINNED, &GA_OFFSPRING, &GA_EVALUATIONS, &GA_SEED, &GA_REPEATS],
};

pub static VIEW_SECTION: Section = Section {
    title: "The Evolve view",
    settings: &[
        &SWEEP,
        &PANE,
        &STRUCTURE_A,
        &STRUCTURE_B,
        &RANKING_ORDER,
        &RANKING_REVERSED,
        &RANKING_FILTER,
        &RANKING_COMMON,
        &RANKING_PAGE,
        &EFFECT_ON,
    ],
};
