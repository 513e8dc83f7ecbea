//! Each stage's title, sentence and equations.

use evoscope_engine::table::page::Phase;
use evoscope_optimisers::internals::cma::Record;

use super::mathml;
use crate::draw::distribution::walk::Walk;

pub struct Text {
    pub sentence: String,
    /// Markup.
    pub equations: String,
}

impl Text {
    pub fn new<const N: usize>(sentence: impl Into<String>, lines: [String; N]) -> Self {
        Self { sentence: sentence.into(), equations: lines.concat() }
    }
}

pub fn title(walk: Walk, phase: Phase) -> &'static str {
    match phase {
        Phase::RankMu if walk.is_xnes() => "Gradient",
        Phase::Covariance if walk.has_root() => "Update A",
        Phase::Paths if !walk.rules.has_covariance_path => "Path",
        Phase::Draw => "Draw z",
        Phase::Orthogonal => "Right angles",
        Phase::Mirror => "Mirror",
        Phase::Threshold => "Threshold",
        Phase::Shape => "Shape",
        Phase::Redraw => "Draw again",
        Phase::Reflect => "Reflect",
        Phase::Correct => "Correct",
        Phase::Evaluate => "Evaluate",
        Phase::Pairs => "Pairs",
        Phase::Select => "Select",
        Phase::Recombine => "Recombine",
        Phase::Paths => "Paths",
        Phase::RankOne => "Rank-one",
        Phase::RankMu => "Rank-μ",
        Phase::Active => "Active",
        Phase::Covariance => "Update C",
        Phase::Probes => "Probes",
        Phase::Sigma => "Update σ",
        Phase::Restart => "Stuck",
    }
}

pub(super) struct Teller<'a> {
    pub walk: Walk<'a>,
    pub record: &'a Record,
    pub mean: &'a [f64],
}

impl Teller<'_> {
    /// A point, with the digits that tell this generation's apart.
    pub fn point(&self, x: &[f64]) -> String {
        let state = &self.record.before;
        mathml::point(x, state.sigma * state.lengths.iter().copied().fold(0.0, f64::max) / 100.0)
    }
}

/// `None` where the generation has no such stage.
pub fn of(walk: Walk, phase: Phase) -> Option<Text> {
    let (record, update) = (walk.generation.record, walk.update());
    let teller = Teller { walk, record, mean: &walk.generation.population.mean };
    Some(match phase {
        Phase::Draw => teller.draw(),
        Phase::Orthogonal => teller.orthogonal(),
        Phase::Mirror => teller.mirror(),
        Phase::Threshold => teller.threshold(),
        Phase::Shape => teller.shape(),
        Phase::Redraw => teller.redraw(),
        Phase::Reflect | Phase::Correct => teller.moves(phase),
        Phase::Evaluate => teller.evaluate(),
        Phase::Pairs => teller.pairs(),
        Phase::Select => teller.select(update?.weights.len()),
        Phase::Recombine => teller.recombine(update?),
        Phase::Paths => teller.paths(update?),
        Phase::RankOne => teller.rank_one(update?),
        Phase::RankMu if walk.is_xnes() => teller.gradient(update?, update?.root_change.as_ref()?),
        Phase::RankMu => teller.rank_mu(update?),
        Phase::Active => teller.active(update?),
        Phase::Covariance if walk.has_root() => {
            teller.new_root(update?, update?.root_change.as_ref()?)
        }
        Phase::Covariance => teller.covariance(update?),
        Phase::Probes => teller.probes(record.probes.as_ref()?),
        Phase::Sigma => teller.sigma(update?),
        Phase::Restart => teller.restart(record.event?),
    })
}
