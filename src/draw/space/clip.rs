//! Cutting lines and polygons at planes.

use crate::draw::projection::Place;

/// The places whose dot product with `normal` is at most `limit`.
#[derive(Clone, Copy)]
pub struct Side {
    pub normal: Place,
    pub limit: f64,
}

impl Side {
    /// The six that enclose what lies between two corners.
    pub fn of_block(low: Place, high: Place) -> [Self; 6] {
        std::array::from_fn(|index| {
            let (axis, mut normal) = (index / 2, Place::zeros());
            normal[axis] = if index % 2 == 0 { 1.0 } else { -1.0 };
            Self { normal, limit: if index % 2 == 0 { high[axis] } else { -low[axis] } }
        })
    }

    pub fn of_cube(reach: f64) -> [Self; 6] {
        Self::of_block(Place::repeat(-reach), Place::repeat(reach))
    }

    pub fn opposite(self) -> Self {
        Self { normal: -self.normal, limit: -self.limit }
    }

    pub fn excess(self, place: Place) -> f64 {
        place.dot(&self.normal) - self.limit
    }

    pub fn holds(self, place: Place) -> bool {
        self.excess(place) <= 0.0
    }

    fn crossing(self, from: Place, to: Place) -> Option<Place> {
        let (before, after) = (self.excess(from), self.excess(to));
        ((before <= 0.0) != (after <= 0.0)).then(|| from.lerp(&to, before / (before - after)))
    }
}

/// The part of a polygon on all these sides (Sutherland and Hodgman, 1974).
pub fn polygon(mut corners: Vec<Place>, sides: &[Side]) -> Vec<Place> {
    for side in sides {
        if corners.iter().all(|&corner| side.holds(corner)) {
            continue;
        }
        let mut kept = Vec::new();
        for (index, &corner) in corners.iter().enumerate() {
            kept.extend(side.holds(corner).then_some(corner));
            kept.extend(side.crossing(corner, corners[(index + 1) % corners.len()]));
        }
        // A corner on the plane is its own crossing.
        kept.dedup();
        corners = kept;
    }
    corners
}

/// The stretches of a path on all these sides.
pub fn path(places: Vec<Place>, sides: &[Side]) -> Vec<Vec<Place>> {
    let mut stretches = Vec::from_iter((places.len() > 1).then_some(places));
    for side in sides {
        for places in std::mem::take(&mut stretches) {
            if places.iter().all(|&place| side.holds(place)) {
                stretches.push(places);
                continue;
            }
            let mut stretch = Vec::new();
            for (index, &place) in places.iter().enumerate() {
                stretch.extend(side.crossing(places[index.saturating_sub(1)], place));
                if side.holds(place) {
                    stretch.push(place);
                } else if !stretch.is_empty() {
                    stretches.push(std::mem::take(&mut stretch));
                }
            }
            stretches.extend((stretch.len() > 1).then_some(stretch));
        }
    }
    stretches
}
