//! The Classics view: one of seven simpler strategies and rivals at work, or a race among them.

mod charts;
mod controls;
mod race;
mod warp;
mod watch;

use evoscope_engine::Settings;
use evoscope_engine::link::Reader;
use evoscope_engine::table::classics_view::RACERS;
use yew::prelude::*;

use super::tab::Tab;
use crate::shell::use_link;
use crate::widgets::workbench_settings;

pub static TAB: Tab = Tab { title: "Classics", showcase: controls::SHOWCASE, to_settings };

fn to_settings(reader: &mut Reader) -> Settings {
    race::to_settings(reader).unwrap_or_else(|| workbench_settings(reader))
}

#[component]
pub fn ClassicsView() -> Html {
    let is_race = use_link().value(&RACERS).is_some();
    html! { if is_race { <race::RaceView /> } else { <watch::WatchView /> } }
}
