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
    pub to_settings: fn(&mut Reader) -> Settings,
    pub render: fn() -> Html,
}

pub fn tab(view: View) -> &'static Tab {
    match view {
        View::Es => &es::TAB,
        View::Subpop => &subpop::TAB,
        View::Init => &init::TAB,
        View::Evolve => &evolve::TAB,
        View::Operators => &operators::TAB,
        View::Results => &results::TAB,
        View::Lessons => &lessons::TAB,
    }
}
