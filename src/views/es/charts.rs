//! The Strategy view's charts.

use evoscope_jobs::playback::{Facts, Overview};

use crate::draw::Ink;
use crate::draw::chart::{Axis, Series, Stroke};
use crate::draw::marks::Shape;
use crate::widgets::run_series::{
    NamedChart, best_so_far, chart, over_evaluations, quality, quality_chart,
};

const OWN: Ink = Ink::Series(0);

/// The axes of a distribution that `is_round` would only repeat σ.
pub fn of_run(is_round: bool, overview: &Overview, facts: &Facts) -> Vec<NamedChart> {
    let current = over_evaluations(overview, |sample| quality(facts, sample.populations[0].best_f));
    let mut errors = vec![
        Series::new("this generation", Ink::Muted, current.clone()).stroked(Stroke::Thin),
        best_so_far(overview, facts, OWN),
    ];
    let sample_at = |&generation: &u64| {
        current
            .get(overview.samples.partition_point(|sample| sample.generation < generation))
            .copied()
    };
    if !overview.restarts.is_empty() {
        let restarts = overview.restarts.iter().filter_map(sample_at);
        errors.push(
            Series::new("restart", Ink::Warning, restarts)
                .stroked(Stroke::None)
                .marked(Shape::Square),
        );
    }

    let sigma =
        over_evaluations(overview, |sample| sample.populations[0].sigma.unwrap_or(f64::NAN));
    let axis_count = overview.samples.first().map_or(0, |sample| sample.populations[0].axes.len());
    let axis = |index: usize| {
        let lengths = over_evaluations(overview, |sample| sample.populations[0].axes[index].into());
        match index {
            0 => Series::new("longest", OWN, lengths),
            _ if index + 1 == axis_count => {
                Series::new("shortest", OWN, lengths).stroked(Stroke::Dashed)
            }
            _ => {
                Series::new("others", Ink::Muted, lengths.into_iter().step_by(1 + axis_count / 10))
                    .stroked(Stroke::Thin)
            }
        }
    };
    let mut charts = vec![
        ("error-chart", quality_chart(facts, errors)),
        ("sigma-chart", chart("Step size", Axis::log("σ"), vec![Series::new("σ", OWN, sigma)])),
    ];
    if !is_round {
        let axes = (0..axis_count).map(axis).collect();
        charts.push(("axes-chart", chart("Axes of the ellipse", Axis::log("length at 1σ"), axes)));
    }
    charts
}
