//! Which modules matter on one problem: main effects, interactions and a regression tree.

use serde::{Deserialize, Serialize};

use super::fitness::Scored;
use super::subspace::{has_meaning, modules_of};
use super::sweep::Sweep;
use crate::algorithms::structure::{Module, Structure};
use crate::table::evolve_view::Response;

/// Structures with their [`Response`].
#[derive(Clone, Debug, PartialEq)]
pub struct Responses(pub Vec<(Structure, f64)>);

/// The mean response of some structures.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Level {
    pub count: usize,
    pub mean: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Effect {
    pub module: Module,
    /// One for each of [`Module::options`]; `None` where no structure has that digit.
    pub levels: Vec<Option<Level>>,
    /// The mean with the module on, less the mean with it off: negative where it helps.
    pub change: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Interaction {
    pub modules: [Module; 2],
    /// The change that one brings where the other is on, less where it is off: negative where
    /// the two do better together than their effects add up to.
    pub change: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct RegressionTree {
    pub level: Level,
    pub split: Option<Box<Split>>,
}

/// The question "has this module this digit?", and its two branches.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Split {
    pub module: Module,
    pub digit: u8,
    /// The share of the whole variance that this split explains.
    pub explained: f64,
    pub yes: RegressionTree,
    pub no: RegressionTree,
}

/// Only such structures count towards a module's effect. Otherwise TPA, say, which goes with one
/// step rule alone, would be credited with that rule's lead over the others.
fn can_switch(structure: Structure, module: Module) -> bool {
    [0, 1].into_iter().all(|digit| has_meaning(structure.with(module, digit)))
}

impl Responses {
    pub fn of(sweep: &Sweep, response: Response) -> Self {
        let standings = sweep.standings();
        let value = |it: Scored| Some((it.structure, standings.response(&it.fitness, response)?));
        Self(sweep.results().filter_map(value).collect())
    }

    fn modules(&self) -> &'static [Module] {
        modules_of(self.0.iter().map(|it| it.0))
    }

    fn level(&self, chosen: impl Fn(Structure) -> bool) -> Option<Level> {
        let values = self.0.iter().filter(|(structure, _)| chosen(*structure));
        let (count, sum) = values.fold((0, 0.0), |(count, sum), (_, it)| (count + 1, sum + it));
        (count > 0).then(|| Level { count, mean: sum / count as f64 })
    }

    fn change(&self, module: Module, among: impl Fn(Structure) -> bool) -> Option<f64> {
        let counts = |it| among(it) && can_switch(it, module);
        let [on, off] = [true, false].map(|on| self.level(|it| counts(it) && it.has(module) == on));
        Some(on?.mean - off?.mean)
    }

    /// One for each module, in digit order.
    pub fn effects(&self) -> Vec<Effect> {
        let effect = |module: Module| {
            let level =
                |digit| self.level(|it| it.digit(module) == digit && can_switch(it, module));
            let levels = (0..module.choices()).map(level).collect();
            Effect { module, levels, change: self.change(module, |_| true) }
        };
        self.modules().iter().copied().map(effect).collect()
    }

    /// Each pair of modules that occurs in all four combinations of on and off.
    pub fn interactions(&self) -> Vec<Interaction> {
        let modules = self.modules();
        let later =
            |first: Module| modules[first as usize + 1..].iter().map(move |&it| [first, it]);
        let interaction = |modules @ [first, second]: [Module; 2]| {
            let [on, off] = [true, false]
                .map(|on| self.change(first, |it| it.has(second) == on && can_switch(it, second)));
            Some(Interaction { modules, change: on? - off? })
        };
        modules.iter().copied().flat_map(later).filter_map(interaction).collect()
    }

    /// A least-squares tree (CART) with at most `depth` questions on a path and at least
    /// `least_leaf` structures in a leaf; `None` without any structure.
    pub fn regression_tree(&self, depth: u32, least_leaf: usize) -> Option<RegressionTree> {
        let mean = self.level(|_| true)?.mean;
        let squares = self.0.iter().map(|(_, value)| (value - mean) * (value - mean)).sum();
        self.grow(depth, least_leaf, squares)
    }

    fn grow(&self, depth: u32, least_leaf: usize, squares: f64) -> Option<RegressionTree> {
        // Below this, a gain is the rounding of two equal means.
        const LEAST_GAIN: f64 = 1e-18;
        let level = self.level(|_| true)?;
        let split = || {
            let (module, digit, gain) =
                self.best_question(least_leaf).filter(|it| it.2 > LEAST_GAIN)?;
            let (yes, no) = self.0.iter().partition(|(it, _)| it.digit(module) == digit);
            let [yes, no] = [yes, no].map(|part| Self(part).grow(depth - 1, least_leaf, squares));
            Some(Box::new(Split { module, digit, explained: gain / squares, yes: yes?, no: no? }))
        };
        Some(RegressionTree { level, split: if depth > 0 { split() } else { None } })
    }

    /// The question that lowers the sum of squares most, and by how much.
    fn best_question(&self, least_leaf: usize) -> Option<(Module, u8, f64)> {
        // For a module that is only on or off, "is it off?" is the same question again.
        let digits = |module: Module| u8::from(module.choices() == 2)..module.choices();
        let questions =
            self.modules().iter().flat_map(|&it| digits(it).map(move |digit| (it, digit)));
        let with_gain = |(module, digit)| {
            let side = |yes| self.level(|it| (it.digit(module) == digit) == yes);
            let [yes, no] = [true, false].map(|yes| side(yes).filter(|it| it.count >= least_leaf));
            let (yes, no) = (yes?, no?);
            let weight = (yes.count * no.count) as f64 / self.0.len() as f64;
            Some((module, digit, weight * (yes.mean - no.mean) * (yes.mean - no.mean)))
        };
        questions.filter_map(with_gain).min_by(|a, b| b.2.total_cmp(&a.2))
    }
}
