use evoscope_engine::algorithms::structure::{COMMON_VARIANTS, Structure};
use evoscope_engine::problems::Function;
use evoscope_engine::{Run, Settings};

use super::*;

fn spec(link: &str) -> RunSpec {
    RunSpec::new(&Settings::from_link(link)).unwrap()
}

fn generation(link: &str, number: usize) -> Population {
    let mut run = Run::new(&spec(link));
    let frames: Vec<_> = std::iter::from_fn(|| run.watch()).take(number).collect();
    frames[number - 1].populations[0].clone()
}

fn said(link: &str) -> String {
    sentence(&spec(link), Some(&generation(link, 1)), true)
}

/// A strategy that nothing leads downhill goes the same way on a bowl and on a hill.
#[test]
fn it_says_that_nothing_leads_downhill_just_where_the_values_do_not_move_the_mean() {
    // Two-point adaptation changes the length of the later moves, though not their aim.
    let is_tried = |it: &Structure| {
        ![Module::Tpa, Module::QuasiGaussian, Module::Restarts].iter().any(|&off| it.has(off))
    };
    let mut blind = 0;
    for structure in Structure::all().filter(is_tried) {
        for mu in [1, 3, if structure.has(Module::Pairwise) { 4 } else { 8 }] {
            let link = format!("modules={structure}&lambda=8&mu={mu}&start=1,2");
            let links = ["x^2%2By^2", "-x^2-y^2"].map(|it| format!("{link}&formula={it}"));
            let [bowl, hill] = links.each_ref().map(|link| generation(link, 4).mean);
            let is_blind = bowl.iter().zip(&hill).all(|(a, b)| (a - b).abs() < 1e-9);
            assert_eq!(said(&links[0]).contains("nothing leads"), is_blind, "{link}");
            blind += usize::from(is_blind);
        }
    }
    assert!(blind > 0);
}

#[test]
fn it_follows_the_run() {
    for (link, ending) in [
        ("function=8", "its ellipse moves and stretches toward the best samples."),
        ("function=8&mu=1", "toward the best sample."),
        ("function=8&modules=01000000000", "toward the best points so far."),
        ("function=8&matrix=none", "its circle moves toward the best samples."),
        ("function=8&c1-scale=0&cmu-scale=0", "its circle moves toward the best samples."),
        ("function=8&matrix=diagonal", "which never tilts, moves toward the best samples."),
        ("formula=x^2&dim=1", "its mean moves toward the best samples."),
        ("formula=0*x*y", "its samples all have the same value, so none is best."),
        ("formula=sqrt(-1-x^2-y^2)", "no sample has a finite value, so none is best."),
    ] {
        assert!(said(link).ends_with(ending), "{link}: {}", said(link));
    }
    assert!(!sentence(&spec("function=8"), None, false).contains("ellipse"));
}

#[test]
fn it_is_one_line() {
    let problems = Function::all().map(|it| format!("function={}", it.id()));
    for problem in problems.chain([format!("formula={}y", "x*".repeat(200))]) {
        for (_, structure) in COMMON_VARIANTS {
            let text = sentence(&spec(&format!("{problem}&modules={structure}")), None, true);
            assert!(text.chars().count() <= LONGEST, "{text}");
        }
    }
}
