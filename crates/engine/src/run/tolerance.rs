//! Whether a problem's values are of the size that the usual tolerance presumes.

use evoscope_optimisers::internals::sampling::Random;

use crate::math::order::ascending;
use crate::problems::{Problem, Scratch};

/// Hansen's TolHistFun, which was chosen for functions such as the built-in ones.
const USUAL_TOLERANCE: f64 = 1e-12;
const SAMPLES: usize = 32;

/// The usual tolerance for a built-in function, and for a formula whose lowest quarter of values in
/// the box spans at least 1. Otherwise `None`: the optimiser then judges by the values that it meets.
///
/// The samples are the same for every run and are no part of it. They keep a run that starts beside
/// an optimum from taking an ordinary function for a tiny one.
pub(super) fn usual_for(problem: &Problem) -> Option<f64> {
    if problem.optimal_value().is_some() {
        return Some(USUAL_TOLERANCE);
    }
    let ((low, high), mut random) = (problem.bounds(), Random::new(0));
    let points = Vec::from_iter((0..SAMPLES * problem.dim()).map(|_| random.between(low, high)));
    let mut values = vec![0.0; SAMPLES];
    problem.evaluate_all(&points, &mut values, &mut Scratch::default());
    values.retain(|f| f.is_finite());
    let order = ascending(values.iter().copied());
    let span = values[*order.get(order.len() / 4)?] - values[order[0]];
    (span >= 1.0).then_some(USUAL_TOLERANCE)
}
