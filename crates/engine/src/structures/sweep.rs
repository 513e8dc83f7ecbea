//! The results of a sweep, finished or not, and their ranking.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::fitness::{Fitness, Scored};
use super::spec::SweepSpec;
use crate::algorithms::structure::{COMMON_VARIANTS, Structure};
use crate::corrections::{Caveat, Revision};
use crate::math::log10;
use crate::table::evolve_view::Response;

#[derive(Clone, Debug, PartialEq)]
pub struct Sweep {
    spec: SweepSpec,
    results: BTreeMap<Structure, Fitness>,
    /// Of the build that made its outdated results; this build's if it has none.
    revision: Revision,
}

impl Sweep {
    /// A sweep without results.
    pub fn new(spec: SweepSpec) -> Self {
        Self { spec, results: BTreeMap::new(), revision: Revision::current() }
    }

    /// A sweep with results that were stored at some revision.
    pub fn stored(
        spec: SweepSpec,
        results: impl IntoIterator<Item = Scored>,
        revision: Revision,
    ) -> Self {
        let mut sweep = Self { revision, ..Self::new(spec) };
        sweep.add(results);
        if sweep.outdated().next().is_none() {
            sweep.revision = Revision::current();
        }
        sweep
    }

    pub fn revision(&self) -> Revision {
        self.revision
    }

    /// The structures whose results this build might not repeat.
    fn outdated(&self) -> impl Iterator<Item = (Structure, Caveat)> {
        self.results.keys().filter_map(|&it| Some((it, self.spec.caveat(it, self.revision)?)))
    }

    /// What to say if some results are outdated.
    pub fn warning(&self) -> Option<String> {
        let (_, caveat) = self.outdated().next()?;
        let count = self.outdated().count();
        Some(format!("{count} of its {} results were made {caveat}", self.done()))
    }

    /// Makes the outdated results missing, so that finishing the sweep runs them again.
    pub fn drop_outdated(&mut self) {
        let revision = std::mem::replace(&mut self.revision, Revision::current());
        self.results.retain(|&structure, _| self.spec.caveat(structure, revision).is_none());
    }

    pub fn spec(&self) -> &SweepSpec {
        &self.spec
    }

    /// Takes results in any order, and leaves out those outside the subspace.
    pub fn add(&mut self, results: impl IntoIterator<Item = Scored>) {
        let inside = results.into_iter().filter(|it| self.spec.subspace.contains(it.structure));
        self.results.extend(inside.map(|it| (it.structure, it.fitness)));
    }

    pub fn get(&self, structure: Structure) -> Option<Scored> {
        self.results.get(&structure).map(|&fitness| Scored { structure, fitness })
    }

    pub fn fitness(&self, structure: Structure) -> Option<Fitness> {
        self.results.get(&structure).copied()
    }

    /// The results so far, in the order of their digits.
    pub fn results(&self) -> impl Iterator<Item = Scored> {
        self.results.iter().map(|(&structure, &fitness)| Scored { structure, fitness })
    }

    /// How many structures have a result.
    pub fn done(&self) -> usize {
        self.results.len()
    }

    pub fn is_finished(&self) -> bool {
        self.done() == self.spec.subspace.size()
    }

    /// The structures still to run, in the order of [`super::Subspace::in_sweep_order`].
    /// Only for a subspace that can be swept.
    pub fn missing(&self) -> Vec<Structure> {
        self.spec.subspace.in_sweep_order().filter(|it| !self.results.contains_key(it)).collect()
    }

    pub fn standings(&self) -> Standings {
        Standings::of(self.results().collect())
    }

    /// The best of the paper's ten common variants that have a result.
    pub fn best_common_variant(&self) -> Option<Scored> {
        COMMON_VARIANTS.iter().filter_map(|(_, it)| self.get(*it)).min_by(Scored::compare)
    }
}

/// Results from the best to the worst. Those that tie are listed by their digits and share a rank.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Standings(Vec<Scored>);

impl Standings {
    pub(super) fn of(mut results: Vec<Scored>) -> Self {
        results.sort_by(Scored::compare);
        Self(results)
    }

    pub fn best_first(&self) -> &[Scored] {
        &self.0
    }

    /// One more than the number of structures that are strictly better.
    pub fn rank(&self, fitness: &Fitness) -> usize {
        1 + self.0.partition_point(|other| other.fitness.compare(fitness).is_lt())
    }

    /// `None` for the logarithm of an ERT that does not exist.
    pub fn response(&self, fitness: &Fitness, response: Response) -> Option<f64> {
        match response {
            Response::Percentile => Some(self.percentile(fitness)),
            Response::LogErt => fitness.ert.map(log10),
        }
    }

    /// From 0 for the best to 100 for the worst; ties share their mean place.
    pub fn percentile(&self, fitness: &Fitness) -> f64 {
        let no_worse = self.0.partition_point(|other| other.fitness.compare(fitness).is_le());
        let places = (self.rank(fitness) + no_worse).saturating_sub(2);
        50.0 * places as f64 / self.0.len().saturating_sub(1).max(1) as f64
    }
}
