//! The two rules for σ: cumulative adaptation, and two-point adaptation (TPA).

use super::distribution::Distribution;
use super::{Profile, Rates, Repair};
use crate::math::linalg::dot;
use crate::run::Counter;

/// The change in ln σ: it grows when the path is longer than a random walk's.
#[inline(always)]
pub(super) fn cumulative_change(path_sigma: &[f64], rates: &Rates, profile: Profile) -> f64 {
    let length = dot(path_sigma, path_sigma).sqrt();
    (rates.cs / rates.ds * (length / rates.chi - 1.0)).min(profile.largest_sigma_exponent())
}

#[derive(Clone)]
pub(super) struct TwoPoint {
    /// The longer step, then the shorter.
    pub points: Vec<f64>,
    /// The values of those that were evaluated.
    pub f: Vec<f64>,
    /// The smoothed verdict of the probes, and the change in ln σ.
    pub signal: f64,
}

impl TwoPoint {
    pub fn new(dim: usize) -> Self {
        Self { points: vec![0.0; 2 * dim], f: Vec::with_capacity(2), signal: 0.0 }
    }

    /// The change in ln σ, from probes at m′ ± (m′ − m)/2; `None` if the run ended first.
    /// `first_index` is the first probe's place in the generation.
    pub fn change(
        &mut self,
        distribution: &Distribution,
        profile: Profile,
        counter: &mut Counter,
        mut repair: Option<&mut Repair>,
        first_index: usize,
    ) -> Option<f64> {
        let Distribution { mean, shift, .. } = distribution;
        for (index, probe) in self.points.chunks_exact_mut(mean.len()).enumerate() {
            let reach = [0.5, -0.5][index];
            probe.iter_mut().zip(mean).zip(shift).for_each(|((x, m), s)| *x = m + reach * s);
            if let Some(repair) = &mut repair {
                repair(first_index + index, probe);
            }
            let recorded = profile.records_probes();
            self.f.push(if recorded {
                counter.evaluate(probe)
            } else {
                counter.evaluate_unrecorded(probe)
            }?);
        }
        let verdict = if self.f[0] < self.f[1] { 0.5 } else { -0.5 };
        self.signal = 0.7 * self.signal + 0.3 * verdict;
        Some(self.signal)
    }
}
