//! Convex polygons on the stage, cut by straight boundaries.

use evoscope_engine::math::linalg::dot;
use evoscope_engine::subpop::HalfSpace;

use crate::draw::projection::{Place, Projection, between};

/// A function that is linear on the stage. Its inside is where it is at most 0.
#[derive(Clone, Copy)]
pub struct Wall {
    slope: Place,
    offset: f64,
}

impl Wall {
    /// The decision function of a boundary, within the plane or space that is shown.
    pub fn of(half_space: &HalfSpace, projection: &Projection) -> Self {
        let mut slope = [0.0; 3];
        for (slope, direction) in slope.iter_mut().zip(&projection.directions) {
            *slope = dot(&half_space.normal, &direction.step);
        }
        Self { slope, offset: half_space.offset - dot(&half_space.normal, &projection.origin) }
    }

    /// The faces of the box that cross the plane or space that is shown.
    pub fn of_box((low, high): (f64, f64), projection: &Projection) -> Vec<Self> {
        let mut faces = Vec::new();
        for (axis, origin) in projection.origin.iter().enumerate() {
            let step = |i: usize| projection.directions.get(i).map_or(0.0, |it| it.step[axis]);
            let slope = [0, 1, 2].map(step);
            if slope != [0.0; 3] {
                faces.push(Self { slope, offset: high - origin });
                faces.push(Self { slope: slope.map(|it| -it), offset: origin - low });
            }
        }
        faces
    }

    fn value(self, place: Place) -> f64 {
        dot(&self.slope, &place) - self.offset
    }

    fn steepness(self) -> f64 {
        self.slope[0].hypot(self.slope[1]).hypot(self.slope[2])
    }

    /// The wall where this one has the value `level`.
    pub fn at(self, level: f64) -> Self {
        Self { offset: self.offset + level, ..self }
    }

    /// Moved inwards by a distance on the stage.
    pub fn inset(self, distance: f64) -> Self {
        self.at(-distance * self.steepness())
    }

    pub fn toward(self, other: Self, share: f64) -> Self {
        let offset = self.offset + (other.offset - self.offset) * share;
        Self { slope: between(self.slope, other.slope, share), offset }
    }

    /// Whether a corner lies within `distance` of it, or beyond.
    pub fn touches(self, polygon: &[Place], distance: f64) -> bool {
        let near = self.inset(distance);
        polygon.iter().any(|&corner| near.value(corner) >= 0.0)
    }

    /// The part of the wall that reaches `reach` each way from its point nearest to `centre`: a
    /// square in space, and otherwise a line.
    pub fn patch(self, centre: Place, reach: f64, in_space: bool) -> Vec<Place> {
        let steepness = self.steepness();
        if !steepness.is_normal() {
            return Vec::new();
        }
        let normal @ [x, y, z] = self.slope.map(|it| it / steepness);
        let level = x.hypot(y);
        let along = if level > 1e-9 { [-y / level, x / level, 0.0] } else { [1.0, 0.0, 0.0] };
        let across = [-z * along[1], z * along[0], x * along[1] - y * along[0]];
        let depth = self.value(centre) / steepness;
        let corner = |&[a, b]: &[f64; 2]| {
            [0, 1, 2]
                .map(|i| centre[i] - depth * normal[i] + reach * (a * along[i] + b * across[i]))
        };
        let corners: &[_] = if in_space { &SQUARE } else { &[[-1.0, 0.0], [1.0, 0.0]] };
        corners.iter().map(corner).collect()
    }
}

pub const SQUARE: [[f64; 2]; 4] = [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]];

/// The part of a convex polygon that is inside all the walls (Sutherland and Hodgman, 1974).
pub fn cut(mut polygon: Vec<Place>, walls: &[Wall]) -> Vec<Place> {
    for wall in walls {
        if polygon.iter().all(|&corner| wall.value(corner) <= 0.0) {
            continue;
        }
        let mut kept = Vec::new();
        for (index, &from) in polygon.iter().enumerate() {
            let to = polygon[(index + 1) % polygon.len()];
            let (here, there) = (wall.value(from), wall.value(to));
            if here <= 0.0 {
                kept.push(from);
            }
            if (here < 0.0 && there > 0.0) || (here > 0.0 && there < 0.0) {
                kept.push(between(from, to, here / (here - there)));
            }
        }
        polygon = kept;
    }
    polygon
}

/// The stretches of a line that are inside all the walls.
pub fn cut_path(path: Vec<Place>, walls: &[Wall]) -> Vec<Vec<Place>> {
    let mut stretches = vec![path];
    for wall in walls {
        for path in std::mem::take(&mut stretches) {
            let mut kept = Vec::new();
            for (index, &to) in path.iter().enumerate() {
                let from = path[index.saturating_sub(1)];
                let (here, there) = (wall.value(from), wall.value(to));
                if (here <= 0.0) != (there <= 0.0) {
                    kept.push(between(from, to, here / (here - there)));
                }
                if there <= 0.0 {
                    kept.push(to);
                } else if !kept.is_empty() {
                    stretches.push(std::mem::take(&mut kept));
                }
            }
            stretches.extend((!kept.is_empty()).then_some(kept));
        }
    }
    stretches
}
