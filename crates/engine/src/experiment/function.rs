//! How results name a function.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::problems::ProblemSpec;
use crate::text::parse_whole;

/// It is stored as its text: `10`, or `rastrigin`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(from = "String", into = "String")]
pub enum Function {
    Bbob(u8),
    /// A classic function, or one that an imported file names.
    Named(String),
}

impl Function {
    /// `10` and `f10` are BBOB's; any other text is a name.
    pub fn parse(text: &str) -> Self {
        match parse_whole(text.trim().trim_start_matches(['f', 'F'])) {
            Some(number @ 1..=24) => Self::Bbob(number as u8),
            _ => Self::Named(text.trim().to_owned()),
        }
    }

    /// A shifted, turned or stretched function is another function, and its runs must not pool with
    /// the usual one's.
    pub(super) fn of(problem: &ProblemSpec) -> Self {
        if let Some(number) = problem.bbob_number() {
            return Self::Bbob(number);
        }
        let shifted = if problem.is_shifted() { "-shifted" } else { "" };
        let warped = problem.function().map(|function| problem.warp().suffix(function));
        Self::Named(problem.function_id() + shifted + &warped.unwrap_or_default())
    }

    /// For a table: "f10", or the name.
    pub fn label(&self) -> String {
        format!("{}{self}", if matches!(self, Self::Bbob(_)) { "f" } else { "" })
    }

    /// For a heading: "f10 Ellipsoid, rotated", or the name.
    pub fn title(&self) -> String {
        match self {
            Self::Bbob(number @ 1..=24) => ProblemSpec::bbob(*number, 2, 1).title(),
            _ => self.to_string(),
        }
    }
}

impl fmt::Display for Function {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bbob(number) => write!(f, "{number}"),
            Self::Named(name) => f.write_str(name),
        }
    }
}

impl From<String> for Function {
    fn from(text: String) -> Self {
        Self::parse(&text)
    }
}

impl From<Function> for String {
    fn from(function: Function) -> Self {
        function.to_string()
    }
}
