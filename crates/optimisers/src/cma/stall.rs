//! Signs that a strategy is stuck, under their names in Hansen, *Benchmarking a BI-Population
//! CMA-ES on the BBOB-2009 Function Testbed* (2009).

use std::collections::VecDeque;

use nalgebra::{Dim, Dyn};

use super::distribution::Distribution;
use super::options::Region;
use super::parameters::Sizes;
use crate::interface::Stop;

/// How many generations at each end of the window the stagnation test compares.
const COMPARED: usize = 20;
const LONGEST_WINDOW: usize = 20_000;

#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
struct Summary {
    best: f64,
    median: f64,
    /// Whether the best value equals that of rank `History::tie_rank`.
    tied: bool,
}

/// The values of the recent generations since the last restart.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct History {
    /// Newest first.
    recent: VecDeque<Summary>,
    /// How many of the last n generations tied.
    ties: usize,
    /// The dimension.
    n: usize,
    /// ⌈30 n / λ⌉, by which the tests' windows are longer for small populations.
    patience: usize,
    /// A quarter of the way down the offspring, counted from 1.
    tie_rank: usize,
}

fn patience(lambda: usize, n: usize) -> usize {
    (30 * n).div_ceil(lambda)
}

impl History {
    pub fn new() -> Self {
        Self { recent: VecDeque::with_capacity(512), ties: 0, n: 0, patience: 0, tie_rank: 0 }
    }

    /// For a strategy with λ offspring and no modules, in n dimensions.
    pub fn of_population(lambda: usize, n: usize) -> Self {
        Self { n, patience: patience(lambda, n), ..Self::new() }
    }

    pub fn clear(&mut self) {
        self.recent.clear();
        self.ties = 0;
    }

    pub fn set_population(&mut self, sizes: Sizes, n: usize) {
        self.n = n;
        self.patience = patience(sizes.lambda, n);
        self.tie_rank = (sizes.offspring / 4 + 1).max(2);
    }

    pub fn bytes(&self) -> usize {
        self.recent.len() * size_of::<Summary>()
    }

    /// Adds a generation, the `age`th since the last restart. `ranked` lists the indices of its
    /// values `f`, best first.
    #[inline]
    pub fn add(&mut self, f: &[f64], ranked: &[usize], age: u64) {
        let (n, kth) = (self.n, self.tie_rank.min(ranked.len()));
        let (best, count) = (f[ranked[0]], ranked.len());
        let median = f[ranked[(count - 1) / 2]].midpoint(f[ranked[count / 2]]);
        let tied = kth > 1 && best == f[ranked[kth - 1]] && best.is_finite();
        self.recent.push_front(Summary { best, median, tied });
        self.ties += usize::from(tied);
        self.ties -= usize::from(self.recent.get(n).is_some_and(|old| old.tied));
        self.recent.truncate(self.window(age));
    }

    /// How many generations are kept.
    fn window(&self, age: u64) -> usize {
        (age.div_ceil(5).min(LONGEST_WINDOW as u64) as usize + 120 + self.patience).max(self.n + 1)
    }

    /// Adds a generation, and says why the strategy is stuck if it is. The tolerance comes with a
    /// test of whether it means anything for values with that spread.
    pub fn judge(
        &mut self,
        f: &[f64],
        ranked: &[usize],
        age: u64,
        (tolerance, is_meaningful): (f64, &dyn Fn(f64) -> bool),
    ) -> Option<Stop> {
        self.add(f, ranked, age);
        // EqualFunVals
        if self.recent.len() >= self.n && 3 * self.ties > self.n {
            return Some(Stop::Flat);
        }
        // TolHistFun
        let level = self.level_bests(|lowest, highest| highest - lowest < tolerance);
        if level.is_some_and(is_meaningful) {
            return Some(Stop::Converged);
        }
        self.stagnates(age).then_some(Stop::Stagnated)
    }

    /// The spread of the best values of the last 10 + ⌈30 n / λ⌉ generations, if their lowest and
    /// their highest are level.
    #[inline]
    pub fn level_bests(&self, are_level: impl Fn(f64, f64) -> bool) -> Option<f64> {
        let span = 10 + self.patience;
        let (oldest, newest) = (self.recent.get(span - 1)?.best, self.recent[0].best);
        if !are_level(oldest.min(newest), oldest.max(newest)) {
            return None;
        }
        let bests = || self.recent.iter().take(span).map(|summary| summary.best);
        let lowest = bests().fold(f64::INFINITY, f64::min);
        let highest = bests().fold(f64::NEG_INFINITY, f64::max);
        are_level(lowest, highest).then_some(highest - lowest)
    }

    /// Stagnation: neither the best nor the median values have fallen through the whole window.
    #[inline]
    pub fn stagnates(&self, age: u64) -> bool {
        self.recent.len() == self.window(age)
            && self.no_progress(|summary| summary.best)
            && self.no_progress(|summary| summary.median)
    }

    fn no_progress(&self, value: impl Fn(&Summary) -> f64) -> bool {
        let from = |first: usize| -> [f64; COMPARED] {
            std::array::from_fn(|offset| value(&self.recent[first + offset]))
        };
        let (newest, oldest) = (from(0), from(self.recent.len() - COMPARED));
        // Usually most new values are below all old ones, which spares finding the medians.
        let lowest_old = oldest.iter().fold(f64::INFINITY, |low, &old| low.min(old));
        let clearly_better = newest.iter().filter(|&&new| new < lowest_old).count() > COMPARED / 2;
        !clearly_better && median(newest) >= median(oldest)
    }
}

fn median(mut values: [f64; COMPARED]) -> f64 {
    values.sort_unstable_by(f64::total_cmp);
    values[COMPARED / 2 - 1].midpoint(values[COMPARED / 2])
}

/// TolX, NoEffectAxis and NoEffectCoor: whether the steps have become too small to matter, `age`
/// generations after a start with `first_sigma`.
pub(super) fn steps_vanish(n: impl Dim, state: &Distribution, first_sigma: f64, age: u64) -> bool {
    let Distribution { m, sigma, c, p_c, .. } = state;
    // Each test needs some step under this bound, and few generations get there.
    let largest_coordinate =
        m[..n.value()].iter().fold(0.0, |most: f64, m| if m.abs() > most { m.abs() } else { most });
    if sigma * c.extreme_lengths(n).0 > 1e-12 * (first_sigma + largest_coordinate) {
        return false;
    }
    let n = n.value();
    let deviation = |j: usize| sigma * c.deviation(j);
    let tol_x = (0..n).all(|j| deviation(j).max(sigma * p_c[j].abs()) < 1e-12 * first_sigma);
    let i = (age % n as u64) as usize;
    let step = 0.1 * sigma * c.lengths()[i];
    let no_effect_axis = match c.decomposed() {
        Some(c) => (0..n).all(|j| m[j] + step * c.eigen.vectors[i * n + j] == m[j]),
        None => m[i] + step == m[i],
    };
    let no_effect_coordinate = (0..n).any(|j| m[j] + 0.2 * deviation(j) == m[j]);
    tol_x || no_effect_axis || no_effect_coordinate
}

/// ConditionCov: cond(C) > 1e14.
pub(super) fn ill_conditioned(n: impl Dim, state: &Distribution) -> bool {
    let (shortest, longest) = state.c.extreme_lengths(n);
    longest > 1e7 * shortest
}

/// Why the distribution cannot be sampled any more.
pub(super) fn breakdown(n: impl Dim, state: &Distribution, region: &Region) -> Option<Stop> {
    if state.sigma >= region.divergence * region.width() {
        Some(Stop::Diverged)
    } else if state.sigma <= 1e-17 * region.width() {
        Some(Stop::Converged)
    } else {
        (state.sigma.is_nan() || !state.c.is_sound(n)).then_some(Stop::Degenerate)
    }
}

/// Corrects a symptom to its cause: a run far outside its region has diverged, whatever test fired
/// first, and values tie at an optimum when the steps fall below their precision.
pub(super) fn diagnose(symptom: Stop, state: &Distribution, region: &Region) -> Stop {
    let (low, width) = (region.bounds.0, region.width());
    let is_far = |(m, origin): (&f64, &f64)| (m - origin - low).abs() > region.divergence * width;
    let shortest_step = state.sigma * state.c.extreme_lengths(Dyn(state.m.len())).0;
    match symptom {
        _ if state.m.iter().zip(&region.origin).any(is_far) => Stop::Diverged,
        Stop::Flat if shortest_step < 1e-6 * width => Stop::Converged,
        _ => symptom,
    }
}
