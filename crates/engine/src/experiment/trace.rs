//! How a run's best error fell.

use serde::{Deserialize, Serialize};

use super::grid::{BUDGETS, LEVELS};

/// An evaluation, counted from 1, and the error that it reached.
pub type Point = (u64, f64);

/// Finite errors that fall as the evaluations rise. It is empty if no value was finite.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Vec<Point>")]
pub struct Trace(Vec<Point>);

impl Trace {
    /// The improvements among any evaluations, given in any order.
    pub fn new(mut points: Vec<Point>) -> Self {
        points.retain(|point| point.1.is_finite());
        points.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
        points.dedup_by(|later, kept| later.1 >= kept.1);
        points.shrink_to_fit();
        Self(points)
    }

    /// Adds an evaluation that is no earlier than any so far, if it is an improvement.
    pub(super) fn offer(&mut self, (evaluation, error): Point) {
        if error.is_finite() && error < self.final_error() {
            self.0.pop_if(|last| last.0 == evaluation);
            self.0.push((evaluation, error));
        }
    }

    /// Keeps the first point, the last, the first to reach each of the grid's levels, and the last
    /// within each of its budgets. The size then grows only with the logarithm of a run's length.
    #[must_use]
    pub fn thinned(&self) -> Self {
        let level = |point: &Point| LEVELS.partition_point(|&level| point.1 <= level);
        let budget = |point: &Point| BUDGETS.partition_point(|&budget| budget < point.0);
        let matters = |&(index, point): &(usize, &Point)| {
            index == 0
                || level(point) > level(&self.0[index - 1])
                || self.0.get(index + 1).is_none_or(|next| budget(next) > budget(point))
        };
        Self::new(self.0.iter().enumerate().filter(matters).map(|(_, &point)| point).collect())
    }

    pub fn points(&self) -> &[Point] {
        &self.0
    }

    /// The first evaluation whose error is at most `target`.
    pub fn hit(&self, target: f64) -> Option<u64> {
        self.0.get(self.0.partition_point(|point| point.1 > target)).map(|point| point.0)
    }

    /// [`Trace::hit`] for each of these falling targets, as far as they are reached.
    pub fn hits<'a>(&'a self, targets: &'a [f64]) -> impl Iterator<Item = u64> + 'a {
        let mut index = 0;
        targets.iter().map_while(move |&target| {
            index += self.0[index..].iter().take_while(|point| point.1 > target).count();
            Some(self.0.get(index)?.0)
        })
    }

    /// The best error within `budget` evaluations; ∞ before the first finite value.
    pub fn error_at(&self, budget: u64) -> f64 {
        let within = &self.0[..self.0.partition_point(|point| point.0 <= budget)];
        within.last().map_or(f64::INFINITY, |point| point.1)
    }

    pub fn final_error(&self) -> f64 {
        self.0.last().map_or(f64::INFINITY, |point| point.1)
    }

    /// The evaluation that found the best error; 0 if there is none.
    pub fn last_improvement(&self) -> u64 {
        self.0.last().map_or(0, |point| point.0)
    }
}

impl TryFrom<Vec<Point>> for Trace {
    type Error = &'static str;

    fn try_from(mut points: Vec<Point>) -> Result<Self, Self::Error> {
        let valid = points.iter().all(|point| point.0 > 0 && point.1.is_finite())
            && points.is_sorted_by(|a, b| a.0 < b.0 && a.1 > b.1);
        points.shrink_to_fit();
        valid.then_some(Self(points)).ok_or("a trace's evaluations must rise and its errors fall")
    }
}
