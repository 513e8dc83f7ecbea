//! The constants that follow from λ and the dimension, in the notation of Hansen,
//! *The CMA Evolution Strategy: A Tutorial* (2016).

use serde::{Deserialize, Serialize};

use super::{Design, Module, PairwiseMu};
use crate::math::linalg::{dot, scale};
use crate::math::ln;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Sizes {
    /// Evaluations in a full generation.
    pub lambda: usize,
    /// λ less TPA's two probes.
    pub offspring: usize,
    pub mu: usize,
}

impl Sizes {
    /// The one rule that makes sizes workable, at the start and after every restart or resize.
    pub fn new(design: &Design, lambda: usize, mu: Option<usize>) -> Self {
        let probes = if design.has(Module::Tpa) { 2 } else { 0 };
        let pairwise = design.has(Module::Pairwise);
        let lambda = if pairwise { lambda - lambda % 2 } else { lambda }.max(probes + 2);
        let offspring = lambda - probes;
        let mu = mu.unwrap_or(match design.pairwise_mu {
            _ if !pairwise => design.profile.parents(offspring),
            PairwiseMu::Quarter => offspring.div_ceil(4),
            PairwiseMu::Half => offspring / 2,
        });
        let sizes = Self { lambda, offspring, mu };
        Self { mu: mu.clamp(1, sizes.contenders(design)), ..sizes }
    }

    /// The offspring that can be selected.
    pub fn contenders(&self, design: &Design) -> usize {
        if design.has(Module::Pairwise) { self.offspring / 2 } else { self.offspring }
    }
}

/// Weights that sum to 1.
#[derive(Clone, Debug, Default)]
pub(super) struct Weights {
    pub values: Vec<f64>,
    /// 1 / Σ w²: as how many equal parents they count.
    pub mass: f64,
}

impl Weights {
    pub fn with_capacity(capacity: usize) -> Self {
        Self { values: Vec::with_capacity(capacity), mass: 0.0 }
    }

    pub fn set(&mut self, proportions: impl Iterator<Item = f64>) {
        self.values.clear();
        self.values.extend(proportions);
        let sum: f64 = self.values.iter().sum();
        scale(&mut self.values, 1.0 / sum);
        self.mass = 1.0 / dot(&self.values, &self.values);
    }

    pub fn of_parents(design: &Design, sizes: Sizes) -> Self {
        let top = ln(design.profile.weightless_rank(sizes.lambda, sizes.mu));
        let equal = design.has(Module::Weights);
        let mut weights = Self::default();
        weights.set((1..=sizes.mu).map(|rank| if equal { 1.0 } else { top - ln(rank as f64) }));
        weights
    }
}

/// The learning rates.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Rates {
    /// Of the step-size path.
    pub cs: f64,
    /// The damping of the step size.
    pub ds: f64,
    /// Of the covariance path.
    pub cc: f64,
    /// Of the rank-one update.
    pub c1: f64,
    /// Of the rank-μ update.
    pub cmu: f64,
    /// The expected length of a draw from N(0, I).
    pub chi: f64,
    /// Generations between eigendecompositions.
    pub decomposition_gap: u32,
}

impl Rates {
    /// `mass` is μw, that of the parents' weights.
    pub(super) fn new(design: &Design, dim: usize, mass: f64) -> Self {
        let n = dim as f64;
        let cs = (mass + 2.0) / (n + mass + 5.0);
        let ds = 1.0 + cs + 2.0 * (((mass - 1.0).max(0.0) / (n + 1.0)).sqrt() - 1.0).max(0.0);
        let active_cc = design.profile.active_path_rate(n).filter(|_| design.has(Module::Active));
        let cc = active_cc.unwrap_or((4.0 + mass / n) / (n + 4.0 + 2.0 * mass / n));
        let c1 = 2.0 / ((n + 1.3) * (n + 1.3) + mass);
        let spread = design.profile.rank_mu_offset() + mass - 2.0 + 1.0 / mass;
        let cmu = (2.0 * spread / ((n + 2.0) * (n + 2.0) + mass)).clamp(0.0, 1.0 - c1);
        let chi = n.sqrt() * (1.0 - 1.0 / (4.0 * n) + 1.0 / (21.0 * n * n));
        let decomposition_gap = ((0.5 / (n * (c1 + cmu))) as u32).max(1);
        Self { cs, ds, cc, c1, cmu, chi, decomposition_gap }
    }
}
