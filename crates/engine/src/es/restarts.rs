//! The population size and step size of each restart: IPOP and BIPOP.

use super::settings::MAX_LAMBDA;
use super::{Module, Structure};
use crate::math::pow;
use crate::sampling::Random;

#[derive(Clone, Copy, PartialEq)]
enum Regime {
    First,
    Large,
    Small,
}

#[derive(Clone)]
pub(super) struct Schedule {
    bipop: bool,
    first_lambda: usize,
    large_lambda: usize,
    regime: Regime,
    /// Evaluations of all finished large restarts, of all small ones, and of the last large one.
    spent_large: u64,
    spent_small: u64,
    last_large: u64,
}

impl Schedule {
    pub fn new(structure: Structure, lambda: usize) -> Self {
        Self {
            bipop: structure.digit(Module::Restarts) == 2,
            first_lambda: lambda,
            large_lambda: lambda,
            regime: Regime::First,
            spent_large: 0,
            spent_small: 0,
            last_large: 0,
        }
    }

    /// MaxIter: whether a start with this many generations and evaluations has had its turn.
    #[inline(always)]
    pub fn is_overdue(&self, age: u64, spent: u64, lambda: usize, n: usize) -> bool {
        match self.regime {
            Regime::Small => 2 * spent >= self.last_large,
            _ => age as f64 >= 100.0 + 50.0 * ((n + 3) * (n + 3)) as f64 / (lambda as f64).sqrt(),
        }
    }

    /// The next λ, and the share of the first σ to start with. The start that ends `spent` this.
    pub fn next(&mut self, spent: u64, random: &mut Random) -> (usize, f64) {
        match self.regime {
            Regime::First => {}
            Regime::Small => self.spent_small += spent,
            Regime::Large => {
                self.spent_large += spent;
                self.last_large = spent;
            }
        }
        if self.bipop && self.spent_small < self.spent_large {
            self.regime = Regime::Small;
            let (u, v, first) = (random.uniform(), random.uniform(), self.first_lambda as f64);
            let lambda = first * pow(self.large_lambda as f64 / (2.0 * first), u * u);
            (lambda as usize, pow(10.0, -2.0 * v))
        } else {
            self.regime = Regime::Large;
            self.large_lambda =
                (2 * self.large_lambda).min(512 * self.first_lambda).min(MAX_LAMBDA);
            (self.large_lambda, 1.0)
        }
    }
}
