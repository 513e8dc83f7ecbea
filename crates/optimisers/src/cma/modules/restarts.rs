//! Restarts with another population size: IPOP (Auger and Hansen, 2005) and BIPOP (Hansen, 2009).

use crate::math::pow;
use crate::sampling::Random;

/// How λ changes at a restart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
pub enum Restarts {
    /// It doubles, up to 512 times the first λ or 10,000.
    Ipop,
    /// As IPOP, with as many evaluations again for small populations that take small steps.
    Bipop,
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
enum Regime {
    First,
    Large,
    Small,
}

#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(in crate::cma) struct Schedule {
    kind: Restarts,
    first_lambda: usize,
    large_lambda: usize,
    regime: Regime,
    /// Evaluations of all finished large restarts, of all small ones, and of the last large one.
    spent_large: u64,
    spent_small: u64,
    last_large: u64,
}

impl Schedule {
    pub fn new(kind: Restarts, lambda: usize) -> Self {
        Self {
            kind,
            first_lambda: lambda,
            large_lambda: lambda,
            regime: Regime::First,
            spent_large: 0,
            spent_small: 0,
            last_large: 0,
        }
    }

    /// Hansen's MaxIter: whether it is time for the next restart, this many generations and
    /// evaluations after the last. A small population gets half of what the last large one spent.
    pub fn is_overdue(&self, generations: u64, evaluations: u64, lambda: usize, n: usize) -> bool {
        let most = || 100.0 + 50.0 * ((n + 3) * (n + 3)) as f64 / (lambda as f64).sqrt();
        match self.regime {
            Regime::Small => 2 * evaluations >= self.last_large,
            Regime::First | Regime::Large => generations as f64 >= most(),
        }
    }

    /// The λ to restart with, and the factor for the first σ. `evaluations` are those since the
    /// last restart, and λ grows up to `most`.
    pub fn next(&mut self, evaluations: u64, most: usize, random: &mut Random) -> (usize, f64) {
        match self.regime {
            Regime::First => {}
            Regime::Small => self.spent_small += evaluations,
            Regime::Large => {
                self.spent_large += evaluations;
                self.last_large = evaluations;
            }
        }
        if self.kind == Restarts::Bipop && self.spent_small < self.spent_large {
            self.regime = Regime::Small;
            let (u, v, first) = (random.uniform(), random.uniform(), self.first_lambda as f64);
            let lambda = first * pow(self.large_lambda as f64 / (2.0 * first), u * u);
            (lambda as usize, pow(10.0, -2.0 * v))
        } else {
            self.regime = Regime::Large;
            self.large_lambda = (2 * self.large_lambda).min(512 * self.first_lambda).min(most);
            (self.large_lambda, 1.0)
        }
    }
}
