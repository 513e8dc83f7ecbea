//! The frame that views share, and the parts of it that a link can hide.

use web_sys::HtmlDetailsElement;
use yew::prelude::*;

use crate::shell::{use_link, use_page};

#[derive(Properties, PartialEq)]
pub struct PartProps {
    /// Its name in the `hide` setting.
    pub name: &'static str,
    pub children: Html,
}

#[component]
pub fn Part(props: &PartProps) -> Html {
    if use_page().shows(props.name) { props.children.clone() } else { Html::default() }
}

#[derive(Properties, PartialEq)]
pub struct WorkbenchProps {
    pub controls: Html,
    /// The middle column.
    pub children: Html,
    #[prop_or_default]
    pub charts: Option<Html>,
}

/// Controls on the left, the picture in the middle, charts on the right.
#[component]
pub fn Workbench(props: &WorkbenchProps) -> Html {
    let page = use_page();
    html! {
        <div class="workbench">
            <section class="centre" aria-label="Picture">{props.children.clone()}</section>
            if page.shows("controls") {
                <section class="controls" aria-label="Controls">{props.controls.clone()}</section>
            }
            if let Some(charts) = props.charts.clone().filter(|_| page.shows("charts")) {
                <section class="charts" aria-label="Charts">{charts}</section>
            }
        </div>
    }
}

#[derive(Properties, PartialEq)]
pub struct GroupProps {
    pub children: Html,
}

/// Fields side by side.
#[component]
pub fn Group(props: &GroupProps) -> Html {
    html! { <div class="field-row">{props.children.clone()}</div> }
}

/// Rare settings. It opens by itself to show an error.
#[component]
pub fn More(props: &GroupProps) -> Html {
    let node = use_node_ref();
    let details = node.clone();
    let link = use_link();
    use_effect_with(link, move |_| {
        let has_error =
            |it: &HtmlDetailsElement| it.query_selector(".error").is_ok_and(|it| it.is_some());
        if let Some(details) = details.cast().filter(has_error) {
            details.set_open(true);
        }
    });
    html! {
        <Part name="more">
            <details class="more" ref={node}>
                <summary>{"More"}</summary>
                {props.children.clone()}
            </details>
        </Part>
    }
}
