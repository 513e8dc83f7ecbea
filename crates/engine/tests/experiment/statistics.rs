use evoscope_engine::stats::friedman::Friedman;
use evoscope_engine::stats::rank_sum::RankSum;
use evoscope_engine::stats::{bootstrap, holm};
use serde::Deserialize;

#[derive(Deserialize)]
struct Fixture {
    rank_sums: Vec<RankSumCase>,
    bootstrap: BootstrapCase,
    friedman: Vec<FriedmanCase>,
}

#[derive(Deserialize)]
struct FriedmanCase {
    blocks: Vec<Vec<f64>>,
    statistic: f64,
    p: f64,
}

#[derive(Deserialize)]
struct RankSumCase {
    first: Vec<f64>,
    second: Vec<f64>,
    u: f64,
    p: f64,
}

#[derive(Deserialize)]
struct BootstrapCase {
    pairs: Vec<(f64, f64)>,
    interval: (f64, f64),
    deviation: f64,
}

fn scipy() -> Fixture {
    serde_json::from_str(include_str!("../fixtures/experiment.json")).unwrap()
}

#[test]
fn friedmans_test_is_scipys() {
    for case in scipy().friedman {
        let test = Friedman::of(&case.blocks).unwrap();
        assert!((test.chi_squared - case.statistic).abs() < 1e-9);
        assert!((test.p / case.p - 1.0).abs() < 1e-9, "{} against {}", test.p, case.p);
    }
    // SciPy takes no pairs. Nine wins of nine are three standard deviations from a fair coin's.
    let test = Friedman::of(&vec![vec![1.0, 2.0]; 9]).unwrap();
    assert_eq!((test.mean_ranks, test.chi_squared), (vec![1.0, 2.0], 9.0));
    assert!((test.p - 0.002_699_796).abs() < 1e-9);
    assert_eq!(Friedman::of(&vec![vec![3.0; 4]; 5]).unwrap().p, 1.0);
}

#[test]
fn rank_sums_are_scipys() {
    for case in scipy().rank_sums {
        let test = RankSum::of(&case.first, &case.second).unwrap();
        assert_eq!(test.u, case.u);
        assert!((test.p / case.p - 1.0).abs() < 1e-10, "{} against {}", test.p, case.p);
    }
    assert_eq!(RankSum::of(&[f64::INFINITY; 3], &[f64::INFINITY; 4]).unwrap().p, 1.0);
    assert_eq!(RankSum::of(&[], &[1.0]), None);
}

#[test]
fn the_bootstrap_interval_is_scipys_within_its_sampling_error() {
    let case = scipy().bootstrap;
    let (low, high) = bootstrap::ratio_intervals(&[&case.pairs])[0];
    // A 2.5% quantile of 1000 normal draws has a standard error of 0.085 deviations.
    let tolerance = 4.0 * 0.085 * case.deviation;
    assert!(
        (low - case.interval.0).abs() < tolerance && (high - case.interval.1).abs() < tolerance
    );
    // One success in three is missed by 30% of the resamples.
    assert_eq!(
        bootstrap::ratio_intervals(&[&[(5.0, 1.0), (9.0, 0.0), (9.0, 0.0)]])[0],
        (5.0, f64::INFINITY)
    );
}

#[test]
fn holm_steps_down() {
    assert_eq!(holm::adjust(&[0.01, 0.04, 0.03, 0.005]), [0.03, 0.06, 0.06, 0.02]);
    assert_eq!(holm::adjust(&[0.6, 0.7]), [1.0, 1.0]);
}
