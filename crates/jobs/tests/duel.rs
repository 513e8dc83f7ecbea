//! The test between two series of runs counts failures, and ignores rounding.

use evoscope_jobs::Job;
use evoscope_jobs::duel::{Contest, Judge, Outcome, Repeat};

fn hit(evaluations: u64) -> Outcome {
    Outcome { hit: Some(evaluations), value: 1e-9, is_error: true, fall: 1.0 }
}

fn miss(value: f64) -> Outcome {
    Outcome { hit: None, value, is_error: true, fall: 1.0 }
}

#[test]
fn a_failure_ranks_behind_the_slowest_success() {
    let hasty = vec![hit(10), miss(0.5), miss(f64::INFINITY)];
    let verdict = Judge(vec![hasty, vec![hit(900), hit(1000), miss(0.1)]]).run();
    // Each of the second's runs loses to the quick success, and beats both failures.
    let Contest { sides, share, p } = verdict.contests[0];
    assert_eq!((sides, share), ([1, 0], 6.0 / 9.0));
    // 7 of the 20 orders of three among six have U ≤ 3.
    assert!((p - 0.7).abs() < 1e-12);
    assert_eq!([0, 1].map(|k| verdict.tallies[k].median_evaluations), [None, Some(1000.0)]);
    assert_eq!([0, 1].map(|k| verdict.tallies[k].median_value), [0.5, 1e-9]);
}

#[test]
fn among_three_each_pair_is_tested_and_corrected() {
    let series = |costs: [u64; 4]| costs.map(hit).to_vec();
    let all = vec![series([10, 30, 50, 70]), series([1, 2, 3, 4]), series([20, 40, 60, 80])];
    let contests = Judge(all).run().contests;
    let outcomes = Vec::from_iter(contests.iter().map(|it| (it.sides, it.share)));
    assert_eq!(outcomes, [([1, 0], 1.0), ([0, 2], 10.0 / 16.0), ([1, 2], 1.0)]);
    // 2 of the 70 orders of four among eight part them wholly, and Holm triples the least p.
    assert!([0, 2].iter().all(|&k| (contests[k].p - 6.0 / 70.0).abs() < 1e-12));
}

#[test]
fn last_digits_decide_nothing() {
    let verdict = Judge(vec![vec![miss(1e-25); 51], vec![miss(1e-20); 51]]).run();
    assert_eq!(verdict.contests, [Contest { sides: [0, 1], share: 0.5, p: 1.0 }]);
}

#[test]
fn tiny_values_are_told_apart() {
    let series = |budget: u32| {
        let link = format!("formula=1e-30*(x^2%2By^2)&budget={budget}");
        (0..9).map(|k| Repeat { link: link.clone(), k, side: 0, report: None }.run()).collect()
    };
    assert_eq!(
        Judge(vec![series(20), series(600)])
            .run()
            .contests
            .iter()
            .map(|it| (it.sides, it.share))
            .next(),
        Some(([1, 0], 1.0))
    );
    assert_eq!(Judge(vec![series(600), series(900)]).run().contests[0].share, 0.5);
}

#[test]
fn runs_without_a_finite_value_tie() {
    let outcome = Repeat { link: "formula=sqrt(-1-x^2)".into(), k: 3, side: 0, report: None }.run();
    assert_eq!(outcome, Outcome { hit: None, value: f64::INFINITY, is_error: false, fall: 0.0 });
    let verdict = Judge(vec![vec![outcome; 51], vec![outcome; 51]]).run();
    assert_eq!((verdict.contests[0].p, verdict.tallies[0].median_value), (1.0, f64::INFINITY));
}
