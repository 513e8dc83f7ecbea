//! The controls that build an experiment.

use std::rc::Rc;

use evoscope_engine::Settings;
use evoscope_engine::experiment::{Plan, presets};
use evoscope_engine::link::Setting;
use evoscope_engine::problems::settings::{CONDITION, ROTATION, SHIFT};
use evoscope_engine::table::experiment::{BUDGET_PER_DIM, DIMS, FUNCTIONS, INSTANCES, PRESET};
use evoscope_engine::table::page::{VIEW, View, WORKERS};
use evoscope_engine::table::run::{RUNS, SEED, TARGET};
use yew::prelude::*;

use super::contenders::Contenders;
use super::parts::menu;
use crate::shell::{use_link, use_page};
use crate::widgets::{Field, Group, More, Part};

#[derive(Properties, PartialEq)]
pub struct ControlsProps {
    pub plan: Rc<Plan>,
    /// The name of the preset that the plan equals.
    pub preset: Option<String>,
}

fn fields(settings: &[&'static Setting]) -> Html {
    html! { <Group>{for settings.iter().map(|&setting| html! { <Field {setting} /> })}</Group> }
}

#[component]
pub fn Controls(ControlsProps { plan, preset }: &ControlsProps) -> Html {
    let (link, page) = (use_link(), use_page());
    let presets = use_memo((), |()| presets::all());
    let on_preset = {
        let (link, presets) = (link.clone(), presets.clone());
        Callback::from(move |index: usize| {
            let settings = Settings::new().with(VIEW.name, View::Results);
            link.open(settings.with(PRESET.name, &presets[index].name));
        })
    };
    let preset_menu = menu(
        (PRESET.name, PRESET.label, "A ready-made experiment. A classroom size takes a minute."),
        presets.iter().map(|preset| preset.title.clone().into()).collect(),
        presets.iter().position(|it| Some(&it.name) == preset.as_ref()),
        on_preset,
    );

    html! {
        <>
            <Part name="presets"><Group>{preset_menu}</Group></Part>
            <Part name="with"><Contenders {plan} /></Part>
            if page.parts.keeps("controls") {
                <h2>{"Problems"}</h2>
            }
            {fields(&[&FUNCTIONS, &DIMS])}
            {fields(&[&INSTANCES, &BUDGET_PER_DIM])}
            <More spared={fields(&[&WORKERS])}>
                {fields(&[&RUNS, &SEED])}
                {fields(&[&TARGET, &SHIFT])}
                {fields(&[&ROTATION, &CONDITION])}
            </More>
        </>
    }
}
