//! A picture together with the heights that the stage raises it to.

use evoscope_engine::math::linalg::add_scaled;
use serde::{Deserialize, Serialize};

use super::{Measure, Paint, pixels, problem_of, shade};
use crate::Job;

/// The corners along each side of the surface's mesh.
pub const RELIEF_SIDE: usize = 81;
const PROFILE_STEPS: u32 = 1200;

#[derive(Serialize, Deserialize)]
pub struct Survey(pub Paint);

#[derive(Serialize, Deserialize)]
pub struct Surveyed {
    /// The output of [`Paint`].
    pub pixels: serde_bytes::ByteBuf,
    /// From 0 to 1 at [`RELIEF_SIDE`] points a side, row by row from the top. A value that is not
    /// finite ranks worst.
    pub ranks: Vec<f32>,
    /// For one variable, f from the left edge to the right; otherwise empty.
    pub profile: Vec<f64>,
}

/// A square grid's value at a spot, counted in sides from its top left corner.
pub fn interpolate(grid: &[f32], side: usize, spot: [f64; 2]) -> f32 {
    let cell = |share: f64| {
        let at = share.clamp(0.0, 1.0) * (side - 1) as f64;
        let index = (at as usize).min(side - 2);
        (index, (at - index as f64) as f32)
    };
    let ((x, across), (y, down)) = (cell(spot[0]), cell(spot[1]));
    let row = |y: usize| pixels::mix(grid[y * side + x], grid[y * side + x + 1], across);
    pixels::mix(row(y), row(y + 1), down)
}

impl Job for Survey {
    const NAME: &'static str = "survey";
    type Output = Surveyed;

    fn run(self) -> Surveyed {
        let Self(job) = self;
        let shades = shade(&job.square.heights(&problem_of(&job.link), job.grid));
        let rank = |index: usize| {
            let spot = [index % RELIEF_SIDE, index / RELIEF_SIDE];
            let shade =
                interpolate(&shades, job.grid, spot.map(|it| it as f64 / (RELIEF_SIDE - 1) as f64));
            if shade.is_nan() { 1.0 } else { shade * shade }
        };
        let point = |step: u32| {
            let mut point = job.square.centre.clone();
            add_scaled(
                &mut point,
                2.0 * f64::from(step) / f64::from(PROFILE_STEPS) - 1.0,
                &job.square.right,
            );
            point
        };
        let steps = (0..=PROFILE_STEPS).filter(|_| job.square.centre.len() == 1);
        Surveyed {
            pixels: pixels::render(&shades, &job).into(),
            ranks: (0..RELIEF_SIDE * RELIEF_SIDE).map(rank).collect(),
            profile: Measure { link: job.link.clone(), points: steps.flat_map(point).collect() }
                .run(),
        }
    }
}
