//! The user's code among the racers. The race waits until the user has run it.

use std::rc::Rc;

use evoscope_engine::RunSpec;
use evoscope_jobs::duel::Repeat;
use yew::prelude::*;

use super::lineup::Lineup;
use crate::jobs::python;
use crate::jobs::python::watched::{self, Attempt};
use crate::widgets::python::{Listing, attempt_report, run_buttons, use_attempt, use_program};
use crate::widgets::repeats::Preparing;

/// Has Python do the code's runs among the many seeds.
pub const REPEATING: Preparing = Preparing {
    bytes: python::INTERPRETER_BYTES,
    prepare: |job, spec| {
        Box::pin(async move {
            let Some(_) = spec.code() else { return Ok(job) };
            let (report, _) = python::report("Your code", &spec.repetition(job.k)).await?;
            Ok(Repeat { report: Some(report), ..job })
        })
    },
};

pub fn spec_in(lineup: &Lineup) -> Option<&Rc<RunSpec>> {
    lineup.specs.iter().find(|spec| spec.code().is_some())
}

/// The press of Run on this very run, and the lineup with its recording once it has one.
#[hook]
pub fn use_recorded(given: Lineup) -> (Lineup, Option<Rc<Attempt>>) {
    let mut lineup = given;
    let attempt = use_attempt(&|it| it.script.is_none() && spec_in(&lineup) == Some(&it.asked));
    let ended = attempt.as_ref().filter(|it| it.progress.is_none());
    if let Some(played) = ended.and_then(|it| it.played.as_ref()) {
        let own = lineup.specs.iter_mut().filter(|spec| spec.code().is_some());
        own.for_each(|spec| *spec = played.clone());
    }
    (lineup, attempt)
}

#[derive(Properties, PartialEq)]
pub struct OwnCodeProps {
    pub spec: Rc<RunSpec>,
    pub attempt: Option<Rc<Attempt>>,
    pub on_edit: Callback<()>,
}

#[component]
pub fn OwnCode(OwnCodeProps { spec, attempt, on_edit }: &OwnCodeProps) -> Html {
    let code = spec.code().map(|it| it.code.clone()).unwrap_or_default();
    let program = use_program(&code).and_then(Result::ok);
    let asked = Rc::new(RunSpec::clone(spec).with_recording(None));
    let on_run =
        program.clone().map(|it| Callback::from(move |()| watched::run(&it, &asked, false)));
    html! {
        <section class="panel code-racer" aria-label="Code">
            <div class="code-bar">{run_buttons(attempt.as_deref(), on_run)}</div>
            {attempt_report(attempt.as_deref(), program.as_deref())}
            <Listing {code} name="Your code" is_open={attempt.is_none()} {on_edit} />
        </section>
    }
}
