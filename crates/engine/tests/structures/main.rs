//! The sweep, the GA over structures, their statistics and their files.

mod extended;
mod files;
mod sample;
mod search;
mod statistics;

use evoscope_engine::algorithms::structure::Structure;
use evoscope_engine::structures::{Evaluator, Fitness, GaSpec, Scored, Sweep, SweepSpec};
use evoscope_engine::{Settings, table};

fn spec(link: &str) -> SweepSpec {
    SweepSpec::new(&Settings::from_link(link)).unwrap()
}

fn ga_spec(link: &str) -> GaSpec {
    GaSpec::read(&mut table::reader(&Settings::from_link(link)))
}

fn structure(digits: &str) -> Structure {
    Structure::from_digits(digits).unwrap()
}

fn swept(link: &str) -> Sweep {
    let mut sweep = Sweep::new(spec(link));
    let evaluator = Evaluator::new(sweep.spec());
    sweep.add(sweep.missing().into_iter().map(|structure| evaluator.score(structure)));
    sweep
}

fn with_ert(ert: f64) -> Fitness {
    Fitness { ert: Some(ert), fce: 1e-8, successes: 32 }
}

/// A finished sweep with made-up ERTs.
fn invented(link: &str, ert: impl Fn(Structure) -> f64) -> Sweep {
    let mut sweep = Sweep::new(spec(link));
    let scored = |structure| Scored { structure, fitness: with_ert(ert(structure)) };
    sweep.add(sweep.spec().subspace.structures().map(scored));
    sweep
}
