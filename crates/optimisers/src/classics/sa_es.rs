//! The self-adaptive ES: Schwefel (1977), with the rates of Beyer and Schwefel, *Evolution
//! Strategies: A Comprehensive Introduction* (2002).

use std::ops::RangeInclusive;

use super::builder::{Builder, HasStepSize};
use super::record::{Mechanism, Snapshot, Step};
use super::search::{SMALL_STEP, Search, centroid, range};
use super::stepper::{Outcome, Rules, optimiser};
use crate::cma::stall::History;
use crate::interface::error::within;
use crate::interface::watch::first_rows;
use crate::interface::{OptionError, Stop};
use crate::math::linalg::add_scaled;
use crate::math::order::sort_indices;
use crate::math::{exp, ln};

optimiser! {
    /// The self-adaptive ES: each child first mutates the step sizes that it inherits, and then
    /// steps by them. Good step sizes survive with the children that they made.
    SaEs(Generation)
}

/// Who can survive a generation of a [`SaEs`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Selection {
    /// (μ/μ, λ): only children. The next ones inherit the mean of the survivors.
    #[default]
    Comma,
    /// (μ + λ): parents too. Each child inherits from one survivor, since their mean would stall.
    Plus,
}

/// How many step sizes an individual of a [`SaEs`] has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum StepSizes {
    /// One for each coordinate.
    #[default]
    Each,
    /// One for all coordinates.
    One,
}

/// The options that only a [`SaEs`] has.
#[derive(Clone, Debug, Default)]
pub struct SaEsOptions {
    selection: Selection,
    step_sizes: StepSizes,
    lambda: Option<usize>,
    mu: Option<usize>,
    tau_scale: Option<f64>,
}

impl HasStepSize for SaEsOptions {}

impl SaEs {
    /// A search that starts in a box with these `bounds` in each of `dim` coordinates.
    pub fn builder(dim: usize, bounds: RangeInclusive<f64>) -> Builder<SaEsOptions> {
        Builder::new(dim, bounds, SaEsOptions::default())
    }

    /// The default λ: 5 for each dimension, and at least 12.
    pub fn usual_lambda(dim: usize) -> usize {
        dim.saturating_mul(5).max(12)
    }

    /// The default μ: a quarter of λ, and at least 1.
    pub fn usual_mu(lambda: usize) -> usize {
        (lambda / 4).max(1)
    }
}

impl Builder<SaEsOptions> {
    /// Who can survive. The default is only children.
    pub fn selection(self, selection: Selection) -> Self {
        self.with(|own| own.selection = selection)
    }

    /// The default is one step size for each coordinate.
    pub fn step_sizes(self, step_sizes: StepSizes) -> Self {
        self.with(|own| own.step_sizes = step_sizes)
    }

    /// The children in a generation. The default is [`SaEs::usual_lambda`].
    pub fn lambda(self, lambda: usize) -> Self {
        self.with(|own| own.lambda = Some(lambda))
    }

    /// The survivors; at most λ under comma selection. The default is [`SaEs::usual_mu`].
    pub fn mu(self, mu: usize) -> Self {
        self.with(|own| own.mu = Some(mu))
    }

    /// A factor from 0 to 10 on how much the step sizes mutate. The default is 1.
    pub fn tau_scale(self, factor: f64) -> Self {
        self.with(|own| own.tau_scale = Some(factor))
    }

    /// The optimiser, or the first option that it cannot work with.
    pub fn build(self) -> Result<SaEs, OptionError> {
        let (search, mut individual) = self.started()?;
        let SaEsOptions { selection, step_sizes, lambda, mu, tau_scale } = self.own;
        let (lambda, n) = (lambda.unwrap_or(SaEs::usual_lambda(self.dim)), self.dim as f64);
        let (mu, tau_scale) = (mu.unwrap_or(SaEs::usual_mu(lambda)), tau_scale.unwrap_or(1.0));
        self.check_count("lambda", lambda, 1)?;
        match selection {
            Selection::Comma => within("mu", mu, 1..=lambda)?,
            Selection::Plus => self.check_count("mu", mu, 1)?,
        }
        within("tau_scale", tau_scale, 0.0..=10.0)?;
        individual.resize(2 * self.dim, search.first_sigma);
        let generation = Generation {
            selection,
            lambda,
            mu,
            shared_tau: tau_scale / (2.0 * n).sqrt(),
            own_tau: (step_sizes == StepSizes::Each).then(|| tau_scale / (2.0 * n.sqrt()).sqrt()),
            parents: individual.clone(),
            parents_f: Vec::new(),
            mean: individual,
            pool: Vec::new(),
            pool_f: Vec::new(),
            ranked: Vec::new(),
            history: History::of_population(lambda, self.dim),
            age: 0,
        };
        Ok(SaEs::new(generation, search))
    }
}

/// An individual is 2n numbers: its point, and then its step sizes.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
struct Generation {
    selection: Selection,
    lambda: usize,
    mu: usize,
    /// τ0, the rate of the mutation that a child's step sizes share.
    shared_tau: f64,
    /// τ, the rate of each one's own.
    own_tau: Option<f64>,
    /// At first only the start, which has no value.
    parents: Vec<f64>,
    parents_f: Vec<f64>,
    /// The parents' arithmetic mean.
    mean: Vec<f64>,
    /// Those who compete: the children, and after them any parents, which so lose a tie.
    pool: Vec<f64>,
    pool_f: Vec<f64>,
    ranked: Vec<usize>,
    history: History,
    age: u64,
}

impl Generation {
    /// Makes the μ best of the pool the parents.
    fn select(&mut self, search: &mut Search) {
        let size = self.mean.len();
        let survivors = &self.ranked[..self.mu.min(self.ranked.len())];
        self.parents.clear();
        self.parents_f.clear();
        self.mean.fill(0.0);
        for &k in survivors {
            let individual = &self.pool[k * size..][..size];
            self.parents.extend_from_slice(individual);
            self.parents_f.push(self.pool_f[k]);
            add_scaled(&mut self.mean, 1.0 / survivors.len() as f64, individual);
            if k < self.lambda {
                search.record_kept(k);
            }
        }
    }

    fn largest_step(&self, dim: usize) -> f64 {
        range(self.mean[dim..].iter().copied()).1
    }
}

impl Rules for Generation {
    fn prepare(&mut self, search: &mut Search) {
        let (n, random) = (search.dim, &mut search.random);
        self.pool.resize(self.lambda * 2 * n, 0.0);
        search.points.clear();
        for child in self.pool.chunks_exact_mut(2 * n) {
            let base = match self.selection {
                Selection::Comma => &self.mean[..],
                Selection::Plus => &self.parents[random.below(self.parents_f.len()) * 2 * n..],
            };
            let ((x, steps), (base_x, base_steps)) = (child.split_at_mut(n), base.split_at(n));
            let shared = self.shared_tau * random.normal();
            if let Some(tau) = self.own_tau {
                random.fill_normal(steps);
                steps.iter_mut().zip(base_steps).for_each(|(z, s)| *z = s * exp(shared + tau * *z));
            } else {
                steps.fill(base_steps[0] * exp(shared));
            }
            random.fill_normal(x);
            x.iter_mut().zip(base_x.iter().zip(&*steps)).for_each(|(z, (b, s))| *z = b + s * *z);
            search.points.extend_from_slice(x);
        }
        search.record(|step, rows| {
            let children = self.pool.chunks_exact(2 * n).take(rows);
            step.mechanism = Mechanism::SaEs(children.flat_map(|it| &it[n..]).copied().collect());
        });
    }

    fn take(&mut self, values: &[f64], search: &mut Search) -> Outcome {
        self.age += 1;
        self.pool_f.clear();
        self.pool_f.extend(values);
        sort_indices(values, &mut self.ranked);
        self.history.add(values, &self.ranked, self.age);
        if self.selection == Selection::Plus && !self.parents_f.is_empty() {
            self.pool.extend(&self.parents);
            self.pool_f.extend(&self.parents_f);
            sort_indices(&self.pool_f, &mut self.ranked);
        }
        self.select(search);
        let is_level = self.history.level_bests(|low, high| search.is_level(low, high)).is_some();
        let stuck = search.stuck(self.largest_step(search.dim), is_level, SMALL_STEP);
        Outcome::Finished(stuck.or(self.history.stagnates(self.age).then_some(Stop::Stagnated)))
    }

    fn describe(&self, search: &Search, rows: usize) -> Snapshot {
        let n = search.dim;
        let (mean, steps) = self.mean.split_at(n);
        let parents = first_rows(&self.parents, rows.min(self.parents_f.len()), 2 * n);
        let logarithms: Vec<f64> = steps.iter().map(|&step| ln(step / steps[0])).collect();
        let step = Step {
            held: parents.chunks_exact(2 * n).flat_map(|it| &it[..n]).copied().collect(),
            size: Some(self.largest_step(n)),
            sigma: Some(steps[0] * exp(centroid(&logarithms, 1)[0])),
            ..Step::default()
        };
        Snapshot { mean: mean.to_vec(), step, ..Snapshot::default() }
    }

    fn numbers(&self) -> usize {
        self.parents.len() + self.pool.len() + 2 * self.pool_f.len() + self.history.bytes() / 8
    }
}
