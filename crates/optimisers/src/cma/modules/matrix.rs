//! What is learnt of the covariance matrix, and how fast. `covariance/` holds the matrix itself.

use crate::cma::parameters::Rates;
use crate::math::ln;

/// How the shape of the distribution is learnt.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
pub enum Matrix {
    /// All of C, as in the CMA-ES.
    #[default]
    Full,
    /// One variance for each coordinate (Ros and Hansen, 2008), in linear time and memory.
    Diagonal,
    /// Nothing: the distribution stays round. Time and memory are linear.
    None,
    /// Matrix adaptation (Beyer and Sendhoff, 2017) updates a square root of C. It searches as
    /// `Full` does, and is faster, since sampling needs no eigendecomposition.
    Ma,
    /// All of C, from the parents alone and without a path (Beyer and Sendhoff, 2008).
    Cmsa,
    /// A square root of C follows the natural gradient, and keeps its volume (Glasmachers et al.,
    /// 2010).
    Xnes,
}

impl Matrix {
    /// Whether it needs no n × n array.
    pub fn is_linear(self) -> bool {
        matches!(self, Self::Diagonal | Self::None)
    }

    /// Whether it updates a square root of C in C's place.
    pub(in crate::cma) fn is_root(self) -> bool {
        matches!(self, Self::Ma | Self::Xnes)
    }

    /// The generations between two eigendecompositions. A root needs one only for the tests for
    /// being stuck, and so waits until it may have changed by a factor of e.
    pub(in crate::cma) fn decomposition_gap(self, rates: &Rates, n: f64) -> u32 {
        if self.is_root() {
            (2.0 / (rates.c_1 + rates.c_mu + rates.eta)).max(n) as u32
        } else {
            rates.decomposition_gap(n)
        }
    }

    /// Replaces the `usual` rates where this matrix has its own.
    pub(in crate::cma) fn rates(self, usual: Rates, n: f64, mu_eff: f64) -> Rates {
        match self {
            Self::Full | Self::Ma => usual,
            // n numbers can be learnt faster than n². These are pycma's rates.
            Self::Diagonal => {
                let c_1 = 1.0 / (n + 2.0 * n.sqrt() + mu_eff / n);
                let c_mu = (mu_eff - 1.75 + 1.0 / mu_eff) / (n + 4.0 * n.sqrt() + mu_eff / 2.0);
                Rates { c_1, c_mu: c_mu.min(1.0 - c_1), ..usual }
            }
            Self::None => Rates { c_1: 0.0, c_mu: 0.0, ..usual },
            Self::Cmsa => {
                Rates { c_1: 0.0, c_mu: 1.0 / (1.0 + n * (n + 1.0) / (2.0 * mu_eff)), ..usual }
            }
            Self::Xnes => Rates { c_1: 0.0, c_mu: 0.0, eta: xnes_rate(n), ..usual },
        }
    }
}

/// η of Glasmachers et al. (2010), Table 1.
pub(in crate::cma) fn xnes_rate(n: f64) -> f64 {
    (9.0 + 3.0 * ln(n)) / (5.0 * n * n.sqrt())
}
