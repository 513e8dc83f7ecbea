//! Menus.

use evoscope_engine::Settings;
use web_sys::HtmlSelectElement;
use yew::prelude::*;

use super::conflict::{attempt, notice, use_conflict};
use super::part::use_part;
use crate::shell::use_link;

#[derive(Properties, PartialEq)]
pub struct SelectProps {
    pub id: AttrValue,
    pub options: Vec<AttrValue>,
    /// `None` shows "custom".
    pub chosen: Option<usize>,
    pub on_choose: Callback<usize>,
    #[prop_or_default]
    pub described_by: Option<AttrValue>,
}

#[component]
pub fn Select(props: &SelectProps) -> Html {
    let (node, chosen) = (use_node_ref(), props.chosen.unwrap_or(props.options.len()));
    // The `selected` attribute stops counting once the user has chosen.
    let select = node.clone();
    use_effect(move || {
        if let Some(select) = select.cast::<HtmlSelectElement>() {
            select.set_selected_index(chosen as i32);
        }
    });
    let onchange = props.on_choose.reform(|event: Event| {
        event.target_unchecked_into::<HtmlSelectElement>().selected_index() as usize
    });
    html! {
        <select ref={node} id={&props.id} aria-describedby={props.described_by.clone()} {onchange}>
            {for props.options.iter().map(|option| html! { <option>{option}</option> })}
            if props.chosen.is_none() {
                <option disabled=true>{"custom"}</option>
            }
        </select>
    }
}

#[derive(Properties, PartialEq)]
pub struct PresetsProps {
    pub label: &'static str,
    pub help: &'static str,
    /// Names, with the settings that each one sets. An empty value returns one to its default.
    pub presets: Vec<(AttrValue, Settings)>,
}

/// A menu of named settings, which shows the one that is in force.
#[component]
pub fn Presets(props: &PresetsProps) -> Html {
    let (link, is_shown, conflict) = (use_link(), use_part("presets"), use_conflict());
    if !is_shown {
        return Html::default();
    }
    let chosen = props.presets.iter().position(|(_, preset)| link.is_unchanged_by(preset));
    let options: Vec<AttrValue> = props.presets.iter().map(|(name, _)| name.clone()).collect();
    let (presets, notice) = (props.presets.clone(), notice(&link, &conflict));
    let on_choose = Callback::from(move |index: usize| {
        attempt(&link, &conflict, &|settings| settings.merge(&presets[index].1));
    });
    html! {
        <>
            <div class="field wide">
                <label for="field-presets">{props.label}</label>
                <Select id="field-presets" described_by="note-presets" {options} {chosen} {on_choose} />
                <span class="tip" id="note-presets">{props.help}</span>
            </div>
            {notice}
        </>
    }
}
