//! The Operators view: AOEA's trees beside the population that they work on.

mod charts;
mod choice;
mod controls;
mod forest;
mod heat_map;
mod picture;
mod plane;
mod population;
mod race;
mod study;

use std::rc::Rc;

use evoscope_engine::RunSpec;
use evoscope_engine::operators::view_settings::{INSPECT, Panel};
use evoscope_engine::operators::{Generation, OperatorsSpec};
use evoscope_engine::run::{Algo, Detail, Method};
use evoscope_jobs::playback::{Facts, Overview, Scene};
use yew::prelude::*;

use crate::jobs::playback::Playback;
use crate::shell::use_link;
use crate::widgets::run_charts::{Charts, RunCharts};
use crate::widgets::{
    Caption, Part, Shared, Workbench, run_settings, use_playback, use_playback_value, use_run_spec,
};
use choice::Choice;
use controls::segments;
use forest::Forest;
use plane::Plane;
use population::Population;
use race::Race;

pub static TAB: super::Tab = super::Tab {
    title: "Operators",
    showcase: "algo=aoea&function=rastrigin&shift=1&generations=100&speed=1",
    to_settings: |reader| {
        let mut settings = run_settings(reader);
        Choice::read(reader).write(&mut settings);
        settings
    },
    render: || html! { <OperatorsView /> },
};

#[derive(Properties, PartialEq)]
pub struct PanelProps {
    playback: Playback,
    spec: Rc<RunSpec>,
    choice: Choice,
}

fn own_spec(spec: &RunSpec) -> Option<&OperatorsSpec> {
    if let Method::Operators(own) = &spec.method { Some(own) } else { None }
}

fn record_of(scene: &Scene) -> Option<&Generation> {
    if let Detail::Operators(record) = &scene.frame.detail { Some(record) } else { None }
}

fn name_of(algo: Algo) -> String {
    algo.word().to_ascii_uppercase()
}

/// The generation on show.
#[hook]
fn use_scene(playback: &Playback) -> Option<Shared<Scene>> {
    use_playback_value(playback, |playback| playback.moment().map(|moment| Shared(moment.now)))
}

fn sentence(spec: &RunSpec) -> String {
    let how = match spec.algo() {
        Algo::Haea => "plain operators make the children, and success makes one likelier",
        Algo::Ga => "selected parents cross on the line between them, and now and then mutate",
        _ if own_spec(spec).is_some_and(|own| own.freeze) => {
            "frozen trees of operators make the children, and success makes a tree likelier"
        }
        _ => "trees of operators make the children, compete for turns, and trade branches",
    };
    format!("{} on {}: {how}.", name_of(spec.algo()), spec.problem.title())
}

#[component]
fn OperatorsView() -> Html {
    let (link, spec) = (use_link(), use_run_spec());
    let playback = use_playback(&spec);
    let choice = link.read(Choice::read);
    let charts = use_memo(spec.clone(), |spec| {
        let spec = spec.clone();
        let charts =
            move |overview: &Overview, facts: &Facts| charts::of_run(&spec, overview, facts);
        Shared::<Charts>(Rc::new(charts))
    });

    let props =
        || PanelProps { playback: playback.clone(), spec: spec.clone(), choice: choice.clone() };
    let panel = match choice.panel {
        Panel::Trees => html! { <Forest ..props() /> },
        Panel::Plane => html! { <Plane ..props() /> },
        Panel::Race => html! { <Race ..props() /> },
    };
    let first = if spec.algo() == Algo::Aoea { "Trees" } else { "Operators" };
    let tabs = [("trees", first), ("plane", "Paths"), ("race", "Race")];
    let controls = controls::all(&link, &spec, &choice);
    let charts = html! { <RunCharts playback={playback.clone()} charts={(*charts).clone()} /> };
    html! {
        <div class="operators">
            <Workbench {controls} {charts}>
                <Caption playback={playback.clone()} sentence={sentence(&spec)} />
                <div class="operators-pair">
                    <Population ..props() />
                    <Part name="trees" stays=true>
                        <div class="operators-panel">
                            {segments(&link, &INSPECT, &tabs)}
                            {panel}
                        </div>
                    </Part>
                </div>
            </Workbench>
        </div>
    }
}
