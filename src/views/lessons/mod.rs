//! The Lessons view: guided steps of text beside the live app.

mod book;
mod links;
mod list;
mod step;
mod text;

use book::Lesson;
use evoscope_engine::Settings;
use evoscope_engine::link::Reader;
use evoscope_engine::table::lessons_view::{LESSON, LESSON_STEP, REVEAL, SCENE};
use js_sys::JsString;
use list::List;
use step::Step;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::tab::Tab;
use crate::browser::describe;
use crate::shell::status::{State, use_report};
use crate::shell::use_link;
use crate::widgets::Shared;

pub static TAB: Tab = Tab { title: "Lessons", showcase: "", to_settings };

fn to_settings(reader: &mut Reader) -> Settings {
    let mut settings = Settings::new();
    if let Some(name) = reader.text(&LESSON) {
        // The browser's tables of letter case are there already; Rust's would add to the download.
        settings.set(LESSON.name, String::from(JsString::from(name).to_lower_case()));
        settings.set(LESSON_STEP.name, reader.value::<usize>(&LESSON_STEP));
        if reader.value(&REVEAL) {
            settings.set(REVEAL.name, 1);
        }
        reader.text(&SCENE).inspect(|scene| settings.set(SCENE.name, scene));
    }
    settings
}

#[derive(Properties, PartialEq)]
struct ReportProps {
    state: State,
}

/// Reports for the view while no scene does.
#[component]
fn Report(props: &ReportProps) -> Html {
    use_report(props.state.into());
    Html::default()
}

fn notice(state: State, error: Option<String>) -> Html {
    html! {
        <>
            <Report {state} />
            {error.map(|error| html! { <p class="banner" role="alert">{error}</p> })}
        </>
    }
}

#[component]
pub fn LessonsView() -> Html {
    let link = use_link();
    let book = use_state(|| None::<Result<Shared<[Lesson]>, String>>);
    let loaded = book.setter();
    let load = move || {
        let loaded = loaded.clone();
        spawn_local(async move {
            let lessons = book::load().await.map(|lessons| Shared(lessons.into()));
            loaded.set(Some(lessons.map_err(|it| describe(&it))));
        });
    };
    let first_load = load.clone();
    use_effect_with((), move |()| first_load());
    let lessons = match &*book {
        Some(Ok(lessons)) => lessons,
        Some(Err(cause)) => {
            return html! {
                <>
                    <Report state={State::Error} />
                    <p class="banner" role="alert">
                        {format!("The lessons could not load ({cause}). ")}
                        <button type="button" onclick={move |_| load()}>{"Try again"}</button>
                    </p>
                </>
            };
        }
        None => return notice(State::Loading, None),
    };
    let (name, number) = (link.value(&LESSON), link.read(|it| it.value::<usize>(&LESSON_STEP)));
    let Some(index) = lessons.iter().position(|lesson| Some(&*lesson.name) == name) else {
        let names = lessons.iter().map(|lesson| &*lesson.name).collect::<Vec<_>>().join(", ");
        return list(lessons, name.map(|it| format!("lesson={it}: must be one of {names}")));
    };
    let count = lessons[index].steps.len();
    if number > count {
        let error = format!("lesson-step={number}: must be from 1 to {count} in this lesson");
        return list(lessons, Some(error));
    }
    // Keyed, so that nothing of one step, such as its last run, stays for the next.
    html! { <Step key={format!("{index} {number}")} lessons={lessons.clone()} {index} {number} /> }
}

fn list(lessons: &Shared<[Lesson]>, error: Option<String>) -> Html {
    html! { <>{notice(State::Paused, error)}<List lessons={lessons.clone()} /></> }
}
