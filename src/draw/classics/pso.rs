//! A particle swarm: every particle's move and memory, and the pulls on the first.

use evoscope_engine::RunSpec;
use evoscope_engine::algorithms::operators::POPULATION;
use evoscope_engine::algorithms::pso::TOPOLOGY;
use evoscope_optimisers::internals::classics::Mechanism;

use super::drawing::{ACCENTS, Drawing, OWN, PLAIN, Seen, moved};
use super::look::Look;
use crate::draw::distribution::layers::{hollow, solid};
use crate::draw::marks::{Glyph, Layer, Shape};
use crate::draw::numbers::count;

/// A larger swarm shows the lines of only so many, as more would hide the landscape.
const MOST_LINES: usize = 50;
/// The share of each move that is drawn. Whole moves would be a web over all the stage.
const TAIL: f64 = 0.25;

const PARTICLES: Layer = Layer::new("particles", "Particles", solid(Shape::Circle, 3.5), OWN);
const VELOCITIES: Layer =
    Layer::new("velocities", "End of a move", Glyph::Arrow, OWN.wide(1.5).faded(0.55));
const MEMORIES: Layer =
    Layer::new("memories", "Memories", hollow(Shape::Diamond, 2.5), PLAIN.wide(1.0).faded(0.6));
const THREADS: Layer =
    Layer::new("threads", "Threads to them", Glyph::Line, PLAIN.wide(0.75).faded(0.14));
const RING: Layer = Layer::new("ring", "Ring", Glyph::Line, OWN.wide(0.75).faded(0.4).dashed());
const PULLS: [Layer; 3] = [
    Layer::new("inertia", "Inertia", Glyph::Arrow, PLAIN.wide(2.5)),
    Layer::new("own-pull", "Own pull", Glyph::Arrow, ACCENTS[0].wide(2.5)),
    Layer::new("social-pull", "Social pull", Glyph::Arrow, ACCENTS[1].wide(2.5)),
];

pub static LOOK: Look = Look {
    title: "Particle swarm",
    idea: "Particles fly on, pulled to the best places that they know.",
    foremost: &[&POPULATION, &TOPOLOGY],
    words: &[],
    size: Some(["Spread of the memories", "widest range"]),
    layers: &{
        let [inertia, own, social] = PULLS;
        [PARTICLES, VELOCITIES, MEMORIES, THREADS, RING, inertia, own, social]
    },
    draw,
    outline,
    sentence,
};

fn outline(seen: Seen, drawing: &mut Drawing) {
    drawing.judged(seen, [&PARTICLES; 2]);
}

fn draw(seen: Seen, drawing: &mut Drawing) {
    let Mechanism::Pso(flight) = &seen.step.mechanism else { return outline(seen, drawing) };
    let from = || seen.rows(&flight.from).take(MOST_LINES);
    for ((from, memory), (to, _)) in from().zip(seen.held()).zip(seen.points()) {
        drawing.path(&THREADS, [to, memory]);
        let tail = Vec::from_iter(to.iter().zip(from).map(|(to, from)| to + TAIL * (from - to)));
        drawing.arrow(&VELOCITIES, &tail, to);
    }
    if flight.is_ring && seen.step.is_whole && seen.evaluated.f.len() <= MOST_LINES {
        drawing.path(&RING, seen.points().chain(seen.points().take(1)).map(|it| it.0));
    }
    seen.held().for_each(|memory| drawing.dot(&MEMORIES, memory));
    outline(seen, drawing);

    let (Some(first), Some(memory)) = (from().next(), seen.held().next()) else { return };
    let mut tail = first.to_vec();
    for (layer, pull) in PULLS.iter().zip(&flight.pulls) {
        let tip = moved(&tail, 1.0, pull);
        drawing.arrow(layer, &tail, &tip);
        tail = tip;
    }
    for (layer, goal, name) in
        [(&PULLS[1], memory, "its memory"), (&PULLS[2], &flight.leader, "its leader")]
    {
        let ring = Layer {
            glyph: hollow(Shape::Diamond, 6.0),
            style: layer.style.wide(2.0),
            ..layer.clone()
        };
        drawing.dot(&ring, goal);
        if *layer == PULLS[2] || !drawing.are_close(memory, &flight.leader) {
            drawing.label(layer, goal, name);
        }
    }
}

fn sentence(seen: Seen, _: &RunSpec) -> String {
    let [improved, particles] = seen.tally().map(|it| count(it as u64));
    if seen.is_first() {
        return format!(
            "The swarm spreads {particles} particles over the box, each with a random velocity."
        );
    }
    let is_ring = matches!(&seen.step.mechanism, Mechanism::Pso(flight) if flight.is_ring);
    let whose = if is_ring { "the best beside it" } else { "the swarm’s best" };
    format!(
        "Each particle flies on, pulled to its memory and to {whose}: {improved} of {particles} set a new memory."
    )
}
