//! One CMA-ES with all its modules.

mod recording;
mod recovery;

use super::active::{self, Active};
use super::distribution::{Distribution, Terms};
use super::offspring::Offspring;
use super::parameters::Weights;
use super::restarts::Schedule;
use super::sampler::{Sampler, enforce_threshold};
use super::selection::Selection;
use super::stall::History;
use super::step_size::{TwoPoint, cumulative_change};
use super::{Design, Event, Module, Rates, Repair, Sizes};
use crate::math::exp;
use crate::run::{Counter, Population};
use crate::sampling::Random;
use crate::vectorised;

/// When a strategy without the restart module reports that it is stuck.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Vigilance {
    /// At any sign of a stall.
    Stalls,
    /// Only when it cannot be sampled any more: σ out of range, or C not positive definite.
    Breakdowns,
}

#[derive(Clone, Copy)]
pub(crate) struct Config {
    pub design: Design,
    pub lambda: usize,
    pub mu: Option<usize>,
    pub sigma: f64,
    pub bounds: (f64, f64),
    pub vigilance: Vigilance,
}

#[derive(Clone)]
pub(crate) struct Strategy {
    config: Config,
    random: Random,
    sampler: Sampler,
    schedule: Schedule,
    // These follow from λ.
    sizes: Sizes,
    weights: Weights,
    rates: Rates,
    active: Active,
    // These begin afresh at a restart.
    distribution: Distribution,
    two_point: TwoPoint,
    history: History,
    life: Life,
    // These are rewritten by every generation.
    offspring: Offspring,
    selection: Selection,
    terms: Terms,
    /// The weights of a generation with fewer than μ finite values.
    fewer_weights: Weights,
}

/// The tallies since the last restart.
#[derive(Clone, Copy)]
struct Life {
    first_sigma: f64,
    generations: u64,
    evaluations: u64,
    best_offspring: f64,
    /// Generations in a row without a finite value.
    blind: u32,
}

impl Life {
    fn new(first_sigma: f64) -> Self {
        Self {
            first_sigma,
            generations: 0,
            evaluations: 0,
            best_offspring: f64::INFINITY,
            blind: 0,
        }
    }
}

impl Strategy {
    pub fn new(config: Config, mean: Vec<f64>, mut random: Random) -> Self {
        let (design, dim) = (&config.design, mean.len());
        let sizes = Sizes::new(design, config.lambda, config.mu);
        let mut strategy = Self {
            config,
            sampler: Sampler::new(design.structure, dim, &mut random),
            random,
            schedule: Schedule::new(design.structure, sizes.lambda),
            sizes,
            weights: Weights::default(),
            rates: Rates::new(design, dim, 1.0),
            active: Active::default(),
            distribution: Distribution::new(mean, config.sigma),
            two_point: TwoPoint::new(dim),
            history: History::new(),
            life: Life::new(config.sigma),
            offspring: Offspring::default(),
            selection: Selection::default(),
            terms: Terms::default(),
            fewer_weights: Weights::default(),
        };
        strategy.resize(config.lambda);
        strategy
    }

    pub fn mean(&self) -> &[f64] {
        &self.distribution.mean
    }

    pub fn sizes(&self) -> Sizes {
        self.sizes
    }

    /// The last generation's evaluated offspring and their values; none after a resize.
    pub fn last_offspring(&self) -> (&[f64], &[f64]) {
        let count = self.offspring.evaluated;
        (&self.offspring.x[..count * self.mean().len()], &self.offspring.f[..count])
    }

    /// The last generation's evaluated TPA probes and their values.
    pub fn last_probes(&self) -> (&[f64], &[f64]) {
        (&self.two_point.points[..self.two_point.f.len() * self.mean().len()], &self.two_point.f)
    }

    pub fn bytes(&self) -> usize {
        let dim = self.mean().len();
        1024 + self.history.bytes()
            + 8 * (3 * dim * dim + 7 * (dim + 2) * self.sizes.lambda + 64 * dim)
    }

    /// Changes λ, and all that follows from it; the distribution and its paths stay.
    pub fn resize(&mut self, lambda: usize) {
        let (design, dim) = (&self.config.design, self.distribution.mean.len());
        let first_lambda = Sizes::new(design, self.config.lambda, None).lambda;
        let lambda = Sizes::new(design, lambda, None).lambda;
        self.sizes =
            Sizes::new(design, lambda, self.config.mu.map(|mu| mu * lambda / first_lambda));
        self.weights = Weights::of_parents(design, self.sizes);
        self.rates = Rates::new(design, dim, self.weights.mass);
        if design.has(Module::Active) {
            self.active = Active::new(self.sizes);
        }
        self.history.set_population(lambda, dim);
        self.offspring.resize(self.sizes.offspring, dim);
        self.selection.reserve(self.sizes.offspring, self.sizes.mu, dim);
        self.terms.reserve(1 + self.sizes.offspring + self.sizes.mu, dim);
    }

    /// Runs one generation, and describes it in `watcher`. After [`Event::Stuck`], the caller
    /// resets the strategy or leaves it alone.
    pub fn generation(
        &mut self,
        counter: &mut Counter,
        repair: Option<&mut Repair>,
        watcher: Option<&mut Population>,
    ) -> Option<Event> {
        match self.mean().len() {
            2 => vectorised!(self.generation_in(2, counter, repair, watcher)),
            3 => vectorised!(self.generation_in(3, counter, repair, watcher)),
            5 => vectorised!(self.generation_in(5, counter, repair, watcher)),
            n => vectorised!(self.generation_in(n, counter, repair, watcher)),
        }
    }

    #[inline(always)]
    fn generation_in(
        &mut self,
        n: usize,
        counter: &mut Counter,
        mut repair: Option<&mut Repair>,
        mut watcher: Option<&mut Population>,
    ) -> Option<Event> {
        let (design, mu) = (self.config.design, self.sizes.mu);
        self.life.generations += 1;
        self.two_point.f.clear();

        let threshold = self.sample(counter, n);
        if let Some(watcher) = &mut watcher {
            self.record_sampling(watcher, threshold);
        }
        design.profile.confine(&mut self.offspring.x, self.config.bounds);
        if let Some(repair) = &mut repair {
            self.offspring.repair(repair, &self.distribution, n);
        }

        let complete = self.offspring.evaluate(&design, mu, self.life.best_offspring, counter, n);
        let mut h = None;
        if complete {
            self.selection.select(&design, &self.offspring, mu, n);
            h = self.adapt(counter, repair, n);
        }
        if let Some(watcher) = &mut watcher {
            self.record_outcome(watcher, complete, h);
        }
        if counter.is_done() {
            return None;
        }

        let event = self.check_health(n);
        if let Some(record) = watcher.and_then(|watcher| watcher.record.as_mut()) {
            record.event = event;
        }
        event
    }

    /// Returns the threshold that was applied.
    #[inline(always)]
    fn sample(&mut self, counter: &Counter, n: usize) -> Option<f64> {
        let design = &self.config.design;
        self.sampler.sample(&mut self.offspring.z, n, &mut self.random);
        let threshold = design
            .has(Module::Threshold)
            .then(|| design.profile.threshold(n, counter.share_spent()));
        if let Some(threshold) = threshold {
            enforce_threshold(&mut self.offspring.z, n, threshold);
        }
        self.distribution.shape(&mut self.offspring, n);
        threshold
    }

    /// Moves the mean, then updates the paths, C and σ. Returns h, or `None` where no parent has
    /// a finite value or the run ends among TPA's probes.
    #[inline(always)]
    fn adapt(
        &mut self,
        counter: &mut Counter,
        repair: Option<&mut Repair>,
        n: usize,
    ) -> Option<bool> {
        let Self { distribution, selection, offspring, terms, rates, .. } = self;
        let (design, parents) = (&self.config.design, &selection.parents);
        let weights = match parents.f.len() {
            0 => return None,
            count if count == self.sizes.mu => &self.weights,
            count => {
                self.fewer_weights.set(self.weights.values[..count].iter().copied());
                &self.fewer_weights
            }
        };

        distribution.recombine(parents, weights, n);
        let h = distribution.update_paths(rates, weights.mass, n);

        distribution.begin_terms(terms, (rates, h), parents, weights, n);
        if design.has(Module::Active) && design.profile.mirrors_weights_in_active_update() {
            active::subtract_as_in_2016(
                terms,
                selection,
                offspring,
                &self.weights.values,
                rates.cmu,
                n,
            );
        } else if design.has(Module::Active) {
            let worst = selection.contenders.get(self.sizes.mu..).unwrap_or_default();
            self.active.subtract(terms, worst, offspring, distribution, (rates, weights.mass), n);
        }
        distribution.update_covariance(terms, n);
        distribution.decompose_if_due(rates.decomposition_gap, n);

        let change = if design.has(Module::Tpa) {
            self.two_point.change(
                distribution,
                design.profile,
                counter,
                repair,
                self.sizes.offspring,
            )?
        } else {
            cumulative_change(&distribution.path_sigma[..n], rates, design.profile)
        };
        // The bound only keeps σ finite: long before it, the strategy has broken down.
        distribution.sigma *= exp(change.min(100.0));
        Some(h)
    }
}
