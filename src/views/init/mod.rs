//! The Starting points view: the six initialisers side by side.

mod choice;
mod controls;
mod cube;
mod measures;
mod panel;
mod playback;
mod square;
mod tile;

use std::rc::Rc;

use choice::Choice;
use controls::Controls;
use evoscope_engine::Settings;
use evoscope_engine::algorithms::starting_points::title_of;
use evoscope_engine::link::{Reader, Word};
use evoscope_engine::table::page::{GENERATION, Position};
use evoscope_jobs::starts::DrawStarts;
use evoscope_optimisers::subpop::Initialiser;
use measures::DiscrepancyChart;
use playback::{extent_of, use_point_playback};
use tile::{Drawn, Tile, TileProps};
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::tab::Tab;
use crate::jobs::{Program, Worker, WorkerError};
use crate::shell::status::{State, Status, use_report};
use crate::shell::{use_link, use_page};
use crate::widgets::{Part, Shared, Transport, Workbench, stage};

pub static TAB: Tab = Tab { title: "Starting points", showcase: "count=32", to_settings };

const SENTENCE: &str = "Ways to spread starting points over the box, on one seed.";

fn to_settings(reader: &mut Reader) -> Settings {
    reader.given::<Position>(&GENERATION);
    let mut settings = Choice::read(reader).settings();
    stage::to_settings(reader, &mut settings);
    settings
}

/// The newest answer, and the failure of this job if it failed. One job runs at a time, so a moving
/// slider skips the counts that the worker has no time for.
#[hook]
fn use_drawn(job: &DrawStarts) -> (Option<Shared<Drawn>>, Option<WorkerError>) {
    #[derive(Default)]
    struct Feed {
        busy: bool,
        drawn: Option<Shared<Drawn>>,
        failed: Option<(DrawStarts, WorkerError)>,
    }
    let worker = use_ref(|| Worker::new(Program::Batch));
    let (shared, redraw) = (use_mut_ref(Feed::default), use_force_update());
    let mut feed = shared.borrow_mut();
    feed.failed.take_if(|failed| failed.0 != *job);
    let is_current = feed.drawn.as_ref().is_some_and(|drawn| drawn.job == *job);
    if !is_current && !feed.busy && feed.failed.is_none() {
        feed.busy = true;
        let (call, job, shared) = (worker.call(job), job.clone(), shared.clone());
        spawn_local(async move {
            let answer = call.await;
            let mut feed = shared.borrow_mut();
            feed.busy = false;
            match answer {
                Ok(all) => feed.drawn = Some(Shared(Rc::new(Drawn { job, all }))),
                Err(error) => feed.failed = Some((job, error)),
            }
            drop(feed);
            redraw.force_update();
        });
    }
    (feed.drawn.clone(), feed.failed.as_ref().map(|failed| failed.1.clone()))
}

#[component]
pub fn InitView() -> Html {
    let (link, page) = (use_link(), use_page());
    let Choice { job, chosen, axes } = link.read(Choice::read);
    let (drawn, fault) = use_drawn(&job);
    let ready = drawn.as_ref().is_some_and(|drawn| drawn.job == job);
    let playback = use_point_playback(job.count, ready);
    let (generation, length) = (playback.position(extent_of(job.count)), job.count as u64);
    let state = match ready {
        _ if fault.is_some() => State::Error,
        false => State::Loading,
        true if playback.is_playing() => State::Running,
        true => State::Paused,
    };
    use_report(Status { progress: Some((generation, length)), ..state.into() });

    let drawn = drawn.filter(|drawn| drawn.job.dim == job.dim);
    let mut tiles = Vec::new();
    if let Some(drawn) = &drawn {
        let shown = playback.position(extent_of(drawn.job.count)) as usize;
        let mut kept: Vec<_> = drawn.all.iter().map(|it| it.initialiser).enumerate().collect();
        kept.retain(|(_, it)| !page.parts.hides(it.word()));
        let chosen = kept.iter().position(|it| it.1 == chosen).unwrap_or(0);
        for (place, &(index, _)) in kept.iter().enumerate() {
            let (drawn, axes) = (drawn.clone(), axes.clone());
            tiles.push(TileProps { drawn, index, axes, shown, chosen: place == chosen });
        }
    }
    let tile = |initialiser: &Initialiser| {
        let props = tiles.iter().find(|it| it.panel().starts.initialiser == *initialiser);
        let tile = props.map(|props| html! { <Tile ..props.clone() /> });
        html! { <Part name={initialiser.word()} stays=true>{tile}</Part> }
    };
    let explanation = tiles.iter().find(|it| it.chosen).map(TileProps::panel);
    let explanation = explanation
        .map(|it| html! { <><b>{title_of(it.starts.initialiser)}{". "}</b>{it.explanation()}</> });
    let aside = html! {
        <>
            if page.parts.hides("caption") {
                <p class="panel">{explanation.clone()}</p>
            }
            {measures::table(&tiles)}
        </>
    };
    let charts = tiles.first().map(|TileProps { drawn, shown, .. }| {
        let indices: Vec<_> = tiles.iter().map(|it| it.index).collect();
        html! {
            <Part name="discrepancy-chart">
                <DiscrepancyChart drawn={drawn.clone()} {indices} shown={*shown} />
            </Part>
        }
    });
    let (controls, modes) = (html! { <Controls /> }, controls::chooser(&link, &tiles));
    html! {
        <div class="init">
            <Workbench {controls} {modes} {aside} {charts}>
                <Part name="caption" stays=true>
                    <p class="caption">{SENTENCE}<span class="state">{explanation}</span></p>
                </Part>
                <div class="stage">
                    <div class="stage-frame">
                        <div class="init-tiles" data-count={tiles.len().to_string()}
                            aria-busy={(state == State::Loading).to_string()}>
                            {for Initialiser::ALL.iter().map(tile)}
                            if drawn.is_none() && state == State::Loading {
                                <p class="page-message">{"Drawing the points…"}</p>
                            }
                        </div>
                    </div>
                    if let Some(fault) = fault {
                        <p class="error" role="alert">
                            {format!("{fault}. Change a setting to try again.")}
                        </p>
                    }
                    <Part name="legend" stays=true>
                        {controls::legend(axes.len() == 2, generation < length)}
                    </Part>
                </div>
                <Transport playing={playback.is_playing()} {generation} {length} own_pace=true />
            </Workbench>
        </div>
    }
}
