//! The plain GA: roulette selection, linear crossover and Gaussian mutation, without elitism.

use super::Atomic;
use super::individuals::{Individuals, Origin, Trials};
use super::record::Maker;
use crate::sampling::Random;

#[derive(Clone)]
pub(super) struct Ga {
    /// The selected parents, which stay as they are while their children take their places.
    parents: Individuals,
    child: Vec<f64>,
}

impl Ga {
    pub fn new(first: &Individuals) -> Self {
        Self { parents: first.clone(), child: first.genes(0).to_vec() }
    }

    pub fn bytes(&self) -> usize {
        self.parents.bytes() + size_of_val(&self.child[..])
    }

    pub fn generation(&mut self, all: &mut Individuals, trials: &mut Trials, random: &mut Random) {
        if !trials.is_done() {
            self.select(all, random);
            self.cross(all, trials, random);
            self.mutate(all, trials, random);
        }
    }

    fn select(&mut self, all: &mut Individuals, random: &mut Random) {
        for place in 0..all.size() {
            let drawn = all.draw_mate(random);
            self.parents.replace(place, all.genes(drawn), all.f[drawn]);
        }
        for place in 0..all.size() {
            all.replace(place, self.parents.genes(place), self.parents.f[place]);
        }
    }

    /// An odd last parent has no partner, and passes through.
    fn cross(&mut self, all: &mut Individuals, trials: &mut Trials, random: &mut Random) {
        for individual in 0..all.size() / 2 * 2 {
            let mate = self.parents.genes(individual ^ 1);
            self.child.copy_from_slice(all.genes(individual));
            Atomic::Linear.apply(&mut self.child, mate, random);
            let origin =
                Origin { individual, maker: Maker::Atomic(Atomic::Linear), mate: Some(mate) };
            let index = trials.moves();
            let f = trials.evaluate(all, origin, &self.child);
            if let Some(f) = f.filter(|&f| f <= all.f[individual]) {
                all.replace(individual, &self.child, f);
                trials.mark_accepted(index);
            }
        }
    }

    fn mutate(&mut self, all: &mut Individuals, trials: &mut Trials, random: &mut Random) {
        let (low, high) = trials.bounds();
        for _ in 0..all.size() {
            if random.below(all.size()) != 0 {
                continue;
            }
            let individual = random.below(all.size());
            self.child.copy_from_slice(all.genes(individual));
            Atomic::Gauss.apply(&mut self.child, &[], random);
            self.child.iter_mut().for_each(|gene| *gene = gene.clamp(low, high));
            let origin = Origin { individual, maker: Maker::Atomic(Atomic::Gauss), mate: None };
            let index = trials.moves();
            if let Some(f) = trials.evaluate(all, origin, &self.child) {
                all.replace(individual, &self.child, f);
                trials.mark_accepted(index);
            }
        }
    }
}
