//! A saved optimiser goes on with the same bits.

use evoscope_optimisers::classics::*;
use evoscope_optimisers::{Aoea, Cma, Ga, Haea, Optimiser, Subpopulations};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use crate::{for_each_optimiser, modular_cma, rastrigin, run};

/// It has holes, so that the state holds values that JSON lacks.
fn holed(x: &[f64]) -> f64 {
    if x[1] > 1.0 { f64::NAN } else { rastrigin(x) }
}

#[test]
fn a_run_that_is_saved_all_along_equals_one_that_is_not() {
    fn check<O: Optimiser + Clone + Serialize + DeserializeOwned>(mut saved: O) {
        let mut whole = saved.clone();
        // Budgets of 7 end at every place in an ask, and between asks.
        for piece in 0..300 {
            saved = if piece % 2 == 0 {
                serde_json::from_str(&serde_json::to_string(&saved).unwrap()).unwrap()
            } else {
                postcard::from_bytes(&postcard::to_allocvec(&saved).unwrap()).unwrap()
            };
            saved.minimise(holed, 7);
        }
        assert_eq!(saved.minimise(holed, 0), whole.minimise(holed, 2100));
        assert_eq!(run(&mut saved, holed, 20), run(&mut whole, holed, 20));
    }
    for_each_optimiser!(check);
}

#[test]
fn a_state_that_cannot_be_used_is_refused_by_name() {
    let good = serde_json::to_value(modular_cma()).unwrap();
    let refusal = |field: &str, value: Value| {
        let mut saved = good.clone();
        saved[field] = value;
        serde_json::from_value::<Cma>(saved).unwrap_err().to_string()
    };
    let state = good["state"].as_str().unwrap();
    assert_eq!(refusal("optimiser", json!("Ga")), "the saved optimiser is Ga, not Cma");
    assert!(refusal("version", json!(2)).ends_with("has version 2, and this release reads 1"));
    for damaged in [&state[..400], &state.replacen('A', "B", 1), "?", ""] {
        assert!(refusal("state", json!(damaged)).contains("is damaged"));
    }
}

/// `examples/saved_runs.rs` wrote the file. Its lines stay as they are, since later releases must read them.
#[test]
fn version_1_goes_on_as_it_did() {
    fn check<O: Optimiser + DeserializeOwned>(line: &Value) {
        let mut optimiser: O = serde_json::from_value(line["saved"].clone()).unwrap();
        let found = optimiser.minimise(|x| x.iter().map(|x| x * x).sum(), 100);
        assert_eq!(json!(found.x), line["best_after_100_more"]);
    }
    let checks = [
        check::<Cma>,
        check::<Subpopulations>,
        check::<Aoea>,
        check::<Haea>,
        check::<Ga>,
        check::<OnePlusOne>,
        check::<SaEs>,
        check::<De>,
        check::<Pso>,
        check::<NelderMead>,
        check::<Bfgs>,
        check::<RandomSearch>,
    ];
    let lines: Vec<&str> = include_str!("saved-1.jsonl").lines().collect();
    assert_eq!(lines.len(), checks.len());
    for (check, line) in checks.into_iter().zip(lines) {
        check(&serde_json::from_str(line).unwrap());
    }
}
