//! Values to shades. Selection sees only ranks, so the picture shows ranks too, and looks the
//! same at every scale of f.

use evoscope_engine::stats::sorted;

const MOST_KNOTS: usize = 192;
const RANKED: usize = 16_000;

/// From 0 at the lowest value to 1 at the highest; NaN where the value is not finite. The shade
/// is the square root of the rank, which spaces the contours of a round bowl evenly.
pub fn shade(values: &[f64]) -> Vec<f32> {
    let finite = || values.iter().copied().filter(|value| value.is_finite());
    // An odd step does not fall into the same few columns of a grid with an even side.
    let mut ranked: Vec<f64> = finite().step_by((values.len() / RANKED) | 1).collect();
    ranked.extend(finite().reduce(f64::min).into_iter().chain(finite().reduce(f64::max)));
    let ranked = sorted(&ranked);

    let mut knots: Vec<(f64, f32)> = Vec::new();
    for knot in (0..=MOST_KNOTS).take_while(|_| !ranked.is_empty()) {
        let share = (knot as f64 / MOST_KNOTS as f64).powi(2);
        knots.push((ranked[(share * (ranked.len() - 1) as f64) as usize], share as f32));
    }
    knots.dedup_by_key(|knot| knot.0);

    let shade_of = |value: f64| {
        let above = knots.partition_point(|knot| knot.0 <= value);
        let ((low, low_share), next) = (knots[above - 1], knots.get(above));
        let gained = |&(high, share): &(f64, f32)| {
            (share - low_share) * ((value - low) / (high - low)) as f32
        };
        (low_share + next.map_or(0.0, gained)).sqrt()
    };
    values.iter().map(|&value| if value.is_finite() { shade_of(value) } else { f32::NAN }).collect()
}
