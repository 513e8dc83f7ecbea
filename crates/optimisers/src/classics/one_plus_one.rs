//! The (1+1)-ES with the 1/5 success rule: Rechenberg (1973), in the smooth form of Kern et al.,
//! *Learning Probability Distributions in Continuous Evolutionary Algorithms* (2004).

use std::collections::VecDeque;
use std::ops::RangeInclusive;

use super::builder::{Builder, HasStepSize};
use super::record::{Adaptation, Mechanism, Snapshot, Step};
use super::search::{SMALL_STEP, Search, range};
use super::stepper::{Outcome, Rules, optimiser};
use crate::interface::OptionError;
use crate::interface::error::within;
use crate::math::exp;

/// The success rate that a picture shows is that of this many children. The rule itself keeps none.
const COUNTED: u32 = 30;

optimiser! {
    /// The (1+1)-ES: one parent has one child, and the better of the two stays. A success lengthens
    /// the steps and a failure shortens them, so that about one child in five succeeds.
    OnePlusOne(Lineage)
}

/// The options that only a [`OnePlusOne`] has.
#[derive(Clone, Debug)]
pub struct OnePlusOneOptions {
    success_rate: f64,
    damping: Option<f64>,
}

impl HasStepSize for OnePlusOneOptions {}

impl OnePlusOne {
    /// A search that starts in a box with these `bounds` in each of `dim` coordinates.
    pub fn builder(dim: usize, bounds: RangeInclusive<f64>) -> Builder<OnePlusOneOptions> {
        Builder::new(dim, bounds, OnePlusOneOptions { success_rate: 0.2, damping: None })
    }
}

impl Builder<OnePlusOneOptions> {
    /// The share of successes that leaves the step size level, from 0.001 to 0.999. The default is
    /// a fifth.
    pub fn success_rate(self, rate: f64) -> Self {
        self.with(|own| own.success_rate = rate)
    }

    /// The larger it is, the slower the step size changes; at least 0.1. The default is √(n + 1) in
    /// n dimensions.
    pub fn damping(self, damping: f64) -> Self {
        self.with(|own| own.damping = Some(damping))
    }

    /// The optimiser, or the first option that it cannot work with.
    pub fn build(self) -> Result<OnePlusOne, OptionError> {
        let (search, parent) = self.started()?;
        let goal = self.own.success_rate;
        let damping = self.own.damping.unwrap_or((self.dim as f64 + 1.0).sqrt());
        within("success_rate", goal, 0.001..=0.999)?;
        within("damping", damping, 0.1..=f64::MAX)?;
        let lineage = Lineage {
            parent,
            f: None,
            sigma: search.first_sigma,
            goal,
            growth: exp((1.0 - goal) / damping),
            shrinkage: exp(-goal / damping),
            recent: VecDeque::with_capacity(window(self.dim)),
            successes: 0,
        };
        Ok(OnePlusOne::new(lineage, search))
    }
}

/// The search is stuck when this many children in a row are level.
fn window(dim: usize) -> usize {
    10 + 30 * dim
}

#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
struct Lineage {
    parent: Vec<f64>,
    /// `None` until the start is evaluated.
    f: Option<f64>,
    sigma: f64,
    goal: f64,
    /// The factors on σ after a success and after a failure.
    growth: f64,
    shrinkage: f64,
    /// The values of the last children, oldest first.
    recent: VecDeque<f64>,
    /// A bit for each of the last children, set if it succeeded; the newest is the lowest.
    successes: u64,
}

impl Lineage {
    /// Takes in a child's value, and says whether the last children are level.
    fn is_level_with(&mut self, f: f64, search: &Search) -> bool {
        if self.recent.len() == window(search.dim) {
            self.recent.pop_front();
        }
        self.recent.push_back(f);
        let is_near = |&old: &f64| search.is_level(old.min(f), old.max(f));
        self.recent.len() == window(search.dim) && self.recent.iter().rev().all(is_near) && {
            let (lowest, highest) = range(self.recent.iter().copied());
            search.is_level(lowest, highest)
        }
    }
}

impl Rules for Lineage {
    const RECALLED: usize = COUNTED as usize - 1;

    fn prepare(&mut self, search: &mut Search) {
        search.points.clone_from(&self.parent);
        if self.f.is_some() {
            search.random.fill_normal(&mut search.points);
            search.points.iter_mut().zip(&self.parent).for_each(|(z, x)| *z = x + self.sigma * *z);
        }
    }

    fn take(&mut self, values: &[f64], search: &mut Search) -> Outcome {
        let f = values[0];
        if self.f.is_none_or(|parents| f <= parents) {
            self.parent.copy_from_slice(&search.points);
            search.record_kept(0);
        }
        let Some(parents) = self.f.replace(self.f.map_or(f, |parents| parents.min(f))) else {
            return Outcome::Finished(None);
        };
        // A tie leaves σ alone, so that the search can walk across a plateau.
        let factor = match f {
            _ if f < parents => self.growth,
            _ if f > parents => self.shrinkage,
            _ => 1.0,
        };
        self.sigma *= factor;
        self.successes = self.successes << 1 | u64::from(f < parents);
        let is_level = self.is_level_with(f, search);
        search.record(|step, _| {
            let successes = (self.successes % (1 << COUNTED)).count_ones();
            let success_rate =
                f64::from(successes) / self.recent.len().min(COUNTED as usize) as f64;
            step.mechanism =
                Mechanism::OnePlusOne(Adaptation { factor, success_rate, goal: self.goal });
        });
        Outcome::Finished(search.stuck(self.sigma, is_level, SMALL_STEP))
    }

    fn describe(&self, _: &Search, _: usize) -> Snapshot {
        let step = Step { size: Some(self.sigma), sigma: Some(self.sigma), ..Step::default() };
        Snapshot { mean: self.parent.clone(), step, ..Snapshot::default() }
    }

    fn numbers(&self) -> usize {
        self.parent.len() + self.recent.len()
    }
}
