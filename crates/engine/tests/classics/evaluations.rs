//! What the classics evaluate, and how much of it they need.

use evoscope_engine::Stop;
use evoscope_engine::stats::median;
use evoscope_optimisers::internals::classics::{Mechanism, Move};

use crate::{VARIANTS, frames, points, repeat, result};

fn fixture(part: &str) -> Vec<serde_json::Value> {
    let all: serde_json::Value =
        serde_json::from_str(include_str!("../fixtures/classics.json")).unwrap();
    all[part].as_array().unwrap().clone()
}

/// How many runs reach the target, and the median evaluations of all.
fn cost(link: &str, runs: u32) -> (u32, f64) {
    let results = repeat(link, runs);
    let hits = results.iter().filter(|it| it.stop == Stop::Target).count();
    (hits as u32, median(&Vec::from_iter(results.iter().map(|it| it.evaluations as f64))))
}

#[test]
fn nelder_mead_evaluates_the_very_points_that_scipy_does() {
    let mut moves = Vec::new();
    for case in fixture("simplex") {
        let link = format!("algo=nelder-mead&{}", case["link"].as_str().unwrap());
        let fold = |digest: u64, x: &f64| digest.wrapping_mul(31).wrapping_add(x.to_bits());
        assert_eq!(result(&link).evaluations, case["evaluations"], "{link}");
        assert_eq!(points(&link).iter().fold(0, fold), case["digest"], "{link}");
        moves.extend(frames(&link).iter().map(|it| it.detail.classic().unwrap().mechanism.clone()));
    }
    use Move::*;
    for made in [Reflect, Expand, ContractOutside, ContractInside, Shrink] {
        assert!(moves.contains(&Mechanism::NelderMead(made)), "no run has {made:?}");
    }
}

#[test]
fn de_needs_as_many_evaluations_as_scipys() {
    for case in fixture("de") {
        let (link, runs) = (case["link"].as_str().unwrap(), case["runs"].as_u64().unwrap() as u32);
        let (hits, ours) = cost(link, runs);
        let ratio = ours / case["median"].as_f64().unwrap();
        assert!(hits == runs && (0.95..=1.05).contains(&ratio), "{link}: {hits}, {ratio}");
    }
}

/// In the order of `VARIANTS`: an independent prototype's median evaluations on f1, f2 and f10 in
/// 5-D, over 15 instances. With 0, it solved none of them.
const PROTOTYPE: [[u32; 3]; 13] = [
    [395, 0, 0],
    [1724, 2704, 0],
    [1329, 0, 0],
    [2321, 3629, 0],
    [1574, 0, 0],
    [7465, 9739, 16049],
    [3052, 4090, 5811],
    [4396, 6783, 0],
    [6561, 9861, 0],
    [307, 765, 817],
    [13, 165, 0],
    [13, 147, 0],
    [0, 0, 0],
];

/// A median of 15 runs is good to about 10%. None of 15 is likely at a rate of up to one in seven.
#[test]
fn each_needs_about_the_evaluations_of_the_prototype() {
    for (variant, row) in VARIANTS.into_iter().zip(PROTOTYPE) {
        for (function, expected) in [1, 2, 10].into_iter().zip(row) {
            let link = format!("algo={variant}&function={function}&dim=5");
            let runs = if expected == 0 { 21 } else { 101 };
            let (hits, ours) = cost(&link, runs);
            let ratio = ours / f64::from(expected);
            println!("{link}: {hits} of {runs}, {ours}, {ratio:.2}");
            if expected == 0 {
                assert!(7 * hits <= runs, "{link}: {hits}");
            } else {
                assert!(hits >= 97 && (0.85..=1.15).contains(&ratio), "{link}: {hits}, {ratio}");
            }
        }
    }
}

#[test]
fn the_mild_coefficients_solve_what_the_classic_simplex_cannot() {
    let link = "algo=nelder-mead&function=10&dim=10";
    assert_eq!(cost(link, 15).0, 15);
    assert!(cost(&format!("{link}&expansion=2&contraction=0.5&shrinkage=0.5"), 15).0 < 8);
}
