//! A step's question, buttons and answer, and the way to the other steps.

use evoscope_engine::Settings;
use evoscope_engine::table::lessons_view::{REVEAL, SCENE};
use evoscope_engine::table::page::{HIDE, OVERLAYS, SHOW};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use super::book::{Lesson, prose};
use super::links::{anchor, follows_here, place};
use crate::browser::document;
use crate::jobs::python::watched;
use crate::shell::Link;
use crate::shell::status::{Command, send};
use crate::widgets::Shared;

/// Starts a scene afresh; the empty text stands for the step's own.
fn open_scene(link: &Link, scene: &str) {
    link.open(link.shown().with(SCENE.name, scene));
}

/// The label of the button between a step's few parts and its whole view, and the scene that it
/// leads to. `None` where the step's `own` scene leaves nothing out.
fn other_extent(scene: &str, own: &str) -> Option<(&'static str, Settings)> {
    let (mut scene, own) = (Settings::from_link(scene), Settings::from_link(own));
    let is_whole = |it: &Settings| it.get(SHOW.name).or(it.get(HIDE.name)).is_none();
    let (label, model) = match (is_whole(&scene), is_whole(&own)) {
        (false, _) => ("Show everything", Settings::new()),
        (true, false) => ("Show less", own),
        (true, true) => return None,
    };
    for name in [SHOW.name, HIDE.name, OVERLAYS.name] {
        scene.remove(name);
        model.get(name).inspect(|value| scene.set(name, value));
    }
    Some((label, scene))
}

fn button(link: &Link, class: &'static str, label: &'static str, act: Box<dyn Fn(&Link)>) -> Html {
    let link = link.clone();
    html! { <button type="button" {class} onclick={move |_| act(&link)}>{label}</button> }
}

/// The lesson's own link and parts come as properties, since the text may stand inside the scene.
#[derive(Properties, PartialEq)]
pub struct TextProps {
    pub lessons: Shared<[Lesson]>,
    /// The lesson's index in `lessons`.
    pub index: usize,
    /// The step's number, from 1.
    pub number: usize,
    pub link: Link,
    /// Whether it links to the list of lessons.
    pub has_list: bool,
}

#[component]
pub fn Text(props: &TextProps) -> Html {
    let TextProps { link, has_list, .. } = props;
    let lesson = &props.lessons[props.index];
    let (step, changed) = (&lesson.steps[props.number - 1], link.value(&SCENE));
    let revealed = link.value(&REVEAL) == Some("1");

    // The link that led here has left the page, and has taken the keyboard's focus with it.
    let heading = use_node_ref();
    let (node, was_followed) = (heading.clone(), link.visit() > 0);
    use_effect_with((), move |()| {
        let is_lost = document().active_element().is_some_and(|it| it.tag_name() == "BODY");
        if was_followed && is_lost && document().has_focus() == Ok(true) {
            node.cast::<HtmlElement>().map(|heading| heading.focus());
        }
    });

    let (own_run, own_scene) = (step.run.clone(), step.scene.clone());
    let run = Box::new(move |link: &Link| match &own_run {
        Some(scene) => open_scene(link, scene),
        None if link.value(&SCENE).unwrap_or(&own_scene).starts_with("view=code") => {
            watched::RUN_PRESSED.with(|bus| bus.emit(&()));
        }
        None => send(Command::Play),
    });
    let reveal = Box::new(move |link: &Link| {
        link.adjust(|settings| settings.set(REVEAL.name, u8::from(!revealed)));
    });
    let extent = other_extent(changed.unwrap_or(&step.scene), &step.scene).map(|(label, other)| {
        button(link, "quiet", label, Box::new(move |link| link.set(&SCENE, &other)))
    });
    let restore = changed
        .map(|_| button(link, "quiet", "Restore the scene", Box::new(|link| open_scene(link, ""))));
    let following = link.clone();
    let follow = move |event: MouseEvent| {
        let target = event.target().and_then(|target| target.dyn_into::<Element>().ok());
        let scene = target.and_then(|it| it.closest("a").ok()??.get_attribute("data-scene"));
        if let Some(scene) = scene.filter(|_| follows_here(&event)) {
            open_scene(&following, &scene);
        }
    };

    html! {
        <>
            <article class="lesson-text" onclick={follow} tabindex="-1">
                <p class="lesson-trail">
                    if *has_list {
                        {anchor(link, place(None), "", "Lessons".into())}{" › "}
                    }
                    {&lesson.title}
                </p>
                <h2 ref={heading} tabindex="-1">{&step.title}</h2>
                {prose(&step.text)}
                <div class="lesson-predict"><h3>{"Predict"}</h3>{prose(&step.predict)}</div>
                <div class="lesson-buttons">
                    {button(link, "primary", "Run it", run)}
                    {button(link, "", if revealed { "Hide the answer" } else { "Show the answer" }, reveal)}
                </div>
                <div class="lesson-answer" aria-live="polite">
                    if revealed {
                        {prose(&step.answer)}
                        if !step.change.is_empty() {
                            <h3>{"Try"}</h3>
                            {prose(&step.change)}
                        }
                    }
                </div>
                <div class="lesson-buttons lesson-extras">{extent}{restore}</div>
            </article>
            {steps(props)}
        </>
    }
}

fn steps(&TextProps { ref link, ref lessons, index, number, .. }: &TextProps) -> Html {
    let (lesson, count) = (&lessons[index], lessons[index].steps.len());
    let dot = |other: usize| {
        let class = if other == number { "current" } else { "" };
        anchor(link, place(Some((lesson, other))), class, other.into())
    };
    let (next, onward) = match lessons.get(index + 1) {
        _ if number < count => (Some((lesson, number + 1)), "Next →"),
        Some(following) => (Some((following, 1)), "Next lesson →"),
        None => (None, "Finish"),
    };
    html! {
        <nav class="lesson-steps" aria-label="Parts of the lesson">
            {for (1..=count).map(dot)}
            {anchor(link, place(next), "onward", onward.into())}
        </nav>
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn pressed(scene: &str, own: &str) -> Option<(&'static str, String)> {
        other_extent(scene, own).map(|(label, scene)| (label, scene.to_string()))
    }

    #[test]
    fn the_whole_view_and_the_way_back_keep_a_students_changes() {
        let own = "seed=1&show=mu&overlays=-trail";
        let whole = Some(("Show everything", "seed=7".to_owned()));
        assert_eq!(pressed("seed=7&show=mu&overlays=-trail", own), whole);
        assert_eq!(pressed("seed=7&hide=controls", own), whole);
        let less = "seed=7&show=mu&overlays=-trail".to_owned();
        assert_eq!(pressed("seed=7&overlays=step-path", own), Some(("Show less", less)));
        assert_eq!(pressed("seed=7", "seed=1"), None);
    }
}
