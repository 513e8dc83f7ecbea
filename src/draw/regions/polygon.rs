//! Convex polygons on the stage, cut by straight boundaries.

use evoscope_engine::subpop::HalfSpace;

use crate::draw::projection::{Place, Projection};

/// A function that is linear on the stage. Its inside is where it is at most 0.
#[derive(Clone, Copy)]
pub struct Wall {
    slope: Place,
    offset: f64,
}

impl Wall {
    /// The decision function of a boundary, within the plane or space that is shown.
    pub fn of(half_space: &HalfSpace, projection: &Projection) -> Self {
        let normal = projection.vector(&half_space.normal);
        let slope = projection.per_direction(|direction| normal.dot(&direction.step));
        Self { slope, offset: half_space.offset - normal.dot(&projection.origin) }
    }

    /// The faces of the box that cross the plane or space that is shown.
    pub fn of_box((low, high): (f64, f64), projection: &Projection) -> Vec<Self> {
        let mut faces = Vec::new();
        for (axis, origin) in projection.origin.as_slice().iter().enumerate() {
            let slope = projection.per_direction(|direction| direction.step[axis]);
            if slope != Place::zeros() {
                faces.push(Self { slope, offset: high - origin });
                faces.push(Self { slope: -slope, offset: origin - low });
            }
        }
        faces
    }

    fn value(self, place: Place) -> f64 {
        self.slope.dot(&place) - self.offset
    }

    /// The slope's length. `norm` squares it, which can underflow or overflow.
    fn steepness(self) -> f64 {
        self.slope.x.hypot(self.slope.y).hypot(self.slope.z)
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
        Self { slope: self.slope.lerp(&other.slope, share), offset }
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
        let normal = self.slope / steepness;
        let along = Place::z().cross(&normal).try_normalize(1e-9).unwrap_or(Place::x());
        let across = normal.cross(&along);
        let nearest = centre - normal * (self.value(centre) / steepness);
        let corner = |&[a, b]: &[f64; 2]| nearest + (along * a + across * b) * reach;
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
                kept.push(from.lerp(&to, here / (here - there)));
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
                    kept.push(from.lerp(&to, here / (here - there)));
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

#[cfg(test)]
mod tests;
