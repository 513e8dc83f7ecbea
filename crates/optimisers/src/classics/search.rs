//! What every classic optimiser has beside its own rules: the box, the random stream, the points
//! that wait for values, and the tests for being stuck.

use super::record::{Snapshot, Step};
use crate::interface::Stop;
use crate::interface::watch::{Watching, first_rows};
use crate::math::linalg::{add_scaled, scale};
use crate::sampling::Random;

/// A search this small, in first step sizes, has converged whatever its values are.
const VANISHED: f64 = 1e-12;
/// Level values show convergence if a step size is under this many widths of the box.
pub(super) const SMALL_STEP: f64 = 1e-6;
/// The same for the spread of a population or a simplex.
pub(super) const SMALL_SPREAD: f64 = 1e-4;

#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(super) struct Search {
    pub dim: usize,
    pub bounds: (f64, f64),
    pub first_sigma: f64,
    /// A step, or a point's distance from the box's centre, beyond this has diverged.
    pub reach: f64,
    pub tolerance: f64,
    pub random: Random,
    /// The points that wait for their values.
    pub points: Vec<f64>,
    #[cfg_attr(feature = "serde", serde(skip))]
    pub recorder: Watching<Recorder>,
}

#[derive(Debug)]
pub(super) struct Recorder {
    pub snapshot: Snapshot,
    /// The most points in any list.
    pub rows: usize,
}

// What only a picture needs stays out of line, or the download would hold it seven times.
impl Recorder {
    /// Adds the first of these points, as many as have values.
    #[inline(never)]
    pub fn add(&mut self, points: &[f64], dim: usize, values: &[f64]) {
        let Self { snapshot, rows } = self;
        let room = rows.saturating_sub(snapshot.f.len()).min(values.len());
        snapshot.points.extend(first_rows(points, room, dim));
        snapshot.f.extend(values);
        snapshot.step.kept.resize(snapshot.f.len(), false);
    }
}

impl Search {
    pub fn width(&self) -> f64 {
        self.bounds.1 - self.bounds.0
    }

    /// Makes this many uniform points in the box the next batch.
    pub fn scatter(&mut self, count: usize) {
        let (low, high) = self.bounds;
        self.points.clear();
        // The sum can round to just past the upper bound.
        self.points.extend((0..count * self.dim).map(|_| self.random.between(low, high).min(high)));
    }

    /// Whether values that lie from `lowest` to `highest` count as equal.
    pub fn is_level(&self, lowest: f64, highest: f64) -> bool {
        lowest == highest || highest - lowest < self.tolerance
    }

    pub fn is_far(&self, point: &[f64]) -> bool {
        let centre = self.bounds.0.midpoint(self.bounds.1);
        point.iter().any(|x| (x - centre).abs() > self.reach)
    }

    /// Whether a search that is at least this large cannot be stuck unless its values are level.
    pub fn is_wide(&self, size: f64) -> bool {
        size >= VANISHED * self.first_sigma
    }

    /// Why a search of this size is stuck, if it is. Level values end it in any case: it has
    /// converged if it is `small` in widths of the box, and otherwise the function is flat.
    pub fn stuck(&self, size: f64, is_level: bool, small: f64) -> Option<Stop> {
        if size > self.reach {
            Some(Stop::Diverged)
        } else if !self.is_wide(size) || (is_level && size < small * self.width()) {
            Some(Stop::Converged)
        } else {
            is_level.then_some(Stop::Flat)
        }
    }

    /// The same for a population with the values `f`, of which none has improved for `idle`
    /// generations. One without any finite value goes on looking.
    pub fn population_stuck(&self, points: &[f64], f: &[f64], idle: usize) -> Option<Stop> {
        let (n, (lowest, highest)) = (self.dim, range(f.iter().copied()));
        let is_level = lowest.is_finite() && self.is_level(lowest, highest);
        // Two points that lie apart spare measuring them all.
        let is_spread = !is_level && self.is_wide(largest_gap(&points[..n], &points[n..]));
        let stuck =
            if is_spread { None } else { self.stuck(spread(points, n), is_level, SMALL_SPREAD) };
        stuck.or((idle >= 100 + 10 * n).then_some(Stop::Stagnated))
    }

    /// Adds to the record of a step that is watched. `note` also gets the most points in a list.
    #[inline]
    pub fn record(&mut self, note: impl FnOnce(&mut Step, usize)) {
        if let Some(recorder) = &mut self.recorder.0 {
            note(&mut recorder.snapshot.step, recorder.rows);
        }
    }

    /// Records that the point with this index in the step took a place among those held.
    #[inline]
    pub fn record_kept(&mut self, index: usize) {
        self.record(|step, _| step.kept[index] = true);
    }

    #[inline(never)]
    pub fn take_recording(&mut self) -> Snapshot {
        self.recorder.0.take().map(|it| it.snapshot).unwrap_or_default()
    }

    /// How a step begins that holds these points, around their centroid.
    #[inline(never)]
    pub fn holding(&self, points: &[f64], rows: usize) -> Snapshot {
        let held = first_rows(points, rows, self.dim).to_vec();
        let step = Step { held, size: Some(spread(points, self.dim)), ..Step::default() };
        Snapshot { mean: centroid(points, self.dim), step, ..Snapshot::default() }
    }
}

/// The lowest and the highest.
pub(super) fn range(values: impl Iterator<Item = f64>) -> (f64, f64) {
    values.fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), it| (low.min(it), high.max(it)))
}

/// The index of the least value; the first of several.
pub(super) fn least(values: &[f64]) -> usize {
    (1..values.len()).fold(0, |best, index| if values[index] < values[best] { index } else { best })
}

/// The largest distance between two points in any one coordinate.
pub(super) fn largest_gap(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| (a - b).abs()).fold(0.0, f64::max)
}

/// The widest range that any coordinate of these points has.
fn spread(points: &[f64], dim: usize) -> f64 {
    let of_coordinate = |j: usize| range(points[j..].iter().step_by(dim).copied());
    (0..dim).map(of_coordinate).map(|(low, high)| high - low).fold(0.0, f64::max)
}

pub(super) fn centroid(points: &[f64], dim: usize) -> Vec<f64> {
    let mut sum = vec![0.0; dim];
    points.chunks_exact(dim).for_each(|point| add_scaled(&mut sum, 1.0, point));
    scale(&mut sum, dim as f64 / points.len() as f64);
    sum
}
