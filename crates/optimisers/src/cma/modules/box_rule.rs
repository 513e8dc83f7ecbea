//! What becomes of a point outside the box (Caraffini, Kononova and Corne, 2019).

use crate::math::linalg::{dot, scale};
use crate::sampling::Random;

/// What becomes of a coordinate outside the box.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
pub enum BoxRule {
    /// It stays there.
    Free,
    /// It moves onto the bound.
    Clip,
    /// It is reflected at the bound.
    Mirror,
    /// It comes in again at the opposite bound.
    Wrap,
    /// The whole point is drawn again, up to 100 times, and is then clipped.
    Resample,
    /// It is drawn anew from a normal law that is cut off at both bounds and peaks at this one: the
    /// "complete one-tailed normal" correction.
    Cotn,
}

impl BoxRule {
    /// Says whether it moved the point.
    #[inline(never)]
    pub(in crate::cma) fn repair(
        self,
        x: &mut [f64],
        (low, high): (f64, f64),
        random: &mut Random,
    ) -> bool {
        let mut moved = false;
        for x in x.iter_mut().filter(|x| self != Self::Free && !(low..=high).contains(*x)) {
            let t = (*x - low) / (high - low);
            let t = match self {
                Self::Mirror => 1.0 - (t.rem_euclid(2.0) - 1.0).abs(),
                Self::Wrap => t.rem_euclid(1.0),
                Self::Cotn if *x < low => one_tailed_normal(random),
                Self::Cotn => 1.0 - one_tailed_normal(random),
                Self::Free | Self::Clip | Self::Resample => f64::NAN,
            };
            // An infinite coordinate has no image, and is clipped too. Unlike `clamp`, `max` and
            // `min` turn NaN into a bound.
            let image = if t.is_nan() { *x } else { low + t * (high - low) };
            (*x, moved) = (image.max(low).min(high), true);
        }
        moved
    }
}

/// |N(0, 1)| / 3, up to 1.
fn one_tailed_normal(random: &mut Random) -> f64 {
    loop {
        let depth = random.normal().abs() / 3.0;
        if depth <= 1.0 {
            return depth;
        }
    }
}

/// The longest z that the update accepts of a repaired point (Hansen, 2011, arXiv:1110.4181).
pub fn longest_repaired_step(n: usize) -> f64 {
    let n = n as f64;
    n.sqrt() + 2.0 * n / (n + 2.0)
}

/// A repair can move a point much further than any mutation would. The update then sees a shorter
/// step in the same direction.
pub(in crate::cma) fn shorten(z: &mut [f64], y: &mut [f64]) {
    let factor = longest_repaired_step(z.len()) / dot(z, z).sqrt();
    if factor < 1.0 {
        scale(z, factor);
        scale(y, factor);
    }
}
