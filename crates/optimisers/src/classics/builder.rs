//! The options that the classic optimisers share.

use std::ops::RangeInclusive;

use super::search::{Search, largest_gap};
use crate::cma::Profile;
use crate::cma::options::draw_from_middle;
use crate::interface::error::{Checked, check_point, checked_bounds, within};
use crate::interface::watch::Watching;
use crate::sampling::Random;

/// The most numbers in a population or a matrix, which take 800 MB.
const MOST_NUMBERS: usize = 100_000_000;
const MAX_DIM: usize = 1_000_000;
/// A search has diverged at this many widths of the box, or distances to a start that is further.
const DIVERGENCE: f64 = 1e5;

/// The options of a classic optimiser, which `build` checks. `O` holds those that are its own.
#[derive(Clone, Debug)]
#[must_use]
pub struct Builder<O> {
    pub(super) dim: usize,
    bounds: RangeInclusive<f64>,
    seed: u64,
    start: Option<Vec<f64>>,
    sigma: Option<f64>,
    tolerance: f64,
    pub(super) own: O,
}

/// The options of an optimiser that begins at one point, with a step size.
pub trait HasStepSize {}

impl<O> Builder<O> {
    pub(super) fn new(dim: usize, bounds: RangeInclusive<f64>, own: O) -> Self {
        Self { dim, bounds, seed: 1, start: None, sigma: None, tolerance: 0.0, own }
    }

    /// Fixes every random draw. The default is 1.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// The first point. By default it is the one that [`Cma`](crate::Cma) draws from the same seed,
    /// in the middle 80% of the box. An optimiser that spreads over the box has no such default:
    /// it makes a given start, which must lie in the box, the first of its points.
    pub fn start(self, start: impl Into<Vec<f64>>) -> Self {
        Self { start: Some(start.into()), ..self }
    }

    /// The search is stuck when its values lie within this of each other. The default of 0 waits
    /// until they tie or its steps vanish, which suits values of any size.
    pub fn tolerance(self, tolerance: f64) -> Self {
        Self { tolerance, ..self }
    }

    /// Sets one of the optimiser's own options.
    pub(super) fn with(mut self, set: impl FnOnce(&mut O)) -> Self {
        set(&mut self.own);
        self
    }

    /// Refuses fewer than `least` points, and more than fit into memory.
    pub(super) fn check_count(&self, name: &'static str, count: usize, least: usize) -> Checked {
        within("dim", self.dim, 1..=MAX_DIM)?;
        within(name, count, least..=MOST_NUMBERS / self.dim)
    }

    /// Refuses a dimension whose square does not fit into memory.
    pub(super) fn check_square(&self) -> Checked {
        within("dim", self.dim, 1..=MOST_NUMBERS.isqrt())
    }

    fn search(&self) -> Checked<Search> {
        let bounds @ (low, high) = checked_bounds(&self.bounds)?;
        within("dim", self.dim, 1..=MAX_DIM)?;
        within("tolerance", self.tolerance, 0.0..=f64::MAX)?;
        if let Some(start) = &self.start {
            check_point("start", start, self.dim)?;
        }
        let start = self.start.as_deref().unwrap_or_default();
        let first_sigma = self.sigma.unwrap_or(Profile::Standard.first_sigma(high - low));
        within("sigma", first_sigma, f64::MIN_POSITIVE..=DIVERGENCE * (high - low))?;
        let centre = vec![low.midpoint(high); start.len()];
        Ok(Search {
            dim: self.dim,
            bounds,
            first_sigma,
            reach: DIVERGENCE * (high - low).max(largest_gap(start, &centre)),
            tolerance: self.tolerance,
            random: Random::stream(self.seed, 1),
            points: Vec::new(),
            recorder: Watching::default(),
        })
    }

    /// A search whose first batch is this many points all over the box.
    pub(super) fn scattered(&self, count: usize) -> Checked<Search> {
        let (mut search, start) = (self.search()?, self.start.as_deref().unwrap_or_default());
        start.iter().try_for_each(|&x| within("start", x, self.bounds.clone()))?;
        search.scatter(count);
        search.points[..start.len()].copy_from_slice(start);
        Ok(search)
    }
}

impl<O: HasStepSize> Builder<O> {
    /// The first step size. The default is a fifth of the box's width.
    pub fn sigma(self, sigma: f64) -> Self {
        Self { sigma: Some(sigma), ..self }
    }

    /// A search, and its first point.
    pub(super) fn started(&self) -> Checked<(Search, Vec<f64>)> {
        let (search, mut random) = (self.search()?, Random::stream(self.seed, 0));
        let draw = |_| draw_from_middle(search.bounds, &mut random);
        let start = self.start.clone().unwrap_or_else(|| (0..self.dim).map(draw).collect());
        Ok((search, start))
    }
}
