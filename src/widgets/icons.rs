//! Icons, and the swatches of legends.

use yew::prelude::*;

use crate::draw::marks::{Glyph, Style};

/// An outline in a square of 24.
#[derive(Clone, Copy, PartialEq)]
pub struct Icon(pub &'static str);

impl Icon {
    pub const PLAY: Self = Self("M7 4.5v15l12-7.5z");
    pub const PAUSE: Self = Self("M7 5h3v14H7zM14 5h3v14h-3z");
    pub const STEP: Self = Self("M6 6v12l9-6zM18 6v12");
    pub const BACK: Self = Self("M18 6v12l-9-6zM6 6v12");
    pub const RESET: Self = Self("M5 12a7 7 0 1 0 2.2-5.1L4.5 9.5M4.5 4.5v5h5");
    pub const TABLE: Self = Self("M4 5h16v14H4zM4 10h16M4 14.5h16M10 5v14");
    pub const DOWNLOAD: Self = Self("M12 4v11M8 11.5l4 4 4-4M5 20h14");
    pub const CLOSE: Self = Self("M6 6l12 12M18 6L6 18");
    pub const MOON: Self = Self("M20 14.5A8.5 8.5 0 1 1 9.5 4a7 7 0 0 0 10.5 10.5z");
    pub const SUN: Self = Self(
        "M8 12a4 4 0 1 0 8 0a4 4 0 1 0-8 0M12 2v3M12 19v3M2 12h3M19 12h3M5 5l2 2M17 17l2 2M5 19l2-2M17 7l2-2",
    );

    pub fn html(self) -> Html {
        html! { <svg class="icon" viewBox="0 0 24 24" aria-hidden="true"><path d={self.0} /></svg> }
    }
}

pub fn icon_button(icon: Icon, label: &'static str, onclick: Callback<MouseEvent>) -> Html {
    html! {
        <button type="button" class="icon-button" aria-label={label} title={label} {onclick}>
            {icon.html()}
        </button>
    }
}

/// A small picture of a kind of mark.
pub fn swatch(glyph: Glyph, style: Style) -> Html {
    let (path, fill) = match glyph {
        Glyph::Dot(marker) => {
            let radius = marker.radius.min(6.5);
            let corners = marker
                .shape
                .outline()
                .into_iter()
                .map(|[x, y]| format!("{:.2} {:.2} ", x * radius, y * radius));
            (format!("M{}z", corners.collect::<String>()), f64::from(marker.filled))
        }
        Glyph::Line => ("M-10 0H10".to_owned(), 0.0),
        Glyph::Arrow => ("M-10 0H9l-4-2.5v5L9 0".to_owned(), 1.0),
        Glyph::Ellipse => ("M-9.5 0a9.5 5.5 0 1 0 19 0a9.5 5.5 0 1 0-19 0".to_owned(), 0.12),
        Glyph::Area => ("M-9-6H9V6H-9z".to_owned(), 0.3),
        Glyph::Numeral => ("M-2.5-2.5L0-4.5V4.5".to_owned(), 0.0),
        Glyph::Corner => ("M-6-7V6H8M-6 0H0V6".to_owned(), 0.0),
    };
    let solid_marker = matches!(glyph, Glyph::Dot(marker) if marker.filled);
    let look = format!(
        "color:{};fill-opacity:{fill};stroke-width:{};stroke-dasharray:{};opacity:{}",
        style.ink.css(),
        if solid_marker { 0.0 } else { style.width },
        if style.dashed { "3 3" } else { "none" },
        style.opacity.max(0.6),
    );
    html! {
        <svg class="swatch" viewBox="-11 -9 22 18" aria-hidden="true" style={look}>
            <path d={path} />
        </svg>
    }
}
