//! Which modules are on: the eleven digits of van Rijn et al. (2016), Table I.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::settings::{Setting, Value};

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
}

pub const MODULES: [Module; 11] = [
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
        }
    }

    /// The names of the digit's values, from 0.
    pub fn options(self) -> &'static [&'static str] {
        match self {
            Self::QuasiGaussian => &["off", "Sobol", "Halton"],
            Self::Restarts => &["off", "IPOP", "BIPOP"],
            _ => &["off", "on"],
        }
    }

    /// How many values the digit has.
    pub fn choices(self) -> u8 {
        self.options().len() as u8
    }
}

/// One of the 4608 structures. The default is the plain CMA-ES.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
pub struct Structure([u8; 11]);

/// The ten common variants of the paper's Table V.
pub const COMMON_VARIANTS: [(&str, Structure); 10] = [
    ("CMA-ES", Structure([0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0])),
    ("Active CMA-ES", Structure([1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0])),
    ("Elitist CMA-ES", Structure([0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0])),
    ("Mirrored-pairwise CMA-ES", Structure([0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0])),
    ("IPOP-CMA-ES", Structure([0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1])),
    ("Active IPOP-CMA-ES", Structure([1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1])),
    ("Elitist active IPOP-CMA-ES", Structure([1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 1])),
    ("BIPOP-CMA-ES", Structure([0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 2])),
    ("Active BIPOP-CMA-ES", Structure([1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 2])),
    ("Elitist active BIPOP-CMA-ES", Structure([1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 2])),
];

impl Structure {
    pub const COUNT: usize = 4608;

    /// Every structure, in the order of its digits.
    pub fn all() -> impl Iterator<Item = Self> {
        (0..Self::COUNT).map(Self::from_index)
    }

    /// The structure at this place in [`Structure::all`].
    pub fn from_index(mut index: usize) -> Self {
        let mut digits = [0; 11];
        for (digit, module) in digits.iter_mut().zip(MODULES).rev() {
            *digit = (index % usize::from(module.choices())) as u8;
            index /= usize::from(module.choices());
        }
        Self(digits)
    }

    pub fn index(self) -> usize {
        let push = |index: usize, module: &Module| {
            index * usize::from(module.choices()) + usize::from(self.digit(*module))
        };
        MODULES.iter().fold(0, push)
    }

    /// Reads exactly eleven digits.
    pub fn from_digits(text: &str) -> Option<Self> {
        let characters: [u8; 11] = text.trim().as_bytes().try_into().ok()?;
        let digits = characters.map(|character| character.wrapping_sub(b'0'));
        let valid = digits.iter().zip(MODULES).all(|(&digit, module)| digit < module.choices());
        valid.then_some(Self(digits))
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

    /// Its name in Table V, if it has one.
    pub fn common_name(self) -> Option<&'static str> {
        COMMON_VARIANTS.iter().find(|(_, structure)| *structure == self).map(|(name, _)| *name)
    }
}

impl fmt::Display for Structure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|digit| write!(f, "{digit}"))
    }
}

impl Value for Structure {
    fn parse(text: &str, _: &Setting) -> Option<Self> {
        Self::from_digits(text)
    }
}
