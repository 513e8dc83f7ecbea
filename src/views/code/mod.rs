//! The Code view: the user's own optimiser, in an editor beside the stage.

mod controls;
mod editor;
mod files;
mod panel;
mod primer;
mod stage;

use std::rc::Rc;

use controls::Controls;
use evoscope_engine::RunSpec;
use panel::CodePanel;
use stage::{CodeStage, charts, use_playback};
use yew::prelude::*;

use super::tab::Tab;
use crate::jobs::python::watched::{self, Attempt};
use crate::shell::status::State;
use crate::widgets::python::{use_attempt, use_program};
use crate::widgets::{Change, Part, Workbench, run_settings, use_change, use_run_spec};

pub static TAB: Tab = Tab {
    title: "Code",
    showcase: "function=ellipsoid&condition=10&rotation=30",
    to_settings: run_settings,
};

fn code_of(spec: &RunSpec) -> &str {
    spec.code().map_or("", |it| &it.code)
}

/// It keeps its Stop button, whatever else the view turns to.
fn is_script_at_work(attempt: &Attempt) -> bool {
    attempt.script.is_some() && attempt.progress.is_some()
}

/// An edit of the code leaves its last run in sight; another problem or seed does not. A script
/// has problems of its own.
fn belongs(attempt: &Attempt, spec: &RunSpec) -> bool {
    let asked = &attempt.asked;
    let is_same_task =
        (&asked.problem, asked.budget, asked.target) == (&spec.problem, spec.budget, spec.target);
    match attempt.script {
        Some(_) => code_of(asked) == code_of(spec) && asked.seed == spec.seed,
        None => is_same_task && asked.seed == spec.seed,
    }
}

#[component]
pub fn CodeView() -> Html {
    let (spec, file_error) = (use_run_spec(), use_state_eq(|| None::<String>));
    // The run of other code stays only through edits, and not into another link.
    let foreign = use_mut_ref(|| None);
    if use_change(()) == Some(Change::Visit) {
        let last = watched::attempt().map(|it| it.asked.clone());
        foreign.replace(last.filter(|it| code_of(it) != code_of(&spec)));
    }
    let is_foreign =
        |it: &Attempt| foreign.borrow().as_ref().is_some_and(|of| Rc::ptr_eq(of, &it.asked));
    let attempt =
        use_attempt(&|it| is_script_at_work(it) || (!is_foreign(it) && belongs(it, &spec)));
    let reading = use_program(code_of(&spec));
    let playback = use_playback(&spec, attempt.as_ref().and_then(|it| it.played.clone()));
    let state = match &reading {
        None => State::Loading,
        Some(Err(_)) => State::Error,
        Some(Ok(_)) => State::Paused,
    };
    let is_edited = attempt.as_ref().is_some_and(|it| code_of(&it.asked) != code_of(&spec));
    let program = reading.clone().and_then(Result::ok);
    let on_files = files::use_opening(code_of(&spec), file_error.setter());

    let panel = html! {
        <Part name="code" stays=true>
            <CodePanel spec={spec.clone()} {reading} attempt={attempt.clone()} {is_edited}
                on_files={on_files.clone()} {file_error} />
        </Part>
    };
    let controls = html! { <Controls spec={Rc::clone(&spec)} {program} /> };
    let primer = || html! { <Part name="primer">{primer::primer()}</Part> };
    let charts = charts(&playback).unwrap_or_else(primer);
    let (ondrop, ondragover) = files::dropping(on_files);
    html! {
        <div class="code" {ondrop} {ondragover}>
            <Workbench {controls} modes={panel} {charts}>
                <CodeStage playback={playback.clone()} {attempt} {is_edited} {state} />
            </Workbench>
        </div>
    }
}
