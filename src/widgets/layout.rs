//! The frame that views share, and the parts of it that a link can hide.

use web_sys::HtmlDetailsElement;
use yew::prelude::*;

use super::Part;
use crate::shell::{use_link, use_page};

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
    html! {
        <div class="workbench">
            <section class="centre" aria-label="Picture">{props.children.clone()}</section>
            <Part name="controls" stays=true>
                <section class="controls" aria-label="Controls">{props.controls.clone()}</section>
            </Part>
            if let Some(charts) = props.charts.clone() {
                <Part name="charts" stays=true>
                    <section class="charts" aria-label="Charts">{charts}</section>
                </Part>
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

#[derive(Properties, PartialEq)]
pub struct MoreProps {
    /// Controls that `hide=more` does not remove: they then stand in its place. Released pages
    /// that hide More count on them.
    #[prop_or_default]
    pub spared: Html,
    pub children: Html,
}

/// Rare settings. It opens by itself to show an error.
#[component]
pub fn More(props: &MoreProps) -> Html {
    let (node, link, page) = (use_node_ref(), use_link(), use_page());
    let details = node.clone();
    use_effect_with(link, move |_| {
        let has_error =
            |it: &HtmlDetailsElement| it.query_selector(".error").is_ok_and(|it| it.is_some());
        if let Some(details) = details.cast().filter(has_error) {
            details.set_open(true);
        }
    });
    let is_folded = page.parts.keeps("more") || page.parts.names("controls");
    let content = html! { <>{props.spared.clone()}{props.children.clone()}</> };
    html! {
        <>
            <Part name="more" stays=true>
                if is_folded {
                    <details class="more" ref={node}><summary>{"More"}</summary>{content}</details>
                } else {
                    {content}
                }
            </Part>
            if page.parts.hides("more") {
                {props.spared.clone()}
            }
        </>
    }
}
