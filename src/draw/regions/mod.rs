//! The marks of the SVM's regions.

mod curved;
mod polygon;
mod straight;

use evoscope_engine::subpop::Regions;

use super::Ink;
use super::marks::{Figure, Glyph, Layer, Marker, Shape, Sheet, Style};
use super::projection::Place;
pub use curved::{draw_curved, planes_to_trace};
use polygon::{SQUARE, Wall, cut};
pub use straight::draw_straight;

const OWN: Style = Style::new(Ink::Series(0));
/// The opacity of a region's tint.
const TINT: f64 = 0.2;
/// An outline lies this far inside its region, in half windows, so that two neighbours show both
/// their colours, and the boundary is where the colours meet.
const INSET: f64 = 0.0034;

pub const REGIONS: Layer = Layer::new("regions", "Own region", Glyph::Area, OWN.wide(2.0));
pub const SLACK: Layer =
    Layer::new("slack", "Limit with slack", Glyph::Line, OWN.wide(1.0).faded(0.9));
pub const MARGINS: Layer = Layer::new("margins", "Margin", Glyph::Line, OWN.dashed()).optional();
pub const SUPPORT: Layer =
    Layer::new("support", "Support vector", Glyph::Dot(RING), OWN).optional();
const RING: Marker = Marker::hollow(Shape::Circle, 7.5);

fn put_outline(sheet: &mut Sheet, layer: &Layer, mut corners: Vec<Place>, style: Style) {
    if let Some(&first) = corners.first() {
        corners.push(first);
        sheet.put(layer, Figure::Path(corners), style);
    }
}

/// Pales the landscape in the box, so that the tints on it stay clear.
pub fn draw_ground(sheet: &mut Sheet) {
    if sheet.projection.directions.len() < 3 {
        sheet.put(&REGIONS, Figure::Area(ground(sheet)), Style::new(Ink::Paper).faded(0.35));
    }
}

/// The part of the box that a flat stage shows, and a little more.
fn ground(sheet: &Sheet) -> Vec<Place> {
    let (centre, reach) = (sheet.window.within(2).centre, 1.05 * sheet.window.half);
    let corners = SQUARE.map(|[a, b]| centre + Place::new(a, b, 0.0) * reach);
    cut(corners.to_vec(), &Wall::of_box(sheet.bounds, sheet.projection))
}

/// The points that hold up the boundaries: the means, or individuals of the round before.
pub fn draw_support(regions: &Regions, sheet: &mut Sheet) {
    for k in (0..regions.count()).filter(|_| sheet.layers.contains(&SUPPORT.name)) {
        let mut seen: Vec<&[f64]> = Vec::new();
        for (owner, point) in regions.rivals(k).flat_map(|rival| regions.support_vectors(k, rival))
        {
            if owner == k && !seen.iter().any(|&it| std::ptr::eq(it, point)) {
                seen.push(point);
                sheet.put(&SUPPORT, Figure::Dot(sheet.place(point), RING), SUPPORT.of_series(k));
            }
        }
    }
}
