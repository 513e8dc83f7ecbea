//! Starting the page, and handing over from the starter to the build with all views.

use std::cell::RefCell;

use evoscope_engine::Settings;
use wasm_bindgen::prelude::*;
use yew::AppHandle;

use super::{App, header, view_of};
use crate::shell::address;
use crate::{browser, views};

#[wasm_bindgen(js_namespace = evoscopeHost)]
extern "C" {
    #[wasm_bindgen(js_name = loadAllViews)]
    fn load_all_views(left: &str);
}

thread_local! {
    static RUNNING: RefCell<Option<AppHandle<App>>> = const { RefCell::new(None) };
}

/// Called by `www/boot.js`. `left` is the link that the starter was showing, if it was.
#[wasm_bindgen]
pub fn start(left: &str) {
    yew::set_custom_panic_hook(Box::new(|panic| {
        browser::give_up(&format!("evoscope met a fault of its own; please reload. ({panic})"));
    }));
    if !left.is_empty() {
        header::remember(Settings::from_link(left));
    }
    if !hand_over_for(&address::read()) {
        let root = browser::document().get_element_by_id("app").expect("index.html has #app");
        RUNNING.set(Some(yew::Renderer::<App>::with_root(root).render()));
    }
}

#[wasm_bindgen]
pub fn stop() {
    RUNNING.take().into_iter().for_each(AppHandle::destroy);
}

/// Hands over if this build lacks the view that the settings name, and says whether it did.
pub fn hand_over_for(settings: &Settings) -> bool {
    let lacking = !views::is_built(view_of(settings));
    if lacking {
        let left = address::shown().to_string();
        address::write_now(settings.clone());
        load_all_views(&left);
    }
    lacking
}
