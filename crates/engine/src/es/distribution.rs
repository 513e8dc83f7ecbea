//! The search distribution N(m, σ² C), its two evolution paths, and the textbook update.

use super::offspring::Offspring;
use super::parameters::{Rates, Weights};
use super::selection::Parents;
use crate::math::linalg::{Eigen, add_scaled, dot, set_identity, weighted_sum};

/// The new C is `kept` · C + Σ coefficient · direction directionᵀ.
#[derive(Clone, Default)]
pub(super) struct Terms {
    pub kept: f64,
    pub coefficients: Vec<f64>,
    pub directions: Vec<f64>,
    row_weights: Vec<f64>,
}

impl Terms {
    pub fn reserve(&mut self, count: usize, dim: usize) {
        self.coefficients.reserve(count);
        self.row_weights.reserve(count);
        self.directions.reserve(count * dim);
    }

    #[inline(always)]
    pub fn push(&mut self, coefficient: f64, direction: &[f64]) {
        self.coefficients.push(coefficient);
        self.directions.extend_from_slice(direction);
    }
}

#[derive(Clone)]
pub(super) struct Distribution {
    pub mean: Vec<f64>,
    pub sigma: f64,
    pub covariance: Vec<f64>,
    /// The axes of C when it was last decomposed.
    pub eigen: Eigen,
    /// The square roots of the eigenvalues.
    pub lengths: Vec<f64>,
    pub path_c: Vec<f64>,
    pub path_sigma: Vec<f64>,
    /// The mean's last move, m′ − m.
    pub shift: Vec<f64>,
    /// (1 − cs)^2g: the share of the step-size path's variance still to build up.
    unfilled: f64,
    since_decomposition: u32,
    scratch: Vec<f64>,
}

impl Distribution {
    pub fn new(mean: Vec<f64>, sigma: f64) -> Self {
        let n = mean.len();
        let eigen = Eigen::identity(n);
        Self {
            mean,
            sigma,
            covariance: eigen.vectors.clone(),
            eigen,
            lengths: vec![1.0; n],
            path_c: vec![0.0; n],
            path_sigma: vec![0.0; n],
            shift: vec![0.0; n],
            unfilled: 1.0,
            since_decomposition: 0,
            scratch: vec![0.0; n],
        }
    }

    /// Sets C = I and the step size, and empties the step-size path.
    pub fn make_round(&mut self, sigma: f64) {
        let n = self.mean.len();
        self.sigma = sigma;
        set_identity(&mut self.covariance, n);
        set_identity(&mut self.eigen.vectors, n);
        self.eigen.values.fill(1.0);
        self.lengths.fill(1.0);
        self.path_sigma.fill(0.0);
        self.since_decomposition = 0;
        if !self.path_c.iter().all(|value| value.is_finite()) {
            self.path_c.fill(0.0);
        }
    }

    /// Forgets everything but the mean.
    pub fn reset(&mut self, sigma: f64) {
        self.make_round(sigma);
        self.path_c.fill(0.0);
        self.unfilled = 1.0;
    }

    /// y = E (d ∘ z) and x = m + σ y, for every offspring.
    #[inline(always)]
    pub fn shape(&mut self, offspring: &mut Offspring, n: usize) {
        let (stretched, lengths, mean) =
            (&mut self.scratch[..n], &self.lengths[..n], &self.mean[..n]);
        let steps = offspring.z.chunks_exact(n).zip(offspring.y.chunks_exact_mut(n));
        for ((z, y), x) in steps.zip(offspring.x.chunks_exact_mut(n)) {
            (0..n).for_each(|i| stretched[i] = lengths[i] * z[i]);
            weighted_sum(y, stretched, &self.eigen.vectors[..n * n], n);
            (0..n).for_each(|j| x[j] = mean[j] + self.sigma * y[j]);
        }
        offspring.repaired = false;
    }

    /// y = (x − m) / σ
    #[inline(always)]
    pub fn step_to(&self, x: &[f64], y: &mut [f64]) {
        y.iter_mut().zip(x).zip(&self.mean).for_each(|((y, x), m)| *y = (x - m) / self.sigma);
    }

    /// |C^-½ y|²
    pub fn squared_whitened_length(&self, y: &[f64]) -> f64 {
        let axes = self.eigen.vectors.chunks_exact(y.len()).zip(&self.lengths);
        axes.map(|(axis, length)| dot(axis, y) / length).map(|along| along * along).sum()
    }

    /// m′ = Σ w x. It comes from the points, as a surviving parent's y belongs to an older mean.
    #[inline(always)]
    pub fn recombine(&mut self, parents: &Parents, weights: &Weights, n: usize) {
        let (new_mean, mean, shift) =
            (&mut self.scratch[..n], &mut self.mean[..n], &mut self.shift[..n]);
        weighted_sum(new_mean, &weights.values, &parents.x, n);
        (0..n).for_each(|j| shift[j] = new_mean[j] - mean[j]);
        mean.copy_from_slice(new_mean);
    }

    /// Returns h, which holds the covariance path back while σ is far too small.
    #[inline(always)]
    pub fn update_paths(&mut self, rates: &Rates, mass: f64, n: usize) -> bool {
        let Rates { cs, cc, .. } = *rates;
        let (shift, path_sigma) = (&self.shift[..n], &mut self.path_sigma[..n]);

        // ps = (1 − cs) ps + √(cs (2 − cs) μw) C^-½ (m′ − m) / σ
        let gain = (cs * (2.0 - cs) * mass).sqrt() / self.sigma;
        path_sigma.iter_mut().for_each(|value| *value *= 1.0 - cs);
        for (axis, length) in self.eigen.vectors[..n * n].chunks_exact(n).zip(&self.lengths[..n]) {
            add_scaled(path_sigma, gain / length * dot(axis, shift), axis);
        }

        // Cut off long before it would turn subnormal, which is slow.
        self.unfilled =
            if self.unfilled < 1e-20 { 0.0 } else { self.unfilled * (1.0 - cs) * (1.0 - cs) };
        let expected = n as f64 * (1.0 - self.unfilled);
        let h = dot(path_sigma, path_sigma) < (2.0 + 4.0 / (n as f64 + 1.0)) * expected;

        // pc = (1 − cc) pc + h √(cc (2 − cc) μw) (m′ − m) / σ
        let gain = if h { (cc * (2.0 - cc) * mass).sqrt() / self.sigma } else { 0.0 };
        let path_c = &mut self.path_c[..n];
        (0..n).for_each(|j| path_c[j] = (1.0 - cc) * path_c[j] + gain * shift[j]);
        h
    }

    /// C′ = (1 − c1 − cμ + (1 − h) c1 cc (2 − cc)) C + c1 pc pcᵀ + cμ Σ w y yᵀ
    #[inline(always)]
    pub fn begin_terms(
        &self,
        terms: &mut Terms,
        (rates, h): (&Rates, bool),
        parents: &Parents,
        weights: &Weights,
        n: usize,
    ) {
        let Rates { cc, c1, cmu, .. } = *rates;
        terms.kept = 1.0 - c1 - cmu + if h { 0.0 } else { c1 * cc * (2.0 - cc) };
        terms.coefficients.clear();
        terms.directions.clear();
        terms.push(c1, &self.path_c[..n]);
        for (weight, y) in weights.values.iter().zip(parents.y.chunks_exact(n)) {
            terms.push(cmu * weight, y);
        }
    }

    /// Computes the lower triangle and mirrors it, which keeps C exactly symmetric.
    #[inline(always)]
    pub fn update_covariance(&mut self, terms: &mut Terms, n: usize) {
        let covariance = &mut self.covariance[..n * n];
        terms.row_weights.resize(terms.coefficients.len(), 0.0);
        for i in 0..n {
            let each_term = terms.coefficients.iter().zip(terms.directions.chunks_exact(n));
            for (weight, (coefficient, direction)) in terms.row_weights.iter_mut().zip(each_term) {
                *weight = coefficient * direction[i];
            }
            // Whole blocks of columns cost less than a ragged end.
            let added = &mut self.scratch[..n.min((i + 1).next_multiple_of(8))];
            weighted_sum(added, &terms.row_weights, &terms.directions, n);
            for j in 0..=i {
                covariance[i * n + j] = terms.kept * covariance[i * n + j] + added[j];
                covariance[j * n + i] = covariance[i * n + j];
            }
        }
    }

    /// C changes slowly in high dimensions, so its axes are renewed only every `gap` generations.
    #[inline(always)]
    pub fn decompose_if_due(&mut self, gap: u32, n: usize) {
        self.since_decomposition += 1;
        if self.since_decomposition >= gap {
            self.since_decomposition = 0;
            self.eigen.decompose(&self.covariance, n);
            let (lengths, values) = (&mut self.lengths[..n], &self.eigen.values[..n]);
            (0..n).for_each(|i| lengths[i] = values[i].max(0.0).sqrt());
        }
    }

    /// The shortest and the longest axis of C.
    #[inline(always)]
    pub fn extreme_lengths(&self, n: usize) -> (f64, f64) {
        let widen = |(low, high): (f64, f64), &length: &f64| {
            (if length < low { length } else { low }, if length > high { length } else { high })
        };
        self.lengths[..n].iter().fold((f64::INFINITY, 0.0), widen)
    }

    /// Whether C is finite and positive definite. Any entry that is not finite shows on the
    /// diagonal, since it comes from a direction's square.
    #[inline(always)]
    pub fn is_sound(&self, n: usize) -> bool {
        let usable = |value: f64| value > 0.0 && value < f64::INFINITY;
        (0..n).all(|i| usable(self.lengths[i]) && usable(self.covariance[i * n + i]))
    }
}
