//! Which algorithms care how a problem is turned, stretched or scaled.

use evoscope_engine::Stop;
use evoscope_engine::stats::median;

use crate::{VARIANTS, points, repeat};

/// The median evaluations on a 5-D ellipsoid; endless where most runs fail.
fn cost(variant: &str, warp: &str) -> f64 {
    let results = repeat(&format!("algo={variant}&function=ellipsoid&dim=5&shift=1&{warp}"), 15);
    let costs = results.iter().map(|it| match it.stop {
        Stop::Target => it.evaluations as f64,
        _ => f64::INFINITY,
    });
    median(&Vec::from_iter(costs))
}

#[test]
fn turning_a_valley_hinders_those_that_work_coordinate_by_coordinate() {
    let slowing =
        |variant| cost(variant, "condition=1e4&rotation=45") / cost(variant, "condition=1e4");
    for variant in ["es", "de&de-cr=1", "nelder-mead", "bfgs"] {
        assert!((0.6..1.6).contains(&slowing(variant)), "{variant}: {}", slowing(variant));
    }
    for variant in ["es&matrix=diagonal&budget=50000", "sa-es", "de&de-cr=0.1", "pso"] {
        assert!(slowing(variant) > 2.0, "{variant}: {}", slowing(variant));
    }
}

#[test]
fn all_but_bfgs_go_by_the_order_of_the_values_alone() {
    for variant in VARIANTS {
        let [plain, root] = ["1", "0.25"].map(|power| {
            points(&format!("algo={variant}&formula=(x^2%2B3(y-x)^2)^{power}&budget=50"))
        });
        assert_eq!(plain == root, !variant.starts_with("bfgs"), "{variant}");
    }
}

#[test]
fn those_that_begin_at_one_point_begin_where_the_cma_es_does() {
    let start = |algo: &str| {
        crate::frames(&format!("algo={algo}&dim=3&seed=9&budget=1"))[0].populations[0].clone()
    };
    for algo in ["one-plus-one", "nelder-mead", "bfgs"] {
        assert_eq!(start(algo).points, start("es").mean, "{algo}");
    }
    assert_eq!(start("sa-es").mean, start("es").mean);
    for algo in ["de", "pso", "random"] {
        assert_eq!(points(&format!("algo={algo}&start=1,-2&budget=1")), [1.0, -2.0]);
    }
}
