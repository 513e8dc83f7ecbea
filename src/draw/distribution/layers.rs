//! The kinds of mark of a CMA-ES.

use evoscope_engine::algorithms::structure::{Module, Structure};
use evoscope_optimisers::cma::{BoxRule, Matrix, StepRule};

use crate::draw::marks::{Glyph, Layer, Marker, Shape, Style};
use crate::draw::palette::Ink;

pub(super) const OWN: Style = Style::new(Ink::Series(0));
pub(super) const PLAIN: Style = Style::new(Ink::Text);

pub(super) const fn layer(
    name: &'static str,
    label: &'static str,
    glyph: Glyph,
    style: Style,
) -> Layer {
    Layer::new(name, label, glyph, style)
}

const fn optional(name: &'static str, label: &'static str, glyph: Glyph, style: Style) -> Layer {
    Layer::new(name, label, glyph, style).optional()
}

pub const fn solid(shape: Shape, radius: f64) -> Glyph {
    Glyph::Dot(Marker::solid(shape, radius))
}

pub const fn hollow(shape: Shape, radius: f64) -> Glyph {
    Glyph::Dot(Marker::hollow(shape, radius))
}

pub const OPTIMUM: Layer = layer("optimum", "Optimum", solid(Shape::Star, 7.0), PLAIN);
pub const SELECTED: Layer = layer("selected", "Selected", solid(Shape::Circle, 5.0), OWN);
pub const OFFSPRING: Layer = layer("offspring", "Not selected", hollow(Shape::Circle, 4.0), OWN);
pub const MEAN: Layer = layer("mean", "Mean", solid(Shape::Plus, 6.5), OWN);
pub const TRAIL: Layer = layer("trail", "Trail", Glyph::Line, OWN.faded(0.7));
pub const ELLIPSES: Layer = layer("ellipses", "Search ellipse", Glyph::Ellipse, OWN.wide(2.0));
pub const AXES: Layer = layer("axes", "Ellipse axes", Glyph::Line, OWN.wide(1.0).faded(0.6));
pub const COVARIANCE_PATH: Layer = optional(
    "covariance-path",
    "Covariance path",
    Glyph::Arrow,
    Style::new(Ink::Series(2)).wide(2.0),
);
pub const STEP_PATH: Layer =
    optional("step-path", "Step-size path", Glyph::Arrow, Style::new(Ink::Series(3)).wide(2.0));

pub const REPELLING: Layer =
    layer("active", "Pushes the ellipse away", Glyph::Arrow, Style::new(Ink::Warning));
pub const SURVIVORS: Layer =
    layer("survivors", "Surviving parent", hollow(Shape::Circle, 8.0), PLAIN);
pub const MIRRORS: Layer =
    layer("mirrors", "Mirror pair", Glyph::Line, PLAIN.wide(1.0).faded(0.6).dashed());
pub const ANGLES: Layer =
    layer("angles", "Right angle, before shaping", Glyph::Corner, PLAIN.wide(1.0).faded(0.8));
pub const SKIPPED: Layer =
    layer("skipped", "Never evaluated", solid(Shape::Circle, 2.5), Style::new(Ink::Muted));
pub const THRESHOLD: Layer = layer(
    "threshold",
    "Threshold ring",
    Glyph::Ellipse,
    Style::new(Ink::Series(4)).wide(2.0).dashed(),
);
pub const PROBES: Layer =
    layer("probes", "Probes; the better is filled", solid(Shape::Diamond, 4.5), PLAIN);
pub const LOSERS: Layer = layer("losers", "Loser of its pair", solid(Shape::Cross, 4.5), OWN);
pub const RESTARTS: Layer =
    layer("restarts", "Restart", hollow(Shape::Square, 7.0), Style::new(Ink::Warning));

pub const LAW: Layer = layer("law", "Density contour", Glyph::Line, OWN.wide(1.5).faded(0.9));
pub const REPAIRS: Layer = layer("clamped", "Moved into the box", Glyph::Arrow, PLAIN.wide(1.25));
pub const REDRAWS: Layer =
    layer("redraws", "Drawn again", solid(Shape::Cross, 3.5), Style::new(Ink::Warning).wide(0.9));
pub const ZONES: Layer =
    layer("repel", "Repelling zone", Glyph::Ellipse, Style::new(Ink::Warning).dashed());
pub const VALLEY_TEST: Layer =
    layer("valley-test", "Test for a hill", solid(Shape::Diamond, 3.0), Style::new(Ink::Warning));

/// The colour of what a step-size rule goes by.
const RULE: Style = Style::new(Ink::Series(2));
const WINNER: Glyph = hollow(Shape::Diamond, 8.5);
pub const LAST: Layer =
    layer("last", "Last generation", solid(Shape::Circle, 3.0), Style::new(Ink::Muted).faded(0.7));
pub const BEATS_PERCENTILE: Layer = layer("msr", "Beats its 30th percentile", WINNER, RULE);
pub const BEATS_MOST: Layer = layer("psr", "Beats most of it", WINNER, RULE);
pub const BEATS_BEST: Layer = layer("successes", "Beats the best so far", WINNER, RULE);
pub const GAUGE: Layer = layer("success-rate", "Success rate", Glyph::Area, RULE);
pub const OWN_SIGMAS: Layer =
    layer("own-sigmas", "A sample's own σ", Glyph::Ellipse, RULE.wide(1.25));
pub const USUAL_LENGTH: Layer =
    layer("average-step", "Average step", Glyph::Ellipse, RULE.dashed());
pub const LONGER: Layer = layer("longer", "Parent with a longer step", WINNER, RULE);

/// What a rule other than the cumulative one goes by.
pub fn of_step_rule(rule: StepRule) -> &'static [Layer] {
    match rule {
        StepRule::Csa | StepRule::Fixed => &[],
        StepRule::Msr => &[LAST, BEATS_PERCENTILE],
        StepRule::Psr => &[LAST, BEATS_MOST],
        StepRule::Success => &[BEATS_BEST, GAUGE],
        StepRule::SelfAdaptive => &[OWN_SIGMAS],
        StepRule::Xnes => &[USUAL_LENGTH, LONGER],
    }
}

/// The layers of a strategy with these modules.
pub fn of(structure: Structure) -> Vec<Layer> {
    let (matrix, rule, has) = (structure.matrix(), structure.step_rule(), |it| structure.has(it));
    let wanted = [
        (matrix != Matrix::None, AXES),
        (matches!(matrix, Matrix::Full | Matrix::Diagonal), COVARIANCE_PATH),
        (rule == StepRule::Csa || matrix == Matrix::Ma, STEP_PATH),
        (has(Module::Active) && !matches!(matrix, Matrix::None | Matrix::Xnes), REPELLING),
        (has(Module::Elitism), SURVIVORS),
        (has(Module::Mirrored), MIRRORS),
        (has(Module::Orthogonal), ANGLES),
        (has(Module::Sequential), SKIPPED),
        (has(Module::Threshold), THRESHOLD),
        (has(Module::Tpa), PROBES),
        (has(Module::Pairwise), LOSERS),
        (has(Module::Restarts), RESTARTS),
        (has(Module::Mutation), LAW),
        (has(Module::Box), REPAIRS),
        (has(Module::Repel) || structure.box_rule() == BoxRule::Resample, REDRAWS),
        (has(Module::Repel), ZONES),
        (has(Module::Repel), VALLEY_TEST),
    ];
    let mut layers = vec![OPTIMUM, SELECTED, OFFSPRING, MEAN, TRAIL, ELLIPSES];
    layers.extend(wanted.into_iter().filter(|it| it.0).map(|it| it.1));
    layers.extend_from_slice(of_step_rule(rule));
    layers
}
