//! The Operators view: AOEA's trees, and the population that they work on.

mod charts;
mod choice;
mod controls;
mod forest;
mod heat_map;
mod panel;
mod picture;
mod plane;
mod population;
mod race;
mod run;
mod study;
mod tree_card;

use std::rc::Rc;

use choice::{Choice, maker_name};
use evoscope_engine::RunSpec;
use evoscope_engine::algorithms::Algo;
use evoscope_engine::table::operators_view::Panel;
use evoscope_jobs::playback::{Facts, Overview};
use forest::{Forest, TreePanel};
use panel::PanelProps;
use plane::Plane;
use population::Population;
use race::{RaceChart, use_race};
use run::{has_frozen_trees, name_of};
use yew::prelude::*;

use super::tab::Tab;
use crate::shell::use_link;
use crate::widgets::run_charts::{Charts, RunCharts};
use crate::widgets::{
    Caption, Part, Presence, RunTransport, Shared, Workbench, run_settings, use_playback,
    use_presence, use_run_spec,
};

pub static TAB: Tab = Tab {
    title: "Operators",
    showcase: "algo=aoea&function=rastrigin&shift=1&generations=100&speed=1",
    to_settings: |reader| {
        let mut settings = run_settings(reader);
        Choice::read(reader).write(&mut settings);
        settings
    },
};

/// `main` is the main picture, of which [`Panel::Trees`] is the population.
fn sentence(spec: &RunSpec, choice: &Choice, main: Panel) -> String {
    let (algo, problem) = (spec.algo(), spec.problem.title());
    let how = match (main, choice.tree, algo) {
        (Panel::Race, ..) => return format!("AOEA, HAEA and the GA race on {problem}."),
        (Panel::Plane, _, Algo::Aoea) => "similar trees lie close together",
        (Panel::Trees, Some(id), _) => {
            return format!("The children that {} makes of parents A and B.", maker_name(algo, id));
        }
        (.., Algo::Haea) => "plain operators make the children, and success makes one likelier",
        (.., Algo::Ga) => "parents cross on the line between them, and now and then mutate",
        _ if has_frozen_trees(spec) => {
            "frozen trees of operators make the children, and compete for turns"
        }
        _ => "trees of operators make the children, compete for turns, and trade branches",
    };
    format!("{} on {problem}: {how}.", name_of(algo))
}

#[component]
pub fn OperatorsView() -> Html {
    let (link, spec) = (use_link(), use_run_spec());
    let playback = use_playback(&spec);
    let choice = link.read(Choice::read);
    let charts = use_memo(spec.clone(), |spec| {
        let spec = spec.clone();
        let charts =
            move |overview: &Overview, facts: &Facts| charts::of_run(&spec, overview, facts);
        Shared::<Charts>(Rc::new(charts))
    });

    let has_population = use_presence("stage", true) != Presence::Absent;
    let has_trees = use_presence("trees", true) != Presence::Absent;
    let main = match choice.panel {
        _ if !has_trees => Panel::Trees,
        Panel::Trees if !has_population => Panel::Forest,
        panel => panel,
    };
    let (race, room) = use_race(&playback, &spec, &choice, main == Panel::Race);

    let props =
        || PanelProps { playback: playback.clone(), spec: spec.clone(), choice: choice.clone() };
    let (picture, beside) = match main {
        Panel::Trees => (
            html! { if has_population { <Population panel={props()} /> } },
            html! { if has_trees { <Part name="tree-cards"><TreePanel ..props() /></Part> } },
        ),
        Panel::Forest => (html! { <Forest ..props() /> }, Html::default()),
        Panel::Plane => (html! { <Plane ..props() /> }, Html::default()),
        Panel::Race => (
            html! { <RaceChart panel={props()} answer={race.clone()} /> },
            race::standings(&race, &room, choice.runs),
        ),
    };
    let aside = html! {
        <>
            {beside}
            if has_population && main != Panel::Trees {
                <Population panel={props()} is_small=true />
            }
        </>
    };
    let modes = html! { if has_trees { {controls::modes(&link, &spec, &choice)} } };
    let controls = controls::all(&link, &spec, &choice);
    let charts = html! { <RunCharts playback={playback.clone()} charts={(*charts).clone()} /> };
    html! {
        <div class="operators">
            <Workbench {controls} {modes} {aside} {charts}>
                <Caption playback={playback.clone()} sentence={sentence(&spec, &choice, main)} />
                {picture}
                <RunTransport {playback} />
            </Workbench>
        </div>
    }
}
