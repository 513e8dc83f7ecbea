//! One classic optimiser on its landscape, alone or beside a pinned run.

use std::rc::Rc;

use yew::prelude::*;

use super::controls::Controls;
use super::{charts, race};
use crate::draw::classics::{Seen, look_of};
use crate::draw::lone_run::picture_of;
use crate::jobs::playback::Playback;
use crate::shell::use_link;
use crate::widgets::run_charts::{Charts, RunCharts};
use crate::widgets::{
    PictureOf, RunWorkbench, Shared, click_to_start, use_playback, use_playback_value, use_run_spec,
};

/// What the step on show did.
fn sentence(playback: &Playback) -> Option<String> {
    let (spec, moment) = (playback.spec()?, playback.moment()?);
    Some(look_of(spec.algo())?.sentence(Seen::of(&moment.now)?, &spec))
}

#[component]
pub fn WatchView() -> Html {
    let (link, spec) = (use_link(), use_run_spec());
    let playback = use_playback(&spec);
    let picture = (*use_memo(spec.algo(), |_| Shared(picture_of(&spec, None)))).clone();
    let charts = use_memo(spec.clone(), |spec| {
        let spec = spec.clone();
        Shared::<Charts>(Rc::new(move |overview, facts| charts::of_run(&spec, overview, facts)))
    });
    // The last sentence stays with the last picture, until a new run has one of its own.
    let last = use_mut_ref(String::new);
    use_playback_value(&playback, sentence).map(|sentence| last.replace(sentence));
    let sentence = last.borrow().clone();

    let on_gesture = click_to_start::on_gesture(&link, spec.problem.bounds());
    let algo = spec.algo();
    let on_race = Callback::from(move |()| link.edit(|settings| race::enter(algo, settings)));
    let controls = html! { <Controls {spec} /> };
    let charts = html! { <RunCharts playback={playback.clone()} charts={(*charts).clone()} /> };
    html! {
        <div class="classics">
            <RunWorkbench {playback} {picture} picture_of={PictureOf(picture_of)} {on_gesture}
                hint={click_to_start::HINT} {sentence} {controls} {charts} {on_race} />
        </div>
    }
}
