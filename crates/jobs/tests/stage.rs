//! What the stage asks of its workers, against closed forms and the engine's own frames.

use evoscope_engine::{Run, RunSpec, Settings};
use evoscope_jobs::Job;
use evoscope_jobs::landscape::{Detail, MARGIN, Patch, Ramp, SURROUND, Square, Survey, rank_at};
use evoscope_jobs::trace::Trace;

/// The view reaches this far across and up from the origin.
fn survey(formula: &str, dim: usize, half: [f64; 2]) -> [Patch; 2] {
    let axis = |index: usize| (0..dim).map(|i| half[index] * f64::from(i == index)).collect();
    let survey = Survey {
        link: Settings::new().with("formula", formula).to_string(),
        view: Square { centre: vec![0.0; dim], right: axis(0), up: axis(1) },
        detail: Detail { grid: [361, 181], pixels: [180, 90], line_width: 0.0 },
        ramp: Ramp { low: [0; 3], high: [255; 3], contour: [9; 3] },
    };
    survey.run()
}

/// Where a place lies in a patch that is `factor` times as wide as the view, whose edges are at ±1.
fn shares([x, y]: [f64; 2], factor: f64) -> [f64; 2] {
    [0.5 + 0.5 * x / factor, 0.5 - 0.5 * y / factor]
}

#[test]
fn a_bowl_ranks_by_the_area_within_at_any_scale_and_shape() {
    for half in [[5.0, 5.0], [1e-8, 1e-8], [2.0, 1.0]] {
        let [view, _] = survey("x^2 + y^2", 2, half);
        for radius in [0.0, 0.2, 0.5, 0.9] {
            let rank = f64::from(rank_at(&view.ranks, shares([0.0, radius], MARGIN)));
            let area = std::f64::consts::PI * radius * radius * half[1] / (4.0 * half[0]);
            assert!((rank - area).abs() < 0.015, "{rank}");
        }
    }
}

#[test]
fn the_top_row_is_the_highest_y_and_no_value_ranks_worst() {
    let [view, _] = survey("y + 0*sqrt(x)", 2, [1.0; 2]);
    let at = |place| rank_at(&view.ranks, shares(place, MARGIN));
    assert!((at([0.6, 0.5]) - 0.75).abs() < 0.02);
    assert_eq!(at([-0.6, -0.8]), 1.0);
}

#[test]
fn a_view_and_its_surround_meet_without_a_seam() {
    let [view, surround] = survey("x^2 + y^2 + y", 2, [2.0, 1.0]);
    let pixel = |patch: &Patch, shares: [f64; 2]| {
        let [x, y] = [0, 1].map(|axis| (shares[axis] * patch.size[axis] as f64) as usize);
        <[u8; 4]>::try_from(&patch.pixels[4 * (y * patch.size[0] + x)..][..4]).unwrap()
    };
    for place in [[1.0, 0.0], [-1.0, 0.5], [0.3, 1.0], [-0.7, -1.0], [1.0, 1.0]] {
        let [inner, _, _, opacity] = pixel(&view, shares(place, MARGIN));
        let [outer, ..] = pixel(&surround, shares(place, SURROUND));
        assert!(inner.abs_diff(outer) < 12, "{place:?}: {inner} beside {outer}");
        assert_eq!(opacity, 255);
    }
    assert!(pixel(&view, [0.0, 0.5])[3] < 20);
}

#[test]
fn only_one_variable_has_a_profile() {
    let [_, Patch { profile, .. }] = survey("x^3", 1, [2.0 / SURROUND; 2]);
    let last = profile.len() - 1;
    assert_eq!([0, last / 2, 3 * last / 4, last].map(|i| profile[i]), [-8.0, 0.0, 1.0, 8.0]);
    assert!(survey("x + y", 2, [1.0; 2])[0].profile.is_empty());
}

#[test]
fn a_trace_in_pieces_has_every_point_exactly() {
    for link in [
        "function=15&dim=10&budget=6000&target=0",
        "algo=subpop&sizes=3x6&budget=200",
        "algo=ga&function=ackley&generations=5",
        "formula=sqrt(x)&start=0&budget=40",
        "algo=subpop&dim=50&sizes=700,200&budget=1500",
    ] {
        let mut pieces = vec![Trace { link: Some(link.to_owned()), recording: None }.run()];
        while !pieces[pieces.len() - 1].is_last {
            pieces.push(Trace { link: None, recording: None }.run());
        }
        let bytes = pieces.iter().flat_map(|piece| piece.text.iter().copied()).collect();
        let text = String::from_utf8(bytes).unwrap();
        let mut rows = text.lines().map(|line| line.split(',').collect::<Vec<_>>());
        let columns = rows.next().unwrap().len();

        let mut run = Run::new(&RunSpec::new(&Settings::from_link(link)).unwrap());
        while let Some(frame) = run.watch() {
            for (index, population) in frame.populations.iter().enumerate() {
                for (point, f) in population.each_point().zip(&population.f) {
                    let row = rows.next().unwrap();
                    let read: Vec<f64> =
                        row.iter().map(|it| it.parse().unwrap_or(f64::INFINITY)).collect();
                    let start =
                        [frame.generation as f64, frame.evaluations as f64, index as f64 + 1.0, *f];
                    assert_eq!(row.len(), columns);
                    assert_eq!(read[..4 + point.len()], [&start, point].concat(), "{link}");
                    assert_eq!(read[5 + point.len()..], population.mean);
                }
            }
        }
        assert_eq!(rows.next(), None);
        assert_eq!(pieces[pieces.len() - 1].generations, Some(run.generations()));
        if link.contains("sizes=700") {
            let ends: Vec<_> = pieces.iter().map(|piece| piece.generations).collect();
            assert_eq!(ends, [None, Some(1), None, Some(2)]);
        }
    }
}
