//! A square root A of the covariance matrix, which is updated in C's place. Sampling then needs no
//! eigendecomposition.
//!
//! With T = (kept − 1) I + Σ coefficient · z zᵀ over the update's terms, the usual update would be
//! C ← A (I + T) Aᵀ. Both rules here agree with it to first order in T.

use nalgebra::Dyn;

use super::full::Full;
use super::terms::Terms;
use crate::cma::modules::matrix::Matrix;
use crate::math::linalg::{add_scaled, scale, set_identity, set_length};
use crate::math::product::{multiply, transpose};
use crate::math::{Eigen, Lu, exp};

#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(in crate::cma) struct Root {
    /// The columns of A, end to end.
    pub columns: Vec<f64>,
    /// A Aᵀ and its axes, which are seldom renewed. Only the tests for being stuck read them.
    pub decomposed: Full,
    since_decomposition: u32,
    #[cfg_attr(feature = "serde", serde(skip))]
    buffers: Buffers,
}

#[derive(Clone, Debug, Default)]
struct Buffers {
    lu: Lu,
    /// Whether `lu` is that of the present A.
    is_factorised: bool,
    vector: Vec<f64>,
    matrices: [Vec<f64>; 2],
    exponent: Option<Eigen>,
}

impl Root {
    pub fn identity(n: usize) -> Self {
        let decomposed = Full::identity(n);
        let columns = decomposed.matrix.clone();
        Self { columns, decomposed, since_decomposition: 0, buffers: Buffers::default() }
    }

    fn n(&self) -> usize {
        self.decomposed.lengths.len()
    }

    pub fn set_identity(&mut self) {
        let n = self.n();
        set_identity(&mut self.columns, n);
        self.decomposed.set_identity();
        (self.since_decomposition, self.buffers.is_factorised) = (0, false);
    }

    pub fn shape(&self, z: &[f64], y: &mut [f64]) {
        multiply(y, None, z, &self.columns, self.n());
    }

    /// A⁻¹ y
    pub fn solve(&mut self, y: &[f64]) -> &[f64] {
        let Buffers { lu, is_factorised, vector, .. } = &mut self.buffers;
        if !std::mem::replace(is_factorised, true) {
            lu.factorise(&self.columns, y.len());
        }
        vector.clear();
        vector.extend_from_slice(y);
        lu.solve(vector);
        vector
    }

    #[inline(never)]
    pub fn add_whitened(&mut self, sum: &mut [f64], factor: f64, v: &[f64]) {
        add_scaled(sum, factor, self.solve(v));
    }

    /// Adds the term of a vector z that was not sampled from this A.
    pub fn push_term(&mut self, terms: &mut Terms, coefficient: f64, z: &[f64]) {
        let y = fitted(&mut self.buffers.vector, z.len());
        multiply(y, None, z, &self.columns, z.len());
        terms.push_with_whitened(coefficient, y, z);
    }

    #[inline(never)]
    pub fn update(&mut self, matrix: Matrix, terms: &Terms, gap: u32) {
        // One row for each coordinate i, of coefficient · zᵢ / 2 over the terms.
        let (n, count) = (self.n(), terms.coefficients.len());
        let halves = fitted(&mut self.buffers.matrices[0], n * count);
        for (i, row) in halves.chunks_exact_mut(count).enumerate() {
            let each_term = terms.coefficients.iter().zip(terms.whitened.chunks_exact(n));
            row.iter_mut().zip(each_term).for_each(|(half, (c, z))| *half = 0.5 * c * z[i]);
        }
        if matrix == Matrix::Xnes {
            self.multiply_by_exponential(terms);
        } else {
            // A ← A (I + T / 2), where A z is known for each term.
            multiply(&mut self.columns, Some(0.5 + 0.5 * terms.kept), halves, &terms.directions, n);
        }
        self.buffers.is_factorised = false;
        self.since_decomposition += 1;
        if self.since_decomposition >= gap {
            self.decompose();
        }
    }

    /// A ← A exp(T / 2), with the exponent's eigenvalues cut to [−1, 1].
    fn multiply_by_exponential(&mut self, terms: &Terms) {
        let n = self.n();
        let Buffers { matrices: [first, second], exponent, .. } = &mut self.buffers;
        let half_t = fitted(second, n * n);
        multiply(half_t, None, &first[..n * terms.coefficients.len()], &terms.whitened, n);
        for i in 0..n {
            half_t[i * n + i] += 0.5 * (terms.kept - 1.0);
            (0..i).for_each(|j| half_t[j * n + i] = half_t[i * n + j]);
        }
        let eigen = exponent.get_or_insert_with(|| Eigen::identity(n));
        eigen.decompose_indefinite(half_t, n);

        // With the eigenvectors as the rows of V, Aᵀ ← Vᵀ e^Λ V Aᵀ.
        let along_axes = half_t;
        multiply(along_axes, None, &eigen.vectors, &self.columns, n);
        for (row, value) in along_axes.chunks_exact_mut(n).zip(&eigen.values) {
            scale(row, exp(value.clamp(-1.0, 1.0)));
        }
        let back = fitted(first, n * n);
        transpose(back, &eigen.vectors, n);
        multiply(&mut self.columns, None, back, along_axes, n);
    }

    pub fn decompose(&mut self) {
        let n = self.n();
        let rows = fitted(&mut self.buffers.matrices[1], n * n);
        transpose(rows, &self.columns, n);
        multiply(&mut self.decomposed.matrix, None, rows, &self.columns, n);
        self.decomposed.decompose_if_due(Dyn(n), 1);
        self.since_decomposition = 0;
    }

    /// A Aᵀ as it is now, row by row.
    pub fn covariance(&self) -> Vec<f64> {
        let [mut rows, mut c] = [(); 2].map(|()| vec![0.0; self.columns.len()]);
        transpose(&mut rows, &self.columns, self.n());
        multiply(&mut c, None, &rows, &self.columns, self.n());
        c
    }

    /// A ← factor · A
    pub fn scale(&mut self, factor: f64) {
        scale(&mut self.columns, factor);
        self.decomposed.scale(factor);
        self.buffers.is_factorised = false;
    }

    /// A vector that is not finite spoils a whole row or column of A, and so its diagonal.
    #[inline(never)]
    pub fn is_sound(&self) -> bool {
        let n = self.n();
        let trace: f64 = (0..n).map(|i| self.columns[i * n + i]).sum();
        trace.is_finite() && (self.since_decomposition > 0 || self.decomposed.is_sound(Dyn(n)))
    }

    pub fn free_buffers(&mut self) {
        self.buffers = Buffers::default();
        self.decomposed.eigen.free_buffer();
    }

    pub fn bytes(&self) -> usize {
        let Buffers { lu, matrices: [first, second], exponent, .. } = &self.buffers;
        let buffers = lu.bytes() + exponent.as_ref().map_or(0, Eigen::bytes);
        self.decomposed.bytes() + buffers + 8 * (self.columns.len() + first.len() + second.len())
    }
}

/// The start of a buffer, which grows if it must.
fn fitted(buffer: &mut Vec<f64>, length: usize) -> &mut [f64] {
    if buffer.len() < length {
        set_length(buffer, length);
    }
    &mut buffer[..length]
}
