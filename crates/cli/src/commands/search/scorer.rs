//! Runs one problem's structures on all threads, each only once.

use std::cell::OnceCell;
use std::collections::BTreeSet;

use evoscope_engine::algorithms::structure::Structure;
use evoscope_engine::structures::{Evaluator, Scored, Sweep};
use indicatif::ProgressBar;
use rayon::ThreadPool;
use rayon::prelude::*;

pub struct Scorer<'a> {
    results: Sweep,
    /// Not built where a file has every result.
    evaluator: OnceCell<Evaluator>,
    pool: &'a ThreadPool,
    bar: &'a ProgressBar,
}

impl<'a> Scorer<'a> {
    pub fn new(results: Sweep, pool: &'a ThreadPool, bar: &'a ProgressBar) -> Self {
        bar.set_message(results.spec().title());
        Self { results, evaluator: OnceCell::new(), pool, bar }
    }

    /// Runs those that have no result yet. The bar counts them all.
    pub fn score(&mut self, structures: &[Structure]) {
        let (mut lacking, mut seen) = (structures.to_vec(), BTreeSet::new());
        lacking.retain(|&it| self.results.get(it).is_none() && seen.insert(it));
        let bar = self.bar;
        bar.inc((structures.len() - lacking.len()) as u64);
        if !lacking.is_empty() {
            let evaluator = self.evaluator.get_or_init(|| Evaluator::new(self.results.spec()));
            let scored = lacking.par_iter().with_max_len(1).map(|&it| evaluator.score(it));
            let scored: Vec<Scored> =
                self.pool.install(|| scored.inspect(|_| bar.inc(1)).collect());
            self.results.add(scored);
        }
    }

    pub fn results(&self) -> &Sweep {
        &self.results
    }
}
