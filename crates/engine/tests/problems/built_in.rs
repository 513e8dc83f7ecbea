//! BBOB against COCO, and the classic functions against NumPy (tests/oracles/problems.py).

use evoscope_engine::problems::{Function, Group, ProblemSpec, Scratch};
use evoscope_optimisers::internals::sampling::Random;
use serde::Deserialize;

use crate::{assert_batching_changes_no_bits, assert_close, spec, value};

#[derive(Deserialize)]
struct Fixture {
    bbob: Vec<BbobCase>,
    classic: Vec<ClassicCase>,
}

#[derive(Deserialize)]
struct BbobCase {
    link: String,
    optimal_value: f64,
    optimum_start: Vec<f64>,
    values: Vec<f64>,
}

#[derive(Deserialize)]
struct ClassicCase {
    link: String,
    bounds: (f64, f64),
    values: Vec<f64>,
}

fn fixture() -> Fixture {
    serde_json::from_str(include_str!("../fixtures/problems.json")).unwrap()
}

/// The oracle's `probe`, scaled by `reach` about `centre`.
fn probe(centre: &[f64], reach: f64, index: usize) -> Vec<f64> {
    let unit = |i: u64| ((i * i * 7919 + i * (index as u64 + 1) * 104_729) % 2003) as f64 / 1001.0;
    centre.iter().zip(1..).map(|(centre, i)| centre + reach * (unit(i) - 1.0)).collect()
}

/// Every function, centred and shifted, in each of these dimensions that it has.
fn all_specs(dims: &[usize]) -> Vec<ProblemSpec> {
    let mut specs = Vec::new();
    for function in Function::all() {
        for dim in dims.iter().filter(|&&dim| function.dims().contains(dim)) {
            specs.extend([0, 1].map(|s| spec(&format!("function={function}&dim={dim}&shift={s}"))));
        }
    }
    specs.dedup();
    specs
}

#[test]
fn bbob_agrees_with_coco_inside_the_box_and_outside() {
    for case in fixture().bbob {
        let problem = spec(&case.link).build();
        assert_eq!(problem.optimal_value(), Some(case.optimal_value), "{}", case.link);
        let optimum = &problem.optima()[0];
        for (&ours, &theirs) in optimum.iter().zip(&case.optimum_start) {
            assert_close(ours, theirs, 1e-11, &case.link);
        }
        let centre = &vec![0.0; problem.dim()];
        let boxes = [1.0, 4.0, 5.0, 7.0, 20.0].map(|reach| (centre, reach));
        for (index, (centre, reach)) in boxes.into_iter().chain([(optimum, 1e-2)]).enumerate() {
            let ours = value(&problem, &probe(centre, reach, index));
            assert_close(ours, case.values[index], 1e-9, &format!("{} ±{reach}", case.link));
        }
    }
}

#[test]
fn classic_functions_agree_with_their_textbook_forms() {
    for ClassicCase { link, bounds: (low, high), values } in fixture().classic {
        let problem = spec(&link).build();
        assert_eq!(problem.bounds(), (low, high), "{link}");
        let centre = vec![(low + high) / 2.0; problem.dim()];
        for (index, expected) in values.into_iter().enumerate() {
            let ours = value(&problem, &probe(&centre, (high - low) / 2.0, index));
            assert_close(ours, expected, 1e-12, &link);
        }
    }
}

#[test]
fn each_optimum_lies_in_the_box_and_has_the_optimal_value() {
    let large = all_specs(&[1000]).into_iter().filter(|spec| spec.bbob_number().is_none());
    for spec in all_specs(&[1, 2, 3, 10]).into_iter().chain(large) {
        let (problem, (low, high)) = (spec.build(), spec.bounds());
        for optimum in problem.optima() {
            assert!(optimum.iter().all(|x| (low..=high).contains(x)), "{}", spec.title());
            let error = value(&problem, &optimum) - problem.optimal_value().unwrap();
            assert!(error.abs() < 1e-9, "{} in {}-D: {error}", spec.title(), spec.dim());
        }
    }
}

#[test]
fn no_point_near_or_far_beats_the_optimum() {
    let mut random = Random::new(2);
    for spec in all_specs(&[1, 2, 5]) {
        let problem = spec.build();
        let optimum = &problem.optima()[0];
        for reach in [1e-6, 1e-2, 1.0, 10.0, 300.0, 1e4, 1e30, 1e200] {
            let around = optimum.iter().cycle().take(200 * spec.dim());
            let points: Vec<f64> = around.map(|x| x + random.between(-reach, reach)).collect();
            let mut heights = [0.0; 200];
            problem.heights(&points, &mut heights, &mut Scratch::default());
            let lowest = heights.into_iter().fold(f64::INFINITY, f64::min);
            assert!(lowest > -1e-10, "{} ±{reach}: {lowest}", spec.title());
        }
    }
}

#[test]
fn every_finite_point_has_a_number_or_infinity() {
    const SIZES: [f64; 14] = [
        0.0,
        5e-324,
        1e-310,
        1e-160,
        1.0,
        2e4,
        1e15,
        1e17,
        1e30,
        1e77,
        1e154,
        1e160,
        1e307,
        f64::MAX,
    ];
    let mut random = Random::new(3);
    for spec in all_specs(&[1, 2, 3, 5, 8, 40]) {
        let (problem, mut points) = (spec.build(), Vec::new());
        for _ in 0..400 {
            let sizes = [0; 2].map(|_| SIZES[random.below(SIZES.len())]);
            for _ in 0..spec.dim() {
                let factor = [1.0, -1.0, random.between(-1.0, 1.0)][random.below(3)];
                points.push(factor * sizes[random.below(2)]);
            }
        }
        let mut values = [0.0; 400];
        problem.evaluate_all(&points, &mut values, &mut Scratch::default());
        for (point, f) in points.chunks(spec.dim()).zip(values) {
            assert_eq!(value(&problem, point), f, "{} at {point:?}", spec.title());
            // All but these rise without end in every direction.
            let levels_off = ["5", "ackley", "h1", "shubert"].contains(&&*spec.function_id());
            let is_far = point.iter().any(|x| x.abs() > 1e14);
            let least = if is_far && !levels_off { 1e6 } else { -1e-9 };
            assert!(f - problem.optimal_value().unwrap() > least, "{} at {point:?}", spec.title());
        }
    }
}

#[test]
fn overflow_is_infinite_only_where_the_function_is_unbounded() {
    let at = |function: &str, x, y| value(&spec(&format!("function={function}")).build(), &[x, y]);
    assert_eq!([at("15", 1e30, -1e30), at("19", 1e160, 1e160)], [f64::INFINITY; 2]);
    assert_eq!([at("h1", f64::MAX, -f64::MAX), at("ackley", f64::MAX, 0.0)], [2.0, 20.0]);
    // From the angles reduced in 400-digit arithmetic.
    assert_close(at("shubert", 1e17, -f64::MAX), -5.056440608203293, 1e-12, "Shubert");
}

#[test]
fn a_point_with_an_undefined_coordinate_has_no_value() {
    for spec in all_specs(&[1, 2, 6]) {
        let problem = spec.build();
        for index in 0..spec.dim() {
            let mut point = problem.optima().remove(0);
            point[index] = f64::NAN;
            assert!(value(&problem, &point).is_nan(), "{}", spec.title());
        }
    }
}

#[test]
fn batching_changes_no_bits() {
    all_specs(&[1, 2, 3, 5, 6, 21]).iter().for_each(assert_batching_changes_no_bits);
}

#[test]
fn heights_keep_their_shape_where_values_round_to_the_optimum() {
    let problem = ProblemSpec::bbob(1, 2, 1).build();
    let mut point = problem.optima().remove(0);
    point[0] += 1e-9;
    let mut height = [0.0];
    problem.heights(&point, &mut height, &mut Scratch::default());
    assert_eq!(Some(value(&problem, &point)), problem.optimal_value());
    assert_close(height[0] * 1e18, 1.0, 1e-6, "the height");
}

#[test]
fn a_shift_moves_the_whole_function_by_an_amount_that_the_instance_fixes() {
    let build = |link: &str| spec(&format!("function=griewank&dim=200&{link}")).build();
    let (centred, shifted) = (build("shift=0"), build("shift=1"));
    let shift = shifted.optima().remove(0);
    let furthest = shift.iter().fold(0.0, |furthest, x| x.abs().max(furthest));
    assert!((220.0..=240.0).contains(&furthest), "{furthest}");
    assert_ne!(build("shift=1&instance=2").optima()[0], shift);
    let moved = value(&shifted, &probe(&shift, 3.0, 0));
    assert_close(moved, value(&centred, &probe(&[0.0; 200], 3.0, 0)), 1e-12, "the moved value");
}

#[test]
fn the_catalogue_groups_functions_as_bbob_does() {
    assert_eq!(Group::ALL.map(|group| group.functions().count()), [5, 4, 5, 5, 5, 16]);
    let shiftable = Group::Classic.functions().zip(1..).filter(|(it, _)| it.can_shift());
    assert!(shiftable.map(|(_, row)| row).eq([1, 2, 3, 8, 10, 11, 12, 13, 14, 16]));
}
