//! The sentence above the stage, and the state of the run in words.

use yew::prelude::*;

use super::hooks::use_playback_value;
use super::part::Part;
use crate::draw::numbers::{count, counted, short};
use crate::jobs::playback::Playback;

/// The state of the run in words, in clauses that a narrow place may leave out whole.
pub fn describe(playback: &Playback) -> Vec<String> {
    let Some(moment) = playback.moment() else { return vec!["Starting…".to_owned()] };
    let frame = &moment.now.frame;
    let best = match moment.facts.optimal_value {
        _ if frame.best_x.is_empty() => "no finite value yet".to_owned(),
        Some(optimum) => format!("best error {}", short(frame.best_f - optimum)),
        None => format!("best f {}", short(frame.best_f)),
    };
    let mut clauses = vec![
        format!("Generation {}:", count(frame.generation)),
        format!(" {},", counted(frame.evaluations, "evaluation")),
        format!(" {best}."),
    ];
    let reason = frame.stop.zip(playback.spec()).map(|(stop, spec)| spec.algo().explain(stop));
    clauses.extend(reason.map(|reason| format!(" Ended: {reason}.")));
    clauses
}

#[derive(Properties, PartialEq)]
pub struct CaptionProps {
    pub playback: Playback,
    /// One sentence that says what is shown.
    pub sentence: AttrValue,
}

#[component]
pub fn Caption(props: &CaptionProps) -> Html {
    let state = use_playback_value(&props.playback, describe).concat();
    html! {
        <Part name="caption" stays=true>
            <p class="caption">{&props.sentence}<span class="state">{state}</span></p>
        </Part>
    }
}
