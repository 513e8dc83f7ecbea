//! The full covariance matrix C = B D² Bᵀ, and the arithmetic that the update does with it. A = B D.

use nalgebra::Dim;

use super::terms::Terms;
use crate::math::Eigen;
use crate::math::dispatch::vectorised;
use crate::math::linalg::{add_scaled, dot, scale, set_identity, weighted_sum, weighted_sum_by};

#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(in crate::cma) struct Full {
    /// C, row by row.
    pub matrix: Vec<f64>,
    /// B: the axes of C when it was last decomposed.
    pub eigen: Eigen,
    /// D: their lengths, the square roots of the eigenvalues.
    pub lengths: Vec<f64>,
    since_decomposition: u32,
    scratch: Vec<f64>,
}

impl Full {
    pub fn identity(n: usize) -> Self {
        let eigen = Eigen::identity(n);
        Self {
            matrix: eigen.vectors.clone(),
            eigen,
            lengths: vec![1.0; n],
            since_decomposition: 0,
            scratch: vec![0.0; n],
        }
    }

    pub fn set_identity(&mut self) {
        let n = self.lengths.len();
        set_identity(&mut self.matrix, n);
        set_identity(&mut self.eigen.vectors, n);
        self.eigen.values.fill(1.0);
        self.lengths.fill(1.0);
        self.since_decomposition = 0;
    }

    /// y = B D z, for vectors laid end to end.
    pub fn shape(&mut self, n: impl Dim, z: &[f64], y: &mut [f64]) {
        vectorised!(n, {
            let (stretched, d) = (&mut self.scratch[..n], &self.lengths[..n]);
            for (z, y) in z.chunks_exact(n).zip(y.chunks_exact_mut(n)) {
                (0..n).for_each(|i| stretched[i] = d[i] * z[i]);
                weighted_sum(y, stretched, &self.eigen.vectors[..n * n], n);
            }
        });
    }

    /// z = D⁻¹ Bᵀ y
    pub fn solve(&self, y: &[f64], z: &mut [f64]) {
        let axes = self.eigen.vectors.chunks_exact(y.len()).zip(&self.lengths);
        z.iter_mut().zip(axes).for_each(|(z, (axis, d))| *z = dot(axis, y) / d);
    }

    /// sum += factor · C^-½ v, where C^-½ = B D⁻¹ Bᵀ.
    pub fn add_whitened(&self, n: impl Dim, sum: &mut [f64], factor: f64, v: &[f64]) {
        vectorised!(n, {
            for (axis, d) in self.eigen.vectors[..n * n].chunks_exact(n).zip(&self.lengths[..n]) {
                add_scaled(&mut sum[..n], factor / d * dot(axis, &v[..n]), axis);
            }
        });
    }

    /// |C^-½ y|²
    pub fn squared_whitened_length(&self, y: &[f64]) -> f64 {
        let axes = self.eigen.vectors.chunks_exact(y.len()).zip(&self.lengths);
        axes.map(|(axis, d)| dot(axis, y) / d).map(|along| along * along).sum()
    }

    /// Computes the lower triangle and mirrors it, which keeps C exactly symmetric.
    pub fn add(&mut self, n: impl Dim, terms: &Terms) {
        let Terms { kept, coefficients, directions, .. } = terms;
        vectorised!(n, {
            let c = &mut self.matrix[..n * n];
            for i in 0..n {
                let each_term = coefficients.iter().zip(directions.chunks_exact(n));
                let weights = each_term.map(|(coefficient, direction)| coefficient * direction[i]);
                // Whole blocks of columns cost less than a ragged end.
                let added = &mut self.scratch[..n.min((i + 1).next_multiple_of(8))];
                weighted_sum_by(added, weights, directions, n);
                for j in 0..=i {
                    c[i * n + j] = *kept * c[i * n + j] + added[j];
                    c[j * n + i] = c[i * n + j];
                }
            }
        });
    }

    /// C changes slowly in high dimensions, so B and D are renewed only every `gap` generations.
    pub fn decompose_if_due(&mut self, n: impl Dim, gap: u32) {
        self.since_decomposition += 1;
        if self.since_decomposition >= gap {
            self.since_decomposition = 0;
            vectorised!(n, {
                self.eigen.decompose(&self.matrix, n);
                let (d, values) = (&mut self.lengths[..n], &self.eigen.values[..n]);
                (0..n).for_each(|i| d[i] = values[i].max(0.0).sqrt());
            });
        }
    }

    /// A ← factor · A
    pub fn scale(&mut self, factor: f64) {
        scale(&mut self.matrix, factor * factor);
        scale(&mut self.eigen.values, factor * factor);
        scale(&mut self.lengths, factor);
    }

    pub fn bytes(&self) -> usize {
        size_of::<f64>() * self.matrix.len() + self.eigen.bytes()
    }

    /// Whether C is finite and positive definite. Any entry that is not finite shows on the
    /// diagonal, since it comes from a direction's square.
    pub fn is_sound(&self, n: impl Dim) -> bool {
        let (n, usable) = (n.value(), |value: f64| value > 0.0 && value < f64::INFINITY);
        (0..n).all(|i| usable(self.lengths[i]) && usable(self.matrix[i * n + i]))
    }
}
