//! The page: it owns the settings, and shows the view that they name.

mod download;
mod header;
mod host;
mod message;
mod opening;
mod routing;
mod scene;

use std::rc::Rc;

use download::Download;
use evoscope_engine::Settings;
use evoscope_engine::table::page::Theme;
use gloo_events::EventListener;
use header::Header;
use host::Host;
use message::Message;
use routing::{view_of, with_showcase};
use wasm_bindgen::prelude::wasm_bindgen;
use yew::prelude::*;

use crate::browser::{document, give_up, media_matches, root, set_attribute, window};
use crate::draw::Palette;
use crate::jobs::pool;
use crate::shell::{Link, Page, ShowScene, address};
use crate::views;

const DARK: &str = "(prefers-color-scheme: dark)";

/// Called by `www/boot.js`.
#[wasm_bindgen]
pub fn start() {
    yew::set_custom_panic_hook(Box::new(|panic| {
        give_up(&format!("evoscope met a fault of its own; please reload. ({panic})"));
    }));
    let root = document().get_element_by_id("app").expect("index.html has #app");
    yew::Renderer::<App>::with_root(root).render();
}

pub struct App {
    link: Link,
    page: Rc<Page>,
    palette: Rc<Palette>,
    host: Host,
    download: Download,
    _listeners: Vec<EventListener>,
}

impl App {
    fn link_to(context: &Context<Self>, settings: Settings, visit: u32) -> Link {
        let (view, scope) = (view_of(&settings), context.link());
        let (on_edit, on_open) = (scope.callback(Message::Edit), scope.callback(Message::Open));
        Link::new((view, views::tab(view).to_settings), (settings, visit), on_edit, on_open)
    }

    /// Brings the address, the title and the colours into line with the link.
    fn present(&mut self) {
        address::write(self.link.shown());
        document().set_title(&format!("{} · evoscope", views::tab(self.link.view()).title));
        self.page = Rc::new(self.link.read(Page::read));
        pool::resize(self.page.workers);
        let dark =
            self.page.theme.map_or_else(|| media_matches(DARK), |theme| theme == Theme::Dark);
        set_attribute(&root(), "data-dark", dark.then_some(""));
        set_attribute(&root(), "data-embed", self.page.embed.then_some(""));
        set_attribute(&root(), "data-presenter", self.page.presenter.then_some(""));
        self.palette = Rc::new(Palette::from_styles());
    }
}

impl Component for App {
    type Message = Message;
    type Properties = ();

    fn create(context: &Context<Self>) -> Self {
        let (on_address, on_theme) = (context.link().clone(), context.link().clone());
        let mut listeners = vec![EventListener::new(&window(), "popstate", move |_| {
            on_address.send_message(Message::AddressChanged);
        })];
        let dark = window().match_media(DARK).ok().flatten();
        listeners.extend(dark.map(|query| {
            EventListener::new(&query, "change", move |_| {
                on_theme.send_message(Message::SystemThemeChanged)
            })
        }));
        let link = Self::link_to(context, with_showcase(opening::settings()), 0);
        let host = Host::connect(context.link().callback(|message| message));
        let (page, palette, download) = Default::default();
        let mut app = Self { link, page, palette, host, download, _listeners: listeners };
        app.present();
        app
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let visit = self.link.visit();
        let (settings, is_visit) = match message {
            Message::Edit(settings) => (settings, false),
            Message::Open(mut settings) => {
                Page::SETTINGS.iter().for_each(|setting| settings.remove(setting.name));
                self.page.write(&mut settings);
                (settings, true)
            }
            Message::Visit(settings) => (settings, true),
            Message::AddressChanged => (opening::settings(), true),
            Message::SystemThemeChanged => {
                self.present();
                return true;
            }
            Message::Downloaded(failure) => {
                self.download = failure.map_or(Download::Idle, Download::Failed);
                return true;
            }
            Message::DownloadAgain => {
                self.download.forget_failure();
                return true;
            }
        };
        self.download.forget_failure();
        let settings = if is_visit { with_showcase(settings) } else { settings };
        self.link = Self::link_to(context, settings, visit + u32::from(is_visit));
        self.present();
        true
    }

    fn rendered(&mut self, context: &Context<Self>, _: bool) {
        let is_missing = views::render(self.link.view()).is_none();
        if is_missing {
            self.download.pursue(context.link().callback(Message::Downloaded));
        }
        self.host.follow(&self.link, is_missing && self.download == Download::Running);
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let again = context.link().callback(|_| Message::DownloadAgain);
        let view = scene::view_under(&self.link).unwrap_or_else(|| self.download.notice(again));
        html! {
            <ContextProvider<Rc<Page>> context={self.page.clone()}>
            <ContextProvider<Rc<Palette>> context={self.palette.clone()}>
                <ContextProvider<Link> context={self.link.clone()}>
                    <Header />
                </ContextProvider<Link>>
                <ContextProvider<ShowScene> context={scene::SHOW_SCENE}>
                    {host::notice()}
                    <main>{view}</main>
                </ContextProvider<ShowScene>>
            </ContextProvider<Rc<Palette>>>
            </ContextProvider<Rc<Page>>>
        }
    }
}
