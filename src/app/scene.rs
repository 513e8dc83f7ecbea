//! Any view, under a link of its own, inside a lesson.

use std::rc::Rc;

use evoscope_engine::link::Word;
use evoscope_engine::table::lessons_view::SCENE;
use evoscope_engine::table::page::View;
use evoscope_engine::{Settings, table};
use yew::prelude::*;

use super::routing::{view_of, with_showcase};
use crate::shell::{Link, Page, ShowScene, use_link, use_page};
use crate::views;
use crate::widgets::{GuideSlot, LinkErrors};

pub const SHOW_SCENE: ShowScene = ShowScene(|settings| html! { <Scene {settings} /> });

/// The view that a link names, if its code is here. Keyed, so that a view never hears of another
/// view's link.
pub fn view_under(link: &Link) -> Option<Html> {
    let view = views::render(link.view())?;
    Some(html! {
        <ContextProvider<Link> key={link.view().word()} context={link.clone()}>
            <LinkErrors />
            {view}
        </ContextProvider<Link>>
    })
}

#[derive(Properties, PartialEq)]
struct SceneProps {
    settings: String,
}

#[component]
fn Scene(props: &SceneProps) -> Html {
    let (outer, outer_page) = (use_link(), use_page());
    let latest = use_mut_ref(|| outer.clone());
    latest.replace(outer.clone());
    let link = use_memo((props.settings.clone(), outer.visit()), |(settings, visit)| {
        let on_edit = Callback::from(move |mut changed: Settings| {
            // Or the address would say `random` for a moment. The scene's link reports a failure.
            table::draw_seeds(&mut changed).ok();
            let outer = latest.borrow().clone();
            outer.adjust(|settings| settings.set(SCENE.name, changed));
        });
        let on_open = Callback::from(move |settings| outer.open(settings));
        let settings = with_showcase(Settings::from_link(settings));
        let view = view_of(&settings);
        Link::new((view, views::tab(view).to_settings), (settings, *visit), on_edit, on_open)
            .nested()
    });
    // The lesson's own link must hold a seed that the scene has drawn, or a reload would lose it.
    let draws =
        table::draw_seeds(&mut Settings::from_link(&props.settings)).is_ok_and(|it| !it.is_empty());
    use_effect_with(draws.then(|| (*link).clone()), |link| {
        link.iter().for_each(|link| link.adjust(|_| {}));
    });
    if link.view() == View::Lessons {
        return html! {
            <><p class="banner" role="alert">{"scene: a lesson cannot be a scene."}</p><GuideSlot /></>
        };
    }
    // A scene waits for the student, unless it says otherwise.
    let own = link.read(Page::read);
    let page =
        Page { parts: own.parts, autoplay: own.autoplay.or(Some(false)), ..(*outer_page).clone() };
    html! {
        <ContextProvider<Rc<Page>> context={Rc::new(page)}>
            <>{view_under(&link)}</>
        </ContextProvider<Rc<Page>>>
    }
}
