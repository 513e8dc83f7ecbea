//! Small pieces of markup that the view's panels share.

use evoscope_engine::link::Setting;
use evoscope_engine::table::results_view::FIGURE_PAGE;
use yew::prelude::*;

use crate::draw::Ink;
use crate::draw::marks::{Glyph, Marker, Shape, Style};
use crate::shell::Link;
use crate::widgets::{Select, swatch};

pub fn button(label: &'static str, help: &'static str, act: Callback<()>) -> Html {
    html! { <button type="button" title={help} onclick={act.reform(drop)}>{label}</button> }
}

/// The mark that an algorithm has in every plot.
pub fn mark(algorithm: usize) -> Html {
    let marker = Marker::solid(Shape::of_series(algorithm), 4.0);
    swatch(Glyph::Dot(marker), Style::new(Ink::Series(algorithm)))
}

/// A labelled menu whose options are not known to the table of settings.
pub fn menu(
    (name, label, help): (&str, &'static str, &'static str),
    options: Vec<AttrValue>,
    chosen: Option<usize>,
    on_choose: Callback<usize>,
) -> Html {
    let (id, note) = (format!("field-{name}"), format!("note-{name}"));
    html! {
        <div class={classes!("field", "wide", name.to_owned())}>
            <label for={id.clone()}>{label}</label>
            <Select {id} described_by={note.clone()} {options} {chosen} {on_choose} />
            <span class="tip" id={note}>{help}</span>
        </div>
    }
}

/// Changes what the figure covers, which returns a table to its first page.
pub fn choose(link: &Link, setting: &Setting, value: &str) {
    link.edit(|settings| {
        settings.remove(FIGURE_PAGE.name);
        settings.set(setting.name, value);
    });
}

pub fn paragraph(class: &'static str, role: Option<&'static str>, text: String) -> Html {
    html! { <p {class} {role}>{text}</p> }
}
