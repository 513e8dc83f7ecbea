//! The legend, each row of which switches its marks on and off.

use evoscope_engine::settings::page::OVERLAYS;
use yew::prelude::*;

use crate::draw::marks::Layer;
use crate::shell::use_link;
use crate::widgets::swatch;

fn entries(overlays: Option<&str>) -> impl Iterator<Item = (&str, bool)> {
    let entries =
        overlays.unwrap_or_default().split(',').map(str::trim).filter(|entry| !entry.is_empty());
    entries.map(|entry| entry.strip_prefix('-').map_or((entry, true), |name| (name, false)))
}

/// The names of the layers that are on, given the `overlays` setting.
pub fn switched_on(layers: &[Layer], overlays: Option<&str>) -> Vec<&'static str> {
    let is_on = |layer: &&Layer| {
        let given =
            entries(overlays).filter(|(name, _)| name.eq_ignore_ascii_case(layer.name)).last();
        given.map_or(layer.on_at_first, |(_, on)| on)
    };
    layers.iter().filter(is_on).map(|layer| layer.name).collect()
}

fn switched(overlays: Option<&str>, layer: &Layer, on: bool) -> String {
    let others = entries(overlays).filter(|(name, _)| !name.eq_ignore_ascii_case(layer.name));
    let all = others.chain((on != layer.on_at_first).then_some((layer.name, on)));
    all.map(|(name, on)| format!("{}{name}", if on { "" } else { "-" }))
        .collect::<Vec<_>>()
        .join(",")
}

#[derive(Properties, PartialEq)]
pub struct LegendProps {
    pub layers: Vec<Layer>,
}

#[component]
pub fn Legend(props: &LegendProps) -> Html {
    let link = use_link();
    let on = switched_on(&props.layers, link.value(&OVERLAYS));
    let row = |layer: &Layer| {
        let (link, checked) = (link.clone(), on.contains(&layer.name));
        let overlays = switched(link.value(&OVERLAYS), layer, !checked);
        let onchange = move |_| link.adjust(|settings| settings.set(OVERLAYS.name, &overlays));
        html! { <label><input type="checkbox" {checked} {onchange} />{swatch(layer.glyph, layer.style)}<span>{layer.label}</span></label> }
    };
    html! {
        <div class="legend" role="group" aria-label="Marks on the stage">
            {for props.layers.iter().map(row)}
            <p class="ramp"><span>{"low f"}</span><i /><span>{"high f"}</span></p>
        </div>
    }
}
