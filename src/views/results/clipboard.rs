//! Text to the clipboard.

use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(catch, js_namespace = ["navigator", "clipboard"], js_name = writeText)]
    fn write_text(text: &str) -> Result<js_sys::Promise, JsValue>;
}

/// Whether it worked: plain http and sandboxed frames have no clipboard.
pub async fn write(text: &str) -> bool {
    let Ok(promise) = write_text(text) else { return false };
    JsFuture::from(promise).await.is_ok()
}
