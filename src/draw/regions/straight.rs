//! Regions with straight boundaries, as exact polygons at any zoom.

use evoscope_optimisers::internals::subpop::Regions;

use super::layers::{MARGINS, REGIONS, SLACK};
use super::look::{Corner, INSET, Look, closed, put_path, tint_inset};
use super::panel::{Panel, Role};
use super::walls::{self, inset};
use crate::draw::marks::{Figure, Sheet, Style};
use crate::draw::palette::Ink;
use crate::draw::projection::Place;
use crate::draw::space::clip::{self, Side};

/// The boundaries of one region.
#[derive(Default)]
struct Cell {
    k: usize,
    walls: Vec<Side>,
    /// Whom each wall is shared with.
    rivals: Vec<usize>,
    /// How far its samples may go.
    limits: Vec<Side>,
}

/// Draws the first regions, `blend` of the way to the second.
pub fn draw_straight(regions: [&Regions; 2], blend: f64, look: &Look, sheet: &mut Sheet) {
    let faces = walls::of_box(sheet);
    let in_box = |panel: &Panel| (panel.role(sheet), clip::polygon(panel.corners(), &faces));
    let panels: Vec<_> = Panel::of_stage(sheet).iter().map(in_box).collect();
    for k in 0..regions[0].count() {
        let cell = Cell::of(regions, blend, k, sheet);
        for (role, corners) in &panels {
            cell.draw_on(*role, corners, look, sheet);
        }
        if sheet.is_cube() {
            cell.draw_in_cube(&faces, look, sheet);
        }
    }
}

impl Cell {
    fn of([from, to]: [&Regions; 2], blend: f64, k: usize, sheet: &Sheet) -> Self {
        let goals = (blend > 0.0).then(|| to.half_spaces(k)).flatten().unwrap_or_default();
        let mut cell = Self { k, ..Self::default() };
        for side in from.half_spaces(k).unwrap_or_default() {
            let goal = goals.iter().find(|it| it.rival == side.rival);
            let wall = Side::of(&side, sheet.projection);
            let wall = wall.toward(goal.map_or(wall, |it| Side::of(it, sheet.projection)), blend);
            let later = goal.and_then(|it| it.allowance);
            cell.walls.push(wall);
            cell.rivals.push(side.rival);
            cell.limits.extend(side.allowance.map(|allowance| {
                wall.at(allowance + (later.unwrap_or(allowance) - allowance) * blend)
            }));
        }
        cell
    }

    /// Draws its part of a panel that has these corners.
    fn draw_on(&self, role: Role, panel: &[Place], look: &Look, sheet: &mut Sheet) {
        let (k, centre, half) = (self.k, sheet.window.centre, sheet.window.half);
        let region = clip::polygon(panel.to_vec(), &self.walls);
        let gap = INSET * half;
        let is_near = |wall: &Side| {
            let near = wall.inset(gap);
            region.iter().any(|&corner| !near.holds(corner))
        };
        let near = self.walls.iter().copied().zip(&self.rivals).filter(|it| is_near(&it.0));
        let (near, rivals): (Vec<Side>, Vec<usize>) = near.unzip();
        let inner = inset(&near, gap);
        let corners = clip::polygon(region.clone(), &inner);
        let corner = |(index, &from): (usize, &Place)| {
            let middle = from.lerp(&corners[(index + 1) % corners.len()], 0.5);
            let wall = inner.iter().position(|wall| wall.distance(middle) > -0.01 * gap);
            (from, wall.map(|wall| rivals[wall]))
        };
        let outline: Vec<Corner> = corners.iter().enumerate().map(corner).collect();
        let area = clip::polygon(region, &inset(&near, tint_inset(sheet) * half));
        look.tint(k, role, area, sheet);
        look.outline(k, role, &outline, &[], sheet);
        if sheet.is_cube() {
            return;
        }
        let faces = inset(&walls::of_box(sheet), gap);
        if look.shows_limit(k, sheet) {
            let limit = closed(clip::polygon(panel.to_vec(), &self.limits));
            put_path(sheet, &SLACK, limit, &faces, SLACK.of_series(k).faded(look.strength(k)));
        }
        if sheet.shows(&MARGINS) {
            let within = [&faces[..], &self.walls].concat();
            for wall in near {
                let line = wall.at(-1.0).patch(centre, 1.5 * half, false);
                put_path(sheet, &MARGINS, line, &within, MARGINS.of_series(k));
            }
        }
    }

    /// Its walls, as panes of glass: in its colour if it stands out, and otherwise grey.
    fn draw_in_cube(&self, faces: &[Side], look: &Look, sheet: &mut Sheet) {
        let (k, centre, half) = (self.k, sheet.window.centre, sheet.window.half);
        let is_highlighted = look.highlighted == Some(k);
        let has_panes = is_highlighted || (look.highlighted.is_none() && !look.is_crowded);
        if !has_panes && !sheet.shows(&MARGINS) {
            return;
        }
        let reach = Place::repeat(half);
        let in_view = [faces, &Side::of_block(centre - reach, centre + reach)].concat();
        let pane = |wall: Side, within: &[Side]| {
            clip::polygon(clip::polygon(wall.patch(centre, 2.0 * half, true), &in_view), within)
        };
        // A wall would cut its own pane, by rounding.
        let [within, limits] = [&self.walls, &self.limits].map(|it| inset(it, -1e-4 * half));
        for (&wall, &rival) in self.walls.iter().zip(&self.rivals) {
            let corners = pane(wall, &within);
            if corners.len() < 3 {
                continue;
            }
            let margin = closed(pane(wall.at(-1.0), &within));
            put_path(sheet, &MARGINS, margin, &[], MARGINS.of_series(k));
            if !has_panes {
                continue;
            }
            // Like glass, a pane is the denser the more obliquely it is seen.
            let slant = 1.0 - sheet.eye.map_or(0.0, |eye| wall.unit_normal().dot(&eye).abs());
            let fill = if is_highlighted {
                REGIONS.of_series(k).faded(0.08 + 0.14 * slant)
            } else {
                // The rival draws it too.
                Style::new(Ink::Muted).faded(0.025 + 0.07 * slant)
            };
            sheet.put(&REGIONS, Figure::Area(corners.clone()), fill);
            let outline: Vec<Corner> = corners.iter().map(|&it| (it, Some(rival))).collect();
            look.outline(k, Role::Front, &outline, &[], sheet);
        }
        if look.shows_limit(k, sheet) {
            for &limit in &self.limits {
                put_path(sheet, &SLACK, closed(pane(limit, &limits)), &[], SLACK.of_series(k));
            }
        }
    }
}
