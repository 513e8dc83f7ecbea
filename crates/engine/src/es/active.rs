//! The active update: the offspring that were not selected take variance out of their direction.

use super::Sizes;
use super::distribution::{Distribution, Terms};
use super::offspring::Offspring;
use super::parameters::{Rates, Weights};
use super::selection::Selection;
use crate::math::linalg::dot;
use crate::math::ln;

#[derive(Clone, Default)]
pub(super) struct Active {
    /// ln i − ln(μ + ½) for the ranks i after μ.
    proportions: Vec<f64>,
    weights: Weights,
}

impl Active {
    pub fn new(sizes: Sizes) -> Self {
        let base = ln(sizes.mu as f64 + 0.5);
        let proportions = (sizes.mu + 1..=sizes.offspring).map(|rank| ln(rank as f64) - base);
        Self {
            proportions: proportions.collect(),
            weights: Weights::with_capacity(sizes.offspring),
        }
    }

    /// Adds cμ α (C − Σ v n y yᵀ / |C^-½ y|²) over the `worst` offspring, best first. α keeps C
    /// positive definite; `mass` is μw.
    #[inline(always)]
    pub fn subtract(
        &mut self,
        terms: &mut Terms,
        worst: &[usize],
        offspring: &Offspring,
        distribution: &Distribution,
        (rates, mass): (&Rates, f64),
        n: usize,
    ) {
        let worst = &worst[..worst.partition_point(|&child| offspring.f[child].is_finite())];
        if worst.is_empty() {
            return;
        }
        if self.weights.values.len() != worst.len() {
            self.weights.set(self.proportions[..worst.len()].iter().copied());
        }
        let Rates { c1, cmu, .. } = *rates;
        let alpha = (1.0 + c1 / cmu)
            .min(1.0 + 2.0 * self.weights.mass / (mass + 2.0))
            .min((1.0 - c1 - cmu) / (n as f64 * cmu));
        for (&child, weight) in worst.iter().zip(&self.weights.values) {
            let (y, z) = (&offspring.y[child * n..][..n], &offspring.z[child * n..][..n]);
            let squared_length = if offspring.repaired {
                distribution.squared_whitened_length(y)
            } else {
                dot(z, z)
            };
            // A repair can put a point on the mean, where it has no direction.
            if squared_length > 1e-100 {
                terms.kept += cmu * alpha * weight;
                terms.push(-cmu * alpha * weight * n as f64 / squared_length, y);
            }
        }
    }
}

/// Profile 2016: subtracts cμ Σ w y yᵀ over the worst μ of the pool, and only if n ≥ 2μ.
pub(super) fn subtract_as_in_2016(
    terms: &mut Terms,
    selection: &Selection,
    offspring: &Offspring,
    weights: &[f64],
    cmu: f64,
    n: usize,
) {
    if n >= 2 * weights.len() {
        let worst = &selection.pool[selection.pool.len().saturating_sub(weights.len())..];
        for (member, weight) in worst.iter().zip(weights) {
            let (_, y, f) = member.look_up(offspring, &selection.elders, n);
            if f.is_finite() {
                terms.push(-cmu * weight, y);
            }
        }
    }
}
