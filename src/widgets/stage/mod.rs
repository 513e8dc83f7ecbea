//! The stage: a run on its landscape, with the legend that switches its marks.

mod gestures;
mod legend;
mod viewer;

use evoscope_engine::Settings;
use evoscope_engine::settings::Reader;
use evoscope_engine::settings::page::{CAMERA, OVERLAYS, View};
use yew::prelude::*;

use super::player::describe;
use super::{Part, Shared, use_palette};
use crate::draw::camera::Aim;
use crate::draw::marks::{Layer, Picture};
use crate::jobs::playback::Playback;
use crate::shell::{Link, use_link, use_page};
pub use gestures::Gesture;
use legend::Legend;
use viewer::{Setup, Viewer};

/// Spells out the stage's own settings.
pub fn spell(reader: &mut Reader, settings: &mut Settings) {
    reader.given::<Aim>(&CAMERA).inspect(|aim| settings.set(CAMERA.name, aim.spelling()));
    reader.text(&OVERLAYS).inspect(|overlays| settings.set(OVERLAYS.name, overlays));
}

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
    let (canvas, reading) = (use_node_ref(), use_node_ref());
    let fault = use_state_eq(|| None::<String>);
    let ((aim, on_aim), layers) = (camera(&link), props.picture.layers());

    let setup = Setup {
        picture: props.picture.clone(),
        layers: legend::switched_on(&layers, link.value(&OVERLAYS)),
        palette,
        aim,
        shares_wheel: page.embed,
        on_aim,
        on_gesture: props.on_gesture.clone(),
        on_fault: {
            let fault = fault.setter();
            Callback::from(move |text| fault.set(Some(text)))
        },
    };
    let viewer = use_mut_ref(|| None::<Viewer>);
    {
        let (canvas, reading, playback) = (canvas.clone(), reading.clone(), props.playback.clone());
        use_effect(move || {
            let mut viewer = viewer.borrow_mut();
            match (&*viewer, canvas.cast().zip(reading.cast())) {
                (Some(viewer), _) => viewer.set_up(setup),
                (None, Some((canvas, reading))) => {
                    *viewer = Some(Viewer::new(canvas, reading, playback, setup, describe))
                }
                (None, None) => {}
            }
        });
    }

    html! {
        <div class="stage">
            <div class="stage-main">
                <div class="stage-frame">
                    <canvas ref={canvas} tabindex="0" role="img" aria-label="The run on its landscape" />
                    <div class="stage-reading" ref={reading} />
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

fn camera(link: &Link) -> (Aim, Callback<Aim>) {
    let default_aim = if link.view() == View::Es { Aim::Follow } else { Aim::Box };
    let (aim, link) = (link.read(|reader| reader.given(&CAMERA)), link.clone());
    let set = move |aim: Aim| link.adjust(|settings| settings.set(CAMERA.name, aim.spelling()));
    (aim.unwrap_or(default_aim), set.into())
}

#[derive(Properties, PartialEq)]
pub struct StagePanelProps {
    pub playback: Playback,
    pub layers: Vec<Layer>,
    #[prop_or_default]
    pub hint: AttrValue,
}

/// The camera's buttons and the legend.
#[component]
pub fn StagePanel(props: &StagePanelProps) -> Html {
    let (aim, on_aim) = camera(&use_link());
    let aim_button = |choice: Aim, label: &'static str| {
        html! {
            <button type="button" aria-pressed={(aim == choice).to_string()} onclick={on_aim.reform(move |_| choice)}>{label}</button>
        }
    };
    html! {
        <Part name="legend">
            <div class="stage-side">
                <Part name="camera">
                    <div class="segments" role="group" aria-label="Camera">
                        {aim_button(Aim::Follow, "Follow")}{aim_button(Aim::Box, "Whole box")}
                    </div>
                </Part>
                <Legend layers={props.layers.clone()} />
                <p class="hint">{&props.hint}{" Scroll or pinch to zoom, drag to pan."}</p>
            </div>
        </Part>
    }
}
