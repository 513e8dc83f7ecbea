//! The web worker that animates runs and paints landscapes.

use wasm_bindgen::prelude::wasm_bindgen;

/// Does one job; `www/worker.js` calls it for each message.
#[wasm_bindgen]
pub fn handle(name: &str, request: &[u8]) -> Vec<u8> {
    evoscope_jobs::serve(evoscope_jobs::PLAYER_JOBS, name, request)
}
