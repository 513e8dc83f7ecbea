//! The editor, with its buttons above it and what the code said under it.

use std::rc::Rc;

use evoscope_engine::RunSpec;
use evoscope_engine::algorithms::code::CODE;
use evoscope_engine::table::page::{VIEW, View};
use js_sys::Array;
use yew::prelude::*;

use super::editor::Editor;
use super::files;
use crate::draw::numbers::counted;
use crate::jobs::python::ScriptSummary;
use crate::jobs::python::bridge::{self, Program};
use crate::jobs::python::watched::{self, Attempt};
use crate::shell::{Link, use_link};
use crate::widgets::python::{attempt_report, run_buttons};
use crate::widgets::{Icon, Part, Select, icon_button};

#[derive(Properties, PartialEq)]
pub struct CodePanelProps {
    pub spec: Rc<RunSpec>,
    /// See `use_program`.
    pub reading: Option<Result<Rc<Program>, String>>,
    pub attempt: Option<Rc<Attempt>>,
    /// Whether the code has changed since that attempt.
    pub is_edited: bool,
    pub on_files: Callback<Array>,
    /// Why the last files or the last paste were refused.
    pub file_error: UseStateHandle<Option<String>>,
}

#[derive(Properties, PartialEq)]
struct ExamplesProps {
    code: String,
}

/// A component, so that the news of a run does not have the drafts read again.
#[component]
fn Examples(ExamplesProps { code }: &ExamplesProps) -> Html {
    let (link, choices) = (use_link(), bridge::choices());
    let options = Vec::from_iter(choices.iter().map(|it| AttrValue::from(it.title.clone())));
    let chosen = choices.iter().position(|it| it.code == *code);
    let on_choose = Callback::from(move |index: usize| link.set(&CODE, &choices[index].code));
    html! {
        <Part name="examples">
            <label class="visually-hidden" for="field-examples">{"Examples"}</label>
            <Select id="field-examples" {options} {chosen} {on_choose} />
        </Part>
    }
}

fn file_tabs(program: &Program, shown: usize, show: UseStateSetter<usize>) -> Html {
    let tab = |(index, (name, _)): (usize, &(String, String))| {
        let (show, pressed) = (show.clone(), (index == shown).to_string());
        html! { <button type="button" aria-pressed={pressed} onclick={move |_| show.set(index)}>{name}</button> }
    };
    html! {
        if program.files.len() > 1 {
            <div class="segments" role="group" aria-label="Files">{for program.files.iter().enumerate().map(tab)}</div>
        }
    }
}

fn script_note(link: &Link, summary: &ScriptSummary, is_at_work: bool) -> Html {
    if summary.runs == 0 {
        return Html::default();
    }
    let (link, experiment) = (link.clone(), summary.experiment().with(VIEW.name, View::Results));
    let names = summary.title();
    let ending = if is_at_work { " so far" } else { "" };
    html! {
        <p class="note code-note">
            <span>{format!("{} of {names}{ending}.", counted(summary.runs.into(), "run"))}</span>
            <button type="button" title="Plots them beside a CMA-ES on the same problems."
                onclick={move |_| link.open(experiment.clone())}>{"See them in Results"}</button>
        </p>
    }
}

/// For code that has both `optimise` and a main loop.
fn other_way_note(runs_as_script: bool, other_way: Callback<()>) -> Html {
    let (text, label) = match runs_as_script {
        true => ("Run starts the whole script.", "Watch only optimise"),
        false => ("Run calls optimise, and skips the main block.", "Start the whole script"),
    };
    html! {
        <p class="note code-note">
            <span>{text}</span>
            <button type="button" onclick={other_way.reform(drop)}>{label}</button>
        </p>
    }
}

fn displaced_note(link: &Link, displaced: &UseStateHandle<Option<String>>) -> Html {
    let Some(own) = (**displaced).clone() else { return Html::default() };
    let (link, displaced) = (link.clone(), displaced.setter());
    html! {
        <p class="note code-note">
            <span>{"Your own code is kept."}</span>
            <button type="button" onclick={move |_| link.set(&CODE, &own)}>{"Bring it back"}</button>
            {icon_button(Icon::CLOSE, "Dismiss", Callback::from(move |_| displaced.set(None)))}
        </p>
    }
}

#[component]
pub fn CodePanel(props: &CodePanelProps) -> Html {
    let CodePanelProps { spec, reading, attempt, is_edited, on_files, file_error } = props;
    let (link, file, displaced) = (use_link(), use_state_eq(|| 0), use_state_eq(|| None));
    let code = spec.code().map(|it| it.code.clone()).unwrap_or_default();
    let program = reading.clone().and_then(Result::ok);
    let shown = (*file).min(program.as_ref().map_or(0, |it| it.files.len() - 1));

    let run_as = |is_script: bool| {
        let (program, spec, file_error) = (program.clone()?, spec.clone(), file_error.setter());
        Some(Callback::from(move |()| {
            file_error.set(None);
            watched::run(&program, &spec, is_script);
        }))
    };
    let is = |test: fn(&Program) -> bool| program.as_deref().is_some_and(test);
    let as_script = is(|it| it.runs_as_script);
    let on_run = run_as(as_script);
    let other_way = run_as(!as_script).filter(|_| is(|it| it.is_script && it.has_function));
    use_effect_with(on_run.clone(), |on_run| {
        let on_run = on_run.clone().unwrap_or_default();
        let subscription =
            watched::RUN_PRESSED.with(|bus| bus.subscribe(move |()| on_run.emit(())));
        move || drop(subscription)
    });

    // An error in another file turns to that file.
    let failure = attempt.as_ref().filter(|_| !is_edited).and_then(|it| it.failure.clone());
    let is_failed =
        |it: &(String, String)| failure.as_ref().is_some_and(|at| at.file.as_ref() == Some(&it.0));
    let failed_file = program.as_ref().and_then(|it| it.files.iter().position(is_failed));
    let turn = file.setter();
    use_effect_with(failed_file, move |file| file.iter().for_each(|&file| turn.set(file)));
    let failed_line = failure.and_then(|it| it.line).filter(|_| failed_file == Some(shown));

    let error = reading.clone().and_then(Result::err).or((**file_error).clone());
    let error = html! { if let Some(error) = error { <p class="error" role="alert">{error}</p> } };
    if !bridge::is_loaded() || reading.is_none() {
        return error;
    }
    let (refused, cleared, own, first) =
        (file_error.setter(), file_error.setter(), displaced.setter(), file.setter());
    let on_replaced = Callback::from(move |code| {
        own.set(code);
        first.set(0);
        cleared.set(None);
    });
    let own = displaced.setter();
    let on_edit = move |()| own.set(None);
    let script = attempt.as_ref().and_then(|it| Some((it.script.as_ref()?, it.progress.is_some())));
    html! {
        <section class="code-panel" aria-label="Code">
            <div class="code-bar">
                {run_buttons(attempt.as_deref(), on_run.clone())}
                <Examples code={code.clone()} />
                <Part name="code-files">
                    {files::buttons(on_files, program.as_ref().map(|it| it.files[shown].clone()))}
                </Part>
            </div>
            {error}
            {displaced_note(&link, &displaced)}
            {program.as_ref().map(|it| file_tabs(it, shown, file.setter()))}
            <Editor {code} file={shown} {failed_line} on_run={on_run.unwrap_or_default()}
                on_refusal={move |reason| refused.set(Some(reason))} {on_edit} {on_replaced} />
            {other_way.map(|it| other_way_note(as_script, it))}
            if is(|it| it.is_in_draft) {
                <p class="note">{"This code is too long for a link. Share it as a file."}</p>
            }
            {script.map(|(summary, is_at_work)| script_note(&link, summary, is_at_work))}
            {attempt_report(attempt.as_deref(), program.as_deref())}
        </section>
    }
}
