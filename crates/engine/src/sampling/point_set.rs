//! Starting points, and how evenly they lie.

use serde::{Deserialize, Serialize};

use crate::math::linalg::squared_distance;

/// Points of the unit cube, in the order in which they were drawn.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PointSet {
    pub dim: usize,
    /// The points, laid end to end.
    pub unit: Vec<f64>,
    /// The distance that Poisson points keep, so disks of half this radius never overlap.
    pub radius: Option<f64>,
}

impl PointSet {
    pub fn each_point(&self) -> std::slice::ChunksExact<'_, f64> {
        self.unit.chunks_exact(self.dim)
    }

    /// The points stretched to a box, laid end to end.
    pub fn in_box(&self, (low, high): (f64, f64)) -> Vec<f64> {
        self.unit.iter().map(|u| (low + (high - low) * u).min(high)).collect()
    }

    /// Hickernell's centred L2 discrepancy, squared as SciPy's `qmc.discrepancy` gives it.
    pub fn discrepancy(&self) -> f64 {
        let off_centre = |u: f64| 0.5 * (u - 0.5).abs();
        let alone = |&u: &f64| 1.0 + off_centre(u) - 0.5 * (u - 0.5) * (u - 0.5);
        let together = |(a, b): (&[f64], &[f64])| -> f64 {
            let factor = |(&u, &v)| 1.0 + off_centre(u) + off_centre(v) - 0.5 * f64::abs(u - v);
            a.iter().zip(b).map(factor).product()
        };
        let count = self.each_point().len() as f64;
        let cube: f64 = std::iter::repeat_n(13.0 / 12.0, self.dim).product();
        let singles: f64 = self.each_point().map(|x| x.iter().map(alone).product::<f64>()).sum();
        let pairs = self.each_point().map(|x| together((x, x))).sum::<f64>()
            + 2.0 * self.pairs().map(together).sum::<f64>();
        cube - 2.0 * singles / count + pairs / (count * count)
    }

    /// In box widths; `None` with fewer than two points.
    pub fn smallest_distance(&self) -> Option<f64> {
        self.pairs().map(|(a, b)| squared_distance(a, b)).reduce(f64::min).map(f64::sqrt)
    }

    fn pairs(&self) -> impl Iterator<Item = (&[f64], &[f64])> {
        let with_earlier = move |(index, a)| self.each_point().take(index).map(move |b| (a, b));
        self.each_point().enumerate().flat_map(with_earlier)
    }
}
