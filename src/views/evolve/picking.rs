//! Picking structures, to watch or to compare. A table of them is one stop for the keyboard.

use evoscope_engine::algorithms::structure::{NEWER_MODULES, Structure};
use evoscope_engine::table::evolve_view::{STRUCTURE_A, STRUCTURE_B};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use super::pane::ViewState;
use super::rows::{button, in_words, option_name};
use crate::draw::numbers::count;
use crate::widgets::Part;

pub const HELP: &str = "Click a structure, or use ↑, ↓ and Enter, to watch or compare it.";

/// Up and down go from one row that can be picked to the next.
pub fn move_focus(event: KeyboardEvent) {
    let target: Element = event.target_unchecked_into();
    let next = match (event.key().as_str(), target.tag_name() == "TR") {
        ("ArrowDown", false) => target.query_selector("tr[tabindex]").ok().flatten(),
        ("ArrowDown", true) => target.next_element_sibling(),
        ("ArrowUp", true) => target.previous_element_sibling(),
        _ => None,
    };
    if let Some(row) = next {
        event.prevent_default();
        row.unchecked_into::<HtmlElement>().focus().ok();
    }
}

impl ViewState {
    /// The two structures that are compared.
    pub fn pair(&self) -> [Option<Structure>; 2] {
        let best = self.report.as_ref().and_then(|it| it.best).map(|it| it.structure);
        [self.spec.a.or(best), Some(self.spec.b)]
    }

    /// As A, or with Shift as B.
    pub fn pick(&self, structure: Structure, shift: bool) {
        self.link.set(if shift { &STRUCTURE_B } else { &STRUCTURE_A }, structure);
    }

    pub fn pickable_row(
        &self,
        class: &'static str,
        structure: Structure,
        cells: Vec<Html>,
    ) -> Html {
        let side = self.spec.a.and_then(|a| {
            [(a, "A"), (self.spec.b, "B")].into_iter().find(|it| it.0 == structure).map(|it| it.1)
        });
        let (clicked, pressed) = (self.clone(), self.clone());
        let onclick = move |event: MouseEvent| clicked.pick(structure, event.shift_key());
        let onkeydown = move |event: KeyboardEvent| {
            if event.key() == "Enter" {
                pressed.pick(structure, event.shift_key());
            }
        };
        html! {
            <tr {class} tabindex="-1" data-side={side} {onclick} {onkeydown}>
                {for cells.into_iter().map(|cell| html! { <td>{cell}</td> })}
            </tr>
        }
    }

    /// A structure's name and result, in words.
    pub fn reading(&self, structure: Structure) -> String {
        let name = structure.common_name().map(|name| format!(" {name}")).unwrap_or_default();
        let rank = self
            .rank(structure)
            .map(|rank| format!("rank {}, ", count(rank as u64)))
            .unwrap_or_default();
        let result =
            self.session.results.cache.get(structure).map_or("not run".to_owned(), in_words);
        format!("{structure}{name}: {rank}{result}")
    }

    /// What can be done with the picked structure.
    pub fn picked(&self) -> Option<Html> {
        let (structure, link, other) = (self.spec.a?, self.link.clone(), self.clone());
        let newer = NEWER_MODULES.into_iter().filter(|&it| structure.has(it));
        let newer: String =
            newer.map(|it| format!(" · {}", option_name(it, structure.digit(it)))).collect();
        let run = self.spec.sweep.run(structure).settings();
        let watch = Callback::from(move |_| link.open(run.clone()));
        let keep = Callback::from(move |_| other.pick(structure, true));
        Some(html! {
            <Part name={STRUCTURE_A.name}>
                <div class="panel evolve-picked">
                    <p aria-live="polite"><b>{"A "}</b>{self.reading(structure)}{newer}</p>
                    {button("Watch it run", None, None, watch)}
                    {button("Keep as B", None, Some(structure == self.spec.b), keep)}
                </div>
            </Part>
        })
    }
}
