//! One classic optimiser on its landscape, alone or beside a pinned run.

use std::rc::Rc;

use yew::prelude::*;

use super::controls::{CLICK_HINT, Controls, start_at};
use super::{charts, race};
use crate::draw::classics::{Seen, look_of};
use crate::draw::lone_run::picture_of;
use crate::jobs::playback::Playback;
use crate::shell::use_link;
use crate::widgets::run_charts::{Charts, RunCharts};
use crate::widgets::{
    PictureOf, RunWorkbench, Shared, use_playback, use_playback_value, use_run_spec,
};

/// What the step on show did; until there is one, the algorithm's idea.
fn sentence(playback: &Playback) -> Option<String> {
    let (spec, moment) = (playback.spec()?, playback.moment());
    let (look, seen) = (look_of(spec.algo())?, moment.as_ref().and_then(|it| Seen::of(&it.now)));
    Some(seen.map_or_else(|| look.idea.to_owned(), |seen| look.sentence(seen, &spec)))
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
    let sentence = use_playback_value(&playback, sentence).unwrap_or_default();

    let on_gesture = start_at(&link, &spec.problem);
    let algo = spec.algo();
    let on_race = Callback::from(move |()| link.edit(|settings| race::enter(algo, settings)));
    let controls = html! { <Controls {spec} /> };
    let charts = html! { <RunCharts playback={playback.clone()} charts={(*charts).clone()} /> };
    html! {
        <div class="classics">
            <RunWorkbench {playback} {picture} picture_of={PictureOf(picture_of)} {on_gesture}
                hint={CLICK_HINT} {sentence} {controls} {charts} {on_race} />
        </div>
    }
}
