//! A generation's samples, and the marks by which the modules show.

use evoscope_optimisers::internals::cma::Fate;

use super::generation::Generation;
use super::{barriers, layers, step_rule};
use crate::draw::marks::{Figure, Layer, Marker, Shape, Sheet, Style};
use crate::draw::projection::Place;

pub(super) const MOST_LINES: usize = 60;

/// Marks the angle at the mean between each arm and the next.
pub(super) fn draw_right_angles(mean: Place, arms: &[Place], style: Style, sheet: &mut Sheet) {
    for pair in arms.windows(2).take(MOST_LINES) {
        let (a, b) = (mean.lerp(&pair[0], 0.25), mean.lerp(&pair[1], 0.25));
        let corner = a + b - mean;
        for path in [vec![pair[0], mean, pair[1]], vec![a, corner, b]] {
            sheet.put(&layers::ANGLES, Figure::Path(path), style);
        }
    }
}

pub struct Samples<'a> {
    pub generation: Generation<'a>,
    pub opacity: f64,
    /// While they fly out from the mean: where that is, and how far they have come.
    pub emerging: Option<(Place, f64)>,
}

impl Samples<'_> {
    fn place(&self, sheet: &Sheet, point: &[f64]) -> Place {
        let place = sheet.place(point);
        self.emerging.map_or(place, |(mean, share)| mean.lerp(&place, share))
    }

    fn places(&self, sheet: &Sheet, points: &[f64]) -> Vec<Place> {
        let dim = self.generation.population.mean.len();
        points.chunks_exact(dim).map(|point| self.place(sheet, point)).collect()
    }

    fn style(&self, layer: &Layer) -> Style {
        layer.style.faded(self.opacity)
    }

    pub fn draw(&self, sheet: &mut Sheet) {
        if self.opacity <= 0.01 {
            return;
        }
        let mean = self.place(sheet, &self.generation.population.mean);
        let places = self.places(sheet, &self.generation.record.placed);
        self.draw_sampling(mean, sheet);
        barriers::draw_redraws(self.generation, self.opacity, sheet);
        step_rule::draw(self.generation, (mean, &places), self.opacity, sheet);
        self.draw_offspring(mean, &places, sheet);
        self.draw_extras(sheet);
    }

    fn draw_sampling(&self, mean: Place, sheet: &mut Sheet) {
        let record = self.generation.record;
        let lined = 2 * (MOST_LINES + 1) * record.before.dim();
        let drawn = self.places(sheet, &record.drawn[..record.drawn.len().min(lined)]);
        let pairs = self.generation.mirror_pairs().take_while(|&first| first + 1 < drawn.len());
        for first in pairs.take(MOST_LINES) {
            let pair = Figure::Path(drawn[first..first + 2].to_vec());
            sheet.put(&layers::MIRRORS, pair, self.style(&layers::MIRRORS));
        }
        let arms = self.generation.orthogonal().map_while(|child| drawn.get(child));
        let arms: Vec<Place> = arms.copied().collect();
        draw_right_angles(mean, &arms, self.style(&layers::ANGLES), sheet);
    }

    /// A parent's marker is as large as its weight in the new mean.
    fn parent_marker(&self, rank: usize) -> Marker {
        let Generation { record, series, .. } = self.generation;
        let weight =
            record.update.as_ref().map_or(1.0, |update| update.weights[rank] / update.weights[0]);
        Marker::solid(Shape::of_series(series), self.crowding() * (3.0 + 3.0 * weight.sqrt()))
    }

    /// Markers are smaller in a large population.
    fn crowding(&self) -> f64 {
        (10.0 / self.generation.record.fates.len() as f64).powf(0.25).clamp(0.45, 1.0)
    }

    fn draw_offspring(&self, mean: Place, places: &[Place], sheet: &mut Sheet) {
        let generation = &self.generation;
        let own = generation.own(&layers::OFFSPRING).faded(self.opacity);
        let rejected = Marker::hollow(Shape::of_series(generation.series), 4.0 * self.crowding());
        for (&place, fate) in places.iter().zip(&generation.record.fates) {
            match *fate {
                Fate::Selected(rank) => {
                    sheet.put(&layers::SELECTED, Figure::Dot(place, self.parent_marker(rank)), own)
                }
                Fate::Skipped => {
                    sheet.put_dot(&layers::SKIPPED, place, self.style(&layers::SKIPPED))
                }
                Fate::PairLoser if sheet.shows(&layers::LOSERS) => {
                    sheet.put_dot(&layers::LOSERS, place, own)
                }
                _ => sheet.put(&layers::OFFSPRING, Figure::Dot(place, rejected), own),
            }
            if *fate == Fate::Repelling {
                let push = Figure::Arrow(place.lerp(&mean, 0.05), place.lerp(&mean, 0.4));
                sheet.put(&layers::REPELLING, push, self.style(&layers::REPELLING));
            }
        }
    }

    /// Surviving parents and probes are no offspring, so they fade in where they stand.
    fn draw_extras(&self, sheet: &mut Sheet) {
        let record = self.generation.record;
        for survivor in record.survivors.iter().filter(|survivor| !survivor.x.is_empty()) {
            let (place, own) = (sheet.place(&survivor.x), self.generation.own(&layers::SELECTED));
            sheet.put(
                &layers::SURVIVORS,
                Figure::Dot(place, self.parent_marker(survivor.rank)),
                own.faded(self.opacity),
            );
            sheet.put_dot(&layers::SURVIVORS, place, self.style(&layers::SURVIVORS));
        }
        if let Some(probes) = &record.probes {
            let places: Vec<Place> =
                probes.points.chunks_exact(record.before.dim()).map(|x| sheet.place(x)).collect();
            let (style, longer_wins) = (self.style(&layers::PROBES), probes.f[0] < probes.f[1]);
            sheet.put(&layers::PROBES, Figure::Path(places.clone()), style.wide(1.0));
            for (place, filled) in places.into_iter().zip([longer_wins, !longer_wins]) {
                sheet.put(
                    &layers::PROBES,
                    Figure::Dot(place, Marker { shape: Shape::Diamond, radius: 4.5, filled }),
                    style,
                );
            }
        }
    }
}
