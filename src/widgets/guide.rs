//! Text that a lesson puts among the panels of its scene, where there is no room beside it.

use yew::prelude::*;

/// The context that holds the text.
#[derive(Clone, Default, PartialEq)]
pub struct Guide(pub Html);

/// Where a view shows it. Outside a lesson it is nothing.
#[component]
pub fn GuideSlot() -> Html {
    use_context::<Guide>().unwrap_or_default().0
}
