//! The constants that follow from λ and the dimension n. Equation numbers are those of Hansen,
//! *The CMA Evolution Strategy: A Tutorial* (2016), Table 1.

use crate::math::linalg::{dot, scale};
use crate::math::ln;

/// The largest population, also after restarts.
pub const MAX_LAMBDA: usize = 10_000;

/// The largest population under a matrix that is linear in n, whose samples take the most room:
/// theirs is no more than that of the largest population in 200 dimensions.
pub fn most_linear_lambda(n: usize) -> usize {
    (MAX_LAMBDA * 200 / n.max(200)) & !1
}

/// (48)  λ = 4 + ⌊3 ln n⌋
pub fn default_lambda(n: usize) -> usize {
    4 + (3.0 * ln(n as f64)) as usize
}

/// How many points a generation has in each role.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Sizes {
    /// Evaluations in a full generation.
    pub lambda: usize,
    /// λ less TPA's two probes.
    pub offspring: usize,
    /// The offspring that can be selected: with pairwise selection, one of each pair.
    pub contenders: usize,
    /// The parents.
    pub mu: usize,
}

/// Positive weights that sum to 1.
#[derive(Clone, Debug, Default)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Weights {
    pub w: Vec<f64>,
    /// 1 / Σ w²: they average as well as this many equal weights would.
    pub mu_eff: f64,
}

impl Weights {
    /// (49)  w′ = ln(zero_at) − ln i, for the ranks i up to μ
    ///
    /// Here the weights reach zero at rank μ + ½. The tutorial and pycma have (λ + 1) / 2, which is
    /// the same for an even λ with μ = λ / 2, and half a rank later for an odd λ.
    pub fn logarithmic(mu: usize, zero_at: f64) -> Self {
        let top = ln(zero_at);
        let mut weights = Self::default();
        weights.set((1..=mu).map(|i| top - ln(i as f64)));
        weights
    }

    /// (53)  w = w′ / Σ w′
    pub fn set(&mut self, proportions: impl Iterator<Item = f64>) {
        self.w.clear();
        self.w.extend(proportions);
        let sum: f64 = self.w.iter().sum();
        scale(&mut self.w, 1.0 / sum);
        self.mu_eff = 1.0 / dot(&self.w, &self.w);
    }
}

/// The learning rates.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Rates {
    /// Of the step-size path.
    pub c_sigma: f64,
    /// The damping of the step size.
    pub d_sigma: f64,
    /// Of the covariance path.
    pub c_c: f64,
    /// Of the rank-one update.
    pub c_1: f64,
    /// Of the rank-μ update.
    pub c_mu: f64,
    /// Of the xNES matrix; 0 under any other.
    #[cfg_attr(feature = "serde", serde(default))]
    pub eta: f64,
    /// E|N(0, I)|, the expected length of a standard normal vector.
    pub chi_n: f64,
    /// The most that ln σ grows in one generation.
    pub max_ln_sigma_change: f64,
}

impl Rates {
    pub(crate) fn new(n: f64, mu_eff: f64) -> Self {
        // (55)
        let c_sigma = (mu_eff + 2.0) / (n + mu_eff + 5.0);
        let excess = ((mu_eff - 1.0).max(0.0) / (n + 1.0)).sqrt() - 1.0;
        let d_sigma = 1.0 + c_sigma + 2.0 * excess.max(0.0);
        // (56)
        let c_c = (4.0 + mu_eff / n) / (n + 4.0 + 2.0 * mu_eff / n);
        // (57)
        let c_1 = 2.0 / ((n + 1.3) * (n + 1.3) + mu_eff);
        // (58), with pycma's ¼, which keeps cμ above 0 for a single parent
        let c_mu = 2.0 * (0.25 + mu_eff - 2.0 + 1.0 / mu_eff) / ((n + 2.0) * (n + 2.0) + mu_eff);
        let c_mu = c_mu.clamp(0.0, 1.0 - c_1);
        // Page 28
        let chi_n = n.sqrt() * (1.0 - 1.0 / (4.0 * n) + 1.0 / (21.0 * n * n));
        // The cap on σ's growth is pycma's too.
        Self { c_sigma, d_sigma, c_c, c_1, c_mu, eta: 0.0, chi_n, max_ln_sigma_change: 1.0 }
    }

    /// The generations between two eigendecompositions, as in pycma's `purecma.py`.
    pub(crate) fn decomposition_gap(&self, n: f64) -> u32 {
        ((0.5 / (n * (self.c_1 + self.c_mu))) as u32).max(1)
    }
}

/// All the constants of one population size.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Parameters {
    pub sizes: Sizes,
    pub weights: Weights,
    pub rates: Rates,
    pub decomposition_gap: u32,
    /// How many offspring the first ask of a generation gives, and how many each later one.
    pub batches: [usize; 2],
}
