//! The Starting points view's settings, and its legend.

use evoscope_engine::run::settings::SEED;
use evoscope_engine::sampling::settings::{POISSON_RADIUS, SCRAMBLE};
use evoscope_engine::settings::page::POINT_AXES;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::choice::{Choice, DIMENSION, MOST_POINTS, POINTS, format_axes};
use super::panel::{CLOSEST, NEWEST};
use super::square::EVEN_SHARE;
use crate::draw::Ink;
use crate::draw::marks::{Glyph, Marker, Shape, Style};
use crate::draw::numbers::coordinate_name;
use crate::shell::status::{Command, send};
use crate::shell::use_link;
use crate::widgets::{Field, Group, Part, Select, swatch};

#[component]
pub fn Controls() -> Html {
    let link = use_link();
    let Choice { job, axes } = link.read(Choice::read);
    let oninput = {
        let link = link.clone();
        move |event: InputEvent| {
            let count = event.target_unchecked_into::<HtmlInputElement>().value();
            send(Command::Seek(u64::MAX));
            link.adjust(|settings| settings.set(POINTS.name, count));
        }
    };
    let picker = |(slot, label): (usize, &'static str)| {
        let (link, axes, id) = (link.clone(), axes.clone(), format!("field-axis-{slot}"));
        let mut options: Vec<AttrValue> =
            (0..job.dim).map(|it| coordinate_name(it).into()).collect();
        options.extend((slot == 2).then(|| "flat".into()));
        let chosen = Some(axes.get(slot).copied().unwrap_or(job.dim));
        let on_choose = move |axis: usize| {
            link.set(&POINT_AXES, format_axes(&with_axis(&axes, slot, axis, job.dim)))
        };
        html! {
            <div class="field">
                <label for={id.clone()}>{label}</label>
                <Select {id} {options} {chosen} {on_choose} />
                <span class="tip">{POINT_AXES.help}</span>
            </div>
        }
    };
    let pickers = ["Across", "Up", "Cube with"].into_iter().enumerate().filter(|_| job.dim > 2);
    html! {
        <Group>
            <Field setting={&POINTS} />
            <Part name={POINTS.name}>
                <input type="range" aria-label="Number of points" min="2" max={MOST_POINTS.to_string()}
                    value={job.count.to_string()} {oninput} />
            </Part>
            <Field setting={&DIMENSION} resets={&["point-axes"][..]} />
            <Part name={POINT_AXES.name}>{for pickers.map(picker)}</Part>
            <Field setting={&SEED} />
            <Field setting={&POISSON_RADIUS} />
            <Field setting={&SCRAMBLE} />
        </Group>
    }
}

/// The axes with another in one slot, or without that slot if `axis` is `dim`. They stay distinct:
/// a slot that had this axis takes the first one that is free.
fn with_axis(axes: &[usize], slot: usize, axis: usize, dim: usize) -> Vec<usize> {
    let mut axes = axes.to_vec();
    let clash = axes.iter().position(|&it| it == axis).filter(|&it| it != slot);
    axes.resize(axes.len().max(slot + 1), axis);
    axes[slot] = axis;
    if let Some(clash) = clash {
        axes[clash] = (0..dim).find(|it| !axes.contains(it)).unwrap_or(dim);
    }
    axes.retain(|&it| it < dim);
    axes
}

pub fn legend(flat: bool) -> Html {
    let plain = Style::new(Ink::Muted);
    let entries = [
        (Glyph::Dot(Marker::solid(Shape::Circle, 3.0)), plain, "Point"),
        (Glyph::Dot(Marker::hollow(Shape::Square, 4.5)), NEWEST, "Newest"),
        (Glyph::Dot(Marker::hollow(Shape::Circle, 5.0)), CLOSEST, "Closest pair"),
        (Glyph::Area, plain, "Points in each strip"),
        (Glyph::Line, EVEN_SHARE, "An even share"),
    ];
    let entry = |&(glyph, style, label): &(Glyph, Style, &str)| {
        html! { <span>{swatch(glyph, style)}{label}</span> }
    };
    html! { <p class="init-legend">{for entries[..if flat { 5 } else { 3 }].iter().map(entry)}</p> }
}

#[cfg(test)]
mod tests {
    use super::with_axis;

    #[test]
    fn chosen_axes_stay_distinct() {
        assert_eq!(with_axis(&[0, 1], 0, 3, 5), [3, 1]);
        assert_eq!(with_axis(&[0, 1], 0, 1, 5), [1, 0]);
        assert_eq!(with_axis(&[0, 1], 2, 0, 3), [2, 1, 0]);
        assert_eq!(with_axis(&[0, 1, 2], 2, 3, 3), [0, 1]);
    }
}
