//! The charted numbers of a step of a classic optimiser.

use evoscope_optimisers::internals::classics::{Mechanism, Step};

/// The other functions pick the numbers out again, and give NaN for one that the step lacks.
pub fn of(step: &Step) -> Vec<f64> {
    let mut series = vec![step.size.unwrap_or(f64::NAN)];
    if let Mechanism::OnePlusOne(adaptation) = step.mechanism {
        series.push(adaptation.success_rate);
    }
    series
}

/// See [`Step::size`].
pub fn size(series: &[f64]) -> f64 {
    series.first().copied().unwrap_or(f64::NAN)
}

pub fn success_rate(series: &[f64]) -> f64 {
    series.get(1).copied().unwrap_or(f64::NAN)
}
