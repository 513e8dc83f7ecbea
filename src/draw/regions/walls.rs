//! Straight boundaries and the faces of the box, as sides on the stage.

use evoscope_optimisers::internals::math::linalg::dot;
use evoscope_optimisers::internals::subpop::HalfSpace;

use crate::draw::marks::Sheet;
use crate::draw::projection::{Place, Projection};
use crate::draw::space::clip::Side;

pub const SQUARE: [[f64; 2]; 4] = [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]];

/// The faces of the box that cross the plane or space that is shown.
pub fn faces((low, high): (f64, f64), projection: &Projection) -> Vec<Side> {
    let mut faces = Vec::new();
    for (axis, origin) in projection.origin.as_slice().iter().enumerate() {
        let normal = projection.per_direction(|direction| direction.step[axis]);
        if normal != Place::zeros() {
            faces.push(Side { normal, limit: high - origin });
            faces.push(Side { normal: -normal, limit: origin - low });
        }
    }
    faces
}

/// The same, with room for the rounding of what lies in a face.
pub fn of_box(sheet: &Sheet) -> Vec<Side> {
    inset(&faces(sheet.bounds, sheet.projection), -1e-9 * sheet.window.half)
}

pub fn inset(walls: &[Side], distance: f64) -> Vec<Side> {
    walls.iter().map(|wall| wall.inset(distance)).collect()
}

impl Side {
    /// A boundary within the plane or space that is shown. Its excess is the decision value.
    pub(super) fn of(half_space: &HalfSpace, projection: &Projection) -> Self {
        let along = |vector: &[f64]| dot(&half_space.normal, vector);
        let normal = projection.per_direction(|direction| along(direction.step.as_slice()));
        Self { normal, limit: half_space.offset - along(projection.origin.as_slice()) }
    }

    /// The normal's length. `norm` squares it, which can underflow or overflow.
    fn steepness(self) -> f64 {
        self.normal.x.hypot(self.normal.y).hypot(self.normal.z)
    }

    /// How far beyond it a place lies.
    pub(super) fn distance(self, place: Place) -> f64 {
        self.excess(place) / self.steepness()
    }

    /// The side that ends where this one has the excess `level`.
    pub(super) fn at(self, level: f64) -> Self {
        Self { limit: self.limit + level, ..self }
    }

    /// Moved inwards by a distance on the stage.
    pub(super) fn inset(self, distance: f64) -> Self {
        self.at(-distance * self.steepness())
    }

    pub(super) fn toward(self, other: Self, share: f64) -> Self {
        let limit = self.limit + (other.limit - self.limit) * share;
        Self { normal: self.normal.lerp(&other.normal, share), limit }
    }

    pub(super) fn unit_normal(self) -> Place {
        self.normal / self.steepness()
    }

    /// The part of its plane that reaches `reach` each way from its point nearest to `centre`: a
    /// square in a cube, and otherwise a line.
    pub(super) fn patch(self, centre: Place, reach: f64, in_cube: bool) -> Vec<Place> {
        if !self.steepness().is_normal() {
            return Vec::new();
        }
        let normal = self.unit_normal();
        let along = Place::z().cross(&normal).try_normalize(1e-9).unwrap_or(Place::x());
        let across = normal.cross(&along);
        let nearest = centre - normal * self.distance(centre);
        let corner = |&[a, b]: &[f64; 2]| nearest + (along * a + across * b) * reach;
        let corners: &[_] = if in_cube { &SQUARE } else { &[[-1.0, 0.0], [1.0, 0.0]] };
        corners.iter().map(corner).collect()
    }
}
