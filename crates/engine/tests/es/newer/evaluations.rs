//! How many evaluations each module needs, against an independent program of the same formulas.

use evoscope_engine::Stop;
use evoscope_engine::stats::median;

use super::repeat;

const NEVER: f64 = f64::INFINITY;

/// Median evaluations to 1e-8 on f1, f2 and f10 in 5-D, of the successes among 15 runs. They come
/// from a separate prototype. For ma, the mutations but Cauchy's and the box rules but cotn,
/// modcma 1.2 gives the same to 8%; for the rest it has other formulas.
const MEDIANS: [(&str, [f64; 3]); 23] = [
    ("", [737.0, 2140.0, 2107.0]),
    ("matrix=diagonal", [635.0, 1272.0, NEVER]),
    ("matrix=none", [842.0, NEVER, NEVER]),
    ("matrix=ma", [738.0, 1954.0, 1940.0]),
    ("matrix=cmsa", [738.0, 1855.0, 1848.0]),
    ("matrix=xnes", [986.0, 1732.0, 1709.0]),
    ("step-rule=msr", [866.0, 2366.0, 2339.0]),
    ("step-rule=psr", [818.0, 2385.0, 2344.0]),
    ("step-rule=success", [839.0, 2451.0, 2397.0]),
    ("step-rule=self", [566.0, 3379.0, 3435.0]),
    ("step-rule=xnes", [1034.0, 2806.0, 2895.0]),
    ("step-rule=fixed", [2848.0, 4207.0, 4207.0]),
    ("mutation=uniform", [877.0, 2370.0, 2289.0]),
    ("mutation=laplace", [603.0, 2073.0, 2063.0]),
    ("mutation=logistic", [639.0, 2060.0, 2147.0]),
    ("mutation=cauchy", [837.0, 2628.0, 2707.0]),
    ("mutation=weibull", [879.0, 2291.0, 2218.0]),
    ("box=clip", [730.0, 2058.0, 2098.0]),
    ("box=mirror", [720.0, 2122.0, 2097.0]),
    ("box=wrap", [734.0, 1941.0, 2031.0]),
    ("box=resample", [719.0, 2103.0, 1976.0]),
    ("box=cotn", [714.0, 2091.0, 1996.0]),
    // pygmo's xNES needs 1609, 2421 and 2424.
    ("matrix=xnes&step-rule=xnes", [1592.0, 2333.0, 2334.0]),
];

/// Ours over the expected median.
fn ratio(link: &str, runs: u32, expected: f64) -> f64 {
    let results = repeat(link, runs);
    let hits = results.iter().filter(|run| run.stop == Stop::Target);
    let hits: Vec<f64> = hits.map(|run| run.evaluations as f64).collect();
    if expected == NEVER {
        assert!(hits.is_empty(), "{link}");
        return 1.0;
    }
    assert!(3 * hits.len() >= 2 * results.len(), "{link} solves {}", hits.len());
    median(&hits) / expected
}

/// A median of 15 runs is good to about 4%, so three standard errors of the ratio are 15%.
#[test]
fn each_module_needs_the_expected_evaluations() {
    let mut misses = Vec::new();
    for (module, medians) in MEDIANS {
        for (function, expected) in [1, 2, 10].into_iter().zip(medians) {
            let link = format!("function={function}&dim=5&budget=5e4&{module}");
            let ratio = ratio(&link, if expected == NEVER { 15 } else { 75 }, expected);
            println!("{link}: {ratio:.3}");
            misses.extend((!(0.85..=1.15).contains(&ratio)).then_some((link, ratio)));
        }
    }
    assert!(misses.is_empty(), "{misses:?}");
}

/// The prototype again, with three runs each. modcma's ma needs 11,883.
#[test]
fn so_do_the_matrices_in_100_dimensions() {
    for (link, expected) in [
        ("function=1&matrix=diagonal", 10_939.0),
        ("function=2&matrix=diagonal", 29_572.0),
        ("function=1&matrix=ma", 12_024.0),
    ] {
        let ratio = ratio(&format!("{link}&dim=100"), 3, expected);
        println!("{link}: {ratio:.3}");
        assert!((0.9..=1.1).contains(&ratio), "{link}: {ratio}");
    }
}
