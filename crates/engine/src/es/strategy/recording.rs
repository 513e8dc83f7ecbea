//! Copies a generation's intermediate results out for a watcher. Nothing here changes the run.

use super::Strategy;
use crate::es::selection::Member;
use crate::es::{Fate, Module, Probes, Record, State, Survivor, Update};
use crate::run::Population;

impl Strategy {
    pub(super) fn record_sampling(&self, watcher: &mut Population, threshold: Option<f64>) {
        watcher.mean = self.mean().to_vec();
        watcher.record = Some(Record {
            structure: self.config.design.structure,
            sizes: self.sizes,
            rates: self.rates,
            age: self.life.generations,
            before: State::of(&self.distribution),
            threshold,
            z: self.offspring.z.clone(),
            drawn: self.offspring.x.clone(),
            placed: Vec::new(),
            fates: vec![Fate::Skipped; self.sizes.offspring],
            survivors: Vec::new(),
            probes: None,
            update: None,
            event: None,
        });
    }

    /// `selected` says whether the generation got as far as selection, and `h` is set if it got
    /// through the update.
    pub(super) fn record_outcome(&self, watcher: &mut Population, selected: bool, h: Option<bool>) {
        let ((points, f), (probes, probe_f)) = (self.last_offspring(), self.last_probes());
        watcher.points = [points, probes].concat();
        watcher.f = [f, probe_f].concat();
        let Some(record) = &mut watcher.record else { return };
        record.placed = self.offspring.x.clone();
        record.fates[..f.len()].fill(Fate::Rejected);
        if selected {
            self.record_selection(record);
        }
        record.probes = <[f64; 2]>::try_from(probe_f).ok().map(|f| Probes {
            points: probes.to_vec(),
            f,
            signal: self.two_point.signal,
        });
        record.update = h.map(|h| self.update(h));
        if h.is_some() {
            self.record_repelling(record);
        }
    }

    fn record_selection(&self, record: &mut Record) {
        let (selection, n) = (&self.selection, self.mean().len());
        if self.config.design.has(Module::Pairwise) {
            record.fates[..self.offspring.evaluated].fill(Fate::PairLoser);
            selection.contenders.iter().for_each(|&child| record.fates[child] = Fate::Rejected);
        }
        for (rank, &member) in selection.pool[..selection.parents.f.len()].iter().enumerate() {
            let (x, _, f) = member.look_up(&self.offspring, &selection.elders, n);
            match member {
                Member::Child(child) => record.fates[child] = Fate::Selected(rank),
                Member::Elder(_) => record.survivors.push(Survivor { x: x.to_vec(), f, rank }),
            }
        }
    }

    /// The negative terms follow the order of the ranking, so one pass matches them to offspring.
    fn record_repelling(&self, record: &mut Record) {
        let n = self.mean().len();
        let negative =
            self.terms.directions.chunks_exact(n).skip(1 + self.selection.parents.f.len());
        let mut pool = self.selection.pool.iter();
        for direction in negative {
            let has_this_step = |member: &&Member| {
                member.look_up(&self.offspring, &self.selection.elders, n).1 == direction
            };
            if let Some(&Member::Child(child)) = pool.find(has_this_step)
                && record.fates[child] == Fate::Rejected
            {
                record.fates[child] = Fate::Repelling;
            }
        }
    }

    fn update(&self, h: bool) -> Update {
        let all_parents = self.selection.parents.f.len() == self.sizes.mu;
        Update {
            weights: if all_parents { &self.weights } else { &self.fewer_weights }.values.clone(),
            mean: self.mean().to_vec(),
            sigma: self.distribution.sigma,
            path_c: self.distribution.path_c.clone(),
            path_sigma: self.distribution.path_sigma.clone(),
            h,
            kept: self.terms.kept,
            coefficients: self.terms.coefficients.clone(),
            directions: self.terms.directions.clone(),
        }
    }
}
