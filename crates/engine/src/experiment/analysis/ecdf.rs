//! The ECDF: the share of pairs of a run and one of COCO's 51 targets that are solved within a
//! budget. Every problem weighs the same, and a failed run stays in the denominator.

use evoscope_optimisers::internals::sampling::Random;

use super::plot::{Axis, Plot, PlotPoint, Series};
use super::pool::{Pool, conditions};
use super::reference::Reference;
use super::selection::Selection;
use crate::experiment::dataset::{Cell, Dataset};
use crate::experiment::grid::TARGETS;
use crate::math;
use crate::stats::mean;

const STEPS_PER_DECADE: f64 = 20.0;
/// cocopp's plots end at so many evaluations a dimension.
const END_WITH_RESTARTS: f64 = 1e7;
/// A curve simulates about so many restarted runs for each target, and at least `LEAST_SAMPLES` of
/// them on each problem.
const SAMPLES: usize = 500;
const LEAST_SAMPLES: usize = 8;
/// Of a longer series of failures, so many are drawn, and stand for all.
const MOST_DRAWS: f64 = 8.0;

/// With `restarts`, a run that misses a target is followed by others, drawn at random from the same
/// problem, until one reaches it (Hansen et al., *COCO: Performance Assessment*, 2016).
pub fn ecdf(data: &Dataset, selection: &Selection, restarts: bool) -> Plot {
    let pool = Pool::of(data, selection);
    let start = 1.0 / f64::from(pool.cells(0).map(|cell| cell.dim).fold(1, u32::max));
    let per_dim = |cell: Cell| cell.longest_run().max(1) as f64 / f64::from(cell.dim);
    let curve = |(place, &algorithm): (usize, &usize)| {
        if pool.problems.is_empty() {
            return Series::of(data, algorithm, Vec::new());
        }
        let longest = pool.cells(place).map(per_dim).fold(start, f64::max);
        let end = if restarts { longest.max(END_WITH_RESTARTS) } else { longest };
        let mut shares = Shares::new(start, end);
        let weight = 1.0 / (pool.problems.len() * TARGETS.len()) as f64;
        let samples = if restarts { LEAST_SAMPLES.max(SAMPLES / pool.problems.len()) } else { 0 };
        let mut random = Random::new(0);
        pool.cells(place).for_each(|cell| shares.add_runs(&cell, weight, samples, &mut random));
        let series = Series::of(data, algorithm, shares.points());
        Series { simulated_from: restarts.then_some(longest), ..series }
    };
    let series = Vec::from_iter(pool.algorithms.iter().enumerate().map(curve));
    let end = series.iter().filter_map(|it| it.points.last()).map(|it| it.x).reduce(f64::max);
    let method = match restarts {
        true => "51 targets; simulated restarts, × at the longest real run",
        false => "51 targets; no simulated restarts",
    };
    let y = Axis { logarithmic: false, ..Axis::log("Share of targets reached") };
    Plot {
        conditions: format!("{}; {method}", conditions(data, &pool.all_cells())),
        reference: end
            .and_then(|end| reference(&pool, Shares::new(start, end)))
            .unwrap_or_default(),
        notes: pool.note().into_iter().collect(),
        ..Plot::new(pool.title(selection), Axis::log("Evaluations / dimension"), y, series)
    }
}

/// As in cocopp, it reaches each target at its ERT. `None` unless it has every problem.
fn reference(pool: &Pool, mut shares: Shares) -> Option<Vec<PlotPoint>> {
    let weight = 1.0 / (pool.problems.len() * TARGETS.len()) as f64;
    for cell in pool.cells(0) {
        let reference = Reference::of(cell.function, cell.dim)?;
        for &target in TARGETS.iter() {
            shares.add(reference.ert(target)? / f64::from(cell.dim), weight);
        }
    }
    Some(shares.points())
}

/// Evenly spaced on a logarithmic axis, from `start` or just before it to exactly `end`.
pub(super) fn log_steps(start: f64, end: f64) -> Vec<f64> {
    let first = (math::log10(start) * STEPS_PER_DECADE).floor() as i32;
    let steps = (first..).map(|step| math::pow(10.0, f64::from(step) / STEPS_PER_DECADE));
    steps.take_while(|&x| x < end).chain([end]).collect()
}

/// The share that is newly solved at each budget. Budgets are per dimension.
struct Shares {
    budgets: Vec<f64>,
    /// Its last entry holds what is solved only after the last budget.
    solved: Vec<f64>,
}

impl Shares {
    fn new(start: f64, end: f64) -> Self {
        let budgets = log_steps(start, end);
        Self { solved: vec![0.0; budgets.len() + 1], budgets }
    }

    fn add(&mut self, spent: f64, share: f64) {
        self.solved[self.budgets.partition_point(|&budget| budget < spent)] += share;
    }

    /// Each target has this `weight`. Its failures are restarted `samples` times.
    fn add_runs(&mut self, cell: &Cell, weight: f64, samples: usize, random: &mut Random) {
        let (dim, share) = (f64::from(cell.dim), weight / cell.runs.len() as f64);
        let mut successes = vec![Vec::new(); TARGETS.len()];
        let mut failures = successes.clone();
        for run in cell.runs {
            let (mut reached, mut step) = (0, 0);
            for hit in run.trace.hits(&TARGETS) {
                let spent = hit as f64 / dim;
                step += self.budgets[step..].iter().take_while(|&&budget| budget < spent).count();
                self.solved[step] += share;
                if samples > 0 {
                    successes[reached].push(spent);
                }
                reached += 1;
            }
            if samples > 0 {
                failures[reached..].iter_mut().for_each(|it| it.push(run.evaluations as f64 / dim));
            }
        }
        for (successes, failures) in successes.iter().zip(&failures) {
            if !successes.is_empty() && !failures.is_empty() {
                let share = share * failures.len() as f64 / samples as f64;
                restarted(successes, failures, samples, random, |spent| self.add(spent, share));
            }
        }
    }

    fn points(&self) -> Vec<PlotPoint> {
        let mut share = 0.0;
        let point = |(&budget, more): (&f64, &f64)| {
            share += more;
            PlotPoint::at(budget, share.min(1.0))
        };
        self.budgets.iter().zip(&self.solved).map(point).collect()
    }
}

/// Gives the lengths of `samples` runs that fail at first, and are restarted until they succeed.
fn restarted(
    successes: &[f64],
    failures: &[f64],
    samples: usize,
    random: &mut Random,
    mut give: impl FnMut(f64),
) {
    let chance_of_failure = failures.len() as f64 / (failures.len() + successes.len()) as f64;
    let (ln_chance, usual) = (math::ln(chance_of_failure), mean(failures));
    for sample in 0..samples {
        // The number of failures is geometric. Each sample takes it from a slice of its own of that
        // law, which leaves far less noise than free draws.
        let quantile = (sample as f64 + random.inside_unit_interval()) / samples as f64;
        let count = 1.0 + (math::ln(quantile) / ln_chance).floor();
        let draws = count.min(MOST_DRAWS);
        let excess: f64 =
            (0..draws as usize).map(|_| failures[random.below(failures.len())] - usual).sum();
        // This keeps the mean and the variance of a sum of `count` draws.
        let wasted = count * usual + excess * (count / draws).sqrt();
        give(wasted + successes[random.below(successes.len())]);
    }
}
