use evoscope_engine::stats::median;
use evoscope_engine::{Run, RunResult, Stop};

use crate::{fixture, spec};

fn repeat(link: &str, runs: u32) -> Vec<RunResult> {
    let spec = spec(link);
    (0..runs).map(|k| Run::new(&spec.repetition(k)).finish()).collect()
}

#[test]
fn plain_cma_es_needs_as_many_evaluations_as_pycma() {
    for case in fixture()["pycma"].as_array().unwrap() {
        let link = format!("function={}&dim={}&budget=1e5", case["function"], case["dim"]);
        let results = repeat(&link, case["runs"].as_u64().unwrap() as u32);
        let hits = results.iter().filter(|result| result.stop == Stop::Target);
        let ours = median(&hits.map(|result| result.evaluations as f64).collect::<Vec<_>>());
        let ratio = ours / case["median"].as_f64().unwrap();
        println!("{link}: {ratio:.3}");
        assert!((0.85..=1.15).contains(&ratio), "{link}: {ratio}");
    }
}

/// Function, dimension, then the best common variant and the GA's find with their printed ERTs
/// (van Rijn et al., 2016, Table VI).
type Row = (u8, usize, [(&'static str, f64); 2]);
const TABLE_VI: [Row; 8] = [
    (1, 2, [("11000000001", 294.75), ("11110111000", 165.25)]),
    (1, 5, [("11000000001", 797.5), ("10110010021", 440.0)]),
    (2, 2, [("11000000001", 660.375), ("11011110021", 434.062)]),
    (2, 5, [("00000000002", 2314.75), ("11000110022", 1364.5)]),
    (8, 2, [("11000000001", 574.125), ("11000110010", 422.312)]),
    (8, 5, [("01000000000", 2705.43), ("00111000021", 1705.62)]),
    (10, 2, [("11000000001", 662.062), ("11001110020", 441.688)]),
    (10, 5, [("01000000000", 2228.0), ("01000110021", 1458.25)]),
];

/// Our ERT over the printed one, for each row of one column.
fn ratios(profile: &str, column: usize) -> Vec<f64> {
    let ratio = |(function, dim, columns): Row| {
        let (structure, printed) = columns[column];
        let link = format!("function={function}&dim={dim}&modules={structure}&profile={profile}");
        let results = repeat(&link, 256);
        let spent: u64 = results.iter().map(|result| result.evaluations).sum();
        let hits = results.iter().filter(|result| result.stop == Stop::Target).count();
        spent as f64 / hits as f64 / printed
    };
    TABLE_VI.map(ratio).to_vec()
}

/// A printed ERT is the least of many noisy estimates, so ours is expected a little above it.
#[test]
fn table_vi_reproduces_on_the_unimodal_functions() {
    let expectations = [
        ("standard", 0, 0.6..1.1),
        ("standard", 1, 0.9..1.2),
        ("2016", 0, 1.0..1.2),
        ("2016", 1, 1.0..1.3),
    ];
    for (profile, column, band) in expectations {
        let ratios = ratios(profile, column);
        println!("{profile}, column {column}: {ratios:.2?}");
        assert!(band.contains(&median(&ratios)), "{profile}, column {column}: {ratios:?}");
        // One row is an estimate from 32 runs, good to about 15%.
        let wide = band.start / 1.15..band.end * 1.15;
        assert!(ratios.iter().all(|ratio| wide.contains(ratio)), "{profile}: {ratios:?}");
    }
}
