//! The name, the tabs and the theme switch.

use std::collections::HashMap;

use evoscope_engine::Settings;
use evoscope_engine::settings::page::{THEME, Theme, VIEW, View};
use yew::prelude::*;

use crate::shell::{address, use_link, use_page};
use crate::views;
use crate::widgets::{Icon, icon_button, use_palette};

#[component]
pub fn Header() -> Html {
    let (link, page, palette) = (use_link(), use_page(), use_palette());
    // Each tab comes back as it was left.
    let left_at = use_mut_ref(HashMap::<View, Settings>::new);

    let tab = |&view: &View| {
        let bare = Settings::new().with(VIEW.name, view);
        let href = format!("#{bare}");
        let current = view == link.view();
        let (link, left_at) = (link.clone(), left_at.clone());
        let onclick = move |event: MouseEvent| {
            if event.ctrl_key() || event.meta_key() || event.shift_key() {
                return;
            }
            event.prevent_default();
            left_at.borrow_mut().insert(link.view(), address::shown());
            let settings = left_at.borrow().get(&view).unwrap_or(&bare).clone();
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

    html! {
        <header class="top">
            <h1>{"evoscope"}</h1>
            if !page.embed && page.shows("tabs") {
                <nav aria-label="Views">{for View::ALL.iter().map(tab)}</nav>
            }
            <div class="top-actions">{icon_button(icon, label, switch_theme)}</div>
        </header>
    }
}
