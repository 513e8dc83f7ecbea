//! The law that each coordinate of z is drawn from (de Nobel et al., 2025).

use std::f64::consts::{PI, SQRT_2};

use crate::cma::offspring::Offspring;
use crate::math::linalg::{dot, scale};
use crate::math::{atan, ln, tan};
use crate::sampling::{Random, Sequence, normal_quantile};

/// The law of a mutation's coordinates. All but Cauchy's have variance 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
pub enum Mutation {
    /// The normal distribution.
    #[default]
    Gaussian,
    /// Even between −√3 and √3.
    Uniform,
    /// A sharp peak, and exponential tails.
    Laplace,
    /// A round peak, and exponential tails.
    Logistic,
    /// Tails so heavy that it has no variance.
    Cauchy,
    /// The double Weibull law of shape 2, which has no mass at 0.
    Weibull,
}

impl Mutation {
    /// The value that a share `u` of the draws lies below, for 0 < u < 1.
    pub fn quantile(self, u: f64) -> f64 {
        let exponential = || -ln(2.0 * u.min(1.0 - u));
        match self {
            Self::Gaussian => normal_quantile(u),
            Self::Uniform => 3.0_f64.sqrt() * (2.0 * u - 1.0),
            Self::Laplace => (exponential() / SQRT_2).copysign(u - 0.5),
            Self::Logistic => 3.0_f64.sqrt() / PI * ln(u / (1.0 - u)),
            Self::Cauchy => tan(PI * (u - 0.5)),
            Self::Weibull => exponential().abs().sqrt().copysign(u - 0.5),
        }
    }

    /// Draws vectors of length `n`, from the quasi-random sequence if there is one.
    #[inline]
    pub(in crate::cma) fn fill(
        self,
        z: &mut [f64],
        n: usize,
        random: &mut Random,
        sequence: &mut Option<Sequence>,
    ) {
        match (self, sequence) {
            (Self::Gaussian, None) => random.fill_normal(z),
            (_, sequence) => self.fill_by_quantile(z, n, random, sequence),
        }
    }

    #[inline(never)]
    fn fill_by_quantile(
        self,
        z: &mut [f64],
        n: usize,
        random: &mut Random,
        sequence: &mut Option<Sequence>,
    ) {
        match sequence {
            Some(sequence) => z.chunks_exact_mut(n).for_each(|point| sequence.fill(point)),
            None => z.fill_with(|| random.inside_unit_interval()),
        }
        z.iter_mut().for_each(|value| *value = self.quantile(*value));
    }
}

/// One long Cauchy step would wreck C and σ. So the update sees each step with the length of the
/// normal vector that has the same quantiles. The points stay where they are.
#[inline(never)]
pub(in crate::cma) fn give_normal_lengths(offspring: &mut Offspring, n: usize) {
    for (z, y) in offspring.z.chunks_exact_mut(n).zip(offspring.y.chunks_exact_mut(n)) {
        let normal = z.iter().map(|z| normal_quantile(atan(1.0 / z.abs()) / PI));
        let factor = (normal.map(|g| g * g).sum::<f64>() / dot(z, z)).sqrt();
        if factor.is_finite() {
            scale(z, factor);
            scale(y, factor);
        }
    }
}
