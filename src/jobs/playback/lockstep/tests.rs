use super::*;

/// Generations of 6, 6 and 12 evaluations, as after a restart.
fn overview() -> Overview {
    let sample = |(generation, evaluations)| Sample {
        generation,
        evaluations,
        best_f: 0.0,
        populations: Vec::new(),
        series: Vec::new(),
    };
    Overview { samples: [(1, 6), (2, 12), (3, 24)].map(sample).to_vec(), ..Overview::default() }
}

#[test]
fn evaluations_and_generations_convert_both_ways() {
    for (evaluations, generation) in [(3.0, 0.5), (6.0, 1.0), (18.0, 2.5), (24.0, 3.0)] {
        assert_eq!(convert(&overview(), evaluations, EVALUATIONS, GENERATION), Some(generation));
        assert_eq!(convert(&overview(), generation, GENERATION, EVALUATIONS), Some(evaluations));
    }
}

#[test]
fn nothing_converts_past_what_is_known() {
    assert_eq!(convert(&overview(), 25.0, EVALUATIONS, GENERATION), None);
    assert_eq!(convert(&Overview::default(), 1.0, GENERATION, EVALUATIONS), None);
}
