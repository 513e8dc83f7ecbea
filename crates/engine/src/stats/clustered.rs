//! The mean of values that come in independent clusters.

use super::welch::two_sided_t_p;

/// The mean of all values, from each cluster's sum and count, and its 95% interval if two clusters
/// have any. The variance is that of a ratio estimator (Cochran, Sampling Techniques, section 2.11).
/// With one value in each cluster, this is Student's interval.
pub fn mean_with_interval(clusters: &[(f64, usize)]) -> Option<(f64, Option<(f64, f64)>)> {
    let filled = || clusters.iter().filter(|cluster| cluster.1 > 0);
    let (n, count) = (filled().count() as f64, filled().map(|it| it.1 as f64).sum::<f64>());
    let mean = filled().map(|it| it.0).sum::<f64>() / count;
    let interval = || {
        let residuals = filled().map(|&(sum, size)| sum - mean * size as f64);
        let squares: f64 = residuals.map(|it| it * it).sum();
        let reach = critical_t(n - 1.0) * (squares * n / (n - 1.0)).sqrt() / count;
        (mean - reach, mean + reach)
    };
    (n > 0.0).then(|| (mean, (n > 1.0).then(interval)))
}

/// The t at which P(|T| ≥ t) is 5%, by bisection. It is largest, 12.7, at one degree of freedom.
fn critical_t(degrees_of_freedom: f64) -> f64 {
    let (mut low, mut high) = (1.0, 13.0);
    for _ in 0..40 {
        let middle = (low + high) / 2.0;
        *if two_sided_t_p(middle, degrees_of_freedom) > 0.05 { &mut low } else { &mut high } =
            middle;
    }
    high
}
