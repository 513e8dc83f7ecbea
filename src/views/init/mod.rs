//! This view is not built yet.

use evoscope_engine::Settings;
use yew::prelude::*;

pub static TAB: super::Tab = super::Tab {
    title: "Starting points",
    showcase: "",
    spell: |_| Settings::new(),
    render: || html! { <p class="page-message">{"This view is not built yet."}</p> },
};
