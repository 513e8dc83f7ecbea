//! Charts over a whole run, tied to the playhead.

use std::rc::Rc;

use evoscope_jobs::playback::{Facts, Overview, Sample};
use yew::prelude::*;

use super::{Chart, Part, Shared, use_playback_value};
use crate::draw::Ink;
use crate::draw::chart::{Axis, ChartData, Series};
use crate::jobs::playback::Playback;
use crate::shell::status::{Command, send};

pub const EVALUATIONS: &str = "evaluations";
pub const GENERATIONS: &str = "generation";

/// A chart, after its name in `hide` and `show`.
pub type NamedChart = (&'static str, ChartData);

/// Makes a view's charts. Their x axes are labelled [`EVALUATIONS`] or [`GENERATIONS`].
pub type Charts = dyn Fn(&Overview, &Facts) -> Vec<NamedChart>;

/// One value of each sample, against evaluations.
pub fn over_evaluations(overview: &Overview, value: impl Fn(&Sample) -> f64) -> Vec<(f64, f64)> {
    overview.samples.iter().map(|sample| (sample.evaluations as f64, value(sample))).collect()
}

pub fn chart(title: &str, y: Axis, series: Vec<Series>) -> ChartData {
    ChartData { title: title.to_owned(), x: Axis::linear(EVALUATIONS), y, series }
}

/// The error where the optimum is known, and otherwise f itself; NaN where f is not finite.
pub fn quality(facts: &Facts, f: f64) -> f64 {
    if f.is_finite() { f - facts.optimal_value.unwrap_or(0.0) } else { f64::NAN }
}

/// A chart of series of [`quality`].
pub fn quality_chart(facts: &Facts, series: Vec<Series>) -> ChartData {
    let negative = series.iter().flat_map(|series| &series.points).any(|point| point.1 < 0.0);
    match facts.optimal_value {
        Some(_) => chart("Error", Axis::log("f − optimal f"), series),
        None => chart("Value", Axis { log: !negative, ..Axis::linear("f") }, series),
    }
}

pub fn best_so_far(overview: &Overview, facts: &Facts, ink: Ink) -> Series {
    Series::new(
        "best so far",
        ink,
        over_evaluations(overview, |sample| quality(facts, sample.best_f)),
    )
}

#[derive(Properties, PartialEq)]
pub struct RunChartsProps {
    pub playback: Playback,
    pub charts: Shared<Charts>,
}

#[component]
pub fn RunCharts(props: &RunChartsProps) -> Html {
    let (version, generation, evaluations) = use_playback_value(&props.playback, |playback| {
        let head = playback.playhead();
        (playback.overview_version(), head.generation, head.evaluations)
    });
    let charts = use_memo((version, props.charts.clone()), |(_, charts)| {
        let charts = charts(&props.playback.overview(), &props.playback.facts());
        charts.into_iter().map(|(name, data)| (name, Shared(Rc::new(data)))).collect::<Vec<_>>()
    });
    let show = |&(name, ref data): &(&'static str, Shared<ChartData>)| {
        let (by_generation, playback) = (data.x.label == GENERATIONS, props.playback.clone());
        let time = move |generation: u64, evaluations: u64| {
            (if by_generation { generation } else { evaluations }) as f64
        };
        let on_pick = Callback::from(move |x: f64| {
            let is_picked = |it: &&Sample| x <= time(it.generation, it.evaluations);
            let picked =
                playback.overview().samples.iter().find(is_picked).map(|sample| sample.generation);
            picked.into_iter().map(Command::Seek).for_each(send);
        });
        let cursor = Some(time(generation, evaluations));
        html! { <Part {name}><Chart data={data.clone()} {cursor} {on_pick} /></Part> }
    };
    charts.iter().map(show).collect()
}
