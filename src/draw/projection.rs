//! Between a problem's coordinates and the two or three of the stage.

use evoscope_engine::math::linalg::{Eigen, add_scaled};
use evoscope_jobs::landscape::Square;

use super::camera::Window;
use super::numbers::coordinate_name;

/// On the stage; the last coordinate is 0 in a flat projection.
pub type Place = [f64; 3];

/// A covariance matrix in the stage's coordinates.
pub type Spread = [[f64; 3]; 3];

pub fn between(from: Place, to: Place, share: f64) -> Place {
    std::array::from_fn(|i| from[i] + (to[i] - from[i]) * share)
}

pub fn scaled(spread: Spread, radius: f64) -> Spread {
    spread.map(|row| row.map(|entry| entry * radius * radius))
}

/// The ellipsoid's half axes, longest first; a flat one's last is zero.
pub fn semi_axes(spread: &Spread) -> [Place; 3] {
    let mut eigen = Eigen::identity(3);
    eigen.decompose(spread.as_flattened(), 3);
    let mut order = [0, 1, 2];
    order.sort_unstable_by(|&a, &b| eigen.values[b].total_cmp(&eigen.values[a]));
    order.map(|axis| {
        std::array::from_fn(|i| eigen.vectors[3 * axis + i] * eigen.values[axis].max(0.0).sqrt())
    })
}

#[derive(Clone, Debug, PartialEq)]
pub struct Direction {
    pub name: String,
    /// The move in the problem that one unit on the stage stands for.
    pub step: Vec<f64>,
    /// Its dot product with a move in the problem gives the move on the stage.
    pub gauge: Vec<f64>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Projection {
    /// The point at the stage's origin.
    pub origin: Vec<f64>,
    pub directions: Vec<Direction>,
}

impl Projection {
    /// Along some of the coordinates, with the others as in `through`.
    pub fn along_coordinates(chosen: &[usize], through: &[f64]) -> Self {
        let direction = |&index: &usize| {
            let step: Vec<f64> = (0..through.len()).map(|j| f64::from(j == index)).collect();
            let name = if index < through.len() { coordinate_name(index) } else { String::new() };
            Direction { name, gauge: step.clone(), step }
        };
        let origin =
            through.iter().enumerate().map(|(j, &x)| if chosen.contains(&j) { 0.0 } else { x });
        Self { origin: origin.collect(), directions: chosen.iter().map(direction).collect() }
    }

    pub fn place(&self, point: &[f64]) -> Place {
        let mut place = [0.0; 3];
        for (coordinate, direction) in place.iter_mut().zip(&self.directions) {
            let terms = point.iter().zip(&self.origin).zip(&direction.gauge);
            *coordinate = terms.map(|((x, origin), gauge)| (x - origin) * gauge).sum();
        }
        place
    }

    /// The point of the shown plane or space at this place.
    pub fn point(&self, place: Place) -> Vec<f64> {
        let mut point = self.origin.clone();
        self.directions
            .iter()
            .zip(place)
            .for_each(|(it, amount)| add_scaled(&mut point, amount, &it.step));
        point
    }

    /// The shadow of a covariance, which `form` gives as uᵀ C v.
    pub fn spread(&self, form: impl Fn(&[f64], &[f64]) -> f64) -> Spread {
        let mut spread = Spread::default();
        for (i, u) in self.directions.iter().enumerate() {
            for (j, v) in self.directions[..=i].iter().enumerate() {
                spread[i][j] = form(&u.gauge, &v.gauge);
                spread[j][i] = spread[i][j];
            }
        }
        spread
    }

    /// The part of the problem that a window on the first two directions shows.
    pub fn square(&self, window: Window) -> Square {
        let side =
            |index: usize| self.directions[index].step.iter().map(|x| x * window.half).collect();
        Square {
            centre: self.point([window.centre[0], window.centre[1], 0.0]),
            right: side(0),
            up: side(1),
        }
    }
}
