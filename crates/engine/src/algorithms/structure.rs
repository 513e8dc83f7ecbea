//! Which modules are on: the eleven digits of van Rijn et al. (2016), Table I, and five newer ones.

use std::fmt;

use evoscope_optimisers::cma::{
    BoxRule, Matrix, Modules, Mutation, PairwiseMu, QuasiRandom, Restarts, StepRule,
};
use serde::{Deserialize, Serialize};

use crate::link::{Setting, Value, Word};

/// What a structure's text must be, worded to follow "must be".
pub const DIGITS: &str = "11 digits: nine of 0 or 1, then two of 0, 1 or 2; a hyphen and five more \
    may follow, which count the values of matrix, step-rule, mutation, box and repel from 0";

/// How many modules the paper has.
pub const MODULE_COUNT: usize = Module::Restarts as usize + 1;

// A value's place in its list is its digit in a structure's name.
crate::words! {
    for Matrix {
        Full = "full", Diagonal = "diagonal", None = "none", Ma = "ma", Cmsa = "cmsa", Xnes = "xnes",
    }
}
crate::words! {
    for StepRule {
        Csa = "csa", Msr = "msr", Psr = "psr", Success = "success", SelfAdaptive = "self",
        Xnes = "xnes", Fixed = "fixed",
    }
}
crate::words! {
    for Mutation {
        Gaussian = "gaussian", Uniform = "uniform", Laplace = "laplace", Logistic = "logistic",
        Cauchy = "cauchy", Weibull = "weibull",
    }
}
crate::words! {
    for BoxRule {
        Free = "free", Clip = "clip", Mirror = "mirror", Wrap = "wrap", Resample = "resample",
        Cotn = "cotn",
    }
}

/// A module, in digit order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Module {
    Active,
    Elitism,
    Mirrored,
    Orthogonal,
    Sequential,
    Threshold,
    Tpa,
    Pairwise,
    Weights,
    QuasiGaussian,
    Restarts,
    Matrix,
    StepRule,
    Mutation,
    Box,
    Repel,
}

/// The paper's modules, in digit order.
pub const MODULES: [Module; MODULE_COUNT] = [
    Module::Active,
    Module::Elitism,
    Module::Mirrored,
    Module::Orthogonal,
    Module::Sequential,
    Module::Threshold,
    Module::Tpa,
    Module::Pairwise,
    Module::Weights,
    Module::QuasiGaussian,
    Module::Restarts,
];

/// The modules that have come since, in digit order.
pub const NEWER_MODULES: [Module; 5] =
    [Module::Matrix, Module::StepRule, Module::Mutation, Module::Box, Module::Repel];

/// Both of these.
pub const ALL_MODULES: [Module; MODULE_COUNT + NEWER_MODULES.len()] = {
    let mut all = [Module::Active; MODULE_COUNT + NEWER_MODULES.len()];
    let (paper, newer) = all.split_at_mut(MODULE_COUNT);
    paper.copy_from_slice(&MODULES);
    newer.copy_from_slice(&NEWER_MODULES);
    all
};

impl Module {
    pub fn name(self) -> &'static str {
        match self {
            Self::Active => "Active update",
            Self::Elitism => "Elitism",
            Self::Mirrored => "Mirrored",
            Self::Orthogonal => "Orthogonal",
            Self::Sequential => "Sequential",
            Self::Threshold => "Threshold",
            Self::Tpa => "Two-point (TPA)",
            Self::Pairwise => "Pairwise",
            Self::Weights => "Equal weights",
            Self::QuasiGaussian => "Quasi-random",
            Self::Restarts => "Restarts",
            Self::Matrix => "Matrix",
            Self::StepRule => "Step-size rule",
            Self::Mutation => "Mutation",
            Self::Box => "Box",
            Self::Repel => "Repel",
        }
    }

    /// Its name in links and files.
    pub fn word(self) -> &'static str {
        match self {
            Self::Active => "active",
            Self::Elitism => "elitism",
            Self::Mirrored => "mirrored",
            Self::Orthogonal => "orthogonal",
            Self::Sequential => "sequential",
            Self::Threshold => "threshold",
            Self::Tpa => "tpa",
            Self::Pairwise => "pairwise",
            Self::Weights => "weights",
            Self::QuasiGaussian => "quasi-random",
            Self::Restarts => "restarts",
            Self::Matrix => "matrix",
            Self::StepRule => "step-rule",
            Self::Mutation => "mutation",
            Self::Box => "box",
            Self::Repel => "repel",
        }
    }

    pub fn help(self) -> &'static str {
        match self {
            Self::Active => "Bad samples push the ellipse away.",
            Self::Elitism => "Good parents survive a generation.",
            Self::Mirrored => "Samples come in opposite pairs.",
            Self::Orthogonal => "Samples are drawn at right angles.",
            Self::Sequential => "Evaluation stops early at a new best.",
            Self::Threshold => "Steps must pass a least length.",
            Self::Tpa => "Two probes decide if the step size grows.",
            Self::Pairwise => "Only the better of each pair goes on.",
            Self::Weights => "All parents count the same.",
            Self::QuasiGaussian => "Samples follow an evenly spread sequence.",
            Self::Restarts => "A stuck run starts again, with a new size.",
            Self::Matrix => "How the ellipse is learnt.",
            Self::StepRule => "How the step size is adapted.",
            Self::Mutation => "The law that steps are drawn from.",
            Self::Box => "What becomes of a point outside the box.",
            Self::Repel => "Restarts avoid where earlier ones ended.",
        }
    }

    /// The names of the digit's values, from 0.
    pub const fn options(self) -> &'static [&'static str] {
        match self {
            Self::QuasiGaussian => &["off", "Sobol", "Halton"],
            Self::Restarts => &["off", "IPOP", "BIPOP"],
            Self::Matrix => Matrix::WORDS,
            Self::StepRule => StepRule::WORDS,
            Self::Mutation => Mutation::WORDS,
            Self::Box => BoxRule::WORDS,
            _ => &["off", "on"],
        }
    }

    /// How many values the digit has.
    pub const fn choices(self) -> u8 {
        self.options().len() as u8
    }
}

/// A digit for each module. The default is the plain CMA-ES.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
pub struct Structure([u8; ALL_MODULES.len()]);

/// The ten common variants of the paper's Table V.
pub const COMMON_VARIANTS: [(&str, Structure); 10] = [
    ("CMA-ES", Structure::of_eleven([0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0])),
    ("Active CMA-ES", Structure::of_eleven([1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0])),
    ("Elitist CMA-ES", Structure::of_eleven([0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0])),
    ("Mirrored-pairwise CMA-ES", Structure::of_eleven([0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0])),
    ("IPOP-CMA-ES", Structure::of_eleven([0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1])),
    ("Active IPOP-CMA-ES", Structure::of_eleven([1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1])),
    ("Elitist active IPOP-CMA-ES", Structure::of_eleven([1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 1])),
    ("BIPOP-CMA-ES", Structure::of_eleven([0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 2])),
    ("Active BIPOP-CMA-ES", Structure::of_eleven([1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 2])),
    ("Elitist active BIPOP-CMA-ES", Structure::of_eleven([1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 2])),
];

impl Structure {
    /// How many structures the paper has.
    pub const COUNT: usize = {
        let (mut count, mut index) = (1, 0);
        while index < MODULE_COUNT {
            count *= MODULES[index].choices() as usize;
            index += 1;
        }
        count
    };

    /// Every structure of the paper, in the order of its digits.
    pub fn all() -> impl Iterator<Item = Self> {
        (0..Self::COUNT).map(Self::from_index)
    }

    /// The structure at this place in [`Structure::all`].
    pub fn from_index(mut index: usize) -> Self {
        let mut digits = [0; MODULE_COUNT];
        for (digit, module) in digits.iter_mut().zip(MODULES).rev() {
            *digit = (index % usize::from(module.choices())) as u8;
            index /= usize::from(module.choices());
        }
        Self::of_eleven(digits)
    }

    const fn of_eleven(digits: [u8; MODULE_COUNT]) -> Self {
        let mut all = [0; ALL_MODULES.len()];
        all.split_at_mut(MODULE_COUNT).0.copy_from_slice(&digits);
        Self(all)
    }

    /// The place of its first eleven digits in [`Structure::all`].
    pub fn index(self) -> usize {
        let push = |index: usize, module: &Module| {
            index * usize::from(module.choices()) + usize::from(self.digit(*module))
        };
        MODULES.iter().fold(0, push)
    }

    /// Reads a name: eleven digits, and perhaps a hyphen and five more. It may have a
    /// [conflict](Structure::conflict).
    pub fn from_digits(text: &str) -> Option<Self> {
        let (paper, newer) = text.trim().split_once('-').unwrap_or((text.trim(), "00000"));
        if (paper.len(), newer.len()) != (MODULE_COUNT, NEWER_MODULES.len()) {
            return None;
        }
        let mut structure = Self::default();
        for (module, character) in ALL_MODULES.into_iter().zip(paper.bytes().chain(newer.bytes())) {
            let digit = character.wrapping_sub(b'0');
            structure.0[module as usize] = (digit < module.choices()).then_some(digit)?;
        }
        Some(structure)
    }

    /// Why these modules have no meaning together, worded to follow the newer one's setting.
    pub fn conflict(self) -> Option<&'static str> {
        if self.has(Module::Tpa) && self.has(Module::StepRule) {
            return Some("TPA, the 7th digit of modules, goes with no step-rule but csa");
        }
        (self.has(Module::Repel) && !self.has(Module::Restarts))
            .then_some("repel needs restarts: the 11th digit of modules must be 1 or 2")
    }

    /// With the newer modules at their defaults.
    #[must_use]
    pub fn of_the_paper(mut self) -> Self {
        self.0[MODULE_COUNT..].fill(0);
        self
    }

    pub fn matrix(self) -> Matrix {
        self.choice(Module::Matrix)
    }

    pub fn step_rule(self) -> StepRule {
        self.choice(Module::StepRule)
    }

    pub fn mutation(self) -> Mutation {
        self.choice(Module::Mutation)
    }

    pub fn box_rule(self) -> BoxRule {
        self.choice(Module::Box)
    }

    fn choice<T: Word>(self, module: Module) -> T {
        T::ALL[usize::from(self.digit(module))]
    }

    pub fn digit(self, module: Module) -> u8 {
        self.0[module as usize]
    }

    pub fn has(self, module: Module) -> bool {
        self.digit(module) != 0
    }

    /// This structure with one digit changed; the digit wraps round its choices.
    #[must_use]
    pub fn with(mut self, module: Module, digit: u8) -> Self {
        self.0[module as usize] = digit % module.choices();
        self
    }

    /// The optimiser's options. The threshold, if it is on, shrinks over this many `evaluations`.
    pub fn modules(self, pairwise_mu: PairwiseMu, evaluations: u64) -> Modules {
        let choice = |module| usize::from(self.digit(module));
        Modules {
            active: self.has(Module::Active),
            elitism: self.has(Module::Elitism),
            mirrored: self.has(Module::Mirrored),
            orthogonal: self.has(Module::Orthogonal),
            sequential: self.has(Module::Sequential),
            threshold: self.has(Module::Threshold).then_some(evaluations),
            tpa: self.has(Module::Tpa),
            pairwise: self.has(Module::Pairwise).then_some(pairwise_mu),
            equal_weights: self.has(Module::Weights),
            quasi_random: [None, Some(QuasiRandom::Sobol), Some(QuasiRandom::Halton)]
                [choice(Module::QuasiGaussian)],
            restarts: [None, Some(Restarts::Ipop), Some(Restarts::Bipop)][choice(Module::Restarts)],
            matrix: self.matrix(),
            step_rule: self.step_rule(),
            mutation: self.mutation(),
            box_rule: Some(self.box_rule()),
            repel: self.has(Module::Repel),
        }
    }

    /// Its name in Table V, if it has one.
    pub fn common_name(self) -> Option<&'static str> {
        COMMON_VARIANTS.iter().find(|(_, structure)| *structure == self).map(|(name, _)| *name)
    }
}

impl fmt::Display for Structure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let count = if *self == self.of_the_paper() { MODULE_COUNT } else { ALL_MODULES.len() };
        self.0[..count].iter().enumerate().try_for_each(|(place, digit)| {
            write!(f, "{}{digit}", if place == MODULE_COUNT { "-" } else { "" })
        })
    }
}

impl Value for Structure {
    fn parse(text: &str, _: &Setting) -> Option<Self> {
        Self::from_digits(text)
    }
}
