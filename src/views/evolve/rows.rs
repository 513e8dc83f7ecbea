//! The small things that the panes share.

use evoscope_engine::algorithms::structure::Module;
use evoscope_engine::structures::Fitness;
use yew::prelude::*;

use super::pane::ViewState;
use crate::browser::files;
use crate::draw::numbers::{count, counted, short, significant};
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

pub const MEASURES: &str =
    "ERT: evaluations needed to reach the target. FCE: mean final error. Lower is better.";

pub fn have_results(done: usize, size: usize) -> String {
    let verb = if done == 1 { "has" } else { "have" };
    format!("{} of {} {verb} a result", count(done as u64), counted(size as u64, "structure"))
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

/// A button that saves a text.
pub fn download(label: &str, file: &'static str, text: String) -> Html {
    let save = move |_| files::save_bytes(file, "text/plain", text.as_bytes());
    let button = button(label, None, None, save.into());
    html! { <Part name="downloads"><div class="evolve-files">{button}</div></Part> }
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
    html! { <div class="evolve-section"><h2>{title}</h2>{(!help.is_empty()).then(|| paragraph("hint", help))}{body}</div> }
}

/// With its sign, and a true minus; plain 0 where it rounds to that.
pub fn signed(value: f64, decimals: usize) -> String {
    let signed = format!("{value:+.decimals$}").replace('-', "−");
    if signed.contains(|it| matches!(it, '1'..='9')) { signed } else { "0".to_owned() }
}

/// Such as "Elitism" or "Restarts: IPOP".
pub fn option_name(module: Module, digit: u8) -> String {
    match module.options() {
        [_, _] => module.name().to_owned(),
        options => format!("{}: {}", module.name(), options[usize::from(digit)]),
    }
}

impl ViewState {
    /// Warns that statistics rest on a part of the structures.
    pub fn caveat(&self) -> Option<Html> {
        let (ranked, size) = (self.report.as_ref()?.ranks.len(), self.spec.sweep.subspace.size());
        let caveat = format!(
            "Only {}, and the GA's picks are no fair sample.{}",
            have_results(ranked, size),
            if self.spec.sweep.subspace.can_be_swept() {
                " The sweep gives the whole picture."
            } else {
                ""
            },
        );
        (ranked < size).then(|| paragraph("note", &caveat))
    }
}

#[cfg(test)]
mod tests {
    use super::have_results;
    use crate::draw::numbers::counted;

    #[test]
    fn one_of_anything_is_singular() {
        assert_eq!(have_results(1, 128), "1 of 128 structures has a result");
        assert_eq!(have_results(1200, 4608), "1,200 of 4,608 structures have a result");
        assert_eq!(have_results(0, 1), "0 of 1 structure have a result");
        assert_eq!([1, 12].map(|it| counted(it, "try")), ["1 try", "12 tries"]);
    }
}
