//! The plane that the stage shows of three or more dimensions.

use evoscope_engine::Population;
use evoscope_engine::text::parse_whole;
use nalgebra::DVector;

use super::numbers::{coordinate_name, short};
use super::projection::{Direction, Projection};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Plane {
    /// Their indices, from 0.
    Coordinates([usize; 2]),
    /// The two longest axes of the covariance.
    Longest,
}

impl Plane {
    pub const FIRST: Self = Self::Coordinates([0, 1]);

    /// The `slice` setting.
    pub fn parse(text: &str, dim: usize) -> Option<Self> {
        let index = |text: &str| {
            let number = parse_whole(text.trim().trim_start_matches(['x', 'X']))?;
            (1..=dim.max(2) as u64).contains(&number).then(|| number as usize - 1)
        };
        match text.split_once(',') {
            Some((a, b)) => index(a)
                .zip(index(b))
                .filter(|(a, b)| a != b)
                .map(|it| Self::Coordinates(it.into())),
            None => text.eq_ignore_ascii_case("longest").then_some(Self::Longest),
        }
    }

    pub fn to_text(self) -> String {
        match self {
            Self::Coordinates([a, b]) => format!("{},{}", a + 1, b + 1),
            Self::Longest => "longest".to_owned(),
        }
    }

    /// The coordinate that a slice of three dimensions holds fixed.
    pub fn fixed(self, dim: usize) -> Option<usize> {
        match self {
            Self::Coordinates([a, b]) if dim == 3 => Some(3 - a - b),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Slice {
    pub plane: Plane,
    /// The value of [`Plane::fixed`]; `None` for that of the mean.
    pub at: Option<f64>,
}

impl Slice {
    /// Along the longest axes, the stage's origin is the mean.
    pub fn through(self, population: &Population) -> Projection {
        let mut origin = population.mean.clone();
        match (self.plane, population.distribution()) {
            (Plane::Longest, Some(state)) => {
                let direction = |(name, axis): (&str, usize)| {
                    let axis = state.axis(axis);
                    // An axis has no sign of its own, and would flip between generations.
                    let sign = axis.iter().map(|x| x * x * x).sum::<f64>().signum();
                    let step = DVector::from(axis) * sign;
                    Direction { name: name.to_owned(), gauge: step.clone(), step }
                };
                let axes = ["axis 1", "axis 2"].into_iter().zip(state.axes_by_length());
                Projection { origin: origin.into(), directions: axes.map(direction).collect() }
            }
            (Plane::Longest, None) => Projection::along_coordinates(&[0, 1], &origin),
            (Plane::Coordinates(chosen), _) => {
                if let Some((fixed, at)) = self.plane.fixed(origin.len()).zip(self.at) {
                    origin[fixed] = at;
                }
                Projection::along_coordinates(&chosen, &origin)
            }
        }
    }

    /// `mean` names the point that it passes through.
    pub fn title(self, dim: usize, mean: &str) -> String {
        match (self.plane.fixed(dim).zip(self.at), self.plane) {
            (Some((fixed, at)), _) => {
                format!("Slice at {} = {}", coordinate_name(fixed), short(at))
            }
            (None, Plane::Longest) => format!("Slice through {mean}\nalong its two longest axes"),
            (None, _) => format!("Slice through {mean}"),
        }
    }
}
