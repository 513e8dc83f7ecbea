//! Friedman's test of several treatments over blocks, as SciPy's `friedmanchisquare` computes it.

use super::summary::{Ranking, two_sided_normal_p};
use crate::math::exp;

#[derive(Clone, Debug, PartialEq)]
pub struct Friedman {
    /// Of each treatment. The lowest value in a block has rank 1.
    pub mean_ranks: Vec<f64>,
    pub chi_squared: f64,
    /// 1 where every block is tied throughout.
    pub p: f64,
}

impl Friedman {
    /// Each block has a value for each treatment. `None` without blocks.
    pub fn of(blocks: &[Vec<f64>]) -> Option<Self> {
        let (mut sums, mut ties) = (vec![0.0; blocks.first()?.len()], 0.0);
        for block in blocks {
            let ranking = Ranking::of(block);
            sums.iter_mut().zip(ranking.ranks).for_each(|(sum, rank)| *sum += rank);
            ties += ranking.ties;
        }
        let (n, k) = (blocks.len() as f64, sums.len() as f64);
        let offsets = sums.iter().map(|sum| sum - n * (k + 1.0) / 2.0);
        let spread: f64 = offsets.map(|offset| offset * offset).sum();
        let (chi_squared, p) = if spread > 0.0 {
            let statistic = 12.0 * spread / (n * k * (k + 1.0) - ties / (k - 1.0));
            (statistic, chi_squared_tail(statistic, sums.len() - 1))
        } else {
            (0.0, 1.0)
        };
        Some(Self { mean_ranks: sums.iter().map(|sum| sum / n).collect(), chi_squared, p })
    }
}

/// P(χ² ≥ `x`), by the finite sums 26.4.4 and 26.4.5 of Abramowitz and Stegun.
fn chi_squared_tail(x: f64, degrees_of_freedom: usize) -> f64 {
    let is_odd = degrees_of_freedom % 2 == 1;
    let mut tail = if is_odd { two_sided_normal_p(x.sqrt()) } else { 0.0 };
    let mut term =
        exp(-x / 2.0) * if is_odd { (x * std::f64::consts::FRAC_2_PI).sqrt() } else { 1.0 };
    for divisor in (2 + degrees_of_freedom % 2..=degrees_of_freedom).step_by(2) {
        tail += term;
        term *= x / divisor as f64;
    }
    tail.min(1.0)
}
