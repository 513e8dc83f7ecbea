//! What the Results view shows of an experiment. None of these changes a run.

use crate::link::{Fallback, Kind, Section, Setting, Word};

crate::words! {
    pub enum Figure {
        Overview = "overview",
        Ecdf = "ecdf",
        Eaf = "eaf",
        FixedTarget = "fixed-target",
        FixedBudget = "fixed-budget",
        Scaling = "scaling",
        Summary = "summary",
        Tests = "tests",
        Runs = "runs",
    }
}

crate::words! {
    pub enum Average {
        Mean = "mean",
        Median = "median",
    }
}

crate::words! {
    pub enum Test {
        /// cocopp's: a rank-sum test up to the shortest failure, which the ERT must bear out.
        Coco = "coco",
        /// Successes rank first, by their evaluations, and then the others by their final error.
        RankSum = "rank-sum",
        /// Wilcoxon's test on final errors, between runs of the same instance and seed.
        SignedRank = "signed-rank",
    }
}

crate::words! {
    /// Of a page in two columns.
    pub enum Width {
        Column = "column",
        Page = "page",
    }
}

pub static FIGURE: Setting = Setting {
    name: "figure",
    label: "Figure",
    kind: Kind::Word(Figure::WORDS),
    default: Fallback::Rule(
        "overview; ecdf until the runs are finished, or where this control is hidden",
    ),
    help: "The plot or table that is open.",
};

pub static FIGURE_FUNCTION: Setting = Setting {
    name: "figure-function",
    label: "Function",
    kind: Kind::Text("a function of the data, or one of BBOB's groups, group-1 to group-5"),
    default: Fallback::Rule("all, or the first where a plot needs one"),
    help: "The function, or the group of functions, that the figure covers.",
};

pub static FIGURE_DIM: Setting = Setting {
    name: "figure-dim",
    label: "Dimension",
    kind: Kind::Whole { min: 1, max: 1_000_000_000 },
    default: Fallback::Rule("all, or the first where a plot needs one"),
    help: "The number of variables that the figure covers.",
};

pub static FIGURE_TARGET: Setting = Setting {
    name: "figure-target",
    label: "Success at error",
    kind: Kind::Number { min: 0.0, max: 1e100 },
    default: Fallback::Rule("the runs' target"),
    help: "The error that counts as a success in the figure.",
};

pub static FIGURE_AVERAGE: Setting = Setting {
    name: "figure-average",
    label: "Average",
    kind: Kind::Word(Average::WORDS),
    default: Fallback::Value("median"),
    help: "The median with the middle half of the runs, or the mean with the best and worst run.",
};

pub static FIGURE_TEST: Setting = Setting {
    name: "figure-test",
    label: "Test",
    kind: Kind::Word(Test::WORDS),
    default: Fallback::Value("coco"),
    help: "COCO's compares speed on equal budgets; rank-sum ranks whole runs; signed-rank pairs final errors.",
};

pub static FIGURE_BASELINE: Setting = Setting {
    name: "figure-baseline",
    label: "Baseline",
    kind: Kind::Text("a contender's name"),
    default: Fallback::Rule("the first contender"),
    help: "The contender that the others are tested against.",
};

pub static FIGURE_RESTARTS: Setting = Setting {
    name: "figure-restarts",
    label: "Simulated restarts",
    kind: Kind::Switch,
    default: Fallback::Value("0"),
    help: "In the ECDF, follows each failed run by others until one succeeds, as COCO does.",
};

pub static FIGURE_CONTENDER: Setting = Setting {
    name: "figure-contender",
    label: "Runs of",
    kind: Kind::Text("a contender's name"),
    default: Fallback::Rule("the first contender"),
    help: "The contender whose attainment function is drawn.",
};

pub static FIGURE_AGAINST: Setting = Setting {
    name: "figure-against",
    label: "Against",
    kind: Kind::Text("a contender's name"),
    default: Fallback::None,
    help: "A second contender, whose attainment function is subtracted.",
};

pub static FIGURE_WITHOUT: Setting = Setting {
    name: "figure-without",
    label: "Switched off",
    kind: Kind::Text("names of contenders or best 2009, with a vertical bar between two"),
    default: Fallback::None,
    help: "What the overview and the curves leave out; the legend sets it.",
};

pub static FIGURE_WIDTH: Setting = Setting {
    name: "figure-width",
    label: "Width in print",
    kind: Kind::Word(Width::WORDS),
    default: Fallback::Value("column"),
    help: "A downloaded picture fills a column of 84 mm, or a page of 174 mm.",
};

pub static FIGURE_PAGE: Setting = Setting {
    name: "figure-page",
    label: "Page",
    kind: Kind::Whole { min: 1, max: 1_000_000 },
    default: Fallback::Value("1"),
    help: "The page of a long table.",
};

pub static SECTION: Section = Section {
    title: "Results view",
    settings: &[
        &FIGURE,
        &FIGURE_FUNCTION,
        &FIGURE_DIM,
        &FIGURE_TARGET,
        &FIGURE_AVERAGE,
        &FIGURE_TEST,
        &FIGURE_BASELINE,
        &FIGURE_RESTARTS,
        &FIGURE_CONTENDER,
        &FIGURE_AGAINST,
        &FIGURE_WITHOUT,
        &FIGURE_WIDTH,
        &FIGURE_PAGE,
    ],
};
