//! Code to read before running it, in a view that has no editor.

use evoscope_engine::Settings;
use evoscope_engine::algorithms::code::CODE;
use evoscope_engine::table::page::{VIEW, View};
use yew::prelude::*;

use super::loading::use_program;
use crate::shell::Link;

pub fn open_in_editor(link: &Link, code: &str) {
    link.open(Settings::new().with(VIEW.name, View::Code).with(CODE.name, code));
}

#[derive(Properties, PartialEq)]
pub struct ListingProps {
    /// The value of `code`.
    pub code: String,
    pub name: String,
    /// Whether it is unfolded, as it is until the code has run.
    pub is_open: bool,
    pub on_edit: Callback<()>,
}

#[component]
pub fn Listing(props: &ListingProps) -> Html {
    let program = match use_program(&props.code) {
        None => return Html::default(),
        Some(Err(reason)) => return html! { <p class="error" role="alert">{reason}</p> },
        Some(Ok(program)) => program,
    };
    let named = |(name, text): &(String, String)| match program.files.len() {
        1 => text.clone(),
        _ => format!("# {name}\n{text}\n"),
    };
    html! {
        <details class="code-listing" open={props.is_open}>
            <summary>{&props.name}</summary>
            <pre tabindex="0">{for program.files.iter().map(named)}</pre>
            <button type="button" onclick={props.on_edit.reform(drop)}>{"Edit the code"}</button>
        </details>
    }
}
