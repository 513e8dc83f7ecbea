//! The web worker that runs sweeps and experiments.

use wasm_bindgen::prelude::wasm_bindgen;

/// Does one job; `www/worker.js` calls it for each message.
#[wasm_bindgen]
pub fn handle(name: &str, request: &[u8]) -> Vec<u8> {
    evoscope_jobs::serve(evoscope_jobs::BATCH_JOBS, name, request)
}
