//! The frame that views share, and the parts of it that a link can hide.

use web_sys::HtmlDetailsElement;
use yew::prelude::*;

use super::guide::GuideSlot;
use super::icons::Icon;
use super::part::Part;
use crate::shell::{use_link, use_page};

/// As many controls as `show` can name for them to make one row under the picture.
const FEW: usize = 6;
const SLIDERS: Icon = Icon("M4 7h9M17 7h3M4 17h3M11 17h9M15 4.5v5M9 14.5v5");

#[derive(Properties, PartialEq)]
pub struct WorkbenchProps {
    pub controls: Html,
    /// The sentence, the picture and its bar, which stay in sight whatever else scrolls.
    pub children: Html,
    /// Buttons that choose what the picture shows.
    #[prop_or_default]
    pub modes: Html,
    /// What belongs beside the picture even where the charts are hidden.
    #[prop_or_default]
    pub aside: Html,
    #[prop_or_default]
    pub charts: Option<Html>,
}

/// The picture, with the controls and the charts around it. `2-workbench.css` arranges them.
#[component]
pub fn Workbench(props: &WorkbenchProps) -> Html {
    let (link, page, is_open) = (use_link(), use_page(), use_state_eq(|| false));
    let is_selection = !page.parts.keeps("controls");
    // A teacher who has picked the controls wants them seen.
    let has_drawer = page.presenter && !is_selection;
    let open = is_open.setter();
    use_effect_with(!link.errors().is_empty(), move |&has_errors| {
        if has_errors {
            open.set(true);
        }
    });
    let class = classes!(
        "workbench-grid",
        is_selection.then_some("selection"),
        (is_selection && page.parts.shown_count() <= FEW).then_some("few"),
        (has_drawer && !*is_open).then_some("drawer-closed")
    );
    let expanded = is_open.to_string();
    html! {
        <div class="workbench"><div {class}>
            <div class="panels">
                <div class="panels-head">
                    if has_drawer {
                        <button type="button" class="drawer-button" aria-expanded={expanded}
                            onclick={move |_| is_open.set(!*is_open)}>
                            {SLIDERS.html()}
                            {if page.parts.hides("controls") { "More" } else { "Controls" }}
                        </button>
                    }
                    {props.modes.clone()}
                </div>
                <Part name="controls" stays=true>
                    <section class="controls" aria-label="Controls" tabindex="-1">
                        {props.controls.clone()}
                    </section>
                </Part>
                <div class="details">
                    <GuideSlot />
                    {props.aside.clone()}
                    if let Some(charts) = props.charts.clone() {
                        <Part name="charts" stays=true>
                            <section class="charts" aria-label="Charts">{charts}</section>
                        </Part>
                    }
                </div>
            </div>
            <section class="centre" aria-label="Picture">{props.children.clone()}</section>
        </div></div>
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

/// For a `<details>`, which then opens by itself to show an error.
#[hook]
pub(super) fn use_opening_at_errors() -> NodeRef {
    let (node, link) = (use_node_ref(), use_link());
    let details = node.clone();
    use_effect_with(link, move |_| {
        let has_error =
            |it: &HtmlDetailsElement| it.query_selector(".error").is_ok_and(|it| it.is_some());
        if let Some(details) = details.cast().filter(has_error) {
            details.set_open(true);
        }
    });
    node
}

/// Rare settings.
#[component]
pub fn More(props: &MoreProps) -> Html {
    let (node, page) = (use_opening_at_errors(), use_page());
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
