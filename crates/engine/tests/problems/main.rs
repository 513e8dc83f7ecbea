//! The functions to minimise, and the kernels that they are made of.

mod built_in;
mod formulas;
mod kernels;
mod settings;
mod warp;

use evoscope_engine::problems::settings::MAX_DIM;
use evoscope_engine::problems::{Problem, ProblemSpec, Scratch};
use evoscope_engine::{SettingErrors, Settings, table};
use evoscope_optimisers::internals::sampling::Random;

fn read(settings: &Settings) -> Result<ProblemSpec, SettingErrors> {
    let mut reader = table::reader(settings);
    let spec = ProblemSpec::read(&mut reader, MAX_DIM);
    reader.finish(spec)
}

fn spec(link: &str) -> ProblemSpec {
    read(&Settings::from_link(link)).unwrap()
}

fn value(problem: &Problem, point: &[f64]) -> f64 {
    problem.evaluate(point, &mut Scratch::default())
}

#[track_caller]
fn assert_close(actual: f64, expected: f64, tolerance: f64, what: &str) {
    let allowed = tolerance * expected.abs().max(1.0);
    assert!((actual - expected).abs() <= allowed, "{what}: {actual} is not {expected}");
}

/// Ordinary points, with some of the numbers that take a kernel off its fast path among them.
fn assert_batching_changes_no_bits(spec: &ProblemSpec) {
    const ODD: [f64; 8] = [0.0, -0.0, 1e-310, 1e7, -1e18, 1e300, f64::INFINITY, f64::NAN];
    let (problem, mut random) = (spec.build(), Random::new(1));
    let (low, high) = problem.bounds();
    let mut points: Vec<f64> = (0..301 * spec.dim()).map(|_| random.between(low, high)).collect();
    for odd in ODD {
        let index = random.below(points.len());
        points[index] = odd;
    }
    let mut values = [0.0; 301];
    problem.evaluate_all(&points, &mut values, &mut Scratch::default());
    for (point, together) in points.chunks(spec.dim()).zip(values) {
        let alone = value(&problem, point);
        let same = alone.to_bits() == together.to_bits() || alone.is_nan() && together.is_nan();
        assert!(same, "{} at {point:?}: {alone} alone, {together} together", spec.title());
    }
}
