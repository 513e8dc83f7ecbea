//! The flat stage: a landscape, marks on it, rulers, and a small map.

use std::f64::consts::TAU;
use std::rc::Rc;

use web_sys::HtmlCanvasElement;

use super::Ink;
use super::camera::Window;
use super::marks::{Figure, Mark, Marker, Shape, Style};
use super::numbers::{multiples, resolved, round_step};
use super::pen::{Pen, Pixel, rectangle};
use super::projection::{Place, Spread, semi_axes};

/// A painted square of the landscape.
#[derive(Clone)]
pub struct Tile {
    pub window: Window,
    pub image: HtmlCanvasElement,
    /// See [`evoscope_jobs::landscape::Surveyed`].
    pub ranks: Rc<[f32]>,
    pub profile: Rc<[f64]>,
}

impl PartialEq for Tile {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.ranks, &other.ranks)
    }
}

impl Tile {
    /// Enlarged further, a tile is one blur, and slow to draw.
    pub fn is_sharp_in(&self, window: Window) -> bool {
        self.window.half < 200.0 * window.half
    }
}

/// A window, shown in a square of a canvas.
pub struct Flat<'a> {
    pub pen: &'a Pen<'a>,
    pub window: Window,
    pub corner: Pixel,
    pub side: f64,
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
    /// Over the whole canvas.
    pub fn new(pen: &'a Pen<'a>, window: Window) -> Self {
        Self { pen, window, corner: [0.0, 0.0], side: pen.size[0] }
    }

    pub fn pixel(&self, place: Place) -> Pixel {
        let share = self.window.locate(place);
        [0, 1].map(|axis| self.corner[axis] + share[axis] * self.side)
    }

    fn pixels(&self, places: &[Place]) -> Vec<Pixel> {
        places.iter().map(|&place| self.pixel(place)).collect()
    }

    fn corners(&self, window: Window) -> [Pixel; 2] {
        [[0.0, 0.0], [1.0, 1.0]].map(|corner| self.pixel(window.place_at(corner)))
    }

    pub fn tile(&self, tile: &Tile) {
        if tile.is_sharp_in(self.window) {
            let [first, last] = self.corners(tile.window);
            self.pen.image(&tile.image, first, last);
        }
    }

    /// Oldest first. Those under one that fills the window would be drawn for nothing.
    pub fn tiles(&self, tiles: &[Tile]) {
        let first = tiles.iter().rposition(|tile| tile.window.contains(self.window)).unwrap_or(0);
        tiles[first..].iter().for_each(|tile| self.tile(tile));
    }

    /// Outlines the box, and veils what lies outside it.
    pub fn box_edge(&self, (low, high): (f64, f64)) {
        let within = |pixel: Pixel| pixel.map(|value| value.clamp(-4.0, self.side + 4.0));
        let (first, last) = (
            within(self.pixel(Place::new(low, high, 0.0))),
            within(self.pixel(Place::new(high, low, 0.0))),
        );
        let mut veil = rectangle([-4.0, -4.0], [self.side + 4.0; 2]).to_vec();
        veil.extend(rectangle(first, last).iter().rev());
        self.pen.fill(&veil, Style::new(Ink::Paper).faded(0.55));
        self.pen.line(&rectangle(first, last), Style::new(Ink::Muted).wide(1.0).faded(0.7));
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
        }
    }

    /// Ticks along the bottom and the left edge, with the directions' names. The vertical one
    /// runs from `bottom` to `top`.
    pub fn rulers(&self, names: [&str; 2], (bottom, top): (f64, f64)) {
        let (pen, side, unit) = (self.pen, self.side, self.pen.palette.scale);
        let (Window { centre, half }, style) =
            (self.window, Style::new(Ink::Text).faded(0.85).wide(1.0));
        let label_width = 24.0 + pen.width_of(&resolved(centre.x.abs() + half, half / 4.0));
        let share = (label_width / side).max(0.17);
        let step = round_step(2.0 * half * share);
        let room = label_width / 2.0 - 10.0..side - pen.width_of(names[0]) - label_width / 2.0;
        for x in multiples(centre.x - half, centre.x + half, step) {
            let at = self.pixel(Place::new(x, 0.0, 0.0))[0];
            if room.contains(&at) {
                pen.line(&[[at, side], [at, side - 5.0]], style);
                pen.text(&resolved(x, step), [at, side - 14.0 * unit], "center", style);
            }
        }
        pen.text(names[0], [side - 6.0, side - 14.0 * unit], "right", style);
        let step = round_step((top - bottom) * 0.17);
        for y in multiples(bottom, top, step) {
            let at = side * (top - y) / (top - bottom);
            if (36.0 * unit..side - 36.0 * unit).contains(&at) {
                pen.line(&[[0.0, at], [5.0, at]], style);
                pen.text(&resolved(y, step), [8.0, at], "left", style);
            }
        }
        pen.text(names[1], [8.0, 14.0 * unit], "left", style);
    }

    /// The whole box in a corner, with the part that the stage shows.
    pub fn map(&self, whole: &Tile, optima: &[Place]) {
        let side = (0.2 * self.side).round();
        let map = Flat {
            pen: self.pen,
            window: whole.window,
            corner: [self.side - side - 8.0, 8.0],
            side,
        };
        map.tile(whole);
        let [first, last] = map.corners(whole.window);
        self.pen.line(&rectangle(first, last), Style::new(Ink::Muted).wide(1.0));
        for &optimum in optima {
            self.pen.marker(
                map.pixel(optimum),
                Marker::solid(Shape::Star, 3.5),
                Style::new(Ink::Text),
            );
        }
        let shown = Window { half: self.window.half.max(0.12 * whole.window.half), ..self.window };
        let within = |pixel: Pixel| [0, 1].map(|axis| pixel[axis].clamp(first[axis], last[axis]));
        let [from, to] = map.corners(shown).map(within);
        self.pen.line(&rectangle(from, to), Style::new(Ink::Warning));
    }
}
