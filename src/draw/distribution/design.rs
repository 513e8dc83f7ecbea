//! What a picture needs to know of a run's design before any generation.

use evoscope_engine::RunSpec;
use evoscope_engine::algorithms::Method;
use evoscope_engine::algorithms::design::Design;

/// Which CMA-ES a run is made of, if any.
pub fn design_of(spec: &RunSpec) -> Option<Design> {
    match &spec.method {
        Method::Es(es) => Some(es.design),
        Method::Subpop(subpop) => Some(subpop.design),
        _ => None,
    }
}

/// Whether its distribution stays round, since nothing changes the matrix.
pub fn is_round(design: &Design) -> bool {
    let mut rates = design.rates_in_use().into_iter().zip(design.factors()).take(2);
    rates.all(|(is_used, factor)| !is_used || factor == 0.0)
}
