//! The errors and budgets at which a stored run is exact.

use std::sync::LazyLock;

use crate::math;

/// COCO's 51 targets, from 100 down to 1e-8 in five steps a decade.
pub static TARGETS: LazyLock<Vec<f64>> =
    LazyLock::new(|| (-40..=10).rev().map(fifth_of_decade).collect());

/// Falling errors whose first hit is kept: COCO's steps and the round numbers that people ask for,
/// and far from COCO's range every power of ten.
pub(super) static LEVELS: LazyLock<Vec<f64>> = LazyLock::new(|| {
    let round = (-12..8).flat_map(|exponent| [2, 3, 5].map(|digit| decimal(digit, exponent)));
    let powers = (-300..=300).map(|exponent| decimal(1, exponent));
    let mut levels: Vec<f64> = (-60..=40).map(fifth_of_decade).chain(round).chain(powers).collect();
    levels.push(0.0);
    levels.sort_by(|a, b| b.total_cmp(a));
    levels.dedup();
    levels
});

/// Rising evaluation counts at which the best error is kept, ten a decade and all of them round.
pub static BUDGETS: LazyLock<Vec<u64>> = LazyLock::new(|| {
    const HUNDREDTHS: [u64; 10] = [100, 125, 150, 200, 250, 300, 400, 500, 600, 800];
    let decade = |exponent| HUNDREDTHS.map(|step| step * 10u64.pow(exponent) / 100);
    let mut budgets: Vec<u64> = (0..16).flat_map(decade).collect();
    budgets.dedup();
    budgets
});

/// COCO's targets, after as many easier ones at the same spacing as lie below `start`.
pub fn targets_below(start: f64) -> Vec<f64> {
    let easier = (11..=40).rev().map(fifth_of_decade).filter(|&target| target < start);
    easier.chain(TARGETS.iter().copied()).collect()
}

/// Whether every stored run knows the very evaluation at which it reached this target.
pub fn is_exact_target(target: f64) -> bool {
    LEVELS.contains(&target)
}

fn fifth_of_decade(step: i32) -> f64 {
    if step % 5 == 0 { decimal(1, step / 5) } else { math::pow(10.0, f64::from(step) / 5.0) }
}

/// The number that a person gets by typing it, which `pow` can miss by a bit.
fn decimal(digit: u8, exponent: i32) -> f64 {
    format!("{digit}e{exponent}").parse().expect("this spells a number")
}
