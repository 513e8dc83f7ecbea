//! A chart laid out for paper: its title above, its legend inside, and its notes below.

use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::data::{ChartData, Series};
use super::plot::{FONT, FONT_SIZE, Layout, Plot, plot};
use crate::draw::palette::{Ink, Palette};
use crate::draw::wrap::wrap;

/// Lengths are in CSS pixels, 96 to an inch.
const LINE: f64 = 14.0;
const MARGIN: f64 = 4.0;
/// What a legend's line or ramp takes before its name.
const SAMPLE: f64 = 28.0;

type Point = (f64, f64);

struct Text {
    text: String,
    /// Of its left end.
    at: Point,
    is_title: bool,
}

pub struct Print<'a> {
    data: &'a ChartData,
    pub width: f64,
    pub height: f64,
    /// Where the plot starts, and its height.
    band: (f64, f64),
    texts: Vec<Text>,
    /// Each of the legend's series, and the left end of its sample.
    samples: Vec<(&'a Series, Point)>,
    /// The corners of a legend that lies within the axes.
    inset: Option<[Point; 2]>,
}

impl<'a> Print<'a> {
    /// `measure` gives the width of a text in a CSS font.
    pub fn new(
        data: &'a ChartData,
        (conditions, notes): (&str, &[String]),
        width: f64,
        measure: &dyn Fn(&str, &str) -> f64,
    ) -> Self {
        let (texts, samples) = Default::default();
        let mut print =
            Self { data, width, height: MARGIN, band: (0.0, 0.0), texts, samples, inset: None };
        let length = |text: &str, is_title: bool| {
            measure(text, &format!("{} {FONT_SIZE}px {FONT}", if is_title { "bold" } else { "" }))
        };
        print.paragraph(&data.title, MARGIN, true, &length);
        print.paragraph(conditions, MARGIN, false, &length);
        print.band = (print.height, 150.0 + 0.3 * width);
        print.height += print.band.1;
        print.legend(&length);
        notes.iter().for_each(|note| print.paragraph(note, MARGIN, false, &length));
        print.height += MARGIN;
        print
    }

    /// Adds lines at the bottom.
    fn paragraph(
        &mut self,
        text: &str,
        left: f64,
        is_title: bool,
        length: &dyn Fn(&str, bool) -> f64,
    ) {
        let room = self.width - left - MARGIN;
        for text in wrap(text, &|line| length(line, is_title) <= room) {
            self.texts.push(Text { text, at: (left, self.height + LINE / 2.0), is_title });
            self.height += LINE;
        }
    }

    fn layout(&self) -> Layout {
        let layout = Layout::of(self.data, (self.width, self.band.1), 1.0);
        Layout { top: layout.top + self.band.0, ..layout }
    }

    /// Within the axes where it hides nothing, or else under them.
    fn legend(&mut self, length: &dyn Fn(&str, bool) -> f64) {
        let label = |series: &Series| match series.tiles.is_empty() {
            true => series.name.clone(),
            false => format!("{}: 0–{:.0}%", series.name, 100.0 * self.data.darkest_share()),
        };
        let entries = Vec::from_iter(self.data.legend().into_iter().map(|it| (it, label(it))));
        let longest = entries.iter().map(|entry| length(&entry.1, false)).fold(0.0, f64::max);
        let size = (SAMPLE + longest + MARGIN, LINE * entries.len() as f64);
        self.inset = free_place(self.data, &self.layout(), size);
        for (row, (series, text)) in entries.into_iter().enumerate() {
            if let Some([(left, top), _]) = self.inset {
                let middle = top + (row as f64 + 0.5) * LINE;
                self.samples.push((series, (left, middle)));
                self.texts.push(Text { text, at: (left + SAMPLE, middle), is_title: false });
            } else {
                self.samples.push((series, (MARGIN, self.height + LINE / 2.0)));
                self.paragraph(&text, MARGIN + SAMPLE, false, length);
            }
        }
    }

    /// `area` has `density` of its own pixels to a CSS pixel.
    pub fn draw<B: DrawingBackend>(
        &self,
        area: &DrawingArea<B, Shift>,
        palette: &Palette,
        density: f64,
    ) {
        let pen = Plot { area, palette, density, layout: &self.layout() };
        area.fill(&pen.colour(Ink::Paper)).ok();
        let (top, height) = self.band;
        let inner = area.clone().shrink(pen.pixel((0.0, top)), pen.pixel((self.width, height)));
        plot(&inner, self.data, palette, density, |_| true);
        self.inset.inspect(|&corners| pen.shade(corners, Ink::Paper, 0.0));
        for &(series, (x, y)) in &self.samples {
            if series.tiles.is_empty() {
                pen.stroke(&[(x + 2.0, y), (x + 24.0, y)], series);
                series.marker.inspect(|&shape| pen.marker(shape, (x + 13.0, y), series.ink));
                continue;
            }
            for step in (0..11).map(f64::from) {
                let left = x + 2.0 + 2.0 * step;
                pen.shade([(left, y - 4.0), (left + 2.0, y + 4.0)], series.ink, step / 10.0);
            }
        }
        for Text { text, at, is_title } in &self.texts {
            let weight = if *is_title { FontStyle::Bold } else { FontStyle::Normal };
            let (font, ink) =
                ((FONT, FONT_SIZE * density, weight).into_font(), pen.colour(Ink::Text));
            let style = font.color(&ink).pos(Pos::new(HPos::Left, VPos::Center));
            area.draw_text(text.trim_end(), &style, pen.pixel(*at)).ok();
        }
    }
}

/// The top left and bottom right of a box of this size that covers nothing that is drawn.
fn free_place(data: &ChartData, layout: &Layout, (width, height): Point) -> Option<[Point; 2]> {
    let (left, right) = (layout.left + MARGIN, layout.left + layout.width - MARGIN - width);
    let (top, bottom) = (layout.top + MARGIN, layout.top + layout.height - MARGIN - height);
    if right < left || bottom < top {
        return None;
    }
    let mut lines: Vec<[Point; 2]> = Vec::new();
    for series in &data.series {
        lines.extend(series.points.iter().map(|&point| [point; 2]));
        lines.extend(series.points.windows(2).map(|pair| [pair[0], pair[1]]));
        lines.extend(series.band.iter().map(|&(x, low, high)| [(x, low), (x, high)]));
        lines.extend(series.tiles.iter().map(|it| [(it.x.0, it.y.0), (it.x.1, it.y.1)]));
    }
    let is_free = |&(x, y): &Point| {
        let (across, down) = (x - MARGIN..x + width + MARGIN, y - MARGIN..y + height + MARGIN);
        lines.iter().all(|line| {
            let [from, to] = line.map(|end| layout.place(end));
            let steps = ((to.0 - from.0).hypot(to.1 - from.1) / MARGIN) as u32 + 1;
            (0..=steps).map(|step| f64::from(step) / f64::from(steps)).all(|share| {
                let at = (from.0 + share * (to.0 - from.0), from.1 + share * (to.1 - from.1));
                !(across.contains(&at.0) && down.contains(&at.1))
            })
        })
    };
    let middle = (top + bottom) / 2.0;
    let corners = [(left, top), (right, bottom), (left, bottom), (right, top)];
    corners
        .into_iter()
        .chain([(right, middle), (left, middle)])
        .find(is_free)
        .map(|(x, y)| [(x, y), (x + width, y + height)])
}
