//! Random search: an even scatter, and the points that were the best so far.

use evoscope_engine::RunSpec;

use super::drawing::{ACCENTS, Drawing, OWN, PLAIN, Seen};
use super::look::Look;
use crate::draw::distribution::layers::solid;
use crate::draw::marks::{Layer, Shape};

const NEW: Layer = Layer::new("new", "New points", solid(Shape::Circle, 4.0), OWN);
const EARLIER: Layer =
    Layer::new("earlier", "Recent points", solid(Shape::Circle, 1.5), PLAIN.faded(0.45));
const RECORDS: Layer = Layer::new("records", "Records", solid(Shape::Diamond, 4.5), ACCENTS[0]);

pub static LOOK: Look = Look {
    title: "Random search",
    idea: "It learns nothing: the baseline that any method must beat.",
    foremost: &[],
    words: &[],
    size: None,
    layers: &[NEW, EARLIER, RECORDS],
    draw,
    outline,
    sentence,
};

fn outline(seen: Seen, drawing: &mut Drawing) {
    drawing.judged(seen, [&RECORDS, &NEW]);
}

fn draw(seen: Seen, drawing: &mut Drawing) {
    // Two steps have these in common, so the nearer one draws them, and they do not pulse.
    if drawing.opacity >= 0.5 {
        let opacity = std::mem::replace(&mut drawing.opacity, 1.0);
        for (point, is_record) in seen.earlier() {
            drawing.dot(if is_record { &RECORDS } else { &EARLIER }, point);
        }
        // The trail begins at the first point, and then holds the best after each step.
        seen.rows(&seen.scene.trails[0]).skip(1).for_each(|best| drawing.dot(&RECORDS, best));
        drawing.opacity = opacity;
    }
    outline(seen, drawing);
}

fn sentence(seen: Seen, _: &RunSpec) -> String {
    let [records, points] = seen.tally();
    let outcome = match records {
        0 => "none beats the best so far".to_owned(),
        1 => "one sets a new record".to_owned(),
        _ => format!("{records} set a new record"),
    };
    format!("{points} points fall anywhere in the box, and {outcome}.")
}
