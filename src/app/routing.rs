//! From settings to the view that shows them.

use evoscope_engine::Settings;
use evoscope_engine::algorithms::Algo;
use evoscope_engine::algorithms::code::CODE;
use evoscope_engine::link::Word;
use evoscope_engine::table::classics_view::RACERS;
use evoscope_engine::table::page::{VIEW, View};
use yew::Callback;

use crate::shell::{Link, Page};
use crate::views;

/// An algorithm is shown in its own view, even where the link names another algorithm's.
pub fn view_of(settings: &Settings) -> View {
    let named = settings.get(VIEW.name).and_then(View::from_word);
    let of_algo = settings
        .get("algo")
        .and_then(Algo::from_word)
        .and_then(|algo| View::from_word(algo.facts().view));
    let is_given = |name| settings.get(name).is_some_and(|value| !value.is_empty());
    match named {
        None | Some(View::Classics) if is_given(RACERS.name) => View::Classics,
        None if of_algo.is_none() && is_given(CODE.name) => View::Code,
        None | Some(View::Es | View::Classics | View::Subpop | View::Operators | View::Code) => {
            of_algo.or(named).unwrap_or(View::Es)
        }
        Some(view) => view,
    }
}

/// Adds the view's showcase, its default link, if these settings say nothing about the view itself.
pub fn with_showcase(settings: Settings) -> Settings {
    let of_page = |name: &str| name == VIEW.name || Page::has_setting(name);
    if !settings.iter().all(|(name, _)| of_page(name)) {
        return settings;
    }
    let mut showcase = Settings::from_link(views::tab(view_of(&settings)).showcase);
    showcase.merge(&settings);
    showcase
}

/// What these settings would come to, without opening them.
pub fn checked(settings: &Settings) -> Link {
    let view = view_of(settings);
    let (view, visit) = ((view, views::tab(view).to_settings), (settings.clone(), 0));
    Link::new(view, visit, Callback::noop(), Callback::noop())
}
