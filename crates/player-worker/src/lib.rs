//! The web worker that animates runs and paints landscapes.

pub mod problem;

use wasm_bindgen::prelude::wasm_bindgen;

/// `www/worker.js` calls it for each message; see [`evoscope_jobs::serve`].
#[wasm_bindgen]
pub fn handle(name: &str, request: &[u8], milliseconds: f64) -> Option<Vec<u8>> {
    evoscope_jobs::serve(evoscope_jobs::PLAYER_JOBS, name, request, milliseconds)
}
