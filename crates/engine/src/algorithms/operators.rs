//! What AOEA, HAEA and the GA share: their settings, their cost and their pictures.

use std::ops::RangeInclusive;

use evoscope_optimisers::internals::operators::{AtomicSet, Snapshot};
use evoscope_optimisers::operators::{Atomic, Builder};

use super::algorithm::{Cost, Facts, Task};
use super::picture::{Detail, Population};
use crate::link::{Fallback, Kind, Reader, Section, Setting, Settings, Value, Word};
use crate::problems::settings::MAX_DIM;

const DEFAULT_POPULATION: usize = 50;
const DEFAULT_GENERATIONS: u64 = 500;
const DEFAULT_KAPPA: usize = 16;
pub const MAX_KAPPA: u64 = 64;

crate::words! {
    for Atomic {
        Swap = "swap",
        Gauss = "gauss",
        OnePoint = "one-point",
        Uniform = "uniform",
        Average = "average",
        Linear = "linear",
    }
}

pub static POPULATION: Setting = Setting {
    name: "population",
    label: "Population",
    kind: Kind::Whole { min: 2, max: 10_000 },
    default: Fallback::Rule("50; 10·dim for de, and 40 for pso"),
    help: "How many individuals or particles there are.",
};

pub static GENERATIONS: Setting = Setting {
    name: "generations",
    label: "Generations",
    kind: Kind::Whole { min: 1, max: 1_000_000_000 },
    default: Fallback::Rule("500; no limit where a budget is given"),
    help: "The generation at which a run of aoea, haea or ga ends.",
};

pub static KAPPA: Setting = Setting {
    name: "kappa",
    label: "Trees κ",
    kind: Kind::Whole { min: 2, max: MAX_KAPPA },
    default: Fallback::Value("16"),
    help: "How many operator trees aoea keeps; an even number, since they cross in pairs.",
};

pub static FREEZE: Setting = Setting {
    name: "freeze",
    label: "Freeze the trees",
    kind: Kind::Switch,
    default: Fallback::Value("0"),
    help: "The trees of aoea keep their first shape, and only their rates adapt.",
};

pub static OPERATORS: Setting = Setting {
    name: "operators",
    label: "Atomic operators",
    kind: Kind::Text(
        "at least one of swap, gauss, one-point, uniform, average, linear, with commas between them",
    ),
    default: Fallback::Value("swap,gauss,one-point,uniform,average,linear"),
    help: "The atomic operators that aoea builds its trees from and haea chooses among.",
};

pub static SECTION: Section = Section {
    title: "Evolving operators",
    settings: &[&POPULATION, &GENERATIONS, &KAPPA, &FREEZE, &OPERATORS],
};

/// The facts of the one with this name.
pub(super) const fn facts(name: fn(&mut Settings) -> String) -> Facts {
    Facts {
        view: "operators",
        is_cma: false,
        max_dim: |_| MAX_DIM,
        budget_per_dim: None,
        sections: &const { [&SECTION] },
        borrowed: &[],
        reasons: &[],
        name,
    }
}

/// The settings that all three use.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Evolution {
    pub population: usize,
    /// `None` where the budget alone ends the run.
    pub generations: Option<u64>,
}

/// Every setting of the section. Each algorithm checks them all, and keeps those that it uses.
pub(super) struct Checked {
    pub evolution: Evolution,
    pub kappa: usize,
    pub freeze: bool,
    pub atomics: AtomicSet,
}

pub(super) fn read(reader: &mut Reader, budget: Option<u64>) -> Checked {
    let mut kappa: usize = reader.value(&KAPPA);
    if kappa % 2 == 1 {
        let range = KAPPA.allowed().replace("a whole", "an even");
        reader.refuse(&KAPPA, format!("must be {range}, since the trees cross in pairs"));
        kappa = DEFAULT_KAPPA;
    }
    // An empty list is what switching the last operator off leaves; it must not mean "all".
    if reader.settings().get(OPERATORS.name) == Some("") {
        reader.refuse(&OPERATORS, format!("must be {}", OPERATORS.allowed()));
    }
    let (freeze, atomics) = (reader.value(&FREEZE), reader.value(&OPERATORS));
    let population = reader.given(&POPULATION).unwrap_or(DEFAULT_POPULATION);
    let generations =
        reader.given(&GENERATIONS).or(budget.is_none().then_some(DEFAULT_GENERATIONS));
    Checked { evolution: Evolution { population, generations }, kappa, freeze, atomics }
}

impl Evolution {
    pub(super) fn write(&self, settings: &mut Settings) {
        settings.set(POPULATION.name, self.population);
        if let Some(generations) = self.generations {
            settings.set(GENERATIONS.name, generations);
        }
    }

    /// Starts a builder. As in the paper, a child outside the box costs an evaluation.
    pub(super) fn builder<O>(
        &self,
        new: fn(usize, RangeInclusive<f64>) -> Builder<O>,
        task: &Task,
    ) -> Builder<O> {
        new(task.dim, task.bounds.0..=task.bounds.1)
            .seed(task.seed)
            .population(self.population)
            .generations(self.generations.unwrap_or(u64::MAX))
            .ask_outside(true)
    }

    /// Selection takes the logarithm of the population's size.
    pub(super) fn cost(&self, dim: usize) -> Cost {
        let (levels, dim) = (f64::from(self.population.ilog2()), dim as f64);
        Cost {
            nanoseconds: 15.0 * levels + 2.0 * dim,
            bytes: 8.0 * self.population as f64 * (dim + 4.0),
        }
    }

    /// In all, where each individual has this many children in a generation.
    pub(super) fn evaluations(&self, children: f64) -> f64 {
        self.population as f64 * (1.0 + children * self.generations.unwrap_or(u64::MAX) as f64)
    }
}

pub(super) fn picture(snapshot: Snapshot) -> (Vec<Population>, Detail) {
    let Snapshot { mean, points, f, generation } = snapshot;
    (vec![Population { mean, points, f, record: None }], Detail::Operators(Box::new(generation)))
}

/// The `operators` setting for these.
pub fn format_atomics(atomics: AtomicSet) -> String {
    atomics.iter().map(Atomic::word).collect::<Vec<_>>().join(",")
}

impl Value for AtomicSet {
    fn parse(text: &str, _: &Setting) -> Option<Self> {
        let named = |word: &str| {
            let by_name = |atomic: &Atomic| atomic.name().eq_ignore_ascii_case(word);
            Atomic::from_word(word).or_else(|| Atomic::ALL.iter().copied().find(by_name))
        };
        let words = text.split([',', ' ']).filter(|word| !word.is_empty());
        Self::of(words.map(named).collect::<Option<Vec<_>>>()?)
    }
}
