//! The controls that build an experiment.

use std::rc::Rc;

use evoscope_engine::Settings;
use evoscope_engine::algorithms::structure::COMMON_VARIANTS;
use evoscope_engine::algorithms::{Algo, subpop};
use evoscope_engine::experiment::{Contender, Plan, presets};
use evoscope_engine::link::Setting;
use evoscope_engine::link::Word;
use evoscope_engine::problems::settings::{CONDITION, ROTATION, SHIFT};
use evoscope_engine::table::experiment::{
    BUDGET_PER_DIM, DIMS, FUNCTIONS, INSTANCES, PRESET, WITH,
};
use evoscope_engine::table::page::{VIEW, View, WORKERS};
use evoscope_engine::table::run::{RUNS, SEED, TARGET};
use web_sys::HtmlInputElement;
use yew::platform::spawn_local;
use yew::prelude::*;

use super::parts::{button, mark, menu};
use crate::shell::{use_link, use_page};
use crate::widgets::{Field, Group, Icon, More, Part, collected_contenders, forget_contenders};

#[derive(Properties, PartialEq)]
pub struct ControlsProps {
    pub plan: Rc<Plan>,
    /// The name of the preset that the plan equals.
    pub preset: Option<String>,
}

/// The names and `with` settings of well-known algorithms.
fn well_known() -> Vec<(String, String)> {
    let variants = COMMON_VARIANTS.map(|(name, structure)| (name, format!("modules={structure}")));
    let others = [("AOEA", "algo=aoea"), ("HAEA", "algo=haea"), ("GA", "algo=ga")];
    let others = subpop::PRESETS.into_iter().chain(others).map(|(name, it)| (name, it.to_owned()));
    let of_papers = variants.into_iter().chain(others).map(|(name, it)| (name.to_owned(), it));
    let classics = Algo::ALL.iter().filter(|algo| algo.is_classic());
    let named = |(name, it): (String, String)| {
        let with = Settings::from_link(&it).with("name", &name).to_string();
        (name, with)
    };
    of_papers
        .chain(classics.map(|algo| (algo.title(), format!("algo={algo}"))))
        .map(named)
        .collect()
}

fn fields(settings: &[&'static Setting]) -> Html {
    html! { <Group>{for settings.iter().map(|&setting| html! { <Field {setting} /> })}</Group> }
}

#[component]
pub fn Controls(ControlsProps { plan, preset }: &ControlsProps) -> Html {
    let (link, page) = (use_link(), use_page());
    let collected = use_state_eq(Vec::<String>::new);
    let objection = use_state_eq(|| None::<String>);
    let presets = use_memo((), |()| presets::all());
    let setter = collected.setter();
    use_effect_with((), move |()| {
        spawn_local(async move { setter.set(collected_contenders().await) })
    });

    // Puts these contenders in place of the plan's, unless one of them is refused.
    let enter = {
        let (link, objection) = (link.clone(), objection.setter());
        Callback::from(move |contenders: Vec<String>| {
            let change = |settings: &mut Settings| {
                settings.remove(WITH.name);
                contenders.iter().for_each(|contender| settings.push(WITH.name, contender));
            };
            let found = link.objection(&WITH, change).map(|error| error.to_string());
            objection.set(found.clone());
            found.is_none().then(|| link.edit(change)).is_some()
        })
    };
    let current: Rc<[String]> = plan.contenders().iter().map(Contender::to_text).collect();
    let add = {
        let current = current.clone();
        enter.reform(move |new: String| [&current[..], &[new]].concat())
    };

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

    let entry = |(index, contender): (usize, &Contender)| {
        let (current, enter) = (current.clone(), enter.clone());
        let (alone, label) = (current.len() == 1, format!("Remove {}", contender.name));
        let onclick = move |_| _ = enter.emit([&current[..index], &current[index + 1..]].concat());
        html! {
            <li title={contender.settings.to_string().replace('&', " ")}>
                {mark(index)}<span>{&contender.name}</span>
                <button type="button" class="icon-button" aria-label={label} disabled={alone} {onclick}>
                    {Icon::CLOSE.html()}
                </button>
            </li>
        }
    };
    let mut known = well_known();
    known.retain(|(name, _)| plan.contenders().iter().all(|contender| contender.name != *name));
    let options =
        ["Choose…"].into_iter().chain(known.iter().map(|it| &*it.0)).map(|it| it.to_owned().into());
    let (options, add_known) = (options.collect(), add.clone());
    let add_menu = menu(
        ("contender", "Add a contender", "The papers' variants, subpopulations and operators."),
        options,
        Some(0),
        Callback::from(move |index: usize| {
            index.checked_sub(1).map(|index| add_known.emit(known[index].1.clone()));
        }),
    );
    let onchange = move |event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        if !input.value().trim().is_empty() && add.emit(input.value()) {
            input.set_value("");
        }
    };
    let (waiting, all, replace) = (collected.len(), (*collected).clone(), enter.clone());
    let take = Callback::from(move |()| _ = replace.emit(all.clone()));
    let forget = Callback::from(move |()| {
        collected.set(Vec::new());
        forget_contenders();
    });

    html! {
        <>
            <Part name="presets"><Group>{preset_menu}</Group></Part>
            <Part name="with">
                <h2>{"Contenders"}</h2>
                <ul class="results-list contenders">
                    {for plan.contenders().iter().enumerate().map(entry)}
                </ul>
                <Group>
                    {add_menu}
                    <div class="field wide">
                        <label for="field-with">{"Or type its settings"}</label>
                        <input type="text" id="field-with" placeholder="lambda=20&name=Mine"
                            autocapitalize="off" spellcheck="false" aria-describedby="note-with"
                            {onchange} />
                        <span class="tip" id="note-with">
                            {"Settings as in a link, such as algo=subpop&sizes=10x10&name=Ten."}
                        </span>
                    </div>
                </Group>
                if let Some(text) = &*objection {
                    <p class="error" role="alert">{text}</p>
                }
                if waiting > 0 {
                    <div class="results-buttons">
                        <span>{format!("{waiting} collected from runs")}</span>
                        {button("Use", "Makes them this experiment's contenders.", take)}
                        {button("Forget", "Starts a new collection.", forget)}
                    </div>
                }
            </Part>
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
