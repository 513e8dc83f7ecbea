//! The bridge to the scripts in `www/`, which talk to an embedding page and show the Share dialog.
//! Settings are checked here, by the rules that a link meets.

use std::cell::RefCell;

use evoscope_engine::link::Word;
use evoscope_engine::table::page::{GENERATION, VIEW};
use evoscope_engine::{RELEASE, SettingError, Settings};
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;
use yew::{Callback, Html, html};

use super::message::Message;
use super::routing::{checked, view_of};
use crate::browser::{from_js, to_js};
use crate::jobs::has_threads;
use crate::shell::parts::{self, Offer};
use crate::shell::status::{self, Command, STATUS, Status};
use crate::shell::{Link, Page, Subscription, address};

#[wasm_bindgen(js_namespace = evoscopeHost)]
extern "C" {
    #[wasm_bindgen(js_name = onStatus)]
    fn on_status(progress: JsValue);
    #[wasm_bindgen(js_name = onSettings)]
    fn on_settings(shown: JsValue);
    #[wasm_bindgen(js_name = onRendered)]
    fn on_rendered();
    #[wasm_bindgen(js_name = share)]
    fn open_share_dialog(shared: JsValue);
}

// www/wasm-glue.d.ts declares these types for the scripts.

#[derive(Serialize)]
struct Progress<'a> {
    state: &'static str,
    done: Option<f64>,
    total: Option<f64>,
    /// The result line of a run that is done.
    line: Option<&'a str>,
}

#[derive(Serialize)]
struct Shown {
    settings: String,
    release: &'static str,
}

#[derive(Serialize)]
struct Shared {
    settings: String,
    parts: Vec<Part>,
}

/// An [`Offer`], with its label.
#[derive(Serialize)]
struct Part {
    name: &'static str,
    label: &'static str,
    within: Option<&'static str>,
    stays: bool,
}

/// A host page's message, whose shape `www/embed/messages.js` has checked.
#[derive(Deserialize)]
struct Request {
    #[serde(rename = "type")]
    kind: String,
    settings: Option<String>,
    generation: Option<f64>,
}

thread_local! {
    static APP: RefCell<Option<(Link, Callback<Message>)>> = const { RefCell::new(None) };
}

pub struct Host {
    app: Callback<Message>,
    _status: Subscription<Status>,
    _settings: Subscription<Settings>,
}

impl Host {
    pub fn connect(app: Callback<Message>) -> Self {
        let report = |status: &Status| {
            let (done, total) = status.progress.map(|(a, b)| (a as f64, b as f64)).unzip();
            let (state, line) = (status.state.word(), status.result.as_deref());
            on_status(to_js(&Progress { state, done, total, line }));
        };
        let announce = |settings: &Settings| {
            on_settings(to_js(&Shown { settings: settings.to_string(), release: RELEASE }));
        };
        Self {
            app,
            _status: STATUS.with(|bus| bus.subscribe(report)),
            _settings: address::CHANGES.with(|bus| bus.subscribe(announce)),
        }
    }

    /// Notes that this link is now in force. A host's next message waits while its view is on the way.
    pub fn follow(&self, link: &Link, is_downloading: bool) {
        APP.set(Some((link.clone(), self.app.clone())));
        if !is_downloading {
            on_rendered();
        }
    }
}

/// Says so where the jobs run on the page's thread.
pub fn notice() -> Html {
    const TEXT: &str = "Web workers are blocked here: same results, slower.";
    html! { if !has_threads() { <p class="page-note" role="note">{TEXT}</p> } }
}

/// Opens the Share dialog, which offers the parts of the open view.
pub fn share() {
    let labelled = |Offer { name, within, stays }| Part {
        name,
        label: parts::label(name).unwrap_or(name),
        within,
        stays,
    };
    let parts = Offer::listed().into_iter().map(labelled).collect();
    open_share_dialog(to_js(&Shared { settings: address::shown().to_string(), parts }));
}

/// Obeys a host page's message. It returns a list of objections; if there are any, nothing has
/// changed.
#[wasm_bindgen]
pub fn obey(request: JsValue) -> Result<JsValue, JsValue> {
    let Request { kind, settings, generation } = from_js(request)?;
    let mut objections = Vec::new();
    match kind.as_str() {
        "play" => status::send(Command::Play),
        "pause" => status::send(Command::Pause),
        "step" => status::send(Command::Step),
        "back" => status::send(Command::Back),
        "reset" => status::send(Command::Reset),
        "seek" => status::send(Command::Seek(generation.unwrap_or(0.0) as u64)),
        "set" | "open" => objections = apply(&settings.unwrap_or_default(), kind == "open"),
        _ => objections.push(format!("type={kind}: is not a message to the app")),
    }
    Ok(to_js(&objections))
}

/// Changes the settings in `text`, or with `afresh` opens them in place of the view's own.
/// Returns what is wrong with them.
fn apply(text: &str, afresh: bool) -> Vec<String> {
    let Some((link, app)) = APP.with_borrow(Clone::clone) else { return Vec::new() };
    let change = Settings::from_link(text);
    let mut settings = link.chosen();
    if change.get("function").is_some() {
        settings.remove("formula");
    }
    // The algorithm decides the view, so the old one must not stand in the way of a new view.
    if change.get(VIEW.name).is_some_and(|view| !view.eq_ignore_ascii_case(link.view().word())) {
        settings.remove("algo");
    }
    settings.merge(&change);
    let afresh = afresh || view_of(&settings) != link.view();
    if afresh {
        settings = Settings::new();
        link.read(Page::read).write(&mut settings);
        settings.merge(&change);
    }
    // As under a control, a setting that no longer fits gives way: a start in another dimension.
    for error in errors_in(&settings) {
        if change.get(&error.name).is_none() {
            settings.remove(&error.name);
        }
    }
    let objections: Vec<String> = errors_in(&settings).iter().map(ToString::to_string).collect();
    if objections.is_empty() {
        let visit = afresh || change.get(GENERATION.name).is_some();
        app.emit(if visit { Message::Visit(settings) } else { Message::Edit(settings) });
    }
    objections
}

fn errors_in(settings: &Settings) -> Vec<SettingError> {
    checked(settings).errors().to_vec()
}
