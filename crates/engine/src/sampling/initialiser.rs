//! The six ways to spread starting points (the thesis's §3.2).

use serde::{Deserialize, Serialize};

use super::settings::{COUNT, INIT, POISSON_RADIUS, SCRAMBLE};
use super::{PointSet, Random, Sequence, halton, poisson, sobol};
use crate::settings::{Reader, Settings, format_number};

crate::words! {
    pub enum Initialiser {
        Uniform = "uniform",
        Gaussian = "gaussian",
        Poisson = "poisson",
        Lhs = "lhs",
        Halton = "halton",
        Sobol = "sobol",
    }
}

impl Initialiser {
    pub fn title(self) -> &'static str {
        match self {
            Self::Uniform => "Uniform",
            Self::Gaussian => "Gaussian",
            Self::Poisson => "Poisson disk",
            Self::Lhs => "Latin hypercube",
            Self::Halton => "Halton",
            Self::Sobol => "Sobol",
        }
    }
}

/// The Gaussian initialiser's standard deviation, in box widths.
pub const GAUSSIAN_DEVIATION: f64 = 0.1;

/// An initialiser with its options.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct InitSpec {
    pub initialiser: Initialiser,
    pub scramble: bool,
    pub poisson_radius: Option<f64>,
}

impl InitSpec {
    /// With the default options.
    pub fn new(initialiser: Initialiser) -> Self {
        Self { initialiser, scramble: true, poisson_radius: None }
    }

    pub fn read(reader: &mut Reader) -> Self {
        let initialiser = reader.value(&INIT);
        let (scramble, radius) = (reader.value(&SCRAMBLE), reader.given(&POISSON_RADIUS));
        Self { initialiser, scramble, poisson_radius: radius }
    }

    /// The `count` setting, within what this initialiser can draw in `dim` dimensions.
    pub fn read_count(&self, reader: &mut Reader, dim: usize) -> usize {
        let (count, most) = (reader.value(&COUNT), poisson::most_points(dim));
        if self.initialiser == Initialiser::Poisson && count > most {
            reader.refuse(&COUNT, format!("must be at most {most} for poisson in {dim}-D"));
            return most;
        }
        count
    }

    pub fn write(&self, settings: &mut Settings) {
        settings.set(INIT.name, self.initialiser);
        settings.set(SCRAMBLE.name, u8::from(self.scramble));
        if let Some(radius) = self.poisson_radius {
            settings.set(POISSON_RADIUS.name, format_number(radius));
        }
    }

    /// Exactly `count` points, for `dim` from 1 to [`super::MAX_DIM`]. Except with Poisson and the
    /// Latin hypercube, a larger count only adds points.
    pub fn draw(&self, count: usize, dim: usize, seed: u64) -> PointSet {
        let random = &mut Random::stream(seed, u64::MAX);
        let mut unit = vec![0.0; count * dim];
        let mut radius = None;
        match self.initialiser {
            Initialiser::Uniform => unit.fill_with(|| random.uniform()),
            Initialiser::Gaussian => {
                unit.fill_with(|| (0.5 + GAUSSIAN_DEVIATION * random.normal()).clamp(0.0, 1.0));
            }
            Initialiser::Poisson => {
                radius = Some(poisson::throw_darts(&mut unit, dim, self.poisson_radius, random));
            }
            Initialiser::Lhs => latin_hypercube(&mut unit, dim, random),
            Initialiser::Halton if self.scramble => halton::scrambled(&mut unit, dim, random),
            Initialiser::Sobol if self.scramble => sobol::scrambled(&mut unit, dim, random),
            Initialiser::Halton => after_the_corner(Sequence::halton(dim), &mut unit, dim),
            Initialiser::Sobol => after_the_corner(Sequence::sobol(dim), &mut unit, dim),
        }
        PointSet { dim, unit, radius }
    }
}

fn latin_hypercube(points: &mut [f64], dim: usize, random: &mut Random) {
    let count = points.len() / dim;
    let mut rows: Vec<usize> = (0..count).collect();
    for axis in 0..dim {
        random.shuffle(&mut rows);
        for (point, &row) in points.chunks_exact_mut(dim).zip(&rows) {
            point[axis] = (row as f64 + random.uniform()) / count as f64;
        }
    }
}

fn after_the_corner(mut sequence: Sequence, points: &mut [f64], dim: usize) {
    sequence.seek(1);
    points.chunks_exact_mut(dim).for_each(|point| sequence.fill(point));
}
