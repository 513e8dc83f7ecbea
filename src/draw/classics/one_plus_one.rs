//! The (1+1)-ES: a parent, the circle that its child is drawn around, and the success rate.

use evoscope_engine::RunSpec;
use evoscope_engine::algorithms::es::SIGMA;
use evoscope_engine::algorithms::one_plus_one::SUCCESS_RATE;
use evoscope_optimisers::internals::classics::{Adaptation, Mechanism};

use super::drawing::{ACCENTS, Drawing, OWN, PLAIN, Seen};
use super::look::Look;
use crate::draw::distribution::layers::{GAUGE, TRAIL, hollow, solid};
use crate::draw::marks::{Figure, Gauge, Glyph, Layer, Shape};
use crate::draw::numbers::{short, significant};

const PARENT: Layer = Layer::new("parent", "Parent", solid(Shape::Plus, 6.5), OWN);
const CIRCLE: Layer = Layer::new("circle", "Step size σ", Glyph::Ellipse, OWN.wide(2.0));
const SUCCESS: Layer =
    Layer::new("success", "Child that stays", solid(Shape::Circle, 5.5), ACCENTS[0]);
const FAILURES: Layer =
    Layer::new("failures", "Failed children", hollow(Shape::Circle, 4.0), PLAIN);

pub static LOOK: Look = Look {
    title: "(1+1)-ES",
    idea: "One parent, one child, and the 1/5 rule for the step size.",
    foremost: &[&SIGMA, &SUCCESS_RATE],
    words: &[],
    size: Some(["Step size", "σ"]),
    layers: &[PARENT, TRAIL, CIRCLE, SUCCESS, FAILURES, GAUGE],
    draw,
    outline,
    sentence,
};

fn outline(seen: Seen, drawing: &mut Drawing) {
    drawing.trail(seen.scene);
    let sigma = seen.step.sigma.unwrap_or_default();
    drawing.ellipse(&CIRCLE, &seen.evaluated.mean, drawing.upright(|_| sigma), 0.1);
}

fn draw(seen: Seen, drawing: &mut Drawing) {
    let parent = &seen.evaluated.mean;
    outline(seen, drawing);
    let count = seen.earlier().len();
    for (index, (child, _)) in seen.earlier().enumerate().filter(|(_, it)| !it.1) {
        drawing.faded_dot(&FAILURES, child, 0.6 * 0.85_f64.powi((count - index) as i32));
    }
    drawing.dot(&PARENT, parent);
    let Mechanism::OnePlusOne(Adaptation { success_rate, goal, .. }) = seen.step.mechanism else {
        return;
    };
    if seen.step.kept[0] {
        drawing.arrow(&SUCCESS, parent, &seen.evaluated.points);
    }
    drawing.judged(seen, [&SUCCESS, &FAILURES]);
    // The stage has room for one gauge and one figure for σ, so those of the nearer step.
    if drawing.opacity >= 0.5 {
        let gauge = Gauge { name: GAUGE.label, value: success_rate, goal };
        drawing.sheet.put(&GAUGE, Figure::Gauge(gauge), GAUGE.style);
        let sigma = seen.step.sigma.unwrap_or_default();
        let mut rim = drawing.sheet.place(parent);
        rim.x += sigma * if seen.dim() > 1 { 0.5_f64.sqrt() } else { 1.0 };
        rim.y += if seen.dim() > 1 { sigma * 0.5_f64.sqrt() } else { 0.0 };
        drawing.sheet.put(
            &CIRCLE,
            Figure::Label(rim, format!("σ = {}", short(sigma))),
            CIRCLE.style,
        );
    }
}

fn sentence(seen: Seen, _: &RunSpec) -> String {
    let Mechanism::OnePlusOne(Adaptation { factor, .. }) = seen.step.mechanism else {
        return "The (1+1)-ES evaluates its start, which is the first parent.".to_owned();
    };
    let change = significant((100.0 * (factor - 1.0)).abs(), 2);
    match factor {
        _ if factor > 1.0 => {
            format!("The child is better, so it becomes the parent, and σ grows by {change}%.")
        }
        _ if factor < 1.0 => {
            format!("The child is worse, so the parent stays, and σ shrinks by {change}%.")
        }
        _ => "The child ties, so it becomes the parent, and σ stays as it is.".to_owned(),
    }
}
