//! Factors on the four learning rates, to see what each rate is for.

use crate::cma::parameters::Rates;
use crate::interface::error::{Checked, within};

/// Factors on the learning rates, each from 0 to [`RateScales::LARGEST`]. The default is 1 for all.
/// No rate passes 1, and nor does c1 + cμ.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct RateScales {
    /// On the rank-one update's rate.
    pub c_1: f64,
    /// On the rank-μ update's rate, or on that of [`Matrix::Xnes`](super::matrix::Matrix::Xnes).
    pub c_mu: f64,
    /// On the rate of the step size's path.
    pub c_sigma: f64,
    /// On the rate of the covariance matrix's path.
    pub c_c: f64,
}

impl Default for RateScales {
    fn default() -> Self {
        Self { c_1: 1.0, c_mu: 1.0, c_sigma: 1.0, c_c: 1.0 }
    }
}

impl RateScales {
    /// The largest factor.
    pub const LARGEST: f64 = 1e6;

    pub(in crate::cma) fn check(self) -> Checked {
        let Self { c_1, c_mu, c_sigma, c_c } = self;
        let mut factors = [c_1, c_mu, c_sigma, c_c].into_iter();
        factors.try_for_each(|factor| within("rate_scales", factor, 0.0..=Self::LARGEST))
    }

    pub(in crate::cma) fn apply(self, rates: Rates) -> Rates {
        let c_1 = (self.c_1 * rates.c_1).min(1.0);
        let c_sigma = (self.c_sigma * rates.c_sigma).min(1.0);
        Rates {
            c_1,
            c_mu: (self.c_mu * rates.c_mu).min(1.0 - c_1),
            eta: self.c_mu * rates.eta,
            c_sigma,
            // The damping is cσ plus a constant.
            d_sigma: rates.d_sigma + (c_sigma - rates.c_sigma),
            c_c: (self.c_c * rates.c_c).min(1.0),
            ..rates
        }
    }
}
