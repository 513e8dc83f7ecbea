//! Every run counts what it evaluates, and ends for a reason that is true.

use evoscope_engine::problems::{Function, Scratch};
use evoscope_engine::{Run, Stop};

use crate::{VARIANTS, frames, result, spec};

fn stop(variant: &str, formula: &str) -> Stop {
    result(&format!("algo={variant}&formula={}&budget=2e5", formula.replace('+', "%2B"))).stop
}

#[test]
fn on_every_function_each_evaluation_is_counted_and_watching_changes_nothing() {
    for (seed, function) in (1..).zip(Function::all()) {
        for variant in VARIANTS {
            let dim = function.dims().nearest(1 + seed % 4);
            let link =
                format!("algo={variant}&function={function}&dim={dim}&seed={seed}&budget=997");
            let mut watched = Run::new(&spec(&link));
            let (problem, mut values) = (watched.problem().clone(), Vec::new());
            let (low, high) = problem.bounds();
            let stays = ["de", "pso", "random"].iter().any(|it| variant.starts_with(it));
            while let Some(frame) = watched.watch() {
                let evaluated = &frame.populations[0];
                let again =
                    evaluated.each_point().map(|x| problem.evaluate(x, &mut Scratch::default()));
                assert!(again.eq(evaluated.f.iter().copied()), "{link}");
                assert!(
                    !stays || evaluated.points.iter().all(|x| (low..=high).contains(x)),
                    "{link}"
                );
                values.extend(&evaluated.f);
                assert_eq!(frame.evaluations, values.len() as u64, "{link}");
            }
            let found = watched.finish();
            assert_eq!(found, result(&link), "{link}");
            assert_eq!(found.best_f, values.iter().copied().reduce(f64::min), "{link}");
            let hit = values.iter().position(|f| f - problem.optimal_value().unwrap() <= 1e-8);
            assert_eq!(hit, (found.stop == Stop::Target).then(|| values.len() - 1), "{link}");
            assert!(found.stop != Stop::Budget || values.len() == 997, "{link}");
        }
    }
}

#[test]
fn a_budget_ends_a_run_within_any_step() {
    for variant in VARIANTS {
        let whole = crate::points(&format!("algo={variant}&function=8&dim=3&budget=90"));
        for budget in 1..90 {
            let link = format!("algo={variant}&function=8&dim=3&budget={budget}");
            assert_eq!(crate::points(&link), whole[..3 * budget], "{link}");
            assert_eq!(frames(&link).last().unwrap().stop, Some(Stop::Budget), "{link}");
        }
    }
}

#[test]
fn the_reason_fits_the_function() {
    for variant in VARIANTS.into_iter().filter(|&it| it != "random") {
        let stays = variant.starts_with("de") || variant.starts_with("pso");
        assert_eq!(stop(variant, "0*x*y + 3"), Stop::Flat, "{variant}");
        assert_eq!(stop(variant, "sqrt(-1 - x^2 - y^2)"), Stop::Undefined, "{variant}");
        assert_eq!(stop(variant, "(x-1)^2 + y^2"), Stop::Converged, "{variant}");
        let on_a_slope = if stays { Stop::Converged } else { Stop::Diverged };
        assert_eq!(stop(variant, "x + y"), on_a_slope, "{variant}");
    }
    assert_eq!(
        [stop("random", "0*x"), stop("random", "ln(-1-x^2)")],
        [Stop::Budget, Stop::Undefined]
    );
    assert_eq!(stop("bfgs&start=0", "sqrt(-x)"), Stop::Degenerate);
    assert_eq!(stop("de&de-f=0&de-cr=1&base=best", "x^2 + y^2"), Stop::Converged);
    assert_eq!(stop("pso&constriction=0", "x^2 + y^2"), Stop::Stagnated);
    assert_eq!(stop("sa-es&tau-scale=0", "x^2 + y^2"), Stop::Stagnated);
}

/// BFGS is left out: its first model takes the curvature to be 1, whatever the values' size.
#[test]
fn tiny_values_a_far_box_or_a_far_start_end_no_run_early() {
    for variant in VARIANTS.into_iter().filter(|it| !it.starts_with("bfgs") && *it != "random") {
        let arrives = |settings: &str, at: f64| {
            let found = result(&format!("algo={variant}&budget=1e5&{settings}"));
            assert!((found.best_x.unwrap()[0] - at).abs() < 1e-4, "{variant}&{settings}");
        };
        arrives("formula=1e-20*((x-1.4)^2%2By^2)", 1.4);
        arrives("formula=(x-1000000.3)^2&bounds=1e6,1000001", 1_000_000.3);
        if variant.starts_with("one") || variant.starts_with("nelder") {
            arrives("formula=x^2&start=1e7", 0.0);
        }
    }
}

#[test]
fn a_simplex_whose_vertices_tie_round_an_optimum_goes_on() {
    assert_eq!(result("algo=nelder-mead&function=jong1&start=-1,-1&sigma=2").stop, Stop::Target);
}

#[test]
fn a_population_without_a_finite_value_goes_on_looking() {
    for variant in ["de", "pso"] {
        let all = frames(&format!("algo={variant}&formula=sqrt(0.2-x^2-y^2)&budget=5000"));
        assert!(all[0].best_x.is_empty() && all.len() > 100, "{variant}");
    }
}
