//! The Subpopulations view: several CMA-ES on one landscape, each in its own region.

mod charts;
mod controls;
mod detail;
mod layers;
mod picture;
mod scenes;
mod setup;
mod tables;
mod tracer;
mod turns;
mod words;

use std::rc::Rc;

use evoscope_engine::algorithms::Method;
use evoscope_engine::link::Reader;
use evoscope_engine::table::page::{CAMERA, FOCUS};
use evoscope_engine::{RunSpec, Settings};
use picture::SubpopPicture;
use setup::{Setup, read_focus};
use tables::{Optima, Request, Roster};
use yew::prelude::*;

use super::tab::Tab;
use crate::draw::camera::Aim;
use crate::draw::marks::Picture;
use crate::draw::regions::{IGNORED, REGIONS, SLACK};
use crate::jobs::playback::Playback;
use crate::shell::status::{Command, send};
use crate::shell::{Link, use_link};
use crate::widgets::run_charts::{Charts, RunCharts};
use crate::widgets::stage::Gesture;
use crate::widgets::{
    Part, PictureOf, RunWorkbench, Shared, use_playback, use_playback_value, use_run_spec,
    workbench_settings,
};

pub static TAB: Tab =
    Tab { title: "Subpopulations", showcase: scenes::SCENES[0].link, to_settings };

/// What stays on the stage inside a generation.
const BACKDROP: &[&str] = &[REGIONS.name, IGNORED.name, SLACK.name];

fn to_settings(reader: &mut Reader) -> Settings {
    let mut settings = workbench_settings(reader);
    if let Method::Subpop(spec) = RunSpec::read(reader).method {
        read_focus(reader, spec.sizes.len()).inspect(|k| settings.set(FOCUS.name, k + 1));
    }
    settings
}

fn sentence(playback: &Playback) -> String {
    let scene = playback.moment().map(|moment| moment.now);
    playback.spec().map(|run| words::sentence(&run, scene.as_deref())).unwrap_or_default()
}

/// Carries out a request, or says why not.
fn grant(request: Request, picture: &SubpopPicture, link: &Link) -> Option<String> {
    let (setup, followed) = (&picture.setup, picture.followed);
    match request {
        Request::Add => setup.change(link, &setup.added()?, followed),
        Request::Remove(k) => {
            let followed = followed.filter(|&it| it != k).map(|it| it - usize::from(it > k));
            setup.change(link, &setup.without(k), followed)
        }
        Request::Follow(k) => {
            link.edit(|settings| {
                settings.remove(FOCUS.name);
                settings.remove(CAMERA.name);
                if followed != Some(k) {
                    settings.set(FOCUS.name, k + 1);
                    settings.set(CAMERA.name, Aim::Follow.to_text());
                }
            });
            None
        }
    }
}

fn picture_of(run: &RunSpec, followed: Option<usize>) -> Rc<dyn Picture> {
    let setup = Setup::of(run).expect("a pinned run has the view's algorithm");
    let followed = followed.filter(|&k| k < setup.count());
    Rc::new(SubpopPicture::new(setup, followed))
}

#[component]
pub fn SubpopView() -> Html {
    let (link, run) = (use_link(), use_run_spec());
    let playback = use_playback(&run);
    let setup = use_memo(run.clone(), |run| Setup::of(run).expect("only subpop opens this view"));
    let followed = link.read(|reader| read_focus(reader, setup.count()));
    let picture = use_memo((setup.clone(), followed), |(setup, followed)| {
        SubpopPicture::new(Setup::clone(setup), *followed)
    });
    let charts = use_memo(setup.clone(), |setup| {
        let setup = setup.clone();
        Shared::<Charts>(Rc::new(move |overview, facts| {
            charts::of_run(&setup.spec, overview, facts)
        }))
    });
    let sentence = use_playback_value(&playback, sentence);
    let refusal = use_state_eq(|| None::<String>);

    let on_request = {
        let (picture, link, refusal) = (picture.clone(), link.clone(), refusal.setter());
        Callback::from(move |request| refusal.set(grant(request, &picture, &link)))
    };
    let on_gesture = {
        let (picture, link, refusal) = (picture.clone(), link.clone(), refusal.setter());
        let (playback, on_request) = (playback.clone(), on_request.clone());
        Callback::from(move |gesture| match gesture {
            Gesture::Click(point) => {
                let picked = playback.moment().and_then(|moment| picture.picked(&moment, &point));
                picked.into_iter().for_each(|k| on_request.emit(Request::Follow(k)));
            }
            Gesture::Drag { handle, to, done } => {
                picture.drag(handle, &to);
                let dropped = picture.dragged.borrow_mut().take_if(|_| done);
                if let Some(starts) = dropped {
                    let (setup, was_playing) = (&picture.setup, playback.playhead().playing);
                    send(Command::Reset);
                    send(if was_playing { Command::Play } else { Command::Pause });
                    refusal.set(setup.change(&link, &setup.with_starts(starts), picture.followed));
                }
            }
        })
    };

    let roster = html! {
        <Part name="roster">
            <Roster playback={playback.clone()} count={setup.count()} {followed}
                can_add={setup.added().is_some()} {on_request} />
        </Part>
    };
    let controls = controls::controls(&run, &setup.spec, roster);
    let charts = html! {
        <>
            <RunCharts playback={playback.clone()} charts={(*charts).clone()} />
            <Part name="optima"><Optima playback={playback.clone()} /></Part>
        </>
    };
    let hint = "Drag a start's ring. Point at a mean to bring it out, and click to follow it.";
    let (picture, picture_of) = (Shared::<dyn Picture>(picture), PictureOf(picture_of));
    html! {
        <RunWorkbench {playback} {picture} {picture_of} backdrop={BACKDROP} {on_gesture} {hint} {sentence}
            {controls} {charts}>
            if let Some(refusal) = &*refusal {
                <p class="error" role="alert">{refusal}</p>
            }
        </RunWorkbench>
    }
}

#[cfg(test)]
mod tests;
