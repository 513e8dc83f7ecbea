//! What a slice cannot show of many dimensions: how the coordinates correlate, and how the mean's
//! coordinates move.

use std::rc::Rc;

use evoscope_jobs::playback::{MOST_CHARTED_COORDINATES, Overview};
use evoscope_optimisers::internals::cma::State;
use yew::prelude::*;

use super::hooks::{Shared, use_canvas, use_playback_value};
use super::part::Part;
use super::run_charts::{Charts, RunCharts};
use super::run_series::{chart, over_evaluations};
use crate::draw::Ink;
use crate::draw::chart::{Axis, ChartData, Series, Stroke};
use crate::draw::correlations::Matrix;
use crate::draw::distribution::{design_of, is_round};
use crate::draw::numbers::coordinate_name;
use crate::draw::pen::Pen;
use crate::jobs::playback::Playback;

/// Beyond these there are no more colours, nor room in the legend.
const MOST_NAMED: usize = 10;

#[derive(Properties, PartialEq)]
pub struct CoordinatesProps {
    pub playback: Playback,
    /// The index of the population that is shown.
    pub population: usize,
}

fn titled(title: &str, population: usize, among: usize, shown: usize, dim: usize) -> String {
    let whose = if among > 1 { format!(" {}", population + 1) } else { String::new() };
    let part = if shown < dim { format!(", first {shown} of {dim}") } else { String::new() };
    format!("{title}{whose}{part}")
}

fn mean_chart(overview: &Overview, population: usize, dim: usize) -> Option<ChartData> {
    let populations = &overview.samples.first()?.populations;
    let shown = populations.get(population)?.mean.len();
    let line = |index: usize| {
        let values = over_evaluations(overview, |it| it.populations[population].mean[index].into());
        let thinned = values.into_iter().step_by(1 + shown * overview.samples.len() / 6000);
        match index {
            ..MOST_NAMED => Series::new(coordinate_name(index), Ink::Series(index), thinned),
            _ => Series::new("others", Ink::Muted, thinned).stroked(Stroke::Thin),
        }
    };
    let title = titled("Coordinates of mean", population, populations.len(), shown, dim);
    Some(chart(&title, Axis::linear("coordinate"), (0..shown).map(line).collect()))
}

/// Above three dimensions, both charts, or only the second where C is diagonal.
#[component]
pub fn Coordinates(props: &CoordinatesProps) -> Html {
    let (playback, population) = (props.playback.clone(), props.population);
    let dim = use_playback_value(&playback, |it| it.spec().map_or(0, |spec| spec.problem.dim()));
    let charts = use_memo((population, dim), |&(population, dim)| {
        Shared::<Charts>(Rc::new(move |overview, _| {
            mean_chart(overview, population, dim)
                .map(|it| ("coordinates", it))
                .into_iter()
                .collect()
        }))
    });
    let has_correlations = use_playback_value(&playback, |it| {
        let design = it.spec().and_then(|spec| design_of(&spec));
        design.is_some_and(|it| !it.structure.matrix().is_linear() && !is_round(&it))
    });
    html! {
        if dim > 3 {
            if has_correlations {
                <Part name="correlations">
                    <Correlations playback={playback.clone()} {population} />
                </Part>
            }
            <RunCharts {playback} charts={(*charts).clone()} continues=true />
        }
    }
}

#[component]
fn Correlations(props: &CoordinatesProps) -> Html {
    use_playback_value(&props.playback, |it| it.moment().map(|it| Shared(it.now)));
    let scene = props.playback.moment().map(|moment| moment.now);
    let populations = scene.as_ref().map_or(&[][..], |scene| &scene.frame.populations);
    let state = populations.get(props.population).and_then(|it| it.distribution());
    let matrix =
        Rc::new(state.map(|it| Matrix::of(it, MOST_CHARTED_COORDINATES)).unwrap_or_default());
    let name = if populations.len() > 1 { "Correlations in" } else { "Correlations" };
    let title =
        titled(name, props.population, populations.len(), matrix.side, state.map_or(0, State::dim));
    let description = matrix.describe();
    let canvas = use_canvas(Shared(matrix.clone()), move |canvas, palette| {
        Pen::new(canvas, palette).inspect(|pen| matrix.draw(pen));
    });
    html! {
        <figure class="chart correlations">
            <figcaption><strong>{title}</strong></figcaption>
            <div class="chart-area">
                <canvas ref={canvas} role="img" aria-label={description} />
            </div>
        </figure>
    }
}
