//! The shapes that BBOB and the classic functions share. Each is 0 at its lowest.

use super::pipeline::{Pipeline, update};
use crate::math::vector;

/// The largest value of z·sin √|z| between −500 and 500.
pub const SCHWEFEL_PEAK: f64 = 418.982_887_272_433_9;

pub fn square(x: f64) -> f64 {
    x * x
}

impl Pipeline {
    /// f ← Σ weightᵢ·zᵢ².
    pub fn ellipsoid(self, weights: &[f64]) -> Self {
        self.map_with(weights, |z, weight| weight * (z * z)).sum()
    }

    /// f ← Σ |zᵢ|^exponentᵢ.
    pub fn powers(self, exponents: &[f64]) -> Self {
        let exponents = self.tiled(exponents);
        self.map(f64::abs).then(move |block| vector::pow(block.z, &exponents)).sum()
    }

    /// f ← Σ zᵢ² + 10(1 − cos 2πzᵢ).
    pub fn rastrigin(self) -> Self {
        self.then(|block| {
            block.spare.copy_from_slice(block.z);
            vector::ripple(block.spare);
            block.combine(|z, ripple| z * z + 10.0 * ripple);
        })
        .sum()
    }

    /// zᵢ ← 100(zᵢ₊₁ − zᵢ²)² + (1 − zᵢ)², and 0 for the last.
    pub fn rosenbrock_terms(self) -> Self {
        self.map_neighbours(0.0, |z, next| 100.0 * square(next - z * z) + square(1.0 - z))
    }

    /// f ← Σ q^0.25·(1 + sin²(50·q^0.1)), with q = zᵢ² + zᵢ₊₁².
    pub fn schaffer(self) -> Self {
        self.map_neighbours(0.0, |z, next| z * z + next * next)
            .then(|block| {
                // The floor keeps zeros on the fast path; their terms are 0 whatever the sine.
                block.derive(|q| q.max(f64::MIN_POSITIVE));
                vector::ln(block.spare);
                update(block.spare, block.z, |log, _| 0.1 * log);
                vector::exp(block.spare);
                update(block.spare, block.z, |root, _| 50.0 * root);
                vector::sin(block.spare);
                block.combine(|q, sine| q.sqrt().sqrt() * (1.0 + sine * sine));
            })
            .sum()
    }

    /// f ← Σ (peak − zᵢ·sin √|zᵢ| + wall·max(0, |zᵢ| − 500)²).
    pub fn schwefel(self, wall: f64) -> Self {
        self.then(move |block| {
            block.derive(|z| z.abs().sqrt());
            vector::sin(block.spare);
            block.combine(|z, sine| {
                let outside = (z.abs() - 500.0).max(0.0);
                SCHWEFEL_PEAK - z * sine + wall * outside * outside
            });
        })
        .sum()
    }
}
