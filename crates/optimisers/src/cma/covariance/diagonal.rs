//! A covariance matrix without correlations. All work on it is linear in the dimension.

use super::terms::Terms;
use crate::math::dispatch::vectorised;
use crate::math::linalg::scale;

#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(in crate::cma) struct Diagonal {
    pub variances: Vec<f64>,
    /// Their square roots, the diagonal of A.
    pub deviations: Vec<f64>,
}

impl Diagonal {
    pub fn identity(n: usize) -> Self {
        Self { variances: vec![1.0; n], deviations: vec![1.0; n] }
    }

    pub fn set_identity(&mut self) {
        self.variances.fill(1.0);
        self.deviations.fill(1.0);
    }

    #[inline(never)]
    pub fn shape(&self, z: &[f64], y: &mut [f64]) {
        let n = self.deviations.len();
        for (z, y) in z.chunks_exact(n).zip(y.chunks_exact_mut(n)) {
            y.iter_mut().zip(z).zip(&self.deviations).for_each(|((y, z), d)| *y = d * z);
        }
    }

    pub fn solve(&self, y: &[f64], z: &mut [f64]) {
        z.iter_mut().zip(y).zip(&self.deviations).for_each(|((z, y), d)| *z = y / d);
    }

    #[inline(never)]
    pub fn add_whitened(&self, sum: &mut [f64], factor: f64, v: &[f64]) {
        sum.iter_mut()
            .zip(v)
            .zip(&self.deviations)
            .for_each(|((sum, v), d)| *sum += factor * v / d);
    }

    /// Takes the diagonal of each term.
    #[inline(never)]
    pub fn add(&mut self, Terms { kept, coefficients, directions, .. }: &Terms) {
        let Self { variances, deviations } = self;
        vectorised!({
            scale(variances, *kept);
            let terms = coefficients.iter().zip(directions.chunks_exact(variances.len()));
            for (coefficient, y) in terms.filter(|(coefficient, _)| **coefficient != 0.0) {
                variances.iter_mut().zip(y).for_each(|(c, y)| *c += coefficient * y * y);
            }
            deviations.iter_mut().zip(&*variances).for_each(|(d, c)| *d = c.sqrt());
        });
    }

    /// A ← factor · A
    pub fn scale(&mut self, factor: f64) {
        scale(&mut self.variances, factor * factor);
        scale(&mut self.deviations, factor);
    }

    #[inline(never)]
    pub fn is_sound(&self) -> bool {
        self.variances.iter().all(|&c| c > 0.0 && c < f64::INFINITY)
    }
}
