//! Regions with curved boundaries, from outlines that a worker has traced.

use evoscope_jobs::outlines::{Outlines, Ring};

use super::polygon::{Wall, cut, cut_path};
use super::{INSET, MARGINS, REGIONS, SLACK, TINT};
use crate::draw::camera::Window;
use crate::draw::marks::{Figure, Sheet};
use crate::draw::projection::Place;

/// In space, curved walls show as their cuts through this many level planes.
const LEVELS: u32 = 9;

/// The squares in which the boundaries are to be traced.
pub fn planes_to_trace(sheet: &Sheet) -> Vec<Window> {
    if sheet.projection.directions.len() < 3 {
        // Wider than the view, so that the rings close out of sight.
        return vec![Window { half: 1.06 * sheet.window.half, ..sheet.window }];
    }
    let (low, high) = sheet.bounds;
    let half = sheet.window.half.min(0.52 * (high - low));
    let level = |index: u32| {
        let height = 2.0 * (f64::from(index) + 0.5) / f64::from(LEVELS) - 1.0;
        Window {
            centre: sheet.window.centre + Place::new(0.0, 0.0, half * height),
            half: 1.02 * half,
        }
    };
    (0..LEVELS).map(level).collect()
}

/// The closed outline on the stage, moved towards its inside by `inset` half sides.
fn placed(ring: &Ring, plane: Window, inset: f64) -> Vec<Place> {
    let corner = |index: usize| {
        let [before, [a, b], after] =
            [ring.len() - 1, 0, 1].map(|i| ring[(index + i) % ring.len()]);
        let (across, up) = (after[0] - before[0], after[1] - before[1]);
        let shift = inset / across.hypot(up).max(1e-9);
        plane.place(Place::new(a - shift * up, b + shift * across, 0.0))
    };
    (0..=ring.len()).map(corner).collect()
}

/// Draws the outlines of every subpopulation in one plane.
pub fn draw_curved(plane: Window, outlines: &[Outlines], opacity: f64, sheet: &mut Sheet) {
    let faces = Wall::of_box(sheet.bounds, sheet.projection);
    let in_space = sheet.projection.directions.len() == 3;
    for (k, outlines) in outlines.iter().enumerate() {
        // One polygon for all rings, so that holes stay open: it returns to its start after each.
        let mut area = Vec::new();
        for ring in &outlines.region {
            area.extend(placed(ring, plane, 0.0));
            area.push(area[0]);
        }
        let area = cut(area, &faces);
        if !in_space && area.len() > 2 {
            sheet.put(&REGIONS, Figure::Area(area), REGIONS.of_series(k).faded(TINT * opacity));
        }
        let lines =
            [(&REGIONS, &outlines.region), (&MARGINS, &outlines.margin), (&SLACK, &outlines.limit)];
        for (layer, rings) in lines {
            let style = layer.of_series(k).faded(opacity);
            let style = if in_space { style.wide(1.0).faded(0.7) } else { style };
            for path in rings.iter().flat_map(|ring| cut_path(placed(ring, plane, INSET), &faces)) {
                sheet.put(layer, Figure::Path(path), style);
            }
        }
    }
}
