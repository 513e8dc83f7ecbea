//! Ties runs that play by one clock to the link, the transport bar and the page's status.

use std::cell::Cell;
use std::rc::Rc;

use evoscope_engine::Settings;
use evoscope_engine::link::Reader;
use evoscope_engine::table::page::{GENERATION, Position, REPEAT, SPEED, SPENT};
use yew::prelude::*;

use super::hooks::{Change, Shared, use_updates};
use super::transport::Transport;
use crate::jobs::playback::{Lockstep, Playback, Time};
use crate::shell::status::{State, Status, use_commands, use_report};
use crate::shell::{Link, Page, use_link};

/// Adds where the clock rests, and whether the runs are repeated.
pub fn to_settings(reader: &mut Reader, settings: &mut Settings) {
    if let Some(text) = reader.given::<Position>(&SPENT).and(reader.text(&SPENT)) {
        settings.set(SPENT.name, text);
    }
    if reader.value(&REPEAT) {
        settings.set(REPEAT.name, 1);
    }
}

/// Sets the clock as the link says, after this change of the runs.
pub fn follow_link(lockstep: &Lockstep, change: Option<Change>, link: &Link, page: &Page) {
    let [spent, generation] = [&SPENT, &GENERATION].map(|it| link.read(|reader| reader.given(it)));
    let spent = spent.map(|Position(evaluations)| Time::Evaluations(evaluations));
    match (change, spent.or(generation.map(|Position(generation)| Time::Generation(generation)))) {
        (Some(Change::Visit), resting) => lockstep.go(resting, page.plays_at_once()),
        (Some(Change::Edit), _) if lockstep.head().playing => lockstep.go(None, true),
        // A paused clock stays, to show what the change did by then.
        (Some(Change::Edit), resting @ Some(_)) => lockstep.go(resting, false),
        _ => {}
    }
    let speed = link.read(|reader| reader.value(&SPEED));
    lockstep.runs.iter().for_each(|run| run.set_speed(speed));
}

/// Renders the component again whenever the clock moves, a run shows another generation, or more of
/// one is known.
#[hook]
pub fn use_changes(lockstep: &Shared<Lockstep>) {
    use_updates(lockstep.clone(), |lockstep, redraw| {
        let (watched, seen) = (Rc::downgrade(&lockstep.0), Cell::new(None));
        lockstep.subscribe(move || {
            let of_run = |run: &Playback| (run.overview_version(), run.playhead().evaluations);
            let state =
                watched.upgrade().map(|it| (it.head(), Vec::from_iter(it.runs.iter().map(of_run))));
            if seen.replace(state.clone()) != state {
                redraw.force_update();
            }
        })
    });
}

#[derive(Properties, PartialEq)]
pub struct LockstepProps {
    pub lockstep: Shared<Lockstep>,
}

/// Besides drawing the bar, it reports the clock to the root element and the address.
#[component]
pub fn LockstepTransport(LockstepProps { lockstep }: &LockstepProps) -> Html {
    let link = use_link();
    use_changes(lockstep);
    let (head, obeying) = (lockstep.head(), lockstep.clone());
    use_commands(Callback::from(move |command| obeying.command(command)));
    let spent = match head.state {
        State::Done => Some(Some("end".to_owned())),
        State::Paused => Some(Some(head.evaluations.to_string())),
        _ => head.playing.then_some(None),
    };
    use_effect_with((link, spent), |(link, spent)| {
        link.rest_at(None);
        // Changing the link would clear its errors before anyone had read them.
        let spent = spent.as_ref().filter(|_| link.errors().is_empty());
        if let Some(spent) = spent.filter(|spent| link.value(&SPENT) != spent.as_deref()) {
            link.adjust(|settings| settings.set(SPENT.name, spent.as_deref().unwrap_or_default()));
        }
    });
    let ending = lockstep.main().playhead().ending.filter(|_| head.state == State::Done);
    use_report(Status {
        state: head.state,
        progress: Some((head.evaluations, head.length)),
        result: ending.map(|ending| ending.result.clone().into()),
    });
    let faults = lockstep.runs.iter().filter_map(|run| run.playhead().fault);
    html! {
        <>
            <Transport playing={head.playing} generation={head.evaluations} length={head.length}
                growing={head.growing} counts_evaluations=true />
            {for faults.map(|fault| html! { <p class="error" role="alert">{fault}</p> })}
        </>
    }
}
