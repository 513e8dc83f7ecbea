//! Two runs, and two series of runs, on the same charts.

use std::rc::Rc;

use evoscope_engine::algorithms::Algo;
use evoscope_jobs::duel::{NEGLIGIBLE, Verdict};
use evoscope_jobs::playback::{Facts, Sample};

use super::pin::NAMES;
use crate::draw::Ink;
use crate::draw::chart::{Axis, ChartData, Series, Stroke};
use crate::draw::distribution::{design_of, is_round};
use crate::jobs::playback::Playback;
use crate::widgets::run_series::{
    EVALUATIONS, NamedChart, chart, over_evaluations, quality, quality_chart,
};

/// The pinned run's ink and the current one's. The bright ones belong to the populations, so runs
/// with several populations get none of them.
pub fn inks(algo: Algo) -> [Ink; 2] {
    if algo != Algo::Subpop { [Ink::Series(1), Ink::Series(0)] } else { [Ink::Muted, Ink::Text] }
}

fn series(side: usize, inks: [Ink; 2], points: Vec<(f64, f64)>) -> Series {
    Series::new(NAMES[side], inks[side], points).stroked([Stroke::Dashed, Stroke::Solid][side])
}

pub fn of_runs(runs: [&Playback; 2], inks: [Ink; 2]) -> Vec<NamedChart> {
    let facts = runs.map(Playback::facts);
    // An error and a plain value of f cannot share an axis.
    let are_errors = facts.iter().all(|facts| facts.optimal_value.is_some());
    let facts = if are_errors { facts } else { [Rc::<Facts>::default(), Rc::default()] };
    let both = |value: &dyn Fn(usize, &Sample) -> f64| {
        let line = |side: usize| over_evaluations(&runs[side].overview(), |it| value(side, it));
        vec![series(0, inks, line(0)), series(1, inks, line(1))]
    };
    let mut best = quality_chart(&facts[1], both(&|side, it| quality(&facts[side], it.best_f)));
    best.title += " of the best so far";
    // The classics' step sizes and spreads each measure something else.
    if runs.iter().any(|run| run.spec().is_some_and(|spec| spec.algo().is_classic())) {
        return vec![("error-chart", best)];
    }
    let least_sigma = |_, sample: &Sample| {
        sample.populations.iter().filter_map(|it| it.sigma).reduce(f64::min).unwrap_or(f64::NAN)
    };
    let elongation = |_, sample: &Sample| {
        let axes = &sample.populations[0].axes;
        axes.first().zip(axes.last()).map_or(f64::NAN, |(long, short)| f64::from(long / short))
    };
    let is_single =
        |run: &Playback| run.overview().samples.first().is_none_or(|it| it.populations.len() == 1);
    let are_single = runs.into_iter().all(is_single);
    let sigma_title = if are_single { "Step size" } else { "Smallest step size" };
    let mut charts = vec![
        ("error-chart", best),
        ("sigma-chart", chart(sigma_title, Axis::log("σ"), both(&least_sigma))),
    ];
    let stays_round =
        |run: &Playback| run.spec().and_then(|it| design_of(&it)).is_some_and(|it| is_round(&it));
    if are_single && !runs.into_iter().all(stays_round) {
        let y = Axis::log("longest / shortest");
        charts.push(("axes-chart", chart("Elongation", y, both(&elongation))));
    }
    charts
}

/// The two distributions, as counts of runs up to each value. Failed runs never join the first.
pub fn of_verdict(verdict: &Verdict, inks: [Ink; 2]) -> Vec<NamedChart> {
    let tallies = [0, 1].map(|side| &verdict.tallies[side]);
    let runs = tallies[0].values.len() as f64;
    let cumulative = |title: &str, x: Axis, samples: [Vec<f64>; 2]| {
        let end = samples.iter().flatten().copied().fold(f64::MIN, f64::max);
        let line = |side: usize| {
            let mut points = Vec::new();
            for (before, &value) in samples[side].iter().enumerate() {
                points.extend([(value, before as f64), (value, before as f64 + 1.0)]);
            }
            if points.is_empty() {
                points.push((samples[1 - side][0], 0.0));
            }
            points.push((end, samples[side].len() as f64));
            series(side, inks, points)
        };
        let y = Axis::linear(format!("runs, of {runs}")).spanning(0.0, runs + 1.0);
        samples.iter().any(|sample| !sample.is_empty()).then(|| ChartData {
            title: title.to_owned(),
            x,
            y,
            series: vec![line(0), line(1)],
        })
    };
    let hits = tallies.map(|tally| tally.hits.clone());
    let any_failed = hits.iter().any(|hits| (hits.len() as f64) < runs);
    let floor = if verdict.are_errors { NEGLIGIBLE } else { f64::MIN };
    let values = tallies.map(|tally| {
        tally
            .values
            .iter()
            .filter(|it| it.is_finite() && any_failed)
            .map(|it| it.max(floor))
            .collect()
    });
    let x = if verdict.are_errors {
        Axis::log("final error, from 1e−8")
    } else {
        Axis::linear("final f")
    };
    let reached = cumulative("Runs that reached the target", Axis::linear(EVALUATIONS), hits);
    let ended = cumulative("Runs that ended this low", x, values);
    reached.into_iter().chain(ended).map(|chart| ("repeats-chart", chart)).collect()
}
