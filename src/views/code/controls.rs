//! The problem that the code runs on, and the ways to race it.

use std::rc::Rc;

use evoscope_engine::RunSpec;
use evoscope_engine::algorithms::Method;
use evoscope_engine::algorithms::code::CodeSpec;
use evoscope_engine::table::classics_view::RACERS;
use evoscope_engine::table::page::{GENERATION, VIEW, View};
use evoscope_engine::table::run::{ALGO, BUDGET, TARGET};
use yew::prelude::*;

use crate::jobs::python::bridge::Program;
use crate::shell::{Link, use_link};
use crate::widgets::{
    AddToExperiment, Field, Group, InstanceField, More, Part, ProblemPicker, WarpFields,
};

#[derive(Properties, PartialEq)]
pub struct ControlsProps {
    pub spec: Rc<RunSpec>,
    pub program: Option<Rc<Program>>,
}

/// The race has this run's budget, so a run that was just made takes part as it is.
fn race(link: &Link, spec: &RunSpec) {
    let mut settings = link.chosen().with(BUDGET.name, spec.evaluation_limit());
    [&ALGO, &GENERATION].iter().for_each(|setting| settings.remove(setting.name));
    link.open(settings.with(VIEW.name, View::Classics).with(RACERS.name, "code,es"));
}

#[component]
pub fn Controls(ControlsProps { spec, program }: &ControlsProps) -> Html {
    let link = use_link();
    if program.as_ref().is_some_and(|it| it.is_script && !it.has_function) {
        return Html::default();
    }
    let raced = spec.clone();
    let on_race = move |_| race(&link, &raced);
    // Results keep the code itself, and not an example's name.
    let contender = program.as_ref().filter(|it| !it.is_in_draft).map(|program| {
        let mut spec = RunSpec::clone(spec);
        spec.method = Method::Code(CodeSpec { code: program.packed.clone(), recording: None });
        Rc::new(spec)
    });
    html! {
        <>
            <ProblemPicker />
            <div class="code-rivals">
                <Part name={RACERS.name}>
                    <button type="button" title="Sets it against the CMA-ES, and others of your choice."
                        onclick={on_race}>{"Race"}</button>
                </Part>
                if let Some(spec) = contender { <AddToExperiment {spec} /> }
            </div>
            <More>
                <Group><Field setting={&BUDGET} /><Field setting={&TARGET} /></Group>
                <Group><InstanceField /></Group>
                <WarpFields />
            </More>
        </>
    }
}
