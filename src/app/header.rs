//! The name, the tabs and the switches that hold for every view.

use std::cell::RefCell;

use evoscope_engine::Settings;
use evoscope_engine::settings::page::{EMBED, HIDE, PRESENTER, SHOW, THEME, Theme, VIEW, View};
use yew::prelude::*;

use crate::shell::{address, use_link, use_page};
use crate::views;
use crate::widgets::{Icon, icon_button, use_palette};

const PROJECTOR: Icon = Icon("M3 4h18M5 4v11h14V4M12 15v3M8 21l4-3 4 3");
const SHARE: Icon = Icon("M12 15V4M8 7.5l4-4 4 4M5 12v8h14v-8");

thread_local! {
    /// Each tab comes back as it was left.
    static LEFT_AT: RefCell<[Option<Settings>; View::ALL.len()]> = RefCell::default();
}

fn remember(settings: Settings) {
    let view = super::view_of(&settings);
    LEFT_AT.with_borrow_mut(|left| left[view as usize] = Some(settings));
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
    let redraw = use_force_update();
    use_memo((), |()| address::CHANGES.with(|bus| bus.subscribe(move |_| redraw.force_update())));

    let tab = |&view: &View| {
        let bare = Settings::new().with(VIEW.name, view);
        let href = format!("#{bare}");
        let current = view == link.view();
        let link = link.clone();
        let onclick = move |event: MouseEvent| {
            if event.ctrl_key() || event.meta_key() || event.shift_key() {
                return;
            }
            event.prevent_default();
            remember(address::shown());
            let settings =
                LEFT_AT.with_borrow(|left| left[view as usize].clone()).unwrap_or(bare.clone());
            if !current {
                link.open(settings);
            }
        };
        html! { <a {href} {onclick} aria-current={current.then_some("page")}>{views::tab(view).title}</a> }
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
                <nav aria-label="Views">{for View::ALL.iter().map(tab)}</nav>
            }
            <div class="top-actions">
                if !page.embed {
                    <button type="button" class="icon-button" aria-label={PRESENTER.label}
                        title={PRESENTER.label} aria-pressed={page.presenter.to_string()}
                        onclick={switch_presenter}>{PROJECTOR.html()}</button>
                    {icon_button(icon, label, switch_theme)}
                    <button type="button" class="share-button" aria-haspopup="dialog"
                        onclick={|_| super::host::share()}>{SHARE.html()}{"Share"}</button>
                } else if let Some(href) = full_app() {
                    <a {href} target="_blank" rel="noopener">{"Open the full app ↗"}</a>
                }
            </div>
        </header>
    }
}
