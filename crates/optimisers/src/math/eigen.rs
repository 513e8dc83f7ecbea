//! The eigendecomposition of a symmetric matrix: Householder's reduction, then the QL algorithm.
//!
//! Its steps are always inlined, to be compiled for the caller's dimension and registers.

use super::dispatch::vectorised;
use super::linalg::{add_scaled, dot, scale, set_identity, set_length, weighted_sum};

/// The eigendecomposition of a symmetric matrix, with the room to compute it again.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Eigen {
    /// In no particular order.
    pub values: Vec<f64>,
    /// One unit vector a row.
    pub vectors: Vec<f64>,
    reduced: Vec<f64>,
    off_diagonal: Vec<f64>,
    product: Vec<f64>,
}

impl Eigen {
    /// That of the n × n identity.
    pub fn identity(n: usize) -> Self {
        let mut vectors = vec![0.0; n * n];
        set_identity(&mut vectors, n);
        let (reduced, off_diagonal, product) = (Vec::new(), vec![0.0; n], vec![0.0; n]);
        Self { values: vec![1.0; n], vectors, reduced, off_diagonal, product }
    }

    /// Frees the room for a matrix, which the next decomposition takes again.
    pub fn free_buffer(&mut self) {
        self.reduced = Vec::new();
    }

    /// The memory that its matrices take.
    pub fn bytes(&self) -> usize {
        size_of::<f64>() * (self.vectors.len() + self.reduced.len())
    }

    /// [`Eigen::decompose`], compiled once for all callers that are in no hurry.
    #[inline(never)]
    pub fn decompose_any_size(&mut self, matrix: &[f64], n: usize) {
        vectorised!(self.decompose(matrix, n));
    }

    /// For a matrix that need not be positive definite, which it overwrites.
    pub fn decompose_indefinite(&mut self, matrix: &mut [f64], n: usize) {
        // A shift leaves the vectors alone, and makes the diagonal a measure of the matrix's size.
        let shift = 2.0 * matrix.iter().fold(0.0, |most: f64, entry| most.max(entry.abs()));
        (0..n).for_each(|i| matrix[i * n + i] += shift);
        self.decompose_any_size(matrix, n);
        self.values.iter_mut().for_each(|value| *value -= shift);
    }

    /// A matrix with an entry that is not finite gives a value that is not finite.
    #[inline(always)]
    pub fn decompose(&mut self, matrix: &[f64], n: usize) {
        if n == 2 {
            return self.decompose_two(matrix[0], matrix[1], matrix[3]);
        }
        // Scaled to about 1, so that no square overflows or underflows.
        let size = (0..n).fold(f64::MIN_POSITIVE, |size, i| size.max(matrix[i * n + i].abs()));
        if self.reduced.len() < n * n {
            set_length(&mut self.reduced, n * n);
        }
        self.reduced[..n * n].copy_from_slice(&matrix[..n * n]);
        scale(&mut self.reduced[..n * n], 1.0 / size);
        self.tridiagonalise(n);
        self.gather_reflections(n);
        self.diagonalise(n);
        scale(&mut self.values[..n], size);
    }

    /// One Jacobi rotation diagonalises [[a, b], [b, c]].
    #[inline(always)]
    fn decompose_two(&mut self, a: f64, b: f64, c: f64) {
        let cotangent = (c - a) / (2.0 * b);
        let tangent = match b {
            0.0 => 0.0,
            _ => 1.0 / (cotangent + (cotangent * cotangent + 1.0).sqrt().copysign(cotangent)),
        };
        let cosine = 1.0 / (tangent * tangent + 1.0).sqrt();
        let sine = tangent * cosine;
        self.values[..2].copy_from_slice(&[a - tangent * b, c + tangent * b]);
        self.vectors[..4].copy_from_slice(&[cosine, -sine, sine, cosine]);
    }

    /// Householder reflections I − v vᵀ, with |v|² = 2. Row k of `reduced` keeps the k-th v.
    #[inline(always)]
    fn tridiagonalise(&mut self, n: usize) {
        for k in 0..n {
            let (row, below) = self.reduced[k * n..n * n].split_at_mut(n);
            self.values[k] = row[k];
            let v = &mut row[k + 1..];
            let length = if v.len() > 1 { dot(v, v).sqrt() } else { 0.0 };
            if length < 1e-150 {
                self.off_diagonal[k] = v.first().copied().unwrap_or(0.0);
                v.fill(0.0);
                continue;
            }
            let signed_length = length.copysign(v[0]);
            self.off_diagonal[k] = -signed_length;
            v[0] += signed_length;
            scale(v, 1.0 / (signed_length * v[0]).sqrt());

            let w = &mut self.product[..v.len()];
            weighted_sum(w, v, &below[k + 1..], n);
            add_scaled(w, -0.5 * dot(w, v), v);
            for (i, row) in below.chunks_exact_mut(n).enumerate() {
                let (v_i, w_i) = (v[i], w[i]);
                for ((entry, v_j), w_j) in row[k + 1..].iter_mut().zip(&*v).zip(&*w) {
                    *entry -= v_i * w_j + w_i * v_j;
                }
            }
        }
    }

    /// Multiplies the reflections into `vectors`.
    #[inline(always)]
    fn gather_reflections(&mut self, n: usize) {
        let vectors = &mut self.vectors[..n * n];
        set_identity(vectors, n);
        for k in (0..n.saturating_sub(2)).rev() {
            let v = &self.reduced[k * n + k + 1..(k + 1) * n];
            for row in vectors[(k + 1) * n..].chunks_exact_mut(n) {
                let tail = &mut row[k + 1..];
                add_scaled(tail, -dot(tail, v), v);
            }
        }
    }

    /// The QL algorithm with implicit Wilkinson shifts.
    #[inline(always)]
    fn diagonalise(&mut self, n: usize) {
        // Two or three sweeps suffice; the limit ends the loop on NaN.
        const MOST_SWEEPS: usize = 50;
        for first in 0..n {
            for _ in 0..MOST_SWEEPS {
                let (d, e) = (&self.values, &self.off_diagonal);
                let negligible = |&i: &usize| {
                    e[i].abs() <= f64::EPSILON * (d[i].abs() + d[i + 1].abs()) + 1e-150
                };
                match (first..n - 1).find(negligible).unwrap_or(n - 1) {
                    last if last == first => break,
                    last => self.sweep(first, last, n),
                }
            }
        }
    }

    #[inline(always)]
    fn sweep(&mut self, first: usize, last: usize, n: usize) {
        let (d, e) = (&mut self.values[..n], &mut self.off_diagonal[..n]);
        let gap = (d[first + 1] - d[first]) / (2.0 * e[first]);
        let shift = d[first] - e[first] / (gap + (gap * gap + 1.0).sqrt().copysign(gap));
        let (mut pivot, mut sine, mut cosine, mut moved) = (d[last] - shift, 1.0, 1.0, 0.0);
        for i in (first..last).rev() {
            let (bulge, kept) = (sine * e[i], cosine * e[i]);
            let radius = (bulge * bulge + pivot * pivot).sqrt();
            e[i + 1] = radius;
            (sine, cosine) =
                if radius == 0.0 { (0.0, 1.0) } else { (bulge / radius, pivot / radius) };
            let lower = d[i + 1] - moved;
            let mixed = (d[i] - lower) * sine + 2.0 * cosine * kept;
            moved = sine * mixed;
            d[i + 1] = lower + moved;
            pivot = cosine * mixed - kept;

            let (upper_row, lower_row) = self.vectors[i * n..(i + 2) * n].split_at_mut(n);
            for (a, b) in upper_row.iter_mut().zip(lower_row) {
                (*a, *b) = (cosine * *a - sine * *b, sine * *a + cosine * *b);
            }
        }
        d[first] -= moved;
        e[first] = pivot;
        e[last] = 0.0;
    }
}
