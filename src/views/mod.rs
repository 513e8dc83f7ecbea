//! One folder a tab. A view never imports another view.

mod classics;
mod code;
mod es;
mod evolve;
mod init;
mod lessons;
mod operators;
mod results;
mod subpop;
mod tab;

use std::cell::Cell;
use std::hint::black_box;

use evoscope_engine::table::page::View;
use tab::Tab;
use wasm_bindgen::prelude::wasm_bindgen;
use yew::{Html, html};

pub fn tab(view: View) -> &'static Tab {
    match view {
        View::Es => &es::TAB,
        View::Classics => &classics::TAB,
        View::Subpop => &subpop::TAB,
        View::Init => &init::TAB,
        View::Evolve => &evolve::TAB,
        View::Operators => &operators::TAB,
        View::Code => &code::TAB,
        View::Results => &results::TAB,
        View::Lessons => &lessons::TAB,
    }
}

type Render = fn(View) -> Option<Html>;

thread_local! {
    static LATER_VIEWS: Cell<Option<Render>> = const { Cell::new(None) };
}

/// `None` until the view's code has been downloaded. The first download holds the views that need
/// nothing but the player worker, so that they work without the network.
pub fn render(view: View) -> Option<Html> {
    match view {
        View::Es => Some(html! { <es::StrategyView /> }),
        View::Subpop => Some(html! { <subpop::SubpopView /> }),
        View::Operators => Some(html! { <operators::OperatorsView /> }),
        View::Classics | View::Init | View::Evolve | View::Code | View::Results | View::Lessons => {
            LATER_VIEWS.get()?(view)
        }
    }
}

/// The build moves this function, and all that only it leads to, into a download of its own:
/// see `scripts/site/split.js`. `www/program.js` calls it once that has arrived.
#[wasm_bindgen]
pub fn install_views() {
    let render: Render = |view| match view {
        View::Classics => Some(html! { <classics::ClassicsView /> }),
        View::Init => Some(html! { <init::InitView /> }),
        View::Evolve => Some(html! { <evolve::EvolveView /> }),
        View::Code => Some(html! { <code::CodeView /> }),
        View::Results => Some(html! { <results::ResultsView /> }),
        View::Lessons => Some(html! { <lessons::LessonsView /> }),
        View::Es | View::Subpop | View::Operators => None,
    };
    // Or the compiler sees that only one function is ever stored, and has `render` call it directly.
    LATER_VIEWS.set(Some(black_box(render)));
}

#[cfg(test)]
mod tests;
