//! The self-adaptive ES: each child with the ellipse of its own step sizes.

use evoscope_engine::RunSpec;
use evoscope_engine::algorithms::Method;
use evoscope_engine::algorithms::es::{LAMBDA, MU};
use evoscope_engine::algorithms::sa_es::{SELECTION, STEP_SIZES};
use evoscope_optimisers::classics::{Selection, StepSizes};
use evoscope_optimisers::internals::classics::Mechanism;

use super::drawing::{ACCENTS, Drawing, OWN, PLAIN, Seen};
use super::look::Look;
use crate::draw::distribution::layers::{MEAN, OFFSPRING, SELECTED, TRAIL, solid};
use crate::draw::marks::{Glyph, Layer, Shape};
use crate::draw::numbers::count;

/// More ellipses than this hide each other, so a larger brood shows those of as many survivors.
const MOST_ELLIPSES: usize = 30;

const PARENTS: Layer =
    Layer::new("parents", "Parents", solid(Shape::Diamond, 3.5), PLAIN.faded(0.8));
const PASSED_ON: Layer = Layer::new("passed-on", "Passed on", Glyph::Ellipse, ACCENTS[0].wide(2.0));
const OWN_STEPS: Layer =
    Layer::new("own-steps", "Own step sizes", Glyph::Ellipse, OWN.wide(1.0).faded(0.55));

pub static LOOK: Look = Look {
    title: "Self-adaptive ES",
    idea: "Each child has step sizes of its own, and good ones survive with it.",
    foremost: &[&SELECTION, &STEP_SIZES, &LAMBDA, &MU],
    words: &[
        ("comma", "(μ, λ)"),
        ("plus", "(μ + λ)"),
        ("each", "per axis"),
        ("one", "one for all"),
    ],
    size: Some(["Largest step size", "σ"]),
    layers: &[SELECTED, OFFSPRING, OWN_STEPS, PASSED_ON, PARENTS, MEAN, TRAIL],
    draw,
    outline,
    sentence,
};

fn outline(seen: Seen, drawing: &mut Drawing) {
    drawing.trail(seen.scene);
    seen.points().for_each(|(child, _)| drawing.dot(&OFFSPRING, child));
}

fn draw(seen: Seen, drawing: &mut Drawing) {
    drawing.trail(seen.scene);
    if let Mechanism::SaEs(steps) = &seen.step.mechanism {
        let is_crowded = seen.evaluated.f.len() > MOST_ELLIPSES;
        let children = seen.points().zip(seen.rows(steps));
        let shown = children.filter(|((_, kept), _)| *kept || !is_crowded).take(MOST_ELLIPSES);
        for ((child, kept), steps) in shown {
            let (layer, tint) = if kept { (&PASSED_ON, 0.06) } else { (&OWN_STEPS, 0.0) };
            drawing.ellipse(layer, child, drawing.upright(|j| steps[j]), tint);
        }
    }
    seen.held().for_each(|parent| drawing.dot(&PARENTS, parent));
    drawing.dot(&MEAN, &seen.evaluated.mean);
    drawing.judged(seen, [&SELECTED, &OFFSPRING]);
}

fn sentence(seen: Seen, spec: &RunSpec) -> String {
    let Method::SaEs(es) = &spec.method else { return String::new() };
    let ([survivors, children], values) = (seen.tally().map(|it| it as u64), &seen.evaluated.f);
    let (many, all) = (count(survivors), count(children));
    let sizes = if es.step_sizes == StepSizes::One { "step size" } else { "step sizes" };
    match survivors {
        _ if values.iter().all(|&f| f == values[0]) => {
            format!("All {all} children tie, so nothing tells good step sizes from bad.")
        }
        0 => format!("None of the {all} children is as good as a parent, so the parents stay."),
        _ if survivors == children => format!("All {all} children survive, with their {sizes}."),
        1 => format!("The best of {all} children survives, and passes on its {sizes}."),
        _ if es.selection == Selection::Plus => {
            format!("The best {many} of {all} children become parents, each with its own {sizes}.")
        }
        _ => format!("The best {many} of {all} children survive, and pass on their mean {sizes}."),
    }
}
