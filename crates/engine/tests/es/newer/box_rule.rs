use evoscope_engine::Stop;
use evoscope_optimisers::internals::cma::Rejection;

use super::{mutations, repeat};
use crate::{assert_close, frames, generations};

const WIDE: &str = "function=3&dim=3&sigma=30&lambda=200&budget=4000&step-rule=fixed&matrix=none";

/// Each coordinate that was drawn outside the box, and the one that was evaluated.
fn repairs(rule: &str) -> Vec<(f64, f64)> {
    let mut repairs = Vec::new();
    for (population, record) in generations(&format!("{WIDE}&box={rule}")) {
        for (&drawn, &x) in record.drawn.iter().zip(&population.points) {
            assert!(drawn.abs() > 5.0 || x == drawn);
            repairs.extend((drawn.abs() > 5.0).then_some((drawn, x)));
        }
    }
    assert!(repairs.len() > 100, "{rule}");
    repairs
}

#[test]
fn each_rule_puts_a_coordinate_where_its_name_says() {
    let follow = |mut x: f64, step: fn(f64) -> f64| {
        while x.abs() > 5.0 {
            x = step(x);
        }
        x
    };
    repairs("free").iter().for_each(|(drawn, x)| assert_eq!(x, drawn));
    repairs("clip").iter().for_each(|(drawn, x)| assert_eq!(*x, 5.0_f64.copysign(*drawn)));
    for (drawn, x) in repairs("mirror") {
        assert_close(x, follow(drawn, |x| 10.0_f64.copysign(x) - x), 1e-12);
    }
    for (drawn, x) in repairs("wrap") {
        assert_close(x, follow(drawn, |x| x - 10.0_f64.copysign(x)), 1e-12);
    }
    let depths =
        Vec::from_iter(repairs("cotn").iter().map(|(drawn, x)| 0.5 - 0.1 * x * drawn.signum()));
    assert!(depths.iter().all(|depth| (0.0..=1.0).contains(depth)));
    // Within one σ lie 68.27% of a normal law, and within three 99.73%.
    let near = depths.iter().filter(|&&depth| depth < 1.0 / 3.0).count() as f64;
    assert_close(
        near / depths.len() as f64,
        0.6827 / 0.9973,
        4.0 * 0.47 / (depths.len() as f64).sqrt(),
    );
}

#[test]
fn resampling_draws_again_a_hundred_times_and_then_clips() {
    let mut redraws = 0;
    for (population, record) in generations("function=5&dim=2&budget=120&box=resample") {
        assert_eq!(record.drawn, population.points);
        redraws += record.redraw_counts[Rejection::Outside as usize];
        assert!(record.redraws.iter().all(|it| it.x.iter().any(|x| x.abs() > 5.0)));
    }
    assert!(redraws > 20);
    let hopeless = &frames("dim=2&start=100,0&sigma=1&box=resample")[0].populations[0];
    assert_eq!(hopeless.record.as_ref().unwrap().redraw_counts, [600, 0]);
    assert!(hopeless.each_point().all(|x| x[0] == 5.0));
}

#[test]
fn the_update_sees_a_repaired_step_no_longer_than_hansens_limit() {
    let (limit, mut shortened) = (5.0_f64.sqrt() + 10.0 / 7.0, 0);
    for matrix in ["full", "diagonal", "ma"] {
        for (population, record) in
            generations(&format!("function=5&dim=5&budget=400&box=wrap&matrix={matrix}"))
        {
            for (k, z) in mutations(&population, &record).iter().enumerate() {
                let was_repaired = record.drawn[5 * k..][..5] != record.placed[5 * k..][..5];
                let expected = if was_repaired { z.norm().min(limit) } else { z.norm() };
                assert_close(record.final_lengths[k], expected, 1e-6);
                shortened += usize::from(expected < z.norm());
            }
        }
    }
    assert!(shortened > 10);
}

/// f5's optimum is a corner of the box.
#[test]
fn only_some_rules_can_settle_on_a_bound() {
    for (rule, solved) in
        [("free", 15), ("clip", 15), ("mirror", 15), ("resample", 15), ("wrap", 0), ("cotn", 0)]
    {
        let runs = repeat(&format!("function=5&dim=5&budget=2e4&box={rule}"), 15);
        assert_eq!(runs.iter().filter(|run| run.stop == Stop::Target).count(), solved, "{rule}");
    }
}

#[test]
fn subpopulations_clip_unless_a_rule_is_given() {
    let points = |rest: &str| -> Vec<f64> {
        let all =
            frames(&format!("algo=subpop&function=3&budget=1000&separation=orthogonal&{rest}"));
        all.into_iter().flat_map(|it| it.populations).flat_map(|it| it.points).collect()
    };
    assert_eq!(points(""), points("box=clip"));
    assert!(points("").iter().any(|x| x.abs() == 5.0));
    assert!(points("box=free").iter().any(|x| x.abs() > 5.0));
    let on_the_bound = |rest| points(rest).iter().filter(|x| x.abs() >= 5.0).count();
    assert!(10 * on_the_bound("box=mirror") < on_the_bound(""));
}
