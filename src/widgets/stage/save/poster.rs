//! The stages of the view on one canvas, with their captions and the legend, to stand alone.

use std::rc::Rc;

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlCanvasElement};

use crate::browser::document;
use crate::draw::flat::ring;
use crate::draw::marks::{Glyph, Layer, Marker, Style};
use crate::draw::pen::{Pen, new_canvas, rectangle, viewport_of};
use crate::draw::projection::Place;
use crate::draw::viewport::Pixel;
use crate::draw::wrap::wrap;
use crate::draw::{Ink, Palette};

/// In CSS pixels, before the palette's scale.
const ROW: f64 = 18.0;
const GAP: f64 = 8.0;
const SWATCH: f64 = 26.0;
const TEXT: Style = Style::new(Ink::Text);
/// A caption grows while a video is recorded, and must not outgrow its rows.
const LONG_CAPTION: f64 = 620.0;
const LONG_CAPTION_OF_A_RACE: f64 = 1200.0;

/// A stage, with its caption under it.
struct Panel {
    stage: HtmlCanvasElement,
    /// The lines above it, which say which of two runs it shows.
    heading: Vec<String>,
    /// Of the stage's picture.
    corner: Pixel,
}

pub struct Poster {
    pub canvas: HtmlCanvasElement,
    panels: Vec<Panel>,
    /// Each with the place of its swatch.
    legend: Vec<(Layer, Pixel)>,
    palette: Rc<Palette>,
    /// Of a stage, in CSS pixels.
    size: Pixel,
    density: f64,
    caption_rows: usize,
}

fn all(selector: &str) -> Vec<Element> {
    let Ok(all) = document().query_selector_all(selector) else { return Vec::new() };
    (0..all.length()).filter_map(|index| all.get(index)).map(JsCast::unchecked_into).collect()
}

/// "Mirrored off → on" as one of the two runs has it: "Mirrored: off" or "Mirrored: on".
fn setting_of(side: usize, label: &str, difference: &str) -> Option<String> {
    let value = difference.strip_prefix(label)?.split('→').nth(side)?;
    Some(format!("{label}: {}", value.trim()))
}

/// The name of one half of a side-by-side view, with the settings in which it differs.
fn heading(side: usize, stage: &Element) -> Option<String> {
    let text = |within: &Element, selector| within.query_selector(selector).ok()??.text_content();
    let mut heading = text(&stage.closest("section[aria-label]").ok()??, "h2")?;
    let setting = |it: &Element| setting_of(side, &text(it, "b")?, &it.text_content()?);
    for setting in all(".difference").iter().filter_map(setting) {
        heading = format!("{heading} · {setting}");
    }
    Some(heading)
}

fn lines_of(text: &str, pen: &Pen, width: f64) -> Vec<String> {
    wrap(text, &|line| pen.width_of(line) <= width - 2.0 * GAP)
}

fn caption(stage: &Element) -> String {
    stage.get_attribute("data-caption").unwrap_or_default()
}

impl Poster {
    /// `None` while no stage has been drawn.
    pub fn new(layers: Vec<Layer>, palette: Rc<Palette>, is_race: bool) -> Option<Self> {
        let stages = all("canvas[data-caption]");
        let first: &HtmlCanvasElement = stages.first()?.unchecked_ref();
        let size @ [width, height] = viewport_of(first)?.0;
        let (density, row) = (f64::from(first.width()) / width, ROW * palette.scale);
        let canvas = new_canvas(1, 1)?;
        let pen = Pen::over(&canvas, &palette, size, density)?;

        let title_rows = lines_of(caption(first).lines().next()?, &pen, width).len();
        let longest = if is_race { LONG_CAPTION_OF_A_RACE } else { LONG_CAPTION };
        let caption_rows = title_rows + (longest * palette.scale / width).ceil() as usize;
        let panel = |(side, stage): (usize, &Element)| {
            let heading = heading(side, stage).filter(|_| stages.len() > 1).unwrap_or_default();
            let heading = lines_of(&heading, &pen, width);
            Panel { stage: stage.clone().unchecked_into(), heading, corner: [0.0; 2] }
        };
        let mut panels: Vec<Panel> = stages.iter().enumerate().map(panel).collect();
        let heading_rows = panels.iter().map(|it| it.heading.len()).max()?;
        let above = if heading_rows > 0 { heading_rows as f64 * row + GAP } else { 0.0 };
        let cell = [width, above + height + caption_rows as f64 * row + GAP];
        // As on the page: one above the other, or side by side.
        let area = |stage: &Element| stage.get_bounding_client_rect();
        let along = usize::from(area(stages.last()?).top() >= area(first).bottom());
        let mut whole = cell;
        for (index, panel) in panels.iter_mut().enumerate() {
            let offset = index as f64 * (cell[along] + GAP);
            panel.corner[1] = above;
            panel.corner[along] += offset;
            whole[along] = offset + cell[along];
        }

        let (mut legend, mut x) = (Vec::new(), f64::INFINITY);
        for layer in layers {
            let length = SWATCH * palette.scale + pen.width_of(layer.label) + 2.0 * GAP;
            if x + length > whole[0] {
                (x, whole[1]) = (GAP, whole[1] + row);
            }
            legend.push((layer, [x + 10.0 * palette.scale, whole[1] - 0.5 * row]));
            x += length;
        }
        // Video encoders want even sizes.
        let even = |length: f64| 2 * (length * density / 2.0).ceil() as u32;
        canvas.set_width(even(whole[0]));
        canvas.set_height(even(whole[1] + 0.5 * GAP));
        let poster = Self { canvas, panels, legend, palette, size, density, caption_rows };
        poster.draw();
        Some(poster)
    }

    pub fn draw(&self) {
        let size =
            [self.canvas.width(), self.canvas.height()].map(|it| f64::from(it) / self.density);
        let Some(pen) = Pen::over(&self.canvas, &self.palette, size, self.density) else { return };
        let (unit, [width, height]) = (self.palette.scale, self.size);
        let write = |lines: &[String], left: f64, top: f64| {
            for (index, line) in lines.iter().enumerate() {
                pen.text(line, [left + GAP, top + (index as f64 + 0.5) * ROW * unit], "left", TEXT);
            }
        };
        for &Panel { ref stage, ref heading, corner: [left, top] } in &self.panels {
            write(heading, left, top - 0.5 * GAP - heading.len() as f64 * ROW * unit);
            // A stage that is resized during a video keeps its proportions.
            let own = [stage.width(), stage.height()].map(f64::from);
            let scale = (width / own[0]).min(height / own[1]);
            pen.image(stage, [left, top], [left + scale * own[0], top + scale * own[1]]);
            let mut lines = lines_of(&caption(stage), &pen, width);
            lines.truncate(self.caption_rows);
            write(&lines, left, top + height + 0.5 * GAP);
        }
        for &(ref layer, [x, y]) in &self.legend {
            swatch(&pen, layer, [x, y]);
            pen.text(layer.label, [x + (SWATCH - 10.0) * unit, y], "left", TEXT);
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_half_is_named_by_its_own_value() {
        let setting = |side| setting_of(side, "Step size", "Step size 2 → 0.5").unwrap();
        assert_eq!([0, 1].map(setting), ["Step size: 2", "Step size: 0.5"]);
    }
}
