//! The bridge to the scripts in `www/`, which talk to an embedding page and show the Share dialog.
//! Settings are checked here, by the rules that a link meets.

use std::cell::RefCell;

use evoscope_engine::settings::find;
use evoscope_engine::settings::page::{GENERATION, VIEW};
use evoscope_engine::{RELEASE, SettingError, Settings};
use wasm_bindgen::prelude::*;
use yew::Callback;

use super::{Message, view_of};
use crate::shell::status::{self, Command, STATUS, Status};
use crate::shell::{Link, Page, Subscription, address};
use crate::views;

#[wasm_bindgen(js_namespace = evoscopeHost)]
extern "C" {
    #[wasm_bindgen(js_name = onStatus)]
    fn on_status(state: &str, done: Option<f64>, total: Option<f64>, result: Option<&str>);
    #[wasm_bindgen(js_name = onSettings)]
    fn on_settings(settings: &str, release: &str);
    #[wasm_bindgen(js_name = onRendered)]
    fn on_rendered();
    #[wasm_bindgen(js_name = share)]
    fn open_share_dialog(settings: &str, parts: &str);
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
            on_status(status.state.word(), done, total, status.result.as_deref());
        };
        let announce = |settings: &Settings| on_settings(&settings.to_string(), RELEASE);
        Self {
            app,
            _status: STATUS.with(|bus| bus.subscribe(report)),
            _settings: address::CHANGES.with(|bus| bus.subscribe(announce)),
        }
    }

    /// Notes that this link is now on screen.
    pub fn follow(&self, link: &Link) {
        APP.set(Some((link.clone(), self.app.clone())));
        on_rendered();
    }
}

/// Opens the Share dialog. It gets a line a part: the name and, for a setting, its label.
pub fn share(parts: &[String]) {
    let mut lines = String::new();
    for name in parts {
        lines.extend([name.as_str(), "\t", find(name).map_or("", |setting| setting.label), "\n"]);
    }
    open_share_dialog(&address::shown().to_string(), &lines);
}

/// Returns whether `name` is a command. Only `seek` uses `generation`.
#[wasm_bindgen]
pub fn command(name: &str, generation: f64) -> bool {
    status::send(match name {
        "play" => Command::Play,
        "pause" => Command::Pause,
        "step" => Command::Step,
        "back" => Command::Back,
        "reset" => Command::Reset,
        "seek" => Command::Seek(generation as u64),
        _ => return false,
    });
    true
}

/// Changes the settings in `text`, or with `afresh` opens them in place of the view's own.
/// Returns what is wrong with them, an error a line; then nothing has changed.
#[wasm_bindgen]
pub fn apply(text: &str, afresh: bool) -> String {
    let Some((link, app)) = APP.with_borrow(Clone::clone) else { return String::new() };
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
    let mut objections = String::new();
    for error in errors_in(&settings) {
        objections.extend([&error.to_string(), "\n"]);
    }
    if objections.is_empty() {
        let visit = afresh || change.get(GENERATION.name).is_some();
        app.emit(if visit { Message::Visit(settings) } else { Message::Edit(settings) });
    }
    objections
}

fn errors_in(settings: &Settings) -> Vec<SettingError> {
    let view = view_of(settings);
    let (view, visit) = ((view, views::tab(view).spell), (settings.clone(), 0));
    Link::new(view, visit, Callback::noop(), Callback::noop()).errors().to_vec()
}
