//! Quasi-Gaussian sampling (Auger, Jebalia and Teytaud, 2006): z comes from an evenly spread
//! sequence in the unit cube, through the quantile function of the mutation's law.

use crate::sampling::{Random, Sequence};

/// The sequence that offspring follow.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
pub enum QuasiRandom {
    /// Sobol's.
    Sobol,
    /// Halton's.
    Halton,
}

impl QuasiRandom {
    /// The sequence, entered at a random place so that seeds give different runs.
    pub(in crate::cma) fn start(self, n: usize, random: &mut Random) -> Sequence {
        let mut sequence = match self {
            Self::Sobol => Sequence::sobol(n),
            Self::Halton => Sequence::halton(n),
        };
        // Point 0 maps to −∞, and Sobol's point 1 to the zero vector.
        sequence.seek(2 + random.below(4096) as u64);
        sequence
    }
}
