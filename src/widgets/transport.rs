//! Play, Pause, Step, Reset, the slider over time, the speed and New seed, with their keys.

use evoscope_engine::table::page::SPEED;
use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlInputElement};
use yew::prelude::*;

use super::icons::Icon;
use super::new_seed::NewSeed;
use super::part::Part;
use super::select::Select;
use crate::browser::document;
use crate::draw::numbers::{count, short};
use crate::shell::status::{Command, send};
use crate::shell::use_link;

pub const SPEEDS: [f64; 9] = [0.5, 1.0, 2.0, 3.0, 5.0, 10.0, 30.0, 100.0, 1000.0];

/// It sends its commands to whoever calls `use_commands`.
#[derive(Properties, PartialEq)]
pub struct TransportProps {
    pub playing: bool,
    /// From 1.
    pub generation: u64,
    pub length: u64,
    /// Whether `length` is still growing.
    #[prop_or_default]
    pub growing: bool,
    /// Leaves out the speed, for a view that sets its own.
    #[prop_or_default]
    pub own_pace: bool,
    /// The speed where the link gives none, if that is not the setting's default.
    #[prop_or_default]
    pub usual_speed: Option<f64>,
    /// Whether `generation` and `length` are evaluations, as they are for several runs at once.
    #[prop_or_default]
    pub counts_evaluations: bool,
}

fn is_within(event: &KeyboardEvent, selector: &str) -> bool {
    let target = event.target().and_then(|target| target.dyn_into::<Element>().ok());
    target.is_some_and(|target| target.closest(selector).is_ok_and(|it| it.is_some()))
}

/// Whether a key is free to be a shortcut: unmodified, and not typed into anything.
pub fn is_shortcut(event: &KeyboardEvent) -> bool {
    let modified = event.ctrl_key() || event.meta_key() || event.alt_key() || event.shift_key();
    !modified
        && !event.default_prevented()
        && !is_within(event, "input[type=text], textarea, [contenteditable], select, dialog")
}

fn command_of(event: &KeyboardEvent, playing: bool) -> Option<Command> {
    let is_within = |selector: &str| is_within(event, selector);
    if !is_shortcut(event) {
        return None;
    }
    match event.key().as_str() {
        " " if is_within("button, summary, input:not([type=range])") => None,
        " " | "k" => Some(if playing { Command::Pause } else { Command::Play }),
        "ArrowRight" | "ArrowLeft" if is_within("input[type=range], input[type=radio]") => None,
        "ArrowRight" => Some(Command::Step),
        "ArrowLeft" => Some(Command::Back),
        "r" => Some(Command::Reset),
        "e" => Some(Command::Seek(u64::MAX)),
        _ => None,
    }
}

#[component]
pub fn Transport(props: &TransportProps) -> Html {
    let TransportProps {
        playing,
        generation,
        length,
        growing,
        counts_evaluations,
        own_pace,
        usual_speed,
    } = *props;
    let (name, unit) =
        if counts_evaluations { ("Evaluations", " evaluations") } else { ("Generation", "") };
    use_effect_with(playing, |&playing| {
        let options = EventListenerOptions::enable_prevent_default();
        let listener =
            EventListener::new_with_options(&document(), "keydown", options, move |event| {
                if let Some(command) = event.dyn_ref().and_then(|event| command_of(event, playing))
                {
                    event.prevent_default();
                    send(command);
                }
            });
        move || drop(listener)
    });
    let button = |icon: Icon, label: &'static str, key: &str, command: Command| {
        let class = classes!("icon-button", (key == "Space").then_some("primary"));
        html! {
            <button type="button" {class} aria-label={label} title={format!("{label} ({key})")}
                onclick={move |_| send(command)}>
                {icon.html()}
            </button>
        }
    };
    let play_or_pause = if playing {
        button(Icon::PAUSE, "Pause", "Space", Command::Pause)
    } else {
        button(Icon::PLAY, "Play", "Space", Command::Play)
    };
    let counter = format!(
        "{} / {}{}{unit}",
        count(generation),
        count(length),
        if growing { "…" } else { "" }
    );
    html! {
        <Part name="transport" stays=true><div class="transport" role="group" aria-label="Transport">
            {button(Icon::RESET, "Reset", "R", Command::Reset)}
            {button(Icon::BACK, "Back", "←", Command::Back)}
            {play_or_pause}
            {button(Icon::STEP, "Step", "→", Command::Step)}
            <Slider {name} {generation} {length} />
            <span class="counter">{counter}</span>
            <Part name={SPEED.name}>{(!own_pace).then(|| html! { <Speed {usual_speed} /> })}</Part>
            <NewSeed />
        </div></Part>
    }
}

#[derive(Properties, PartialEq)]
struct SliderProps {
    name: &'static str,
    generation: u64,
    length: u64,
}

#[component]
fn Slider(props: &SliderProps) -> Html {
    let (node, generation) = (use_node_ref(), props.generation);
    // After `max`, or the browser would clamp the value to the old one.
    let slider = node.clone();
    use_effect(move || {
        if let Some(slider) = slider.cast::<HtmlInputElement>() {
            slider.set_value_as_number(generation as f64);
        }
    });
    let oninput = |event: InputEvent| {
        send(Command::Seek(
            event.target_unchecked_into::<HtmlInputElement>().value_as_number() as u64
        ))
    };
    let max = props.length.max(1).to_string();
    html! { <input ref={node} type="range" aria-label={props.name} min="1" {max} {oninput} /> }
}

#[derive(Properties, PartialEq)]
struct SpeedProps {
    usual_speed: Option<f64>,
}

#[component]
fn Speed(props: &SpeedProps) -> Html {
    let link = use_link();
    let speed: f64 = link.read(|reader| {
        reader.given(&SPEED).or(props.usual_speed).unwrap_or_else(|| reader.value(&SPEED))
    });
    let mut speeds = SPEEDS.to_vec();
    speeds.extend((!SPEEDS.contains(&speed)).then_some(speed));
    let chosen = speeds.iter().position(|&it| it == speed);
    let options: Vec<AttrValue> =
        speeds.iter().map(|&it| format!("{}/s", short(it)).into()).collect();
    let on_choose = Callback::from(move |index: usize| {
        link.adjust(|settings| settings.set(SPEED.name, speeds[index]))
    });
    html! {
        <span class="speed" title={SPEED.help}>
            <label class="visually-hidden" for="field-speed">{SPEED.label}</label>
            <Select id="field-speed" {options} {chosen} {on_choose} />
        </span>
    }
}
