//! The flat stage: a landscape, marks on it, rulers, and a small map.

use std::f64::consts::TAU;
use std::rc::Rc;

use evoscope_jobs::landscape::{MARGIN, rank_at};
use web_sys::HtmlCanvasElement;

use super::camera::Window;
use super::marks::{Figure, Mark, Marker, Shape, Style};
use super::numbers::{multiples, resolved, round_step};
use super::palette::Ink;
use super::pen::{Pen, rectangle};
use super::projection::{Place, Spread, semi_axes};
use super::viewport::{Aspect, Pixel, Rect, SQUARE};

/// A painted rectangle of the landscape: see [`evoscope_jobs::landscape::Patch`].
#[derive(Clone)]
pub struct Tile {
    /// The largest square in its middle.
    pub window: Window,
    pub aspect: Aspect,
    pub image: HtmlCanvasElement,
    pub ranks: Rc<[f32]>,
    pub profile: Rc<[f64]>,
    pub is_hatched: bool,
    /// A wider and coarser one, in the same shades.
    pub surround: Option<Rc<Tile>>,
}

impl PartialEq for Tile {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.ranks, &other.ranks)
    }
}

impl Tile {
    pub fn rect(&self) -> Rect {
        Rect::of(self.window, self.aspect)
    }

    /// Whether it covers a view, with the help of its surround.
    pub fn reaches(&self, view: Rect) -> bool {
        self.surround.as_deref().unwrap_or(self).rect().contains(view)
    }

    pub fn rank_at(&self, place: Place) -> f32 {
        let shares = self.rect().shares(place);
        match &self.surround {
            Some(wider) if shares.iter().any(|it| !(0.0..=1.0).contains(it)) => {
                wider.rank_at(place)
            }
            _ => rank_at(&self.ranks, shares),
        }
    }

    /// Enlarged further, a tile is one blur, and slow to draw.
    pub fn is_sharp_in(&self, window: Window) -> bool {
        self.window.half < 200.0 * window.half
    }
}

/// A rectangle of the plane, shown in one of a canvas.
pub struct Flat<'a> {
    pub pen: &'a Pen<'a>,
    view: Rect,
    corner: Pixel,
    size: Pixel,
}

/// The closed outline of a flat ellipse; empty if it has no finite size.
pub fn ellipse_outline(centre: Place, spread: &Spread) -> Vec<Place> {
    semi_axes(spread).map_or_else(Vec::new, |[long, short, _]| ring(centre, long, short))
}

/// The closed outline of the ellipse with these half axes.
pub fn ring(centre: Place, long: Place, short: Place) -> Vec<Place> {
    const CORNERS: u32 = 72;
    let corner = |index: u32| {
        let (across, along) = (TAU * f64::from(index) / f64::from(CORNERS)).sin_cos();
        centre + long * along + short * across
    };
    (0..=CORNERS).map(corner).collect()
}

impl<'a> Flat<'a> {
    /// Over the whole canvas, with the window in its middle.
    pub fn new(pen: &'a Pen<'a>, window: Window) -> Self {
        Self::showing(pen, Rect::of(window, pen.viewport().aspect()))
    }

    /// Stretched over the whole canvas.
    pub fn showing(pen: &'a Pen<'a>, view: Rect) -> Self {
        Self { pen, view, corner: [0.0, 0.0], size: pen.size }
    }

    pub fn pixel(&self, place: Place) -> Pixel {
        let shares = self.view.shares(place);
        [0, 1].map(|axis| self.corner[axis] + shares[axis] * self.size[axis])
    }

    fn pixels(&self, places: &[Place]) -> Vec<Pixel> {
        places.iter().map(|&place| self.pixel(place)).collect()
    }

    fn corners(&self, rect: Rect) -> [Pixel; 2] {
        rect.corners().map(|corner| self.pixel(corner))
    }

    pub fn tile(&self, tile: &Tile, opacity: f64) {
        if tile.is_sharp_in(self.view.square()) {
            self.pen.faded_image(&tile.image, self.corners(tile.rect()), opacity);
        }
    }

    /// Draws a tile, on its surround where the view reaches into its fading margin.
    pub fn fill_with(&self, tile: &Tile) {
        if !tile.rect().scaled(1.01 / MARGIN).contains(self.view) {
            match &tile.surround {
                Some(surround) => self.fill_with(surround),
                None => {
                    let [first, last] = self.corners(self.view);
                    self.pen.block(first, last, Style::new(Ink::Land));
                }
            }
        }
        self.tile(tile, 1.0);
    }

    /// Outlines the box, and veils what lies outside it.
    pub fn box_edge(&self, (low, high): (f64, f64)) {
        let (pen, [width, height]) = (self.pen, self.size);
        let corner = |x: f64, y: f64| {
            let pixel = self.pixel(Place::new(x, y, 0.0));
            // On whole pixels, or hairlines would show between the parts of the veil.
            let snapped = pixel.map(|it| (it * pen.density).round() / pen.density);
            [0, 1].map(|axis| snapped[axis].clamp(-4.0, self.size[axis] + 4.0))
        };
        let (first @ [left, top], last @ [right, bottom]) = (corner(low, high), corner(high, low));
        for (from, to) in [
            ([-4.0, -4.0], [width + 4.0, top]),
            ([-4.0, top], [left, bottom]),
            ([right, top], [width + 4.0, bottom]),
            ([-4.0, bottom], [width + 4.0, height + 4.0]),
        ] {
            pen.block(from, to, Style::new(Ink::Paper).faded(0.55));
        }
        pen.line(&rectangle(first, last), Style::new(Ink::Muted).wide(1.0).faded(0.7));
    }

    pub fn mark(&self, Mark { figure, style }: &Mark) {
        let (pen, style) = (self.pen, *style);
        match figure {
            Figure::Dot(place, marker) => pen.marker(self.pixel(*place), *marker, style),
            Figure::Path(places) => pen.line(&self.pixels(places), style),
            Figure::Arrow(from, to) => pen.arrow(self.pixel(*from), self.pixel(*to), style),
            Figure::Area(places) => pen.fill(&self.pixels(places), style),
            Figure::Ellipse { centre, spread, tint } => {
                let outline = self.pixels(&ellipse_outline(*centre, spread));
                if *tint > 0.0 {
                    pen.fill(&outline, style.faded(*tint));
                }
                pen.line(&outline, style);
            }
            Figure::Label(place, text) => pen.label(text, self.pixel(*place), style),
            Figure::Gauge(_) => {}
        }
    }

    /// Ticks along the bottom and the left edge, with the directions' names. `vertical` is the
    /// range of a height that is not the plane's own.
    pub fn rulers(&self, names: [&str; 2], vertical: Option<(f64, f64)>) {
        let (pen, [width, height], unit) = (self.pen, self.size, self.pen.palette.scale);
        let (style, spacing) =
            (Style::new(Ink::Text).faded(0.85).wide(1.0), 0.17 * width.min(height));
        let ((left, right), half) = (self.view.range(0), self.view.half[0]);
        let widest = resolved(left.abs().max(right.abs()), half * spacing / width);
        let label_width = 24.0 + pen.width_of(&widest);
        let step = round_step(2.0 * half * label_width.max(spacing) / width);
        let room = label_width / 2.0 - 10.0..width - pen.width_of(names[0]) - label_width / 2.0;
        for x in multiples(left, right, step) {
            let at = self.pixel(Place::new(x, 0.0, 0.0))[0];
            if room.contains(&at) {
                pen.line(&[[at, height], [at, height - 5.0]], style);
                pen.text(&resolved(x, step), [at, height - 14.0 * unit], "center", style);
            }
        }
        pen.text(names[0], [width - 6.0, height - 14.0 * unit], "right", style);
        let (bottom, top) = vertical.unwrap_or(self.view.range(1));
        let step = round_step((top - bottom) * spacing / height);
        for y in multiples(bottom, top, step) {
            let at = height * (top - y) / (top - bottom);
            if (36.0 * unit..height - 36.0 * unit).contains(&at) {
                pen.line(&[[0.0, at], [5.0, at]], style);
                pen.text(&resolved(y, step), [8.0, at], "left", style);
            }
        }
        pen.text(names[1], [8.0, 14.0 * unit], "left", style);
    }

    /// The whole box in the bottom right corner, with the part that the stage shows.
    pub fn map(&self, whole: &Tile, optima: &[Place]) {
        let (pen, side) = (self.pen, (0.2 * self.pen.viewport().side()).round());
        let last = [self.size[0] - 8.0, self.size[1] - 28.0 * pen.palette.scale];
        let (first, view) = (last.map(|it| it - side), Rect::of(whole.window, SQUARE));
        let map = Flat { pen, view: view.scaled(1.0 / MARGIN), corner: first, size: [side; 2] };
        pen.inside(&rectangle(first, last), &|| map.tile(whole, 1.0));
        pen.line(&rectangle(first, last), Style::new(Ink::Muted).wide(1.0));
        for &optimum in optima {
            pen.marker(map.pixel(optimum), Marker::solid(Shape::Star, 3.5), Style::new(Ink::Text));
        }
        let shown = self.view.scaled((0.12 * view.half[0] / self.view.square().half).max(1.0));
        let within = |pixel: Pixel| [0, 1].map(|axis| pixel[axis].clamp(first[axis], last[axis]));
        let [from, to] = map.corners(shown).map(within);
        pen.line(&rectangle(from, to), Style::new(Ink::Warning));
    }
}
