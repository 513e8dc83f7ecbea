//! What the page gets of a generation: all of a small one, and as much as it draws of a large one.

use evoscope_engine::algorithms::Detail;
use evoscope_engine::{Frame, Population, RunSpec};
use evoscope_optimisers::internals::Coverage;
use evoscope_optimisers::internals::cma::Record;
use evoscope_optimisers::internals::operators::Tree;
use serde::{Deserialize, Serialize};

use crate::operators::scene as operators;

/// More would hide the landscape and slow the page. Samples are in random order, so the first
/// ones stand for all.
const MOST_SAMPLES: usize = 1000;
/// In high dimensions there are fewer, with this many coordinates between them.
const SAMPLE_COORDINATES: usize = 64_000;

/// A generation, with what the picture needs of the ones before it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Scene {
    pub frame: Frame,
    /// Each population's recent means since its last restart, end to end, up to this generation's.
    pub trails: Vec<Vec<f64>>,
    /// Pairs of a subpopulation and a rival whose boundary does not hold its samples back, in order.
    pub ignored: Vec<[usize; 2]>,
    /// AOEA's trees in the recent generations, up to this one.
    pub forests: Vec<Vec<Tree>>,
    /// The points of a classic's recent steps, before this one.
    pub earlier: Earlier,
}

/// Oldest first.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Earlier {
    /// End to end.
    pub points: Vec<f64>,
    /// Whether each was kept.
    pub kept: Vec<bool>,
}

/// `bytes` and `focus` are as in [`Coverage`].
pub(super) fn coverage(spec: &RunSpec, bytes: usize, focus: usize) -> Coverage {
    let dim = spec.problem.dim();
    let most = MOST_SAMPLES.min(SAMPLE_COORDINATES / dim);
    let (samples, points) = if spec.algo().facts().is_cma {
        // The page draws from the record, and needs no second copy of the points.
        (most, 0)
    } else if spec.algo().is_classic() || spec.code().is_some() {
        (0, most)
    } else {
        (operators::most_individuals(dim), operators::most_points(dim))
    };
    Coverage { points, samples, bytes, focus: Some(focus), is_frugal: true }
}

/// A population without its matrices has no ellipse and no walk, and so needs no paths or draws.
/// With many in 2000 dimensions, those would be most of the scene.
pub(super) fn drop_undrawn(frame: &mut Frame) {
    let records = frame.populations.iter_mut().filter_map(|it| it.record.as_mut());
    for record in records.filter(|record| !record.before.has_matrices()) {
        (record.z, record.before.p_c, record.before.p_sigma) = Default::default();
        if let Some(update) = &mut record.update {
            (update.p_c, update.p_sigma) = Default::default();
        }
    }
}

pub(super) fn ignored_boundaries(frame: &Frame) -> Vec<[usize; 2]> {
    let Detail::Subpop(round) = &frame.detail else { return Vec::new() };
    let Some(regions) = &round.regions else { return Vec::new() };
    let sampling = (0..regions.count()).filter(|&k| round.turns[k].samples > 0);
    let pairs = sampling.flat_map(|k| regions.rivals(k).map(move |rival| [k, rival]));
    pairs.filter(|&[k, rival]| regions.allowance(k, rival).is_none()).collect()
}

impl Scene {
    /// Those of the populations that had a turn.
    pub fn records(&self) -> impl Iterator<Item = &Record> {
        self.frame.populations.iter().filter_map(|population| population.record.as_ref())
    }

    /// Whether this population had a turn, but another one was in focus and got the matrices.
    pub fn lacks_matrices_of(&self, population: usize) -> bool {
        let record = self.frame.populations.get(population).and_then(|it| it.record.as_ref());
        record.is_some_and(|record| !record.before.has_matrices())
    }

    /// Roughly the memory that it takes.
    pub(super) fn bytes(&self) -> usize {
        let numbers = |record: &Record| {
            let directions = record.update.as_ref().map_or(0, |update| update.directions.len());
            let sums = record.update.as_ref().is_some_and(|update| update.sums.is_some());
            let matrices = record.before.covariance.len() * if sums { 4 } else { 2 };
            let roots = 2 * record.before.root.len();
            let own = if record.before.has_matrices() { 16 } else { 4 };
            let vectors = own + record.redraws.len() + record.archive.len();
            let lists = 8 * record.fates.len() + vectors * record.before.dim();
            let samples = record.z.len() + 3 * record.drawn.len() + record.last_points.len();
            matrices + roots + directions + samples + lists
        };
        let detail = match &self.frame.detail {
            Detail::Subpop(round) => round.regions.as_ref().map_or(0, |regions| regions.bytes()),
            Detail::Operators(record) => {
                size_of_val(&record.genes[..])
                    + size_of_val(&record.moves[..])
                    + 1000 * record.trees.len()
            }
            Detail::Classic(step) => {
                let Population { points, f, .. } = &self.frame.populations[0];
                step.bytes() + 8 * (points.len() + f.len() + self.earlier.points.len())
            }
            Detail::None => 0,
        };
        8 * (self.records().map(numbers).sum::<usize>() + 4 * self.frame.best_x.len()) + detail
    }
}
