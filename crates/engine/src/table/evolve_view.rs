//! What the Evolve view shows. None of it changes a result.

use super::structures::PATTERN;
use crate::algorithms::structure::{DIGITS, Structure};
use crate::link::{Fallback, Kind, Section, Setting, Word};

crate::words! {
    /// What the Evolve view shows.
    pub enum Pane {
        Ga = "ga",
        Map = "map",
        Ranking = "ranking",
        Modules = "modules",
        Compare = "compare",
        Repeats = "repeats",
        Tables = "tables",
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

crate::words! {
    /// The number that stands for a structure's quality. Lower is better in both.
    pub enum Response {
        /// Its place in the ranking, from 0 to 100, which every structure has.
        Percentile = "percentile",
        /// log₁₀ ERT, which leaves out the structures without a success.
        LogErt = "log-ert",
    }
}

pub static SWEEP: Setting = Setting {
    name: "sweep",
    label: "Sweep",
    kind: Kind::Switch,
    default: Fallback::Value("0"),
    help: "Makes the Evolve view try every structure on each of its problems, or go on with a sweep that it has kept.",
};

pub static ESTIMATE: Setting = Setting {
    name: "estimate",
    label: "Without a sweep",
    kind: Kind::Switch,
    default: Fallback::Value("0"),
    help: "Makes the Modules, Repeats or Tables pane run only what it needs: a paired sample, or the repeated searches.",
};

pub static PANE: Setting = Setting {
    name: "evolve-pane",
    label: "Pane of the Evolve view",
    kind: Kind::Word(Pane::WORDS),
    default: Fallback::Rule("ga; map with sweep=1; tables with functions or dims"),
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
    kind: Kind::Whole { min: 1, max: Structure::COUNT as u64 },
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
    title: "The Evolve view",
    settings: &[
        &SWEEP,
        &ESTIMATE,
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
