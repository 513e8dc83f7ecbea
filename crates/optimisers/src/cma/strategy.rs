//! The state of one CMA-ES. `generation.rs` runs it.

use super::covariance::terms::Terms;
use super::distribution::Distribution;
use super::modules::Modules;
use super::modules::active::Active;
use super::modules::matrix::Matrix;
use super::modules::repel::Repel;
use super::modules::restarts::Schedule;
use super::modules::step_rule::StepMemory;
use super::modules::tpa::Tpa;
use super::offspring::{Offspring, Parents};
use super::options::Options;
use super::parameters::{Parameters, Sizes, Weights};
use super::record::Recorder;
use super::selection::Selection;
use super::stall::History;
use super::tolerance::ValueScale;
use crate::interface::watch::Watching;
use crate::sampling::{Random, Sequence};

#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Strategy {
    pub(super) options: Options,
    pub(super) random: Random,
    pub(super) sequence: Option<Sequence>,
    pub(super) schedule: Option<Schedule>,
    /// `None` where the tolerance holds whatever the values are.
    #[cfg_attr(feature = "serde", serde(default))]
    pub(super) value_scale: Option<ValueScale>,
    #[cfg_attr(feature = "serde", serde(default))]
    pub(super) repel: Repel,

    // These follow from λ.
    pub(crate) parameters: Parameters,
    pub(super) active: Active,

    // These begin afresh at a restart.
    pub(super) distribution: Distribution,
    pub(super) tpa: Tpa,
    #[cfg_attr(feature = "serde", serde(default))]
    pub(super) step_memory: StepMemory,
    pub(super) history: History,
    pub(super) since_restart: SinceRestart,

    // These are rewritten by every generation.
    pub(super) next: Batch,
    pub(super) offspring: Offspring,
    pub(super) selection: Selection,
    /// The weights of a generation with fewer than μ finite values.
    pub(super) fewer_weights: Weights,
    /// Room for n numbers.
    pub(super) scratch: Vec<f64>,
    /// This generation so far, while it is watched.
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(crate) recorder: Watching<Recorder>,
}

/// Which points need a value next.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(super) enum Batch {
    /// The offspring of a new generation; with sequential selection, only the first.
    FirstOffspring,
    /// With sequential selection, the next offspring.
    MoreOffspring,
    /// TPA's probes.
    Probes,
    /// The next point of the hill–valley test, before a repelling restart.
    ValleyPoint,
}

#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(super) struct SinceRestart {
    pub first_sigma: f64,
    pub generations: u64,
    pub evaluations: u64,
    pub best_offspring: f64,
    /// Generations in a row without a finite value.
    pub nonfinite_streak: u32,
}

impl SinceRestart {
    fn new(first_sigma: f64) -> Self {
        Self {
            first_sigma,
            generations: 0,
            evaluations: 0,
            best_offspring: f64::INFINITY,
            nonfinite_streak: 0,
        }
    }
}

impl Strategy {
    pub fn new(options: Options, mean: Vec<f64>, mut random: Random) -> Self {
        let (modules, n) = (options.modules, mean.len());
        let mut strategy = Self {
            sequence: modules.quasi_random.map(|kind| kind.start(n, &mut random)),
            random,
            schedule: modules.restarts.map(|kind| Schedule::new(kind, options.lambda)),
            value_scale: options.is_default_tolerance.then(ValueScale::new),
            repel: Repel::default(),
            parameters: options.parameters(options.lambda),
            active: Active::default(),
            distribution: Distribution::new(mean, options.sigma, modules.matrix),
            tpa: Tpa::new(n),
            step_memory: StepMemory::default(),
            history: History::new(),
            since_restart: SinceRestart::new(options.sigma),
            next: Batch::FirstOffspring,
            offspring: Offspring::default(),
            selection: Selection::default(),
            fewer_weights: Weights::default(),
            scratch: vec![0.0; n],
            recorder: Watching(None),
            options,
        };
        strategy.fit_to_sizes();
        strategy
    }

    /// Changes λ, and all that follows from it; the distribution and its paths stay.
    pub fn resize(&mut self, lambda: usize) {
        self.parameters = self.options.parameters(lambda);
        self.fit_to_sizes();
    }

    fn fit_to_sizes(&mut self) {
        let (sizes, n) = (self.parameters.sizes, self.mean().len());
        if self.options.modules.active {
            self.active = Active::new(sizes);
        }
        self.history.set_population(sizes, n);
        // The next generation allocates its buffers for these sizes.
        self.offspring.z.clear();
        self.offspring.f.clear();
    }

    /// Makes room for a generation, so that later ones allocate nothing.
    #[cold]
    #[inline(never)]
    pub(super) fn allocate_buffers(&mut self) {
        let (sizes, n, terms) = (self.parameters.sizes, self.mean().len(), self.most_terms());
        self.selection.reserve(sizes.offspring, sizes.mu, n);
        self.offspring.resize(sizes.offspring, n);
        self.distribution.terms.reserve(terms, n, self.options.modules.matrix.is_root());
    }

    /// In the update of C.
    fn most_terms(&self) -> usize {
        let Sizes { offspring, mu, .. } = self.parameters.sizes;
        match self.options.modules {
            Modules { matrix: Matrix::Xnes, .. } => 1 + mu + offspring,
            Modules { active: true, .. } => 2 + offspring,
            _ => 1 + mu,
        }
    }

    /// Between generations, frees what the next one does not read, but for a few evaluated points.
    pub fn free_buffers(&mut self, kept_points: usize) {
        let parents = std::mem::take(&mut self.selection.parents);
        let parents = if self.options.modules.elitism { parents } else { Parents::default() };
        self.selection = Selection { parents, ..Selection::default() };
        self.offspring.keep_only(kept_points, self.mean().len());
        self.distribution.terms = Terms::default();
        self.distribution.c.free_buffers();
    }

    /// Roughly what [`Strategy::free_buffers`] frees.
    pub fn buffer_bytes(&self) -> usize {
        let (Sizes { offspring, mu, .. }, n) = (self.parameters.sizes, self.mean().len());
        let parents = if self.options.modules.elitism { 0 } else { 2 * mu };
        let matrix = self.options.modules.matrix;
        let update = match matrix {
            _ if matrix.is_linear() => self.most_terms(),
            _ if matrix.is_root() => 5 * n + 3 * self.most_terms(),
            _ => n + self.most_terms(),
        };
        8 * (n + 1) * (3 * offspring + parents + update)
    }

    /// Starts again from `mean`, with the first σ and the present λ.
    pub fn reset(&mut self, mean: &[f64]) {
        self.distribution.m.copy_from_slice(mean);
        self.restart_in_place(self.options.sigma);
    }

    pub(super) fn restart_in_place(&mut self, sigma: f64) {
        self.distribution.reset(sigma);
        self.tpa.signal = 0.0;
        self.step_memory.clear();
        self.history.clear();
        self.selection.parents.f.clear();
        self.since_restart = SinceRestart::new(sigma);
    }

    pub fn mean(&self) -> &[f64] {
        &self.distribution.m
    }

    /// The smallest λ that the modules can work with.
    pub fn least_lambda(&self) -> usize {
        Sizes::new(&self.options.modules, self.options.profile, 0, None).lambda
    }

    /// The largest λ that there is room for.
    pub fn most_lambda(&self) -> usize {
        self.options.most_lambda()
    }

    /// The last generation's evaluated offspring and their values; none after a resize.
    pub fn last_offspring(&self) -> (&[f64], &[f64]) {
        let Offspring { x, f, .. } = &self.offspring;
        (&x[..f.len() * self.mean().len()], f)
    }

    /// The last generation's evaluated TPA probes and their values.
    pub fn last_probes(&self) -> (&[f64], &[f64]) {
        (&self.tpa.probes[..self.tpa.f.len() * self.mean().len()], &self.tpa.f)
    }

    /// Roughly the memory that a clone takes.
    pub fn bytes(&self) -> usize {
        let Self { offspring, selection: Selection { parents, .. }, distribution, .. } = self;
        let (n, terms) = (self.mean().len(), &distribution.terms);
        let vectors = [&offspring.z, &offspring.y, &offspring.x, &parents.x, &parents.y];
        let more = [&parents.z, &terms.directions, &terms.whitened];
        let numbers: usize = vectors.iter().chain(&more).map(|it| it.len()).sum();
        let lists = 3 * self.parameters.sizes.lambda + 6 * offspring.f.len() + 64 * n;
        let modules = self.step_memory.bytes() + self.repel.bytes(n) + self.history.bytes();
        size_of::<Self>() + modules + distribution.c.bytes() + 8 * (numbers + lists)
    }
}
