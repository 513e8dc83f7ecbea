//! One folder a tab. A view never imports another view.

mod es;
mod evolve;
mod init;
mod lessons;
mod operators;
mod results;
mod subpop;

use evoscope_engine::Settings;
use evoscope_engine::settings::Reader;
use evoscope_engine::settings::page::View;
use yew::Html;

pub struct Tab {
    pub title: &'static str,
    /// The link that opens when the tab has no settings.
    pub showcase: &'static str,
    /// Reads the view's settings, and spells out what they came to.
    pub spell: fn(&mut Reader) -> Settings,
    pub render: fn() -> Html,
}

/// Whether this build has the view. The first download has only the Strategy view.
pub fn is_built(view: View) -> bool {
    crate::ALL_VIEWS || view == View::Es
}

/// Copied at compile time, so that naming a tab does not pull its view into the build.
pub fn title(view: View) -> &'static str {
    static TITLES: [&str; 7] = [
        es::TAB.title,
        subpop::TAB.title,
        init::TAB.title,
        evolve::TAB.title,
        operators::TAB.title,
        results::TAB.title,
        lessons::TAB.title,
    ];
    TITLES[view as usize]
}

pub fn tab(view: View) -> &'static Tab {
    match view {
        _ if !crate::ALL_VIEWS => &es::TAB,
        View::Es => &es::TAB,
        View::Subpop => &subpop::TAB,
        View::Init => &init::TAB,
        View::Evolve => &evolve::TAB,
        View::Operators => &operators::TAB,
        View::Results => &results::TAB,
        View::Lessons => &lessons::TAB,
    }
}
