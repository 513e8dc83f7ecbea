//! What is known of one problem's subspace, and the task that runs structures on any problems.

use std::cell::Cell;
use std::rc::Rc;

use evoscope_engine::algorithms::structure::Structure;
use evoscope_engine::corrections::{Caveat, Revision};
use evoscope_engine::structures::{Evaluator, SweepSpec};
use evoscope_jobs::structures::{Known, Score};

use super::sweep_cache::SweepCache;
use crate::jobs::pool::{self, Footprint, Task};

/// A job is long enough for its message not to matter, and short enough for others to get a turn.
const JOB_MS: f64 = 80.0;
const MOST_IN_A_JOB: usize = 64;

pub struct Results {
    pub spec: SweepSpec,
    pub link: String,
    pub cache: Rc<SweepCache>,
    /// With the cache's count of changes when it was made.
    tally: Cell<Option<(u32, Tally)>>,
}

#[derive(Clone, Copy, Default)]
pub struct Tally {
    /// How many structures have a result.
    pub done: usize,
    /// How many of those are outdated, and why the first of them is.
    pub outdated: Option<(usize, Caveat)>,
}

impl Results {
    pub fn new(spec: &SweepSpec) -> Rc<Self> {
        let (link, cache) = (spec.settings().to_string(), SweepCache::of(spec));
        Rc::new(Self { spec: spec.clone(), link, cache, tally: Cell::new(None) })
    }

    pub fn tally(&self) -> Tally {
        let changes = self.cache.changes.get();
        let kept = self.tally.get().filter(|it| it.0 == changes).map(|it| it.1);
        let tally = kept.unwrap_or_else(|| {
            let (results, mut outdated) = (self.cache.within(self.spec.subspace), None);
            let is_current = self.cache.made_at() == Revision::current();
            for caveat in results
                .iter()
                .take_while(|_| !is_current)
                .filter_map(|it| self.cache.caveat(it.structure))
            {
                outdated.get_or_insert((0, caveat)).0 += 1;
            }
            Tally { done: results.len(), outdated }
        });
        self.tally.set(Some((changes, tally)));
        tally
    }

    pub fn is_swept(&self) -> bool {
        self.tally().done == self.spec.subspace.size()
    }

    /// For a job with these settings, which may add the GA's to the sweep's.
    pub fn known(&self, link: &str) -> Known {
        let results = self.cache.within(self.spec.subspace);
        Known { link: link.to_owned(), results, revision: self.cache.made_at() }
    }

    /// Those of the structures that have no result, each once.
    pub fn lacking(&self, structures: impl Iterator<Item = Structure>) -> Vec<Structure> {
        let mut seen = std::collections::BTreeSet::new();
        structures.filter(|&it| self.cache.get(it).is_none() && seen.insert(it)).collect()
    }
}

/// Runs on each problem in turn the structures that `wanted` names, and keeps what comes back.
/// `progress` is what the task counts as done at its start, and in all.
pub fn score(
    problems: &[Rc<Results>],
    progress: (usize, usize),
    wanted: impl Fn(usize) -> Vec<Structure> + 'static,
) -> Task {
    let bytes = problems.iter().map(|it| Evaluator::bytes(&it.spec)).max().unwrap_or(0);
    let (footprint, affordable) = (Footprint::of(bytes), Rc::new(Cell::new(1)));
    let (workers, problems) = (pool::size_for(footprint), Rc::<[_]>::from(problems));
    let (size, sources) = (affordable.clone(), problems.clone());
    let jobs = (0..problems.len()).flat_map(move |index| {
        let (results, size) = (sources[index].clone(), size.clone());
        let mut rest = wanted(index).into_iter();
        size.set(1);
        std::iter::from_fn(move || {
            // Jobs shrink toward the end, so that the workers finish together.
            let count = (rest.len() / (2 * workers)).min(size.get()).max(1);
            let mut structures: Vec<_> = rest.by_ref().take(count).collect();
            let units = structures.len() as u64;
            structures.retain(|&it| results.cache.get(it).is_none());
            (units > 0).then(|| (Score { link: results.link.clone(), structures }, units))
        })
    });
    let progress = (progress.0 as u64, progress.1 as u64);
    Task::start_with(footprint, progress, jobs, move |job, (scores, ms)| {
        // Structures differ widely in cost, so one cheap job must not make the next one huge.
        let fitting = (JOB_MS * scores.len() as f64 / ms.max(1.0)) as usize;
        affordable.update(|before| fitting.clamp(1, 2 * before).min(MOST_IN_A_JOB));
        if let Some(Results { cache, .. }) =
            problems.iter().find(|it| it.link == job.link).map(|it| &**it)
        {
            job.structures.iter().zip(scores).for_each(|(&it, fitness)| cache.put(it, fitness));
        }
    })
}

/// [`score`] for one problem.
pub fn score_on(results: &Rc<Results>, progress: (usize, usize), wanted: Vec<Structure>) -> Task {
    score(std::slice::from_ref(results), progress, move |_| wanted.clone())
}
