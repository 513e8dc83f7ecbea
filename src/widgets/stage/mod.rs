//! The stage: a run on its landscape, flat or in space, with its menus and its legend.

mod aiming;
mod camera_control;
mod canvas;
mod compose;
mod cube;
mod form;
mod frame;
mod gestures;
mod layers;
mod layout;
mod legend;
mod omissions;
mod options;
mod panel;
mod pointers;
mod pointing;
mod save;
mod setup;
mod surface_renderer;
mod viewer;

use yew::prelude::*;

use super::hooks::Shared;
use crate::draw::marks::Picture;
use crate::jobs::playback::Playback;
pub use canvas::StageCanvas;
pub use cube::Cube;
pub use layers::{SECTION, switched_on};
pub use legend::use_drawn;
pub use options::to_settings;
pub use panel::StagePanel;
pub use pointing::Gesture;

#[derive(Properties, PartialEq)]
pub struct StageProps {
    pub playback: Playback,
    pub picture: Shared<dyn Picture>,
    #[prop_or_default]
    pub on_gesture: Callback<Gesture>,
    /// What a click or a drag does here, as one sentence.
    #[prop_or_default]
    pub hint: AttrValue,
    /// Shown under the picture; usually the transport bar.
    #[prop_or_default]
    pub children: Html,
}

#[component]
pub fn Stage(props: &StageProps) -> Html {
    let StageProps { playback, picture, on_gesture, hint, children } = props;
    let (drawn, on_drawn) = use_drawn(playback);
    html! {
        <div class="stage">
            <StageCanvas playback={playback.clone()} picture={picture.clone()} {on_gesture}
                {on_drawn} />
            <StagePanel playback={playback.clone()} layers={picture.layers()} {drawn} {hint}
                is_race={picture.ensemble().is_some()} />
            {children.clone()}
        </div>
    }
}
