//! How long a run may take.

use crate::run::{Algo, RunSpec};
use crate::settings::parse_number;

/// The evaluations of a run that never reaches its target.
pub fn evaluations(spec: &RunSpec) -> f64 {
    if spec.budget.is_some() {
        return spec.evaluation_limit().min(1 << 53) as f64;
    }
    let settings = spec.settings();
    let number = |name| settings.get(name).and_then(parse_number).unwrap_or(1.0);
    let children = if spec.algo() == Algo::Aoea { 2.0 } else { 1.0 };
    number("population") * (1.0 + children * number("generations"))
}

/// Their time on one core, natively. A CMA-ES and BBOB's rotations both work on matrices; the
/// rest is linear in the dimension.
pub fn seconds(spec: &RunSpec) -> f64 {
    let dim = spec.problem.dim() as f64;
    let nanoseconds = match (spec.algo().is_cma(), spec.problem.bbob_number()) {
        (true, _) => 70.0 + 20.0 * dim + 3.0 * dim * dim,
        (false, Some(_)) => 150.0 + 40.0 * dim + 0.4 * dim * dim,
        (false, None) => 150.0 + 5.0 * dim,
    };
    evaluations(spec) * nanoseconds * 1e-9
}
