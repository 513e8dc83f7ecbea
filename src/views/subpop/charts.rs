//! The Subpopulations view's charts.

use evoscope_engine::subpop::Series as Numbers;
use evoscope_jobs::playback::{Facts, Overview};

use crate::draw::Ink;
use crate::draw::chart::{Axis, Series, Stroke};
use crate::draw::marks::Shape;
use crate::widgets::run_charts::{NamedChart, chart, over_evaluations, quality, quality_chart};

pub fn of_run(overview: &Overview, facts: &Facts) -> Vec<NamedChart> {
    let count = overview.samples.first().map_or(0, |sample| sample.populations.len());
    let line = |value: &dyn Fn(Numbers) -> f64| {
        over_evaluations(overview, |sample| value(Numbers(&sample.series)))
    };
    let name = |k: usize| (k + 1).to_string();

    let mut errors: Vec<Series> = (0..count)
        .map(|k| Series::new(name(k), Ink::Series(k), line(&|it| quality(facts, it.best_f(k)))))
        .collect();
    let mut resets = Vec::new();
    for &(generation, k) in &overview.resets {
        let index = overview.samples.partition_point(|sample| sample.generation < generation);
        resets.extend(errors.get(k).and_then(|series| series.points.get(index)));
    }
    if !resets.is_empty() {
        let resets = Series::new("reset", Ink::Warning, resets);
        errors.push(resets.stroked(Stroke::None).marked(Shape::Square));
    }
    let mut errors = quality_chart(facts, errors);
    errors.title = format!("Best {} of each", errors.title.to_ascii_lowercase());

    // Stacked, since lines of equal sizes would hide each other.
    let mut top = line(&|_| 0.0);
    let stack = |k: usize| {
        let low = top.clone();
        top.iter_mut().zip(line(&|it| it.size(k))).for_each(|(top, size)| top.1 += size.1);
        let high = top.clone();
        let band = low.iter().zip(&high).map(|(low, high)| (low.0, low.1, high.1)).collect();
        Series { band, ..Series::new(format!("up to {}", k + 1), Ink::Series(k), high) }
    };
    let sizes = (0..count).map(stack).collect();

    let share = Series::new("all samples", Ink::Text, line(&|it| 100.0 * it.share_corrected()));
    let percent = Axis::linear("% of a round").spanning(0.0, 100.0);
    vec![
        ("error-chart", errors),
        ("sizes-chart", chart("Sizes, stacked", Axis::linear("offspring λ"), sizes)),
        ("corrected-chart", chart("Samples corrected", percent, vec![share.stroked(Stroke::Thin)])),
    ]
}
