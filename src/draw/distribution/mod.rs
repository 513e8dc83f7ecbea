//! The marks of one CMA-ES: its distribution here, and its samples in `samples`.

mod barriers;
mod design;
mod generation;
mod law;
pub mod layers;
mod samples;
mod step_rule;
pub mod walk;

use evoscope_optimisers::cma::Mutation;
use evoscope_optimisers::internals::cma::State;

use super::marks::{Figure, Layer, Moment, Sheet};
use super::numbers::count;
use super::projection::{Place, semi_axes};

pub use design::{design_of, is_round};
pub use generation::{Generation, spread_of};
pub use samples::Samples;

pub fn draw_optima(moment: &Moment, sheet: &mut Sheet) {
    for optimum in &moment.facts.optima {
        sheet.put_dot(&layers::OPTIMUM, sheet.place(optimum), layers::OPTIMUM.style);
    }
}

/// How far the picture has moved toward the next generation at this `blend`. It holds still at
/// first, and then glides.
pub fn eased(blend: f64) -> f64 {
    let moving = ((blend - 0.35) / 0.65).max(0.0);
    moving * moving * (3.0 - 2.0 * moving)
}

/// Draws population `series` of a moment.
pub fn draw(moment: &Moment, series: usize, sheet: &mut Sheet) {
    // The next samples fly out from the mean, so their arrows wait until they have landed.
    let blend = eased(moment.blend);
    for (scene, opacity) in [(&moment.now, 1.0 - 3.0 * blend), (&moment.next, 6.0 * blend - 5.0)] {
        if let Some(generation) = Generation::of(&scene.frame.populations, series) {
            barriers::draw_repairs(generation, opacity, sheet);
        }
    }
    draw_among(moment, series, true, sheet);
}

/// As [`draw`], but for the repairs. Without `with_outer` it leaves out the outer outline, for
/// which a stage with several populations may have no room.
pub fn draw_among(moment: &Moment, series: usize, with_outer: bool, sheet: &mut Sheet) {
    let Some(now) = Generation::of(&moment.now.frame.populations, series) else { return };
    let next = Generation::of(&moment.next.frame.populations, series).unwrap_or(now);
    let mut blend = eased(moment.blend);
    let (mut shown, mut trail) = ([now, next], &moment.now.trails[series]);
    // A restart is a jump, and gliding would show a path that the mean never took.
    if next.record.age == 1 {
        (shown, trail) =
            if blend < 0.5 { ([now; 2], trail) } else { ([next; 2], &moment.next.trails[series]) };
        blend = 0.0;
    }
    let [now, next] = shown;
    let mean = sheet.place(&now.population.mean).lerp(&sheet.place(&next.population.mean), blend);

    let trail = trail.chunks_exact(now.population.mean.len()).map(|point| sheet.place(point));
    sheet.put(&layers::TRAIL, Figure::Path(trail.chain([mean]).collect()), now.own(&layers::TRAIL));
    barriers::draw_archive(shown, blend, sheet);
    let has_matrices = shown.iter().all(|it| it.record.before.has_matrices());
    if has_matrices {
        draw_ellipses(shown, blend, mean, with_outer, sheet);
    }
    Samples { generation: now, opacity: 1.0 - blend, emerging: None }.draw(sheet);
    Samples { generation: next, opacity: blend, emerging: Some((mean, blend)) }.draw(sheet);
    if has_matrices {
        draw_paths(shown, blend, mean, sheet);
    }
    sheet.put_dot(&layers::MEAN, mean, now.own(&layers::MEAN));

    const ANNOUNCED_FOR: u64 = 6;
    if now.record.age <= ANNOUNCED_FOR && moment.next.frame.generation > now.record.age + 1 {
        let (layer, text) = (
            &layers::RESTARTS,
            format!("restart, {} offspring", count(now.record.sizes.lambda as u64)),
        );
        sheet.put_dot(layer, mean, layer.style);
        sheet.put(layer, Figure::Label(mean, text), layer.style);
    }
}

fn draw_ellipses(
    [now, next]: [Generation; 2],
    blend: f64,
    centre: Place,
    with_outer: bool,
    sheet: &mut Sheet,
) {
    let [from, to] = [now, next].map(|it| spread_of(&it.record.before, sheet.projection));
    let spread = from + (to - from) * blend;
    let style = now.own(&layers::ELLIPSES);
    // The contour of another law takes the outer ellipse's place. Its axes may swap between
    // generations, so it fades from one to the next.
    let (law, mut has_contour) = (now.record.modules.mutation, false);
    for (generation, opacity) in [(now, 1.0 - blend), (next, blend)] {
        if with_outer && law != Mutation::Gaussian && opacity > 0.0 {
            let steps = generation.steps_of_z(sheet.projection, false);
            let style = now.own(&layers::LAW).faded(opacity);
            has_contour |= law::draw(law, centre, &steps, style, sheet);
        }
    }
    if with_outer && !has_contour {
        let outer = Figure::Ellipse { centre, spread: spread * 4.0, tint: 0.1 };
        sheet.put(&layers::ELLIPSES, outer, style.wide(1.25).faded(0.7));
    }
    sheet.put(&layers::ELLIPSES, Figure::Ellipse { centre, spread, tint: 0.1 }, style);
    if let Some(threshold) = now.record.threshold {
        let ring = Figure::Ellipse { centre, spread: spread * threshold * threshold, tint: 0.0 };
        sheet.put(&layers::THRESHOLD, ring, layers::THRESHOLD.style);
    }
    for axis in
        sheet.shows(&layers::AXES).then(|| semi_axes(&spread)).flatten().into_iter().flatten()
    {
        let ends = vec![centre - axis * 2.0, centre + axis * 2.0];
        sheet.put(&layers::AXES, Figure::Path(ends), now.own(&layers::AXES));
    }
}

/// The step-size path lives in whitened coordinates, so it is shaped like a sample: it reaches
/// past the ellipse when σ is about to grow.
fn draw_paths(generations: [Generation; 2], blend: f64, mean: Place, sheet: &mut Sheet) {
    type Path = fn(&State) -> Vec<f64>;
    let paths: [(&Layer, Path); 2] = [
        (&layers::COVARIANCE_PATH, |state| state.p_c.clone()),
        (&layers::STEP_PATH, |state| state.path_as_step(&state.p_sigma)),
    ];
    for (layer, path) in paths {
        if sheet.shows(layer) {
            let [from, to] = generations.map(|it| it.stepped(sheet, 1.0, &path(&it.record.before)));
            sheet.put(layer, Figure::Arrow(mean, from.lerp(&to, blend)), layer.style);
        }
    }
}

#[cfg(test)]
mod tests;
