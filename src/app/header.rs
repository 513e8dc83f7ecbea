//! The name, the tabs and the switches that hold for every view.

use std::cell::RefCell;

use evoscope_engine::Settings;
use evoscope_engine::link::Word;
use evoscope_engine::table::page::{EMBED, HIDE, PRESENTER, SHOW, THEME, Theme, VIEW, View};
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;
use yew::prelude::*;

use crate::browser::document;
use crate::shell::{Link, address, use_link, use_page};
use crate::views;
use crate::widgets::{Icon, Select, icon_button, use_palette};

const PROJECTOR: Icon = Icon("M3 4h18M5 4v11h14V4M12 15v3M8 21l4-3 4 3");
const SHARE: Icon = Icon("M12 15V4M8 7.5l4-4 4 4M5 12v8h14v-8");

thread_local! {
    /// Each tab comes back as it was left.
    static LEFT_AT: RefCell<[Option<Settings>; View::ALL.len()]> = RefCell::default();
}

/// The Lessons tab always leads to the list, as it would otherwise be hard to find again.
fn go_to(view: View, link: &Link) {
    LEFT_AT.with_borrow_mut(|left| left[link.view() as usize] = Some(address::shown()));
    let bare = Settings::new().with(VIEW.name, view);
    if view == View::Lessons {
        link.open(bare);
    } else if view != link.view() {
        link.open(LEFT_AT.with_borrow(|left| left[view as usize].clone()).unwrap_or(bare));
    }
}

/// It is a button because a link to `#controls` would replace the settings.
fn skip_to_controls() {
    let found = document().query_selector(".controls").ok().flatten();
    found.and_then(|it| it.dyn_into::<HtmlElement>().ok()).map(|controls| controls.focus());
}

/// What an embed shows, in the whole app. A page made from text or a Blob has no such address.
fn full_app() -> Option<String> {
    let mut settings = address::shown();
    [&EMBED, &HIDE, &SHOW].iter().for_each(|setting| settings.remove(setting.name));
    Some(address::url_of(&settings))
        .filter(|url| url.starts_with("http") || url.starts_with("file"))
}

#[component]
pub fn Header() -> Html {
    let (link, page, palette) = (use_link(), use_page(), use_palette());
    crate::widgets::use_updates((), |(), redraw| {
        address::CHANGES.with(|bus| bus.subscribe(move |_| redraw.force_update()))
    });

    let tab = |&view: &View| {
        let (link, href) = (link.clone(), format!("#{}={view}", VIEW.name));
        let current = (view == link.view()).then_some("page");
        let onclick = move |event: MouseEvent| {
            if !(event.ctrl_key() || event.meta_key() || event.shift_key()) {
                event.prevent_default();
                go_to(view, &link);
            }
        };
        let onpointerenter = move |_| super::download::anticipate(view);
        let title = views::tab(view).title;
        html! { <a {href} {onclick} {onpointerenter} aria-current={current}>{title}</a> }
    };
    let titles: Vec<AttrValue> = View::ALL.iter().map(|&it| views::tab(it).title.into()).collect();
    let chosen = View::ALL.iter().position(|&view| view == link.view());
    let on_choose = {
        let link = link.clone();
        Callback::from(move |index: usize| go_to(View::ALL[index], &link))
    };

    let (other, icon, label) = if palette.dark {
        (Theme::Light, Icon::SUN, "Light theme")
    } else {
        (Theme::Dark, Icon::MOON, "Dark theme")
    };
    let switch_theme = {
        let link = link.clone();
        Callback::from(move |_| link.adjust(|settings| settings.set(THEME.name, other)))
    };
    let switch_presenter = {
        let (link, on) = (link.clone(), u8::from(!page.presenter));
        move |_| link.adjust(|settings| settings.set(PRESENTER.name, on))
    };

    html! {
        <header class="top">
            <h1>{"evoscope"}</h1>
            if !page.embed && !page.parts.hides("tabs") && page.parts.keeps("tabs") {
                <button type="button" class="skip" onclick={|_| skip_to_controls()}>
                    {"Skip to the controls"}
                </button>
                <nav aria-label="Views">
                    {for View::ALL.iter().map(tab)}
                    <label class="visually-hidden" for="views">{"Go to"}</label>
                    <Select id="views" options={titles} {chosen} {on_choose} />
                </nav>
            }
            <div class="top-actions">
                if !page.embed {
                    <button type="button" class="icon-button" aria-label={PRESENTER.label}
                        title={PRESENTER.label} aria-pressed={page.presenter.to_string()}
                        onclick={switch_presenter}>{PROJECTOR.html()}</button>
                    {icon_button(icon, label, switch_theme)}
                    <button type="button" class="share-button" aria-haspopup="dialog"
                        onclick={|_| super::host::share()}>
                        {SHARE.html()}<span>{"Share"}</span>
                    </button>
                } else if let Some(href) = full_app() {
                    <a {href} target="_blank" rel="noopener">{"Open the full app ↗"}</a>
                }
            </div>
        </header>
    }
}
