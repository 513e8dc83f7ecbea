//! A race: up to four algorithms on one landscape, by one clock that counts evaluations.

mod chart;
mod controls;
mod lineup;
mod own_code;
mod picture;
mod standings;
mod verdict;

use std::rc::Rc;

use chart::RaceChart;
use controls::Controls;
use evoscope_engine::algorithms::Algo;
use evoscope_engine::link::{Reader, Word};
use evoscope_engine::table::classics_view::RACERS;
use evoscope_engine::table::page::{GENERATION, PIN};
use evoscope_engine::table::run::ALGO;
use evoscope_engine::{RunSpec, Settings, table};
use lineup::{Lineup, MOST_RACERS};
use own_code::OwnCode;
use picture::RacePicture;
use standings::RaceCaption;
use yew::prelude::*;

use crate::draw::marks::Picture;
use crate::jobs::playback::{Lockstep, Playback, PlaybackState};
use crate::shell::status::State;
use crate::shell::{Link, use_link, use_page};
use crate::widgets::lockstep::{self, LockstepTransport, follow_link};
use crate::widgets::python::IdleBar;
use crate::widgets::repeats::use_repeats;
use crate::widgets::stage::Stage;
use crate::widgets::{
    Change, Mode, Part, Shared, Workbench, click_to_start, pin, played_settings, use_change,
};

/// `None` where the link holds no race.
pub fn to_settings(reader: &mut Reader) -> Option<Settings> {
    let mut settings = Lineup::read(reader)?.settings;
    // Watch returns to this one.
    let watched = reader.given::<Algo>(&ALGO).filter(|algo| algo.is_classic());
    watched.inspect(|algo| settings.set(ALGO.name, algo));
    lockstep::to_settings(reader, &mut settings);
    Some(played_settings(reader, settings))
}

/// Sets the `watched` algorithm against the CMA-ES and two rivals.
pub fn enter(watched: Algo, settings: &mut Settings) {
    Mode::leave(settings);
    settings.remove(GENERATION.name);
    let rivals = [Algo::NelderMead, Algo::De, Algo::Pso].into_iter().filter(|&it| it != watched);
    let racers = [Algo::Es, watched].into_iter().chain(rivals).take(MOST_RACERS);
    settings.set(RACERS.name, Vec::from_iter(racers.map(Algo::word)).join(","));
}

/// The user's code is watched in its own view.
fn leave(mode: Mode, link: &Link, has_code: bool) {
    link.edit(|settings| {
        Mode::leave(settings);
        if mode == Mode::Compare {
            let spec = RunSpec::read(&mut table::reader(settings));
            settings.set(PIN.name, pin::to_text(&spec, &spec));
        } else if has_code {
            settings.set(ALGO.name, Algo::Code);
        }
    });
}

/// Plays the racers' runs as the link says, unless they wait for the user's code.
#[hook]
fn use_lockstep(lineup: &Lineup, is_waiting: bool) -> Shared<Lockstep> {
    let (link, page, kept) = (use_link(), use_page(), use_mut_ref(|| None::<Shared<Lockstep>>));
    let (specs, mut change) = (&lineup.specs, use_change(lineup.specs.clone()));
    let lockstep = kept.take().filter(|it| it.runs.len() == specs.len()).unwrap_or_else(|| {
        change = Some(Change::Visit);
        Shared(Lockstep::new(specs.iter().map(|_| Playback::of_racer()).collect(), 0))
    });
    for (run, spec) in lockstep.runs.iter().zip(specs) {
        if run.spec().as_ref() != Some(spec) {
            run.open(spec.clone(), PlaybackState::default());
        }
    }
    let is_resumed = use_change(is_waiting).is_some();
    if !is_waiting {
        follow_link(&lockstep, if is_resumed { Some(Change::Visit) } else { change }, &link, &page);
    } else if change.is_some() {
        lockstep.go(None, false);
    }
    kept.replace(Some(lockstep.clone()));
    lockstep
}

#[component]
pub fn RaceView() -> Html {
    let link = use_link();
    let lineup = link.read(Lineup::read).expect("only a link with racers opens a race");
    let (lineup, attempt) = own_code::use_recorded(lineup);
    let lineup = use_memo(lineup, Lineup::clone);
    let own = own_code::spec_in(&lineup).cloned();
    let (has_code, is_waiting) =
        (own.is_some(), own.as_ref().is_some_and(|it| it.recording().is_none()));
    let lockstep = use_lockstep(&lineup, is_waiting);
    let specs = (!is_waiting).then(|| lineup.specs.clone());
    let repeats = use_repeats(&lockstep.runs, specs, has_code.then_some(own_code::REPEATING));
    let picture = use_memo((lineup.clone(), lockstep.clone()), |(lineup, lockstep)| {
        RacePicture::new(Rc::clone(lineup), lockstep.0.clone())
    });

    let leaving = link.clone();
    let on_mode = Callback::from(move |mode| leave(mode, &leaving, has_code));
    let modes = html! {
        <>
            {Mode::Race.buttons(Mode::OF_CLASSICS, &on_mode)}
            if let Some(spec) = own {
                <OwnCode {spec} attempt={attempt.clone()} on_edit={on_mode.reform(|()| Mode::Watch)} />
            }
        </>
    };
    let controls = html! { <Controls lineup={lineup.clone()} /> };
    let aside = repeats.panel(&link, &|verdict| verdict::report(verdict, &lineup));
    let charts = html! { <RaceChart lineup={lineup.clone()} lockstep={lockstep.clone()} /> };
    let aside = if is_waiting { Html::default() } else { aside };
    let (picture, hint) = (Shared::<dyn Picture>(picture), click_to_start::HINT);
    let on_gesture = click_to_start::on_gesture(&link, lineup.problem().bounds());
    html! {
        <div class="classics race">
            <Workbench {controls} {modes} {aside} {charts}>
                if is_waiting {
                    <Part name="caption" stays=true>
                        <p class="caption">{"The race begins once you have pressed Run, and your code has run."}</p>
                    </Part>
                } else {
                    <RaceCaption {lineup} lockstep={lockstep.clone()} />
                }
                <Stage playback={lockstep.main().clone()} {picture} {on_gesture} {hint}>
                    if is_waiting {
                        <IdleBar {attempt} state={State::Paused} />
                    } else {
                        <LockstepTransport {lockstep} />
                    }
                </Stage>
            </Workbench>
        </div>
    }
}

#[cfg(test)]
mod tests;
