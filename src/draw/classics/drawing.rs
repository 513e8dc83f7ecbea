//! One step of a classic optimiser, and the means to draw it in the problem's own coordinates.

use std::slice::ChunksExact;

use evoscope_engine::Population;
use evoscope_jobs::playback::Scene;
use evoscope_optimisers::internals::classics::Step;

use crate::draw::distribution::layers::TRAIL;
use crate::draw::marks::{Figure, Glyph, Layer, Marker, Sheet, Style};
use crate::draw::palette::Ink;
use crate::draw::projection::{Place, Spread};

pub(super) const OWN: Style = Style::new(Ink::Series(0));
pub(super) const PLAIN: Style = Style::new(Ink::Text);
/// For the mechanism. Series 1 is left out, as it is the colour of a pinned run.
pub(super) const ACCENTS: [Style; 2] = [Style::new(Ink::Series(2)), Style::new(Ink::Series(3))];

#[derive(Clone, Copy)]
pub struct Seen<'a> {
    pub scene: &'a Scene,
    pub evaluated: &'a Population,
    pub step: &'a Step,
}

impl<'a> Seen<'a> {
    /// `None` for another kind of algorithm.
    pub fn of(scene: &'a Scene) -> Option<Self> {
        let step = scene.frame.detail.classic()?;
        Some(Self { scene, evaluated: scene.frame.populations.first()?, step })
    }

    pub fn dim(self) -> usize {
        self.evaluated.mean.len()
    }

    /// The points of a list that has them end to end.
    pub fn rows(self, points: &'a [f64]) -> ChunksExact<'a, f64> {
        points.chunks_exact(self.dim())
    }

    pub fn held(self) -> ChunksExact<'a, f64> {
        self.rows(&self.step.held)
    }

    /// The evaluated points, each with whether it was kept.
    pub fn points(self) -> impl Iterator<Item = (&'a [f64], bool)> {
        self.rows(&self.evaluated.points).zip(self.step.kept.iter().copied())
    }

    /// The same for the earlier steps' points, oldest first.
    pub fn earlier(self) -> impl ExactSizeIterator<Item = (&'a [f64], bool)> {
        self.rows(&self.scene.earlier.points).zip(self.scene.earlier.kept.iter().copied())
    }

    /// How many points were kept, and how many evaluated.
    pub fn tally(self) -> [usize; 2] {
        [self.step.kept.iter().filter(|&&kept| kept).count(), self.evaluated.f.len()]
    }

    pub fn is_first(self) -> bool {
        self.scene.frame.generation == 1
    }
}

pub struct Drawing<'a, 'b> {
    pub sheet: &'a mut Sheet<'b>,
    pub opacity: f64,
    /// In a race, the racer's layer, which takes every mark and gives it its colour and shape.
    pub racer: Option<&'a Layer>,
}

impl Drawing<'_, '_> {
    pub fn put(&mut self, layer: &Layer, mut figure: Figure, opacity: f64) {
        let owner = self.racer.unwrap_or(layer);
        if let (Figure::Dot(_, marker), Some(Glyph::Dot(Marker { shape, .. }))) =
            (&mut figure, self.racer.map(|racer| racer.glyph))
        {
            *marker = Marker::solid(shape, 2.25);
        }
        let style = Style { ink: owner.style.ink, ..layer.style };
        self.sheet.put(owner, figure, style.faded(self.opacity * opacity));
    }

    pub fn faded_dot(&mut self, layer: &Layer, point: &[f64], opacity: f64) {
        if let Glyph::Dot(marker) = layer.glyph {
            self.put(layer, Figure::Dot(self.sheet.place(point), marker), opacity);
        }
    }

    pub fn dot(&mut self, layer: &Layer, point: &[f64]) {
        self.faded_dot(layer, point, 1.0);
    }

    pub fn path<'p>(&mut self, layer: &Layer, points: impl IntoIterator<Item = &'p [f64]>) {
        let places: Vec<Place> = points.into_iter().map(|point| self.sheet.place(point)).collect();
        if places.iter().any(|place| *place != places[0]) {
            self.put(layer, Figure::Path(places), 1.0);
        }
    }

    pub fn arrow(&mut self, layer: &Layer, from: &[f64], to: &[f64]) {
        let [from, to] = [from, to].map(|point| self.sheet.place(point));
        if from != to {
            self.put(layer, Figure::Arrow(from, to), 1.0);
        }
    }

    pub fn label(&mut self, layer: &Layer, point: &[f64], text: impl Into<String>) {
        // Two labels that fade into each other could not be read.
        let opacity = 2.0 * self.opacity - 1.0;
        self.put(layer, Figure::Label(self.sheet.place(point), text.into()), opacity);
    }

    /// Whether labels at these points would get in each other's way.
    pub fn are_close(&self, a: &[f64], b: &[f64]) -> bool {
        (self.sheet.place(a) - self.sheet.place(b)).norm() < 0.15 * self.sheet.window.half
    }

    pub fn ellipse(&mut self, layer: &Layer, centre: &[f64], spread: Spread, tint: f64) {
        self.put(layer, Figure::Ellipse { centre: self.sheet.place(centre), spread, tint }, 1.0);
    }

    /// The shadow of an upright ellipsoid with this half axis along each coordinate.
    pub fn upright(&self, half_axis: impl Fn(usize) -> f64) -> Spread {
        self.sheet.projection.spread(|u, v| {
            u.iter().zip(v).enumerate().map(|(j, (u, v))| u * v * half_axis(j).powi(2)).sum()
        })
    }

    /// Where the search has been, up to this step.
    pub fn trail(&mut self, scene: &Scene) {
        self.path(&TRAIL, scene.trails[0].chunks_exact(scene.frame.populations[0].mean.len()));
    }

    /// The step's points, in one layer if they were kept and in another if not. Those of a step that
    /// was cut short are neither.
    pub fn judged(&mut self, seen: Seen, [kept, dropped]: [&Layer; 2]) {
        for (point, is_kept) in seen.points().filter(|_| seen.step.is_whole) {
            self.dot(if is_kept { kept } else { dropped }, point);
        }
    }
}

/// point + factor · step
pub(super) fn moved(point: &[f64], factor: f64, step: &[f64]) -> Vec<f64> {
    point.iter().zip(step).map(|(x, step)| x + factor * step).collect()
}
