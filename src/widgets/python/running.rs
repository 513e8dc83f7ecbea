//! Run and Stop, and what the code has said and done.

use std::rc::Rc;

use yew::prelude::*;

use crate::draw::numbers::counted;
use crate::jobs::python::bridge::{self, Program};
use crate::jobs::python::watched::{self, Attempt, Progress};
use crate::shell::status::{State, use_report};
use crate::widgets::hooks::use_updates;
use crate::widgets::icons::Icon;
use crate::widgets::new_seed::NewSeed;
use crate::widgets::part::Part;

/// The last press of Run, if it `belongs` to what the view shows now. Any other is stopped, as it
/// would have no Stop button, and so is this one when the view closes. Only a script goes on.
#[hook]
pub fn use_attempt(belongs: &dyn Fn(&Attempt) -> bool) -> Option<Rc<Attempt>> {
    fn stop_unless_script() {
        if watched::attempt().is_some_and(|it| it.script.is_none()) {
            watched::stop();
        }
    }
    use_updates((), |(), redraw| {
        watched::CHANGES.with(|bus| bus.subscribe(move |()| redraw.force_update()))
    });
    let attempt = watched::attempt().filter(|it| belongs(it));
    use_effect_with(attempt.is_some(), |&is_shown| {
        move || {
            if is_shown {
                stop_unless_script();
            }
        }
    });
    attempt
}

/// `on_run` is `None` where there is nothing to run.
pub fn run_buttons(attempt: Option<&Attempt>, on_run: Option<Callback<()>>) -> Html {
    let is_at_work = attempt.is_some_and(|it| it.progress.is_some());
    let on_run = on_run.filter(|_| bridge::why_no_python().is_none());
    html! {
        <>
            <button type="button" class="primary code-run" disabled={on_run.is_none()}
                onclick={on_run.map(|it| it.reform(drop))}>{Icon::PLAY.html()}{"Run"}</button>
            <button type="button" class="code-stop" disabled={!is_at_work}
                onclick={|_| watched::stop()}>{"Stop"}</button>
        </>
    }
}

/// Its failure and its output, or why there can be no run.
pub fn attempt_report(attempt: Option<&Attempt>, program: Option<&Program>) -> Html {
    let failure = attempt.and_then(|it| it.failure.as_ref()).map(|it| it.to_text(program));
    let output = attempt.map(|it| &it.output).filter(|it| !it.is_empty());
    html! {
        <>
            if let Some(reason) = program.and_then(|_| bridge::why_no_python()) {
                <p class="note" role="note">{reason}</p>
            }
            if let Some(failure) = failure { <p class="error code-failure" role="alert">{failure}</p> }
            if let Some(output) = output {
                <div class="code-output" role="log" aria-live="off" aria-label="Output" tabindex="0">
                    <pre>{output}</pre>
                </div>
            }
        </>
    }
}

/// A script has no `budget`.
fn bar(progress: Progress, budget: Option<u64>) -> Html {
    let (text, name, share) = match progress {
        Progress::Downloading(done, all) => {
            let text =
                format!("Downloading Python, once: {} of {} MB", done / 1_000_000, all / 1_000_000);
            (text, "Download of Python", Some((done.into(), all.into())))
        }
        Progress::Starting => ("Starting Python…".to_owned(), "Start of Python", None),
        Progress::Running(spent) => {
            let text = format!("Running: {}", counted(spent, "evaluation"));
            (text, "Budget spent", budget.map(|budget| (spent, budget)))
        }
    };
    html! {
        <div class="progress-bar">
            <span>{text}</span>
            if progress == Progress::Starting {
                <progress aria-label={name} />
            } else if let Some((done, all)) = share {
                <progress aria-label={name} max={all.to_string()} value={done.to_string()} />
            }
        </div>
    }
}

#[derive(Properties, PartialEq)]
pub struct IdleBarProps {
    pub attempt: Option<Rc<Attempt>>,
    /// What to report where no attempt says otherwise.
    pub state: State,
}

/// In the transport bar's place, while there is nothing to play. It reports the view's state.
#[component]
pub fn IdleBar(IdleBarProps { attempt, state }: &IdleBarProps) -> Html {
    let progress = attempt.as_ref().and_then(|it| it.progress);
    let state = match attempt {
        _ if progress.is_some() => State::Running,
        Some(attempt) if attempt.failure.is_some() => State::Error,
        _ => *state,
    };
    use_report(state.into());
    let budget = attempt.as_ref().filter(|it| it.script.is_none()).and_then(|it| it.asked.budget);
    html! {
        <div class="transport code-idle">
            {progress.map(|progress| bar(progress, budget))}
            <Part name="transport" stays=true><NewSeed /></Part>
        </div>
    }
}
