//! HAEA: the atomic operators alone, with one set of rates that adapts after every child.

use super::individuals::{Individuals, Origin, Trials};
use super::rates::Rates;
use super::record::Maker;
use super::{Atomic, AtomicSet};
use crate::sampling::Random;

#[derive(Clone)]
pub(super) struct Haea {
    atomics: Vec<Atomic>,
    rates: Rates,
    child: Vec<f64>,
}

impl Haea {
    pub fn new(atomics: AtomicSet, dim: usize, random: &mut Random) -> Self {
        let atomics: Vec<Atomic> = atomics.iter().collect();
        Self { rates: Rates::random(atomics.len(), random), atomics, child: vec![0.0; dim] }
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.child[..])
    }

    pub fn generation(&mut self, all: &mut Individuals, trials: &mut Trials, random: &mut Random) {
        for individual in 0..all.size() {
            if trials.is_done() {
                break;
            }
            let drawn = self.rates.draw(random);
            let atomic = self.atomics[drawn];
            let mate = (atomic.arity() == 2).then(|| all.genes(all.draw_mate(random)));
            self.child.copy_from_slice(all.genes(individual));
            atomic.apply(&mut self.child, mate.unwrap_or_default(), random);

            let origin = Origin { individual, maker: Maker::Atomic(atomic), mate };
            let (index, parent_f) = (trials.moves(), all.f[individual]);
            let f = trials.evaluate(all, origin, &self.child);
            self.rates.judge(drawn, if f.is_some_and(|f| f < parent_f) { 1 } else { -1 }, random);
            self.rates.normalise();
            if let Some(f) = f.filter(|&f| f <= parent_f) {
                all.replace(individual, &self.child, f);
                trials.mark_accepted(index);
            }
        }
        if let Some(record) = trials.record() {
            record.atomic_rates = vec![0.0; Atomic::ALL.len()];
            for (&atomic, &rate) in self.atomics.iter().zip(self.rates.values()) {
                record.atomic_rates[atomic as usize] = rate;
            }
        }
    }
}
