//! Pictures of a problem: a square of some plane, shaded by the rank of its values.

mod pixels;
mod shades;
mod survey;

use std::cell::RefCell;

use evoscope_engine::math::linalg::add_scaled;
use evoscope_engine::problems::{Problem, Scratch};
use serde::{Deserialize, Serialize};

pub use shades::shade;
pub use survey::{RELIEF_SIDE, Survey, Surveyed, interpolate};

use crate::{Job, spec_of};

thread_local! {
    /// The last problem, with its link: in high dimensions, building it costs more than painting.
    static PROBLEM: RefCell<Option<(String, Problem)>> = const { RefCell::new(None) };
}

pub fn problem_of(link: &str) -> Problem {
    PROBLEM.with_borrow_mut(|cached| {
        cached.take_if(|(cached_link, _)| cached_link != link);
        cached.get_or_insert_with(|| (link.to_owned(), spec_of(link).problem.build())).1.clone()
    })
}

/// The points centre + a · right + b · up, for a and b from −1 to 1.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Square {
    pub centre: Vec<f64>,
    pub right: Vec<f64>,
    pub up: Vec<f64>,
}

impl Square {
    /// [`Problem::heights`] on a grid that includes the edges, row by row from the top.
    pub fn heights(&self, problem: &Problem, side: usize) -> Vec<f64> {
        let offset = |index: usize| 2.0 * index as f64 / (side - 1) as f64 - 1.0;
        let (mut points, mut scratch) = (vec![0.0; side * self.centre.len()], Scratch::default());
        let mut heights = vec![0.0; side * side];
        for (row, values) in heights.chunks_exact_mut(side).enumerate() {
            for (column, point) in points.chunks_exact_mut(self.centre.len()).enumerate() {
                point.copy_from_slice(&self.centre);
                add_scaled(point, offset(column), &self.right);
                add_scaled(point, -offset(row), &self.up);
            }
            problem.heights(&points, values, &mut scratch);
        }
        heights
    }
}

/// The colours of a landscape, as red, green and blue.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Ramp {
    pub low: [u8; 3],
    pub high: [u8; 3],
    pub contour: [u8; 3],
}

/// An image of a square, with contour lines, hatched where the function has no finite value.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Paint {
    pub link: String,
    pub square: Square,
    /// The function is evaluated at this many points a side, at least 2.
    pub grid: usize,
    /// The image's side.
    pub pixels: usize,
    /// In pixels; 0 for no contours.
    pub line_width: f32,
    pub ramp: Ramp,
}

impl Job for Paint {
    const NAME: &'static str = "paint";
    /// Red, green, blue and opacity, row by row from the top.
    type Output = serde_bytes::ByteBuf;

    fn run(self) -> Self::Output {
        let shades = shade(&self.square.heights(&problem_of(&self.link), self.grid));
        pixels::render(&shades, &self).into()
    }
}

/// f at some points, laid end to end.
#[derive(Serialize, Deserialize)]
pub struct Measure {
    pub link: String,
    pub points: Vec<f64>,
}

impl Job for Measure {
    const NAME: &'static str = "measure";
    type Output = Vec<f64>;

    fn run(self) -> Vec<f64> {
        let problem = problem_of(&self.link);
        let mut values = vec![0.0; self.points.len() / problem.dim()];
        problem.evaluate_all(&self.points, &mut values, &mut Scratch::default());
        values
    }
}
