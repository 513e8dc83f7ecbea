//! Storn and Price, *Differential Evolution: A Simple and Efficient Heuristic for Global
//! Optimization over Continuous Spaces* (1997), with binomial crossover.

use std::ops::RangeInclusive;

use super::builder::Builder;
use super::record::{Mechanism, Mutation, Snapshot};
use super::search::{Search, least};
use super::stepper::{Outcome, Rules, optimiser};
use crate::interface::OptionError;
use crate::interface::error::within;
use crate::sampling::Random;

optimiser! {
    /// Differential evolution: the difference of two members, added to a third, makes a mutant.
    /// Each member crosses with a mutant, and gives way to the result unless that is worse.
    De(Members)
}

/// The member that [`De`] adds a difference to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Base {
    /// A random one: DE/rand/1/bin.
    #[default]
    Rand,
    /// The best: DE/best/1/bin, which is quicker and more easily trapped.
    Best,
}

/// The options that only a [`De`] has.
#[derive(Clone, Debug)]
pub struct DeOptions {
    base: Base,
    population: usize,
    weight: f64,
    crossover: f64,
}

impl De {
    /// A trial takes a member and three others.
    pub const LEAST_POPULATION: usize = 4;

    /// A population in a box with these `bounds` in each of `dim` coordinates.
    pub fn builder(dim: usize, bounds: RangeInclusive<f64>) -> Builder<DeOptions> {
        let population = Self::usual_population(dim);
        // At the usual F of 0.5, a population that follows its best collapses before it arrives.
        let own = DeOptions { base: Base::Rand, population, weight: 0.7, crossover: 0.9 };
        Builder::new(dim, bounds, own)
    }

    /// The default number of members: 10 for each dimension.
    pub fn usual_population(dim: usize) -> usize {
        dim.saturating_mul(10)
    }
}

impl Builder<DeOptions> {
    /// The member that a difference is added to. The default is a random one.
    pub fn base(self, base: Base) -> Self {
        self.with(|own| own.base = base)
    }

    /// The number of members, at least 4. The default is [`De::usual_population`].
    pub fn population(self, population: usize) -> Self {
        self.with(|own| own.population = population)
    }

    /// F, the factor on a difference, from 0 to 2. The default is 0.7.
    pub fn weight(self, weight: f64) -> Self {
        self.with(|own| own.weight = weight)
    }

    /// CR, the chance that a coordinate comes from the mutant; one always does. The default is 0.9.
    pub fn crossover(self, crossover: f64) -> Self {
        self.with(|own| own.crossover = crossover)
    }

    /// The optimiser, or the first option that it cannot work with.
    pub fn build(self) -> Result<De, OptionError> {
        let DeOptions { base, population, weight, crossover } = self.own;
        self.check_count("population", population, De::LEAST_POPULATION)?;
        within("weight", weight, 0.0..=2.0)?;
        within("crossover", crossover, 0.0..=1.0)?;
        let search = self.scattered(population)?;
        let x = search.points.clone();
        Ok(De::new(Members { base, weight, crossover, x, f: Vec::new(), idle: 0 }, search))
    }
}

#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
struct Members {
    base: Base,
    weight: f64,
    crossover: f64,
    x: Vec<f64>,
    /// Empty until the first members are evaluated.
    f: Vec<f64>,
    /// Generations since a member last improved.
    idle: usize,
}

/// Three different members, none of them `own`.
#[inline]
fn three_others(own: usize, count: usize, random: &mut Random) -> [usize; 3] {
    let mut taken = [own; 3];
    for slot in 0..3 {
        taken[slot] = loop {
            let other = random.below(count);
            if other != own && !taken.contains(&other) {
                break other;
            }
        };
    }
    taken
}

impl Rules for Members {
    /// All trials are made from the old population.
    fn prepare(&mut self, search: &mut Search) {
        if self.f.is_empty() {
            return;
        }
        let (n, (low, high), mut random) = (search.dim, search.bounds, search.random.clone());
        let (member, best) = (|i: usize| &self.x[i * n..][..n], least(&self.f));
        for i in 0..self.f.len() {
            let [r1, r2, r3] = three_others(i, self.f.len(), &mut random);
            let base = member(if self.base == Base::Best { best } else { r1 });
            let (own, to, from) = (member(i), member(r2), member(r3));
            let mutant = |j: usize| base[j] + self.weight * (to[j] - from[j]);
            let (trial, forced) = (&mut search.points[i * n..][..n], random.below(n));
            for j in 0..n {
                let crosses = (random.uniform() < self.crossover) | (j == forced);
                let u = std::hint::select_unpredictable(crosses, mutant(j), own[j]);
                // Halfway to the bound that it crossed, so that members do not pile up on an edge.
                let inside = if u < low {
                    low
                } else if u > high {
                    high
                } else {
                    u
                };
                trial[j] = if inside == u { u } else { 0.5 * (own[j] + inside) };
            }
            if i == 0 {
                search.record(|step, _| {
                    let [base, from, to] = [base, from, to].map(<[f64]>::to_vec);
                    let mutant = (0..n).map(mutant).collect();
                    step.mechanism = Mechanism::De(Mutation { base, from, to, mutant });
                });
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
                self.idle = 0;
            }
            if f <= self.f[i] {
                self.f[i] = f;
                self.x[i * n..][..n].copy_from_slice(&search.points[i * n..][..n]);
                search.record_kept(i);
            }
        }
        Outcome::Finished(search.population_stuck(&self.x, &self.f, self.idle))
    }

    fn describe(&self, search: &Search, rows: usize) -> Snapshot {
        search.holding(&self.x, rows)
    }

    fn numbers(&self) -> usize {
        self.x.len() + self.f.len()
    }
}
