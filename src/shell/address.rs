//! The browser's address and history. Both are optional: a sandboxed frame may refuse them.

use std::cell::{Cell, RefCell};

use evoscope_engine::Settings;
use gloo_timers::callback::Timeout;
use wasm_bindgen::JsValue;

use super::{Bus, Page};
use crate::browser::{document, now, window};

/// Browsers refuse more than about three writes a second, if that keeps up.
const LEAST_GAP_MS: f64 = 350.0;

thread_local! {
    static LAST_WRITE: Cell<f64> = const { Cell::new(f64::NEG_INFINITY) };
    static WRITES_IN_A_ROW: Cell<u32> = const { Cell::new(0) };
    static DELAYED: RefCell<Option<Timeout>> = const { RefCell::new(None) };
    static NEW_ENTRY: Cell<bool> = const { Cell::new(false) };
    static SHOWN: RefCell<Settings> = RefCell::default();
    /// Tells of each change to what [`shown`] returns.
    pub static CHANGES: Bus<Settings> = Bus::default();
}

/// The address's settings. Where it names no run or view, they refine those built into the file.
pub fn read() -> Settings {
    DELAYED.take();
    let location = window().location();
    let given = Settings::from_link(
        &(location.search().unwrap_or_default() + &location.hash().unwrap_or_default()),
    );
    if !given.iter().all(|(name, _)| Page::has_setting(name)) {
        return given;
    }
    let tag = document().query_selector("meta[name=evoscope-settings]").ok().flatten();
    let built_in = tag.and_then(|tag| tag.get_attribute("content")).unwrap_or_default();
    let mut settings = Settings::from_link(&built_in);
    settings.merge(&given);
    settings
}

/// The settings that describe what is on screen, spelled out.
pub fn shown() -> Settings {
    SHOWN.with_borrow(Clone::clone)
}

/// The page's address with other settings.
pub fn url_of(settings: &Settings) -> String {
    let href = window().location().href().unwrap_or_default();
    format!("{}#{settings}", href.split(['?', '#']).next().unwrap_or_default())
}

/// Makes the next write a step for the back button.
pub fn begin_entry() {
    NEW_ENTRY.set(true);
}

pub fn write(settings: Settings) {
    const BURST: u32 = 10;
    if SHOWN.replace(settings.clone()) != settings {
        CHANGES.with(|bus| bus.emit(&settings));
    }
    DELAYED.take();
    let in_a_row =
        if now() - LAST_WRITE.get() < LEAST_GAP_MS { WRITES_IN_A_ROW.get() + 1 } else { 0 };
    WRITES_IN_A_ROW.set(in_a_row);
    if in_a_row < BURST {
        flush();
    } else {
        DELAYED.set(Some(Timeout::new(LEAST_GAP_MS as u32, flush)));
    }
}

fn flush() {
    let url = url_of(&shown());
    let Ok(history) = window().history() else { return };
    // A frame shares its host's history, and must leave it alone.
    let framed = window().parent().ok().flatten().is_some_and(|parent| parent != window());
    let new_entry = NEW_ENTRY.take() && !framed;
    if window().location().href().is_ok_and(|href| href != url) {
        LAST_WRITE.set(now());
        let write = if new_entry {
            web_sys::History::push_state_with_url
        } else {
            web_sys::History::replace_state_with_url
        };
        write(&history, &JsValue::NULL, "", Some(&url)).ok();
    }
}
