//! Fetches the views that the first download leaves out, and stands in for one until it is here.

use evoscope_engine::table::page::View;
use js_sys::Promise;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use yew::prelude::*;

use crate::browser::describe;
use crate::shell::status::{State, report};
use crate::views;

#[wasm_bindgen(js_namespace = evoscopeHost)]
extern "C" {
    #[wasm_bindgen(js_name = loadViews)]
    fn load_views() -> Promise;
}

/// Starts early for a view that may soon be opened. Only its opening tells of a failure.
pub fn anticipate(view: View) {
    if views::render(view).is_none() {
        drop(load_views());
    }
}

#[derive(Default, PartialEq)]
pub enum Download {
    #[default]
    Idle,
    Running,
    /// With the cause.
    Failed(String),
}

impl Download {
    /// Starts it, unless it runs or has just failed, and reports in the missing view's place.
    pub fn pursue(&mut self, on_end: Callback<Option<String>>) {
        if *self == Self::Idle {
            *self = Self::Running;
            spawn_local(async move {
                on_end.emit(JsFuture::from(load_views()).await.err().as_ref().map(describe));
            });
        }
        report(&if *self == Self::Running { State::Loading } else { State::Error }.into());
    }

    pub fn forget_failure(&mut self) {
        if *self != Self::Running {
            *self = Self::Idle;
        }
    }

    pub fn notice(&self, again: Callback<MouseEvent>) -> Html {
        let Self::Failed(cause) = self else {
            return html! { <p class="page-message">{"Loading…"}</p> };
        };
        html! {
            <p class="banner" role="alert">
                {format!("This view could not load ({cause}). ")}
                <button type="button" onclick={again}>{"Try again"}</button>
            </p>
        }
    }
}
