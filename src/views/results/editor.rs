//! The dialog that renames a contender and changes its settings, with the controls of a single run.

use std::rc::Rc;

use evoscope_engine::algorithms::Algo;
use evoscope_engine::algorithms::code::CODE;
use evoscope_engine::algorithms::design::{MODULES, NEWER_SETTINGS, RATE_SCALES};
use evoscope_engine::algorithms::es::{LAMBDA, SIGMA};
use evoscope_engine::algorithms::starting_points::INIT;
use evoscope_engine::algorithms::subpop::{ADAPT, SEPARATION, SIZES};
use evoscope_engine::experiment::{Contender, Plan};
use evoscope_engine::link::{Reader, Setting};
use evoscope_engine::table::page::View;
use evoscope_engine::table::run::{ALGO, BUDGET};
use evoscope_engine::{RunSpec, Settings};
use web_sys::{HtmlDialogElement, HtmlInputElement};
use yew::prelude::*;

use crate::shell::{Link, Page};
use crate::widgets::{
    Field, Group, Icon, ModuleSwitches, More, NewerModules, icon_button, strategy_fields,
};

/// So many of an algorithm's fields stand above More.
const FOREMOST: usize = 4;

/// Values stay as they were given, and none is added that follows from the problem, since an
/// experiment has many problems. Only a structure's long name is spelled out, for the switches.
fn given_settings(reader: &mut Reader) -> Settings {
    let (written, mut settings) = (RunSpec::read(reader).settings(), Settings::new());
    let given = reader.settings().iter().filter(|(_, value)| !value.is_empty());
    given.for_each(|(name, value)| settings.set(name, value));
    for setting in NEWER_SETTINGS.into_iter().chain([&MODULES]) {
        written.get(setting.name).inspect(|value| settings.set(setting.name, value));
    }
    settings
}

/// The contender's run on one of the plan's problems.
fn run_settings(plan: &Plan, contender: &Contender) -> Settings {
    let mut settings = plan.largest_problem();
    settings.merge(&contender.settings);
    settings
}

fn link_to(settings: Settings, on_edit: Callback<Settings>) -> Link {
    Link::new((View::Es, given_settings), (settings, 0), on_edit, Callback::noop()).nested()
}

/// Those of a run's settings that are its algorithm's.
fn own_settings(link: &Link, algo: Algo) -> Settings {
    let (mut own, shown) = (Settings::new(), link.shown());
    for setting in [&ALGO, &BUDGET].into_iter().chain(algo.settings()) {
        shown.get(setting.name).inspect(|value| own.set(setting.name, value));
    }
    own
}

fn rows(settings: &[&'static Setting]) -> Html {
    let field = |&setting: &&'static Setting| html! { <Field {setting} /> };
    settings.chunks(2).map(|row| html! { <Group>{for row.iter().map(field)}</Group> }).collect()
}

fn controls(algo: Algo) -> Html {
    let is_newer = |it: &&Setting| NEWER_SETTINGS.contains(it) || RATE_SCALES.contains(it);
    let has_modules = algo.settings().any(|it| *it == MODULES);
    let mut rest = Vec::from_iter(algo.settings().filter(|it| !(has_modules && is_newer(it))));
    rest.retain(|&setting| *setting != CODE);
    rest.push(&BUDGET);
    let first = match algo {
        Algo::Es => vec![&LAMBDA, &SIGMA],
        Algo::Subpop => vec![&SIZES, &INIT, &SEPARATION, &ADAPT],
        _ => rest.iter().copied().take(FOREMOST).collect(),
    };
    rest.retain(|setting| !first.contains(setting));
    let foremost = match algo {
        Algo::Es => strategy_fields(),
        _ => html! { <>{rows(&first)} if has_modules { <ModuleSwitches /> }</> },
    };
    html! { <>{foremost}<NewerModules /> if !rest.is_empty() { <More>{rows(&rest)}</More> }</> }
}

#[derive(Properties, PartialEq)]
pub struct EditorProps {
    pub plan: Rc<Plan>,
    pub contender: Contender,
    /// Puts the edited contender in its place, or tells why it cannot.
    pub apply: Callback<Contender, Result<(), String>>,
    pub on_close: Callback<()>,
}

#[component]
pub fn Editor(EditorProps { plan, contender, apply, on_close }: &EditorProps) -> Html {
    let (node, objection) = (use_node_ref(), use_state_eq(|| None::<String>));
    let settings = use_state_eq(|| run_settings(plan, contender));
    let setter = settings.setter();
    let link = use_memo((*settings).clone(), |settings| {
        link_to(settings.clone(), Callback::from(move |settings| setter.set(settings)))
    });
    let algo = link.read(RunSpec::read).algo();
    let unnamed = use_memo(own_settings(&link, algo), |own| plan.try_contender(&own.to_string()));
    let usual_name = unnamed.as_ref().as_ref().map(|it| it.name.clone()).unwrap_or_default();
    // A name that only describes the settings goes on following them.
    let name = use_state_eq(|| {
        Some(contender.name.clone()).filter(|it| *it != usual_name).unwrap_or_default()
    });
    let dialog = node.clone();
    use_effect_with((), move |()| _ = dialog.cast::<HtmlDialogElement>().map(|it| it.show_modal()));

    // Closing before it leaves the page gives the focus back to the button.
    let dialog = node.clone();
    let close =
        Callback::from(move |()| _ = dialog.cast::<HtmlDialogElement>().map(|it| it.close()));
    let finish = {
        let (apply, close, name, objection) =
            (apply.clone(), close.clone(), name.clone(), objection.setter());
        Callback::from(move |()| {
            let named = (*unnamed).clone().map(|it| match name.trim() {
                "" => it,
                name => Contender { name: name.to_owned(), ..it },
            });
            match named.and_then(|contender| apply.emit(contender)) {
                Ok(()) => close.emit(()),
                Err(reason) => objection.set(Some(reason)),
            }
        })
    };
    let (rename, on_enter) = (name.setter(), finish.clone());
    let oninput = move |event: InputEvent| {
        rename.set(event.target_unchecked_into::<HtmlInputElement>().value())
    };
    let onkeydown = move |event: KeyboardEvent| {
        if event.key() == "Enter" {
            // Or the key would go on to press the button that gets the focus back.
            event.prevent_default();
            on_enter.emit(());
        }
    };
    html! {
        <dialog ref={node} class="contender-editor" aria-label="Edit a contender" onclose={on_close.reform(drop)}>
            <header><h2>{"Edit a contender"}</h2>{icon_button(Icon::CLOSE, "Cancel", close.reform(drop))}</header>
            <div class="contender-fields">
                <div class="field">
                    <label for="field-contender-name">{"Name"}</label>
                    <input type="text" id="field-contender-name" maxlength="120" autofocus=true
                        value={(*name).clone()} placeholder={usual_name} {oninput} {onkeydown} />
                </div>
                // What the page hides is its own controls, not these.
                <ContextProvider<Rc<Page>> context={Rc::default()}>
                    <ContextProvider<Link> context={(*link).clone()}>{controls(algo)}</ContextProvider<Link>>
                </ContextProvider<Rc<Page>>>
            </div>
            <footer>
                if let Some(text) = &*objection {
                    <p class="error" role="alert">{text}</p>
                }
                <button type="button" class="primary" onclick={finish.reform(drop)}>{"Apply"}</button>
            </footer>
        </dialog>
    }
}

#[cfg(test)]
mod tests {
    use evoscope_engine::experiment::presets;

    use super::*;

    #[test]
    fn a_contender_that_is_only_renamed_keeps_its_settings() {
        let typed = "functions=1&dims=2,3&with=lambda%3D7&with=10100001000-31000%26budget%3D50\
                     &with=algo%3Dsubpop%26lambda%3D9%26box%3Dfree&with=algo%3Dde%26population%3D30";
        let presets = presets::all().into_iter().map(|preset| preset.settings);
        for settings in presets.chain([Settings::from_link(typed)]) {
            let plan = Plan::new(&settings).unwrap();
            for contender in plan.contenders() {
                let link = link_to(run_settings(&plan, contender), Callback::noop());
                let own = own_settings(&link, link.read(RunSpec::read).algo());
                let again = plan.try_contender(&own.to_string()).unwrap();
                assert_eq!(again.settings, contender.settings);
            }
        }
    }
}
