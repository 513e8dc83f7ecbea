//! The Evolve view's jobs, driven as the page drives them, against a whole sweep.

use evoscope_engine::algorithms::structure::Structure;
use evoscope_engine::corrections::Revision;
use evoscope_engine::structures::file::HEADER;
use evoscope_engine::structures::{
    Evaluator, Fitness, Ga, GaSpec, ProblemSample, Scored, Summary, Sweep, SweepSpec, each_problem,
};
use evoscope_engine::table::evolve_view::Response;
use evoscope_engine::{Settings, table};
use evoscope_jobs::Job;
use evoscope_jobs::structures::{
    Breed, Estimate, Finding, Import, Known, Method, Pool, Repeat, Score,
};

/// 48 structures, and a last generation that is cut short.
const SMALL: &str = "function=1&dim=2&runs=2&budget=400&space=extended&pinned=xxx00000000-x0000\
    &ga-offspring=3&ga-evaluations=8&ga-repeats=5&sample-size=6";

fn spec(link: &str) -> SweepSpec {
    SweepSpec::new(&Settings::from_link(link)).unwrap()
}

fn ga() -> GaSpec {
    GaSpec::read(&mut table::reader(&Settings::from_link(SMALL)))
}

fn swept(spec: SweepSpec) -> Sweep {
    let (evaluator, mut sweep) = (Evaluator::new(&spec), Sweep::new(spec));
    sweep.add(sweep.missing().into_iter().map(|it| evaluator.score(it)));
    sweep
}

fn known(results: &[Scored]) -> Known {
    Known { link: SMALL.to_owned(), results: results.to_vec(), revision: Revision::current() }
}

fn score(spec: &SweepSpec, structures: Vec<Structure>) -> Vec<Scored> {
    let job = Score { link: spec.settings().to_string(), structures: structures.clone() };
    structures
        .into_iter()
        .zip(job.run().0)
        .map(|(structure, fitness)| Scored { structure, fitness })
        .collect()
}

/// On the two seeds and instances after those of the search.
fn fresh(structure: Structure) -> Fitness {
    Evaluator::new(&spec(&format!("{SMALL}&seed=3&instance=3"))).score(structure).fitness
}

fn estimated(method: Method) -> Finding {
    let (mut results, mut fresh, mut before) = (Vec::new(), Vec::new(), None);
    loop {
        let now = Estimate { method, known: known(&results), fresh: fresh.clone() }.run();
        assert!(before < Some(now.done), "every round gains");
        assert_eq!(now.done == now.total, now.lacking.is_empty());
        before = Some(now.done);
        match (now.lacking.is_empty(), now.on_fresh_seeds) {
            (true, _) => return now.finding,
            (_, true) => fresh.extend(score(&spec(SMALL).fresh(), now.lacking)),
            (_, false) => results.extend(score(&spec(SMALL), now.lacking)),
        }
    }
}

#[test]
fn searches_that_are_run_find_what_they_find_in_the_sweep() {
    let summary = Summary::of(&swept(spec(SMALL)), ga()).unwrap();
    let Finding::Finds(Some(finds)) = estimated(Method::Finds) else { panic!("no finds") };
    assert_eq!(finds.ga, summary.finds().ga);

    let Finding::Race(race) = estimated(Method::Race) else { panic!("no race") };
    assert_eq!(race.medians.iter().map(|it| it.0).collect::<Vec<_>>(), [3, 6, 8]);
    let outcome = race.outcome.unwrap();
    let third_of_five = |mut results: Vec<Fitness>| {
        results.sort_by(Fitness::compare);
        results[2]
    };
    for (side, searches) in [summary.repeats.ga, summary.repeats.random].iter().enumerate() {
        let finds = || searches.finds.iter().map(|it| it.best);
        assert_eq!(race.medians[2].1[side], third_of_five(finds().map(|it| it.fitness).collect()));
        assert_eq!(
            outcome.fresh[side],
            third_of_five(finds().map(|it| fresh(it.structure)).collect())
        );
        let best = searches.best().unwrap();
        assert_eq!(outcome.best[side], (best, fresh(best.structure)));
    }
    assert_eq!(outcome.plain, fresh(Structure::default()));
}

#[test]
fn a_sample_has_a_column_for_each_dimension_and_one_for_all() {
    let Finding::Sample(one) = estimated(Method::Sample(Response::Percentile)) else {
        panic!("no sample")
    };
    let pool = |samples| Pool { samples, response: Response::Percentile }.run().columns;
    let alone = pool(vec![one.clone()]);
    assert_eq!((alone.len(), alone[0].1.len()), (1, 3 + 5));
    let both = pool(vec![ProblemSample { dim: 5, ..one.clone() }, one]);
    assert_eq!(both.iter().map(|it| &it.0).collect::<Vec<_>>(), ["2-D", "5-D", "all"]);
    assert_eq!(both[2].1[0].pairs, 2 * alone[0].1[0].pairs);
}

#[test]
fn random_search_keeps_step_with_the_live_ga() {
    let sweep = swept(spec(SMALL));
    let whole = Ga::over(ga(), &sweep);
    // The GA's own results are stored, as after a visit in which random search was not run.
    let tried = whole.history().iter().flat_map(|it| &it.offspring);
    let mut results: Vec<_> = tried.filter_map(|it| sweep.get(it.genome.structure)).collect();
    let (mut history, mut random) = (Vec::new(), Vec::new());
    for _ in 0..=3 {
        let bred = Breed { known: known(&results), after: history.len(), with_random: true }.run();
        history.extend(bred.generations);
        random.extend(bred.random);
        results.extend(score(sweep.spec(), bred.brood.map(|it| it.draws).unwrap_or_default()));
    }
    assert_eq!(history, whole.history());
    let by_chance = Summary::of(&sweep, ga()).unwrap().repeats.random.finds[0].best;
    assert_eq!((random.len(), random[2]), (3, by_chance.fitness));
}

#[test]
fn a_sweeps_winners_are_compared_on_fresh_seeds() {
    let results: Vec<_> = swept(spec(SMALL)).results().collect();
    let repeated = Repeat(known(&results)).run().unwrap();
    let winners = repeated.winners.map(Option::unwrap);
    assert!(winners.iter().all(|(first, again)| *again == fresh(first.structure)));
    let [_, found, common] = winners.map(|it| it.1.ert.unwrap());
    assert_eq!(repeated.relative.unwrap().1, common / found);
}

#[test]
fn a_file_of_several_sweeps_opens_as_their_list() {
    let listed = |link: &str| -> Vec<_> {
        let problems = each_problem(&Settings::from_link(link)).unwrap();
        problems.iter().map(|it| SweepSpec::new(it).unwrap()).collect()
    };
    for lists in
        ["functions=1,ackley&dims=2,9&budget-per-dim=20", "functions=2,3&dims=2&budget=31&lambda=9"]
    {
        let specs = listed(&format!("{lists}&runs=1&pinned=x0000000000"));
        let rows: String = specs.iter().map(|it| swept(it.clone()).csv_rows()).collect();
        let import = |listed| {
            let bytes = format!("{HEADER}{rows}").into_bytes();
            Import { link: spec("function=10").settings().to_string(), listed, bytes }
                .run()
                .unwrap()
        };
        let imported = import(Vec::new());
        assert_eq!(imported.sweeps.len(), specs.len());
        assert_eq!(listed(&imported.destination.unwrap()), specs);
        assert_eq!(import(vec![specs[1].settings().to_string()]).destination, None);
    }
}
