//! The buttons that choose how a run is seen.

use evoscope_engine::Settings;
use evoscope_engine::table::classics_view::RACERS;
use evoscope_engine::table::page::{PHASE, PIN, SPENT};
use yew::prelude::*;

use super::part::Part;

#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    Watch,
    Inside,
    Compare,
    Race,
}

impl Mode {
    pub const OF_CMA: [Self; 3] = [Self::Watch, Self::Inside, Self::Compare];
    pub const OF_CLASSICS: [Self; 3] = [Self::Watch, Self::Compare, Self::Race];

    /// Removes the settings that hold any mode but Watch.
    pub fn leave(settings: &mut Settings) {
        [&PHASE, &PIN, &RACERS, &SPENT].iter().for_each(|setting| settings.remove(setting.name));
    }

    /// Its name, and what it is for.
    fn words(self) -> [&'static str; 2] {
        match self {
            Self::Watch => ["Watch", "The whole run, with its charts."],
            Self::Inside => {
                ["Inside a generation", "One generation, a stage at a time, with its equations."]
            }
            Self::Compare => {
                ["Side by side", "Pins this run, to compare it with whatever you change next."]
            }
            Self::Race => ["Race", "Up to four algorithms on one landscape, from one start."],
        }
    }

    /// The buttons of the `offered` modes, of which this is the open one.
    pub fn buttons(self, offered: [Self; 3], enter: &Callback<Self>) -> Html {
        let button = |choice: Self| {
            let (enter, [name, help]) = (enter.clone(), choice.words());
            let onclick = move |_| {
                if choice != self {
                    enter.emit(choice);
                }
            };
            html! {
                <button type="button" title={help} aria-pressed={(choice == self).to_string()}
                    {onclick}>
                    {name}
                </button>
            }
        };
        html! {
            <Part name="modes">
                <div class="segments modes" role="group" aria-label="Mode">{for offered.map(button)}</div>
            </Part>
        }
    }
}
