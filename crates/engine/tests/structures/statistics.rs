use evoscope_engine::algorithms::structure::{Module, Structure};
use evoscope_engine::stats::spearman;
use evoscope_engine::stats::welch::{self, Moments};
use evoscope_engine::structures::{
    Activation, ActivationColumn, Comparison, Measure, Outcome, Outcomes, RegressionTree,
    Responses, Study, Summary, uncertainty_curves,
};
use evoscope_engine::table::evolve_view::Response;
use serde::Deserialize;

use crate::{ga_spec, invented, spec};

/// One part of what tests/oracles/structures.py wrote.
pub fn oracle<T: serde::de::DeserializeOwned>(part: &str) -> T {
    let fixture: serde_json::Value =
        serde_json::from_str(include_str!("../fixtures/structures.json")).unwrap();
    serde_json::from_value(fixture[part].clone()).unwrap()
}

#[track_caller]
pub fn assert_close(ours: f64, theirs: f64) {
    assert!((ours / theirs - 1.0).abs() < 1e-8, "{ours} against {theirs}");
}

#[test]
fn welch_student_and_spearman_are_those_of_scipy() {
    #[derive(Deserialize)]
    struct Case {
        a: Vec<f64>,
        b: Vec<f64>,
        expected: [f64; 3],
    }
    for Case { a, b, expected } in oracle::<Vec<Case>>("welch") {
        let ours = welch::test(&a, &b);
        let ours = [ours.t, ours.degrees_of_freedom, ours.p];
        ours.into_iter().zip(expected).for_each(|(ours, theirs)| assert_close(ours, theirs));
    }
    for [t, freedom, p] in oracle::<Vec<[f64; 3]>>("student") {
        assert_close(welch::two_sided_t_p(t, freedom), p);
    }
    let (a, b, expected): (Vec<f64>, Vec<f64>, f64) = oracle("spearman");
    assert_close(spearman::correlation(&a, &b).unwrap(), expected);
}

#[test]
fn the_papers_uncertainty_has_its_worked_value_and_survives_no_spread() {
    let moments = |mean, deviation| Moments { mean, deviation };
    let result = welch::uncertainty(moments(100.0, 30.0), moments(120.0, 36.0), 32);
    assert_eq!(format!("{:.3} {:.4}", result.t, result.p), "2.414 0.0187");
    assert_eq!(welch::test(&[1e-8; 32], &[1e-8; 7]).p, 1.0);
    assert_eq!(welch::test(&[1e-8; 32], &[0.1; 7]).p, 0.0);
}

/// 32 runs, of which every other takes `short` evaluations and succeeds if `succeeds`.
#[test]
fn welchs_test_is_the_same_at_every_scale() {
    let at = |scale: f64| {
        let [a, b] = [[1.0, 2.0, 4.0], [2.0, 3.0, 9.0]].map(|it| it.map(|value| scale * value));
        [welch::test(&a, &b).p, welch::uncertainty(Moments::of(&a), Moments::of(&b), 3).p]
    };
    for scale in [1e-300, 1e300] {
        at(scale).into_iter().zip(at(1.0)).for_each(|(ours, usual)| assert_close(ours, usual));
    }
}

fn outcomes(short: u64, succeeds: bool) -> Outcomes {
    let run = |k: u64| Outcome {
        evaluations: short * (1 + k % 2),
        error: (1 + k) as f64,
        success: succeeds && k.is_multiple_of(2),
    };
    Outcomes((0..32).map(run).collect())
}

#[test]
fn a_comparison_uses_ert_where_it_can_and_gets_surer_with_more_runs() {
    let comparison = Comparison::of(&outcomes(100, true), &outcomes(120, true)).unwrap();
    assert_eq!(comparison.measure, Measure::Ert);
    assert_eq!(comparison.moments[0], Moments { mean: 300.0, deviation: 100.0 });
    let curve = comparison.curve(256);
    assert_eq!(curve[30], (32, comparison.paper.p));
    assert!(curve.is_sorted_by(|a, b| a.1 > b.1));
    let by_error = Comparison::of(&outcomes(100, true), &outcomes(120, false)).unwrap();
    assert_eq!((by_error.measure, by_error.paper.p), (Measure::Fce, 1.0));

    // With one pair, and a subsample of all the runs, Figure 1 is that comparison.
    let figure = uncertainty_curves(&[outcomes(100, true), outcomes(120, true)], 1);
    assert_eq!(figure.len(), 19);
    assert_close(figure[0].distance, 0.2);
    assert_close(figure[0].points[30].1, comparison.paper.p);
    assert_eq!(uncertainty_curves(&[outcomes(100, true)], 1), []);
}

fn predict(tree: &RegressionTree, structure: Structure) -> f64 {
    match &tree.split {
        Some(split) if structure.digit(split.module) == split.digit => {
            predict(&split.yes, structure)
        }
        Some(split) => predict(&split.no, structure),
        None => tree.level.mean,
    }
}

fn explained(tree: &RegressionTree) -> f64 {
    tree.split.as_ref().map_or(0.0, |it| it.explained + explained(&it.yes) + explained(&it.no))
}

#[test]
fn the_regression_tree_is_that_of_scikit_learn() {
    #[derive(Deserialize)]
    struct Case {
        values: Vec<f64>,
        predicted: Vec<f64>,
        explained: f64,
    }
    let case: Case = oracle("tree");
    let structures = || spec("pinned=000000xxxxx").subspace.structures();
    let tree = Responses(structures().zip(case.values).collect()).regression_tree(3, 5).unwrap();
    structures()
        .zip(case.predicted)
        .for_each(|(it, theirs)| assert_close(predict(&tree, it), theirs));
    assert_close(explained(&tree), case.explained);
}

/// Active takes a tenth of the time, and mirrored with pairwise a hundredth.
fn planted(structure: Structure) -> f64 {
    let pair = structure.has(Module::Mirrored) && structure.has(Module::Pairwise);
    1e5 / if structure.has(Module::Active) { 10.0 } else { 1.0 } / if pair { 100.0 } else { 1.0 }
}

#[test]
fn planted_effects_and_interactions_are_found() {
    let responses = Responses::of(&invented("pinned=x0xxxxxxxxx", planted), Response::LogErt);
    let changes: Vec<_> = responses.effects().iter().map(|effect| effect.change).collect();
    assert_eq!(changes[..4], [Some(-1.0), None, Some(-1.0), Some(0.0)]);
    assert_eq!(responses.interactions().len(), 45);
    for interaction in responses.interactions() {
        let is_planted = interaction.modules == [Module::Mirrored, Module::Pairwise];
        assert_eq!(interaction.change, if is_planted { -2.0 } else { 0.0 });
    }
}

#[test]
fn a_study_counts_modules_by_group_and_dimension() {
    let summary = |link, ert: fn(Structure) -> f64| Summary::of(&invented(link, ert), ga_spec(""));
    let study = Study(vec![
        summary("function=1&dim=2", planted).unwrap(),
        summary("function=15&dim=2", |it| 1e6 / planted(it)).unwrap(),
        summary("function=19&dim=5", planted).unwrap(),
    ]);
    let active = |columns: Vec<ActivationColumn>| -> Vec<String> {
        let share = |it: &Activation| it.percentages(Module::Active)[0];
        columns
            .iter()
            .map(|it| {
                format!(
                    "{} {:.0} {:.0}",
                    it.title,
                    share(&it.ga),
                    share(it.sweep.as_ref().unwrap())
                )
            })
            .collect()
    };
    assert_eq!(
        active(study.activation_by_group()),
        ["f1-f5 100 100", "f15-f19 50 50", "all 67 67"]
    );
    assert_eq!(active(study.activation_by_dim()), ["2-D 50 50", "5-D 100 100", "all 67 67"]);
    // A module without any effect is on in half of the structures that tie for first place.
    let in_2d = study.activation_by_dim().remove(0);
    assert_close(in_2d.sweep.unwrap().percentages(Module::Elitism)[0], 50.0);
    assert_eq!(study.ranks(|repeats| &repeats.ga), [100.0; 7]);
    assert_eq!(
        study.0[0].common.unwrap().structure.common_name(),
        Some("Mirrored-pairwise CMA-ES")
    );
    assert_eq!(study.0[0].relative(), Some((Measure::Ert, 10.0)));
}
