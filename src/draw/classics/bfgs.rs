//! BFGS: its path, its model of the valley, and the trials along a line.

use evoscope_engine::RunSpec;
use evoscope_engine::algorithms::bfgs::LINE_SEARCH;
use evoscope_engine::algorithms::es::SIGMA;
use evoscope_optimisers::internals::classics::{Line, Mechanism};
use evoscope_optimisers::internals::math::linalg::dot;

use super::drawing::{ACCENTS, Drawing, OWN, PLAIN, Seen, moved};
use super::look::Look;
use crate::draw::distribution::layers::{TRAIL, hollow, solid};
use crate::draw::marks::{Glyph, Layer, Shape};
use crate::draw::numbers::{counted, significant};

const POINT: Layer = Layer::new("point", "Point", solid(Shape::Plus, 6.5), OWN);
const MODEL: Layer =
    Layer::new("model", "Contour of its model", Glyph::Ellipse, ACCENTS[1].wide(1.5));
const LINE: Layer =
    Layer::new("line", "Search line", Glyph::Line, PLAIN.wide(1.0).faded(0.7).dashed());
const TRIALS: Layer = Layer::new("line-trials", "Trials", hollow(Shape::Circle, 4.5), PLAIN);
const TAKEN: Layer = Layer::new("taken", "Step taken", Glyph::Arrow, ACCENTS[0].wide(2.5));

pub static LOOK: Look = Look {
    title: "BFGS",
    idea: "It measures the gradient, learns the curvature, and searches along a line.",
    foremost: &[&LINE_SEARCH, &SIGMA],
    words: &[("wolfe", "Wolfe")],
    size: Some(["Length of the full step", "length"]),
    layers: &[POINT, TRAIL, LINE, TRIALS, TAKEN, MODEL],
    draw,
    outline,
    sentence,
};

fn outline(seen: Seen, drawing: &mut Drawing) {
    drawing.trail(seen.scene);
    if let Mechanism::Bfgs(Line { direction, taken: Some(taken), .. }) = &seen.step.mechanism {
        let here = &seen.evaluated.mean;
        drawing.arrow(&TAKEN, here, &moved(here, *taken, direction));
    }
}

/// The points that measure the gradient lie too close to the others to be seen.
fn draw(seen: Seen, drawing: &mut Drawing) {
    let here = &seen.evaluated.mean[..];
    if let Mechanism::Bfgs(line) = &seen.step.mechanism {
        let along = |length: f64| moved(here, length, &line.direction);
        if !line.contour.is_empty() {
            let form = |u: &[f64], v: &[f64]| {
                seen.rows(&line.contour).zip(u).map(|(row, u)| u * dot(row, v)).sum()
            };
            drawing.ellipse(&MODEL, &along(1.0), drawing.sheet.projection.spread(form), 0.06);
        }
        drawing.path(&LINE, [here, &along(line.trials.iter().copied().fold(1.0, f64::max))]);
        line.trials.iter().for_each(|&length| drawing.dot(&TRIALS, &along(length)));
    }
    outline(seen, drawing);
    drawing.dot(&POINT, here);
}

fn sentence(seen: Seen, _: &RunSpec) -> String {
    let Mechanism::Bfgs(line) = &seen.step.mechanism else {
        let further = counted(seen.dim() as u64, "point");
        return format!(
            "BFGS evaluates its start, and measures the gradient at {further} right beside it."
        );
    };
    let aim = if line.has_model {
        "BFGS aims at the bottom of its model"
    } else {
        "BFGS aims straight downhill"
    };
    let trials = counted(line.trials.len() as u64, "trial");
    let outcome = match line.taken {
        Some(1.0) => "takes the full step".to_owned(),
        Some(taken) => {
            format!("after {trials} takes {} times the full step", significant(taken, 2))
        }
        None if line.has_model => format!("gains too little in {trials}, so it drops the model"),
        None => format!("gains too little in {trials}"),
    };
    format!("{aim}, and {outcome}.")
}
