//! The user's own code: the points that it evaluates, and any distribution that it declares.

use evoscope_optimisers::internals::classics::Mechanism;

use super::drawing::{ACCENTS, Drawing, OWN, PLAIN, Seen};
use super::look::Look;
use crate::draw::distribution::layers::{ELLIPSES, MEAN, TRAIL, solid};
use crate::draw::marks::{Layer, Shape};

const NEW: Layer = Layer::new("new", "New points", solid(Shape::Circle, 4.0), OWN);
const EARLIER: Layer =
    Layer::new("earlier", "Recent points", solid(Shape::Circle, 2.0), PLAIN.faded(0.45));
const BEST: Layer = Layer::new("best", "Best so far", solid(Shape::Diamond, 5.0), ACCENTS[0]);

pub static LOOK: Look = Look {
    title: "Your code",
    idea: "",
    foremost: &[],
    words: &[],
    size: None,
    layers: &[NEW, EARLIER, BEST, MEAN, TRAIL, ELLIPSES],
    draw,
    outline,
    sentence: |_, _| String::new(),
};

fn outline(seen: Seen, drawing: &mut Drawing) {
    drawing.trail(seen.scene);
    if let Mechanism::Declared(covariance) = &seen.step.mechanism
        && !covariance.is_empty()
    {
        let spread = if covariance.len() > seen.dim() {
            let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
            let form = |u: &[f64], v: &[f64]| {
                seen.rows(covariance).zip(u).map(|(row, u)| u * dot(row, v)).sum()
            };
            drawing.sheet.projection.spread(form)
        } else {
            drawing.upright(|index| covariance[index % covariance.len()].sqrt())
        };
        drawing.ellipse(&ELLIPSES, &seen.evaluated.mean, spread, 0.1);
    }
    seen.points().for_each(|(point, _)| drawing.dot(&NEW, point));
}

fn draw(seen: Seen, drawing: &mut Drawing) {
    // Two generations have these in common, so the nearer one draws them, and they do not pulse.
    if drawing.opacity >= 0.5 {
        let opacity = std::mem::replace(&mut drawing.opacity, 1.0);
        seen.earlier().for_each(|(point, _)| drawing.dot(&EARLIER, point));
        drawing.opacity = opacity;
    }
    outline(seen, drawing);
    seen.rows(&seen.scene.frame.best_x).for_each(|best| drawing.dot(&BEST, best));
    if matches!(seen.step.mechanism, Mechanism::Declared(_)) {
        drawing.dot(&MEAN, &seen.evaluated.mean);
    }
}
