//! What a camera that follows a classic optimiser keeps in view.

use evoscope_optimisers::internals::classics::Mechanism;

use super::drawing::{Seen, moved};
use crate::draw::projection::{Place, Projection};

pub fn extent(seen: Seen, projection: &Projection) -> Vec<Place> {
    let (here, step) = (&seen.evaluated.mean, seen.step);
    let place = |point: &[f64]| projection.place(point);
    let mut places = Vec::from_iter(seen.held().chain([&here[..]]).map(place));
    // A point that fails can lie a thousand times further out than the rest.
    let mut shows_failures = false;
    match &step.mechanism {
        Mechanism::Bfgs(line) => {
            let length = line.taken.or(line.trials.first().copied()).unwrap_or(1.0);
            places.push(place(&moved(here, length, &line.direction)));
            // With the last steps in view, the camera moves less.
            places.extend(seen.rows(&seen.scene.trails[0]).rev().take(2).map(place));
        }
        Mechanism::De(mutation) => places.push(place(&mutation.mutant)),
        Mechanism::OnePlusOne(_) | Mechanism::SaEs(_) => {}
        _ => shows_failures = true,
    }
    places.extend(seen.points().filter(|it| it.1 || shows_failures).map(|it| place(it.0)));
    // What steps away from one point needs room on every side of it.
    let is_declared = matches!(step.mechanism, Mechanism::Declared(_));
    let is_lone = is_declared || step.sigma.is_some() || (step.held.is_empty() && seen.is_first());
    if let Some(size) = step.size.filter(|_| is_lone) {
        let reach = projection.per_direction(|_| 2.0 * size);
        places.extend([place(here) - reach, place(here) + reach]);
    } else if step.size.is_none() && seen.evaluated.f.len() <= 1 {
        // One point has no extent. Those before it give one, and without any the camera stays.
        let recent = seen.earlier().skip(seen.earlier().len().saturating_sub(10));
        places.extend(recent.map(|it| place(it.0)));
        places.truncate(if seen.is_first() { 0 } else { places.len() });
    }
    places
}
