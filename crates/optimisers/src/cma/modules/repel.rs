//! Repelling restarts, after de Nobel et al. (2024): where an earlier start ended, later ones do not
//! sample. A hill–valley test tells whether two starts ended in the same basin.

use std::f64::consts::PI;

use crate::cma::distribution::Distribution;
use crate::interface::Stop;
use crate::math::linalg::squared_distance;
use crate::math::{exp, ln, ln_gamma, pow};

/// The hill–valley test tries this many points between two optima.
const VALLEY_POINTS: usize = 10;
/// Each costs time in every generation, so beyond this many the oldest is forgotten.
const MOST_ARCHIVED: usize = 1000;

/// Where one or more starts ended.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Archived {
    /// The best point of those starts.
    pub x: Vec<f64>,
    /// Its value.
    pub f: f64,
    /// How many they are.
    pub hits: u64,
    /// A sample is drawn again while it is nearer than this, in the metric of σ² C.
    pub radius: f64,
}

#[derive(Clone, Debug, Default)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(in crate::cma) struct Repel {
    pub archive: Vec<Archived>,
    restarts: u64,
    /// The best offspring of this start; empty until one has a finite value.
    pub best_x: Vec<f64>,
    pub test: Option<ValleyTest>,
    /// A⁻¹ (m − a) / σ for each archived point a, in this generation.
    #[cfg_attr(feature = "serde", serde(skip))]
    offsets: Vec<f64>,
}

/// A hill–valley test under way, between this start's best point and the nearest archived one.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(in crate::cma) struct ValleyTest {
    /// Why the start has ended.
    pub symptom: Stop,
    pub nearest: usize,
    /// A value above this is a hill.
    pub ceiling: f64,
    /// The points that have a value.
    tried: usize,
    /// The one that needs a value next.
    pub point: Vec<f64>,
}

impl Repel {
    /// Begins the test, unless there is nothing to compare.
    pub fn begin_test(&mut self, symptom: Stop, best_f: f64) -> bool {
        let distance = |index: usize| squared_distance(&self.archive[index].x, &self.best_x);
        let nearer = |a, b| if distance(b) < distance(a) { b } else { a };
        let nearest = (0..self.archive.len()).reduce(nearer).filter(|_| best_f.is_finite());
        self.test = nearest.map(|nearest| ValleyTest {
            symptom,
            nearest,
            ceiling: self.archive[nearest].f.max(best_f) + 1e-9 * (1.0 + best_f.abs()),
            tried: 0,
            point: self.best_x.clone(),
        });
        self.test.is_some()
    }

    /// Places the test's next point.
    pub fn place_point(&mut self) {
        let Some(ValleyTest { nearest, tried, point, .. }) = &mut self.test else { return };
        let share = (*tried + 1) as f64 / (VALLEY_POINTS + 1) as f64;
        for ((x, a), b) in point.iter_mut().zip(&self.archive[*nearest].x).zip(&self.best_x) {
            // Rounding must not take it out of a box that holds both ends.
            *x = (a + share * (b - a)).max(a.min(*b)).min(a.max(*b));
        }
    }

    /// Takes that point's value. Once the test has ended, says whether there was a hill.
    pub fn take_value(&mut self, f: f64) -> Option<bool> {
        let test = self.test.as_mut()?;
        test.tried += 1;
        let is_hill = f > test.ceiling;
        (is_hill || test.tried == VALLEY_POINTS).then_some(is_hill)
    }

    /// Archives the start that has ended, on its own or with the one whose basin it shares.
    pub fn end_start(&mut self, best_f: f64, same_basin: Option<usize>, n: usize) {
        let x = std::mem::take(&mut self.best_x);
        if let Some(known) = same_basin.map(|index| &mut self.archive[index]) {
            known.hits += 1;
            if best_f < known.f {
                (known.x, known.f) = (x, best_f);
            }
        } else if best_f.is_finite() {
            if self.archive.len() == MOST_ARCHIVED {
                self.archive.remove(0);
            }
            self.archive.push(Archived { x, f: best_f, hits: 1, radius: 0.0 });
        }
        self.restarts += 1;
        self.archive.iter_mut().for_each(|it| it.radius = radius(it.hits, self.restarts, n as f64));
    }

    /// Readies [`Repel::repels`] for a generation. `scratch` is room for n numbers.
    pub fn prepare(&mut self, distribution: &mut Distribution, scratch: &mut [f64]) {
        let Distribution { m, sigma, c, .. } = distribution;
        self.offsets.resize(self.archive.len() * m.len(), 0.0);
        for (offset, archived) in self.offsets.chunks_exact_mut(m.len()).zip(&self.archive) {
            let differences = m.iter().zip(&archived.x).map(|(m, a)| (m - a) / *sigma);
            scratch.iter_mut().zip(differences).for_each(|(slot, it)| *slot = it);
            c.solve(scratch, offset);
        }
    }

    /// Whether the point m + stretch · σ A z is too near an archived one. The radii shrink with the
    /// `redraws` so far, so that a sample gets through in the end.
    pub fn repels(&self, z: &[f64], stretch: f64, redraws: usize) -> bool {
        let shrunk = if redraws == 0 { 1.0 } else { pow(0.95, redraws as f64 / z.len() as f64) };
        self.offsets.chunks_exact(z.len()).zip(&self.archive).any(|(offset, archived)| {
            let apart = offset.iter().zip(z).map(|(offset, z)| offset + stretch * z);
            apart.map(|it| it * it).sum::<f64>().sqrt() < archived.radius * shrunk
        })
    }

    pub fn bytes(&self, n: usize) -> usize {
        self.archive.len() * (16 * n + size_of::<Archived>())
    }
}

/// r = 10 (k Γ(n/2 + 1) / 4R)^(1/n) / √(π n), for k hits in R restarts. The volume of its ball is in
/// proportion to k / R.
fn radius(hits: u64, restarts: u64, n: f64) -> f64 {
    let ln_volume = ln(hits as f64 / (4.0 * restarts as f64)) + ln_gamma(n / 2.0 + 1.0);
    10.0 * exp(ln_volume / n) / (PI * n).sqrt()
}
