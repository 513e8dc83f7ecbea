//! The stages of the view on one canvas, with their captions and the legend, to stand alone.

use std::rc::Rc;

use wasm_bindgen::JsCast;
use web_sys::HtmlCanvasElement;

use crate::browser::document;
use crate::draw::flat::ring;
use crate::draw::marks::{Glyph, Layer, Marker, Style};
use crate::draw::pen::{Pen, Pixel, new_canvas, rectangle};
use crate::draw::projection::Place;
use crate::draw::{Ink, Palette};

/// In CSS pixels, before the palette's scale.
const ROW: f64 = 18.0;
const COLUMN: f64 = 170.0;
const CAPTION_ROWS: usize = 2;
const TEXT: Style = Style::new(Ink::Text);

pub struct Poster {
    pub canvas: HtmlCanvasElement,
    layers: Vec<Layer>,
    palette: Rc<Palette>,
    /// Of a stage, in CSS pixels.
    side: f64,
    density: f64,
    columns: usize,
}

fn stages() -> Vec<HtmlCanvasElement> {
    let Ok(all) = document().query_selector_all("canvas[data-caption]") else { return Vec::new() };
    (0..all.length()).filter_map(|index| all.get(index)).map(JsCast::unchecked_into).collect()
}

impl Poster {
    /// `None` while no stage has been drawn.
    pub fn new(layers: Vec<Layer>, palette: Rc<Palette>) -> Option<Self> {
        let stages = stages();
        let side = f64::from(stages.first()?.client_width().max(1));
        let (density, width) = (f64::from(stages[0].width()) / side, side * stages.len() as f64);
        let columns = ((width / (COLUMN * palette.scale)) as usize).max(1);
        let rows = CAPTION_ROWS + layers.len().div_ceil(columns);
        let height = side + (rows as f64 + 0.7) * ROW * palette.scale;
        // Video encoders want even sizes.
        let [width, height] = [width, height].map(|it| 2 * (it * density / 2.0).ceil() as u32);
        let poster =
            Self { canvas: new_canvas(width, height)?, layers, palette, side, density, columns };
        poster.draw();
        Some(poster)
    }

    pub fn draw(&self) {
        let size =
            [self.canvas.width(), self.canvas.height()].map(|it| f64::from(it) / self.density);
        let Some(pen) = Pen::over(&self.canvas, &self.palette, size, self.density) else { return };
        let (side, unit) = (self.side, self.palette.scale);
        let y = |row: usize| side + (row as f64 + 0.8) * ROW * unit;
        for (index, stage) in stages().iter().enumerate() {
            let left = side * index as f64;
            pen.fill(&rectangle([left, side], size), Style::new(Ink::Paper));
            pen.image(stage, [left, 0.0], [left + side, side]);
            let caption = stage.get_attribute("data-caption").unwrap_or_default();
            for (row, line) in caption.lines().take(CAPTION_ROWS).enumerate() {
                pen.text(line, [left + 8.0, y(row)], "left", TEXT);
            }
        }
        for (index, layer) in self.layers.iter().enumerate() {
            let x = 18.0 * unit + (index % self.columns) as f64 * size[0] / self.columns as f64;
            let y = y(CAPTION_ROWS + index / self.columns);
            swatch(&pen, layer, [x, y]);
            pen.text(layer.label, [x + 16.0 * unit, y], "left", TEXT);
        }
    }
}

fn swatch(pen: &Pen, &Layer { glyph, style, .. }: &Layer, [x, y]: Pixel) {
    let at = |dx: f64, dy: f64| [x + dx * pen.palette.scale, y + dy * pen.palette.scale];
    match glyph {
        Glyph::Dot(marker) => {
            pen.marker([x, y], Marker { radius: marker.radius.min(6.0), ..marker }, style)
        }
        Glyph::Arrow => pen.arrow(at(-10.0, 0.0), at(10.0, 0.0), style),
        Glyph::Ellipse => {
            let outline = ring(Place::zeros(), Place::x() * 9.0, Place::y() * 5.0);
            pen.line(&outline.iter().map(|it| at(it.x, it.y)).collect::<Vec<_>>(), style);
        }
        Glyph::Area => {
            pen.fill(&rectangle(at(-9.0, -6.0), at(9.0, 6.0)), Style { opacity: 0.3, ..style })
        }
        Glyph::Corner => pen.line(&[at(-6.0, -6.0), at(-6.0, 6.0), at(8.0, 6.0)], style),
        Glyph::Numeral => pen.text("1", [x, y], "center", style),
        Glyph::Line => pen.line(&[at(-10.0, 0.0), at(10.0, 0.0)], style),
    }
}
