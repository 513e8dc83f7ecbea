//! The Operators view's settings.

use std::rc::Rc;

use evoscope_engine::RunSpec;
use evoscope_engine::algorithms::Algo;
use evoscope_engine::algorithms::operators::{
    FREEZE, GENERATIONS, KAPPA, OPERATORS, POPULATION, format_atomics,
};
use evoscope_engine::link::{Setting, Word};
use evoscope_engine::problems::Function;
use evoscope_engine::problems::settings::SHIFT;
use evoscope_engine::table::operators_view::{INSPECT, PARENTS, Panel, RACE, RACE_RUNS, TREE};
use evoscope_engine::table::run::{ALGO, BUDGET, TARGET};
use evoscope_optimisers::internals::operators::AtomicSet;
use evoscope_optimisers::operators::Atomic;
use yew::prelude::*;

use super::choice::{Choice, choose_tree, maker_name, makers};
use super::run::atomics_of;
use crate::draw::tree::abbreviation;
use crate::shell::Link;
use crate::widgets::{
    AddToExperiment, Field, Group, InstanceField, More, Part, ProblemPicker, Select, WarpFields,
    segment, segments_for,
};

/// Buttons side by side, for values of one setting and their labels.
fn segments(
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

/// What chooses the main picture, and what it shows.
pub fn modes(link: &Link, spec: &RunSpec, choice: &Choice) -> Html {
    let all = if spec.algo() == Algo::Aoea { "Trees" } else { "Operators" };
    let panels = [("trees", "Population"), ("forest", all), ("plane", "Paths"), ("race", "Race")];
    let courses = [("generations", "Equal generations"), ("evaluations", "Equal evaluations")];
    html! {
        <>
            {segments(link, &INSPECT, &panels)}
            if choice.panel == Panel::Race {
                {segments(link, &RACE, &courses)}
                if spec.problem.function().is_some_and(Function::can_shift) {
                    {segments(link, &SHIFT, &[("0", "Centred"), ("1", "Shifted")])}
                }
            } else {
                {tree_menu(link, spec, choice)}
            }
        </>
    }
}

/// It does what a click on a tree does.
fn tree_menu(link: &Link, spec: &RunSpec, choice: &Choice) -> Html {
    let (link, ids) = (link.clone(), makers(spec));
    let names = ids.iter().map(|&id| maker_name(spec.algo(), id).into());
    let options: Vec<AttrValue> = ["none".into()].into_iter().chain(names).collect();
    let chosen = ids.iter().position(|&id| Some(id) == choice.tree).map_or(0, |at| at + 1);
    let on_choose = move |index: usize| choose_tree(&link, index.checked_sub(1).map(|at| ids[at]));
    html! {
        <Part name={TREE.name}>
            <div class="tree-menu">
                <label for="field-tree">{"Show the children of"}</label>
                <Select id="field-tree" {options} chosen={Some(chosen)} {on_choose} />
            </div>
        </Part>
    }
}

pub fn all(link: &Link, spec: &Rc<RunSpec>, choice: &Choice) -> Html {
    let algos = [("aoea", "AOEA"), ("haea", "HAEA"), ("ga", "GA")];
    let atomics = atomics_of(spec);
    let spared = html! {
        <>
            {fields(&[&POPULATION, &GENERATIONS])}
            <Group>
                <InstanceField />
                if choice.panel == Panel::Race {
                    <Field setting={&RACE_RUNS} />
                }
            </Group>
            <AddToExperiment spec={spec.clone()} />
        </>
    };
    html! {
        <>
            {segments(link, &ALGO, &algos)}
            <ProblemPicker />
            if spec.algo() == Algo::Aoea {
                {fields(&[&KAPPA, &FREEZE])}
            }
            {atomics
                .map(|atomics| html! { <Part name={OPERATORS.name}>{switches(link, atomics)}</Part> })}
            <More {spared}>
                {fields(&[&BUDGET, &TARGET])}
                {choice.tree.map(|_| fields(&[&PARENTS]))}
                <WarpFields />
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
                    settings.set(OPERATORS.name, format_atomics(after));
                    if link.value(&ALGO) != Some(Algo::Aoea.word()) {
                        settings.remove(TREE.name);
                    }
                }),
                None => input.set_checked(true),
            }
        };
        let word = atomic.word();
        let (id, help_id) = (format!("atomic-{word}"), format!("atomic-help-{word}"));
        html! {
            <div class="module">
                <label for={id.clone()}>
                    <span class="node" aria-hidden="true">{abbreviation(atomic)}</span>{atomic.name()}
                </label>
                <input type="checkbox" role="switch" {id} aria-describedby={help_id.clone()}
                    {checked} {onchange} />
                <span class="tip" id={help_id}>{help(atomic)}</span>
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

fn help(atomic: Atomic) -> &'static str {
    match atomic {
        Atomic::Swap => "Exchanges two genes.",
        Atomic::Gauss => "Adds a standard normal number to one gene.",
        Atomic::OnePoint => "Joins the first half of one parent to the second half of the other.",
        Atomic::Uniform => "Takes each gene from either parent, by the toss of a coin.",
        Atomic::Average => "Takes the midpoint of two parents.",
        Atomic::Linear => "Takes a random point on the line between two parents.",
    }
}
