//! The square or cube that the stage shows, and how it moves.

use evoscope_engine::settings::{Setting, Value, format_list, parse_numbers};

use super::projection::Place;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Window {
    /// The last coordinate is 0 in a flat projection.
    pub centre: Place,
    /// Half its side.
    pub half: f64,
}

impl Window {
    /// The box, with a narrow margin.
    pub fn of_box((low, high): (f64, f64)) -> Self {
        let middle = (low + high) / 2.0;
        Self { centre: [middle, middle, 0.0], half: 0.52 * (high - low) }
    }

    /// The lowest and the highest value in view along one direction.
    pub fn range(self, axis: usize) -> (f64, f64) {
        (self.centre[axis] - self.half, self.centre[axis] + self.half)
    }

    /// The smallest that holds all these places.
    pub fn around(places: &[Place]) -> Option<Self> {
        let extent = |axis: usize| {
            let values =
                || places.iter().map(|place| place[axis]).filter(|value| value.is_finite());
            values().reduce(f64::min).zip(values().reduce(f64::max))
        };
        let extents = [extent(0)?, extent(1)?, extent(2)?];
        let [across, up, deep] = extents.map(|(low, high)| (high - low) / 2.0);
        Some(Self {
            centre: extents.map(|(low, high)| (low + high) / 2.0),
            half: across.max(up).max(deep),
        })
    }

    pub fn contains(self, inner: Self) -> bool {
        (0..3).all(|axis| (inner.centre[axis] - self.centre[axis]).abs() + inner.half <= self.half)
    }

    /// From the top left corner, in sides.
    pub fn locate(self, place: Place) -> [f64; 2] {
        let side = 2.0 * self.half;
        [0.5 + (place[0] - self.centre[0]) / side, 0.5 - (place[1] - self.centre[1]) / side]
    }

    /// The inverse of [`Window::locate`].
    pub fn place_at(self, [across, down]: [f64; 2]) -> Place {
        let side = 2.0 * self.half;
        [self.centre[0] + (across - 0.5) * side, self.centre[1] - (down - 0.5) * side, 0.0]
    }

    /// `factor` times as wide, with the place at `from` now at `to`; both count as in `locate`.
    pub fn moved(self, factor: f64, from: [f64; 2], to: [f64; 2]) -> Self {
        let resized = Self { half: self.half * factor, ..self }.resolvable();
        let (held, there) = (self.place_at(from), resized.place_at(to));
        Self {
            centre: [0, 1, 2].map(|axis| self.centre[axis] + held[axis] - there[axis]),
            ..resized
        }
    }

    /// No narrower than floating-point numbers can fill with distinct pixels.
    fn resolvable(self) -> Self {
        let finest = 1e-13 * self.centre.iter().fold(0.0, |most, x| x.abs().max(most));
        Self { half: self.half.max(finest).clamp(1e-100, 1e120), ..self }
    }

    /// `share` of the way to `goal`, zooming at an even rate about the point that both have in the
    /// same spot, so that nothing swings out of sight on the way.
    pub fn toward(self, goal: Self, share: f64) -> Self {
        let ratio = goal.half / self.half;
        let is_near =
            |axis: usize| (goal.centre[axis] - self.centre[axis]).abs() < 2e-3 * goal.half;
        if (ratio - 1.0).abs() < 2e-3 && (0..3).all(is_near) {
            return goal;
        }
        let half = self.half * ratio.powf(share);
        let remaining = if (0.8..1.25).contains(&ratio) {
            1.0 - share
        } else {
            (half - goal.half) / (self.half - goal.half)
        };
        Self {
            centre: [0, 1, 2].map(|axis| {
                goal.centre[axis] + (self.centre[axis] - goal.centre[axis]) * remaining
            }),
            half,
        }
    }

    /// Where a camera that is here should go to keep `subject` in view. It moves in occasional
    /// steps, since a camera that kept pace would hide the shrinking that it is there to show.
    pub fn following(self, subject: Self, whole: Self) -> Self {
        let fitted = Self { half: 1.7 * subject.half, ..subject }.resolvable();
        if self.contains(subject) && fitted.half > 0.3 * self.half {
            self
        } else if (0.3 * whole.half..3.0 * whole.half).contains(&fitted.half)
            && whole.contains(Self { half: 0.0, ..subject })
            && (fitted.half > whole.half || whole.contains(subject))
        {
            whole
        } else {
            fitted
        }
    }
}

/// The `camera` setting.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Aim {
    Follow,
    Box,
    At(Window),
}

impl Aim {
    pub fn spelling(self) -> String {
        match self {
            Self::Follow => "follow".to_owned(),
            Self::Box => "box".to_owned(),
            Self::At(Window { centre: [x, y, 0.0], half }) => format_list(&[x, y, half]),
            Self::At(Window { centre: [x, y, z], half }) => format_list(&[x, y, z, half]),
        }
    }
}

impl Value for Aim {
    fn parse(text: &str, _: &Setting) -> Option<Self> {
        let word = [Self::Follow, Self::Box]
            .into_iter()
            .find(|aim| aim.spelling().eq_ignore_ascii_case(text));
        word.or_else(|| {
            let (centre, half) = match parse_numbers(text)?[..] {
                [x, y, half] => ([x, y, 0.0], half),
                [x, y, z, half] => ([x, y, z], half),
                _ => return None,
            };
            let usable = half > 0.0 && centre.iter().all(|x| x.abs() < 1e120);
            usable.then(|| Self::At(Window { centre, half }.resolvable()))
        })
    }
}
