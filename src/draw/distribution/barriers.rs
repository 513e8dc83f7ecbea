//! Where samples may not lie, and what became of those that did: the box, and repelling restarts.

use super::generation::{Generation, spread_of};
use super::layers::{REDRAWS, REPAIRS, VALLEY_TEST, ZONES};
use crate::draw::marks::{Figure, Marker, Shape, Sheet};

/// More would hide the samples.
const MOST_REPAIRS: usize = 200;

/// An arrow from each point as it was drawn to where the box's rule put it.
pub(super) fn draw_repairs(generation: Generation, opacity: f64, sheet: &mut Sheet) {
    let (record, style) = (generation.record, REPAIRS.style.faded(opacity));
    let dim = record.before.dim();
    let samples = record.drawn.chunks_exact(dim).zip(record.placed.chunks_exact(dim));
    let moved = samples.take(record.evaluated()).filter(|(drawn, placed)| drawn != placed);
    for (drawn, placed) in moved.take(if sheet.shows(&REPAIRS) { MOST_REPAIRS } else { 0 }) {
        let (from, to) = (sheet.place(drawn), sheet.place(placed));
        // It stops at the rim of the sample's marker, which would cover its head.
        let short = (0.015 * sheet.window.half / (to - from).norm()).min(0.3);
        sheet.put(&REPAIRS, Figure::Arrow(from, to.lerp(&from, short)), style);
        sheet.put(&REPAIRS, Figure::Dot(from, Marker::solid(Shape::Circle, 2.0)), style);
    }
}

pub(super) fn draw_redraws(generation: Generation, opacity: f64, sheet: &mut Sheet) {
    for redraw in &generation.record.redraws {
        sheet.put_dot(&REDRAWS, sheet.place(&redraw.x), REDRAWS.style.faded(opacity));
    }
}

/// A zone reaches r σ A round each archived point, and so shrinks with σ.
pub(super) fn draw_archive([now, next]: [Generation; 2], blend: f64, sheet: &mut Sheet) {
    let record = now.record;
    let has_zones =
        !record.archive.is_empty() && [now, next].iter().all(|it| it.record.before.has_matrices());
    let spread = has_zones.then(|| {
        let [from, to] = [now, next].map(|it| spread_of(&it.record.before, sheet.projection));
        from + (to - from) * blend
    });
    for archived in &record.archive {
        let centre = sheet.place(&archived.x);
        if let Some(spread) = spread.map(|it| it * archived.radius * archived.radius) {
            sheet.put(&ZONES, Figure::Ellipse { centre, spread, tint: 0.1 }, ZONES.style);
        }
        sheet.put(&ZONES, Figure::Dot(centre, Marker::solid(Shape::Square, 2.5)), ZONES.style);
    }
    if let Some(test) = &record.valley_test {
        let ends = test.ends.iter().map(|end| sheet.place(end)).collect();
        sheet.put(&VALLEY_TEST, Figure::Path(ends), VALLEY_TEST.style.wide(1.0));
        for point in test.points.chunks_exact(record.before.dim()) {
            sheet.put_dot(&VALLEY_TEST, sheet.place(point), VALLEY_TEST.style);
        }
    }
}
