//! Runs from any source, arranged for analysis.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::function::Function;
use super::plan::Plan;
use super::record::Record;
use super::results::Results;
use super::trace::Trace;
use super::unscored::{Doubt, Optimum, ROUNDING};
use crate::corrections::{Caveat, Revision};
use crate::run::RunSpec;
use crate::text::{excerpt, format_number};

/// By function and dimension.
type Runs = BTreeMap<(Function, u32), Vec<Arc<Record>>>;

#[derive(Clone, Debug)]
pub struct Algorithm {
    /// Unique within a data set.
    pub name: String,
    /// The [`Revision::stamp`] of the evoscope that made its runs, if one did.
    pub release: Option<String>,
    /// Where its runs can be replayed from.
    plan: Option<Arc<Plan>>,
    /// Why this build might not repeat its runs.
    caveat: Option<Caveat>,
    runs: Runs,
    /// Runs whose traces hold values that are not errors. They are kept apart, so that no success
    /// can be computed from them by mistake.
    unscored: Runs,
}

/// One algorithm's runs on one function in one dimension; never empty.
#[derive(Clone, Copy, Debug)]
pub struct Cell<'a> {
    pub function: &'a Function,
    pub dim: u32,
    /// By instance and seed, so that nothing depends on the order in which they arrived.
    pub runs: &'a [Arc<Record>],
}

impl Cell<'_> {
    /// In evaluations.
    pub fn longest_run(&self) -> u64 {
        self.runs.iter().map(|run| run.evaluations).max().unwrap_or(0)
    }
}

impl Algorithm {
    pub fn cells(&self) -> impl Iterator<Item = Cell<'_>> {
        cells(&self.runs)
    }

    /// The runs that have function values in place of errors.
    pub fn unscored_cells(&self) -> impl Iterator<Item = Cell<'_>> {
        cells(&self.unscored)
    }

    pub fn cell(&self, function: &Function, dim: u32) -> Option<Cell<'_>> {
        let ((function, _), runs) = self.runs.get_key_value(&(function.clone(), dim))?;
        Some(Cell { function, dim, runs })
    }

    /// Exactly the run behind one of its records. `None` for an imported run, and for one that
    /// would now come out differently.
    pub fn replay(&self, job: u32) -> Option<RunSpec> {
        let spec = self.plan.as_ref()?.job(job)?.spec;
        self.revision()?.caveat([spec.clone()]).is_none().then_some(spec)
    }

    /// What its experiment allowed each run of one of its cells, where that is known.
    pub fn budget(&self, cell: &Cell) -> Option<u64> {
        self.plan.as_ref()?.budget(cell.runs[0].job, cell.dim)
    }

    fn revision(&self) -> Option<Revision> {
        self.release.as_deref().map(Revision::of)
    }
}

fn cells(runs: &Runs) -> impl Iterator<Item = Cell<'_>> {
    runs.iter().map(|((function, dim), runs)| Cell { function, dim: *dim, runs })
}

fn insert(runs: &mut Runs, record: Arc<Record>) {
    let runs = runs.entry((record.function.clone(), record.dim)).or_default();
    let key = |run: &Record| (run.instance, run.seed, run.job);
    runs.insert(runs.partition_point(|run| key(run) <= key(&record)), record);
}

/// A clone shares the records, so it costs a pointer a run.
#[derive(Clone, Debug, Default)]
pub struct Dataset {
    algorithms: Vec<Algorithm>,
    /// Why the runs on a function are unscored.
    doubts: BTreeMap<Function, Doubt>,
    /// What a reader should know about how the data came together.
    pub notes: Vec<String>,
}

impl Dataset {
    /// The runs so far. Algorithm i is the plan's contender i, even before it has a run.
    pub fn of(results: &Results) -> Self {
        let (mut dataset, header) = (Self::default(), &results.header);
        let plan = header.stored_plan().ok().map(Arc::new);
        for name in &header.algorithms {
            let algorithm = dataset.algorithm_mut(name, Some(&header.release));
            if let Some(plan) = &plan {
                let own = plan.first_round().filter(|job| job.algorithm == *name);
                algorithm.caveat = header.revision().caveat(own.map(|job| job.spec));
                algorithm.plan = Some(plan.clone());
            }
        }
        results.records().for_each(|record| dataset.add(record.clone(), Some(&header.release)));
        dataset
    }

    /// [`Dataset::of`], for results from a file: it notes if runs are missing.
    pub fn loaded(results: &Results) -> Self {
        Self { notes: results.incompleteness().into_iter().collect(), ..Self::of(results) }
    }

    /// Adds a run to the algorithm of its name and revision.
    pub fn add(&mut self, record: Arc<Record>, release: Option<&str>) {
        insert(&mut self.algorithm_mut(&record.algorithm, release).runs, record);
    }

    pub(super) fn add_unscored(&mut self, record: Arc<Record>, doubt: Doubt) {
        let known = self.doubts.entry(record.function.clone()).or_insert(doubt);
        *known = doubt.min(*known);
        insert(&mut self.algorithm_mut(&record.algorithm, None).unscored, record);
    }

    /// Turns the values of the unscored runs that it names into errors. A refusal changes nothing.
    pub fn set_optimum(&mut self, optimum: &Optimum) -> Result<(), String> {
        // A function's exact name means that one alone, though it may be short for another.
        let is_exact = |function: &Function| function.to_string() == optimum.function;
        let has_exact = self.unscored_cells().any(|cell| is_exact(cell.function));
        let is_meant = |it: &Function, dim| optimum.is_of(it, dim) && (!has_exact || is_exact(it));
        let is_named = |cell: &Cell| is_meant(cell.function, cell.dim);
        let runs = self.unscored_cells().filter(is_named).flat_map(|cell| cell.runs);
        let best = |run: &Record| run.trace.final_error();
        let Some(lowest) = runs.min_by(|a, b| best(a).total_cmp(&best(b))) else {
            let open = self.unscored_problems().into_iter();
            let open = open.map(|(it, dim)| format!("{} in {dim}-D", excerpt(&it.to_string())));
            return Err(match open.collect::<Vec<_>>().join(", ") {
                open if open.is_empty() => "no function here lacks its optimal value".into(),
                open => format!("names none of those that lack an optimal value: {open}"),
            });
        };
        if best(lowest) < optimum.value - ROUNDING {
            let (name, value) =
                (excerpt(&lowest.function.to_string()), format_number(best(lowest)));
            return Err(format!(
                "cannot be the optimal value, since a run on {name} reaches {value}"
            ));
        }
        for Algorithm { runs, unscored, .. } in &mut self.algorithms {
            let parts = std::mem::take(unscored).into_iter();
            let (named, others): (Runs, Runs) = parts.partition(|(it, _)| is_meant(&it.0, it.1));
            *unscored = others;
            for run in named.into_values().flatten() {
                let errors =
                    run.trace.points().iter().map(|&(at, value)| (at, value - optimum.value));
                let (trace, optimum) = (Trace::new(errors.collect()), Some(optimum.value));
                insert(runs, Arc::new(Record { trace, optimum, ..Arc::unwrap_or_clone(run) }));
            }
        }
        Ok(())
    }

    /// Sets other data beside this. Runs are never pooled: a name that is taken gets a number.
    pub fn absorb(&mut self, other: Self) {
        self.notes.extend(other.notes);
        self.doubts.extend(other.doubts);
        for mut algorithm in other.algorithms {
            algorithm.name = self.free_name(&algorithm.name, algorithm.release.as_deref());
            self.algorithms.push(algorithm);
        }
    }

    pub fn algorithms(&self) -> &[Algorithm] {
        &self.algorithms
    }

    /// Those that have errors.
    pub fn functions(&self) -> Vec<Function> {
        self.cells()
            .map(|cell| cell.function)
            .collect::<BTreeSet<_>>()
            .into_iter()
            .cloned()
            .collect()
    }

    /// Each function and dimension that has unscored runs.
    pub fn unscored_problems(&self) -> BTreeSet<(&Function, u32)> {
        self.unscored_cells().map(|cell| (cell.function, cell.dim)).collect()
    }

    /// All of them, the unscored ones too.
    pub fn runs(&self) -> usize {
        self.cells().chain(self.unscored_cells()).map(|cell| cell.runs.len()).sum()
    }

    /// The error at which its own experiments stopped their runs: 0 if they never did, and `None`
    /// if all runs are imported. Lower targets were not tried.
    pub fn stop_target(&self) -> Option<f64> {
        self.algorithms.iter().filter_map(|it| Some(it.plan.as_ref()?.target())).reduce(f64::max)
    }

    /// A warning about any unscored runs, the notes, and a warning about any runs that this build
    /// might not repeat.
    pub fn warnings(&self) -> Vec<String> {
        // Algorithms with the same caveat share a warning.
        let mut marked: Vec<(String, String)> = Vec::new();
        for algorithm in &self.algorithms {
            let Some(caveat) = algorithm.caveat else { continue };
            let is_sure = algorithm.plan.is_some() || caveat == Caveat::Newer;
            let doubt = if is_sure { "" } else { ", which may or may not touch them" };
            let (name, cause) = (excerpt(&algorithm.name), format!("{caveat}{doubt}"));
            match marked.iter_mut().find(|(_, known)| *known == cause) {
                Some((names, _)) => *names += &format!(", {name}"),
                None => marked.push((name, cause)),
            }
        }
        let warning = |(names, cause)| format!("the runs of {names} were made {cause}");
        let mut doubted: BTreeMap<Doubt, BTreeSet<&Function>> = BTreeMap::new();
        for (function, _) in self.unscored_problems() {
            doubted.entry(self.doubts[function]).or_default().insert(function);
        }
        let doubts = doubted.into_iter().map(|(doubt, all)| doubt.warning(&Vec::from_iter(all)));
        doubts.chain(self.notes.iter().cloned()).chain(marked.into_iter().map(warning)).collect()
    }

    fn unscored_cells(&self) -> impl Iterator<Item = Cell<'_>> {
        self.algorithms.iter().flat_map(Algorithm::unscored_cells)
    }

    fn cells(&self) -> impl Iterator<Item = Cell<'_>> {
        self.algorithms.iter().flat_map(Algorithm::cells)
    }

    fn algorithm_mut(&mut self, name: &str, release: Option<&str>) -> &mut Algorithm {
        let revision = release.map(Revision::of);
        // One that was renamed still holds records under the name that they came with.
        let is_it = |it: &Algorithm| {
            let first = it.runs.values().chain(it.unscored.values()).flatten().next();
            it.revision() == revision && first.map_or(&it.name, |run| &run.algorithm) == name
        };
        let index = self.algorithms.iter().position(is_it).unwrap_or(self.algorithms.len());
        if index == self.algorithms.len() {
            let (name, release) = (self.free_name(name, release), release.map(str::to_owned));
            let caveat = revision.and_then(Revision::caveat_on_any_run);
            let (runs, unscored) = Default::default();
            self.algorithms.push(Algorithm { name, release, plan: None, caveat, runs, unscored });
        }
        &mut self.algorithms[index]
    }

    fn free_name(&self, name: &str, release: Option<&str>) -> String {
        let holder = |name: &str| self.algorithms.iter().find(|it| it.name == name);
        let Some(first) = holder(name) else { return name.to_owned() };
        let release = release.filter(|&release| first.revision() != Some(Revision::of(release)));
        let by_release = release.map(|release| format!("{name} (release {release})"));
        let mut names =
            by_release.into_iter().chain((2..).map(|number| format!("{name} ({number})")));
        names.find(|name| holder(name).is_none()).expect("the numbers do not run out")
    }
}
