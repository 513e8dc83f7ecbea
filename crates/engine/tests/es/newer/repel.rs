use evoscope_engine::Frame;
use evoscope_optimisers::internals::cma::{Event, Record, Rejection};

use super::vector;
use crate::{assert_close, dot, frames};

fn record(frame: &Frame) -> &Record {
    frame.populations[0].record.as_ref().unwrap()
}

fn is_restart(frame: &Frame) -> bool {
    matches!(record(frame).event, Some(Event::Restart { .. }))
}

#[test]
fn points_near_an_archived_one_are_drawn_again() {
    for matrix in ["full", "diagonal", "ma"] {
        let link = "function=21&budget=2e4&target=0&modules=00000000002&repel=1";
        let (mut restarts, mut redraws) = (0.0, 0);
        for frame in frames(&format!("{link}&matrix={matrix}")) {
            let record = record(&frame);
            // The least distance to an archived point, in its radii.
            let nearness = |x: &[f64]| {
                let distances = record.archive.iter().map(|it| {
                    let apart = record.before.whiten((vector(x) - vector(&it.x)).as_slice());
                    dot(&apart, &apart).sqrt() / record.before.sigma / it.radius
                });
                distances.fold(f64::INFINITY, f64::min)
            };
            assert_eq!(record.archive.iter().map(|it| it.hits).sum::<u64>() as f64, restarts);
            for archived in &record.archive {
                // Γ(2) = 1
                let radius =
                    10.0 * (archived.hits as f64 / (4.0 * restarts) / std::f64::consts::TAU).sqrt();
                assert_close(archived.radius, radius, 1e-12);
            }
            let count = record.redraw_counts[Rejection::Repelled as usize];
            assert!(record.redraws.iter().all(|it| nearness(&it.x) < 1.0 + 1e-6));
            let least = 0.95_f64.powf(count as f64 / 2.0) - 1e-6;
            assert!(record.drawn.chunks(2).all(|x| nearness(x) >= least));
            (restarts, redraws) = (restarts + f64::from(is_restart(&frame)), redraws + count);
        }
        assert!(restarts > 5.0 && redraws > 100, "{matrix}");
    }
}

#[test]
fn the_valley_test_tells_basins_apart_and_its_evaluations_count() {
    for (formula, basins) in [("x^2%2By^2", 1), ("(x^2-4)^2%2By^2", 2)] {
        let all = frames(&format!("formula={formula}&budget=4e4&modules=00000000002&repel=1"));
        assert_eq!(record(all.last().unwrap()).archived, basins, "{formula}");
        let spent: usize = all.iter().map(|frame| frame.populations[0].f.len()).sum();
        assert_eq!(spent, 40_000);
        let tests: Vec<_> =
            all.iter().filter_map(|frame| record(frame).valley_test.as_ref()).collect();
        assert!(tests.len() > 5);
        for test in tests {
            let same_side = basins == 1 || test.ends[0][0] * test.ends[1][0] > 0.0;
            assert_eq!(test.f.len(), if same_side { 10 } else { 1 });
        }
    }
}

#[test]
fn a_budget_can_end_within_the_valley_test() {
    let link = "formula=x^2%2By^2&modules=00000000001&repel=1";
    let all = frames(&format!("{link}&budget=1e4"));
    let end = all.iter().find(|frame| record(frame).valley_test.is_some()).unwrap().evaluations;
    for budget in end - 11..=end + 1 {
        assert_eq!(frames(&format!("{link}&budget={budget}")).last().unwrap().evaluations, budget);
    }
}

/// A start ends where it found its best point.
#[test]
fn fewer_starts_end_at_a_known_optimum() {
    let share_of_repeats = |repel: u8| {
        let (mut starts, mut repeats) = (0.0, 0.0);
        for seed in 1..=40 {
            let link = format!(
                "function=21&instance={seed}&seed={seed}&modules=00000000001&budget=2e4&repel={repel}"
            );
            let mut ends: Vec<nalgebra::DVector<f64>> = Vec::new();
            for start in frames(&link)
                .split_inclusive(is_restart)
                .filter(|it| is_restart(it.last().unwrap()))
            {
                let evaluated = start.iter().map(|frame| &frame.populations[0]);
                let offspring = evaluated.flat_map(|it| {
                    it.each_point().zip(&it.f).take(it.record.as_ref().unwrap().sizes.offspring)
                });
                let end = vector(offspring.min_by(|a, b| a.1.total_cmp(b.1)).unwrap().0);
                starts += 1.0;
                repeats += f64::from(ends.iter().any(|known| (&end - known).norm() < 1e-2));
                ends.push(end);
            }
        }
        assert!(starts > 30.0);
        repeats / starts
    };
    let (without, with) = (share_of_repeats(0), share_of_repeats(1));
    println!("{without:.3} {with:.3}");
    assert!(with < 0.5 * without, "{with} is not far below {without}");
}
