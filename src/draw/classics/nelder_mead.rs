//! Nelder–Mead: the simplex before and after a move, and the points that it tried.

use evoscope_engine::RunSpec;
use evoscope_engine::algorithms::es::SIGMA;
use evoscope_optimisers::internals::classics::{Mechanism, Move};

use super::drawing::{ACCENTS, Drawing, OWN, PLAIN, Seen};
use super::look::Look;
use crate::draw::distribution::layers::{TRAIL, hollow, solid};
use crate::draw::marks::{Figure, Glyph, Layer, Shape};

/// Beyond these dimensions the edges are a tangle, and only the vertices are drawn.
const MOST_DIM_WITH_EDGES: usize = 6;

const SIMPLEX: Layer = Layer::new("simplex", "Simplex", Glyph::Line, OWN.wide(2.0));
const VERTICES: Layer = Layer { glyph: solid(Shape::Circle, 4.0), ..SIMPLEX };
const BEFORE: Layer =
    Layer::new("before", "Simplex before", Glyph::Line, PLAIN.wide(1.25).faded(0.6).dashed());
const MOVE: Layer = Layer::new("move", "Move", Glyph::Arrow, ACCENTS[0].wide(2.0));
const TRIED: Layer =
    Layer::new("tried", "Tried and dropped", hollow(Shape::Circle, 4.5), ACCENTS[1]);

pub static LOOK: Look = Look {
    title: "Nelder-Mead",
    idea: "A simplex tumbles downhill, and takes the valley’s shape.",
    foremost: &[&SIGMA],
    words: &[],
    size: Some(["Size of the simplex", "furthest vertex"]),
    layers: &[SIMPLEX, BEFORE, MOVE, TRIED, TRAIL.optional()],
    draw,
    outline,
    sentence,
};

/// The kept points take the places of as many vertices, the worst ones.
fn vertices_after(seen: Seen<'_>) -> Vec<&[f64]> {
    let kept = seen.points().filter(|it| it.1).map(|it| it.0);
    seen.held().take(seen.dim() + 1 - seen.tally()[0]).chain(kept).collect()
}

fn draw_edges(layer: &Layer, vertices: &[&[f64]], drawing: &mut Drawing) {
    if vertices.len() <= MOST_DIM_WITH_EDGES + 1 {
        for (index, &first) in vertices.iter().enumerate() {
            vertices[..index].iter().for_each(|&second| drawing.path(layer, [first, second]));
        }
    }
}

fn outline(seen: Seen, drawing: &mut Drawing) {
    drawing.trail(seen.scene);
    let vertices = vertices_after(seen);
    if seen.dim() == 2 && drawing.sheet.eye.is_none() {
        let corners = vertices.iter().map(|vertex| drawing.sheet.place(vertex)).collect();
        drawing.put(&SIMPLEX, Figure::Area(corners), 0.15);
    }
    draw_edges(&SIMPLEX, &vertices, drawing);
    vertices.iter().for_each(|vertex| drawing.dot(&VERTICES, vertex));
}

fn draw(seen: Seen, drawing: &mut Drawing) {
    let Mechanism::NelderMead(made) = seen.step.mechanism else { return outline(seen, drawing) };
    let (before, after) = (Vec::from_iter(seen.held()), vertices_after(seen));
    draw_edges(&BEFORE, &before, drawing);
    outline(seen, drawing);
    before.iter().zip(&after).for_each(|(from, to)| drawing.arrow(&MOVE, from, to));
    seen.points().filter(|it| !it.1).for_each(|(point, _)| drawing.dot(&TRIED, point));
    drawing.label(&MOVE, after[seen.dim()], name(made));
}

fn name(made: Move) -> &'static str {
    match made {
        Move::Reflect => "Reflection",
        Move::Expand => "Expansion",
        Move::ContractOutside => "Outside contraction",
        Move::ContractInside => "Inside contraction",
        Move::Shrink => "Shrink",
    }
}

fn sentence(seen: Seen, _: &RunSpec) -> String {
    let Mechanism::NelderMead(made) = seen.step.mechanism else {
        return "Nelder-Mead evaluates its first simplex: the start, and a step along each axis."
            .into();
    };
    let what = match made {
        Move::Reflect if seen.evaluated.f.len() == 1 => {
            "the worst vertex flips through the others, and is no longer the worst"
        }
        Move::Reflect => {
            "flipped, the worst vertex is the best yet, and going further is no better"
        }
        Move::Expand => {
            "flipped, the worst vertex is the best yet, and going further is better still"
        }
        Move::ContractOutside => {
            "flipped, the worst vertex gains but is still last, so it stops short"
        }
        Move::ContractInside => "flipping the worst vertex gains nothing, so it moves inwards",
        Move::Shrink => {
            "neither flipping nor contracting helps, so all vertices close in on the best"
        }
    };
    format!("{}: {what}.", name(made))
}
