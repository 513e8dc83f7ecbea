//! Small things that many components need.

use std::ops::Deref;
use std::rc::Rc;

use web_sys::HtmlCanvasElement;
use yew::prelude::*;

use crate::browser::SizeObserver;
use crate::draw::Palette;

/// A property that is compared by identity: large data, or something with no equality.
pub struct Shared<T: ?Sized>(pub Rc<T>);

impl<T: ?Sized> Clone for Shared<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T: ?Sized> PartialEq for Shared<T> {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl<T: ?Sized> Deref for Shared<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

#[hook]
pub fn use_palette() -> Rc<Palette> {
    use_context().unwrap_or_default()
}

/// A canvas that is drawn again when `content`, the theme or its size changes.
#[hook]
pub fn use_canvas<T, F>(content: T, draw: F) -> NodeRef
where
    T: PartialEq + 'static,
    F: Fn(&HtmlCanvasElement, &Palette) + 'static,
{
    let node = use_node_ref();
    let canvas = node.clone();
    let palette = use_palette();
    use_effect_with((content, palette), move |(_, palette)| {
        let observer =
            canvas.cast().map(|canvas| keep_drawn(&canvas, palette.clone(), Rc::new(draw)));
        move || drop(observer)
    });
    node
}

type Draw = dyn Fn(&HtmlCanvasElement, &Palette);

/// An observer reports once as soon as it starts, which does the first drawing.
fn keep_drawn(canvas: &HtmlCanvasElement, palette: Rc<Palette>, draw: Rc<Draw>) -> SizeObserver {
    let target = canvas.clone();
    SizeObserver::new(canvas, move || draw(&target, &palette))
}
