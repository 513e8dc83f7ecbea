//! Around the stage's picture: the menus on its corner, and the legend under it.

use evoscope_engine::link::{Setting, Word};
use evoscope_engine::table::page::{CAMERA, OVERLAYS, SLICE, SLICE_AT, STAGE, StageKind, WHITEN};
use evoscope_engine::text::format_number;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::layers::{LayersMenu, SECTION, switched_on, with_own};
use super::legend::{HATCHING, Legend};
use super::options::Options;
use super::save::Saving;
use crate::draw::camera::{Aim, Window, to_pixel};
use crate::draw::marks::Layer;
use crate::draw::numbers::{coordinate_name, short};
use crate::draw::slice::{Plane, Slice};
use crate::jobs::playback::Playback;
use crate::shell::{Link, use_link, use_page};
use crate::widgets::icons::Icon;
use crate::widgets::menu::Menu;
use crate::widgets::part::Part;
use crate::widgets::segments::{segment, segments_for};
use crate::widgets::select::Select;

const EYE: Icon = Icon(
    "M2.5 12s3.5-6.5 9.5-6.5 9.5 6.5 9.5 6.5-3.5 6.5-9.5 6.5-9.5-6.5-9.5-6.5z\
     M9.5 12a2.5 2.5 0 1 0 5 0a2.5 2.5 0 1 0-5 0",
);

#[derive(Properties, PartialEq)]
pub struct StagePanelProps {
    pub playback: Playback,
    pub layers: Vec<Layer>,
    /// The names of those that have a mark.
    pub drawn: Vec<&'static str>,
    #[prop_or_default]
    pub hint: AttrValue,
    /// Whether the stage shows other runs beside the one that is played.
    #[prop_or_default]
    pub is_race: bool,
}

#[component]
pub fn StagePanel(props: &StagePanelProps) -> Html {
    let (link, page) = (use_link(), use_page());
    let Some(spec) = props.playback.spec() else {
        return Html::default();
    };
    let (options, dim, is_cma) =
        (Options::of(&link), spec.problem.dim(), spec.algo().facts().is_cma);
    let (in_space, slice) = (options.in_space(dim), options.slice(dim, is_cma));
    let layers = with_own(props.layers.clone(), in_space, dim);
    let kinds =
        [("Flat", StageKind::Flat.word(), !in_space), ("3-D", StageKind::Space.word(), in_space)];
    let aim = options.pose.aim;
    let aims = [("Follow", "follow", aim == Aim::Follow), ("Whole box", "box", aim == Aim::Box)];
    // Whitened coordinates have a window of their own, which can only be orbited.
    let is_fixed = link.value(&WHITEN) == Some("1");
    let steering = match (in_space, is_fixed) {
        (true, true) => " Drag or use the arrows to orbit.",
        (true, false) => " Drag or use the arrows to orbit, with Shift to pan.",
        (false, true) => "",
        (false, false) => " Drag to pan.",
    };
    let zooming = match page.embed {
        _ if is_fixed => "",
        true => " Ctrl+scroll or pinch to zoom.",
        false => " Scroll or pinch to zoom.",
    };
    let mut parts = Vec::new();
    if dim > 1 {
        parts.push(segments(&link, &STAGE, &kinds));
    }
    if !is_fixed {
        parts.push(segments(&link, &CAMERA, &aims));
    }
    if dim > 2 {
        let picker = plane_picker(&link, slice.plane, dim, is_cma);
        let window = match aim {
            Aim::At(window) if in_space => window,
            _ => Window::of_cube(spec.problem.bounds()),
        };
        let position = slice.plane.fixed(dim).map(|fixed| position(&link, slice, fixed, window));
        parts.push(html! { <Part name={SLICE.name}>{picker}{position}</Part> });
    }
    let on = switched_on(&layers, link.value(&OVERLAYS));
    let is_drawn = |layer: &&Layer| {
        on.contains(&layer.name) && (props.drawn.contains(&layer.name) || **layer == SECTION)
    };
    let drawn: Vec<Layer> = layers.iter().filter(is_drawn).cloned().collect();
    // A cube shows the landscape only on its section.
    let shaded = dim > 1 && (!(in_space && dim == 3) || on.contains(&SECTION.name));
    html! {
        <Part name="legend" stays=true>
            <div class="stage-menus">
                <Part name={OVERLAYS.name}><LayersMenu {layers} /></Part>
                <Menu icon={EYE} label="View">
                    {for parts}
                    <p class="hint">{&props.hint}{steering}{zooming}</p>
                </Menu>
                <Part name="save">
                    <Saving playback={props.playback.clone()} layers={drawn.clone()}
                        is_race={props.is_race} />
                </Part>
            </div>
            <Legend layers={drawn} {shaded} hatched={props.drawn.contains(&HATCHING)} />
        </Part>
    }
}

/// Buttons for a setting: the label and value of each, and whether it is in force.
fn segments(
    link: &Link,
    setting: &'static Setting,
    choices: &[(&'static str, &'static str, bool)],
) -> Html {
    let button = |&(label, value, pressed): &(&'static str, &'static str, bool)| {
        let link = link.clone();
        let onclick = move |_| link.adjust(|settings| settings.set(setting.name, value));
        segment(label, pressed, onclick.into())
    };
    let segments = segments_for(setting, choices.iter().map(button).collect());
    html! { <Part name={setting.name}>{segments}</Part> }
}

fn plane_picker(link: &Link, plane: Plane, dim: usize, has_covariance: bool) -> Html {
    /// A longer menu is slow to build, and no one scrolls through it; the link takes any.
    const MOST_LISTED: usize = 100;
    let chosen = if let Plane::Coordinates(chosen) = plane { Some(chosen) } else { None };
    let menu = |which: usize| {
        let (link, pair) = (link.clone(), chosen.unwrap_or([0, 1]));
        let mut listed: Vec<usize> = (0..dim.min(MOST_LISTED)).collect();
        listed.extend((pair[which] >= MOST_LISTED).then_some(pair[which]));
        let mut options: Vec<AttrValue> =
            listed.iter().map(|&it| coordinate_name(it).into()).collect();
        options.extend((has_covariance && which == 0).then(|| "longest axes".into()));
        let chosen = Some(chosen.map_or(listed.len(), |it| it[which].min(MOST_LISTED)));
        let on_choose = Callback::from(move |index: usize| {
            let plane = listed.get(index).map_or(Plane::Longest, |&coordinate| {
                let mut new = if pair[1 - which] == coordinate { [pair[1], pair[0]] } else { pair };
                new[which] = coordinate;
                Plane::Coordinates(new)
            });
            link.set(&SLICE, plane.to_text());
        });
        let (id, label) = [("slice-first", SLICE.label), ("slice-second", "and")][which];
        html! { <><label for={id}>{label}</label><Select {id} {options} {chosen} {on_choose} /></> }
    };
    html! {
        <div class="slice" title={SLICE.help}>
            {for (0..1 + usize::from(chosen.is_some())).map(menu)}
        </div>
    }
}

fn position(link: &Link, slice: Slice, fixed: usize, window: Window) -> Html {
    let reach = window.half;
    let (middle, name) = (window.centre[fixed], coordinate_name(fixed));
    let set = {
        let link = link.clone();
        Callback::from(move |at: Option<f64>| {
            let text = at.map(|at| format_number(to_pixel(at, 10.0 * reach))).unwrap_or_default();
            link.adjust(|settings| settings.set(SLICE_AT.name, text))
        })
    };
    let oninput = set.reform(move |event: InputEvent| {
        Some(
            middle
                + reach * event.target_unchecked_into::<HtmlInputElement>().value_as_number()
                    / 50.0,
        )
    });
    let onchange = set.reform(move |_: Event| slice.at.is_none().then_some(middle));
    let value = slice.at.map_or(0.0, |at| (50.0 * (at - middle) / reach).round());
    let text = slice.at.map_or("that of the mean".to_owned(), short);
    html! {
        <div class="slice-at" title={SLICE_AT.help}>
            <input type="range" min="-50" max="50" value={value.to_string()} {oninput}
                aria-label={format!("Slice at {name}")} aria-valuetext={text} />
            <label>
                <input type="checkbox" checked={slice.at.is_none()} {onchange} />
                {"Through the mean"}
            </label>
        </div>
    }
}
