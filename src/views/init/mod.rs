//! The Starting points view: the six initialisers side by side.

mod card;
mod choice;
mod controls;
mod cube;
mod panel;
mod playback;
mod square;

use std::rc::Rc;

use evoscope_engine::Settings;
use evoscope_engine::settings::Reader;
use evoscope_engine::settings::page::{GENERATION, Position};
use evoscope_jobs::starts::DrawStarts;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use crate::jobs::{Program, Worker, WorkerError};
use crate::shell::status::{State, Status, use_report};
use crate::shell::use_link;
use crate::widgets::{Part, Shared, Transport, stage};
use card::{Card, Drawn};
use choice::Choice;
use controls::Controls;
use playback::{extent_of, use_point_playback};

pub static TAB: super::Tab = super::Tab {
    title: "Starting points",
    showcase: "count=32",
    to_settings,
    render: || html! { <InitView /> },
};

const SENTENCE: &str = "Six ways to spread starting points over the box, on one seed.";
const MEASURES: &str = "An even spread has a low discrepancy (centred L2, squared) and a large \
    smallest distance (in box widths). Both count every dimension.";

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
fn InitView() -> Html {
    let link = use_link();
    let Choice { job, axes } = link.read(Choice::read);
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
    let cards = drawn.iter().flat_map(|drawn| {
        let (shown, axes) = (playback.position(extent_of(drawn.job.count)) as usize, &axes);
        (0..drawn.all.len())
            .map(move |index| html! { <Card drawn={drawn.clone()} {index} axes={axes.clone()} {shown} /> })
    });
    html! {
        <div class="init">
            <Part name="caption" stays=true>
                <p class="caption">{SENTENCE}<span class="state">{MEASURES}</span></p>
            </Part>
            <Part name="legend">{controls::legend(axes.len() == 2)}</Part>
            <div class="init-bar">
                <Part name="controls"><Controls /></Part>
                <Transport playing={playback.is_playing()} {generation} {length} own_pace=true />
            </div>
            if let Some(fault) = fault {
                <p class="error" role="alert">{format!("{fault}. Change a setting to try again.")}</p>
            }
            <div class="init-cards" aria-busy={(state == State::Loading).to_string()}>
                {for cards}
                if drawn.is_none() && state == State::Loading {
                    <p class="page-message">{"Drawing the points…"}</p>
                }
            </div>
        </div>
    }
}
