//! The empirical attainment function (EAF): the share of runs that reach an error within a budget.
//! And the area over a run's convergence curve (AOCC), whose mean is the volume under the EAF.

use super::ecdf::log_steps;
use super::plot::{Axis, Grid, Plot, PlotPoint, Series};
use super::pool::{Pool, conditions};
use super::selection::Selection;
use crate::experiment::dataset::{Cell, Dataset};
use crate::experiment::grid::TARGETS;
use crate::experiment::trace::Trace;
use crate::math;

/// iohinspector's `get_aocc`: the mean, over the evaluations up to `budget`, of the best error so
/// far on a logarithmic scale where 100 or more is 0 and 1e-8 or less is 1.
pub fn aocc(trace: &Trace, budget: u64) -> f64 {
    let (mut area, mut since, mut height) = (0.0, 0, 0.0);
    for &(evaluation, error) in trace.points().iter().take_while(|point| point.0 <= budget) {
        // The first evaluation's error also holds before it.
        let evaluation = if evaluation == 1 { 0 } else { evaluation };
        area += height * (evaluation - since) as f64;
        (since, height) = (evaluation, (2.0 - math::log10(error.clamp(1e-8, 1e2))) / 10.0);
    }
    let budget = budget.max(1);
    (area + height * (budget - since) as f64) / budget as f64
}

/// The EAF of one algorithm, less that of a second if there is one. Every problem weighs the same.
pub fn attainment(
    data: &Dataset,
    selection: &Selection,
    first: usize,
    second: Option<usize>,
) -> Plot {
    let wanted = Vec::from_iter([first].into_iter().chain(second.filter(|&it| it != first)));
    let mut cells = selection.cells(data);
    cells.retain(|cell| wanted.contains(&cell.0));
    let pool = Pool::of_cells(data, &cells);
    let cells = pool.all_cells();
    let end = cells.iter().map(|(_, cell)| cell.longest_run()).fold(1, u64::max);
    let mut budgets = Vec::from_iter(log_steps(1.0, end as f64).iter().map(|it| it.round()));
    budgets.dedup();

    let (mut series, mut shares) = (Vec::new(), vec![vec![0.0; budgets.len()]; TARGETS.len()]);
    let mut notes = Vec::from_iter(pool.note());
    for algorithm in wanted {
        let Some(place) = pool.algorithms.iter().position(|&it| it == algorithm) else {
            notes.push(format!("{} has no runs here", data.algorithms()[algorithm].name));
            continue;
        };
        let (own, sign) = (attained(pool.cells(place), &budgets), [1.0, -1.0][series.len()]);
        shares.iter_mut().flatten().zip(own.iter().flatten()).for_each(|(a, b)| *a += sign * b);
        series.push(Series::of(data, algorithm, median_curve(&own, &budgets)));
    }
    let names = Vec::from_iter(series.iter().map(|it| it.name.as_str())).join(" against ");
    let title = format!("{names}: {}", pool.title(selection));
    Plot {
        conditions: conditions(data, &cells),
        grid: Some(Grid { xs: budgets, ys: TARGETS.clone(), shares }),
        notes,
        ..Plot::new(title, Axis::log("Evaluations"), Axis::log("Error"), series)
    }
}

/// For each of COCO's targets, the share of runs that reach it within each budget.
fn attained<'a>(cells: impl Iterator<Item = Cell<'a>> + Clone, budgets: &[f64]) -> Vec<Vec<f64>> {
    let problems = cells.clone().count();
    let mut shares = vec![vec![0.0; budgets.len()]; TARGETS.len()];
    for cell in cells {
        let share = 1.0 / (problems * cell.runs.len()) as f64;
        for run in cell.runs {
            let mut step = 0;
            for (row, hit) in shares.iter_mut().zip(run.trace.hits(&TARGETS)) {
                let earlier = &budgets[step..budgets.len() - 1];
                step += earlier.iter().take_while(|&&budget| budget < hit as f64).count();
                row[step] += share;
            }
        }
    }
    for row in &mut shares {
        let mut sum = 0.0;
        for share in row {
            sum += *share;
            // Rounding must not turn equal shares into a difference.
            *share = (sum * 1e9).round() / 1e9;
        }
    }
    shares
}

/// At each budget, the hardest target that half of the runs have reached.
fn median_curve(shares: &[Vec<f64>], budgets: &[f64]) -> Vec<PlotPoint> {
    let point = |(step, &budget): (usize, &f64)| {
        let hardest = shares.iter().rposition(|row| row[step] >= 0.5)?;
        Some(PlotPoint::at(budget, TARGETS[hardest]))
    };
    budgets.iter().enumerate().filter_map(point).collect()
}
