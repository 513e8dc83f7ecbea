//! A function of one variable: f upward, with the marks riding on its curve.

use evoscope_engine::stats::sorted;

use super::camera::{Spot, Window};
use super::flat::{Flat, Tile};
use super::marks::{Figure, Mark, Style};
use super::palette::Ink;
use super::pen::{Pen, rectangle};
use super::projection::Place;
use super::viewport::{Pixel, Rect, SQUARE, Viewport};

const STEPS: usize = 600;
/// The highest that a mark goes, in heights from the top.
const TOP: f64 = 0.02;

/// The window spans the stage's whole width.
pub struct Curve {
    pub window: Window,
    viewport: Viewport,
    /// f from the window's left edge to its right; `None` where it has not been measured yet.
    values: Vec<Option<f64>>,
    /// f at the stage's bottom and top.
    range: (f64, f64),
}

/// Between evenly spaced values, from the first at 0 to the last at 1.
fn read(count: usize, share: f64) -> Option<(usize, f64)> {
    let at = share.clamp(0.0, 1.0) * count.checked_sub(1)? as f64;
    let index = (at as usize).min(count - 2);
    (-1e-3..=1.001).contains(&share).then_some((index, at - index as f64))
}

impl Curve {
    pub fn new(window: Window, viewport: Viewport, tiles: &[Tile]) -> Self {
        let value = |step: usize| {
            let place = window.place_at([step as f64 / STEPS as f64, 0.5]);
            let surrounds = tiles.iter().filter_map(|tile| tile.surround.as_deref());
            surrounds.chain(tiles).rev().find_map(|Tile { window, profile, .. }| {
                let (index, share) = read(profile.len(), window.locate(place)[0])?;
                Some(profile[index] + share * (profile[index + 1] - profile[index]))
            })
        };
        let values: Vec<_> = (0..=STEPS).map(value).collect();
        let finite: Vec<f64> = values.iter().flatten().copied().filter(|f| f.is_finite()).collect();
        let finite = sorted(&finite);
        let span = |trim: usize| Some((*finite.get(trim)?, finite[finite.len() - 1 - trim]));
        let (low, high) = match span(0).zip(span(finite.len() / 30)) {
            // A pole would press the rest of the curve flat.
            Some((all, most)) if most.1 > most.0 && all.1 - all.0 > 8.0 * (most.1 - most.0) => most,
            Some((all, _)) => all,
            None => (0.0, 0.0),
        };
        let height =
            if high > low { (high - low).max(1e-14 * high.abs()) } else { high.abs().max(1.0) };
        Self { window, viewport, values, range: (low - 0.2 * height, high + 0.1 * height) }
    }

    fn down(&self, f: f64) -> f64 {
        (self.range.1 - f) / (self.range.1 - self.range.0)
    }

    pub fn spot_of(&self, place: Place) -> Spot {
        self.viewport.spot(self.pixel(place))
    }

    /// Counted as in [`Window::unit`].
    pub fn unit_at(&self, spot: Spot) -> Place {
        Place::x() * (2.0 * self.viewport.pixel(spot)[0] / self.viewport.0[0] - 1.0)
    }

    /// A place without a finite value ranks worst, so it goes to the top.
    fn pixel(&self, place: Place) -> Pixel {
        let across = self.window.locate(place)[0];
        let f = read(STEPS + 1, across).and_then(|(index, share)| {
            let (left, right) = self.values[index].zip(self.values[index + 1])?;
            Some(left + share * (right - left))
        });
        let down = f.filter(|f| f.is_finite()).map_or(TOP, |f| self.down(f).clamp(TOP, 1.0 - TOP));
        [across * self.viewport.0[0], down * self.viewport.0[1]]
    }

    pub fn draw(&self, pen: &Pen, marks: &[Mark], bounds: Option<(f64, f64)>, name: &str) {
        let (flat, [width, height]) = (Flat::showing(pen, Rect::of(self.window, SQUARE)), pen.size);
        let mut step = 0;
        let kind = |value: &Option<f64>| value.map(f64::is_finite);
        for run in self.values.chunk_by(|a, b| kind(a) == kind(b)) {
            let x = |offset: usize| (step + offset) as f64 / STEPS as f64 * width;
            let (left, right) = (x(0), x(run.len() - 1));
            if kind(&run[0]) == Some(false) {
                pen.hatch([left, 0.0], [right + 1.0, height]);
            } else if run[0].is_some() {
                let pixel = |(offset, &f): (usize, &f64)| {
                    [x(offset), height * self.down(f).clamp(-1.0, 2.0)]
                };
                let line: Vec<Pixel> = run.iter().flatten().enumerate().map(pixel).collect();
                pen.fill(
                    &[&line[..], &[[right, height], [left, height]]].concat(),
                    Style::new(Ink::Muted).faded(0.12),
                );
                pen.line(&line, Style::new(Ink::Muted).wide(2.0));
            }
            step += run.len();
        }
        for (edge, outer) in
            bounds.into_iter().flat_map(|(low, high)| [(low, -4.0), (high, width + 4.0)])
        {
            let x = flat.pixel(Place::new(edge, 0.0, 0.0))[0].clamp(-4.0, width + 4.0);
            pen.fill(&rectangle([outer, 0.0], [x, height]), Style::new(Ink::Paper).faded(0.55));
            pen.line(&[[x, 0.0], [x, height]], Style::new(Ink::Muted).wide(1.0).faded(0.7));
        }
        marks.iter().for_each(|mark| self.mark(&flat, mark));
        flat.rulers([name, "f"], Some(self.range));
    }

    fn mark(&self, flat: &Flat, mark: &Mark) {
        let (pen, [width, height], style) = (flat.pen, flat.pen.size, mark.style);
        let pixel = |place: Place| self.pixel(place);
        match &mark.figure {
            Figure::Dot(place, marker) => pen.marker(pixel(*place), *marker, style),
            Figure::Label(place, text) => pen.label(text, pixel(*place), style),
            Figure::Arrow(from, to) => {
                pen.arrow(pixel(*from), [pixel(*to)[0], pixel(*from)[1]], style)
            }
            Figure::Path(places) if places.iter().all(|place| place.y == 0.0) => {
                let shares = places.iter().map(|&place| self.window.locate(place)[0]);
                let (left, right) =
                    shares.fold((1.0f64, 0.0f64), |(left, right), x| (left.min(x), right.max(x)));
                let (left, right) = (left.max(0.0), right.min(1.0));
                let stitch = |index: u32| {
                    pixel(
                        self.window
                            .place_at([left + (right - left) * f64::from(index) / 200.0, 0.5]),
                    )
                };
                let line: Vec<Pixel> = (0..=200).filter(|_| left < right).map(stitch).collect();
                line.split(|pixel| pixel[1] <= TOP * height).for_each(|run| pen.line(run, style));
            }
            // An ellipse in one dimension is an interval, shown as a band.
            Figure::Ellipse { centre, spread, tint } => {
                let [left, right] = [-1.0, 1.0].map(|sign| {
                    pixel(Place::new(centre.x + sign * spread.m11.sqrt(), 0.0, 0.0))[0]
                        .clamp(-4.0, width + 4.0)
                });
                let band = rectangle([left, -4.0], [right, height + 4.0]);
                pen.fill(&band, style.faded(*tint));
                pen.line(&band, style.wide(1.0).faded(0.6));
            }
            // Regions and their borders run across the whole stage already.
            Figure::Path(_) | Figure::Area(_) => flat.mark(mark),
            Figure::Gauge(_) => {}
        }
    }
}
