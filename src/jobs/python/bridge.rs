//! The functions of `www/code/main.js`. All but [`load`] need that script to be loaded.

use js_sys::{Array, Function, Promise};
use serde::Deserialize;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::Element;

use crate::browser::{describe, from_js, window};

#[wasm_bindgen(js_namespace = evoscopeHost)]
extern "C" {
    #[wasm_bindgen(js_name = loadCode)]
    fn load_code() -> Promise;
}

#[wasm_bindgen(js_namespace = evoscopeCode)]
extern "C" {
    /// Why this copy of evoscope cannot run Python, if it cannot.
    #[wasm_bindgen(js_name = whyNoPython)]
    pub fn why_no_python() -> Option<String>;
    #[wasm_bindgen(catch, js_name = read)]
    fn read_code(code: &str) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(js_name = choices)]
    fn list_choices() -> JsValue;
    #[wasm_bindgen(js_name = openFiles)]
    fn open_picked(files: &Array, present: &str) -> Promise;
    /// The `code` setting for packed code, which may be too long for a link.
    #[wasm_bindgen(catch)]
    pub fn reopen(packed: &str) -> Result<String, JsValue>;
    /// Returns the function that stops it.
    pub(super) fn run(request: JsValue, tell: &JsValue) -> Function;

    /// The editor.
    pub type CodeDocument;
    #[wasm_bindgen(constructor)]
    pub fn new(
        parent: &Element,
        on_change: JsValue,
        on_run: JsValue,
        on_refusal: JsValue,
    ) -> CodeDocument;
    #[wasm_bindgen(method)]
    pub fn show(this: &CodeDocument, code: &str, file: usize) -> Option<String>;
    #[wasm_bindgen(method)]
    pub fn mark(this: &CodeDocument, line: Option<u32>);
    #[wasm_bindgen(method)]
    pub fn destroy(this: &CodeDocument);
}

pub fn is_loaded() -> bool {
    js_sys::Reflect::has(&window(), &"evoscopeCode".into()) == Ok(true)
}

pub async fn load() -> Result<(), String> {
    let failure = |error| format!("The code's editor could not load ({}).", describe(&error));
    JsFuture::from(load_code()).await.map(drop).map_err(failure)
}

/// What a `code` setting holds.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Program {
    /// Names and texts; the first is the one that runs.
    pub files: Vec<(String, String)>,
    /// The setting that holds the code itself, whatever its length.
    pub packed: String,
    /// Whether it seems to define `optimise(problem)`, and to get problems of its own.
    pub has_function: bool,
    pub is_script: bool,
    /// What Run does; the user can choose otherwise where it is both.
    pub runs_as_script: bool,
    /// Whether it is too long for a link, which then only names the user's draft of it.
    pub is_in_draft: bool,
}

/// The error is a sentence for the user.
pub fn read(code: &str) -> Result<Program, String> {
    read_code(code).and_then(from_js).map_err(|error| describe(&error))
}

#[derive(Deserialize)]
pub struct Choice {
    pub code: String,
    pub title: String,
}

/// The examples, and then the user's drafts.
pub fn choices() -> Vec<Choice> {
    from_js(list_choices()).unwrap_or_default()
}

/// The `code` setting for these files, with those of the `present` code that belong with them.
pub async fn open_files(files: Array, present: &str) -> Result<String, String> {
    load().await?;
    let code = JsFuture::from(open_picked(&files, present)).await;
    code.map(|code| code.as_string().unwrap_or_default()).map_err(|error| describe(&error))
}
