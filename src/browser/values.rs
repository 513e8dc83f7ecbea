//! Structured values to and from the scripts in `www/`.

use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::JsValue;

/// A struct becomes a plain object, and `None` becomes `undefined`.
pub fn to_js(value: &impl Serialize) -> JsValue {
    serde_wasm_bindgen::to_value(value).expect("the page sends no number beyond 2⁵³")
}

/// The error is a JavaScript `Error` that says what did not fit.
pub fn from_js<T: DeserializeOwned>(value: JsValue) -> Result<T, JsValue> {
    Ok(serde_wasm_bindgen::from_value(value)?)
}
