//! Kennedy and Eberhart, *Particle Swarm Optimization* (1995), with the constriction of Clerc and
//! Kennedy, *The Particle Swarm: Explosion, Stability, and Convergence* (2002).

use std::ops::RangeInclusive;

use super::builder::Builder;
use super::record::{Flight, Mechanism, Snapshot};
use super::search::{Search, least};
use super::stepper::{Outcome, Rules, optimiser};
use crate::interface::OptionError;
use crate::interface::error::within;
use crate::interface::watch::first_rows;
use crate::sampling::Random;

optimiser! {
    /// Particle swarm optimisation: each particle keeps some of its velocity, and is pulled towards
    /// the best point that it has seen and the best that its neighbours have.
    Pso(Swarm)
}

/// Whose memories a particle of a [`Pso`] knows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Topology {
    /// Everyone's.
    #[default]
    Global,
    /// Its own and its two neighbours' in a ring, so that news travels slowly.
    Ring,
}

/// The options that only a [`Pso`] has.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct PsoOptions {
    topology: Topology,
    population: usize,
    constriction: f64,
    cognitive: f64,
    social: f64,
}

impl Pso {
    /// The default number of particles.
    pub const USUAL_POPULATION: usize = 40;

    /// A swarm in a box with these `bounds` in each of `dim` coordinates.
    pub fn builder(dim: usize, bounds: RangeInclusive<f64>) -> Builder<PsoOptions> {
        let own = PsoOptions {
            topology: Topology::Global,
            population: Self::USUAL_POPULATION,
            // χ = 2 / (φ − 2 + √(φ² − 4φ)), where φ = 4.1 is the sum of the two pulls.
            constriction: 2.0 / (2.1 + 0.41_f64.sqrt()),
            cognitive: 2.05,
            social: 2.05,
        };
        Builder::new(dim, bounds, own)
    }
}

impl Builder<PsoOptions> {
    /// Whose memories a particle knows. The default is everyone's.
    pub fn topology(self, topology: Topology) -> Self {
        self.with(|own| own.topology = topology)
    }

    /// The number of particles, at least 2. The default is 40.
    pub fn population(self, population: usize) -> Self {
        self.with(|own| own.population = population)
    }

    /// χ, the factor on the whole velocity, from 0 to 1. The default is 0.7298.
    pub fn constriction(self, constriction: f64) -> Self {
        self.with(|own| own.constriction = constriction)
    }

    /// The pull of a particle's own memory, from 0 to 10. The default is 2.05.
    pub fn cognitive(self, pull: f64) -> Self {
        self.with(|own| own.cognitive = pull)
    }

    /// The pull of the best memory that it knows, from 0 to 10. The default is 2.05.
    pub fn social(self, pull: f64) -> Self {
        self.with(|own| own.social = pull)
    }

    /// The optimiser, or the first option that it cannot work with.
    pub fn build(self) -> Result<Pso, OptionError> {
        let options = self.own;
        self.check_count("population", options.population, 2)?;
        within("constriction", options.constriction, 0.0..=1.0)?;
        within("cognitive", options.cognitive, 0.0..=10.0)?;
        within("social", options.social, 0.0..=10.0)?;
        let mut search = self.scattered(options.population)?;
        let (low, high) = search.bounds;
        let halfway_to_another = |x: &f64| (search.random.between(low, high) - x) / 2.0;
        let velocities = search.points.iter().map(halfway_to_another).collect();
        let memories = search.points.clone();
        Ok(Pso::new(Swarm { options, velocities, memories, f: Vec::new(), idle: 0 }, search))
    }
}

/// The particles' positions are the search's points.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
struct Swarm {
    options: PsoOptions,
    velocities: Vec<f64>,
    /// The best point that each particle has seen.
    memories: Vec<f64>,
    /// Their values; empty until the first positions are evaluated.
    f: Vec<f64>,
    /// Generations since a memory last improved.
    idle: usize,
}

impl PsoOptions {
    /// One coordinate's inertia and two pulls, before constriction. Each pull has a fresh random
    /// share in each coordinate, which ties the swarm to the axes.
    #[inline]
    fn parts(&self, [x, v, memory, leader]: [f64; 4], random: &mut Random) -> [f64; 3] {
        let own = self.cognitive * random.uniform() * (memory - x);
        [v, own, self.social * random.uniform() * (leader - x)]
    }
}

impl Swarm {
    /// The particle whose memory leads particle `i`. The lowest index wins a tie.
    fn leader(&self, i: usize, best: usize) -> usize {
        if self.options.topology == Topology::Global {
            return best;
        }
        let count = self.f.len();
        let better = |a: usize, b: usize| if (self.f[b], b) < (self.f[a], a) { b } else { a };
        better(better(i, (i + 1) % count), (i + count - 1) % count)
    }

    /// The first particle's coming move, from a copy of the stream that will make it.
    fn flight(&self, search: &Search, rows: usize) -> Flight {
        let (n, mut random, mut pulls) =
            (search.dim, search.random.clone(), <[Vec<f64>; 3]>::default());
        let leader = self.memories[self.leader(0, least(&self.f)) * n..][..n].to_vec();
        for (j, &leader) in leader.iter().enumerate() {
            let state = [search.points[j], self.velocities[j], self.memories[j], leader];
            for (pull, part) in pulls.iter_mut().zip(self.options.parts(state, &mut random)) {
                pull.push(self.options.constriction * part);
            }
        }
        let is_ring = self.options.topology == Topology::Ring;
        Flight { from: first_rows(&search.points, rows, n).to_vec(), leader, pulls, is_ring }
    }
}

impl Rules for Swarm {
    fn prepare(&mut self, search: &mut Search) {
        if self.f.is_empty() {
            return;
        }
        let (n, (low, high), mut random) = (search.dim, search.bounds, search.random.clone());
        let (options, best) = (self.options, least(&self.f));
        for (i, x) in search.points.chunks_exact_mut(n).enumerate() {
            let [memory, leader] = [i, self.leader(i, best)].map(|k| &self.memories[k * n..][..n]);
            let v = &mut self.velocities[i * n..][..n];
            for j in 0..n {
                let [inertia, own, social] =
                    options.parts([x[j], v[j], memory[j], leader[j]], &mut random);
                v[j] = options.constriction * (inertia + own + social);
                x[j] += v[j];
                // It bounces, since a swarm that stops dead at a wall gets trapped there.
                if x[j] < low || x[j] > high {
                    (x[j], v[j]) = (x[j].clamp(low, high), -v[j] / 2.0);
                }
            }
        }
        search.random = random;
    }

    fn take(&mut self, values: &[f64], search: &mut Search) -> Outcome {
        let n = search.dim;
        self.f.resize(values.len(), f64::INFINITY);
        self.idle += 1;
        for (i, &f) in values.iter().enumerate() {
            if f < self.f[i] {
                (self.f[i], self.idle) = (f, 0);
                self.memories[i * n..][..n].copy_from_slice(&search.points[i * n..][..n]);
                search.record_kept(i);
            }
        }
        Outcome::Finished(search.population_stuck(&self.memories, &self.f, self.idle))
    }

    fn describe(&self, search: &Search, rows: usize) -> Snapshot {
        let mut snapshot = search.holding(&self.memories, rows);
        if !self.f.is_empty() {
            snapshot.step.mechanism = Mechanism::Pso(self.flight(search, rows));
        }
        snapshot
    }

    fn numbers(&self) -> usize {
        2 * self.memories.len() + self.f.len()
    }
}
