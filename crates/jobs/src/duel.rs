//! Several settings, each repeated over many seeds, and the tests of their differences.

use evoscope_engine::algorithms::code::Report;
use evoscope_engine::stats::rank_sum::RankSum;
use evoscope_engine::stats::{Ranking, holm, quantile, sorted};
use evoscope_engine::{Run, Stop};
use serde::{Deserialize, Serialize};

use crate::job::{Job, spec_of};
use crate::slice;

/// Run `k` of a series, as `evoscope run --runs` numbers them.
#[derive(Clone, Serialize, Deserialize)]
pub struct Repeat {
    pub link: String,
    pub k: u32,
    /// Which of the series it belongs to, for the page to file its outcome.
    pub side: usize,
    /// How it went, if Python has run it already.
    pub report: Option<Report>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Outcome {
    /// The evaluations spent, if the run reached its target.
    pub hit: Option<u64>,
    /// The error, or f where the optimum is unknown; +∞ if no value was finite.
    pub value: f64,
    pub is_error: bool,
    /// How far f fell from its first finite value.
    pub fall: f64,
}

impl Job for Repeat {
    const NAME: &'static str = "duel-repeat";
    type Output = Outcome;

    fn run(self) -> Outcome {
        slice::at_once(self.run_in_slices())
    }

    async fn run_in_slices(self) -> Outcome {
        let mut run = Run::new(&spec_of(&self.link).repetition(self.k)).logging();
        if let Some(report) = &self.report {
            return reported(&run, report);
        }
        slice::run_to_end(&mut run).await;
        let result = run.finish();
        let ends = run.improvements().first().zip(result.best_f);
        Outcome {
            hit: (result.stop == Stop::Target).then_some(result.evaluations),
            value: result.error.or(result.best_f).unwrap_or(f64::INFINITY),
            is_error: run.problem().optimal_value().is_some(),
            fall: ends.map_or(0.0, |(first, best)| first.f - best),
        }
    }
}

/// `run` gives only the problem and the target.
fn reported(run: &Run, Report { evaluations, improvements }: &Report) -> Outcome {
    let (optimum, target) = (run.problem().optimal_value(), run.spec().target);
    let value = improvements.last().map_or(f64::INFINITY, |best| best.1 - optimum.unwrap_or(0.0));
    let ends = improvements.first().zip(improvements.last());
    Outcome {
        hit: (optimum.is_some() && target > 0.0 && value <= target).then_some(*evaluations),
        value,
        is_error: optimum.is_some(),
        fall: ends.map_or(0.0, |(first, best)| first.1 - best.1),
    }
}

/// Compares every two of some series, none of them empty.
#[derive(Serialize, Deserialize)]
pub struct Judge(pub Vec<Vec<Outcome>>);

/// One series, in ascending order.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Tally {
    /// The evaluations of the runs that reached the target.
    pub hits: Vec<f64>,
    /// The final values of all runs.
    pub values: Vec<f64>,
    /// Over all runs, a failed one counting as endless; so `None` unless most succeed.
    pub median_evaluations: Option<f64>,
    pub median_value: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Verdict {
    pub tallies: Vec<Tally>,
    /// Whether every value is an error.
    pub are_errors: bool,
    /// [`NEGLIGIBLE`], or that share of the largest fall for a formula whose values are smaller than 1.
    pub negligible: f64,
    /// One for every two series.
    pub contests: Vec<Contest>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Contest {
    /// The series that does at least as well as the other, and that other.
    pub sides: [usize; 2],
    /// The share of all pairings in which the first side's run is the better; a tie counts half.
    pub share: f64,
    /// That of the rank-sum test, with Holm's correction for the number of contests.
    pub p: f64,
}

/// Final values this near the best of all tie with it. Otherwise two series that both find the
/// optimum would be told apart by their last digits.
pub const NEGLIGIBLE: f64 = 1e-8;

fn tally(outcomes: &[Outcome]) -> Tally {
    let cost = |outcome: &Outcome| outcome.hit.map_or(f64::INFINITY, |hit| hit as f64);
    let costs = sorted(&outcomes.iter().map(cost).collect::<Vec<_>>());
    let values = sorted(&outcomes.iter().map(|outcome| outcome.value).collect::<Vec<_>>());
    Tally {
        median_evaluations: Some(quantile(&costs, 0.5)).filter(|median| median.is_finite()),
        median_value: quantile(&values, 0.5),
        hits: costs.into_iter().filter(|cost| cost.is_finite()).collect(),
        values,
    }
}

impl Job for Judge {
    const NAME: &'static str = "duel-judge";
    type Output = Verdict;

    /// No run is left out: the successes rank by evaluations, and after them the rest by value.
    fn run(self) -> Verdict {
        let all = self.0.concat();
        let best = all.iter().map(|outcome| outcome.value).fold(f64::INFINITY, f64::min);
        let scale =
            all.iter().map(|it| if it.is_error { 1.0 } else { it.fall }).fold(0.0, f64::max);
        let negligible = NEGLIGIBLE * scale.min(1.0);
        let values: Vec<f64> = all.iter().map(|it| it.value.max(best + negligible)).collect();
        let slowest = all.iter().filter_map(|outcome| outcome.hit).max().unwrap_or(0) as f64;
        let score =
            |(outcome, rank): (&Outcome, f64)| outcome.hit.map_or(slowest + rank, |it| it as f64);
        let scores: Vec<f64> = all.iter().zip(Ranking::of(&values).ranks).map(score).collect();
        let mut rest = &scores[..];
        let series: Vec<&[f64]> =
            self.0.iter().filter_map(|outcomes| rest.split_off(..outcomes.len())).collect();
        Verdict {
            tallies: self.0.iter().map(|outcomes| tally(outcomes)).collect(),
            are_errors: all.iter().all(|outcome| outcome.is_error),
            negligible,
            contests: contests(&series),
        }
    }
}

/// A lower score is better.
fn contests(scores: &[&[f64]]) -> Vec<Contest> {
    let contest = |a: usize, b: usize| {
        let test = RankSum::of(scores[a], scores[b]).expect("no series is empty");
        let pairings = (scores[a].len() * scores[b].len()) as f64;
        let sides = if 2.0 * test.u > pairings { [b, a] } else { [a, b] };
        Contest { sides, share: test.u.max(pairings - test.u) / pairings, p: test.p }
    };
    let mut all: Vec<Contest> =
        (0..scores.len()).flat_map(|b| (0..b).map(move |a| contest(a, b))).collect();
    let corrected = holm::adjust(&Vec::from_iter(all.iter().map(|contest| contest.p)));
    all.iter_mut().zip(corrected).for_each(|(contest, p)| contest.p = p);
    all
}
