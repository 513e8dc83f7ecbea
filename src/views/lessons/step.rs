//! One step of a lesson: its text, and its scene.

use evoscope_engine::Settings;
use evoscope_engine::settings::lessons::{REVEAL, SCENE};
use evoscope_engine::settings::page::HIDE;
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

use super::book::Lesson;
use super::{anchor, follows_here, place, prose};
use crate::browser::{document, media_matches};
use crate::shell::status::{Command, send};
use crate::shell::{Link, ShowScene};
use crate::widgets::Part;

/// Where the text stands above the scene; the same as in the style sheet.
const STACKED: &str = "(max-width: 72rem)";

fn bring_into_view(selector: &str) {
    if media_matches(STACKED) {
        document().query_selector(selector).ok().flatten().inspect(|it| it.scroll_into_view());
    }
}

/// Starts a scene afresh; the empty text stands for the step's own.
fn open_scene(link: &Link, scene: &str) {
    link.open(link.shown().with(SCENE.name, scene));
    bring_into_view(".lesson-scene");
}

/// There is room beside the text for the controls or for the charts. Returns the button's label,
/// and the scene with the other of the two.
fn swap_side(scene: &str) -> Option<(&'static str, Settings)> {
    let settings = Settings::from_link(scene);
    let mut hidden: Vec<&str> = settings.get(HIDE.name)?.split(',').map(str::trim).collect();
    let (label, shown, instead) = if hidden.contains(&"controls") {
        ("Show the controls", "controls", "charts")
    } else {
        hidden.contains(&"charts").then_some(("Show the charts", "charts", "controls"))?
    };
    hidden.retain(|name| ![shown, instead].contains(name));
    hidden.push(instead);
    Some((label, settings.clone().with(HIDE.name, hidden.join(","))))
}

fn button(link: &Link, label: &'static str, act: Box<dyn Fn(&Link)>) -> Html {
    let (link, class) = (link.clone(), (label == RUN).then_some("primary"));
    html! { <button type="button" {class} onclick={move |_| act(&link)}>{label}</button> }
}

const RUN: &str = "Run it";

/// `lessons` begins with the open one, and `number` counts from 1.
pub fn show(link: &Link, lessons: &[Lesson], number: usize, scenes: ShowScene) -> Html {
    let (lesson, steps) = (&lessons[0], &lessons[0].steps);
    let (step, changed) = (&steps[number - 1], link.value(&SCENE));
    let scene = changed.unwrap_or(&step.scene).to_owned();
    let revealed = link.value(&REVEAL) == Some("1");

    let own_run = step.run.clone();
    let run = Box::new(move |link: &Link| match &own_run {
        Some(scene) => open_scene(link, scene),
        None => {
            send(Command::Play);
            bring_into_view(".lesson-scene");
        }
    });
    let reveal = Box::new(move |link: &Link| {
        link.adjust(|settings| settings.set(REVEAL.name, u8::from(!revealed)));
    });
    let swap = swap_side(&scene)
        .map(|(label, other)| button(link, label, Box::new(move |link| link.set(&SCENE, &other))));
    let restore =
        changed.map(|_| button(link, "Restore the scene", Box::new(|link| open_scene(link, ""))));
    let follow = {
        let link = link.clone();
        Callback::from(move |event: MouseEvent| {
            let target = event.target().and_then(|target| target.dyn_into::<Element>().ok());
            let anchor = target.and_then(|target| target.closest("a").ok()?);
            match anchor.map(|anchor| anchor.get_attribute("data-scene")) {
                Some(Some(scene)) if follows_here(&event) => open_scene(&link, &scene),
                Some(None) => bring_into_view(".lesson"),
                _ => {}
            }
        })
    };

    let dot = |other: usize| {
        let class = if other == number { "current" } else { "" };
        anchor(link, place(Some((lesson, other))), class, other.into())
    };
    let (next, onward) = match lessons.get(1) {
        _ if number < steps.len() => (Some((lesson, number + 1)), "Next →"),
        Some(following) => (Some((following, 1)), "Next lesson →"),
        None => (None, "Finish"),
    };
    html! {
        <div class={classes!("lesson", revealed.then_some("revealed"))}>
            <article class="lesson-text" onclick={follow} tabindex="-1">
                <div class="lesson-question">
                    <p class="lesson-trail">
                        <Part name="lesson-list" stays=true>
                            {anchor(link, place(None), "", "Lessons".into())}{" › "}
                        </Part>
                        {&lesson.title}
                    </p>
                    <h2 aria-live="polite">{&step.title}</h2>
                    {prose(&step.text)}
                    <div class="lesson-predict"><h3>{"Predict"}</h3>{prose(&step.predict)}</div>
                    <div class="lesson-buttons">{button(link, RUN, run)}{swap}{restore}</div>
                </div>
                <div class="lesson-answer">
                    {button(link, if revealed { "Hide the answer" } else { "Show the answer" }, reveal)}
                    <div aria-live="polite">
                        if revealed {
                            {prose(&step.answer)}
                            if !step.change.is_empty() {
                                <h3>{"Try"}</h3>
                                {prose(&step.change)}
                            }
                        }
                    </div>
                </div>
                <nav aria-label="Parts of the lesson">
                    {for (1..=steps.len()).map(dot)}
                    {anchor(link, place(next), "onward", onward.into())}
                </nav>
            </article>
            <div class="lesson-scene">{(scenes.0)(scene)}</div>
        </div>
    }
}
