use evoscope_engine::math::linalg::{dot, squared_distance};
use evoscope_optimisers::internals::subpop::{Moved, Regions, SvmSpec};
use evoscope_optimisers::subpop::{Separation, Svm};
use serde::Deserialize;

use crate::rounds;

const BOX: (f64, f64) = (-5.0, 5.0);

#[derive(Deserialize)]
struct Fixture {
    trained: Vec<Trained>,
    overlapping: Vec<Overlapping>,
    on_means: OnMeans,
}

#[derive(Deserialize)]
struct Overlapping {
    clouds: Vec<Vec<f64>>,
    queries: Vec<Vec<f64>>,
    fits: Vec<Fit>,
}

#[derive(Deserialize)]
struct Fit {
    svm: (Svm, f64, f64),
    decisions: Vec<f64>,
    own_error: Option<f64>,
}

#[derive(Deserialize)]
struct Trained {
    svm: (Svm, f64, f64),
    clouds: Vec<Vec<f64>>,
    queries: Vec<Vec<f64>>,
    duels: Vec<(usize, usize, usize, Vec<f64>)>,
}

#[derive(Deserialize)]
struct OnMeans {
    means: Vec<f64>,
    queries: Vec<Vec<f64>>,
    owners: Vec<usize>,
}

fn scikit_learn() -> Fixture {
    serde_json::from_str(include_str!("../fixtures/subpop.json")).unwrap()
}

#[test]
fn voronoi_cells_are_the_vote_of_an_svc_on_the_means() {
    let OnMeans { means, queries, owners } = scikit_learn().on_means;
    let regions = Regions::from_means(&means, 3, BOX, 0.0);
    assert_eq!(queries.iter().filter_map(|x| regions.owner(x)).collect::<Vec<_>>(), owners);
    for (x, owner) in queries.iter().zip(owners) {
        let holds =
            |k| regions.half_spaces(k).unwrap().iter().all(|h| dot(&h.normal, x) <= h.offset);
        assert!((0..10).all(|k| holds(k) == (k == owner)));
    }
}

#[test]
fn a_drawn_bisector_has_the_decision_values_and_the_slack_that_the_search_uses() {
    let OnMeans { mut means, queries, .. } = scikit_learn().on_means;
    // The last mean coincides with the first, so those two share no boundary.
    means.extend_from_within(..3);
    let regions = Regions::from_means(&means, 3, BOX, 0.3);
    for k in 0..11 {
        let sides = regions.half_spaces(k).unwrap();
        assert_eq!(sides.len(), if k % 10 == 0 { 9 } else { 10 });
        for (side, x) in sides.iter().zip(&queries) {
            let drawn = dot(&side.normal, x) - side.offset;
            assert!((drawn - regions.decision(k, side.rival, x)).abs() < 1e-12);
            let allowed = regions.allowance(k, side.rival).unwrap();
            assert!((side.allowance.unwrap() - allowed).abs() < 1e-12);
        }
    }
}

#[test]
fn trained_boundaries_match_svc() {
    for Trained { svm: (kind, penalty, gamma), clouds, queries, duels } in scikit_learn().trained {
        let dim = queries[0].len();
        let anchors: Vec<f64> = clouds.iter().flat_map(|cloud| &cloud[..dim]).copied().collect();
        let regions = Regions::from_means(&anchors, dim, BOX, 0.0)
            .trained_on(&clouds, SvmSpec { kind, penalty, gamma });
        assert_eq!(regions.half_spaces(0).is_some(), kind == Svm::Linear);
        for (a, b, support, decisions) in duels {
            assert_eq!(regions.support_vectors(a, b).len(), support, "{kind:?} {penalty} {dim}");
            for (x, theirs) in queries.iter().zip(decisions) {
                // Our solver stops at SVC's default tolerance of 1e-3; the fixture is exact.
                let ours = regions.decision(a, b, x);
                assert!((ours - theirs).abs() < 1e-2, "{kind:?}: {ours} against {theirs}");
                assert_eq!(regions.decision(b, a, x), -ours);
            }
        }
    }
}

#[test]
fn overlapping_clouds_match_svc_at_every_penalty_and_curvature() {
    for Overlapping { clouds, queries, fits } in scikit_learn().overlapping {
        let dim = queries[0].len();
        for Fit { svm: (kind, penalty, gamma), decisions, own_error } in fits {
            let regions = Regions::from_means(&vec![0.0; 2 * dim], dim, BOX, 0.0)
                .trained_on(&clouds, SvmSpec { kind, penalty, gamma });
            let excess = |i: usize| regions.decision(0, 1, &queries[i]) - decisions[i];
            let free_bias = if own_error.is_some() { 0.0 } else { excess(0) };
            for (i, theirs) in decisions.iter().enumerate() {
                let allowed = (1e-2 + own_error.unwrap_or(0.0)) * theirs.abs().max(1.0);
                let error = (excess(i) - free_bias).abs();
                assert!(error < allowed, "{kind:?}, C {penalty}, γ {gamma}, {dim}-D: {error}");
            }
        }
    }
}

#[test]
fn corrections_land_where_geometry_says() {
    use Separation::{Intersection, Orthogonal};
    let (two, corner) = (&[0.0, 0.0, 2.0, 0.0][..], &[0.0, 0.0, 2.0, 0.0, 0.0, 2.0][..]);
    let cases = [
        (two, 0.0, Intersection, [4.0, 2.0], [1.0, 0.5], Moved::ByBoundary),
        (two, 0.0, Orthogonal, [4.0, 2.0], [1.0, 2.0], Moved::ByBoundary),
        (two, 0.5, Orthogonal, [4.0, 2.0], [2.0, 2.0], Moved::ByBoundary),
        (two, 0.0, Orthogonal, [0.5, 9.0], [0.5, 5.0], Moved::ByBox),
        (two, 0.0, Orthogonal, [f64::NAN, 1.0], [0.0, 1.0], Moved::ByBox),
        (corner, 0.0, Orthogonal, [4.0, 2.0], [1.0, 1.0], Moved::ByBoundary),
        (&[1.0; 4], 0.0, Orthogonal, [4.0, 2.0], [4.0, 2.0], Moved::Not),
    ];
    for (means, slack, separation, mut x, expected, moved) in cases {
        assert_eq!(Regions::from_means(means, 2, BOX, slack).correct(0, separation, &mut x), moved);
        assert!(squared_distance(&x, &expected) < 1e-16, "{x:?} against {expected:?}");
    }
}

#[test]
fn every_evaluated_point_is_in_the_box_and_nearest_to_its_own_mean() {
    let modules = ["00100000000", "11111111111", "00010010020"];
    for (dim, separation) in (2..=20).flat_map(|dim| [(dim, "intersection"), (dim, "orthogonal")]) {
        let link = format!(
            "function={}&dim={dim}&seed={dim}&sizes=10x10&budget=8000&separation={separation}&modules={}",
            [1, 3, 5, 21][dim % 4],
            modules[dim % 3],
        );
        let mut corrected = 0;
        for (frame, round) in rounds(&link) {
            for own in &frame.populations {
                for x in own.each_point() {
                    let distances =
                        frame.populations.iter().map(|it| squared_distance(x, &it.mean));
                    let nearest = distances.fold(f64::INFINITY, f64::min).sqrt();
                    assert!(squared_distance(x, &own.mean).sqrt() <= nearest + 1e-11, "{link}");
                    assert!(x.iter().all(|x| x.abs() <= 5.0), "{link}");
                }
            }
            corrected += round.turns.iter().map(|turn| turn.corrected.len()).sum::<usize>();
        }
        assert!(corrected > 0, "{link}");
    }
}

#[test]
fn samples_respect_every_kind_of_boundary_and_are_marked_when_corrected() {
    for svm in
        ["means&retrain=7", "linear", "linear&slack=0.1", "rbf", "rbf&svm-gamma=20&slack=0.1"]
    {
        for separation in ["intersection", "orthogonal"] {
            let link =
                format!("function=3&sizes=4x10&budget=2000&separation={separation}&svm={svm}");
            for (frame, round) in rounds(&link) {
                let regions = round.regions.unwrap();
                assert_eq!(
                    regions.half_spaces(0).is_none(),
                    svm.contains("rbf") && frame.generation > 1
                );
                for (k, population) in frame.populations.iter().enumerate() {
                    let is_past = |x: &[f64], tolerance: f64| {
                        let past = |j| Some(regions.decision(k, j, x) - regions.allowance(k, j)?);
                        regions.rivals(k).any(|j| past(j) > Some(tolerance))
                    };
                    assert!(!population.each_point().any(|x| is_past(x, 1e-9)), "{link}");
                    let drawn = population.record.iter().flat_map(|it| it.drawn.chunks(2));
                    for (index, x) in
                        drawn.enumerate().filter(|it| it.1.iter().all(|x| x.abs() <= 5.0))
                    {
                        assert_eq!(round.turns[k].corrected.contains(&index), is_past(x, 0.0));
                    }
                }
            }
        }
    }
}

#[test]
fn a_corrected_sample_ends_on_a_boundary_or_on_the_box() {
    for svm in ["means", "linear&slack=0.1", "rbf", "rbf&svm-gamma=20&slack=0.1", "rbf&dim=5"] {
        for separation in ["intersection", "orthogonal"] {
            let link = format!("function=3&budget=2000&separation={separation}&svm={svm}");
            let mut checked = 0;
            for (frame, round) in rounds(&link) {
                let regions = round.regions.unwrap();
                for (k, turn) in round.turns.iter().enumerate() {
                    let points: Vec<_> = frame.populations[k].each_point().collect();
                    let corrected = turn.corrected.iter().map(|&index| points[index]);
                    for x in corrected.filter(|x| x.iter().all(|x| x.abs() < 5.0)) {
                        let past = |j| Some(regions.decision(k, j, x) - regions.allowance(k, j)?);
                        let nearest = regions.rivals(k).filter_map(past).fold(f64::MIN, f64::max);
                        assert!(nearest.abs() < 1e-6, "{link}: {nearest} at {x:?}");
                        checked += 1;
                    }
                }
            }
            assert!(checked > 50, "{link}");
        }
    }
}

#[test]
fn boundaries_hold_between_retrainings() {
    let link = "function=3&budget=1000&separation=intersection&retrain=4";
    let regions: Vec<_> = rounds(link).map(|it| it.1.regions).collect();
    assert!((1..10).all(|round| (regions[round] == regions[round - 1]) == (round % 4 != 0)));
}
