//! The plots of one function. Each takes a selection of that function alone.

use std::collections::BTreeMap;

use super::plot::{Axis, Plot, PlotPoint, Series};
use super::pool::conditions;
use super::reference::Reference;
use super::selection::{FINAL_TARGET, Selection, by_problem};
use super::summary::ert;
use crate::experiment::dataset::{Cell, Dataset};
use crate::experiment::grid::{self, BUDGETS};
use crate::stats::{mean, quantile, sorted};
use crate::table::results_view::Average;
use crate::text::format_number;

/// ERT in one dimension against COCO's targets, and against easier ones where runs start above
/// those.
pub fn fixed_target(data: &Dataset, selection: &Selection) -> Plot {
    let cells = selection.cells(data);
    let starts =
        cells.iter().flat_map(|(_, cell)| cell.runs).filter_map(|run| run.trace.points().first());
    let targets = grid::targets_below(starts.map(|point| point.1).fold(0.0, f64::max));
    let series = curves(data, &cells, |cells| {
        targets.iter().map(|&target| ert_point(&cells[0], target, target, 1.0)).collect()
    });
    let best = cells.first().and_then(|(_, cell)| Reference::of(cell.function, cell.dim));
    let reference = |&target: &f64| Some(PlotPoint::at(target, best.as_ref()?.ert(target)?));
    let x = Axis { reversed: true, ..Axis::log("Target error") };
    let y = Axis::log("Expected running time (evaluations)");
    Plot {
        conditions: conditions(data, &cells),
        reference: targets.iter().filter_map(reference).collect(),
        ..Plot::new(selection.title(), x, y, series)
    }
}

/// ERT over dimension, against dimension.
pub fn scaling(data: &Dataset, selection: &Selection, target: f64) -> Plot {
    let cells = selection.cells(data);
    let series = curves(data, &cells, |cells| {
        cells.iter().map(|cell| ert_point(cell, target, cell.dim.into(), cell.dim.into())).collect()
    });
    let reference = |same_dim: &[(usize, Cell)]| {
        let Cell { function, dim, .. } = same_dim[0].1;
        let ert = Reference::of(function, dim)?.ert(target)?;
        Some(PlotPoint::at(dim.into(), ert / f64::from(dim)))
    };
    let title = format!("{}, target {}", selection.title(), format_number(target));
    let y = Axis::log("Expected running time / dimension");
    Plot {
        conditions: conditions(data, &cells),
        reference: by_problem(&cells).filter_map(reference).collect(),
        ..Plot::new(title, Axis::log("Dimension"), y, series)
    }
}

/// The best error in one dimension against evaluations; the best value where no run has errors. A
/// run that has ended keeps its last.
pub fn fixed_budget(data: &Dataset, selection: &Selection, average: Average) -> Plot {
    let has_errors = !selection.cells(data).is_empty();
    let cells = if has_errors { selection.cells(data) } else { selection.unscored_cells(data) };
    let series = curves(data, &cells, |cells| {
        let runs = cells[0].runs;
        let end = cells[0].longest_run().max(1);
        let point = |budget: u64| {
            let errors =
                sorted(&runs.iter().map(|run| run.trace.error_at(budget)).collect::<Vec<_>>());
            let (y, band) = match average {
                Average::Mean => (mean(&errors), (errors[0], errors[errors.len() - 1])),
                Average::Median => {
                    let [low, y, high] = [0.25, 0.5, 0.75].map(|q| quantile(&errors, q));
                    (y, (low, high))
                }
            };
            PlotPoint { band: Some(band), ..PlotPoint::at(budget as f64, y) }
        };
        BUDGETS.iter().copied().take_while(|&budget| budget < end).chain([end]).map(point).collect()
    });
    let lows = series.iter().flat_map(|it| &it.points).filter_map(|point| Some(point.band?.0));
    let is_positive = lows.clone().all(|low| low > 0.0);
    let floor = lows.filter(|&low| low > 0.0).fold(FINAL_TARGET, f64::min);
    let (average, band) = match average {
        Average::Mean => ("Mean", "Best to worst run"),
        Average::Median => ("Median", "Middle half of the runs"),
    };
    let y = match has_errors {
        true => Axis { floor: Some(floor), ..Axis::log(format!("{average} best error")) },
        false => Axis { logarithmic: is_positive, ..Axis::log(format!("{average} best value")) },
    };
    Plot {
        conditions: conditions(data, &cells),
        band: Some(band.into()),
        ..Plot::new(selection.title(), Axis::log("Evaluations"), y, series)
    }
}

fn ert_point(cell: &Cell, target: f64, x: f64, divisor: f64) -> PlotPoint {
    let (ert, successes) = ert(cell.runs, target);
    PlotPoint {
        successes: Some((successes, cell.runs.len() as u32)),
        ..PlotPoint::at(x, ert / divisor)
    }
}

/// A curve for each algorithm. `points` gets its cells, at least one.
fn curves(
    data: &Dataset,
    cells: &[(usize, Cell)],
    points: impl Fn(&[Cell]) -> Vec<PlotPoint>,
) -> Vec<Series> {
    let mut by_algorithm: BTreeMap<usize, Vec<Cell>> = BTreeMap::new();
    cells.iter().for_each(|&(index, cell)| by_algorithm.entry(index).or_default().push(cell));
    by_algorithm.into_iter().map(|(index, cells)| Series::of(data, index, points(&cells))).collect()
}
