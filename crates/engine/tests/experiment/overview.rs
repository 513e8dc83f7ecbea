//! What the overview says. tests/formats/test_analysis.py holds its figures to other tools'.

use evoscope_engine::experiment::analysis::{self, Overview, Selection};
use evoscope_engine::experiment::{Dataset, Trace};
use evoscope_engine::table::results_view::Test;

use crate::table;

/// On each function, each name solves every run after about the evaluations that it is given.
fn study(functions: u32, runs: u32, cost: impl Fn(&str, u32) -> u32, names: &[&str]) -> Dataset {
    let mut rows = String::new();
    for (name, function) in names.iter().flat_map(|name| (1..=functions).map(move |it| (name, it)))
    {
        let spent = cost(name, function);
        rows.extend((1..=runs).map(|run| format!("{name},{function},2,{run},{},0\n", spent + run)));
    }
    table(&rows)
}

fn steady(name: &str, function: u32) -> u32 {
    function + if name == "Fast" { 100 } else { 1000 - 100 * name.len() as u32 }
}

fn overview(data: &Dataset, test: Test) -> Overview {
    analysis::overview(data, &Selection::default(), 0, test, 1e-8)
}

#[test]
fn aocc_is_the_mean_height_of_the_clipped_curve() {
    let trace = Trace::new(vec![(1, 1e9), (20, 1e-3), (60, 0.0)]);
    assert!((analysis::aocc(&trace, 100) - (40.0 * 0.5 + 40.0) / 100.0).abs() < 1e-15);
    assert_eq!(analysis::aocc(&Trace::new(vec![(1, 0.0)]), 100), 1.0);
    assert_eq!(analysis::aocc(&Trace::default(), 0), 0.0);
}

#[test]
fn a_clear_winner_is_called_best() {
    let found = overview(&study(10, 15, steady, &["Base", "Fast", "S"]), Test::Coco);
    assert!(found.sentence.starts_with("Across 10 problems, Fast is best"), "{}", found.sentence);
    let rows = found.standings.iter().map(|it| {
        (it.name.as_str(), it.mean_rank, [it.score.wins, it.score.undecided, it.score.losses])
    });
    let expected = [("Fast", 1.0, [10, 0, 0]), ("Base", 2.0, [0, 0, 0]), ("S", 3.0, [0, 0, 10])];
    assert_eq!(Vec::from_iter(rows), expected);
    assert_eq!((found.functions.len(), found.shortage, found.lacks_problems), (10, None, false));
}

#[test]
fn a_lead_that_the_tests_do_not_bear_out_is_not() {
    let by_turns = |name: &str, function: u32| match (name, function % 2) {
        ("Even", 0) => 100,
        ("Odd", 1) => 200,
        ("Slow", _) => 1000,
        _ => 500 + function,
    };
    for (data, ending) in [
        (study(3, 15, steady, &["Base", "Fast"]), "it takes more problems to call it best."),
        (study(12, 1, by_turns, &["Even", "Odd"]), "the contenders do not differ clearly."),
        (study(12, 1, by_turns, &["Even", "Odd", "Slow"]), "is not clearly better than Odd."),
        (study(12, 1, steady, &["Fast"]), "it has no rival yet."),
        (study(12, 1, |_, _| 9, &["A", "B"]), "A and B tie with an AOCC of 0.000."),
        (table("A,1,2,1,5,0\nB,2,2,1,5,0\n"), "so there is no ranking."),
    ] {
        let sentence = overview(&data, Test::Coco).sentence;
        assert!(sentence.ends_with(ending), "{sentence}");
    }
}

#[test]
fn it_says_where_cocos_test_is_blind() {
    let rows = (1..=15)
        .map(|i| format!("Base,1,2,{i},100,{i}\nCloser,1,2,{i},50,{i}e-4\nCloser,1,2,{i},100,1\n"));
    let data = table(&rows.collect::<String>());
    let found = overview(&data, Test::Coco);
    assert!(found.evidence.starts_with("In 1 of 1 test neither side reaches the target"));
    let easier = analysis::overview(&data, &Selection::default(), 0, Test::Coco, 0.1);
    assert_eq!((easier.standings[0].score.wins, easier.evidence.as_str()), (1, ""));
}

#[test]
fn the_runs_that_it_asks_for_are_the_fewest_that_can_decide() {
    for test in [Test::Coco, Test::RankSum, Test::SignedRank] {
        let with = |runs| overview(&study(24, runs, steady, &["Base", "Fast"]), test);
        let needed = with(2).shortage.unwrap().runs_needed;
        assert!(with(needed - 1).shortage.is_some() && with(needed).shortage.is_none());
        // The signed-rank test sees only final errors, which all tie here.
        let wins = [needed - 1, needed].map(|runs| with(runs).standings[0].score.wins);
        assert_eq!(wins, [0, if test == Test::SignedRank { 0 } else { 24 }]);
    }
}

#[test]
fn two_runs_on_one_function_do_not_win() {
    let mut data = study(24, 15, steady, &["Base", "Fast"]);
    data.absorb(table("Mine,1,2,1,5,0\nMine,1,2,2,6,0\n"));
    let found = overview(&data, Test::Coco);
    assert!(
        found.sentence.contains("On the one problem that all contenders have"),
        "{}",
        found.sentence
    );
    assert!(found.sentence.ends_with("more problems to call it best."));
    assert_eq!(found.partial, ["Mine"]);
    data.absorb(table("Once,1,2,1,5,0\n"));
    let shortage = overview(&data, Test::Coco).shortage.unwrap();
    assert!(shortage.text.contains("too few for some verdicts on Mine and Once"), "{shortage:?}");
}
