//! The evoscope page. Imports run one way: app → views → widgets → draw, jobs, shell → browser.

mod app;
mod browser;
mod draw;
mod jobs;
mod shell;
mod views;
mod widgets;

use wasm_bindgen::prelude::wasm_bindgen;

/// Called by `www/boot.js` once the browser has passed its checks.
#[wasm_bindgen]
pub fn start() {
    std::panic::set_hook(Box::new(|panic| {
        browser::give_up(&format!("evoscope met a fault of its own; please reload. ({panic})"));
    }));
    let root = browser::document().get_element_by_id("app").expect("index.html has #app");
    yew::Renderer::<app::App>::with_root(root).render();
}
