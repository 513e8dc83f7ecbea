//! The line under the stage that names what is drawn.

use gloo_events::EventListener;
use web_sys::HtmlElement;
use yew::prelude::*;

use crate::browser::window;
use crate::draw::marks::Layer;
use crate::jobs::playback::Playback;
use crate::widgets::icons::swatch;

type Names = Vec<&'static str>;

/// Among the names of what is drawn, it stands for places where f is not finite.
pub const HATCHING: &str = "hatching";

/// The layers that a stage has drawn, and the callback that it reports them to. While a run plays
/// none is dropped, or the line would flicker with marks that come and go.
#[hook]
pub fn use_drawn(playback: &Playback) -> (Names, Callback<Names>) {
    let (drawn, redraw) = (use_mut_ref(Names::new), use_force_update());
    let (known, run) = (drawn.clone(), use_mut_ref(|| None));
    let on_drawn = use_callback(playback.clone(), move |mut names: Names, playback| {
        let is_same_run = run.replace(playback.spec()) == playback.spec();
        if is_same_run && playback.playhead().playing {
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

/// Keeps an element from shrinking until the window is resized. A legend that gave a line back
/// whenever marks went would resize the stage, even under a finger that drags.
#[hook]
fn use_greatest_height() -> NodeRef {
    let node = use_node_ref();
    let hold = |node: &NodeRef, is_held: bool| {
        let Some(element) = node.cast::<HtmlElement>() else { return };
        let height = if is_held { element.offset_height() } else { 0 };
        element.style().set_property("min-height", &format!("{height}px")).ok();
    };
    let held = node.clone();
    use_effect(move || {
        hold(&held, true);
        let listener = EventListener::new(&window(), "resize", move |_| hold(&held, false));
        move || drop(listener)
    });
    node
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
    let list = use_greatest_height();
    html! {
        <ul ref={list} class="legend" aria-label="Marks on the stage">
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
