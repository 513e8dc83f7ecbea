//! Thin wrappers round the browser's interfaces.

pub mod files;
mod observers;
pub mod storage;
mod values;

use wasm_bindgen::prelude::*;
use web_sys::{Document, Element, Window};

pub use observers::{Animation, SizeObserver};
pub use values::{from_js, to_js};

#[wasm_bindgen]
extern "C" {
    /// Shows a last sentence, when the page cannot go on.
    #[wasm_bindgen(js_namespace = evoscopeHost, js_name = giveUp)]
    pub fn give_up(sentence: &str);
}

pub fn window() -> Window {
    web_sys::window().expect("the page has a window")
}

pub fn document() -> Document {
    window().document().expect("the page has a document")
}

pub fn root() -> Element {
    document().document_element().expect("the page has a root")
}

/// Sets an attribute, or removes it for `None`.
pub fn set_attribute(element: &Element, name: &str, value: Option<&str>) {
    match value {
        Some(value) if element.get_attribute(name).as_deref() == Some(value) => None,
        Some(value) => element.set_attribute(name, value).ok(),
        None => element.remove_attribute(name).ok(),
    };
}

pub fn media_matches(query: &str) -> bool {
    window().match_media(query).ok().flatten().is_some_and(|list| list.matches())
}

pub fn prefers_reduced_motion() -> bool {
    media_matches("(prefers-reduced-motion: reduce)")
}

/// Milliseconds since the page opened.
pub fn now() -> f64 {
    window().performance().map_or(0.0, |performance| performance.now())
}

/// What a JavaScript exception says.
pub fn describe(error: &JsValue) -> String {
    let message = error.dyn_ref::<js_sys::Error>().map(|error| error.message().into());
    message.or_else(|| error.as_string()).unwrap_or_else(|| "an unknown error".to_owned())
}
