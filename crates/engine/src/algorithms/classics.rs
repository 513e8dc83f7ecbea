//! What the seven classics share: their start, their facts and their pictures.

use std::ops::RangeInclusive;

use evoscope_optimisers::classics::{Builder, HasStepSize};
use evoscope_optimisers::cma::Profile;
use evoscope_optimisers::internals::classics::Snapshot;

use super::algorithm::{Facts, Task};
use super::design::most_lambda;
use super::es::{SIGMA, START, read_count, read_sigma, read_start};
use super::operators::POPULATION;
use super::picture::{Detail, Population};
use crate::link::{Reader, Setting, Settings};
use crate::problems::ProblemSpec;
use crate::problems::settings::MAX_DIM;
use crate::text::{format_list, format_number};

pub(super) const VIEW: &str = "classics";

/// Each replaces those that are its own.
pub(super) const FACTS: Facts = Facts {
    view: VIEW,
    is_cma: false,
    max_dim: |_| MAX_DIM,
    // Ten times the CMA-ES's, as DE and PSO need about that much more.
    budget_per_dim: Some(10_000),
    sections: &[],
    borrowed: &[],
    reasons: &[],
    name: |_| String::new(),
};

type NewBuilder<O> = fn(usize, RangeInclusive<f64>) -> Builder<O>;

/// The first point, if one is given.
#[derive(Clone, Debug, PartialEq)]
pub struct Start(Option<Vec<f64>>);

impl Start {
    /// For an algorithm that stays in the box.
    pub(super) fn read_in_box(reader: &mut Reader, problem: &ProblemSpec) -> Self {
        let (mut start, (low, high)) = (read_start(reader, problem), problem.bounds());
        if start.take_if(|start| start.iter().any(|x| !(low..=high).contains(x))).is_some() {
            let [low, high] = [low, high].map(format_number);
            reader.refuse(&START, format!("must lie in the box, from {low} to {high}"));
        }
        Self(start)
    }

    pub(super) fn write(&self, settings: &mut Settings) {
        self.0.iter().for_each(|start| settings.set(START.name, format_list(start)));
    }

    pub(super) fn builder<O>(&self, new: NewBuilder<O>, task: &Task) -> Builder<O> {
        let builder = new(task.dim, task.bounds.0..=task.bounds.1).seed(task.seed);
        let builder = maybe(builder, Builder::tolerance, task.tolerance);
        maybe(builder, Builder::start, self.0.clone())
    }
}

/// The start of an algorithm that steps away from one point, and its first step size.
#[derive(Clone, Debug, PartialEq)]
pub struct FirstStep {
    start: Start,
    sigma: f64,
}

impl FirstStep {
    pub(super) fn read(reader: &mut Reader, problem: &ProblemSpec) -> Self {
        let sigma = read_sigma(reader, problem, Profile::Standard);
        Self { start: Start(read_start(reader, problem)), sigma }
    }

    pub(super) fn write(&self, settings: &mut Settings) {
        settings.set(SIGMA.name, format_number(self.sigma));
        self.start.write(settings);
    }

    pub(super) fn builder<O: HasStepSize>(&self, new: NewBuilder<O>, task: &Task) -> Builder<O> {
        self.start.builder(new, task).sigma(self.sigma)
    }
}

/// The population given, or else as much of the `usual` one as fits into so many dimensions.
pub(super) fn read_population(
    reader: &mut Reader,
    dim: usize,
    least: usize,
    usual: usize,
) -> usize {
    let mut population = read_count(reader, &POPULATION, most_lambda(dim), dim);
    if population.take_if(|population| *population < least).is_some() {
        reader.refuse(&POPULATION, format!("must be at least {least} for this algorithm"));
    }
    population.unwrap_or(usual.min(most_lambda(dim)))
}

/// Sets an option that has a value, and otherwise leaves it to the library's default.
pub(super) fn maybe<B, T>(builder: B, set: impl FnOnce(B, T) -> B, value: Option<T>) -> B {
    match value {
        Some(value) => set(builder, value),
        None => builder,
    }
}

/// A constant whose default has sixteen digits stays out of the link unless it is given.
pub(super) fn write_numbers(settings: &mut Settings, numbers: &[(&Setting, Option<f64>)]) {
    for (setting, number) in numbers {
        number.inspect(|&number| settings.set(setting.name, format_number(number)));
    }
}

pub(super) fn picture(snapshot: Snapshot) -> (Vec<Population>, Detail) {
    let Snapshot { mean, points, f, step } = snapshot;
    (vec![Population { mean, points, f, record: None }], Detail::Classic(Box::new(step)))
}
