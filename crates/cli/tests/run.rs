//! `evoscope run`, as a user runs it.

mod common;

use std::path::Path;

use serde_json::Value;

/// The exit status, the standard output and the standard error.
fn run(arguments: &str) -> (i32, String, String) {
    common::evoscope(Path::new("."), &format!("run {arguments}"))
}

fn lines(arguments: &str) -> Vec<Value> {
    let (status, out, err) = run(&format!("--json {arguments}"));
    assert!(status == 0 && !out.is_empty(), "{arguments}: {err}");
    out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn run_k_uses_seed_and_instance_plus_k_on_any_number_of_threads() {
    let series = lines("--function 8 --seed 5 --runs 40 --threads 3");
    assert_eq!(series, lines("--function 8 --seed 5 --runs 40 --threads 1"));
    assert_eq!(series[39], lines("--function f8 --seed 44 --instance 40")[0]);
}

#[test]
fn flags_win_over_the_link() {
    assert_eq!(
        lines("--link https://example.org/#function=3&seed=9&theme=dark --seed 2"),
        lines("--function 3 --seed 2")
    );
}

#[test]
fn a_trace_accounts_for_every_evaluation() {
    let mut trace = lines("--trace --modules 00001010000 --start -1,2 --sigma 0.5");
    let result = trace.pop().unwrap();
    let first = &trace[0]["populations"][0];
    assert_eq!(
        (first["mean"].to_string(), &first["sigma"]),
        ("[-1.0,2.0]".to_owned(), &0.5.into())
    );
    assert_eq!(first["covariance"].to_string(), "[[1.0,0.0],[0.0,1.0]]");
    let values = trace.iter().flat_map(|line| line["populations"][0]["f"].as_array().unwrap());
    let values: Vec<f64> = values.map(|f| f.as_f64().unwrap()).collect();
    assert_eq!(result["evaluations"], values.len());
    assert_eq!(result["best_f"], values.into_iter().fold(f64::INFINITY, f64::min));
    assert_eq!(result["stop"], "target");
}

#[test]
fn what_is_unknown_or_not_finite_is_null() {
    let result = &lines("--formula ln(-1-x^2)")[0];
    assert!(result["best_f"].is_null() && result["best_x"].is_null() && result["error"].is_null());
}

#[test]
fn bad_settings_are_all_named_with_exit_status_2() {
    let (status, out, err) = run("--dim 0 --modules 12 --function 25");
    assert_eq!((status, out.as_str()), (2, ""));
    assert!(
        ["dim=0", "modules=12: must be 11 digits", "function=25"]
            .iter()
            .all(|part| err.contains(part)),
        "{err}"
    );
}

#[test]
fn an_adjusted_size_is_noted_beside_the_result() {
    let (status, out, err) = run("--lambda 5 --modules 00000001000");
    assert_eq!(status, 0);
    assert!(out.contains("f1 Sphere") && err.contains("λ is 4, not 5"), "{out}{err}");
}

#[test]
fn a_plus_that_may_be_a_space_gets_a_warning() {
    let (status, _, err) = run("--budget 9 --link #formula=x+y");
    assert!(status == 0 && err.starts_with("warning: formula=x+y: the link's +"), "{err}");
    for link in ["#formula=x^2+y^2", "#formula=x+y --formula x+y", "?formula=sin%28x%29+y"] {
        assert_eq!(run(&format!("--budget 9 --link {link}")).2, "");
    }
}

#[test]
fn a_classic_names_its_own_reason_and_the_settings_that_it_ignores() {
    let (status, out, notes) = run("--algo bfgs --function 7 --lambda 9 --de-f 1");
    assert!(
        status == 0 && out.contains("flat (the gradient that it measures here is zero)"),
        "{out}"
    );
    let note = |name| format!("note: {name} has no effect on algo=bfgs.\n");
    assert_eq!(notes, note("lambda") + &note("de-f"));
    assert_eq!(run("--algo sa-es --lambda 9").2, "");
}
