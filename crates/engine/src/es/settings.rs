//! The settings of the modular CMA-ES.

use super::{PairwiseMu, Profile};
use crate::settings::{Fallback, Kind, Section, Setting};

/// The largest population, also after restarts.
pub const MAX_LAMBDA: usize = 10_000;

pub static MODULES: Setting = Setting {
    name: "modules",
    label: "Structure",
    kind: Kind::Text("11 digits: nine of 0 or 1, then two of 0, 1 or 2"),
    default: Fallback::Rule("00000000000; subpop has mirrored sampling on"),
    help: "A digit for each module: active, elitism, mirrored, orthogonal, sequential, threshold, TPA, pairwise, equal weights, Sobol or Halton, IPOP or BIPOP.",
};

pub static PROFILE: Setting = Setting {
    name: "profile",
    label: "Profile",
    kind: Kind::Word(Profile::WORDS),
    default: Fallback::Value("standard"),
    help: "The textbook algorithm, or the quirks of the code behind the 2016 paper's numbers.",
};

pub static LAMBDA: Setting = Setting {
    name: "lambda",
    label: "Offspring λ",
    kind: Kind::Whole { min: 2, max: MAX_LAMBDA as u64 },
    default: Fallback::Rule("4 + ⌊3 ln dim⌋"),
    help: "How many points a generation samples.",
};

pub static MU: Setting = Setting {
    name: "mu",
    label: "Parents μ",
    kind: Kind::Whole { min: 1, max: MAX_LAMBDA as u64 },
    default: Fallback::Rule("half the offspring; a quarter with pairwise selection"),
    help: "How many of the best points make the next mean.",
};

pub static SIGMA: Setting = Setting {
    name: "sigma",
    label: "First step size σ",
    kind: Kind::Number { min: 1e-300, max: 1e300 },
    default: Fallback::Rule("a fifth of the box's width; a tenth under profile 2016"),
    help: "How widely the first generation is spread.",
};

pub static START: Setting = Setting {
    name: "start",
    label: "Starting point",
    kind: Kind::Text("one number for each coordinate, as in 1,-2.5"),
    default: Fallback::Rule("drawn from the seed"),
    help: "The first mean.",
};

pub static PAIRWISE_MU: Setting = Setting {
    name: "pairwise-mu",
    label: "Parents with pairwise",
    kind: Kind::Word(PairwiseMu::WORDS),
    default: Fallback::Value("quarter"),
    help: "A quarter of the offspring, as in the authors' code, or half, as in their text.",
};

pub static SECTION: Section = Section {
    title: "Modular CMA-ES",
    settings: &[&MODULES, &PROFILE, &LAMBDA, &MU, &SIGMA, &START, &PAIRWISE_MU],
};
