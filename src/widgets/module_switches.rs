//! A switch for each of the eleven modules.

use evoscope_engine::algorithms::es;
use evoscope_engine::algorithms::structure::{MODULES, Module, Structure};
use yew::prelude::*;

use super::conflict::{attempt, notice, set_digit, use_conflict};
use super::part::Part;
use super::select::Select;
use crate::shell::parts::module_part;
use crate::shell::use_link;

#[component]
pub fn ModuleSwitches() -> Html {
    let (link, conflict) = (use_link(), use_conflict());
    let structure = link.value(&es::MODULES).and_then(Structure::from_digits).unwrap_or_default();
    let row = |module: Module| {
        let (id, help_id) =
            (format!("module-{}", module as u8), format!("module-help-{}", module as u8));
        let (link, conflict, digit) = (link.clone(), conflict.clone(), structure.digit(module));
        let set = Callback::from(move |digit: usize| {
            attempt(&link, &conflict, &|settings| set_digit(settings, module, digit as u8));
        });
        let control = if module.choices() == 2 {
            html! {
                <input type="checkbox" role="switch" id={id.clone()} checked={digit == 1}
                    aria-describedby={help_id.clone()}
                    onchange={set.reform(move |_| usize::from(1 - digit))} />
            }
        } else {
            let options: Vec<AttrValue> = module.options().iter().map(|&it| it.into()).collect();
            html! {
                <Select id={id.clone()} described_by={help_id.clone()} {options}
                    chosen={Some(usize::from(digit))} on_choose={set} />
            }
        };
        html! {
            <div class={classes!("module", (digit > 0).then_some("on"))}>
                <label for={id}>{module.name()}</label>
                {control}
                <span class="tip" id={help_id}>{module.help()}</span>
            </div>
        }
    };
    let part = |module| html! { <Part name={module_part(module)}>{row(module)}</Part> };
    html! {
        <Part name="switches" stays=true>
            <div class="modules" role="group" aria-label="Modules">
                {for MODULES.map(part)}
                {notice(&link, &conflict)}
            </div>
        </Part>
    }
}
