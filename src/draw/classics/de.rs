//! Differential evolution: the members, their trials, and how the first member's was made.

use evoscope_engine::RunSpec;
use evoscope_engine::algorithms::de::{BASE, CROSSOVER, WEIGHT};
use evoscope_engine::algorithms::operators::POPULATION;
use evoscope_optimisers::internals::classics::{Mechanism, Mutation};

use super::drawing::{ACCENTS, Drawing, OWN, PLAIN, Seen};
use super::look::Look;
use crate::draw::distribution::layers::{hollow, solid};
use crate::draw::marks::{Figure, Glyph, Layer, Shape};
use crate::draw::numbers::count;
use crate::draw::projection::Place;

const MEMBERS: Layer = Layer::new("members", "Members", solid(Shape::Circle, 4.0), OWN);
const WINNERS: Layer = Layer::new("winners", "Winning trial", hollow(Shape::Diamond, 4.0), OWN);
const LOSERS: Layer =
    Layer::new("trials", "Losing trial", solid(Shape::Cross, 3.0), PLAIN.faded(0.45));
const DIFFERENCE: Layer =
    Layer::new("difference", "Difference", Glyph::Arrow, ACCENTS[0].wide(2.0).dashed());
const MUTATION: Layer = Layer::new("mutant", "F × difference", Glyph::Arrow, ACCENTS[0].wide(2.5));
const CROSSING: Layer = Layer::new("crossover", "Crossover", Glyph::Line, ACCENTS[1].dashed());

pub static LOOK: Look = Look {
    title: "Differential evolution",
    idea: "The differences between members are the steps.",
    foremost: &[&POPULATION, &BASE, &WEIGHT, &CROSSOVER],
    words: &[("rand", "random")],
    size: Some(["Spread of the members", "widest range"]),
    layers: &[MEMBERS, WINNERS, LOSERS, DIFFERENCE, MUTATION, CROSSING],
    draw,
    outline,
    sentence,
};

fn outline(seen: Seen, drawing: &mut Drawing) {
    // A budget may end before all the first members are evaluated.
    let members = seen.held().filter(|_| seen.step.is_whole || !seen.is_first());
    members.for_each(|member| drawing.dot(&MEMBERS, member));
}

/// The edges of the box between two opposite corners.
fn edges(from: Place, to: Place) -> impl Iterator<Item = Vec<Place>> {
    let corner = move |bits: usize| Place::from_fn(|axis, _| [from, to][bits >> axis & 1][axis]);
    let pairs = (0..8).flat_map(|bits| [1, 2, 4].map(|axis| [bits, bits | axis]));
    let is_flat = from.z == to.z;
    let edges = pairs.filter(move |&[a, b]| a != b && !(is_flat && b > 3));
    edges.map(move |ends| ends.map(corner).to_vec())
}

fn draw(seen: Seen, drawing: &mut Drawing) {
    outline(seen, drawing);
    let Mechanism::De(Mutation { base, from, to, mutant }) = &seen.step.mechanism else { return };
    drawing.judged(seen, [&WINNERS, &LOSERS]);
    let (Some(member), Some((trial, _))) = (seen.held().next(), seen.points().next()) else {
        return;
    };
    for edge in edges(drawing.sheet.place(member), drawing.sheet.place(mutant)) {
        drawing.put(&CROSSING, Figure::Path(edge), 1.0);
    }
    drawing.arrow(&DIFFERENCE, from, to);
    drawing.arrow(&MUTATION, base, mutant);
    if !drawing.are_close(member, trial) {
        drawing.label(&CROSSING, member, "member");
    }
    let is_repaired = (0..seen.dim()).any(|j| ![member[j], mutant[j]].contains(&trial[j]));
    drawing.label(
        &CROSSING,
        trial,
        if is_repaired { "trial, pulled into the box" } else { "trial" },
    );
}

fn sentence(seen: Seen, _: &RunSpec) -> String {
    let [winners, members] = seen.tally().map(|it| count(it as u64));
    if seen.is_first() {
        return format!("Differential evolution spreads {members} members over the box.");
    }
    format!(
        "Each member meets a trial made from the difference of two others: trials win {winners} of {members}."
    )
}
