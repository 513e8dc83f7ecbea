//! Ties a [`Playback`] to the link, the transport bar and the page's status.

use std::rc::Rc;

use evoscope_engine::settings::page::{GENERATION, PHASE, Position, SPEED};
use evoscope_engine::settings::{Reader, format_number};
use evoscope_engine::{RunSpec, Settings};
use yew::prelude::*;

use super::{Transport, stage};
use crate::jobs::playback::Playback;
use crate::shell::status::{Command, State, Status, use_commands, use_report};
use crate::shell::{use_link, use_page};

/// What a view of a single run spells out: the run, and how it is played and shown.
pub fn run_settings(reader: &mut Reader) -> Settings {
    let mut settings = RunSpec::read(reader).settings();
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

/// Plays `spec` as the link and the transport bar say.
#[hook]
pub fn use_playback(spec: &Rc<RunSpec>) -> Playback {
    let (link, page) = (use_link(), use_page());
    let playback = (*use_memo((), |()| Playback::new())).clone();
    playback.set_speed(link.read(|reader| reader.value(&SPEED)));
    let last_visit = use_mut_ref(|| None);
    use_memo((spec.clone(), link.visit()), |(spec, visit)| {
        let before = playback.playhead();
        // The inside of a generation is there to be read.
        let plays_at_once = page.plays_at_once() && link.value(&PHASE).is_none();
        let first_command = if last_visit.replace(Some(*visit)) != Some(*visit) {
            let position = link.read(|reader| reader.given(&GENERATION));
            position
                .map(|Position(generation)| Command::Seek(generation))
                .or(plays_at_once.then_some(Command::Play))
        } else if before.playing || (before.state == State::Done && plays_at_once) {
            Some(Command::Play)
        } else {
            // Staying at a generation shows what the change did to it.
            Some(Command::Seek(before.position))
        };
        playback.open(spec.clone());
        if let Some(command) = first_command {
            playback.command(command);
        }
    });
    let obeying = playback.clone();
    use_commands(Callback::from(move |command| obeying.command(command)));
    playback
}

/// Something read from a playback; the component renders again whenever it changes.
#[hook]
pub fn use_playback_value<T>(playback: &Playback, read: fn(&Playback) -> T) -> T
where
    T: PartialEq + Clone + 'static,
{
    let (value, redraw) = (read(playback), use_force_update());
    let rendered = use_mut_ref(|| value.clone());
    rendered.replace(value.clone());
    use_memo(playback.clone(), |playback| {
        let watched = playback.clone();
        playback.subscribe(move || {
            let stale = *rendered.borrow() != read(&watched);
            if stale {
                redraw.force_update();
            }
        })
    });
    value
}

#[derive(Properties, PartialEq)]
pub struct RunTransportProps {
    pub playback: Playback,
}

/// The transport bar of a single run. It also reports the run to the root element and the address.
#[component]
pub fn RunTransport(props: &RunTransportProps) -> Html {
    let head = use_playback_value(&props.playback, Playback::playhead);
    let result = head
        .ending
        .as_ref()
        .filter(|_| head.state == State::Done)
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
                growing={head.ending.is_none()} />
            if let Some(fault) = head.fault {
                <p class="error" role="alert">{fault}</p>
            }
        </>
    }
}
