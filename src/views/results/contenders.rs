//! The experiment's contenders: their list, and the ways to add, edit and remove one.

use std::rc::Rc;

use evoscope_engine::Settings;
use evoscope_engine::algorithms::structure::COMMON_VARIANTS;
use evoscope_engine::algorithms::{Algo, subpop};
use evoscope_engine::experiment::{Contender, Plan};
use evoscope_engine::link::Word;
use evoscope_engine::table::experiment::WITH;
use evoscope_engine::table::results_view::{FIGURE_AGAINST, FIGURE_BASELINE, FIGURE_CONTENDER};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::collected::Collected;
use super::editor::Editor;
use super::parts::{mark, menu};
use crate::shell::{Link, use_link};
use crate::widgets::{Group, Icon};

const PENCIL: Icon = Icon("M4 20l1-4L16 5l3 3L8 19zM14 7l3 3");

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

/// Puts these values of `with` in place of the link's, and makes a further change, unless one of
/// them is refused.
fn enter(link: &Link, contenders: &[String], more: &dyn Fn(&mut Settings)) -> Result<(), String> {
    let change = |settings: &mut Settings| {
        settings.remove(WITH.name);
        contenders.iter().for_each(|contender| settings.push(WITH.name, contender));
        more(settings);
    };
    link.objection(&WITH, change).map_or(Ok(()), |error| Err(error.to_string()))?;
    link.edit(change);
    Ok(())
}

/// The figure's menus follow a contender that is renamed.
fn rename_in_menus(settings: &mut Settings, old: &str, new: &str) {
    for menu in [&FIGURE_BASELINE, &FIGURE_CONTENDER, &FIGURE_AGAINST] {
        if settings.get(menu.name) == Some(old) {
            settings.set(menu.name, new);
        }
    }
}

#[derive(Properties, PartialEq)]
pub struct ContendersProps {
    pub plan: Rc<Plan>,
}

#[component]
pub fn Contenders(ContendersProps { plan }: &ContendersProps) -> Html {
    let link = use_link();
    let objection = use_state_eq(|| None::<String>);
    let edited = use_state_eq(|| None::<usize>);
    let close = edited.setter();
    use_effect_with(plan.clone(), move |_| close.set(None));
    let current: Rc<[String]> = plan.contenders().iter().map(Contender::to_text).collect();
    // Tells whether they were taken.
    let replace_all = {
        let (link, objection) = (link.clone(), objection.setter());
        Callback::from(move |contenders: Vec<String>| {
            let outcome = enter(&link, &contenders, &|_| {});
            objection.set(outcome.clone().err());
            outcome.is_ok()
        })
    };
    let add_all = {
        let current = current.clone();
        replace_all.reform(move |new: Vec<String>| [&current[..], &new].concat())
    };
    let add = add_all.reform(|new: String| vec![new]);

    let entry = |(index, contender): (usize, &Contender)| {
        let (current, replace_all, edited) =
            (current.clone(), replace_all.clone(), edited.setter());
        let (alone, name) = (current.len() == 1, &contender.name);
        let remove =
            move |_| _ = replace_all.emit([&current[..index], &current[index + 1..]].concat());
        html! {
            <li title={contender.code().is_none().then(|| contender.settings.to_string().replace('&', " "))}>
                {mark(index)}<span>{name}</span>
                <button type="button" class="icon-button" aria-label={format!("Edit {name}")}
                    title="Edit or rename" onclick={move |_| edited.set(Some(index))}>
                    {PENCIL.html()}
                </button>
                <button type="button" class="icon-button" aria-label={format!("Remove {name}")}
                    title="Remove" disabled={alone} onclick={remove}>
                    {Icon::CLOSE.html()}
                </button>
            </li>
        }
    };
    let editor = edited.and_then(|index| {
        let contender = plan.contenders().get(index)?.clone();
        let (link, current, old) = (link.clone(), current.clone(), contender.name.clone());
        let apply = Callback::from(move |new: Contender| {
            let mut all = current.to_vec();
            all[index] = new.to_text();
            enter(&link, &all, &|settings| rename_in_menus(settings, &old, &new.name))
        });
        let close = edited.setter();
        Some(html! { <Editor {plan} {contender} {apply} on_close={move |()| close.set(None)} /> })
    });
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

    html! {
        <>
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
                        {"A structure such as 10100001000, or settings such as algo=de&name=Mine."}
                    </span>
                </div>
            </Group>
            if let Some(text) = &*objection {
                <p class="error" role="alert">{text}</p>
            }
            <Collected {plan} add={add_all} />
            {editor}
        </>
    }
}
