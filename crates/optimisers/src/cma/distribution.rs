//! The search distribution N(m, σ² C), and its update in one generation. Equation numbers are those
//! of Hansen, *The CMA Evolution Strategy: A Tutorial* (2016), Figure 6.
//!
//! `n` is the dimension. It is an argument so that it can be a constant where it is small.

use nalgebra::Dim;

use super::covariance::Covariance;
use super::covariance::terms::Terms;
use super::modules::matrix::Matrix;
use super::offspring::{Offspring, Parents};
use super::parameters::Rates;
use crate::math::exp;
use crate::math::linalg::{add_scaled, dot, scale, weighted_sum};

#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(super) struct Distribution {
    /// The mean.
    pub m: Vec<f64>,
    /// The step size.
    pub sigma: f64,
    /// The covariance matrix.
    pub c: Covariance,
    /// The evolution path that steers σ.
    pub p_sigma: Vec<f64>,
    /// The evolution path that stretches C.
    pub p_c: Vec<f64>,
    /// hσ in the last update: false while pσ is so long that σ must be far too small.
    pub h_sigma: bool,
    /// The mean's last move, σ ⟨y⟩w.
    pub shift: Vec<f64>,
    /// (1 − cσ)^2g after g generations: pσ starts at 0, and still lacks this share of its variance.
    pub missing_variance: f64,
    /// The summands of C's last update.
    #[cfg_attr(feature = "serde", serde(skip))]
    pub terms: Terms,
}

/// Where the paths get ⟨y⟩w, the parents' mean step.
#[derive(Clone, Copy)]
pub(super) enum MeanStep<'a> {
    /// From the mean's move.
    Shift,
    /// It is given.
    Steps(&'a [f64]),
    /// A⁻¹ ⟨y⟩w is given, which is all that a root needs.
    Whitened(&'a [f64]),
}

/// (40)  x = m + σ y ~ N(m, σ² C)
#[inline]
pub(super) fn place(x: &mut [f64], m: &[f64], sigma: f64, y: &[f64]) {
    x.iter_mut().zip(m).zip(y).for_each(|((x, m), y)| *x = m + sigma * y);
}

impl Distribution {
    /// Turns each z ~ N(0, I), (38), into a step and a point.
    pub fn sample(&mut self, n: impl Dim, offspring: &mut Offspring) {
        // (39)  y = B D z ~ N(0, C)
        self.c.shape(n, &offspring.z, &mut offspring.y);
        let (n, m) = (n.value(), &self.m[..n.value()]);
        for (x, y) in offspring.x.chunks_exact_mut(n).zip(offspring.y.chunks_exact(n)) {
            place(x, m, self.sigma, y);
        }
    }

    /// Moves the mean to the parents, which come best first.
    pub fn move_mean(&mut self, n: impl Dim, parents: &Parents, w: &[f64]) {
        let (m, shift) = (&mut self.m[..n.value()], &mut self.shift[..n.value()]);

        // (41), (42)  m ← m + σ ⟨y⟩w, which is Σ w x
        shift.copy_from_slice(m);
        weighted_sum(m, w, &parents.x, n.value());
        shift.iter_mut().zip(&*m).for_each(|(old, new)| *old = new - *old);
    }

    pub fn update_paths(&mut self, n: impl Dim, step: MeanStep, mu_eff: f64, rates: &Rates) {
        let Self { sigma, c, p_sigma, p_c, h_sigma, shift, missing_variance, .. } = self;
        let [p_sigma, p_c] = [p_sigma, p_c].map(|it| &mut it[..n.value()]);
        let (&Rates { c_sigma, c_c, .. }, dim) = (rates, n.value() as f64);
        let (vector, unit) = match step {
            MeanStep::Shift => (&shift[..n.value()], *sigma),
            MeanStep::Steps(given) | MeanStep::Whitened(given) => (&given[..n.value()], 1.0),
        };

        // (43)  pσ ← (1 − cσ) pσ + √(cσ (2 − cσ) μeff) C^-½ ⟨y⟩w
        scale(p_sigma, 1.0 - c_sigma);
        let gain = (c_sigma * (2.0 - c_sigma) * mu_eff).sqrt() / unit;
        match step {
            MeanStep::Whitened(_) => add_scaled(p_sigma, gain, vector),
            _ => c.add_whitened(n, p_sigma, gain, vector),
        }

        // hσ of page 28, in pycma's form: is |pσ|² below (2 + 4 / (n + 1)) times its expectation?
        *missing_variance = flush_to_zero(*missing_variance) * (1.0 - c_sigma) * (1.0 - c_sigma);
        let expected = dim * (1.0 - *missing_variance);
        *h_sigma = dot(p_sigma, p_sigma) < (2.0 + 4.0 / (dim + 1.0)) * expected || expected == 0.0;

        // (45)  pc ← (1 − cc) pc + hσ √(cc (2 − cc) μeff) ⟨y⟩w. A root does without it.
        if !matches!(c, Covariance::Root(_)) {
            let gain = if *h_sigma { (c_c * (2.0 - c_c) * mu_eff).sqrt() / unit } else { 0.0 };
            p_c.iter_mut().zip(vector).for_each(|(p, step)| *p = (1.0 - c_c) * *p + gain * step);
        }
    }

    /// Lists the terms of the new C. The active update may add more before they are summed.
    pub fn list_terms(&mut self, n: impl Dim, parents: &Parents, w: &[f64], rates: &Rates) {
        let (&Rates { c_c, c_1, c_mu, .. }, terms) = (rates, &mut self.terms);

        // (47)  C ← (1 − c1 − cμ + c1 δ(hσ)) C + c1 pc pcᵀ + cμ Σ w y yᵀ
        let c_1_delta = if self.h_sigma { 0.0 } else { c_1 * c_c * (2.0 - c_c) };
        terms.begin(1.0 - c_1 - c_mu + c_1_delta);
        terms.push(c_1, &self.p_c[..n.value()]);
        for (w, y) in w.iter().zip(parents.y.chunks_exact(n.value())) {
            terms.push(c_mu * w, y);
        }
    }

    /// Cumulative step-size adaptation: σ grows while pσ is longer than a random walk's path.
    pub fn update_sigma(&mut self, n: impl Dim, rates: &Rates) {
        let Rates { c_sigma, d_sigma, chi_n, max_ln_sigma_change, .. } = *rates;
        let p_sigma = &self.p_sigma[..n.value()];

        // (44)  σ ← σ exp(cσ / dσ (|pσ| / E|N(0, I)| − 1))
        let change = c_sigma / d_sigma * (dot(p_sigma, p_sigma).sqrt() / chi_n - 1.0);
        self.sigma *= exp(change.min(max_ln_sigma_change));
    }

    pub fn new(m: Vec<f64>, sigma: f64, matrix: Matrix) -> Self {
        let n = m.len();
        let [p_sigma, p_c, shift] = [(); 3].map(|()| vec![0.0; n]);
        let (c, terms) = (Covariance::identity(matrix, n), Terms::default());
        Self { m, sigma, c, p_sigma, p_c, h_sigma: true, shift, missing_variance: 1.0, terms }
    }

    /// Moves the scale of C into σ, which leaves σ² C as it is. Returns the factor on σ.
    pub fn normalise(&mut self) -> f64 {
        let longest = self.c.normalise();
        self.sigma *= longest;
        scale(&mut self.p_c, 1.0 / longest);
        longest
    }

    /// Forgets everything but the mean.
    pub fn reset(&mut self, sigma: f64) {
        self.sigma = sigma;
        self.c.set_identity();
        self.p_sigma.fill(0.0);
        self.p_c.fill(0.0);
        self.missing_variance = 1.0;
    }
}

/// Ends a decay long before it reaches the subnormal numbers, which are slow.
fn flush_to_zero(share: f64) -> f64 {
    if share < 1e-20 { 0.0 } else { share }
}
