use evoscope_engine::algorithms::code::Report;

use super::*;

/// f1's first instance has the optimal value 79.48.
fn run(algorithm: Option<&str>, evaluations: u64, improvements: &[(u64, f64)]) -> Reported {
    let report = Report { evaluations, improvements: improvements.to_vec() };
    Reported { algorithm: algorithm.map(Into::into), problem: (1, 1, 2), report }
}

#[test]
fn logged_runs_take_the_place_of_others_and_keep_their_length() {
    let mut runs = ScriptRuns::default();
    for algorithm in [None, Some("=Mine,\n too"), None] {
        runs.add(run(algorithm, 9, &[(1, 81.48), (4, 79.48)]), "es").unwrap();
    }
    let rows = ["1,2", "4,0", "9,0"].map(|end| format!("\"'=Mine, too\",1,2,1,1,{end}\n"));
    assert_eq!(runs.csv()[1], rows.concat());
    let experiment = runs.summary.experiment().to_string();
    assert_eq!(experiment, "functions=1&dims=2&instances=1&budget-per-dim=5");
}

#[test]
fn a_run_that_cannot_be_is_refused() {
    let on = |problem| Reported { problem, ..run(None, 1, &[]) };
    for run in [
        run(None, 0, &[]),
        run(None, 3, &[(4, 80.0)]),
        run(None, 3, &[(0, 80.0)]),
        run(None, 3, &[(1, f64::NAN)]),
        run(None, 3, &[(1, 80.0), (2, 81.0)]),
        run(None, 3, &[(2, 81.0), (2, 80.0)]),
        on((25, 1, 2)),
        on((1, u32::MAX, 2)),
        on((1, 1, 0)),
    ] {
        assert_eq!(ScriptRuns::default().add(run, "es"), Err(NONSENSE));
    }
}
