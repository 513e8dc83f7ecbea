//! What the stage asks of its workers, against closed forms and the engine's own frames.

use evoscope_engine::{Run, RunSpec, Settings};
use evoscope_jobs::Job;
use evoscope_jobs::landscape::{Paint, RELIEF_SIDE, Ramp, Square, Survey, Surveyed, interpolate};
use evoscope_jobs::trace::Trace;

fn survey(formula: &str, dim: usize, half: f64) -> Surveyed {
    let axis = |index: usize| (0..dim).map(|i| half * f64::from(i == index)).collect();
    let paint = Paint {
        link: Settings::new().with("formula", formula).to_string(),
        square: Square { centre: vec![0.0; dim], right: axis(0), up: axis(1) },
        grid: 161,
        pixels: 8,
        line_width: 0.0,
        ramp: Ramp { low: [0; 3], high: [255; 3], contour: [9; 3] },
    };
    Survey(paint).run()
}

#[test]
fn a_bowl_ranks_by_the_area_within_at_any_scale() {
    for half in [5.0, 1e-8] {
        let ranks = survey("x^2 + y^2", 2, half).ranks;
        for radius in [0.0, 0.1, 0.25, 0.45] {
            let rank = f64::from(interpolate(&ranks, RELIEF_SIDE, [0.5 + radius, 0.5]));
            assert!((rank - std::f64::consts::PI * radius * radius).abs() < 0.015, "{rank}");
        }
    }
}

#[test]
fn the_top_row_is_the_highest_y_and_no_value_ranks_worst() {
    let ranks = survey("y + 0*sqrt(x)", 2, 1.0).ranks;
    let at = |spot| interpolate(&ranks, RELIEF_SIDE, spot);
    assert!((at([0.8, 0.25]) - 0.75).abs() < 0.02);
    assert_eq!(at([0.2, 0.9]), 1.0);
}

#[test]
fn only_one_variable_has_a_profile() {
    let profile = survey("x^3", 1, 2.0).profile;
    let last = profile.len() - 1;
    assert_eq!([0, last / 2, 3 * last / 4, last].map(|i| profile[i]), [-8.0, 0.0, 1.0, 8.0]);
    assert!(survey("x + y", 2, 1.0).profile.is_empty());
}

#[test]
fn a_trace_in_pieces_has_every_point_exactly() {
    for link in [
        "function=15&dim=10&budget=6000&target=0",
        "algo=subpop&sizes=3x6&budget=200",
        "algo=ga&function=ackley&generations=5",
        "formula=sqrt(x)&start=0&budget=40",
    ] {
        let mut pieces = vec![Trace { link: Some(link.to_owned()) }.run()];
        while !pieces[pieces.len() - 1].is_last {
            pieces.push(Trace { link: None }.run());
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
        assert_eq!(pieces[pieces.len() - 1].generations, run.generations());
    }
}
