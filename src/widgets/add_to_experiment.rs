//! The button that collects a run's algorithm for an experiment, and what it has collected.

use std::rc::Rc;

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
    store().delete(PREFIX.to_owned());
}

fn collect(contender: String) {
    let key = format!("{PREFIX}{:016}/{contender}", js_sys::Date::now() as u64);
    store().add(key, contender.into_bytes());
}

/// These contenders on the run's own problem, or on two of BBOB's where that is a formula.
fn experiment(spec: &RunSpec, contenders: &[String]) -> Settings {
    let (problem, dim) = (&spec.problem, spec.problem.dim());
    let mut settings = Settings::new().with(VIEW.name, View::Results);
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
    settings
}

#[derive(Properties, PartialEq)]
pub struct AddToExperimentProps {
    pub spec: Rc<RunSpec>,
}

/// `hide=experiment` leaves it out.
#[component]
pub fn AddToExperiment(props: &AddToExperimentProps) -> Html {
    let (link, is_shown) = (use_link(), use_part("experiment"));
    let collected = use_state_eq(Vec::<String>::new);
    if !is_shown {
        return Html::default();
    }
    let add = {
        let (spec, collected) = (props.spec.clone(), collected.setter());
        move |_| {
            collect(Contender::of_run(&spec).to_text());
            let collected = collected.clone();
            spawn_local(async move { collected.set(collected_contenders().await) });
        }
    };
    let count = collected.len();
    let spec = props.spec.clone();
    let open = move |_| link.open(experiment(&spec, &collected));
    html! {
        <div class="add-to-experiment" aria-live="polite">
            <button type="button" onclick={add}
                title="Collects this algorithm, to benchmark it beside others in the Results view.">
                {"Add to an experiment"}
            </button>
            if count > 0 {
                <button type="button" class="primary" onclick={open}
                    title="Opens an experiment with the algorithms collected so far.">
                    {format!("Open ({count})")}
                </button>
            }
        </div>
    }
}
