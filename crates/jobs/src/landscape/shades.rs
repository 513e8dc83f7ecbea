//! Values to shades. Selection sees only ranks, so the picture shows ranks too, and looks the
//! same at every scale of f.

use evoscope_engine::stats::sorted;

const MOST_KNOTS: usize = 192;
const RANKED: usize = 16_000;

/// Rising values, each with its rank from 0 to 1.
pub(super) struct Scale(Vec<(f64, f32)>);

impl Scale {
    pub fn of(values: &[f64]) -> Self {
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
        Self(knots)
    }

    fn rank(&self, value: f64) -> f32 {
        let above = self.0.partition_point(|knot| knot.0 <= value);
        let Some(&(low, low_share)) = self.0[..above].last() else { return 0.0 };
        let gained = |&(high, share): &(f64, f32)| {
            (share - low_share) * ((value - low) / (high - low)) as f32
        };
        low_share + self.0.get(above).map_or(0.0, gained)
    }

    /// From 0 at the scale's lowest value to 1 at its highest; NaN where a value is not finite.
    /// The shade is the square root of the rank, which spaces the contours of a round bowl evenly.
    pub fn shades(&self, values: &[f64]) -> Vec<f32> {
        let shade = |&it: &f64| if it.is_finite() { self.rank(it).sqrt() } else { f32::NAN };
        values.iter().map(shade).collect()
    }
}
