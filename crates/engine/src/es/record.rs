//! Every intermediate result of one generation, for the pictures. Vectors are laid end to end.

use serde::{Deserialize, Serialize};

use super::distribution::Distribution;
use super::{Rates, Sizes, Structure};
use crate::math::linalg::{add_scaled, dot};
use crate::math::order::ascending;
use crate::run::Stop;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Record {
    pub structure: Structure,
    pub sizes: Sizes,
    pub rates: Rates,
    /// The generation's number since the last restart, from 1.
    pub age: u64,
    /// The distribution that was sampled.
    pub before: State,
    /// The least length of z, with threshold convergence.
    pub threshold: Option<f64>,
    /// The offspring before shaping, in the coordinates of `before.axes`.
    pub z: Vec<f64>,
    /// The offspring as drawn: m + σ y.
    pub drawn: Vec<f64>,
    /// The offspring after any correction.
    pub placed: Vec<f64>,
    /// One for each of the offspring.
    pub fates: Vec<Fate>,
    /// The old parents that elitism kept.
    pub survivors: Vec<Survivor>,
    pub probes: Option<Probes>,
    /// `None` where the run ended first, or no point had a finite value.
    pub update: Option<Update>,
    /// What followed this generation, if anything did.
    pub event: Option<Event>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct State {
    pub sigma: f64,
    pub covariance: Vec<f64>,
    /// The unit axes that shaped the samples, one a row.
    pub axes: Vec<f64>,
    /// Their lengths, before σ.
    pub lengths: Vec<f64>,
    pub path_c: Vec<f64>,
    pub path_sigma: Vec<f64>,
}

/// What became of one of the offspring.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Fate {
    /// A parent, of this rank from 0.
    Selected(usize),
    Rejected,
    /// Rejected, and the active update takes variance out of its direction.
    Repelling,
    /// The worse of its pair.
    PairLoser,
    /// Never evaluated.
    Skipped,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Survivor {
    pub x: Vec<f64>,
    pub f: f64,
    pub rank: usize,
}

/// TPA's longer and shorter step.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Probes {
    pub points: Vec<f64>,
    pub f: [f64; 2],
    pub signal: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Update {
    /// The parents' weights, best first.
    pub weights: Vec<f64>,
    pub mean: Vec<f64>,
    pub sigma: f64,
    pub path_c: Vec<f64>,
    pub path_sigma: Vec<f64>,
    /// False where the covariance path was held back.
    pub h: bool,
    /// The new C is `kept` · C + Σ coefficient · direction directionᵀ: first the rank-one term,
    /// then one for each parent, then the active update's negative ones.
    pub kept: f64,
    pub coefficients: Vec<f64>,
    pub directions: Vec<f64>,
}

/// One of the summands of the new C.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Part {
    Kept,
    RankOne,
    RankMu,
    /// Negative semidefinite.
    Active,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Event {
    /// The restart module starts again, with this λ.
    Restart { reason: Stop, lambda: usize },
    /// Profile 2016 makes the distribution round again, where it stands.
    Rounded(Stop),
    /// The strategy cannot go on by itself.
    Stuck(Stop),
}

impl State {
    pub(super) fn of(distribution: &Distribution) -> Self {
        Self {
            sigma: distribution.sigma,
            covariance: distribution.covariance.clone(),
            axes: distribution.eigen.vectors.clone(),
            lengths: distribution.lengths.clone(),
            path_c: distribution.path_c.clone(),
            path_sigma: distribution.path_sigma.clone(),
        }
    }

    pub fn dim(&self) -> usize {
        self.lengths.len()
    }

    /// uᵀ C v
    pub fn covariance_between(&self, u: &[f64], v: &[f64]) -> f64 {
        self.covariance.chunks_exact(self.dim()).zip(u).map(|(row, u)| u * dot(row, v)).sum()
    }

    /// C^½ v, which turns a whitened vector into a step.
    pub fn colour(&self, vector: &[f64]) -> Vec<f64> {
        self.along_axes(|index, axis| dot(axis, vector) * self.lengths[index])
    }

    /// C^-½ v
    pub fn whiten(&self, vector: &[f64]) -> Vec<f64> {
        self.along_axes(|index, axis| dot(axis, vector) / self.lengths[index])
    }

    /// E z: one of [`Record::z`] in the problem's coordinates, with its length unchanged.
    pub fn orient(&self, z: &[f64]) -> Vec<f64> {
        self.along_axes(|index, _| z[index])
    }

    fn along_axes(&self, amount: impl Fn(usize, &[f64]) -> f64) -> Vec<f64> {
        let mut sum = vec![0.0; self.dim()];
        for (index, axis) in self.axes.chunks_exact(self.dim()).enumerate() {
            add_scaled(&mut sum, amount(index, axis), axis);
        }
        sum
    }

    /// The axes' indices, longest first.
    pub fn axes_by_length(&self) -> Vec<usize> {
        ascending(self.lengths.iter().map(|length| -length))
    }
}

impl Record {
    /// uᵀ M v for one summand M of the new C; 0 where there was no update.
    pub fn part_between(&self, part: Part, u: &[f64], v: &[f64]) -> f64 {
        let Some(update) = &self.update else { return 0.0 };
        let parents = update.weights.len();
        let (first, count) = match part {
            Part::Kept => return update.kept * self.before.covariance_between(u, v),
            Part::RankOne => (0, 1),
            Part::RankMu => (1, parents),
            Part::Active => (1 + parents, usize::MAX),
        };
        let terms = update.coefficients.iter().zip(update.directions.chunks_exact(u.len()));
        terms.skip(first).take(count).map(|(weight, y)| weight * dot(y, u) * dot(y, v)).sum()
    }

    /// uᵀ C′ v for the new C.
    pub fn new_covariance_between(&self, u: &[f64], v: &[f64]) -> f64 {
        let parts = [Part::Kept, Part::RankOne, Part::RankMu, Part::Active];
        parts.iter().map(|&part| self.part_between(part, u, v)).sum()
    }
}
