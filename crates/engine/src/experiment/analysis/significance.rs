//! The three tests of one algorithm's runs against another's, on one problem.

use std::sync::Arc;

use super::summary::ert;
use crate::experiment::record::Record;
use crate::experiment::trace::Trace;
use crate::stats::rank_sum::RankSum;
use crate::stats::{Ranking, mean, signed_rank, two_sided_normal_p};
use crate::table::results_view::Test;

/// The algorithm's runs, and the baseline's.
type Sides<'a> = [&'a [Arc<Record>]; 2];

/// What a test found, and the runs on each side that it used.
pub(super) struct Finding<'a> {
    pub traces: [Vec<&'a Trace>; 2],
    pub statistic: f64,
    pub p: f64,
    pub is_better: bool,
}

/// `None` if no runs pair up.
pub(super) fn apply(test: Test, sides: Sides<'_>, target: f64) -> Option<Finding<'_>> {
    match test {
        Test::Coco => Some(coco(sides, target)),
        Test::RankSum => rank_sum(sides, target),
        Test::SignedRank => signed_rank(sides, target),
    }
}

/// The p-value if each of so many runs beat each of the baseline's.
pub(super) fn least_p(test: Test, ours: usize, theirs: usize) -> f64 {
    let values = Vec::from_iter((0..ours + theirs).map(|value| value as f64));
    let (low, high) = values.split_at(ours);
    match test {
        Test::Coco => two_sided_normal_p(rank_sum_z(low, high)),
        Test::RankSum => RankSum::of(low, high).map_or(1.0, |it| it.p),
        Test::SignedRank => signed_rank::test(&vec![-1.0; ours], low).p,
    }
}

fn all_traces(sides: Sides<'_>) -> [Vec<&Trace>; 2] {
    sides.map(|runs| runs.iter().map(|run| &run.trace).collect())
}

/// Lower is better. A failure's error is above the target, hence positive, so successes sort first.
fn scores(sides: Sides, target: f64, budget: u64) -> [Vec<f64>; 2] {
    let score = |run: &Arc<Record>| match run.trace.hit(target) {
        Some(hit) if hit <= budget => -1.0 / hit as f64,
        _ => run.trace.error_at(budget),
    };
    sides.map(|runs| runs.iter().map(score).collect())
}

/// Positive where the first sample tends to the lower values. As in cocopp, it is corrected neither
/// for ties nor for continuity.
fn rank_sum_z(first: &[f64], second: &[f64]) -> f64 {
    let (m, n) = (first.len() as f64, second.len() as f64);
    let sum: f64 = Ranking::of(&[first, second].concat()).ranks[..first.len()].iter().sum();
    (m * (m + n + 1.0) / 2.0 - sum) / (m * n * (m + n + 1.0) / 12.0).sqrt()
}

/// `significancetest` of cocopp 2.9.1.
fn coco(sides: Sides<'_>, target: f64) -> Finding<'_> {
    // Up to the shortest failure, every run has been tried for equally long.
    let failures = sides.iter().copied().flatten().filter(|run| run.trace.hit(target).is_none());
    let budget = failures.map(|run| run.evaluations).min().unwrap_or(u64::MAX);
    let [ours, theirs] = scores(sides, target, budget);
    let z = rank_sum_z(&ours, &theirs);
    let [better, worse] = if z > 0.0 { sides } else { [sides[1], sides[0]] };
    let effort = |runs: &[Arc<Record>]| {
        mean(&Vec::from_iter(runs.iter().map(|run| run.cost(target).0 as f64)))
    };
    let is_consistent =
        ert(better, target).0 <= ert(worse, target).0 && effort(better) < effort(worse);
    let p = if is_consistent { two_sided_normal_p(z) } else { 1.0 };
    Finding { traces: all_traces(sides), statistic: z, p, is_better: z > 0.0 }
}

fn rank_sum(sides: Sides<'_>, target: f64) -> Option<Finding<'_>> {
    let [ours, theirs] = scores(sides, target, u64::MAX);
    let RankSum { u, p, first_is_lower } = RankSum::of(&ours, &theirs)?;
    Some(Finding { traces: all_traces(sides), statistic: u, p, is_better: first_is_lower })
}

fn signed_rank([ours, theirs]: Sides<'_>, target: f64) -> Option<Finding<'_>> {
    let mut traces = [Vec::new(), Vec::new()];
    let (mut ours, mut theirs) = (ours.iter().peekable(), theirs.iter().peekable());
    while let (Some(a), Some(b)) = (ours.peek(), theirs.peek()) {
        // Logs of other tools have no seeds, and pair by instance alone.
        let seeds = a.seed.zip(b.seed).unwrap_or_default();
        let order = (a.instance, seeds.0).cmp(&(b.instance, seeds.1));
        if order.is_eq() {
            traces[0].push(&a.trace);
            traces[1].push(&b.trace);
        }
        ours.next_if(|_| order.is_le());
        theirs.next_if(|_| order.is_ge());
    }
    // How far below the target a run happened to stop says nothing about it.
    let [ours, theirs] = traces
        .each_ref()
        .map(|side| side.iter().map(|it| it.final_error().max(target)).collect::<Vec<_>>());
    let test = signed_rank::test(&ours, &theirs);
    let is_better = test.positive < test.negative;
    (!ours.is_empty()).then_some(Finding {
        traces,
        statistic: test.statistic(),
        p: test.p,
        is_better,
    })
}
