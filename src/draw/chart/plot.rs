//! Draws a chart on any plotters back end.

use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::data::{ChartData, Series, Stroke, Tile};
use super::scale::Scale;
use crate::draw::marks::Shape;
use crate::draw::palette::{Ink, Palette};

pub const FONT: &str = "sans-serif";
/// In CSS pixels, which is 8.25 pt in print.
pub const FONT_SIZE: f64 = 11.0;
/// No common font has wider digits at that size.
const DIGIT_WIDTH: f64 = 7.2;
const RIGHT_MARGIN: f64 = 14.0;

/// Where the data lies in a chart, in CSS pixels.
#[derive(Clone, Debug, PartialEq)]
pub struct Layout {
    pub left: f64,
    pub top: f64,
    pub width: f64,
    pub height: f64,
    pub x: Scale,
    pub y: Scale,
}

impl Layout {
    pub(super) fn of(data: &ChartData, (width, height): (f64, f64), scale: f64) -> Self {
        let (mut xs, mut ys) = (Vec::new(), Vec::new());
        for series in &data.series {
            xs.extend(series.points.iter().map(|point| point.0));
            ys.extend(series.points.iter().map(|point| point.1));
            ys.extend(series.band.iter().flat_map(|&(_, low, high)| [low, high]));
        }
        let marked = data.series.iter().any(|series| series.marker.is_some());
        let x = Scale::fit(&data.x, &xs, if marked { 0.03 } else { 0.0 });
        let y = Scale::fit(&data.y, &ys, 0.04);
        let (top, height) = (8.0 * scale, height - 42.0 * scale);
        let longest =
            y.ticks(height / (18.0 * scale)).iter().map(|tick| tick.1.chars().count()).max();
        let left = (24.0 + DIGIT_WIDTH * longest.unwrap_or(0).max(5) as f64) * scale;
        Self { left, top, width: width - left - RIGHT_MARGIN * scale, height, x, y }
    }

    pub fn place(&self, (x, y): (f64, f64)) -> (f64, f64) {
        (self.left + self.x.place(x) * self.width, self.top + (1.0 - self.y.place(y)) * self.height)
    }
}

/// Draws on the whole of `area`, which has `density` of its own pixels to a CSS pixel. The axes fit
/// all series, drawn or not.
pub fn plot<B: DrawingBackend>(
    area: &DrawingArea<B, Shift>,
    data: &ChartData,
    palette: &Palette,
    density: f64,
    is_drawn: fn(&Series) -> bool,
) -> Layout {
    let (width, height) = area.dim_in_pixel();
    let layout =
        Layout::of(data, (f64::from(width) / density, f64::from(height) / density), palette.scale);
    let plot = Plot { area, palette, density, layout: &layout };
    let drawn = || data.series.iter().filter(|series| is_drawn(series));
    // Neither a canvas nor a string can fail to take a shape.
    area.fill(&plot.colour(Ink::Paper)).ok();
    drawn().for_each(|series| plot.tiles(series, data.darkest_share()));
    plot.axes(data);
    drawn().for_each(|series| plot.band(series));
    drawn().for_each(|series| plot.series(series));
    layout
}

/// Its places are in CSS pixels.
pub(super) struct Plot<'a, B: DrawingBackend> {
    pub area: &'a DrawingArea<B, Shift>,
    pub palette: &'a Palette,
    pub density: f64,
    pub layout: &'a Layout,
}

impl<B: DrawingBackend> Plot<'_, B> {
    pub fn colour(&self, ink: Ink) -> RGBColor {
        let [red, green, blue] = self.palette.colour(ink).0;
        RGBColor(red, green, blue)
    }

    pub fn pixel(&self, (x, y): (f64, f64)) -> (i32, i32) {
        ((x * self.density).round() as i32, (y * self.density).round() as i32)
    }

    fn line(&self, points: &[(f64, f64)], ink: Ink, width: f64) {
        self.faded_line(points, ink, width, 1.0);
    }

    fn faded_line(&self, points: &[(f64, f64)], ink: Ink, width: f64, opacity: f64) {
        let mut pixels: Vec<_> = points.iter().map(|&point| self.pixel(point)).collect();
        pixels.dedup();
        let width = (width * self.density * self.palette.scale).round().max(1.0) as u32;
        let style = self.colour(ink).mix(opacity).stroke_width(width);
        self.area.draw(&PathElement::new(pixels, style)).ok();
    }

    fn text(&self, text: &str, at: (f64, f64), anchor: Pos, turn: FontTransform) {
        let font =
            (FONT, FONT_SIZE * self.density * self.palette.scale).into_font().transform(turn);
        self.area
            .draw_text(text, &font.color(&self.colour(Ink::Muted)).pos(anchor), self.pixel(at))
            .ok();
    }

    fn axes(&self, data: &ChartData) {
        let &Layout { left, top, width, height, ref x, ref y } = self.layout;
        let (right, bottom, unit) = (left + width, top + height, self.palette.scale);
        let centred = Pos::new(HPos::Center, VPos::Center);
        for (place, label) in x.ticks(width / (42.0 * unit)) {
            let at = left + place * width;
            self.line(&[(at, top), (at, bottom)], Ink::Grid, 0.5);
            // The last label moves in as far as it must to stay whole.
            let half = 0.5 * DIGIT_WIDTH * label.chars().count() as f64;
            let at = at.min(right + (RIGHT_MARGIN - half) * unit);
            self.text(&label, (at, bottom + 10.0 * unit), centred, FontTransform::None);
        }
        for (place, label) in y.ticks(height / (18.0 * unit)) {
            let at = bottom - place * height;
            self.line(&[(left, at), (right, at)], Ink::Grid, 0.5);
            self.text(
                &label,
                (left - 5.0, at),
                Pos::new(HPos::Right, VPos::Center),
                FontTransform::None,
            );
        }
        self.line(&[(left, top), (left, bottom), (right, bottom)], Ink::Muted, 0.75);
        self.text(
            &data.x.label,
            (left + width / 2.0, bottom + 25.0 * unit),
            centred,
            FontTransform::None,
        );
        // In a low chart, a long label also takes the room beside the x axis's.
        let half = 0.4 * DIGIT_WIDTH * data.y.label.chars().count() as f64 * unit;
        let middle = (top + height / 2.0).max(half.min(0.5 * bottom + 17.0 * unit));
        self.text(&data.y.label, (8.0 * unit, middle), centred, FontTransform::Rotate270);
    }

    /// A rectangle with this share of an ink, and else paper.
    pub fn shade(&self, corners: [(f64, f64); 2], ink: Ink, share: f64) {
        let [paper, ink] = [Ink::Paper, ink].map(|ink| self.palette.colour(ink));
        let [red, green, blue] = paper.mix(ink, share * Tile::DARKEST).0;
        let [(left, top), (right, bottom)] = corners.map(|corner| self.pixel(corner));
        let outline = vec![(left, top), (right, top), (right, bottom), (left, bottom)];
        self.area.draw(&Polygon::new(outline, RGBColor(red, green, blue).filled())).ok();
    }

    fn tiles(&self, series: &Series, darkest: f64) {
        for &Tile { x, y, share } in &series.tiles {
            self.shade(
                [(x.0, y.1), (x.1, y.0)].map(|it| self.layout.place(it)),
                series.ink,
                share / darkest,
            );
        }
    }

    fn band(&self, series: &Series) {
        let band = || series.band.iter().filter(|(_, low, high)| !low.is_nan() && !high.is_nan());
        let edges =
            band().map(|&(x, low, _)| (x, low)).chain(band().rev().map(|&(x, _, high)| (x, high)));
        let outline: Vec<_> = edges.map(|point| self.pixel(self.layout.place(point))).collect();
        if !outline.is_empty() {
            self.area.draw(&Polygon::new(outline, self.colour(series.ink).mix(0.16).filled())).ok();
        }
    }

    fn series(&self, series: &Series) {
        for stretch in series.points.split(|point| point.0.is_nan() || point.1.is_nan()) {
            let places: Vec<_> = stretch.iter().map(|&point| self.layout.place(point)).collect();
            self.stroke(&places, series);
            // A line of one point would not show at all.
            let lone = (series.points.len() == 1).then_some(Shape::Circle);
            if let Some(shape) = series.marker.or(lone) {
                let every =
                    if series.stroke == Stroke::None { 1 } else { places.len().div_ceil(8).max(1) };
                places.iter().step_by(every).for_each(|&at| self.marker(shape, at, series.ink));
            }
        }
    }

    pub fn stroke(&self, places: &[(f64, f64)], series: &Series) {
        match series.stroke {
            Stroke::Solid => self.line(places, series.ink, 1.75),
            Stroke::Thin => self.line(places, series.ink, 1.0),
            Stroke::Ghost => self.faded_line(places, series.ink, 3.0, 0.5),
            Stroke::Dashed => {
                dashes(places).iter().for_each(|dash| self.line(dash, series.ink, 1.25))
            }
            Stroke::Steps => {
                let corners =
                    places.windows(2).flat_map(|pair| [pair[0], (pair[1].0, pair[0].1), pair[1]]);
                self.line(&corners.collect::<Vec<_>>(), series.ink, 1.75);
            }
            Stroke::None => {}
        }
    }

    pub fn marker(&self, shape: Shape, (x, y): (f64, f64), ink: Ink) {
        // A cross has little ink for its size.
        let radius = if shape == Shape::Cross { 6.0 } else { 3.25 } * self.palette.scale;
        let corners = shape
            .outline()
            .into_iter()
            .map(|[dx, dy]| self.pixel((x + radius * dx, y + radius * dy)));
        self.area.draw(&Polygon::new(corners.collect::<Vec<_>>(), self.colour(ink).filled())).ok();
    }
}

fn dashes(path: &[(f64, f64)]) -> Vec<Vec<(f64, f64)>> {
    const DASH: f64 = 4.0;
    let (mut pieces, mut left) = (vec![path.iter().take(1).copied().collect::<Vec<_>>()], DASH);
    for pair in path.windows(2) {
        let (mut from, to) = (pair[0], pair[1]);
        loop {
            let length = (to.0 - from.0).hypot(to.1 - from.1);
            let share = (left / length).min(1.0);
            from = (from.0 + share * (to.0 - from.0), from.1 + share * (to.1 - from.1));
            pieces.last_mut().into_iter().for_each(|piece| piece.push(from));
            if length <= left {
                left -= length;
                break;
            }
            pieces.push(vec![from]);
            left = DASH;
        }
    }
    pieces.into_iter().step_by(2).collect()
}
