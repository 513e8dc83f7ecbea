//! ERT, successes and final errors, and the list of runs.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::reference::Reference;
use super::selection::{FINAL_TARGET, Selection};
use super::sheet::{Entry, Sheet};
use crate::experiment::dataset::{Cell, Dataset};
use crate::experiment::function::Function;
use crate::experiment::record::Record;
use crate::stats::{bootstrap, mean, median};

/// COCO's expected running time, and the successes: all evaluations spent until the target or the
/// run's end, over the runs that reached the target.
pub fn ert(runs: &[Arc<Record>], target: f64) -> (f64, u32) {
    let costs = runs.iter().map(|run| run.cost(target));
    let (spent, successes) =
        costs.fold((0.0, 0), |sum, (spent, hit)| (sum.0 + spent as f64, sum.1 + u32::from(hit)));
    (if successes == 0 { f64::INFINITY } else { spent / f64::from(successes) }, successes)
}

/// One algorithm on one function in one dimension.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Summary {
    pub algorithm: u32,
    pub name: String,
    pub function: Function,
    pub dim: u32,
    pub runs: u32,
    pub successes: u32,
    pub ert: f64,
    /// The 95% bootstrap interval of the ERT.
    pub interval: (f64, f64),
    /// The fixed-cost error of van Rijn et al. (2016): the mean final error, each taken as at
    /// least 1e-8, or as at least the target if that is lower.
    pub fce: f64,
    pub median_error: f64,
    /// The ERT of the best of BBOB-2009, where that is known.
    pub reference: Option<f64>,
}

impl Summary {
    /// Its ERT over the reference's, where both are finite.
    pub fn ratio(&self) -> Option<f64> {
        Some(self.ert / self.reference?).filter(|ratio| ratio.is_normal())
    }
}

pub fn summaries(data: &Dataset, selection: &Selection, target: f64) -> Vec<Summary> {
    summarise(data, &selection.cells(data), target)
}

/// For some of a selection's cells.
pub fn summarise(data: &Dataset, cells: &[(usize, Cell)], target: f64) -> Vec<Summary> {
    let costs = |(_, cell): &(usize, Cell)| {
        let costs = cell.runs.iter().map(|run| run.cost(target));
        Vec::from_iter(costs.map(|(spent, hit)| (spent as f64, f64::from(hit))))
    };
    let costs = Vec::from_iter(cells.iter().map(costs));
    let intervals = bootstrap::ratio_intervals(&Vec::from_iter(costs.iter().map(Vec::as_slice)));
    let rows = cells.iter().zip(intervals).map(|(&(algorithm, cell), interval)| {
        let (ert, successes) = ert(cell.runs, target);
        let errors: Vec<f64> = cell.runs.iter().map(|run| run.trace.final_error()).collect();
        let floor = target.min(FINAL_TARGET);
        // Averaging the excess keeps the FCE at exactly the floor when all runs reach it.
        let excess: Vec<f64> = errors.iter().map(|error| (error - floor).max(0.0)).collect();
        Summary {
            algorithm: algorithm as u32,
            name: data.algorithms()[algorithm].name.clone(),
            function: cell.function.clone(),
            dim: cell.dim,
            runs: cell.runs.len() as u32,
            successes,
            ert,
            interval,
            fce: floor + mean(&excess),
            median_error: median(&errors),
            reference: Reference::of(cell.function, cell.dim).and_then(|it| it.ert(target)),
        }
    });
    rows.collect()
}

/// `algorithm,function,dim,runs,successes,ert,fce`; `detailed` adds the interval and the median.
pub fn summary_sheet(rows: &[Summary], detailed: bool) -> Sheet {
    let header = [
        "algorithm",
        "function",
        "dim",
        "runs",
        "successes",
        "ert",
        "fce",
        "ert_low",
        "ert_high",
        "median_error",
    ];
    let width = if detailed { header.len() } else { 7 };
    let row = |it: &Summary| {
        let names = [Entry::text(&it.name), Entry::text(&it.function)];
        let counts = [it.dim, it.runs, it.successes].map(Entry::from);
        let numbers =
            [it.ert, it.fce, it.interval.0, it.interval.1, it.median_error].map(Entry::from);
        names.into_iter().chain(counts).chain(numbers).take(width).collect()
    };
    Sheet::new(&header[..width], rows.iter().map(row))
}

/// Adds the column `best_2009` to the [`summary_sheet`] of these rows, and to each ERT its ratio to
/// that.
pub fn with_reference(mut sheet: Sheet, rows: &[Summary]) -> Sheet {
    let ert_column = sheet.header.iter().position(|title| title == "ert");
    sheet.header.push("best_2009".to_owned());
    for (entries, row) in sheet.rows.iter_mut().zip(rows) {
        entries.push(row.reference.map_or(Entry::Empty, Entry::Number));
        if let Some((column, ratio)) = ert_column.zip(row.ratio()) {
            let ratio = Entry::Number(ratio).display();
            entries[column] = Entry::Number(row.ert).remarked(format!("({ratio}×)"));
        }
    }
    sheet
}

/// Rows to follow a [`summary_sheet`]'s, which name and count the unscored runs and claim nothing.
pub fn unscored_summaries(data: &Dataset, selection: &Selection) -> Vec<Vec<Entry>> {
    let row = |(algorithm, cell): (usize, Cell)| {
        let names = [Entry::text(&data.algorithms()[algorithm].name), Entry::text(cell.function)];
        names.into_iter().chain([cell.dim, cell.runs.len() as u32].map(Entry::from)).collect()
    };
    selection.unscored_cells(data).into_iter().map(row).collect()
}

/// One run. `data.algorithms()[algorithm].replay(job)` gives its settings.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct RunRow {
    pub algorithm: u32,
    pub job: u32,
    pub name: String,
    pub function: Function,
    pub dim: u32,
    pub instance: u32,
    pub seed: Option<u64>,
    pub evaluations: u64,
    /// The evaluation at which it reached the target.
    pub hit: Option<u64>,
    pub error: f64,
}

pub fn run_list(data: &Dataset, selection: &Selection, target: f64) -> Vec<RunRow> {
    let cells = selection.cells(data).into_iter();
    let runs =
        cells.flat_map(|(algorithm, cell)| cell.runs.iter().map(move |run| (algorithm, run)));
    let rows = runs.map(|(algorithm, run)| RunRow {
        algorithm: algorithm as u32,
        job: run.job,
        name: data.algorithms()[algorithm].name.clone(),
        function: run.function.clone(),
        dim: run.dim,
        instance: run.instance,
        seed: run.seed,
        evaluations: run.evaluations,
        hit: run.trace.hit(target),
        error: run.trace.final_error(),
    });
    rows.collect()
}

pub fn run_sheet(rows: &[RunRow]) -> Sheet {
    let header =
        ["algorithm", "function", "dim", "instance", "seed", "spent", "reached_at", "final_error"];
    let row = |it: &RunRow| {
        let names =
            [Entry::text(&it.name), Entry::text(&it.function), it.dim.into(), it.instance.into()];
        let counts = [it.seed, Some(it.evaluations), it.hit]
            .map(|count| count.map_or(Entry::Empty, Entry::Whole));
        names.into_iter().chain(counts).chain([it.error.into()]).collect()
    };
    Sheet::new(&header, rows.iter().map(row))
}

/// Rows to follow a [`run_sheet`]'s: the unscored runs, without a hit or an error.
pub fn unscored_runs(data: &Dataset, selection: &Selection) -> Vec<Vec<Entry>> {
    let row = |algorithm: usize, run: &Record| {
        let names = [Entry::text(&data.algorithms()[algorithm].name), Entry::text(&run.function)];
        let counts =
            [run.seed, Some(run.evaluations)].map(|it| it.map_or(Entry::Empty, Entry::Whole));
        names.into_iter().chain([run.dim, run.instance].map(Entry::from)).chain(counts).collect()
    };
    let cells = selection.unscored_cells(data).into_iter();
    cells.flat_map(|(index, cell)| cell.runs.iter().map(move |run| row(index, run))).collect()
}
