use evoscope_engine::{Run, Stop};
use evoscope_jobs::Job;
use evoscope_jobs::duel::{Judge, Outcome};

use super::controls::with_racer;
use super::lineup::{ALL, to_text};
use super::standings::{Standing, sentence};
use super::*;

fn read(link: &str) -> (Option<Lineup>, String) {
    let settings = Settings::from_link(link);
    let mut reader = table::reader(&settings);
    let lineup = Lineup::read(&mut reader);
    (lineup, reader.into_errors().iter().map(ToString::to_string).collect())
}

#[test]
fn all_racers_meet_one_problem_budget_and_start() {
    let lineup = read("racers=es,diagonal,sa-es,bfgs&function=8&dim=3&seed=4&sigma=0.5").0.unwrap();
    let first = |spec: &RunSpec| Run::new(spec).watch().unwrap().populations.remove(0).mean;
    for spec in &lineup.specs {
        assert_eq!((&spec.problem, spec.budget, spec.seed), (lineup.problem(), Some(30_000), 4));
        assert_eq!(
            (first(spec), spec.settings().get("sigma")),
            (first(&lineup.specs[0]), Some("0.5"))
        );
    }
    let matrices = [0, 1].map(|k| lineup.specs[k].settings().get("matrix").map(str::to_owned));
    assert_eq!(matrices, [None, Some("diagonal".to_owned())]);
    assert_eq!(read(&lineup.settings.to_string()).0, Some(lineup));
}

#[test]
fn wrong_racers_are_named() {
    for (racers, reason) in [
        ("es,ga", "each must be one of es, diagonal, one-plus-one,"),
        ("de", "must name from 2 to 4 algorithms, not 1"),
        ("es,de,pso,bfgs,random", "must name from 2 to 4 algorithms, not 5"),
        ("de,DE", "has de twice"),
    ] {
        let (lineup, errors) = read(&format!("racers={racers}"));
        assert!(
            lineup.is_none() && errors.starts_with(&format!("racers={racers}: {reason}")),
            "{errors}"
        );
    }
}

#[test]
fn what_one_racer_refuses_none_gets() {
    for (racers, bad) in
        [("pso,de", "population=3"), ("es,de", "start=9,0"), ("es,pso&dim=200", "population=9000")]
    {
        let (lineup, errors) = read(&format!("racers={racers}&{bad}"));
        assert!(errors.starts_with(bad), "{errors}");
        assert_eq!(lineup, read(&format!("racers={racers}")).0);
    }
    for racer in &ALL[1..] {
        let (lineup, errors) = read(&format!("racers=es,{}&function=24&dim=200", racer.word));
        assert!(
            errors.is_empty() && lineup.unwrap().specs[1].bytes() < 8_000_000,
            "{}",
            racer.word
        );
    }
}

#[test]
fn a_racer_that_is_chosen_twice_changes_places() {
    let racers = [&ALL[0], &ALL[4], &ALL[5]];
    let after =
        |place, racer: Option<usize>| to_text(&with_racer(&racers, place, racer.map(|k| &ALL[k])));
    assert_eq!([after(0, Some(5)), after(1, None)], ["pso,de,es", "es,pso"]);
    assert_eq!([after(3, Some(7)), after(3, Some(0))], ["es,de,pso,bfgs", "de,pso,es"]);
}

#[test]
fn the_sentence_names_who_leads_or_arrived_first() {
    let at = |name, best, end| Standing { name, best: Some(best), end };
    let hit = |evaluations| Some((Stop::Target, evaluations));
    let say = |standings: &[Standing]| sentence(standings, 1200);
    assert_eq!(say(&[at("A", 2.0, None), at("B", 1.0, None)]), "After 1,200 evaluations, B leads.");
    assert!(say(&[at("A", 1.0, None), at("B", 1.0, None)]).ends_with("A and B share the lead."));
    let arrived = say(&[at("A", 1e-12, hit(900)), at("B", 1e-9, hit(80))]);
    assert_eq!(arrived, "B reached the target first, after 80 evaluations.");
}

#[test]
fn a_first_generation_scores_only_once_the_clock_has_paid_for_it() {
    let frame = Run::new(&read("racers=pso,de").0.unwrap().specs[0]).watch();
    let scores =
        [39, 40].map(|clock| Standing::new("PSO", frame.as_ref(), None, clock).best.is_some());
    assert_eq!(scores, [false, true]);
}

#[test]
fn a_winner_must_beat_every_rival() {
    let series = |least: u64| {
        let run = |k| Outcome { hit: Some(least + k), value: 0.0, is_error: true, fall: 1.0 };
        (0..51).map(run).collect()
    };
    let say = |costs: [u64; 3]| {
        verdict::conclusion(&Judge(costs.map(series).to_vec()).run(), &["A", "B", "C"]).concat()
    };
    assert!(
        say([500, 100, 130]).starts_with("B wins. Run against run, it beats its closest rival 91%")
    );
    assert_eq!(
        say([500, 100, 103]),
        "No clear winner. Luck could well decide between B and C. B does beat A."
    );
    assert_eq!(say([100; 3]), "No clear winner. Luck could well decide between A, B and C.");
}
