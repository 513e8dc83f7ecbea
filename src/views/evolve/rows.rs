//! Structures as rows of module cells, and the small things that the panes share.

use evoscope_engine::es::{MODULES, Structure};
use evoscope_engine::structures::Fitness;
use evoscope_engine::structures::settings::{STRUCTURE_A, STRUCTURE_B};
use yew::prelude::*;

use super::ViewState;
use crate::draw::numbers::{short, significant};
use crate::widgets::Part;

pub fn ert(fitness: Fitness) -> String {
    significant(fitness.ert.unwrap_or(f64::INFINITY), 4)
}

/// The measure that decides: the ERT, or the FCE where there is none.
pub fn in_words(fitness: Fitness) -> String {
    match fitness.ert {
        Some(_) => format!("ERT {}", ert(fitness)),
        None => format!("FCE {}", short(fitness.fce)),
    }
}

/// `label` replaces the text as the accessible name.
pub fn button(
    text: &str,
    label: Option<String>,
    pressed: Option<bool>,
    onclick: Callback<MouseEvent>,
) -> Html {
    html! {
        <button type="button" title={label.clone()} aria-label={label}
            aria-pressed={pressed.map(|it| it.to_string())} {onclick}>{text}</button>
    }
}

pub fn paragraph(class: &'static str, text: &str) -> Html {
    html! { <p {class}>{text}</p> }
}

pub fn text(text: impl Into<AttrValue>) -> Html {
    Html::from(text.into())
}

pub fn row(class: &'static str, cells: Vec<Html>) -> Html {
    html! { <tr {class}>{for cells.into_iter().map(|cell| html! { <td>{cell}</td> })}</tr> }
}

pub fn table(class: &'static str, label: &'static str, heads: Vec<Html>, rows: Vec<Html>) -> Html {
    let heads = heads.into_iter().map(|head| html! { <th scope="col">{head}</th> });
    html! {
        <table {class} aria-label={label}>
            <thead><tr>{for heads}</tr></thead>
            <tbody>{for rows}</tbody>
        </table>
    }
}

pub fn section(title: &'static str, help: &str, body: Html) -> Html {
    html! { <div class="evolve-section"><h2>{title}</h2>{paragraph("hint", help)}{body}</div> }
}

/// The head of a column of [`ViewState::genes`].
pub fn module_names() -> Html {
    let names = MODULES.map(|it| html! { <span title={it.help()}>{it.name()}</span> });
    html! { <span class="genes names">{for names}</span> }
}

/// The head of a column of [`ViewState::picks`].
pub fn picks_head() -> Html {
    html! { <Part name="picks">{"Compare"}</Part> }
}

impl ViewState {
    pub fn watch(&self, structure: Structure) {
        self.link.open(self.spec.sweep.run(structure).settings());
    }

    /// A cell for each module, marked where it differs from `parent`.
    pub fn genes(&self, structure: Structure, parent: Structure) -> Html {
        let cells = MODULES.map(|module| {
            let digit = structure.digit(module);
            let mutated = (digit != parent.digit(module)).then_some("mutated");
            let class = classes!(["off", "on", "second"][usize::from(digit)], mutated);
            html! { <span {class}>{digit}</span> }
        });
        let (view, label) = (self.clone(), format!("Watch {structure} in the Strategy view"));
        html! {
            <button type="button" class="genes" title={label.clone()} aria-label={label}
                onclick={move |_| view.watch(structure)}>{for cells}</button>
        }
    }

    /// The two structures that are compared.
    pub fn pair(&self) -> [Option<Structure>; 2] {
        let best = self.report.as_ref().and_then(|it| it.best).map(|it| it.structure);
        [self.spec.a.or(best), Some(self.spec.b)]
    }

    /// The buttons that pick a structure for the comparison.
    pub fn picks(&self, structure: Structure) -> Html {
        let sides = [("A", &STRUCTURE_A, self.spec.a), ("B", &STRUCTURE_B, Some(self.spec.b))];
        let buttons = sides.map(|(side, setting, picked)| {
            let link = self.link.clone();
            let pick = Callback::from(move |_| link.set(setting, structure));
            let label = format!("Compare {structure} as {side}");
            button(side, Some(label), Some(picked == Some(structure)), pick)
        });
        html! { <Part name="picks"><span class="picks">{for buttons}</span></Part> }
    }

    /// Warns that statistics rest on a part of the structures.
    pub fn caveat(&self) -> Option<Html> {
        let (ranked, size) = (self.report.as_ref()?.ranked, self.spec.sweep.subspace.size());
        let caveat = format!(
            "Only {ranked} of {size} structures have a result, and the GA's picks are no fair \
             sample. Finish the sweep for the whole picture."
        );
        (ranked < size).then(|| paragraph("note", &caveat))
    }
}
