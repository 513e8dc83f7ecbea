//! A generation's samples, and their evaluation: all at once, or sequentially.

use super::distribution::Distribution;
use super::{Design, Module};
use crate::run::Counter;

/// Moves a point to where it may be evaluated, and says whether it did. It is told the point's
/// place in the generation; TPA's two probes come after the offspring.
pub(crate) type Repair<'a> = dyn FnMut(usize, &mut [f64]) -> bool + 'a;

/// Vectors are laid end to end.
#[derive(Clone, Default)]
pub(super) struct Offspring {
    /// About N(0, I).
    pub z: Vec<f64>,
    /// The steps, about N(0, C).
    pub y: Vec<f64>,
    /// The points, m + σ y.
    pub x: Vec<f64>,
    pub f: Vec<f64>,
    /// How many were evaluated.
    pub evaluated: usize,
    /// Whether a repair has changed any y, which then no longer follows from its z.
    pub repaired: bool,
}

impl Offspring {
    pub fn resize(&mut self, count: usize, dim: usize) {
        for vectors in [&mut self.z, &mut self.y, &mut self.x] {
            vectors.resize(count * dim, 0.0);
        }
        self.f.resize(count, 0.0);
        self.evaluated = 0;
    }

    /// The update sees only the repaired point, so its step is recomputed.
    #[inline(always)]
    pub fn repair(&mut self, repair: &mut Repair, distribution: &Distribution, n: usize) {
        self.repaired = false;
        let samples = self.x.chunks_exact_mut(n).zip(self.y.chunks_exact_mut(n));
        for (index, (x, y)) in samples.enumerate() {
            if repair(index, x) {
                self.repaired = true;
                distribution.step_to(x, y);
            }
        }
    }

    /// False if the run ended before the generation did. Sequential selection stops, with enough
    /// offspring to choose parents from, as soon as one is better than `to_beat`.
    #[inline(always)]
    pub fn evaluate(
        &mut self,
        design: &Design,
        mu: usize,
        to_beat: f64,
        counter: &mut Counter,
        n: usize,
    ) -> bool {
        let count = self.f.len();
        let (mut batch, later_batch) = if design.has(Module::Sequential) {
            design.profile.sequential_batches(mu, 1 + usize::from(design.has(Module::Pairwise)))
        } else {
            (count, count)
        };
        self.evaluated = 0;
        loop {
            let (first, end) = (self.evaluated, count.min(self.evaluated + batch));
            let values = &mut self.f[first..end];
            self.evaluated += counter.evaluate_all(&self.x[first * n..end * n], values);
            if self.evaluated < end {
                return false;
            }
            if end == count || values.iter().any(|&f| f < to_beat) {
                return true;
            }
            batch = later_batch;
        }
    }
}
