//! From a plot's numbers to the chart that is drawn.

use evoscope_engine::experiment::analysis::{self, Grid, Plot, PlotPoint, reference};
use evoscope_engine::table::results_view::Figure;

use crate::draw::Ink;
use crate::draw::chart::{Axis, ChartData, Series, Stroke, Tile};
use crate::draw::marks::Shape;

/// It has an empty series for each algorithm that is switched off, which the legend still names.
pub fn chart_data(figure: Figure, plot: &Plot, switched_off: &[(u32, String)]) -> ChartData {
    let axis = |axis: &analysis::Axis| Axis {
        log: axis.logarithmic,
        reversed: axis.reversed,
        ..Axis::linear(&axis.label)
    };
    let band = plot.band.as_ref().map(|band| format!(" (shaded: {})", band.to_ascii_lowercase()));
    // One curve has no legend, and may be an import's.
    let owner = match &plot.series[..] {
        [only] if only.algorithm > 0 && plot.grid.is_none() => format!("{}: ", only.name),
        _ => String::new(),
    };
    let title = owner + &plot.title + &band.unwrap_or_default();
    let mut data = ChartData { title, x: axis(&plot.x), y: axis(&plot.y), series: Vec::new() };
    if let Some(grid) = &plot.grid {
        add_attainment(&mut data, plot, grid);
        return data;
    }
    let mut curves = Vec::from_iter(plot.series.iter().map(|it| (it.algorithm, curve(it))));
    for (algorithm, name) in switched_off {
        let place = curves.partition_point(|curve| curve.0 < *algorithm);
        curves.insert(place, (*algorithm, marked_line(*algorithm, name, &[])));
    }
    data.series.extend(curves.into_iter().map(|curve| curve.1));
    data.series.extend(plot.series.iter().filter_map(end_of_real_runs));
    if !plot.reference.is_empty() {
        data.series
            .push(line(reference::NAME, Ink::Muted, &plot.reference).stroked(Stroke::Dashed));
    }
    if figure == Figure::Ecdf {
        data.y.range = Some((0.0, 1.0));
    } else if figure == Figure::Scaling {
        for point in plot.series.iter().flat_map(|series| &series.points) {
            if !data.x.ticks.contains(&point.x) {
                data.x.ticks.push(point.x);
            }
        }
    }
    data
}

fn line(name: &str, ink: Ink, points: &[PlotPoint]) -> Series {
    Series::new(name, ink, points.iter().map(|point| (point.x, point.y)))
}

fn marked_line(algorithm: u32, name: &str, points: &[PlotPoint]) -> Series {
    line(name, Ink::Series(algorithm as usize), points).marked(Shape::of_series(algorithm as usize))
}

fn curve(series: &analysis::Series) -> Series {
    let band = series.points.iter().filter_map(|it| it.band.map(|(low, high)| (it.x, low, high)));
    Series { band: band.collect(), ..marked_line(series.algorithm, &series.name, &series.points) }
}

/// COCO's cross, to the right of which a curve is only simulated.
fn end_of_real_runs(series: &analysis::Series) -> Option<Series> {
    let x = series.simulated_from?;
    let point = *series.points.iter().find(|point| point.x >= x)?;
    let mark = marked_line(series.algorithm, &series.name, &[PlotPoint { x, ..point }]);
    Some(mark.stroked(Stroke::None).marked(Shape::Cross))
}

/// The shading, in the colour of whoever is ahead, and each side's median curve.
fn add_attainment(data: &mut ChartData, plot: &Plot, grid: &Grid) {
    // A share holds from its budget to the next, and from its target up to the next.
    let ([first, .., last] | [first @ last]) = grid.xs[..] else { return };
    let (end, step) = (1.12 * last, grid.ys[0] / grid.ys[1]);
    data.x.range = Some((first, end));
    data.y.range = Some((grid.ys[grid.ys.len() - 1], step * grid.ys[0]));
    let is_difference = plot.series.len() > 1;
    for (series, sign) in plot.series.iter().zip([1.0, -1.0]) {
        let mut tiles = Vec::new();
        for (&y, shares) in grid.ys.iter().zip(&grid.shares) {
            let mut column = 0;
            for equal in shares.chunk_by(|a, b| a == b) {
                let (from, share) = (grid.xs[column], sign * equal[0]);
                column += equal.len();
                let x = (from, grid.xs.get(column).copied().unwrap_or(end));
                tiles.extend((share > 0.0).then_some(Tile { x, y: (y, step * y), share }));
            }
        }
        let name = if is_difference { format!("{} ahead", series.name) } else { "Runs".to_owned() };
        let shading = line(&name, Ink::Series(series.algorithm as usize), &[]);
        data.series.extend((!tiles.is_empty()).then_some(Series { tiles, ..shading }));
    }
    for (series, stroke) in plot.series.iter().zip([Stroke::Solid, Stroke::Dashed]) {
        let name =
            if is_difference { format!("{}, median", series.name) } else { "Median".to_owned() };
        let corners =
            series.points.windows(2).flat_map(|it| [(it[0].x, it[0].y), (it[1].x, it[0].y)]);
        let last = series.points.last().map(|it| (it.x, it.y));
        let median = Series::new(name, Ink::Text, corners.chain(last)).stroked(stroke);
        data.series.extend((!series.points.is_empty()).then_some(median));
    }
}
