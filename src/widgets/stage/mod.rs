//! The stage: a run on its landscape, flat or in space, with the legend that switches its marks.

mod camera_control;
mod compose;
mod cube;
mod form;
mod frame;
mod gestures;
mod legend;
mod options;
mod panel;
mod pointing;
mod save;
mod surface_renderer;
mod viewer;

use evoscope_engine::settings::page::OVERLAYS;
use yew::prelude::*;

use super::{Shared, use_palette};
use crate::draw::marks::Picture;
use crate::jobs::playback::Playback;
use crate::shell::{use_link, use_page};
pub use cube::Cube;
use options::Options;
pub use options::to_settings;
pub use panel::StagePanel;
pub use pointing::Gesture;
use viewer::{Parts, Setup, Viewer};

#[derive(Properties, PartialEq)]
pub struct StageProps {
    pub playback: Playback,
    pub picture: Shared<dyn Picture>,
    #[prop_or_default]
    pub on_gesture: Callback<Gesture>,
    /// What a click or a drag does here, as one sentence.
    #[prop_or_default]
    pub hint: AttrValue,
    /// Leaves the side panel out, for stages that share one [`StagePanel`].
    #[prop_or_default]
    pub bare: bool,
    /// Shown under the picture; usually the transport bar.
    #[prop_or_default]
    pub children: Html,
}

#[component]
pub fn Stage(props: &StageProps) -> Html {
    let (link, page, palette) = (use_link(), use_page(), use_palette());
    let (canvas, reading, notice) = (use_node_ref(), use_node_ref(), use_node_ref());
    let fault = use_state_eq(|| None::<String>);
    let (layers, faulting) = (props.picture.layers(), fault.setter());
    let setup = Setup {
        picture: props.picture.clone(),
        layers: legend::switched_on(&legend::with_own(layers.clone(), true), link.value(&OVERLAYS)),
        palette,
        options: Options::of(&link),
        shares_wheel: page.embed,
        on_gesture: props.on_gesture.clone(),
        on_fault: Callback::from(move |text| faulting.set(Some(text))),
        on_drawn: Callback::noop(),
    };
    let viewer = use_mut_ref(|| None::<Viewer>);
    let (nodes, playback) =
        ([&canvas, &reading, &notice].map(NodeRef::clone), props.playback.clone());
    use_effect(move || {
        let parts = || {
            Some(Parts {
                canvas: nodes[0].cast()?,
                reading: nodes[1].cast()?,
                notice: nodes[2].cast()?,
            })
        };
        match &mut *viewer.borrow_mut() {
            Some(viewer) if viewer.plays(&playback) => viewer.set_up(&link, setup),
            slot => *slot = parts().map(|parts| Viewer::new(parts, playback, &link, setup)),
        }
    });

    html! {
        <div class="stage">
            <div class="stage-main">
                <div class="stage-frame">
                    <canvas ref={canvas} tabindex="0" role="img"
                        aria-label="The run on its landscape" />
                    <div class="stage-reading" ref={reading} />
                    <div class="stage-notice" role="status" ref={notice} />
                </div>
                {props.children.clone()}
                if let Some(fault) = &*fault {
                    <p class="error" role="alert">{fault}</p>
                }
            </div>
            if !props.bare {
                <StagePanel playback={props.playback.clone()} {layers} hint={&props.hint} />
            }
        </div>
    }
}
