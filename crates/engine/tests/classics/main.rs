//! The seven classics, against SciPy, a prototype's figures and their own definitions.

// The platform's mathematics is an independent check here.
#![allow(clippy::disallowed_methods)]

mod endings;
mod evaluations;
mod invariance;
mod rules;
mod settings;

use evoscope_engine::{Frame, Population, Run, RunResult, RunSpec, Settings};
use evoscope_optimisers::internals::classics::Step;

/// Each algorithm with each of its choices.
const VARIANTS: [&str; 13] = [
    "one-plus-one",
    "sa-es",
    "sa-es&step-sizes=one",
    "sa-es&selection=plus",
    "sa-es&selection=plus&step-sizes=one",
    "de",
    "de&base=best",
    "pso",
    "pso&topology=ring",
    "nelder-mead",
    "bfgs",
    "bfgs&line-search=backtracking",
    "random",
];

fn spec(link: &str) -> RunSpec {
    RunSpec::new(&Settings::from_link(link)).unwrap()
}

fn result(link: &str) -> RunResult {
    Run::new(&spec(link)).finish()
}

fn repeat(link: &str, runs: u32) -> Vec<RunResult> {
    let spec = spec(link);
    (0..runs).map(|k| Run::new(&spec.repetition(k)).finish()).collect()
}

fn frames(link: &str) -> Vec<Frame> {
    let mut run = Run::new(&spec(link));
    std::iter::from_fn(|| run.watch()).collect()
}

/// The steps that the end of the run did not cut short.
fn steps(link: &str) -> Vec<(Population, Step)> {
    let parts = |it: Frame| (it.populations[0].clone(), it.detail.classic().unwrap().clone());
    let steps: Vec<_> = frames(link).into_iter().map(parts).filter(|it| it.1.is_whole).collect();
    assert!(steps.len() > 5, "{link} is too short to test anything");
    steps
}

/// Every evaluated point, end to end.
fn points(link: &str) -> Vec<f64> {
    frames(link).into_iter().flat_map(|mut it| it.populations.remove(0).points).collect()
}

#[track_caller]
fn assert_close(actual: f64, expected: f64, tolerance: f64) {
    assert!((actual - expected).abs() <= tolerance, "{actual} is not {expected} ± {tolerance}");
}
