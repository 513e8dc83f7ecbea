//! The active update (Jastrebski and Arnold, 2006): the offspring that were not selected take
//! variance out of their direction. Equation numbers are those of Hansen's tutorial (2016).

use nalgebra::Dim;

use crate::cma::covariance::Covariance;
use crate::cma::covariance::terms::Terms;
use crate::cma::offspring::Offspring;
use crate::cma::parameters::{Rates, Sizes, Weights};
use crate::math::linalg::dot;
use crate::math::ln;

#[derive(Clone, Debug, Default)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(in crate::cma) struct Active {
    /// −w′ of (49) for the ranks after μ.
    proportions: Vec<f64>,
    /// The first few of them, scaled to sum to 1.
    weights: Weights,
}

impl Active {
    pub fn new(sizes: Sizes) -> Self {
        let top = ln(sizes.mu as f64 + 0.5);
        let proportions = (sizes.mu + 1..=sizes.offspring).map(|i| ln(i as f64) - top).collect();
        let weights = Weights { w: Vec::with_capacity(sizes.offspring), mu_eff: 0.0 };
        Self { proportions, weights }
    }

    /// Adds the terms of (47) that have a negative weight. `rejected` lists those offspring, best
    /// first, and `mu_eff` is that of the parents.
    pub fn add_terms(
        &mut self,
        n: impl Dim,
        (terms, c): (&mut Terms, &Covariance),
        (offspring, rejected): (&Offspring, &[usize]),
        &Rates { c_1, c_mu, .. }: &Rates,
        mu_eff: f64,
    ) {
        let n = n.value();
        let rejected = &rejected[..rejected.partition_point(|&i| offspring.f[i].is_finite())];
        if rejected.is_empty() {
            return;
        }
        if self.weights.w.len() != rejected.len() {
            self.weights.set(self.proportions[..rejected.len()].iter().copied());
        }
        // (50), (51), (52): the negative weights sum to −α. The last keeps C positive definite.
        let alpha = (1.0 + c_1 / c_mu)
            .min(1.0 + 2.0 * self.weights.mu_eff / (mu_eff + 2.0))
            .min((1.0 - c_1 - c_mu) / (n as f64 * c_mu));
        for (&i, w) in rejected.iter().zip(&self.weights.w) {
            let (y, z) = (&offspring.y[i * n..][..n], &offspring.z[i * n..][..n]);
            let squared_length = match c {
                Covariance::Full(c) if offspring.repaired => c.squared_whitened_length(y),
                _ => dot(z, z),
            };
            // A repair can put a point on the mean, where it has no direction.
            if squared_length > 1e-100 {
                // (46)  w° = w n / |C^-½ y|²
                terms.kept += c_mu * alpha * w;
                let coefficient = -c_mu * alpha * w * n as f64 / squared_length;
                match c {
                    Covariance::Root(_) => terms.push_with_whitened(coefficient, y, z),
                    _ => terms.push(coefficient, y),
                }
            }
        }
    }
}
