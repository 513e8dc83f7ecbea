//! How often each module is on in good structures: Tables III and IV of van Rijn et al.

use serde::{Deserialize, Serialize};

use super::grouping::{by_dim, by_group};
use crate::algorithms::structure::{ALL_MODULES, MODULES, Module, NEWER_MODULES, Structure};
use crate::problems::Function;

const MOST_CHOICES: usize = Module::StepRule.choices() as usize;

/// The share of some structures that has each digit of each module.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Activation([[f64; MOST_CHOICES]; ALL_MODULES.len()]);

impl Activation {
    pub fn among(structures: &[Structure]) -> Self {
        let share = |module: Module, digit: usize| {
            let having = structures.iter().filter(|it| usize::from(it.digit(module)) == digit);
            having.count() as f64 / structures.len().max(1) as f64
        };
        Self(ALL_MODULES.map(|module| std::array::from_fn(|digit| share(module, digit))))
    }

    /// The mean of several, each counting the same.
    fn mean(parts: &[&Self]) -> Self {
        let mut mean = Self::default();
        for part in parts {
            let shares = mean.0.as_flattened_mut().iter_mut().zip(part.0.as_flattened());
            shares.for_each(|(sum, share)| *sum += share / parts.len() as f64);
        }
        mean
    }

    /// The percentage that has each of the module's options other than off.
    pub fn percentages(&self, module: Module) -> Vec<f64> {
        self.0[module as usize][1..module.choices().into()].iter().map(|it| 100.0 * it).collect()
    }

    fn has_newer(&self) -> bool {
        NEWER_MODULES.iter().flat_map(|&it| self.percentages(it)).any(|share| share > 0.0)
    }
}

/// The good structures of one problem.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ProblemFinds {
    /// `None` for a formula.
    pub function: Option<Function>,
    pub dim: usize,
    /// The find of each repeat of the GA.
    pub ga: Vec<Structure>,
    /// Among the best structures of its sweep, if it has one.
    pub sweep: Option<Activation>,
}

/// One column pair of Table III or IV.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ActivationColumn {
    pub title: String,
    /// Among the finds of every repeat of the GA.
    pub ga: Activation,
    /// Among the best structures of each sweep; `None` unless all its problems have one.
    pub sweep: Option<Activation>,
}

impl ActivationColumn {
    fn new((title, problems): (String, Vec<&ProblemFinds>)) -> Self {
        let finds: Vec<Structure> = problems.iter().flat_map(|it| &it.ga).copied().collect();
        let sweeps: Option<Vec<_>> = problems.iter().map(|it| it.sweep.as_ref()).collect();
        Self { title, ga: Activation::among(&finds), sweep: sweeps.map(|it| Activation::mean(&it)) }
    }

    /// The rows that it needs: the paper's modules, and the newer ones too if one is ever on.
    pub fn modules(&self) -> &'static [Module] {
        let has_newer = self.ga.has_newer() || self.sweep.iter().any(Activation::has_newer);
        if has_newer { &ALL_MODULES } else { &MODULES }
    }
}

/// Table III: the function groups that occur, then all problems.
pub fn activation_by_group(problems: &[ProblemFinds]) -> Vec<ActivationColumn> {
    by_group(problems, |it| it.function).into_iter().map(ActivationColumn::new).collect()
}

/// Table IV: the dimensions that occur, then all problems.
pub fn activation_by_dim(problems: &[ProblemFinds]) -> Vec<ActivationColumn> {
    by_dim(problems, |it| it.dim).into_iter().map(ActivationColumn::new).collect()
}
