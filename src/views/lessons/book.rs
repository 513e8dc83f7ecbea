//! The lessons, as scripts/site/lessons.js compiled them. They load when the view first opens.

use js_sys::{JSON, Promise};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = evoscopeHost)]
    fn asset(name: &str) -> Promise;

    pub type Lesson;
    #[wasm_bindgen(method, getter)]
    pub fn name(this: &Lesson) -> String;
    #[wasm_bindgen(method, getter)]
    pub fn steps(this: &Lesson) -> Vec<Section>;

    /// A step, or the head of a lesson.
    pub type Section;
    /// Plain text.
    #[wasm_bindgen(method, getter)]
    pub fn title(this: &Section) -> String;
    #[wasm_bindgen(method, getter)]
    pub fn scene(this: &Section) -> String;
    /// The scene that "Run it" opens, where playing the first one is not enough.
    #[wasm_bindgen(method, getter)]
    pub fn run(this: &Section) -> Option<String>;
    /// This and the next three are HTML, in which whatever the author wrote is escaped.
    #[wasm_bindgen(method, getter)]
    pub fn text(this: &Section) -> String;
    #[wasm_bindgen(method, getter)]
    pub fn predict(this: &Section) -> String;
    #[wasm_bindgen(method, getter)]
    pub fn answer(this: &Section) -> String;
    #[wasm_bindgen(method, getter)]
    pub fn change(this: &Section) -> String;
}

impl Lesson {
    pub fn head(&self) -> &Section {
        self.unchecked_ref()
    }
}

pub async fn load() -> Result<Vec<Lesson>, JsValue> {
    let bytes = js_sys::Uint8Array::new(&JsFuture::from(asset("lessons.json")).await?).to_vec();
    let lessons: js_sys::Array = JSON::parse(&String::from_utf8_lossy(&bytes))?.unchecked_into();
    Ok(lessons.iter().map(JsCast::unchecked_into).collect())
}
