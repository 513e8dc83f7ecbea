//! Turning and stretching a function about its optimum.

use super::catalogue::Function;
use super::pipeline::Pipeline;
use super::settings::{CONDITION, ROTATION};
use crate::link::{Reader, Settings};
use crate::math::{cos, pow, sin};
use crate::text::format_number;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Warp {
    /// In degrees.
    pub rotation: f64,
    pub condition: f64,
}

impl Warp {
    pub const NONE: Self = Self { rotation: 0.0, condition: 1.0 };

    /// What a function has where nothing is given.
    fn usual(function: Option<Function>) -> Self {
        Self { condition: function.and_then(Function::condition).unwrap_or(1.0), ..Self::NONE }
    }

    /// `function` is `None` for a formula. One that cannot be warped refuses, since a run on it
    /// would seem to show that turning makes no difference.
    pub(super) fn read(reader: &mut Reader, function: Option<Function>, dim: usize) -> Self {
        let obstacle = match function.and_then(Function::condition) {
            None => Some("applies only to the functions ellipsoid and rastrigin"),
            Some(_) => (dim < 2).then_some("needs at least 2 dimensions"),
        };
        let usual = Self::usual(function);
        let [rotation, condition] = [(&ROTATION, usual.rotation), (&CONDITION, usual.condition)]
            .map(|(setting, usual)| match (reader.given(setting), obstacle) {
                (Some(given), Some(reason)) if given != usual => {
                    reader.refuse(setting, reason);
                    usual
                }
                (given, _) => given.unwrap_or(usual),
            });
        Self { rotation, condition }
    }

    /// Stored data is found by its settings, so only those that do something are written.
    pub(super) fn write(self, function: Function, settings: &mut Settings) {
        if self.rotation != 0.0 {
            settings.set(ROTATION.name, format_number(self.rotation));
        }
        if self.condition != 1.0 || function.condition().is_some_and(|usual| usual != 1.0) {
            settings.set(CONDITION.name, format_number(self.condition));
        }
    }

    /// Such as ", condition 100, turned 30°"; empty where it does nothing.
    pub(super) fn words(self) -> String {
        let [rotation, condition] = [self.rotation, self.condition].map(format_number);
        let stretched = (self.condition != 1.0).then(|| format!(", condition {condition}"));
        let turned = (self.rotation != 0.0).then(|| format!(", turned {rotation}°"));
        stretched.into_iter().chain(turned).collect()
    }

    /// Such as "-condition10-rotation30"; empty for the function as it usually is.
    pub fn suffix(self, function: Function) -> String {
        let usual = Self::usual(Some(function));
        let parts = [
            (&CONDITION, self.condition, usual.condition),
            (&ROTATION, self.rotation, usual.rotation),
        ];
        let departures = parts.into_iter().filter(|(_, own, usual)| own != usual);
        departures
            .map(|(setting, own, _)| format!("-{}{}", setting.name, format_number(own)))
            .collect()
    }

    /// Turns the landscape by the angle in the planes of x₁ and x₂, x₂ and x₃, and so on; in two
    /// dimensions, anticlockwise. Then it scales zᵢ by factors from 1 up to √condition.
    pub(super) fn apply(self, mut z: Pipeline) -> Pipeline {
        if self.rotation != 0.0 {
            let (sine, cosine) = (sin(self.rotation.to_radians()), cos(self.rotation.to_radians()));
            z = z.then(move |block| {
                for z in block.z.chunks_exact_mut(block.dim) {
                    for i in 1..z.len() {
                        let (a, b) = (z[i - 1], z[i]);
                        (z[i - 1], z[i]) = (cosine * a + sine * b, cosine * b - sine * a);
                    }
                }
            });
        }
        if self.condition != 1.0 {
            let last = (z.dim() - 1) as f64;
            let factor = |i: usize| pow(self.condition, 0.5 * i as f64 / last);
            let factors: Vec<f64> = (0..z.dim()).map(factor).collect();
            z = z.scale(&factors);
        }
        z
    }
}
