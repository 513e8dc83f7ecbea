//! Inside a generation: its stages one at a time, each with a sentence and its equations.

mod barriers;
mod learning;
mod mathml;
mod panel;
mod props;
mod root;
mod sampling;
mod step_size;
mod text;

use evoscope_engine::Settings;
use evoscope_engine::link::Reader;
use evoscope_engine::table::page::{PHASE, Phase, WHITEN};
use yew::prelude::*;

use super::hooks::{Shared, use_playback_value};
use super::player::RunTransport;
use super::stage::Stage;
use crate::draw::distribution::walk::{Walk, WalkPicture};
use crate::draw::marks::Picture;
use crate::shell::use_link;

pub use panel::InsidePanel;
pub use props::InsideProps;

pub fn to_settings(reader: &mut Reader, settings: &mut Settings) {
    let whiten: bool = reader.value(&WHITEN);
    if let Some(phase) = reader.given::<Phase>(&PHASE) {
        settings.set(PHASE.name, phase);
        settings.set(WHITEN.name, u8::from(whiten));
    }
}

#[component]
pub fn InsideStage(props: &InsideProps) -> Html {
    let (link, playback, (series, rules)) = (use_link(), &props.playback, props.followed());
    let scene = use_playback_value(playback, |it| it.moment().map(|moment| Shared(moment.now)));
    let walk = scene.as_ref().and_then(|scene| Walk::of(&scene.frame, series, rules));
    let phase = walk.map_or(props.phase, |walk| walk.nearest(props.phase));

    let whitened = link.value(&WHITEN) == Some("1");
    let looks = (phase, whitened, series, walk.is_some(), playback.spec(), props.picture.clone());
    let picture = Shared::<dyn Picture>(use_memo(looks, |_| {
        let mut behind = props.picture.layers();
        behind.retain(|layer| props.backdrop.contains(&layer.name));
        WalkPicture::new(walk, (series, rules), phase, whitened, (props.picture.0.clone(), behind))
    }));
    let hint = if whitened {
        "In u the distribution is the unit circle, and the landscape turns round as C is learned."
    } else {
        "N and P go to the next and the previous stage."
    };
    html! {
        <Stage playback={playback.clone()} {picture} {hint}>
            <RunTransport playback={playback.clone()} />
        </Stage>
    }
}

#[cfg(test)]
mod tests;
