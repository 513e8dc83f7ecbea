//! The line under the stage that names what is drawn.

use yew::prelude::*;

use crate::draw::marks::Layer;
use crate::jobs::playback::Playback;
use crate::widgets::swatch;

type Names = Vec<&'static str>;

/// Among the names of what is drawn, it stands for places where f is not finite.
pub const HATCHING: &str = "hatching";

/// The layers that a stage has drawn, and the callback that it reports them to. While a run plays
/// none is dropped, or the line would flicker with marks that come and go.
#[hook]
pub fn use_drawn(playback: &Playback) -> (Names, Callback<Names>) {
    let (drawn, redraw) = (use_mut_ref(Names::new), use_force_update());
    let known = drawn.clone();
    let on_drawn = use_callback(playback.clone(), move |mut names: Names, playback| {
        if playback.playhead().playing {
            names.extend(known.borrow().iter());
        }
        names.sort_unstable();
        names.dedup();
        if known.replace(names.clone()) != names {
            redraw.force_update();
        }
    });
    let drawn = drawn.borrow().clone();
    (drawn, on_drawn)
}

#[derive(Properties, PartialEq)]
pub struct LegendProps {
    pub layers: Vec<Layer>,
    /// Whether the landscape has shades, and whether it has places without a value.
    pub shaded: bool,
    pub hatched: bool,
}

#[component]
pub fn Legend(props: &LegendProps) -> Html {
    let entry = |layer: &Layer| html! { <li>{swatch(layer.glyph, layer.style)}{layer.label}</li> };
    html! {
        <ul class="legend" aria-label="Marks on the stage">
            {for props.layers.iter().map(entry)}
            if props.shaded {
                <li class="ramp">{"low"}<i />{"high"}</li>
            }
            if props.hatched {
                <li class="ramp"><i class="hatched" />{"f is not finite"}</li>
            }
        </ul>
    }
}
