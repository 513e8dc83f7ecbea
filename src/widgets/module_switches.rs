//! A switch for each of the eleven modules.

use evoscope_engine::es::{MODULES, Module, Structure, settings};
use yew::prelude::*;

use super::Part;
use crate::shell::parts::module_part;
use crate::shell::use_link;

#[component]
pub fn ModuleSwitches() -> Html {
    let link = use_link();
    let structure =
        link.value(&settings::MODULES).and_then(Structure::from_digits).unwrap_or_default();
    let set = |module: Module, digit: u8| {
        let link = link.clone();
        move |_: Event| link.set(&settings::MODULES, structure.with(module, digit))
    };
    let row = |module: Module| {
        let (id, help_id) =
            (format!("module-{}", module as u8), format!("module-help-{}", module as u8));
        let help = html! { <small id={help_id.clone()}>{module.help()}</small> };
        if module.choices() == 2 {
            let (checked, onchange) =
                (structure.has(module), set(module, 1 - structure.digit(module)));
            return html! {
                <div class="module">
                    <label for={id.clone()}>{module.name()}</label>
                    <input type="checkbox" role="switch" {id} aria-describedby={help_id} {checked} {onchange} />
                    {help}
                </div>
            };
        }
        let option = |(digit, name): (u8, &&'static str)| {
            html! {
                <label>
                    <input type="radio" name={id.clone()} checked={structure.digit(module) == digit}
                        onchange={set(module, digit)} />
                    <span>{*name}</span>
                </label>
            }
        };
        html! {
            <div class="module choice" role="radiogroup" aria-label={module.name()} aria-describedby={help_id}>
                <span>{module.name()}</span>
                <div class="segments">{for (0..).zip(module.options()).map(option)}</div>
                {help}
            </div>
        }
    };
    let part = |module| html! { <Part name={module_part(module)}>{row(module)}</Part> };
    html! {
        <Part name="switches" stays=true>
            <div class="modules" role="group" aria-label="Modules">{for MODULES.map(part)}</div>
        </Part>
    }
}
