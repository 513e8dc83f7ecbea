//! AOEA: trees of operators make the children, and are themselves crossed and mutated.

use super::individuals::{Individuals, Origin, Trials};
use super::rates::Rates;
use super::record::{Crossover, Maker, TreeRecord};
use super::{AtomicSet, Mutation, OperatorsSpec, Tree};
use crate::sampling::Random;

#[derive(Clone)]
pub(super) struct Aoea {
    atomics: AtomicSet,
    freeze: bool,
    /// A tree's id is its index here, in `rates` and in `votes`.
    trees: Vec<Tree>,
    rates: Rates,
    votes: Vec<i32>,
    /// What each tree last went through.
    changes: Vec<(Option<Crossover>, Option<Mutation>)>,
    /// Ids, of which neighbours cross.
    pairing: Vec<usize>,
    /// Room to compute an individual's two children in.
    stacks: [Vec<f64>; 2],
}

impl Aoea {
    pub fn new(spec: &OperatorsSpec, dim: usize, random: &mut Random) -> Self {
        let mut trees: Vec<Tree> =
            (0..spec.kappa).map(|_| Tree::random(spec.atomics, random)).collect();
        // Crossover conserves the nodes, so no tree outgrows their sum.
        let nodes = trees.iter().map(Tree::size).sum();
        trees.iter_mut().for_each(|tree| tree.reserve(nodes));
        Self {
            atomics: spec.atomics,
            freeze: spec.freeze,
            trees,
            rates: Rates::random(spec.kappa, random),
            votes: vec![0; spec.kappa],
            changes: vec![(None, None); spec.kappa],
            pairing: (0..spec.kappa).collect(),
            stacks: [(); 2].map(|()| Vec::with_capacity(32 * dim)),
        }
    }

    pub fn bytes(&self) -> usize {
        let trees: usize = self.trees.iter().map(|tree| tree.size() + 160).sum();
        trees + 2 * size_of_val(&self.stacks[0][..])
    }

    pub fn generation(&mut self, all: &mut Individuals, trials: &mut Trials, random: &mut Random) {
        if let Some(record) = trials.record() {
            record.trees = (0..self.trees.len()).map(|id| self.unused_record(id)).collect();
        }
        self.votes.fill(0);
        for individual in 0..all.size() {
            if !trials.is_done() {
                self.breed(individual, all, trials, random);
            }
        }
        for (id, &votes) in self.votes.iter().enumerate() {
            self.rates.judge(id, votes, random);
        }
        self.rates.normalise();
        if !self.freeze {
            self.vary_trees(random);
        }
        let records = trials.record().map_or(&mut [][..], |record| &mut record.trees);
        for (id, record) in records.iter_mut().enumerate() {
            (record.votes, record.rate) = (self.votes[id], self.rates.values()[id]);
            (record.crossover, record.mutation) = self.changes[id].clone();
            record.next.clone_from(&self.trees[id]);
        }
    }

    fn breed(
        &mut self,
        individual: usize,
        all: &mut Individuals,
        trials: &mut Trials,
        random: &mut Random,
    ) {
        let id = self.rates.draw(random);
        let (own, mate) = (all.genes(individual), all.genes(all.draw_mate(random)));
        let origin = Origin { individual, maker: Maker::Tree(id), mate: Some(mate) };
        let mut best: Option<(&[f64], f64, usize)> = None;
        for (parents, stack) in [[own, mate], [mate, own]].into_iter().zip(&mut self.stacks) {
            let (child, index) = (self.trees[id].child(parents, stack, random), trials.moves());
            if let Some(f) = trials.evaluate(all, origin, child)
                && best.is_none_or(|(_, best_f, _)| f <= best_f)
            {
                best = Some((child, f, index));
            }
        }
        let parent_f = all.f[individual];
        self.votes[id] += if best.is_some_and(|(_, f, _)| f < parent_f) { 1 } else { -1 };
        if let Some((child, f, index)) = best.filter(|(_, f, _)| *f <= parent_f) {
            all.replace(individual, child, f);
            trials.mark_accepted(index);
        }
        if let Some(record) = trials.record() {
            record.trees[id].uses += 1;
        }
    }

    fn vary_trees(&mut self, random: &mut Random) {
        random.shuffle(&mut self.pairing);
        for &[a, b] in self.pairing.as_chunks().0 {
            let [first, second] = self.trees.get_disjoint_mut([a, b]).expect("ids differ");
            let [from_a, from_b] = first.cross(second, random);
            for (id, partner, given, taken) in [(a, b, &from_a, &from_b), (b, a, &from_b, &from_a)]
            {
                let received = given.start..given.start + taken.len();
                let crossover = Crossover { partner, given: given.clone(), received };
                self.changes[id] = (Some(crossover), None);
            }
        }
        let kappa = self.trees.len();
        for (id, tree) in self.trees.iter_mut().enumerate() {
            if random.below(kappa) == 0 {
                self.changes[id].1 = tree.mutate(self.atomics, random);
            }
        }
    }

    fn unused_record(&self, id: usize) -> TreeRecord {
        let (tree, rate) = (&self.trees[id], self.rates.values()[id]);
        TreeRecord {
            id,
            tree: tree.clone(),
            shaped_by: self.changes[id].clone(),
            rate_before: rate,
            uses: 0,
            votes: 0,
            rate,
            crossover: None,
            mutation: None,
            next: tree.clone(),
        }
    }
}
