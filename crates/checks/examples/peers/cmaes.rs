//! The crate cmaes. It has no ask and tell, so it evaluates one point at a time.

use cmaes::{CMAESOptions, DVector, Weights};

use crate::trial::{SIGMA, Trial};

/// Negative weights are its active update.
pub fn solve(trial: &mut Trial, weights: Weights) {
    let options = CMAESOptions::new(trial.start(), SIGMA)
        .weights(weights)
        .fun_target(trial.target)
        .max_function_evals(trial.budget)
        .tol_x(0.0)
        .tol_stagnation(usize::MAX)
        .seed(trial.seed);
    let objective = |x: &DVector<f64>| trial.evaluate(x.as_slice());
    options.build(objective).expect("the options are valid").run();
}
