//! Side by side: a pinned run and the current one, on one clock and the same charts.

mod charts;
mod comparison;
pub mod pin;
mod repeats;
mod stages;
mod transport;

use std::rc::Rc;

use comparison::{Comparison, ComparisonProps, use_changes};
use evoscope_engine::link::Reader;
use evoscope_engine::table::page::{PIN, Position, REPEAT, SPENT};
use evoscope_engine::{RunSpec, Settings};
use repeats::RUNS;
use yew::prelude::*;

use super::chart::Chart;
use super::hooks::Shared;
use super::part::Part;
use super::progress::ProgressBar;
use crate::draw::chart::ChartData;
use crate::jobs::playback::Playback;
use crate::shell::Link;
use crate::shell::status::{Command, send};

pub use comparison::use_comparison;
pub use stages::{PictureOf, Stages};

pub fn to_settings(reader: &mut Reader, current: &RunSpec, settings: &mut Settings) {
    let (spent, repeat) = (reader.given::<Position>(&SPENT), reader.value::<bool>(&REPEAT));
    if let Some(pinned) = pin::read(reader, current) {
        settings.set(PIN.name, pin::to_text(&pinned));
        if let Some(text) = spent.and(reader.text(&SPENT)) {
            settings.set(SPENT.name, text);
        }
        if repeat {
            settings.set(REPEAT.name, 1);
        }
    }
}

/// What can be done with a comparison, beside its stages.
pub fn actions(comparison: &Comparison, link: &Link) -> Html {
    let (pinning, current) = (link.clone(), comparison.specs[1].clone());
    let onclick = move |_| pinning.set(&PIN, pin::to_text(&current));
    html! {
        <>
            if !pin::differences(comparison.specs()).is_empty() {
                <Part name="differences">
                    <button type="button" class="pin-run" {onclick}>{"Pin the current run"}</button>
                </Part>
            }
            {many_seeds(comparison, link)}
        </>
    }
}

/// The button that repeats both runs, the progress, and then the verdict.
fn many_seeds(comparison: &Comparison, link: &Link) -> Html {
    let (link, is_on) = (link.clone(), link.value(&REPEAT) == Some("1"));
    let onclick = move |_| link.set(&REPEAT, u8::from(!is_on));
    let content = match (&comparison.ruling, &comparison.repeats) {
        (Some(Ok(verdict)), _) => repeats::report(verdict, comparison.specs()),
        (Some(Err(cause)), _) => html! { <p class="error" role="alert">{cause}</p> },
        (None, Some(repeats)) => {
            html! { <ProgressBar task={repeats.task.clone()} unit="run" beside_transport=true /> }
        }
        (None, None) => html! { <p>{"One seed proves little: either run may just be lucky."}</p> },
    };
    html! {
        <Part name="repeat">
            <div class="panel many-seeds">
                <button type="button" aria-pressed={is_on.to_string()} {onclick}>
                    {format!("Repeat over {RUNS} seeds")}
                </button>
                {content}
                {comparison.room.note()}
            </div>
        </Part>
    }
}

/// Once there is a verdict, its charts take the place of the last of the single runs'.
#[component]
pub fn ComparisonCharts(props: &ComparisonProps) -> Html {
    let (Comparison { pair, ruling, .. }, inks) = (&props.comparison, props.comparison.inks());
    use_changes(pair);
    let versions = pair.runs.each_ref().map(Playback::overview_version);
    let charts = use_memo((versions, ruling.clone()), |_| {
        let (mut single, mut repeated) = (charts::of_runs(&pair.runs, inks), Vec::new());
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
