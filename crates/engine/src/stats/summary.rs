//! Means, quantiles and ranks.

/// NaN where there are no values.
pub fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

pub fn sorted(values: &[f64]) -> Vec<f64> {
    let mut values = values.to_vec();
    values.sort_unstable_by(f64::total_cmp);
    values
}

/// The `q`-quantile of sorted values, interpolated as NumPy does; NaN where there are none.
pub fn quantile(sorted: &[f64], q: f64) -> f64 {
    let Some(last) = sorted.len().checked_sub(1) else { return f64::NAN };
    let place = q * last as f64;
    let (low, high) = (sorted[place.floor() as usize], sorted[place.ceil() as usize]);
    // Between two infinite values, the difference would be NaN.
    if low == high { low } else { low + (high - low) * place.fract() }
}

pub fn median(values: &[f64]) -> f64 {
    quantile(&sorted(values), 0.5)
}

/// P(|Z| ≥ |z|) for a standard normal Z.
pub fn two_sided_normal_p(z: f64) -> f64 {
    libm::erfc(z.abs() / std::f64::consts::SQRT_2)
}

/// Ranks from 1, in the order of the values; ties share their mean rank.
pub struct Ranking {
    pub ranks: Vec<f64>,
    /// Σ (t³ − t) over the groups of t tied values, which rank tests correct their variance by.
    pub ties: f64,
}

impl Ranking {
    pub fn of(values: &[f64]) -> Self {
        let mut order: Vec<usize> = (0..values.len()).collect();
        order.sort_unstable_by(|&a, &b| values[a].total_cmp(&values[b]));
        let mut ranking = Self { ranks: vec![0.0; values.len()], ties: 0.0 };
        let mut below = 0.0;
        for group in order.chunk_by(|&a, &b| values[a] == values[b]) {
            let size = group.len() as f64;
            group.iter().for_each(|&index| ranking.ranks[index] = below + (size + 1.0) / 2.0);
            ranking.ties += size * size * size - size;
            below += size;
        }
        ranking
    }
}
