//! The marks of one CMA-ES: its distribution here, and its samples in `samples`.

mod generation;
pub mod layers;
mod samples;
pub mod walk;

use evoscope_engine::RunSpec;
use evoscope_engine::algorithms::Method;
use evoscope_engine::algorithms::design::Design;
use evoscope_optimisers::internals::cma::State;

use super::marks::{Figure, Layer, Moment, Sheet};
use super::numbers::count;
use super::projection::{Place, Projection, Spread, semi_axes};

pub use generation::Generation;
pub use samples::Samples;

/// Which CMA-ES a run is made of, if any.
pub fn design_of(spec: &RunSpec) -> Option<Design> {
    match &spec.method {
        Method::Es(es) => Some(es.design),
        Method::Subpop(subpop) => Some(subpop.design),
        _ => None,
    }
}

/// σ² C on the stage.
pub fn spread_of(state: &State, projection: &Projection) -> Spread {
    projection.spread(|u, v| state.covariance_between(u, v)) * state.sigma * state.sigma
}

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
    draw_among(moment, series, true, sheet);
}

/// As [`draw`]. Without `with_outer` it leaves out the ellipse at two standard deviations, for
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
    if with_outer {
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
