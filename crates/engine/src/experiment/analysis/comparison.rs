//! Tests of every algorithm against a baseline.

use serde::{Deserialize, Serialize};

use super::pool::listed;
use super::selection::Selection;
use super::sheet::{Entry, Sheet};
use super::significance;
use super::summary::ert;
use crate::experiment::dataset::{Cell, Dataset};
use crate::experiment::function::Function;
use crate::experiment::trace::Trace;
use crate::stats::{holm, median};
use crate::table::results_view::Test;
use crate::text::excerpt;

pub(super) const LEVEL: f64 = 0.05;
/// Follows a verdict that the ERT contradicts.
pub const ERT_MARK: &str = "†";

crate::words! {
    /// How an algorithm compares with the baseline, at the 5% level after correction.
    pub enum Verdict {
        Better = "better",
        Worse = "worse",
        Undecided = "undecided",
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Comparison {
    pub algorithm: u32,
    pub name: String,
    pub baseline: String,
    pub function: Function,
    pub dim: u32,
    /// The algorithm's runs that took part.
    pub runs: u32,
    pub baseline_runs: u32,
    pub median_error: f64,
    pub baseline_median_error: f64,
    /// Evaluations to the target, where a failure counts as infinitely many.
    pub median_hit: f64,
    pub baseline_median_hit: f64,
    pub ert: f64,
    pub baseline_ert: f64,
    /// z for cocopp's test, U for the rank-sum test, W for the signed-rank test.
    pub statistic: f64,
    pub p: f64,
    /// `p` after Holm's correction over all rows of the table.
    pub p_holm: f64,
    pub verdict: Verdict,
    /// Whether a rank-sum verdict favours the side with the higher ERT.
    pub ert_disagrees: bool,
}

/// A row for each algorithm and problem where there are runs to compare with the baseline's.
pub fn compare(
    data: &Dataset,
    selection: &Selection,
    baseline: usize,
    test: Test,
    target: f64,
) -> Vec<Comparison> {
    let Some(reference) = data.algorithms().get(baseline) else { return Vec::new() };
    let row = |(algorithm, cell): (usize, Cell)| {
        let theirs = reference.cell(cell.function, cell.dim).filter(|_| algorithm != baseline)?;
        let found = significance::apply(test, [cell.runs, theirs.runs], target)?;
        let medians = |measure: &dyn Fn(&Trace) -> f64| {
            let values = |side: &Vec<&Trace>| side.iter().map(|it| measure(it)).collect::<Vec<_>>();
            found.traces.each_ref().map(|side| median(&values(side)))
        };
        let [median_error, baseline_median_error] = medians(&Trace::final_error);
        let [median_hit, baseline_median_hit] =
            medians(&|trace| trace.hit(target).map_or(f64::INFINITY, |hit| hit as f64));
        Some(Comparison {
            algorithm: algorithm as u32,
            name: data.algorithms()[algorithm].name.clone(),
            baseline: reference.name.clone(),
            function: cell.function.clone(),
            dim: cell.dim,
            runs: found.traces[0].len() as u32,
            baseline_runs: found.traces[1].len() as u32,
            median_error,
            baseline_median_error,
            median_hit,
            baseline_median_hit,
            ert: ert(cell.runs, target).0,
            baseline_ert: ert(theirs.runs, target).0,
            statistic: found.statistic,
            p: found.p,
            p_holm: found.p,
            verdict: if found.is_better { Verdict::Better } else { Verdict::Worse },
            ert_disagrees: false,
        })
    };
    let mut rows: Vec<Comparison> = selection.cells(data).into_iter().filter_map(row).collect();
    let adjusted = holm::adjust(&rows.iter().map(|row| row.p).collect::<Vec<_>>());
    for (row, p_holm) in rows.iter_mut().zip(adjusted) {
        row.p_holm = p_holm;
        if p_holm >= LEVEL {
            row.verdict = Verdict::Undecided;
        }
        row.ert_disagrees = test == Test::RankSum
            && match row.verdict {
                Verdict::Better => row.ert > row.baseline_ert,
                Verdict::Worse => row.ert < row.baseline_ert,
                Verdict::Undecided => false,
            };
    }
    rows
}

/// Explains [`ERT_MARK`] and names the rows that have it, if any does.
pub fn ert_warning(rows: &[Comparison]) -> Option<String> {
    let name = |it: &Comparison| {
        format!("{} on {} in {}-D", excerpt(&it.name), it.function.label(), it.dim)
    };
    let marked = listed(rows.iter().filter(|it| it.ert_disagrees).map(name));
    (!marked.is_empty())
        .then(|| format!("the ERT points the other way than the verdict ({ERT_MARK}) for {marked}"))
}

pub fn comparison_sheet(rows: &[Comparison]) -> Sheet {
    let header = [
        "algorithm",
        "baseline",
        "function",
        "dim",
        "runs",
        "median_error",
        "baseline_median_error",
        "statistic",
        "p",
        "p_holm",
        "verdict",
        "median_evaluations",
        "baseline_median_evaluations",
    ];
    let row = |it: &Comparison| {
        let mut row =
            vec![Entry::text(&it.name), Entry::text(&it.baseline), Entry::text(&it.function)];
        row.extend([it.dim, it.runs].map(Entry::from));
        row.extend(
            [it.median_error, it.baseline_median_error, it.statistic, it.p, it.p_holm]
                .map(Entry::from),
        );
        let verdict = Entry::text(it.verdict);
        row.push(if it.ert_disagrees { verdict.remarked(ERT_MARK.to_owned()) } else { verdict });
        row.extend([it.median_hit, it.baseline_median_hit].map(Entry::from));
        row
    };
    let notes = ert_warning(rows).into_iter().collect();
    Sheet { notes, ..Sheet::new(&header, rows.iter().map(row)) }
}
