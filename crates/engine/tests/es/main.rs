//! The modular CMA-ES, against pycma, the paper's Table VI and the textbook's formulas.

// The platform's mathematics is an independent check here.
#![allow(clippy::disallowed_methods)]

mod library;
mod modules;
mod newer;
mod numerics;
mod peers;
mod robustness;
mod scale;
mod textbook;

use evoscope_engine::{Frame, Population, Run, RunResult, RunSpec, Settings};
use evoscope_optimisers::internals::cma::Record;

fn spec(link: &str) -> RunSpec {
    RunSpec::new(&Settings::from_link(link)).unwrap()
}

fn result(link: &str) -> RunResult {
    Run::new(&spec(link)).finish()
}

fn frames(link: &str) -> Vec<Frame> {
    let mut run = Run::new(&spec(link));
    std::iter::from_fn(|| run.watch()).collect()
}

/// The generations of a run that got through their update.
fn generations(link: &str) -> Vec<(Population, Record)> {
    let populations = frames(link).into_iter().flat_map(|frame| frame.populations);
    let recorded = populations.map(|it| (it.record.clone().unwrap(), it));
    let complete: Vec<_> =
        recorded.filter(|it| it.0.update.is_some()).map(|(a, b)| (b, a)).collect();
    assert!(complete.len() > 5, "{link} is too short to test anything");
    complete
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

#[track_caller]
fn assert_close(actual: f64, expected: f64, tolerance: f64) {
    assert!((actual - expected).abs() <= tolerance, "{actual} is not {expected} ± {tolerance}");
}

fn fixture() -> serde_json::Value {
    serde_json::from_str(include_str!("../fixtures/es.json")).unwrap()
}
