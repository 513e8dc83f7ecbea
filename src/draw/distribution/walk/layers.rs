//! The marks of each stage. A stage shows only those that its legend lists.

use evoscope_engine::algorithms::structure::Module;
use evoscope_engine::table::page::Phase;

use super::stages::Walk;
use crate::draw::distribution::layers::{self as common, OWN, PLAIN, hollow, layer, solid};
use crate::draw::marks::{Glyph, Layer, Shape, Style};
use crate::draw::palette::Ink;

/// The colour `index` places after the population's own, so that it never equals that one.
const fn tone(index: usize) -> Style {
    Style::new(Ink::Series(index)).wide(2.5)
}

pub const Z: Layer = layer("z", "Draws z", solid(Shape::Circle, 4.0), OWN);
pub const UNIT: Layer =
    layer("unit", "Length 1 of z, on the axes of C", Glyph::Ellipse, PLAIN.faded(0.7).dashed());
pub const POINTS: Layer = layer("points", "Offspring", solid(Shape::Circle, 4.0), OWN);
pub const EXAMPLE: Layer = layer("example", "In the equation", hollow(Shape::Circle, 9.0), PLAIN);
pub const MOVES: Layer = layer("moves", "Moved", Glyph::Arrow, Style::new(Ink::Warning));
pub const RANKS: Layer = layer("ranks", "Rank; 1 is best", solid(Shape::Circle, 2.0), PLAIN);
pub const PAIRS: Layer = layer("pairs", "Pair", Glyph::Line, PLAIN.wide(1.0).faded(0.6));
pub const OLD: Layer = layer("old", "Sampled 1σ ellipse", Glyph::Ellipse, OWN.faded(0.8));
pub const SHIFT: Layer = layer("shift", "Move of the mean", Glyph::Arrow, PLAIN.wide(2.0));
pub const NEW_MEAN: Layer = layer("new-mean", "New mean", solid(Shape::Plus, 6.5), PLAIN);
pub const PATH_C: Layer = layer("new-path", "Covariance path", Glyph::Arrow, tone(2));
pub const PATH_SIGMA: Layer = layer("new-step-path", "Step-size path", Glyph::Arrow, tone(3));
pub const CHANCE: Layer =
    layer("chance", "Its length by chance", Glyph::Ellipse, tone(3).wide(1.25).dashed());
pub const STEPS: Layer = layer("steps", "Parents' steps", Glyph::Arrow, tone(1).wide(1.25));
pub const PULLS: Layer = layer("pulls", "Pulls the ellipse out", Glyph::Arrow, tone(1).wide(1.5));
pub const PUSHES: Layer = layer("pushes", "Pushes it in", Glyph::Arrow, Style::new(Ink::Warning));
pub const KEPT: Layer = layer("kept", "Kept of the old C", Glyph::Ellipse, OWN.dashed());
pub const RANK_ONE: Layer = layer("rank-one", "Rank-one part", Glyph::Line, tone(2).wide(6.0));
pub const RANK_MU: Layer = layer("rank-mu", "Rank-μ part", Glyph::Ellipse, tone(1));
pub const ACTIVE: Layer = layer(
    "active-part",
    "Active part, taken away",
    Glyph::Ellipse,
    Style::new(Ink::Warning).wide(2.0).dashed(),
);
pub const NEW_C: Layer = layer("new-c", "New C, old σ", Glyph::Ellipse, PLAIN.wide(2.5));
pub const UNSCALED: Layer = layer("unscaled", "New C, old σ", Glyph::Ellipse, PLAIN.dashed());
pub const NEW: Layer = layer("new", "New 1σ ellipse", Glyph::Ellipse, OWN.wide(3.0));

/// A layer's style for the population with this index.
pub fn style(layer: &Layer, series: usize) -> Style {
    match layer.style.ink {
        Ink::Series(index) => Style { ink: Ink::Series(series + index), ..layer.style },
        _ => layer.style,
    }
}

pub fn of(walk: &Walk, phase: Phase) -> Vec<Layer> {
    use common::{ANGLES, LOSERS, MEAN, MIRRORS, OFFSPRING, OPTIMUM, PROBES, REPELLING};
    use common::{LAW, REDRAWS, SELECTED, SKIPPED, SURVIVORS, THRESHOLD, VALLEY_TEST, ZONES};
    let own: &[Layer] = match phase {
        Phase::Draw => &[Z, UNIT, LAW, EXAMPLE],
        Phase::Orthogonal => &[Z, UNIT, ANGLES],
        Phase::Mirror => &[Z, UNIT, MIRRORS, EXAMPLE],
        Phase::Threshold => &[Z, UNIT, THRESHOLD],
        Phase::Shape => &[POINTS, OLD, EXAMPLE],
        Phase::Redraw => &[POINTS, OLD, REDRAWS, ZONES],
        Phase::Reflect | Phase::Correct => &[POINTS, OLD, MOVES, EXAMPLE],
        Phase::Evaluate => &[POINTS, SKIPPED, OLD, RANKS, EXAMPLE],
        Phase::Pairs => &[POINTS, SKIPPED, LOSERS, PAIRS],
        Phase::Select => &[SELECTED, OFFSPRING, SURVIVORS, OLD],
        Phase::Recombine => &[SELECTED, SURVIVORS, OLD, SHIFT, NEW_MEAN],
        Phase::Paths => &[OLD, SHIFT, PATH_C, PATH_SIGMA],
        Phase::RankOne if walk.has_root() => &[OLD, PATH_SIGMA, RANK_ONE],
        Phase::RankOne => &[OLD, PATH_C, RANK_ONE],
        Phase::RankMu if walk.is_xnes() => &[OLD, SELECTED, OFFSPRING, PULLS, PUSHES],
        Phase::RankMu => &[OLD, SELECTED, STEPS, RANK_MU],
        Phase::Active => &[OLD, OFFSPRING, REPELLING, ACTIVE],
        Phase::Covariance if walk.is_xnes() => &[OLD, NEW_C],
        Phase::Covariance => &[KEPT, RANK_ONE, RANK_MU, ACTIVE, NEW_C],
        Phase::Probes => &[OLD, SHIFT, NEW_MEAN, PROBES],
        Phase::Sigma if walk.has_module(Module::Tpa) => &[UNSCALED, NEW, NEW_MEAN, PROBES],
        Phase::Sigma if walk.has_module(Module::StepRule) => {
            &[SELECTED, OFFSPRING, UNSCALED, NEW, NEW_MEAN]
        }
        Phase::Sigma => &[PATH_SIGMA, CHANCE, UNSCALED, NEW, NEW_MEAN],
        Phase::Restart => &[OLD, POINTS, ZONES, VALLEY_TEST],
    };
    let (rules, repels) = (walk.rules, walk.has_module(Module::Repel));
    let modular = [
        (walk.has_module(Module::Sequential), SKIPPED),
        (walk.has_module(Module::Elitism), SURVIVORS),
        (walk.is_active(), ACTIVE),
        (walk.has_module(Module::Mutation), LAW),
        (rules.has_rank_one, RANK_ONE),
        (rules.has_covariance_path, PATH_C),
        (repels, ZONES),
        (repels, VALLEY_TEST),
    ];
    let is_off = |layer: &Layer| modular.iter().any(|it| it.1 == *layer && !it.0);
    let own = own.iter().filter(|layer| !is_off(layer));
    let mut layers: Vec<Layer> = own.map(|it| in_colours_of(it, walk.generation.series)).collect();
    if phase == Phase::Sigma {
        layers.extend_from_slice(common::of_step_rule(rules.structure.step_rule()));
    }
    // A root's columns are not the axes of C.
    for unit in layers.iter_mut().filter(|it| it.name == UNIT.name && walk.has_root()) {
        unit.label = "Length 1 of z";
    }
    layers.extend([&MEAN, &OPTIMUM].map(|it| in_colours_of(it, walk.generation.series)));
    layers
}

fn in_colours_of(layer: &Layer, series: usize) -> Layer {
    let mut own = Layer { style: style(layer, series), ..layer.clone() };
    if let Glyph::Dot(marker) = &mut own.glyph
        && marker.shape == Shape::Circle
        && layer.style.ink == Ink::Series(0)
    {
        marker.shape = Shape::of_series(series);
    }
    own
}
