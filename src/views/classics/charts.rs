//! The charts of one classic optimiser.

use evoscope_engine::RunSpec;
use evoscope_engine::algorithms::Method;
use evoscope_engine::run::series::classics::{size, success_rate};
use evoscope_jobs::playback::{Facts, Overview};

use crate::draw::Ink;
use crate::draw::chart::{Axis, Series, Stroke};
use crate::draw::classics::look_of;
use crate::widgets::run_series::{NamedChart, best_so_far, chart, over_evaluations, quality_chart};

const OWN: Ink = Ink::Series(0);

pub fn of_run(spec: &RunSpec, overview: &Overview, facts: &Facts) -> Vec<NamedChart> {
    let errors = quality_chart(facts, vec![best_so_far(overview, facts, OWN)]);
    let mut charts = vec![("error-chart", errors)];
    if let Some([title, axis]) = look_of(spec.algo()).and_then(|look| look.size) {
        let sizes = Series::new(axis, OWN, over_evaluations(overview, |it| size(&it.series)));
        charts.push(("sigma-chart", chart(title, Axis::log(axis), vec![sizes])));
    }
    if let Method::OnePlusOne(es) = &spec.method {
        let rates = over_evaluations(overview, |it| 100.0 * success_rate(&it.series));
        let ends = rates.first().into_iter().chain(rates.last());
        let goal = Vec::from_iter(ends.map(|&(x, _)| (x, 100.0 * es.success_rate)));
        let series = vec![
            Series::new("last 30 children", Ink::Series(2), rates),
            Series::new("goal", Ink::Muted, goal).stroked(Stroke::Dashed),
        ];
        charts.push((
            "success-chart",
            chart("Success rate", Axis::linear("%").spanning(0.0, 100.0), series),
        ));
    }
    charts
}
