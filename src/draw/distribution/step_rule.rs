//! The marks by which a step-size rule other than the cumulative one shows what it goes by.

use evoscope_optimisers::cma::Mutation;
use evoscope_optimisers::internals::cma::{Fate, StepChange};

use super::generation::{Generation, spread_of};
use super::layers::{BEATS_BEST, BEATS_MOST, BEATS_PERCENTILE, GAUGE, LAST, LONGER};
use super::layers::{OWN_SIGMAS, USUAL_LENGTH};
use crate::draw::marks::{Figure, Gauge, Layer, Sheet};
use crate::draw::projection::Place;

/// More would hide each other.
const MOST_RINGS: usize = 20;

/// `places` are those of the covered offspring.
pub(super) fn draw(
    generation: Generation,
    (mean, places): (Place, &[Place]),
    opacity: f64,
    sheet: &mut Sheet,
) {
    let (record, values) = (generation.record, generation.values());
    for point in record.last_points.chunks_exact(record.before.dim()) {
        sheet.put_dot(&LAST, sheet.place(point), LAST.style.faded(opacity));
    }
    let mark = |layer: &Layer, dashed: bool, wins: &dyn Fn(usize) -> bool, sheet: &mut Sheet| {
        let mut style = layer.style.faded(opacity);
        style.dashed = dashed;
        for (_, &place) in places.iter().enumerate().take(values.len()).filter(|it| wins(it.0)) {
            sheet.put_dot(layer, place, style);
        }
    };
    let Some((update, Some(change))) = record.update.as_ref().map(|it| (it, it.step_change)) else {
        return;
    };
    match change {
        StepChange::Msr { rivals: [better, worse], wins, .. } => {
            mark(&BEATS_PERCENTILE, false, &|child| values[child] < better, sheet);
            // The percentile lies between two values, and a sample between them counts in part.
            if wins > values.iter().filter(|&&f| f < better).count() as f64 {
                let is_between = |child: usize| (better..worse).contains(&values[child]);
                mark(&BEATS_PERCENTILE, true, &is_between, sheet);
            }
        }
        StepChange::Psr { pairs, .. } => {
            let last = &record.last_f;
            let beaten = |child: usize| last.iter().filter(|&&old| values[child] < old).count();
            if pairs == (last.len() * values.len()) as u64 {
                mark(&BEATS_MOST, false, &|child| 2 * beaten(child) > last.len(), sheet);
            }
        }
        StepChange::Success { rival, rate, target, .. } => {
            mark(&BEATS_BEST, false, &|child| values[child] < rival, sheet);
            // Of the two generations in a glide, the stronger one has the gauge.
            if opacity > 0.5 {
                let gauge = Gauge { name: "Success rate", value: rate, goal: target };
                sheet.put(&GAUGE, Figure::Gauge(gauge), GAUGE.style);
            }
        }
        StepChange::SelfAdaptive { .. } if record.before.has_matrices() => {
            let spread = spread_of(&record.before, sheet.projection);
            let each = places.iter().zip(&record.sigmas).zip(&record.fates).take(MOST_RINGS);
            for ((&centre, sigma), fate) in each {
                let is_parent = matches!(fate, Fate::Selected(_));
                let spread = spread * (sigma / record.before.sigma).powi(2);
                // In a cube each is a globe, and only the parents' have room.
                if is_parent || !sheet.is_cube() {
                    let style = OWN_SIGMAS.style.faded(if is_parent { 1.0 } else { 0.3 });
                    let ring = Figure::Ellipse { centre, spread, tint: 0.0 };
                    sheet.put(&OWN_SIGMAS, ring, style.faded(opacity));
                }
            }
        }
        StepChange::Xnes { .. } => {
            let (lengths, weights) = (&record.final_lengths, &update.offspring_weights);
            let usual = generation.mean_square_length();
            let is_parent = |child: usize| weights.get(child).is_some_and(|&weight| weight > 0.0);
            mark(&LONGER, false, &|it| is_parent(it) && lengths[it].powi(2) > usual, sheet);
            // Cauchy's points do not lie at the lengths that the rule sees.
            if record.before.has_matrices() && record.modules.mutation != Mutation::Cauchy {
                let spread = spread_of(&record.before, sheet.projection) * usual;
                let ring = Figure::Ellipse { centre: mean, spread, tint: 0.0 };
                sheet.put(&USUAL_LENGTH, ring, USUAL_LENGTH.style.faded(opacity));
            }
        }
        StepChange::SelfAdaptive { .. } => {}
    }
}
