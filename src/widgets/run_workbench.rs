//! The workbench of a run, in its modes: watching it, looking inside one generation of a CMA-ES,
//! and setting it beside another.

use evoscope_engine::link::{Reader, Word};
use evoscope_engine::table::page::{CAMERA, PHASE, PIN, Phase, SPENT};
use evoscope_engine::{RunSpec, Settings};
use yew::prelude::*;

use super::caption::Caption;
use super::compare::{self, ComparisonCharts, PictureOf, Stages, pin, use_comparison};
use super::coordinates::Coordinates;
use super::hooks::Shared;
use super::layout::Workbench;
use super::modes::Mode;
use super::player::{RunTransport, run_settings};
use super::stage::{Gesture, Stage};
use super::walk::{self, InsidePanel, InsideProps, InsideStage};
use crate::draw::camera::Aim;
use crate::draw::marks::Picture;
use crate::jobs::playback::Playback;
use crate::shell::status::{Command, State};
use crate::shell::{Link, use_link};

/// The settings in force in a [`RunWorkbench`]: the run, and the mode that it is seen in.
pub fn workbench_settings(reader: &mut Reader) -> Settings {
    let (mut settings, spec) = (run_settings(reader), RunSpec::read(reader));
    compare::to_settings(reader, &spec, &mut settings);
    if settings.get(PIN.name).is_none() && spec.algo().facts().is_cma {
        walk::to_settings(reader, &mut settings);
    }
    settings
}

#[derive(Properties, PartialEq)]
pub struct RunWorkbenchProps {
    pub playback: Playback,
    pub picture: Shared<dyn Picture>,
    /// Pictures the pinned run.
    pub picture_of: PictureOf,
    /// The names of the picture's layers that stay on the stage inside a generation.
    #[prop_or_default]
    pub backdrop: &'static [&'static str],
    pub on_gesture: Callback<Gesture>,
    /// What a click or a drag does, as one sentence.
    pub hint: AttrValue,
    /// One sentence that says what is shown.
    pub sentence: AttrValue,
    pub controls: Html,
    pub charts: Html,
    /// Where it is given, a race is offered in place of the inside of a generation.
    #[prop_or_default]
    pub on_race: Option<Callback<()>>,
    /// Messages, shown above the stage.
    #[prop_or_default]
    pub children: Html,
}

/// Every mode takes over at the generation on show.
fn enter(mode: Mode, link: &Link, playback: &Playback) {
    let head = playback.playhead();
    if mode == Mode::Inside {
        playback.command(Command::Seek(head.generation));
    }
    link.edit(|settings| {
        Mode::leave(settings);
        match (mode, playback.spec()) {
            (Mode::Inside, _) => {
                settings.set(PHASE.name, Phase::Draw);
                settings.set(CAMERA.name, Aim::Follow.to_text());
            }
            (Mode::Compare, Some(spec)) => {
                settings.set(PIN.name, pin::to_text(&spec, &spec));
                match head.state {
                    State::Done => settings.set(SPENT.name, "end"),
                    State::Paused => settings.set(SPENT.name, head.evaluations),
                    _ => {}
                }
            }
            _ => {}
        }
    });
}

#[component]
pub fn RunWorkbench(props: &RunWorkbenchProps) -> Html {
    let RunWorkbenchProps { playback, picture, picture_of, on_gesture, hint, sentence, .. } = props;
    let (link, comparison) = (use_link(), use_comparison(playback));
    let (playback, picture) = (playback.clone(), picture.clone());
    let switched = playback.clone();
    let phase = link.value(&PHASE).and_then(Phase::from_word);
    let (mode, centre, aside, charts) = match (comparison, phase) {
        (Some(comparison), _) => {
            let charts = html! { <ComparisonCharts comparison={comparison.clone()} /> };
            let (aside, picture_of) = (compare::actions(&comparison, &link), *picture_of);
            let stages =
                html! { <Stages {comparison} {picture} {picture_of} {on_gesture} {hint} /> };
            (Mode::Compare, stages, aside, Some(charts))
        }
        (None, Some(phase)) => {
            let inside = InsideProps { playback, picture, backdrop: props.backdrop, phase };
            let stage = html! { <InsideStage ..inside.clone() /> };
            (Mode::Inside, stage, html! { <InsidePanel ..inside /> }, None)
        }
        (None, None) => {
            let population = picture.followed().unwrap_or(0);
            let charts = html! {
                <>{props.charts.clone()}<Coordinates playback={playback.clone()} {population} /></>
            };
            let stage = html! {
                <>
                    <Caption playback={playback.clone()} {sentence} />
                    <Stage playback={playback.clone()} {picture} {on_gesture} {hint}>
                        <RunTransport {playback} />
                    </Stage>
                </>
            };
            (Mode::Watch, stage, Html::default(), Some(charts))
        }
    };
    let offered = if props.on_race.is_some() { Mode::OF_CLASSICS } else { Mode::OF_CMA };
    let on_race = props.on_race.clone();
    let modes = mode.buttons(
        offered,
        &Callback::from(move |choice| match (choice, &on_race) {
            (Mode::Race, Some(on_race)) => on_race.emit(()),
            _ => enter(choice, &link, &switched),
        }),
    );
    html! {
        <Workbench controls={props.controls.clone()} {modes} {aside} {charts}>
            {props.children.clone()}
            {centre}
        </Workbench>
    }
}
