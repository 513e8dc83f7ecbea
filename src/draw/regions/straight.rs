//! Regions with straight boundaries, as exact polygons at any zoom.

use evoscope_engine::subpop::Regions;

use super::polygon::{Wall, cut, cut_path};
use super::{INSET, MARGINS, REGIONS, SLACK, TINT, ground, put_outline};
use crate::draw::marks::{Figure, Sheet};
use crate::draw::projection::Place;

/// The boundaries of one region.
#[derive(Default)]
struct Cell {
    walls: Vec<Wall>,
    /// How far its samples may go.
    limits: Vec<Wall>,
}

impl Cell {
    fn of([from, to]: [&Regions; 2], blend: f64, k: usize, sheet: &Sheet) -> Self {
        let goals = to.half_spaces(k).unwrap_or_default();
        let mut cell = Self::default();
        for side in from.half_spaces(k).unwrap_or_default() {
            let goal = goals.iter().find(|it| it.rival == side.rival).unwrap_or(&side);
            let [wall, later] = [&side, goal].map(|it| Wall::of(it, sheet.projection));
            let wall = wall.toward(later, blend);
            cell.walls.push(wall);
            cell.limits.extend(side.allowance.map(|allowance| {
                wall.at(allowance + (goal.allowance.unwrap_or(allowance) - allowance) * blend)
            }));
        }
        cell
    }
}

/// Draws the first regions, `blend` of the way to the second.
pub fn draw_straight(regions: [&Regions; 2], blend: f64, sheet: &mut Sheet) {
    let faces = Wall::of_box(sheet.bounds, sheet.projection);
    for k in 0..regions[0].count() {
        let cell = Cell::of(regions, blend, k, sheet);
        if sheet.projection.directions.len() == 3 {
            draw_in_space(&cell, &faces, k, sheet);
        } else {
            draw_flat(&cell, &faces, k, sheet);
        }
    }
}

fn inset(walls: &[Wall], distance: f64) -> Vec<Wall> {
    walls.iter().map(|wall| wall.inset(distance)).collect()
}

fn draw_flat(cell: &Cell, faces: &[Wall], k: usize, sheet: &mut Sheet) {
    let (centre, half) = (sheet.window.centre, sheet.window.half);
    let ground = ground(sheet);
    let region = cut(ground.clone(), &cell.walls);
    if region.len() > 2 {
        sheet.put(&REGIONS, Figure::Area(region.clone()), REGIONS.of_series(k).faded(TINT));
    }
    let outline = cut(region.clone(), &inset(&cell.walls, INSET * half));
    put_outline(sheet, &REGIONS, outline, REGIONS.of_series(k));
    put_outline(sheet, &SLACK, cut(ground, &cell.limits), SLACK.of_series(k));
    for wall in cell.walls.iter().filter(|wall| wall.touches(&region, 1e-6 * half)) {
        let line = wall.at(-1.0).patch(centre, 1.5 * half, false);
        for margin in cut_path(line, &[faces, &cell.walls].concat()) {
            sheet.put(&MARGINS, Figure::Path(margin), MARGINS.of_series(k));
        }
    }
}

fn draw_in_space(cell: &Cell, faces: &[Wall], k: usize, sheet: &mut Sheet) {
    let (low, high) = sheet.bounds;
    let centre = sheet.place(&vec![(low + high) / 2.0; sheet.projection.origin.len()]);
    let reach = (high - low) * (sheet.projection.origin.len() as f64).sqrt();
    let face = |wall: Wall, within: &[Wall]| -> Vec<Place> {
        cut(cut(wall.patch(centre, reach, true), faces), within)
    };
    // A wall cuts its own face unless that lies a little further in.
    let gap = INSET * sheet.window.half.min(high - low);
    let within = inset(&cell.walls, 0.99 * gap);
    for wall in &cell.walls {
        let corners = face(wall.inset(gap), &within);
        if corners.len() > 2 {
            let style = REGIONS.of_series(k);
            sheet.put(&REGIONS, Figure::Area(corners.clone()), style.faded(0.6 * TINT));
            put_outline(sheet, &REGIONS, corners, style.wide(1.0).faded(0.8));
            put_outline(sheet, &MARGINS, face(wall.at(-1.0), &cell.walls), MARGINS.of_series(k));
        }
    }
    for limit in cell.limits.iter().filter(|_| sheet.layers.contains(&SLACK.name)) {
        put_outline(sheet, &SLACK, face(limit.inset(gap), &cell.limits), SLACK.of_series(k));
    }
}
