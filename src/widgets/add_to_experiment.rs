//! The button that collects a run's algorithm, which waits in storage until the Results view adds
//! it to an experiment.

use std::rc::Rc;

use evoscope_engine::algorithms::es::{LAMBDA, MU, SIGMA};
use evoscope_engine::experiment::Contender;
use evoscope_engine::problems::settings::{CONDITION, ROTATION, SHIFT};
use evoscope_engine::table::experiment::{BUDGET_PER_DIM, DIMS, FUNCTIONS, WITH};
use evoscope_engine::table::page::{VIEW, View};
use evoscope_engine::{RunSpec, Settings};
use yew::platform::spawn_local;
use yew::prelude::*;

use super::part::use_part;
use crate::shell::store::{Pages, store};
use crate::shell::use_link;

/// An entry for each contender, so that two tabs never overwrite each other's. Its key ends in the
/// time, which keeps them in order, and its value is a `with` setting.
const PREFIX: &str = "contenders/1/";
/// The link of the experiment that was last open in any tab. The number is its version.
const OPEN: &str = "open-experiment/1/link";
/// That link at the time when the last contender was collected.
const DESTINATION: &str = "open-experiment/1/destination";

/// Empty if there is none.
async fn stored_link(key: &str) -> String {
    let newest = Pages::of(key.to_owned()).all().await.pop();
    newest.and_then(|(_, bytes)| String::from_utf8(bytes).ok()).unwrap_or_default()
}

/// The link of the experiment that the collected contenders are meant for.
pub async fn destination() -> String {
    stored_link(DESTINATION).await
}

pub fn note_open_experiment(link: String) {
    store().replace(OPEN.to_owned(), link.into_bytes());
}

/// The values of `with` for the contenders collected in any tab, oldest first.
pub async fn collected_contenders() -> Vec<String> {
    let stored = Pages::of(PREFIX.to_owned()).all().await;
    let stored = stored.into_iter().filter_map(|(_, bytes)| String::from_utf8(bytes).ok());
    let mut all = Vec::new();
    for contender in stored {
        if !all.contains(&contender) {
            all.push(contender);
        }
    }
    all
}

pub fn forget_contenders() {
    [PREFIX, DESTINATION].iter().for_each(|&key| store().delete(key.to_owned()));
}

pub fn collect(contender: String) {
    let key = format!("{PREFIX}{:016}/{contender}", js_sys::Date::now() as u64);
    store().add(key, contender.into_bytes());
}

/// These contenders on the run's own problem, or on two of BBOB's where that is a formula. The user's
/// own code gets a CMA-ES to compare with, if it would be alone.
fn experiment(spec: &RunSpec, contenders: &[String]) -> Settings {
    let (problem, dim) = (&spec.problem, spec.problem.dim());
    let mut settings = Settings::new();
    let (functions, dims) = match problem.function() {
        Some(function) => (function.id(), dim),
        None => ("1,8".to_owned(), dim.clamp(2, 40)),
    };
    settings.set(FUNCTIONS.name, functions);
    settings.set(DIMS.name, dims);
    settings.set(SHIFT.name, u8::from(problem.is_shifted()));
    for warp in [&ROTATION, &CONDITION] {
        spec.settings().get(warp.name).inspect(|value| settings.set(warp.name, value));
    }
    if let Some(budget) = spec.budget {
        settings.set(BUDGET_PER_DIM.name, budget.div_ceil(dim as u64));
    }
    contenders.iter().for_each(|contender| settings.push(WITH.name, contender));
    if spec.code().is_some() && contenders.len() == 1 {
        settings.push(WITH.name, "algo=es");
    }
    settings
}

/// The λ and σ that a view has chosen for its picture, where the run still has them.
fn demo_values(spec: &RunSpec, demos: &[&str]) -> Settings {
    let (own, mut values) = (Contender::of_run(spec, &[]).settings, Settings::new());
    for name in [LAMBDA.name, SIGMA.name] {
        let is_demos =
            |value: &&str| demos.iter().any(|it| Settings::from_link(it).get(name) == Some(value));
        own.get(name).filter(is_demos).inspect(|value| values.set(name, value));
    }
    // A number of parents was chosen for this λ, and may exceed the usual one.
    if own.get(MU.name).is_some() {
        values.remove(LAMBDA.name);
    }
    values
}

#[derive(Properties, PartialEq)]
pub struct AddToExperimentProps {
    pub spec: Rc<RunSpec>,
    /// The view's ready-made links.
    #[prop_or_default]
    pub demos: Vec<&'static str>,
}

/// `hide=experiment` leaves it out.
#[component]
pub fn AddToExperiment(props: &AddToExperimentProps) -> Html {
    let (link, is_shown) = (use_link(), use_part("experiment"));
    let (count, keeps_demo) = (use_state_eq(|| 0), use_state_eq(|| false));
    let demo = use_memo(props.spec.clone(), |spec| demo_values(spec, &props.demos));
    if !is_shown {
        return Html::default();
    }
    let add = {
        let (spec, demo, count, keeps) =
            (props.spec.clone(), demo.clone(), count.setter(), *keeps_demo);
        move |_| {
            let unwanted = Vec::from_iter(demo.iter().map(|it| it.0).filter(|_| !keeps));
            collect(Contender::of_run(&spec, &unwanted).to_text());
            let count = count.clone();
            spawn_local(async move {
                store().replace(DESTINATION.to_owned(), stored_link(OPEN).await.into_bytes());
                count.set(collected_contenders().await.len());
            });
        }
    };
    let spec = props.spec.clone();
    let open = move |_| {
        let (link, spec) = (link.clone(), spec.clone());
        spawn_local(async move {
            // The Results view adds the collection to the experiment that it is meant for.
            let mut settings = Settings::from_link(&destination().await);
            if settings.is_empty() {
                settings = experiment(&spec, &collected_contenders().await);
                forget_contenders();
            }
            link.open(settings.with(VIEW.name, View::Results));
        });
    };
    let symbol = |(name, value)| {
        format!("{}\u{a0}=\u{a0}{value}", if name == LAMBDA.name { "λ" } else { "σ" })
    };
    let values = Vec::from_iter(demo.iter().map(symbol)).join(" and ");
    html! {
        <div class="add-to-experiment" aria-live="polite">
            <button type="button" onclick={add}
                title="Adds this algorithm to the experiment in the Results view, or begins one.">
                {"Add to an experiment"}
            </button>
            if *count > 0 {
                <button type="button" class="primary" onclick={open} title="Opens that experiment.">
                    {format!("Open ({})", *count)}
                </button>
            }
            if !demo.is_empty() {
                <label>
                    <input type="checkbox" checked={*keeps_demo}
                        onchange={move |_| keeps_demo.set(!*keeps_demo)} />
                    {format!("with this demo's {values}")}
                </label>
            }
        </div>
    }
}
