//! Every intermediate result of one generation, for the pictures. Vectors are laid end to end.

use super::modules::Modules;
use super::modules::repel::Archived;
use super::modules::step_rule::StepChange;
use super::parameters::{Rates, Sizes};
use crate::interface::{Coverage, Stop};
use crate::math::linalg::{add_scaled, dot, weighted_sum};
use crate::math::order::ascending;

/// However large a generation is, this many of its best parents are recorded, and of the first
/// negative terms of its update.
pub const LISTED_PARENTS: usize = 4;
/// Likewise the steps of this many parents.
pub const LISTED_STEPS: usize = 60;
/// At most this many of the points that were drawn again, and of those that repel.
pub(super) const LISTED_POINTS: usize = 100;

/// A watched generation so far.
#[derive(Debug)]
pub(crate) struct Recorder {
    pub snapshot: Snapshot,
    /// Its counts are those for this one strategy.
    pub coverage: Coverage,
    pub has_matrices: bool,
    /// See [`Record::redraws`], which takes them over.
    pub(super) redraws: Vec<Redraw>,
    pub(super) redraw_counts: [u64; 2],
    pub(super) redrawn: Vec<usize>,
}

impl Recorder {
    pub fn new(coverage: Coverage, has_matrices: bool) -> Box<Self> {
        let (snapshot, redraws, redraw_counts, redrawn) = Default::default();
        Box::new(Self { snapshot, coverage, has_matrices, redraws, redraw_counts, redrawn })
    }
}

/// The points that a generation evaluated, and how it came to them.
#[derive(Clone, Debug, Default)]
pub struct Snapshot {
    /// The mean that was sampled around.
    pub mean: Vec<f64>,
    /// The evaluated points, in order, as far as they are covered.
    pub points: Vec<f64>,
    /// Their values.
    pub f: Vec<f64>,
    /// `None` where the strategy did not run.
    pub record: Option<Record>,
}

/// The inside of one generation.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Record {
    /// Which modules were on. A subpopulation that clips has no `box_rule`.
    pub modules: Modules,
    /// The sizes in this generation.
    pub sizes: Sizes,
    /// The learning rates in this generation.
    pub rates: Rates,
    /// The generation's number since the last restart, from 1.
    pub age: u64,
    /// The distribution that was sampled.
    pub before: State,
    /// The least length of z, with threshold convergence.
    pub threshold: Option<f64>,
    /// The offspring before shaping, as multiples of each [`State::column`]. Like `drawn` and
    /// `placed`, it has only those that are covered.
    pub z: Vec<f64>,
    /// Under self-adaptation, the step size of each of the offspring.
    pub sigmas: Vec<f64>,
    /// The first points that were drawn again, where any offspring are covered.
    pub redraws: Vec<Redraw>,
    /// How many there were in all, for each [`Rejection`] in order.
    pub redraw_counts: [u64; 2],
    /// The covered offspring that were drawn again, in order.
    pub redrawn: Vec<usize>,
    /// The latest points that repel, where any offspring are covered.
    pub archive: Vec<Archived>,
    /// How many there are in all.
    pub archived: usize,
    /// Under msr and psr, the first points of the last generation, where any offspring are covered.
    pub last_points: Vec<f64>,
    /// Their values.
    pub last_f: Vec<f64>,
    /// The offspring as drawn, after any redraws: m + σ y.
    pub drawn: Vec<f64>,
    /// The offspring after any correction.
    pub placed: Vec<f64>,
    /// The |z| that the update saw of each, after a repair or Cauchy's law has changed it. It has
    /// all offspring, where any are covered.
    pub final_lengths: Vec<f64>,
    /// One for each of the offspring.
    pub fates: Vec<Fate>,
    /// The old parents that elitism kept.
    pub survivors: Vec<Survivor>,
    /// With TPA, once both have a value.
    pub probes: Option<Probes>,
    /// `None` where the run ended first, or no point had a finite value.
    pub update: Option<Update>,
    /// Before a repelling restart. Its points are the generation's last evaluations.
    pub valley_test: Option<ValleyTest>,
    /// What followed this generation, if anything did.
    pub event: Option<Event>,
}

/// A point that was not evaluated, but drawn again.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Redraw {
    /// Where it was.
    pub x: Vec<f64>,
    /// Why.
    pub cause: Rejection,
}

/// Why a point is drawn again.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Rejection {
    /// It lies outside the box.
    Outside,
    /// It is too near an archived point.
    Repelled,
}

/// Is there a hill between a start's best point and the nearest archived one?
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct ValleyTest {
    /// The archived point, then the start's best.
    pub ends: [Vec<f64>; 2],
    /// A value above this is a hill.
    pub ceiling: f64,
    /// The points between them that were tried.
    pub points: Vec<f64>,
    /// Their values.
    pub f: Vec<f64>,
}

/// The distribution, but for its mean.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct State {
    /// The step size.
    pub sigma: f64,
    /// Whether C has no correlations, and its axes are the coordinates.
    pub is_diagonal: bool,
    /// C, row by row, or only its diagonal. Like `axes` and `root`, it is empty where matrices are
    /// not covered. [`State::entry`] reads either.
    pub covariance: Vec<f64>,
    /// The unit axes that shaped the samples, one a row; empty for a diagonal C. See [`State::axis`].
    pub axes: Vec<f64>,
    /// Where a square root A of C is updated, its columns. See [`State::column`].
    pub root: Vec<f64>,
    /// Their lengths, before σ.
    pub lengths: Vec<f64>,
    /// The evolution path that stretches C; 0 where a root is updated.
    pub p_c: Vec<f64>,
    /// The evolution path that steers σ. See [`State::path_as_step`].
    pub p_sigma: Vec<f64>,
}

/// What became of one of the offspring.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Fate {
    /// A parent, of this rank from 0.
    Selected(usize),
    /// Evaluated, but not good enough.
    Rejected,
    /// Rejected, and the active update takes variance out of its direction.
    Repelling,
    /// The worse of its pair.
    PairLoser,
    /// Never evaluated.
    Skipped,
}

/// A parent of the last generation that is one again.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Survivor {
    /// Where it is; empty where it is not covered.
    pub x: Vec<f64>,
    /// Its value.
    pub f: f64,
    /// Among the new parents, from 0.
    pub rank: usize,
}

/// TPA's longer and shorter step.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Probes {
    /// The two points.
    pub points: Vec<f64>,
    /// Their values.
    pub f: [f64; 2],
    /// The change in ln σ that they led to.
    pub signal: f64,
}

/// What the update made of the distribution.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Update {
    /// The parents' weights, best first.
    pub weights: Vec<f64>,
    /// The new mean.
    pub mean: Vec<f64>,
    /// The new step size.
    pub sigma: f64,
    /// The numbers of a step rule other than csa, where it had something to go by.
    pub step_change: Option<StepChange>,
    /// Under xnes and self-adaptation, the weight v of each evaluated offspring.
    pub offspring_weights: Vec<f64>,
    /// The new evolution path of C.
    pub p_c: Vec<f64>,
    /// The new evolution path of σ.
    pub p_sigma: Vec<f64>,
    /// False where the covariance path was held back.
    pub h_sigma: bool,
    /// The new C is `kept` · C + Σ coefficient · direction directionᵀ: first the rank-one term,
    /// then one for each parent, then the active update's negative ones.
    ///
    /// A diagonal C takes only the terms' diagonals. For a root, the sum holds to first order, and
    /// the rank-one term is that of pσ. Under xnes, all other offspring follow the parents.
    pub kept: f64,
    /// Where a root is updated, the new C exactly.
    pub covariance: Vec<f64>,
    /// Likewise, how A changed.
    pub root_change: Option<Box<RootChange>>,
    /// One for each term.
    pub coefficients: Vec<f64>,
    /// One vector for each term. With `sums` it has only the first, and without matrices none.
    pub directions: Vec<f64>,
    /// Stands in for the terms where they are too many.
    pub sums: Option<Sums>,
    /// The first few parents.
    pub best_parents: Vec<f64>,
}

/// The first three rows and columns of the matrices in A ← A (I + T / 2), or A ← A exp(T / 2).
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct RootChange {
    /// T
    pub t: [[f64; 3]; 3],
    /// The new A.
    pub root: [[f64; 3]; 3],
}

/// The terms of the new C, added up.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Sums {
    /// The parents' terms, in the form of [`State::covariance`].
    pub rank_mu: Vec<f64>,
    /// The negative terms, likewise.
    pub active: Vec<f64>,
    /// The directions of the first few negative terms.
    pub first_negative: Vec<f64>,
}

impl Update {
    /// The direction of a term. It panics for one that is not listed.
    pub fn direction(&self, term: usize) -> &[f64] {
        let n = self.mean.len();
        match (&self.sums, term.checked_sub(1 + self.weights.len())) {
            (Some(sums), Some(negative)) => &sums.first_negative[negative * n..][..n],
            _ => &self.directions[term * n..][..n],
        }
    }
}

/// uᵀ M v, for a whole matrix or a diagonal.
fn form(matrix: &[f64], u: &[f64], v: &[f64]) -> f64 {
    if matrix.len() == v.len() {
        return matrix.iter().zip(u).zip(v).map(|((entry, u), v)| entry * u * v).sum();
    }
    // Most directions of a picture are coordinates, which need one row.
    let rows = matrix.chunks_exact(v.len()).zip(u).filter(|(_, u)| **u != 0.0);
    rows.fold(0.0, |sum, (row, u)| sum + u * dot(row, v))
}

/// One of the summands of the new C.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Part {
    /// What is left of the old C.
    Kept,
    /// From the evolution path.
    RankOne,
    /// From the parents' steps.
    RankMu,
    /// Negative semidefinite.
    Active,
}

/// What a strategy does once it is stuck.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Event {
    /// The restart module starts again from a new mean.
    Restart {
        /// Why it was stuck.
        reason: Stop,
        /// The new λ.
        lambda: usize,
    },
    /// Profile 2016 makes the distribution round again, where it stands.
    Rounded(Stop),
    /// The strategy cannot go on by itself.
    Stuck(Stop),
}

impl State {
    /// The number of coordinates.
    pub fn dim(&self) -> usize {
        self.lengths.len()
    }

    /// Whether C and its axes were recorded, which every method below needs.
    pub fn has_matrices(&self) -> bool {
        !self.covariance.is_empty()
    }

    /// uᵀ C v
    pub fn covariance_between(&self, u: &[f64], v: &[f64]) -> f64 {
        form(&self.covariance, u, v)
    }

    /// C in row `i` and column `j`.
    pub fn entry(&self, i: usize, j: usize) -> f64 {
        match self.is_diagonal {
            false => self.covariance[i * self.dim() + j],
            true if i == j => self.covariance[i],
            true => 0.0,
        }
    }

    /// The unit axis that has the length `lengths[index]`.
    pub fn axis(&self, index: usize) -> Vec<f64> {
        let n = self.dim();
        match self.is_diagonal {
            false => self.axes[index * n..][..n].to_vec(),
            true => (0..n).map(|j| f64::from(j == index)).collect(),
        }
    }

    /// The step y that one coordinate of a mutation gives when it is 1. The mutation's law acts
    /// along these, and they are the axes unless a root is updated.
    pub fn column(&self, index: usize) -> Vec<f64> {
        match self.root.chunks_exact(self.dim()).nth(index) {
            Some(column) => column.to_vec(),
            None => self.axis(index).iter().map(|it| it * self.lengths[index]).collect(),
        }
    }

    /// Aᵀ v: the dot product of each [`State::column`] with a vector.
    pub fn along_columns(&self, vector: &[f64]) -> Vec<f64> {
        if self.root.is_empty() {
            let along = self.along_axes(vector).into_iter().zip(&self.lengths);
            return along.map(|(along, length)| along * length).collect();
        }
        self.root.chunks_exact(self.dim()).map(|column| dot(column, vector)).collect()
    }

    /// The step y that a path pσ stands for: A pσ under a root, and otherwise C^½ pσ.
    pub fn path_as_step(&self, path: &[f64]) -> Vec<f64> {
        if self.root.is_empty() {
            return self.unwhiten(path);
        }
        let mut step = vec![0.0; path.len()];
        weighted_sum(&mut step, path, &self.root, path.len());
        step
    }

    /// C^½ v, which turns a whitened vector into a step.
    pub fn unwhiten(&self, vector: &[f64]) -> Vec<f64> {
        let along = self.along_axes(vector).into_iter().zip(&self.lengths);
        self.orient(&Vec::from_iter(along.map(|(along, length)| along * length)))
    }

    /// C^-½ v
    pub fn whiten(&self, vector: &[f64]) -> Vec<f64> {
        let along = self.along_axes(vector).into_iter().zip(&self.lengths);
        self.orient(&Vec::from_iter(along.map(|(along, length)| along / length)))
    }

    /// E z: from the coordinates of the axes to the problem's, with the length unchanged.
    pub fn orient(&self, z: &[f64]) -> Vec<f64> {
        if self.is_diagonal {
            return z.to_vec();
        }
        let mut sum = vec![0.0; self.dim()];
        for (axis, &amount) in self.axes.chunks_exact(self.dim()).zip(z) {
            add_scaled(&mut sum, amount, axis);
        }
        sum
    }

    /// Eᵀ v
    fn along_axes(&self, vector: &[f64]) -> Vec<f64> {
        if self.is_diagonal {
            return vector.to_vec();
        }
        self.axes.chunks_exact(self.dim()).map(|axis| dot(axis, vector)).collect()
    }

    /// The axes' indices, longest first.
    pub fn axes_by_length(&self) -> Vec<usize> {
        ascending(self.lengths.iter().map(|length| -length))
    }
}

impl Record {
    /// How many of the offspring are covered.
    pub fn covered(&self) -> usize {
        self.drawn.len() / self.before.dim()
    }

    /// How many of the offspring were evaluated. Their values come first among the generation's.
    pub fn evaluated(&self) -> usize {
        self.fates.partition_point(|&fate| fate != Fate::Skipped)
    }

    /// uᵀ M v for one summand M of the new C; 0 where there was no update.
    pub fn part_between(&self, part: Part, u: &[f64], v: &[f64]) -> f64 {
        let Some(update) = &self.update else { return 0.0 };
        let parents = update.weights.len();
        let (first, count) = match (part, &update.sums) {
            (Part::Kept, _) => return update.kept * self.before.covariance_between(u, v),
            (Part::RankMu, Some(sums)) => return form(&sums.rank_mu, u, v),
            (Part::Active, Some(sums)) => return form(&sums.active, u, v),
            (Part::RankOne, _) => (0, 1),
            (Part::RankMu, None) => (1, parents),
            (Part::Active, None) => (1 + parents, usize::MAX),
        };
        let terms = update.coefficients.iter().zip(update.directions.chunks_exact(u.len()));
        let between = |(weight, y): (&f64, &[f64])| match self.before.is_diagonal {
            false => weight * dot(y, u) * dot(y, v),
            true => y.iter().zip(u).zip(v).map(|((y, u), v)| weight * y * y * u * v).sum(),
        };
        terms.skip(first).take(count).map(between).sum()
    }

    /// uᵀ C′ v for the new C.
    pub fn new_covariance_between(&self, u: &[f64], v: &[f64]) -> f64 {
        if let Some(update) = self.update.as_ref().filter(|it| !it.covariance.is_empty()) {
            return form(&update.covariance, u, v);
        }
        let parts = [Part::Kept, Part::RankOne, Part::RankMu, Part::Active];
        parts.iter().map(|&part| self.part_between(part, u, v)).sum()
    }
}
