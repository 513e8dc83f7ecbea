//! Which subpopulation owns which part of the box (the thesis's §3.3): one SVM for every pair.
//!
//! An SVM between two single points is their perpendicular bisector, so regions trained on the
//! means are Voronoi cells and need no solver.

use super::smo::Solver;
use super::svm::{Machine, Pair, Svm, SvmSpec};
use crate::math::linalg::{dot, scale, squared_distance};

/// Means closer than this, in box widths, have no boundary between them.
const COINCIDING: f64 = 1e-12;
/// A larger generation lends only its first individuals, as training takes at least n² steps.
pub const MOST_INDIVIDUALS: usize = 128;

/// The boundaries between all subpopulations, which are numbered from 0.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Regions {
    dim: usize,
    bounds: (f64, f64),
    slack: f64,
    /// The means at the time of training, laid end to end.
    anchors: Vec<f64>,
    /// Each subpopulation's individuals at that time; none with `svm=means`.
    clouds: Vec<Vec<f64>>,
    /// For the pairs (0, 1), (0, 2), (1, 2), (0, 3), …; none with `svm=means`.
    machines: Vec<Machine>,
}

/// One straight boundary, seen from one side. `normal · x − offset` is the decision value.
#[derive(Clone, Debug, PartialEq)]
pub struct HalfSpace {
    /// The subpopulation on the other side.
    pub rival: usize,
    /// It points away from this side.
    pub normal: Vec<f64>,
    /// `normal · x` on the boundary.
    pub offset: f64,
    /// See [`Regions::allowance`].
    pub allowance: Option<f64>,
}

impl Regions {
    /// The Voronoi cells of `means`, laid end to end.
    pub fn from_means(means: &[f64], dim: usize, bounds: (f64, f64), slack: f64) -> Self {
        let anchors = means.iter().map(|x| x.clamp(bounds.0, bounds.1)).collect();
        Self { dim, bounds, slack, anchors, clouds: Vec::new(), machines: Vec::new() }
    }

    /// These regions trained on each subpopulation's individuals, laid end to end.
    #[must_use]
    pub fn trained_on(mut self, clouds: &[Vec<f64>], spec: SvmSpec) -> Self {
        self.train(clouds.iter().map(Vec::as_slice), spec, &mut Solver::default());
        self
    }

    pub(super) fn set_anchor(&mut self, k: usize, mean: &[f64]) {
        for (anchor, x) in self.anchors[k * self.dim..].iter_mut().zip(mean) {
            *anchor = x.clamp(self.bounds.0, self.bounds.1);
        }
    }

    /// A pair in which one side has no individuals keeps its bisector.
    pub(super) fn train<'a>(
        &mut self,
        clouds: impl Iterator<Item = &'a [f64]>,
        spec: SvmSpec,
        solver: &mut Solver,
    ) {
        if spec.kind == Svm::Means {
            return;
        }
        let (count, dim) = (self.count(), self.dim);
        self.clouds.resize_with(count, Vec::new);
        self.machines.resize_with(count * (count - 1) / 2, Machine::default);
        for (kept, cloud) in self.clouds.iter_mut().zip(clouds) {
            kept.clear();
            kept.extend(cloud.iter().take(MOST_INDIVIDUALS * dim));
        }
        let pairs = (0..count).flat_map(|b| (0..b).map(move |a| (a, b)));
        for (machine, (a, b)) in self.machines.iter_mut().zip(pairs) {
            machine.train(
                Pair { dim, first: &self.clouds[a], second: &self.clouds[b] },
                spec,
                solver,
            );
        }
    }

    /// The number of coordinates.
    pub fn dim(&self) -> usize {
        self.dim
    }

    /// The low and the high end of the box.
    pub fn bounds(&self) -> (f64, f64) {
        self.bounds
    }

    /// How many subpopulations there are.
    pub fn count(&self) -> usize {
        self.anchors.len() / self.dim
    }

    /// The mean of `k` when the boundaries were trained. Corrections by intersection head for it.
    #[inline]
    pub fn anchor(&self, k: usize) -> &[f64] {
        &self.anchors[k * self.dim..][..self.dim]
    }

    /// Every subpopulation but `k`.
    pub fn rivals(&self, k: usize) -> impl Iterator<Item = usize> + use<> {
        (0..self.count()).filter(move |&rival| rival != k)
    }

    /// Whoever has `x` on its side of all its boundaries, with ties to the lower number. `None` in
    /// the pockets that trained boundaries can leave.
    pub fn owner(&self, x: &[f64]) -> Option<usize> {
        let nearer =
            |holder, next| if self.decision(holder, next, x) > 0.0 { next } else { holder };
        let last = (0..self.count()).reduce(nearer)?;
        // Nearness is transitive, so among bisectors the last winner also beats all the others.
        let unbeaten = || (0..last).all(|earlier| nearer(earlier, last) == last);
        (self.machines.is_empty() || unbeaten()).then_some(last)
    }

    /// Negative on the side of `k`, 0 on the boundary and ±1 on the margins. It is 0 everywhere
    /// between coinciding means.
    pub fn decision(&self, k: usize, rival: usize, x: &[f64]) -> f64 {
        if let Some((machine, pair, sign)) = self.machine(k, rival) {
            return sign * machine.decision(pair, x);
        }
        self.squared_gap(k, rival).map_or(0.0, |gap| {
            let axes = x.iter().zip(self.anchor(k)).zip(self.anchor(rival));
            axes.map(|((x, own), other)| (other - own) * ((x - own) + (x - other))).sum::<f64>()
                / gap
        })
    }

    /// The decision value up to which samples of `k` may go: 0 without slack. `None` where `k`
    /// ignores this boundary, because its own mean is not inside it.
    pub fn allowance(&self, k: usize, rival: usize) -> Option<f64> {
        let [own, other] = [k, rival].map(|it| self.decision(k, rival, self.anchor(it)));
        let allowance = self.slack * (other - own).max(0.0);
        (own < allowance).then_some(allowance)
    }

    /// The support vectors of one boundary, each with the subpopulation that it belongs to.
    pub fn support_vectors(&self, k: usize, rival: usize) -> Vec<(usize, &[f64])> {
        let Some((machine, pair, _)) = self.machine(k, rival) else {
            return vec![(k, self.anchor(k)), (rival, self.anchor(rival))];
        };
        let side = |index| if index < pair.first_count() { k.min(rival) } else { k.max(rival) };
        machine.support.iter().map(|&(index, _)| (side(index), pair.point(index))).collect()
    }

    /// The region of `k` is where all of these are at most 0; `None` if a boundary is curved.
    pub fn half_spaces(&self, k: usize) -> Option<Vec<HalfSpace>> {
        let anchor = self.anchor(k);
        let half_space = |rival| {
            if self.machine(k, rival).is_none() {
                return self.half_space_of_bisector(k, rival);
            }
            let mut normal = vec![0.0; self.dim];
            self.gradient(k, rival, anchor, &mut normal);
            let offset = dot(&normal, anchor) - self.decision(k, rival, anchor);
            Some(HalfSpace { rival, normal, offset, allowance: self.allowance(k, rival) })
        };
        let exists = |it: &HalfSpace| it.offset != 0.0 || it.normal.iter().any(|&n| n != 0.0);
        (!self.is_curved(k)).then(|| self.rivals(k).filter_map(half_space).filter(exists).collect())
    }

    /// A picture asks for every pair in every frame. The decision value is known to be −1 and 1 at
    /// the two means, which spares most passes over the coordinates.
    fn half_space_of_bisector(&self, k: usize, rival: usize) -> Option<HalfSpace> {
        let (own, other) = (self.anchor(k), self.anchor(rival));
        let mut normal: Vec<f64> = other.iter().zip(own).map(|(other, own)| other - own).collect();
        let gap = self.unless_coinciding(dot(&normal, &normal))?;
        scale(&mut normal, 2.0 / gap);
        let offset = dot(&normal, own) + 1.0;
        Some(HalfSpace { rival, normal, offset, allowance: Some(2.0 * self.slack) })
    }

    pub(super) fn is_curved(&self, k: usize) -> bool {
        let curved = |rival| self.machine(k, rival).is_some_and(|it| it.0.is_curved());
        !self.machines.is_empty() && self.rivals(k).any(curved)
    }

    /// The gradient of [`Regions::decision`].
    pub(super) fn gradient(&self, k: usize, rival: usize, x: &[f64], gradient: &mut [f64]) {
        if let Some((machine, pair, sign)) = self.machine(k, rival) {
            machine.gradient(pair, x, gradient);
            gradient.iter_mut().for_each(|slope| *slope *= sign);
        } else {
            self.bisector(k, rival, 2.0, gradient);
        }
    }

    /// For a straight boundary, the u for which `k` may go wherever u · (x − anchor) ≤ 1.
    #[inline]
    pub(super) fn wall(&self, k: usize, rival: usize, wall: &mut [f64]) {
        if self.machine(k, rival).is_none() {
            return self.bisector(k, rival, 1.0 / (0.5 + self.slack), wall);
        }
        let anchor = self.anchor(k);
        let room = self.allowance(k, rival).map(|limit| limit - self.decision(k, rival, anchor));
        self.gradient(k, rival, anchor, wall);
        wall.iter_mut().for_each(|slope| *slope /= room.unwrap_or(f64::INFINITY));
    }

    /// The gradient of the function that climbs by `rise` from one mean to the other.
    #[inline]
    fn bisector(&self, k: usize, rival: usize, rise: f64, gradient: &mut [f64]) {
        let scale = self.squared_gap(k, rival).map_or(0.0, |gap| rise / gap);
        for ((slope, own), other) in gradient.iter_mut().zip(self.anchor(k)).zip(self.anchor(rival))
        {
            *slope = scale * (other - own);
        }
    }

    #[inline]
    fn squared_gap(&self, k: usize, rival: usize) -> Option<f64> {
        self.unless_coinciding(squared_distance(self.anchor(k), self.anchor(rival)))
    }

    #[inline]
    fn unless_coinciding(&self, squared_gap: f64) -> Option<f64> {
        let least = COINCIDING * (self.bounds.1 - self.bounds.0);
        (squared_gap > least * least).then_some(squared_gap)
    }

    /// The trained machine of a pair, its points, and the sign that puts `k` on the negative side.
    #[inline]
    fn machine(&self, k: usize, rival: usize) -> Option<(&Machine, Pair<'_>, f64)> {
        let (a, b) = (k.min(rival), k.max(rival));
        let machine = self.machines.get(b * b.checked_sub(1)? / 2 + a)?;
        let pair = Pair { dim: self.dim, first: &self.clouds[a], second: &self.clouds[b] };
        let sign = if k == a { 1.0 } else { -1.0 };
        (a < b && !machine.support.is_empty()).then_some((machine, pair, sign))
    }

    /// Roughly the memory that a clone takes.
    pub fn bytes(&self) -> usize {
        let numbers = self.anchors.len() + self.clouds.iter().map(Vec::len).sum::<usize>();
        numbers * size_of::<f64>() + self.machines.iter().map(Machine::bytes).sum::<usize>()
    }
}
