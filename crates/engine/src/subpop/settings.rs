//! The settings of the subpopulation CMA-ES.

use super::{Accounting, Adapt, Favour, Separation, Svm};
use crate::settings::{Fallback, Kind, Section, Setting};

pub const MAX_SUBPOPULATIONS: usize = 64;

pub static SIZES: Setting = Setting {
    name: "sizes",
    label: "Sizes λ",
    kind: Kind::Text(
        "up to 64 whole numbers, each at least 2 and at most 10000 in all, as in 50,10,10 or 5x20",
    ),
    default: Fallback::Value("5x20"),
    help: "How many points each subpopulation samples in a round.",
};

pub static SIGMA_SCALES: Setting = Setting {
    name: "sigma-scales",
    label: "Step size factors",
    kind: Kind::Text("a factor from 0.001 to 5 for each subpopulation, as in 1,5x0.25"),
    default: Fallback::Rule("1 for each"),
    help: "Multiplies the first step size of each subpopulation.",
};

pub static CENTROIDS: Setting = Setting {
    name: "centroids",
    label: "Starting centroids",
    kind: Kind::Text("a point for each subpopulation, as in 1,2;-3,0.5, or the word centre"),
    default: Fallback::Rule("start for all of them if it is given, else drawn by init"),
    help: "The first mean of each subpopulation.",
};

pub static SEPARATION: Setting = Setting {
    name: "separation",
    label: "Separation",
    kind: Kind::Word(Separation::WORDS),
    default: Fallback::Value("none"),
    help: "Moves a sample outside its region back towards its mean, or straight onto the boundary.",
};

pub static SVM: Setting = Setting {
    name: "svm",
    label: "Boundaries",
    kind: Kind::Word(Svm::WORDS),
    default: Fallback::Value("means"),
    help: "Trains the SVM on the means, as in the thesis, or on the individuals with this kernel.",
};

pub static SVM_C: Setting = Setting {
    name: "svm-c",
    label: "Penalty C",
    kind: Kind::Number { min: 1e-3, max: 1e4 },
    default: Fallback::Value("1"),
    help: "What an individual on the wrong side of its margin costs the SVM.",
};

pub static SVM_GAMMA: Setting = Setting {
    name: "svm-gamma",
    label: "Curvature γ",
    kind: Kind::Number { min: 1e-3, max: 1e3 },
    default: Fallback::Value("1"),
    help: "How tightly an RBF boundary can bend around the individuals.",
};

pub static SLACK: Setting = Setting {
    name: "slack",
    label: "Slack",
    kind: Kind::Number { min: 0.0, max: 1.0 },
    default: Fallback::Value("0"),
    help: "How far samples may pass a boundary; 0.5 reaches the rival's mean.",
};

pub static RETRAIN: Setting = Setting {
    name: "retrain",
    label: "Retrain every",
    kind: Kind::Whole { min: 0, max: 1_000_000_000_000 },
    default: Fallback::Value("1"),
    help: "Rounds between new boundaries, which also follow a reset; 0 waits for a reset.",
};

pub static ADAPT: Setting = Setting {
    name: "adapt",
    label: "Size adaptation",
    kind: Kind::Word(Adapt::WORDS),
    default: Fallback::Value("none"),
    help: "Grows the subpopulation that gained most: at the cost of the worst (ra), or for free (ipop).",
};

pub static PERIOD: Setting = Setting {
    name: "period",
    label: "Period",
    kind: Kind::Whole { min: 1, max: 1_000_000_000_000 },
    default: Fallback::Rule("a tenth of the rounds that the budget allows"),
    help: "Rounds between changes of size.",
};

pub static RATE: Setting = Setting {
    name: "rate",
    label: "Rate",
    kind: Kind::Number { min: 0.0, max: 1.0 },
    default: Fallback::Value("0.2"),
    help: "The share of the worst subpopulation's size that moves, rounded down to pairs, but at least one.",
};

pub static FAVOUR: Setting = Setting {
    name: "favour",
    label: "Who grows",
    kind: Kind::Word(Favour::WORDS),
    default: Fallback::Value("improving"),
    help: "The one that gained most, as in the thesis, or least, as in its code.",
};

pub static RESET: Setting = Setting {
    name: "reset",
    label: "Reset when collapsed",
    kind: Kind::Switch,
    default: Fallback::Value("1"),
    help: "A collapsed subpopulation starts again at a random point; otherwise it freezes.",
};

pub static ACCOUNTING: Setting = Setting {
    name: "accounting",
    label: "Budget accounting",
    kind: Kind::Word(Accounting::WORDS),
    default: Fallback::Value("shared"),
    help: "One budget for all, or the whole budget for each subpopulation, as in the thesis's code.",
};

pub static SECTION: Section = Section {
    title: "Subpopulations",
    settings: &[
        &SIZES,
        &SIGMA_SCALES,
        &CENTROIDS,
        &SEPARATION,
        &SVM,
        &SVM_C,
        &SVM_GAMMA,
        &SLACK,
        &RETRAIN,
        &ADAPT,
        &PERIOD,
        &RATE,
        &FAVOUR,
        &RESET,
        &ACCOUNTING,
    ],
};
