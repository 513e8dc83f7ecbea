//! Inside a generation: its stages one at a time, each with a sentence and its equations.

mod learning;
mod mathml;
mod sampling;
mod text;

use evoscope_engine::Settings;
use evoscope_engine::settings::Reader;
use evoscope_engine::settings::page::{FOCUS, PHASE, Phase, WHITEN};
use gloo_events::EventListener;
use wasm_bindgen::JsCast;
use yew::prelude::*;

use super::stage::Stage;
use super::transport::is_shortcut;
use super::{Field, Group, Part, RunTransport, Select, Shared, use_playback_value};
use crate::browser::document;
use crate::draw::distribution::walk::{Rules, Walk, WalkPicture};
use crate::draw::marks::Picture;
use crate::draw::numbers::count;
use crate::jobs::playback::Playback;
use crate::shell::status::{Command, send};
use crate::shell::{Link, use_link};

pub fn to_settings(reader: &mut Reader, settings: &mut Settings) {
    let whiten: bool = reader.value(&WHITEN);
    if let Some(phase) = reader.given::<Phase>(&PHASE) {
        settings.set(PHASE.name, phase);
        settings.set(WHITEN.name, u8::from(whiten));
    }
}

#[derive(Properties, PartialEq)]
pub struct InsideProps {
    pub playback: Playback,
    /// The view's picture, which says whom to follow.
    pub picture: Shared<dyn Picture>,
    /// The layers of that picture which stay on the stage.
    pub backdrop: &'static [&'static str],
    pub phase: Phase,
}

/// A stage to go to, and its generation.
type Goal = Option<(Phase, u64)>;

fn go(link: &Link, goal: Goal) {
    if let Some((phase, generation)) = goal {
        link.adjust(|settings| settings.set(PHASE.name, phase));
        send(Command::Seek(generation));
    }
}

#[component]
pub fn Inside(props: &InsideProps) -> Html {
    let (link, playback) = (use_link(), &props.playback);
    let scene = use_playback_value(playback, |it| it.moment().map(|moment| Shared(moment.now)));
    let spec = playback.spec().expect("a view opens its run before it shows it");
    let (series, rules) = (props.picture.followed().unwrap_or(0), Rules::of(&spec));
    let frame = scene.as_ref().map(|scene| &scene.frame);
    let walk = frame.and_then(|frame| Walk::of(frame, series, rules));
    let phases = walk.map(|walk| walk.phases()).unwrap_or_default();
    let phase = walk.map_or(props.phase, |walk| walk.nearest(props.phase));

    let whitened = link.value(&WHITEN) == Some("1");
    let looks = (phase, whitened, series, walk.is_some(), spec, props.picture.clone());
    let picture = Shared::<dyn Picture>(use_memo(looks, |_| {
        let mut behind = props.picture.layers();
        behind.retain(|layer| props.backdrop.contains(&layer.name));
        WalkPicture::new(walk, (series, rules), phase, whitened, (props.picture.0.clone(), behind))
    }));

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
        html! { <li>{button(text::title(it), None, Some((it, generation)), it == phase)}</li> }
    });
    let text = walk.and_then(|walk| text::of(walk, phase));
    let (sentence, equations) = match (text, frame) {
        (Some(text), _) => (text.sentence, text.equations),
        (None, Some(_)) => ("This subpopulation takes no part in this round.".into(), "".into()),
        (None, None) => ("Starting…".into(), "".into()),
    };
    let heading = match walk {
        Some(_) => format!("Generation {} · {}", count(generation), text::title(phase)),
        None => format!("Generation {}", count(generation)),
    };
    let populations = frame.map_or(1, |frame| frame.populations.len());
    let hint = if whitened {
        "In u the distribution is the unit circle, and the landscape turns round as C is learned."
    } else {
        "N and P go to the next and the previous stage."
    };
    html! {
        <div class="walk">
            <Stage playback={playback.clone()} {picture} {hint}>
                <RunTransport playback={playback.clone()} />
            </Stage>
            <section class="panel walk-panel" aria-label="Inside the generation">
                <Part name="stages"><ol aria-label="Stages">{for chips}</ol></Part>
                <div class="walk-moves">
                    {button("Previous stage", None, back, false)}
                    {button("Next stage", Some("primary"), on, false)}
                </div>
                <div class="walk-text"
                    aria-live={(!playback.playhead().playing).then_some("polite")}>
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
            </section>
        </div>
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
