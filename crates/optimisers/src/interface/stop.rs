//! The reasons to stop.

use std::fmt;

/// Why a run ended, or a strategy restarted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "lowercase"))]
#[non_exhaustive]
pub enum Stop {
    /// The error reached the target.
    Target,
    /// The budget is spent.
    Budget,
    /// The last generation has run.
    Generations,
    /// The steps or their gains have become too small to matter.
    Converged,
    /// The samples tie, so selection has nothing to go on.
    Flat,
    /// Many generations have brought no progress.
    Stagnated,
    /// The step size grows without end.
    Diverged,
    /// The covariance matrix is too thin to compute with, or a gradient is not finite.
    Degenerate,
    /// No evaluation gave a finite value.
    Undefined,
    /// An optimiser with a loop of its own came to the end of it.
    Returned,
    /// Such an optimiser failed, or was stopped from outside.
    Interrupted,
}

impl Stop {
    /// Every variant.
    pub const ALL: &'static [Self] = &[
        Self::Target,
        Self::Budget,
        Self::Generations,
        Self::Converged,
        Self::Flat,
        Self::Stagnated,
        Self::Diverged,
        Self::Degenerate,
        Self::Undefined,
        Self::Returned,
        Self::Interrupted,
    ];

    /// Every variant's word.
    pub const WORDS: &'static [&'static str] = &[
        "target",
        "budget",
        "generations",
        "converged",
        "flat",
        "stagnated",
        "diverged",
        "degenerate",
        "undefined",
        "returned",
        "interrupted",
    ];

    /// The variant's name in lower case, which is also how it prints.
    pub fn word(self) -> &'static str {
        Self::WORDS[self as usize]
    }

    /// The variant with this word, in any letter case.
    pub fn from_word(text: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|it| it.word().eq_ignore_ascii_case(text.trim()))
    }

    /// The reason in plain words, as a clause without a full stop.
    pub fn explanation(self) -> &'static str {
        match self {
            Self::Target => "the error reached the target",
            Self::Budget => "the budget is spent",
            Self::Generations => "the last generation has run",
            Self::Converged => "it converged, and its steps no longer gain anything",
            Self::Flat => "the function is flat here, so the samples tie",
            Self::Stagnated => "many generations brought no progress",
            Self::Diverged => "it diverged; the function may have no lower bound",
            Self::Degenerate => "the distribution became too thin to compute with",
            Self::Undefined => "the function gave no finite value at any point tried",
            Self::Returned => "the code returned",
            Self::Interrupted => "it was broken off",
        }
    }
}

impl fmt::Display for Stop {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.word())
    }
}
