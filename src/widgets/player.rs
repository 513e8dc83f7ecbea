//! Ties a [`Playback`] to the link, the transport bar and the page's status.

use std::rc::Rc;

use evoscope_engine::algorithms::Method;
use evoscope_engine::link::Reader;
use evoscope_engine::table::page::{FOCUS, GENERATION, PHASE, Position, SPEED};
use evoscope_engine::text::format_number;
use evoscope_engine::{RunSpec, Settings};
use yew::prelude::*;

use super::hooks::{Change, use_change, use_playback_value};
use super::stage;
use super::transport::Transport;
use crate::jobs::playback::{Playback, PlaybackState};
use crate::shell::status::{State, Status, use_commands, use_report};
use crate::shell::{Link, use_link, use_page};

/// The settings in force in a view of a single run: the run, and how it is played and shown.
pub fn run_settings(reader: &mut Reader) -> Settings {
    let settings = RunSpec::read(reader).settings();
    played_settings(reader, settings)
}

/// Adds how the runs with these `settings` are played and shown.
pub fn played_settings(reader: &mut Reader, mut settings: Settings) -> Settings {
    reader.given::<Position>(&GENERATION);
    if let Some(speed) = reader.given(&SPEED) {
        settings.set(SPEED.name, format_number(speed));
    }
    stage::to_settings(reader, &mut settings);
    settings
}

/// The run that the link describes. It stays the same `Rc` until the run changes.
#[hook]
pub fn use_run_spec() -> Rc<RunSpec> {
    let link = use_link();
    use_memo(link.read(RunSpec::read), RunSpec::clone)
}

/// The subpopulation that is followed, from 0; the first unless the link names another.
pub fn focus_in(link: &Link, spec: &RunSpec) -> usize {
    let Method::Subpop(subpop) = &spec.method else { return 0 };
    let given = link.read(|reader| reader.given::<usize>(&FOCUS));
    given.filter(|&number| number <= subpop.sizes.len()).map_or(0, |number| number - 1)
}

/// Plays `spec` as the link and the transport bar say. It has `spec` open when this returns.
#[hook]
pub fn use_playback(spec: &Rc<RunSpec>) -> Playback {
    let (link, page) = (use_link(), use_page());
    let playback = (*use_ref(Playback::new)).clone();
    playback.set_speed(link.read(|reader| reader.value(&SPEED)));
    // A link to a stage inside a generation opens paused, so that its text can be read.
    let plays_at_once = page.plays_at_once() && link.value(&PHASE).is_none();
    match use_change(spec.clone()) {
        Some(Change::Visit) => {
            let given = link.read(|reader| reader.given(&GENERATION));
            playback.open(spec.clone(), PlaybackState::opening(given, plays_at_once));
        }
        Some(Change::Edit) => playback.reopen(spec.clone(), plays_at_once),
        None => {}
    }
    playback.set_focus(focus_in(&link, spec));
    let obeying = playback.clone();
    use_commands(Callback::from(move |command| obeying.command(command)));
    playback
}

#[derive(Properties, PartialEq)]
pub struct RunTransportProps {
    pub playback: Playback,
    /// As in [`Transport`].
    #[prop_or_default]
    pub usual_speed: Option<f64>,
    /// Whether the link has come to describe another run, so that this one's result is not its.
    #[prop_or_default]
    pub is_outdated: bool,
}

/// The transport bar of a single run. It also reports the run to the root element and the address.
#[component]
pub fn RunTransport(props: &RunTransportProps) -> Html {
    let head = use_playback_value(&props.playback, Playback::playhead);
    let result = head
        .ending
        .as_ref()
        .filter(|_| head.state == State::Done && !props.is_outdated)
        .map(|it| it.result.clone().into());
    let position = match head.state {
        State::Done => Some(Some("end".to_owned())),
        State::Paused => Some(Some(head.generation.to_string())),
        _ => head.playing.then_some(None),
    };
    let link = use_link();
    use_effect_with((link, position), |(link, position)| {
        position.iter().for_each(|position| link.rest_at(position.clone()));
    });
    use_report(Status {
        state: head.state,
        progress: Some((head.generation, head.length)),
        result,
    });
    html! {
        <>
            <Transport playing={head.playing} generation={head.position} length={head.length}
                growing={head.ending.is_none()} usual_speed={props.usual_speed} />
            if let Some(fault) = head.fault {
                <p class="error" role="alert">{fault}</p>
            }
        </>
    }
}
