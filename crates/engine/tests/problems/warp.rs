//! Turning and stretching the ellipsoid and Rastrigin's function.

// The platform's mathematics is an independent check here.
#![allow(clippy::disallowed_methods)]

use evoscope_engine::Settings;
use evoscope_engine::experiment::{Plan, Runner};
use evoscope_engine::problems::Scratch;
use evoscope_optimisers::nalgebra::DMatrix;

use crate::{read, spec};

fn value(link: &str, point: &[f64]) -> f64 {
    spec(link).build().evaluate(point, &mut Scratch::default())
}

#[test]
fn the_valley_runs_at_the_angle_anticlockwise() {
    let (sine, cosine) = 30_f64.to_radians().sin_cos();
    let link = "function=ellipsoid&rotation=30&condition=400";
    assert!((value(link, &[cosine, sine]) - 1.0).abs() < 1e-12);
    assert!((value(link, &[-sine, cosine]) - 400.0).abs() < 1e-12);
}

/// The Hessian of a quadratic follows from its values.
#[test]
fn turning_keeps_the_condition_number_and_couples_every_coordinate() {
    let link = "function=ellipsoid&dim=5&rotation=40&condition=1e4";
    let at = |i: usize, j: usize| {
        value(link, &Vec::from_iter((0..5).map(|k| f64::from(k == i) + f64::from(k == j))))
    };
    let hessian = DMatrix::from_fn(5, 5, |i, j| (at(i, j) - at(i, 5) - at(j, 5)) / 2.0);
    assert!(hessian.iter().all(|entry| entry.abs() > 0.1));
    let mut curvatures = Vec::from_iter(hessian.symmetric_eigenvalues().iter().copied());
    curvatures.sort_by(f64::total_cmp);
    assert!((0..).zip(curvatures).all(|(k, it)| (it / 10_f64.powi(k) - 1.0).abs() < 1e-9));
}

#[test]
fn a_warp_survives_a_link_and_one_that_does_nothing_stays_out_of_it() {
    let written = |link: &str| {
        let mut settings = Settings::new();
        spec(link).write(&mut settings);
        assert_eq!(spec(&settings.to_string()), spec(link));
        ["rotation", "condition"].map(|name| settings.get(name).is_some())
    };
    assert_eq!(written("function=rastrigin&rotation=0&condition=1"), [false, false]);
    assert_eq!(written("function=rastrigin&rotation=-12.5&condition=3"), [true, true]);
    assert_eq!(written("function=ellipsoid&condition=1"), [false, true]);
    assert_eq!(
        spec("function=ellipsoid&rotation=45").title(),
        "Ellipsoid, condition 100, turned 45°"
    );
}

#[test]
fn a_function_that_cannot_be_warped_says_so() {
    for (link, message) in [
        ("function=10&rotation=30", "rotation=30: applies only to the functions ellipsoid and"),
        ("formula=x*y&condition=9", "condition=9: applies only to the functions ellipsoid and"),
        ("function=rastrigin&dim=1&rotation=1", "rotation=1: needs at least 2 dimensions"),
        ("function=ellipsoid&condition=0.5", "condition=0.5: must be a number from 1 to"),
    ] {
        let errors = read(&Settings::from_link(link)).unwrap_err();
        assert!(errors.to_string().starts_with(message), "{errors}");
    }
    let errors = Plan::new(&Settings::from_link("functions=1-5&rotation=30")).unwrap_err();
    assert_eq!(errors.to_string(), "rotation=30: needs ellipsoid or rastrigin among the functions");
}

#[test]
fn in_an_experiment_a_warped_function_has_a_name_of_its_own() {
    let link = "functions=1,ellipsoid,rastrigin&dims=2&instances=1&rotation=30&condition=100";
    let plan = Plan::new(&Settings::from_link(link)).unwrap();
    assert_eq!(Plan::new(&plan.settings()).as_ref(), Ok(&plan));
    let names = plan
        .first_round()
        .map(|job| Runner::default().run(&plan, job.index).unwrap().function.to_string());
    assert_eq!(
        Vec::from_iter(names),
        ["1", "ellipsoid-rotation30", "rastrigin-condition100-rotation30"]
    );
}
