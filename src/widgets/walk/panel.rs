//! Beside the stage: the way through a generation's stages, and what each one does.

use evoscope_engine::table::page::{FOCUS, PHASE, Phase, WHITEN};
use gloo_events::EventListener;
use wasm_bindgen::JsCast;
use yew::prelude::*;

use super::props::InsideProps;
use super::text;
use crate::browser::document;
use crate::draw::distribution::walk::Walk;
use crate::draw::numbers::count;
use crate::shell::status::{Command, send};
use crate::shell::{Link, use_link, use_page};
use crate::widgets::field::Field;
use crate::widgets::hooks::{Shared, use_playback_value};
use crate::widgets::layout::Group;
use crate::widgets::part::Part;
use crate::widgets::select::Select;
use crate::widgets::transport::is_shortcut;

/// A stage to go to, and its generation.
type Goal = Option<(Phase, u64)>;

fn go(link: &Link, goal: Goal) {
    if let Some((phase, generation)) = goal {
        link.adjust(|settings| settings.set(PHASE.name, phase));
        send(Command::Seek(generation));
    }
}

#[component]
pub fn InsidePanel(props: &InsideProps) -> Html {
    let (link, playback, (series, rules)) = (use_link(), &props.playback, props.followed());
    let page = use_page();
    let scene = use_playback_value(playback, |it| it.moment().map(|moment| Shared(moment.now)));
    let frame = scene.as_ref().map(|scene| &scene.frame);
    let walk = frame.and_then(|frame| Walk::of(frame, series, rules));
    let phases = walk.map(|walk| walk.phases()).unwrap_or_default();
    let phase = walk.map_or(props.phase, |walk| walk.nearest(props.phase));

    let generation = frame.map_or(1, |frame| frame.generation);
    let index = phases.iter().position(|&it| it == phase).unwrap_or(0);
    // Only a generation that ends in a fresh start has a stage after σ.
    let is_fresh = walk.is_none_or(|walk| walk.generation.record.age == 1) || rules.is_2016();
    let back: Goal = match index.checked_sub(1) {
        Some(earlier) => Some((phases[earlier], generation)),
        None => (generation > 1)
            .then_some((if is_fresh { Phase::Restart } else { Phase::Sigma }, generation - 1)),
    };
    let on: Goal = match phases.get(index + 1) {
        Some(&later) => Some((later, generation)),
        None => frame.filter(|it| it.stop.is_none()).map(|_| (Phase::Draw, generation + 1)),
    };
    use_effect_with((link.clone(), back, on), |(link, back, on)| {
        let (link, back, on) = (link.clone(), *back, *on);
        let listener = EventListener::new(&document(), "keydown", move |event| {
            let event = event.dyn_ref().filter(|event| is_shortcut(event));
            match event.map(KeyboardEvent::key).as_deref() {
                Some("p") => go(&link, back),
                Some("n") => go(&link, on),
                _ => {}
            }
        });
        move || drop(listener)
    });

    let button = |label: &'static str, class: Option<&'static str>, goal: Goal, current: bool| {
        let link = link.clone();
        html! {
            <button type="button" {class} disabled={goal.is_none()}
                aria-current={current.then_some("step")} onclick={move |_| go(&link, goal)}>
                {label}
            </button>
        }
    };
    let chips = phases.iter().map(|&it| {
        let title = walk.map_or("", |walk| text::title(walk, it));
        html! { <li>{button(title, None, Some((it, generation)), it == phase)}</li> }
    });
    let text = walk.and_then(|walk| text::of(walk, phase));
    let (sentence, equations) = match (text, frame) {
        (Some(text), _) => (text.sentence, text.equations),
        (None, Some(_)) if scene.as_ref().is_some_and(|it| it.lacks_matrices_of(series)) => {
            ("Replaying the round for this subpopulation…".into(), "".into())
        }
        (None, Some(_)) => ("This subpopulation takes no part in this round.".into(), "".into()),
        (None, None) => ("Starting…".into(), "".into()),
    };
    let heading = match walk {
        Some(walk) => format!("Generation {} · {}", count(generation), text::title(walk, phase)),
        None => format!("Generation {}", count(generation)),
    };
    let populations = frame.map_or(1, |frame| frame.populations.len());
    html! {
        <Part name="walk" stays=true><section class="panel walk-panel" aria-label="Inside the generation">
            <div class="walk-moves">
                {button("Previous stage", None, back, false)}
                {button("Next stage", Some("primary"), on, false)}
            </div>
            <Part name="stages">
                <details class="walk-stages" open={page.parts.names("stages")}>
                    <summary>{format!("Stage {} of {}", index + 1, phases.len().max(1))}</summary>
                    <ol aria-label="Stages">{for chips}</ol>
                </details>
            </Part>
            <div class="walk-text" aria-live={(!playback.playhead().playing).then_some("polite")}>
                <h2>{heading}</h2>
                <p>{sentence}</p>
            </div>
            <Part name="equations">
                <div class="equations" role="group" aria-label="Equations" tabindex="0">
                    {Html::from_html_unchecked(equations.into())}
                </div>
            </Part>
            <Group>
                <Field setting={&WHITEN} />
                if populations > 1 {
                    {chooser(&link, series, populations)}
                }
            </Group>
        </section></Part>
    }
}

fn chooser(link: &Link, chosen: usize, count: usize) -> Html {
    let options: Vec<AttrValue> = (1..=count).map(|k| k.to_string().into()).collect();
    let link = link.clone();
    let on_choose = Callback::from(move |index: usize| link.set(&FOCUS, index + 1));
    html! {
        <div class="field">
            <label for="field-walked">{"Subpopulation"}</label>
            <Select id="field-walked" {options} chosen={Some(chosen)} {on_choose} />
        </div>
    }
}
