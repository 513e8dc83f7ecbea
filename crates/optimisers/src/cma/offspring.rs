//! A generation's samples, and the parents chosen from them. Vectors are laid end to end.

use crate::math::linalg::set_length;

#[derive(Clone, Debug, Default)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(super) struct Offspring {
    /// About N(0, I).
    pub z: Vec<f64>,
    /// The steps, about N(0, C).
    pub y: Vec<f64>,
    /// The points, m + σ y.
    pub x: Vec<f64>,
    /// The values of the first few, or of all.
    pub f: Vec<f64>,
    /// Whether a repair has changed any y, which then no longer follows from its z.
    pub repaired: bool,
    /// Whether a repair has moved any point.
    #[cfg_attr(feature = "serde", serde(default))]
    pub moved: bool,
    /// Under self-adaptation, the step size of each.
    #[cfg_attr(feature = "serde", serde(default))]
    pub sigmas: Vec<f64>,
    /// Where a rule needs it, the weight that each evaluated one would have if no parent survived.
    /// It is empty where none has a finite value.
    #[cfg_attr(feature = "serde", serde(default))]
    pub v: Vec<f64>,
}

impl Offspring {
    pub fn resize(&mut self, count: usize, n: usize) {
        for vectors in [&mut self.z, &mut self.y, &mut self.x] {
            set_length(vectors, count * n);
        }
        self.f.clear();
        self.f.reserve(count);
    }

    /// The z, y and x of one.
    #[inline]
    pub fn vectors_mut(&mut self, child: usize, n: usize) -> [&mut [f64]; 3] {
        [&mut self.z, &mut self.y, &mut self.x].map(|vectors| &mut vectors[child * n..][..n])
    }

    /// The step size of one, where the distribution's is `shared`.
    #[inline]
    pub fn sigma(&self, child: usize, shared: f64) -> f64 {
        self.sigmas.get(child).copied().unwrap_or(shared)
    }

    /// Fills `v` from the weights `w` of the ranks. The `contenders` come best first.
    #[inline(never)]
    pub fn weigh(&mut self, contenders: &[usize], w: &[f64]) {
        let finite = contenders.iter().take(w.len()).take_while(|&&it| self.f[it].is_finite());
        let w = &w[..finite.count()];
        let sum: f64 = w.iter().sum();
        self.v.clear();
        self.v.resize(if w.is_empty() { 0 } else { self.f.len() }, 0.0);
        contenders.iter().zip(w).for_each(|(&child, w)| self.v[child] = w / sum);
    }

    /// u = v − 1 / K: how much better than average one of the K evaluated offspring did.
    pub fn utility(&self, child: usize) -> f64 {
        self.v.get(child).map_or(0.0, |v| v - 1.0 / self.f.len() as f64)
    }

    /// Frees all but the first few evaluated points.
    pub fn keep_only(&mut self, count: usize, n: usize) {
        let count = count.min(self.f.len());
        *self = Self {
            x: self.x[..count * n].to_vec(),
            f: self.f[..count].to_vec(),
            ..Self::default()
        };
    }
}

/// Best first, each with the step y that it was sampled with.
#[derive(Clone, Debug, Default)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(super) struct Parents {
    pub x: Vec<f64>,
    pub y: Vec<f64>,
    pub f: Vec<f64>,
    /// Only where a root is updated with parents that can survive.
    #[cfg_attr(feature = "serde", serde(default))]
    pub z: Vec<f64>,
}
