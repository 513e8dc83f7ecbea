//! The Strategy view: one modular CMA-ES on its landscape.

mod charts;
mod controls;
mod sentence;

use std::rc::Rc;

use controls::Controls;
use evoscope_engine::algorithms::Method;
use evoscope_engine::table::page::OVERLAYS;
use yew::prelude::*;

use super::tab::Tab;
use crate::draw::distribution::{self, layers};
use crate::draw::lone_run::picture_of;
use crate::jobs::playback::Playback;
use crate::shell::use_link;
use crate::widgets::run_charts::{Charts, RunCharts};
use crate::widgets::stage::switched_on;
use crate::widgets::{
    PictureOf, RunWorkbench, Shared, click_to_start, use_playback, use_playback_value,
    use_run_spec, workbench_settings,
};

pub static TAB: Tab =
    Tab { title: "Strategy", showcase: controls::SHOWCASE, to_settings: workbench_settings };

/// For a stage without the ellipse, and for one with it.
fn sentences(playback: &Playback) -> Option<[String; 2]> {
    let (spec, scene) = (playback.spec()?, playback.moment().map(|moment| moment.now));
    let population = scene.as_ref().and_then(|scene| scene.frame.populations.first());
    Some([false, true].map(|has_ellipse| sentence::sentence(&spec, population, has_ellipse)))
}

#[component]
pub fn StrategyView() -> Html {
    let (link, spec) = (use_link(), use_run_spec());
    let playback = use_playback(&spec);
    let es = if let Method::Es(es) = &spec.method { Some(es) } else { None };
    let structure = es.map(|es| es.design.structure);
    let picture = (*use_memo(structure, |_| Shared(picture_of(&spec, None)))).clone();
    let charts = use_memo(es.is_some_and(|es| distribution::is_round(&es.design)), |&is_round| {
        Shared::<Charts>(Rc::new(move |overview, facts| charts::of_run(is_round, overview, facts)))
    });
    let has_ellipse = !switched_on(&[layers::ELLIPSES], link.value(&OVERLAYS)).is_empty();
    let sentences = use_playback_value(&playback, sentences).unwrap_or_default();
    let sentence = sentences[usize::from(has_ellipse)].clone();

    let on_gesture = click_to_start::on_gesture(&link, click_to_start::ANYWHERE);
    let controls = html! { <Controls notes={es.map(|es| es.notes()).unwrap_or_default()} /> };
    let charts = html! { <RunCharts playback={playback.clone()} charts={(*charts).clone()} /> };
    let (hint, picture_of) = (click_to_start::HINT, PictureOf(picture_of));
    html! {
        <RunWorkbench {playback} {picture} {picture_of} {on_gesture} {hint} {sentence}
            {controls} {charts} />
    }
}
