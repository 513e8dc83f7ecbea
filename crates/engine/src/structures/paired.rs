//! What the pairs of a sample say about each option, on one problem or on several.

use serde::{Deserialize, Serialize};

use crate::algorithms::structure::Module;
use crate::problems::Function;
use crate::stats::clustered::mean_with_interval;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Difference {
    pub draw: u32,
    /// The response with the option, less without it; `None` unless both have one.
    pub change: Option<f64>,
    /// −1 where the structure with the option ranks better, 1 where it ranks worse, or else 0.
    pub order: i8,
}

/// For each module and digit of one problem's sample, the pairs that have their results.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Differences(pub(super) Vec<((Module, u8), Vec<Difference>)>);

/// One problem's [`Differences`], with what the tables group it by.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ProblemSample {
    /// `None` for a formula.
    pub function: Option<Function>,
    pub dim: usize,
    pub differences: Differences,
}

/// One option against the module's digit 0.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct PairedEffect {
    pub module: Module,
    pub digit: u8,
    /// How many pairs have a response on both sides.
    pub pairs: usize,
    /// Their mean change: negative where the option helps.
    pub change: Option<f64>,
    /// Its 95% interval, which needs pairs from two draws.
    pub interval: Option<(f64, f64)>,
    /// The pairs, with a response or not, in which the option ranks better.
    pub better: usize,
    pub worse: usize,
}

/// The effects over all these problems, in the order of the digits. A draw's pairs count as one
/// observation, since a function has the same structures in every dimension.
pub fn paired_effects(problems: &[&Differences]) -> Vec<PairedEffect> {
    let effect = |&(option @ (module, digit), _): &((Module, u8), _)| {
        let lists = problems.iter().flat_map(|it| &it.0).filter(|it| it.0 == option);
        let (mut draws, mut better, mut worse) = (Vec::new(), 0, 0);
        for difference in lists.flat_map(|it| &it.1) {
            better += usize::from(difference.order < 0);
            worse += usize::from(difference.order > 0);
            if let Some(change) = difference.change {
                let draw = difference.draw as usize;
                draws.resize(draws.len().max(draw + 1), (0.0, 0));
                draws[draw] = (draws[draw].0 + change, draws[draw].1 + 1);
            }
        }
        let pairs = draws.iter().map(|draw| draw.1).sum();
        let (change, interval) = mean_with_interval(&draws).unzip();
        PairedEffect { module, digit, pairs, change, interval: interval.flatten(), better, worse }
    };
    problems.first().map_or(Vec::new(), |first| first.0.iter().map(effect).collect())
}
