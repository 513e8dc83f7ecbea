//! What a builder or `tell` refuses, and the checks that the builders share.

use std::fmt;
use std::ops::RangeInclusive;

use super::stop::Stop;

/// An option that a builder refuses. It prints as `sigma must be …`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct OptionError {
    /// The name of the builder's method or argument.
    pub name: &'static str,
    /// What is allowed, and what was given.
    pub reason: String,
}

impl fmt::Display for OptionError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.name, self.reason)
    }
}

impl std::error::Error for OptionError {}

/// Why values were refused. The optimiser is as it was before the call.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TellError {
    /// No points are waiting for their values.
    NotAsked,
    /// There is not one value for each point.
    WrongCount {
        /// How many points are waiting.
        points: usize,
        /// How many values were given.
        values: usize,
    },
    /// The run has ended, for this reason.
    Stopped(Stop),
}

impl fmt::Display for TellError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotAsked => f.write_str("no points are waiting for values: call ask before tell"),
            Self::WrongCount { points, values } => {
                write!(f, "each point needs one value, but ask gave {points} and tell got {values}")
            }
            Self::Stopped(reason) => write!(f, "the run has stopped: {}", reason.explanation()),
        }
    }
}

impl std::error::Error for TellError {}

pub(crate) type Checked<T = ()> = Result<T, OptionError>;

/// No coordinate that a builder takes lies further out, so that its square is finite.
pub(crate) const FURTHEST: f64 = 1e150;

/// No box is narrower, so that the squares of its smallest steps are not 0.
const NARROWEST: f64 = 1e-100;

pub(crate) fn refuse<T>(name: &'static str, reason: impl Into<String>) -> Checked<T> {
    Err(OptionError { name, reason: reason.into() })
}

/// NaN lies in no range.
pub(crate) fn within<T: PartialOrd + fmt::Debug>(
    name: &'static str,
    value: T,
    allowed: RangeInclusive<T>,
) -> Checked {
    if allowed.contains(&value) {
        return Ok(());
    }
    refuse(
        name,
        format!("must be from {:?} to {:?}, not {value:?}", allowed.start(), allowed.end()),
    )
}

/// Refuses a point of another dimension, or one that lies too far out.
pub(crate) fn check_point(name: &'static str, point: &[f64], dim: usize) -> Checked {
    if point.len() != dim {
        return refuse(name, format!("must have {dim} coordinates, not {}", point.len()));
    }
    point.iter().try_for_each(|&x| within(name, x, -FURTHEST..=FURTHEST))
}

/// The low and the high end of a box.
pub(crate) fn checked_bounds(bounds: &RangeInclusive<f64>) -> Checked<(f64, f64)> {
    let (low, high) = (*bounds.start(), *bounds.end());
    if -FURTHEST <= low && high <= FURTHEST && high - low >= NARROWEST {
        return Ok((low, high));
    }
    let allowed = format!("rise by at least {NARROWEST:?}, and lie within ±{FURTHEST:?}");
    refuse("bounds", format!("must {allowed}, not {bounds:?}"))
}
