//! Sequences, initialisers and the measures of their evenness.

mod initialisers;
mod sequences;

/// One part of what tests/oracles/sampling.py wrote.
fn from_scipy<T: serde::de::DeserializeOwned>(part: &str) -> Vec<T> {
    let fixture: serde_json::Value =
        serde_json::from_str(include_str!("../fixtures/sampling.json")).unwrap();
    let cases: Vec<T> = serde_json::from_value(fixture[part].clone()).unwrap();
    assert!(!cases.is_empty());
    cases
}
