//! Marks a piece of a view as one that `hide` and `show` can name.

use yew::prelude::*;

use crate::shell::parts::Offer;
use crate::shell::use_page;

/// What a part tells the parts inside it.
#[derive(Clone, Copy, PartialEq)]
struct Enclosure {
    name: &'static str,
    /// Whether `show` keeps it, and so everything in it.
    is_kept: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Presence {
    Absent,
    /// `show` does not name it; it stays as a picture, or to hold parts that `show` does name.
    Staying,
    Kept,
}

/// Whether the link keeps a part. It also lists the part in the Share dialog.
#[hook]
pub fn use_presence(name: &'static str, stays: bool) -> Presence {
    let (page, enclosure) = (use_page(), use_context::<Enclosure>());
    use_effect_with(Offer { name, within: enclosure.map(|it| it.name), stays }, |offer| {
        let listed = offer.list();
        move || drop(listed)
    });
    if page.parts.hides(name) {
        Presence::Absent
    } else if page.parts.keeps(name) || enclosure.is_some_and(|it| it.is_kept) {
        Presence::Kept
    } else if stays {
        Presence::Staying
    } else {
        Presence::Absent
    }
}

/// For a component that is itself one control.
#[hook]
pub fn use_part(name: &'static str) -> bool {
    use_presence(name, false) == Presence::Kept
}

#[derive(Properties, PartialEq)]
pub struct PartProps {
    /// Its name in `hide` and `show`; `shell::parts` lists the names.
    pub name: &'static str,
    /// Only `hide` removes it: it is a picture, the transport bar, or a group of other parts.
    #[prop_or_default]
    pub stays: bool,
    pub children: Html,
}

#[component]
pub fn Part(&PartProps { name, stays, ref children }: &PartProps) -> Html {
    let presence = use_presence(name, stays);
    let context = Enclosure { name, is_kept: presence == Presence::Kept };
    html! {
        if presence != Presence::Absent {
            <ContextProvider<Enclosure> {context}>{children.clone()}</ContextProvider<Enclosure>>
        }
    }
}
