//! The Operators view's settings.

use std::rc::Rc;

use evoscope_engine::RunSpec;
use evoscope_engine::operators::settings::{FREEZE, GENERATIONS, KAPPA, OPERATORS, POPULATION};
use evoscope_engine::operators::view_settings::{PARENTS, Panel, RACE_RUNS, TREE};
use evoscope_engine::operators::{Atomic, AtomicSet};
use evoscope_engine::run::Algo;
use evoscope_engine::run::settings::{ALGO, BUDGET, TARGET};
use evoscope_engine::settings::Setting;
use yew::prelude::*;

use super::choice::Choice;
use super::own_spec;
use crate::draw::tree::abbreviation;
use crate::shell::Link;
use crate::widgets::{
    AddToExperiment, Field, Group, InstanceField, More, Part, ProblemPicker, segment, segments_for,
};

/// Buttons side by side, for values of one setting and their labels.
pub fn segments(
    link: &Link,
    setting: &'static Setting,
    options: &[(&'static str, &'static str)],
) -> Html {
    let button = |&(value, label): &(&'static str, &'static str)| {
        let (link, pressed) = (link.clone(), link.value(setting) == Some(value));
        let onclick = move |_| {
            link.edit(|settings| {
                if *setting == ALGO && !pressed {
                    settings.remove(TREE.name);
                }
                settings.set(setting.name, value);
            });
        };
        segment(label, pressed, onclick.into())
    };
    html! {
        <Part name={setting.name}>
            {segments_for(setting, options.iter().map(button).collect())}
        </Part>
    }
}

fn fields(settings: &[&'static Setting]) -> Html {
    let field = |&setting: &&'static Setting| {
        let resets: &[&str] = if *setting == KAPPA { &["tree"] } else { &[] };
        html! { <Field {setting} {resets} /> }
    };
    html! { <Group>{for settings.iter().map(field)}</Group> }
}

pub fn all(link: &Link, spec: &Rc<RunSpec>, choice: &Choice) -> Html {
    let algos = [("aoea", "AOEA"), ("haea", "HAEA"), ("ga", "GA")];
    let atomics = own_spec(spec).map(|own| own.atomics);
    html! {
        <>
            {segments(link, &ALGO, &algos)}
            <ProblemPicker />
            {fields(&[&POPULATION, &GENERATIONS])}
            if spec.algo() == Algo::Aoea {
                {fields(&[&KAPPA, &FREEZE])}
            }
            if choice.panel == Panel::Race {
                {fields(&[&RACE_RUNS])}
            }
            {atomics.filter(|_| spec.algo() != Algo::Ga)
                .map(|atomics| html! { <Part name={OPERATORS.name}>{switches(link, atomics)}</Part> })}
            <AddToExperiment spec={spec.clone()} />
            <More spared={html! { <Group><InstanceField /></Group> }}>
                {fields(&[&BUDGET, &TARGET])}
                {choice.tree.map(|_| fields(&[&PARENTS]))}
            </More>
        </>
    }
}

fn switches(link: &Link, on: AtomicSet) -> Html {
    let row = |&atomic: &Atomic| {
        let (link, checked) = (link.clone(), on.contains(atomic));
        let after = Atomic::ALL.iter().copied().filter(|&it| on.contains(it) != (it == atomic));
        let after = AtomicSet::of(after);
        let onchange = move |event: Event| {
            let input: web_sys::HtmlInputElement = event.target_unchecked_into();
            match after {
                Some(after) => link.edit(|settings| {
                    settings.set(OPERATORS.name, after);
                    if link.value(&ALGO) != Some(Algo::Aoea.word()) {
                        settings.remove(TREE.name);
                    }
                }),
                None => input.set_checked(true),
            }
        };
        let (id, help_id) = (format!("atomic-{atomic}"), format!("atomic-help-{atomic}"));
        html! {
            <div class="module">
                <label for={id.clone()}>
                    <span class="node" aria-hidden="true">{abbreviation(atomic)}</span>{atomic.name()}
                </label>
                <input type="checkbox" role="switch" {id} aria-describedby={help_id.clone()}
                    {checked} {onchange} />
                <small id={help_id}>{atomic.help()}</small>
            </div>
        }
    };
    html! {
        <div class="modules" role="group" aria-label={OPERATORS.label}>
            {for Atomic::ALL.iter().map(row)}
            if on.iter().count() == 1 {
                <p class="note" role="status">{"At least one atomic operator must stay on."}</p>
            }
        </div>
    }
}
