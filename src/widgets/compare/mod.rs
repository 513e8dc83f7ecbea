//! Side by side: a pinned run and the current one, on one clock and the same charts.

mod charts;
mod comparison;
pub mod pin;
mod stages;
mod verdict;

use std::rc::Rc;

use comparison::{Comparison, ComparisonProps};
use evoscope_engine::link::Reader;
use evoscope_engine::table::page::PIN;
use evoscope_engine::{RunSpec, Settings};
use yew::prelude::*;

use super::chart::Chart;
use super::hooks::Shared;
use super::lockstep::{self, use_changes};
use super::part::Part;
use crate::draw::chart::ChartData;
use crate::jobs::playback::Playback;
use crate::shell::Link;
use crate::shell::status::{Command, send};

pub use comparison::use_comparison;
pub use stages::{PictureOf, Stages};

pub fn to_settings(reader: &mut Reader, current: &RunSpec, settings: &mut Settings) {
    let mut own = Settings::new();
    lockstep::to_settings(reader, &mut own);
    if let Some(pinned) = pin::read(reader, current) {
        settings.set(PIN.name, pin::to_text(&pinned, current));
        settings.merge(&own);
    }
}

/// What can be done with a comparison, beside its stages.
pub fn actions(comparison: &Comparison, link: &Link) -> Html {
    let [pinned, current] = comparison.specs();
    let button = |label: &'static str, pin: String| {
        let link = link.clone();
        let onclick = move |_| link.set(&PIN, &pin);
        html! { <Part name="differences"><button type="button" class="pin-run" {onclick}>{label}</button></Part> }
    };
    html! {
        <>
            if !pin::differences(comparison.specs()).is_empty() {
                {button("Pin the current run", pin::to_text(current, current))}
            }
            if pinned.algo().is_classic() && current.algo().is_classic() {
                {button("Pin the CMA-ES", pin::plain_cma_es(current))}
            }
            {comparison.repeats.panel(link, &|verdict| verdict::report(verdict, comparison.specs()))}
        </>
    }
}

/// Once there is a verdict, its charts take the place of the last of the single runs'.
#[component]
pub fn ComparisonCharts(props: &ComparisonProps) -> Html {
    let (Comparison { pair, repeats, .. }, inks) = (&props.comparison, props.comparison.inks());
    let (runs, ruling) = (props.comparison.runs(), &repeats.ruling);
    use_changes(pair);
    let versions = runs.map(Playback::overview_version);
    let charts = use_memo((versions, ruling.clone()), |_| {
        let (mut single, mut repeated) = (charts::of_runs(runs, inks), Vec::new());
        if let Some(Ok(verdict)) = ruling {
            repeated = charts::of_verdict(verdict, inks);
            single.truncate(3 - repeated.len());
        }
        let timed = single.len();
        let all = single.into_iter().chain(repeated);
        (timed, all.map(|(name, data)| (name, Shared(Rc::new(data)))).collect::<Vec<_>>())
    });
    let now = pair.head().evaluations as f64;
    let picks = use_memo((), |()| {
        [Callback::noop(), Callback::from(|x: f64| send(Command::Seek(x as u64)))]
    });
    let show = |(index, &(name, ref data)): (usize, &(&'static str, Shared<ChartData>))| {
        let is_timed = index < charts.0;
        let (cursor, on_pick) = (is_timed.then_some(now), &picks[usize::from(is_timed)]);
        html! { <Part {name}><Chart data={data.clone()} {cursor} {on_pick} plain_legend=true /></Part> }
    };
    charts.1.iter().enumerate().map(show).collect()
}
