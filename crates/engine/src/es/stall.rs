//! Signs that a strategy is stuck, under their names in Hansen, *Benchmarking a BI-Population
//! CMA-ES on the BBOB-2009 Function Testbed* (2009).

use std::collections::VecDeque;

use super::distribution::Distribution;
use crate::run::Stop;

/// How many generations at each end of the window the stagnation test compares.
const COMPARED: usize = 20;
const LONGEST_WINDOW: usize = 20_000;

#[derive(Clone, Copy)]
struct Summary {
    best: f64,
    median: f64,
    tied: bool,
}

/// The values of the recent generations since the last restart.
#[derive(Clone)]
pub(super) struct History {
    /// Newest first.
    recent: VecDeque<Summary>,
    /// How many of the last n generations tied.
    ties: usize,
    /// ⌈30 n / λ⌉
    patience: usize,
}

impl History {
    pub fn new() -> Self {
        Self { recent: VecDeque::with_capacity(512), ties: 0, patience: 0 }
    }

    pub fn clear(&mut self) {
        self.recent.clear();
        self.ties = 0;
    }

    pub fn set_population(&mut self, lambda: usize, dim: usize) {
        self.patience = (30 * dim).div_ceil(lambda);
    }

    pub fn bytes(&self) -> usize {
        self.recent.len() * size_of::<Summary>()
    }

    /// Adds generation `age`, whose values `f` are `ranked` best first, and judges the history.
    #[inline(always)]
    pub fn judge(&mut self, f: &[f64], ranked: &[usize], age: u64, n: usize) -> Option<Stop> {
        let kth = (f.len() / 4 + 1).max(2).min(ranked.len());
        let (best, count) = (f[ranked[0]], ranked.len());
        let median = 0.5 * (f[ranked[(count - 1) / 2]] + f[ranked[count / 2]]);
        let tied = kth > 1 && best == f[ranked[kth - 1]] && best.is_finite();
        self.recent.push_front(Summary { best, median, tied });
        self.ties += usize::from(tied);
        self.ties -= usize::from(self.recent.get(n).is_some_and(|old| old.tied));
        let window =
            (age.div_ceil(5).min(LONGEST_WINDOW as u64) as usize + 120 + self.patience).max(n + 1);
        self.recent.truncate(window);

        // EqualFunVals
        if self.recent.len() >= n && 3 * self.ties > n {
            return Some(Stop::Flat);
        }
        // TolHistFun
        let span = 10 + self.patience;
        let near = |old: &Summary| (old.best - best).abs() < 1e-12;
        if self.recent.get(span - 1).is_some_and(near) && self.spread_of_bests(span) < 1e-12 {
            return Some(Stop::Converged);
        }
        // Stagnation
        let stagnant = self.recent.len() == window
            && self.no_progress(|summary| summary.best)
            && self.no_progress(|summary| summary.median);
        stagnant.then_some(Stop::Stagnated)
    }

    fn spread_of_bests(&self, generations: usize) -> f64 {
        let bests = || self.recent.iter().take(generations).map(|summary| summary.best);
        bests().fold(f64::NEG_INFINITY, f64::max) - bests().fold(f64::INFINITY, f64::min)
    }

    fn no_progress(&self, value: impl Fn(&Summary) -> f64) -> bool {
        let from = |first: usize| -> [f64; COMPARED] {
            std::array::from_fn(|offset| value(&self.recent[first + offset]))
        };
        let (newest, oldest) = (from(0), from(self.recent.len() - COMPARED));
        // Usually most new values are below all old ones, which spares finding the medians.
        let lowest_old = oldest.iter().fold(f64::INFINITY, |low, &old| low.min(old));
        let clearly_better = newest.iter().filter(|&&new| new < lowest_old).count() > COMPARED / 2;
        !clearly_better && twice_median(newest) >= twice_median(oldest)
    }
}

fn twice_median(mut values: [f64; COMPARED]) -> f64 {
    values.sort_unstable_by(f64::total_cmp);
    values[COMPARED / 2 - 1] + values[COMPARED / 2]
}

/// Whether the steps have become too small to matter, for a strategy that began at `first_sigma`.
#[inline(always)]
pub(super) fn steps_vanish(state: &Distribution, first_sigma: f64, age: u64, n: usize) -> bool {
    let (sigma, mean) = (state.sigma, &state.mean[..n]);
    // Each test needs some step under this bound, and few generations get there.
    let largest_coordinate =
        mean.iter().fold(0.0, |most: f64, m| if m.abs() > most { m.abs() } else { most });
    let bound = 1e-12 * (first_sigma + largest_coordinate);
    if sigma * state.extreme_lengths(n).0 > bound {
        return false;
    }
    let deviation = |j: usize| sigma * state.covariance[j * n + j].sqrt();
    let tol_x =
        (0..n).all(|j| deviation(j).max(sigma * state.path_c[j].abs()) < 1e-12 * first_sigma);
    let i = (age % n as u64) as usize;
    let (axis, step) = (&state.eigen.vectors[i * n..][..n], 0.1 * sigma * state.lengths[i]);
    let no_effect_axis = (0..n).all(|j| mean[j] + step * axis[j] == mean[j]);
    let no_effect_coordinate = (0..n).any(|j| mean[j] + 0.2 * deviation(j) == mean[j]);
    tol_x || no_effect_axis || no_effect_coordinate
}

/// ConditionCov: cond(C) > 1e14.
#[inline(always)]
pub(super) fn ill_conditioned(state: &Distribution, n: usize) -> bool {
    let (shortest, longest) = state.extreme_lengths(n);
    longest > 1e7 * shortest
}

/// Why the distribution cannot be sampled any more, on a box this wide.
#[inline(always)]
pub(super) fn breakdown(state: &Distribution, width: f64, n: usize) -> Option<Stop> {
    if state.sigma >= 1e5 * width {
        Some(Stop::Diverged)
    } else if state.sigma <= 1e-17 * width {
        Some(Stop::Converged)
    } else {
        (state.sigma.is_nan() || !state.is_sound(n)).then_some(Stop::Degenerate)
    }
}

/// Corrects a symptom to its cause: a run far outside the box has diverged, whatever test fired
/// first, and values tie at an optimum when the steps fall below their precision.
pub(super) fn diagnose(symptom: Stop, state: &Distribution, (low, high): (f64, f64)) -> Stop {
    let width = high - low;
    let shortest_step = state.sigma * state.extreme_lengths(state.mean.len()).0;
    match symptom {
        _ if state.mean.iter().any(|m| (m - low).abs() > 1e5 * width) => Stop::Diverged,
        Stop::Flat if shortest_step < 1e-6 * width => Stop::Converged,
        _ => symptom,
    }
}
