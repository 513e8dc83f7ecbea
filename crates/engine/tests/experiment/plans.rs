use std::collections::BTreeSet;

use evoscope_engine::experiment::{Contender, Plan, Runner, Shard, presets};
use evoscope_engine::{Run, RunSpec, Settings, table};

use crate::{SMALL, plan};

fn spec(link: &str) -> RunSpec {
    RunSpec::new(&Settings::from_link(link)).unwrap()
}

#[test]
fn a_jobs_link_replays_its_record() {
    let plan = plan(&format!(
        "{SMALL}&functions=8,ackley,himmelblau:2&shift=1&with=algo%3Daoea&with=algo%3Dga"
    ));
    for index in (0..plan.runs()).step_by(3) {
        let record = Runner::default().run(&plan, index).unwrap();
        let result =
            Run::new(&spec(&plan.job(index).unwrap().spec.settings().to_string())).finish();
        assert_eq!(
            (record.evaluations, Some(record.trace.final_error())),
            (result.evaluations, result.error)
        );
    }
    assert_eq!(plan.job(plan.runs()), None);
}

#[test]
fn contenders_meet_the_runs_of_a_series() {
    let plan = plan("functions=8&dims=3&instances=1-5&seed=7&runs=2&with=&with=lambda%3D12");
    let series = spec("function=8&dim=3&seed=7");
    for k in 0..5 {
        let [first, second] = [0, 1].map(|contender| plan.job(2 * k + contender).unwrap().spec);
        assert_eq!(first, series.repetition(k));
        assert_eq!((second.seed, second.problem), (first.seed, first.problem));
    }
    let seeds: BTreeSet<u64> =
        (0..plan.runs()).map(|job| plan.job(job).unwrap().spec.seed).collect();
    assert_eq!(seeds.len(), 10);
}

#[test]
fn every_preset_reads_back_from_its_link() {
    for preset in presets::all() {
        let plan = plan(&format!("preset={}", preset.name));
        assert_eq!(crate::plan(&plan.settings().to_string()), plan, "{}", preset.name);
        if preset.name.ends_with("classroom") {
            assert!(plan.core_seconds() < 180.0, "{}: {}", preset.name, plan.core_seconds());
        }
    }
}

#[test]
fn presets_have_the_sizes_of_their_papers() {
    for (name, runs) in [
        ("variants", 10 * 24 * 5 * 32),
        ("thesis-1", 6 * 2 * 4 * 15),
        ("thesis-2", 18 * 2 * 2 * 15),
        ("thesis-3", 15 * 2 * 2 * 15),
        ("thesis-4-original", 27 * 2 * 2 * 15),
        ("thesis-5", 24 * 8 * 2 * 15),
        ("aoea-table-2", 3 * 15 * 50),
    ] {
        assert_eq!(plan(&format!("preset={name}")).runs(), runs, "{name}");
    }
}

#[test]
fn a_contender_keeps_settings_that_its_runs_spell_otherwise() {
    let centred = plan("preset=thesis-1&functions=3&dims=2").job(1).unwrap().spec;
    assert_eq!(centred, spec("algo=subpop&function=3&sizes=100&start=0,0"));
}

#[test]
fn runs_end_by_generations_without_a_budget() {
    let plan = plan("preset=aoea-table-3&functions=himmelblau:2&instances=1&generations=20");
    let spent = |job| Runner::default().run(&plan, job).unwrap().evaluations;
    assert_eq!([spent(0), spent(1)], [100 + 20 * 200, 100 + 20 * 100]);
    assert_eq!(plan.most_evaluations(), 4100.0 + 2100.0 + 2100.0);
}

#[test]
fn lists_are_read_as_people_type_them() {
    let typed = plan("functions=F10; f1 - f3, 2,Ackley&dims=5 2&instances=3–5,1");
    assert_eq!(typed, plan("functions=1-3,10,ackley&dims=2,5&instances=1,3-5"));
}

#[test]
fn contenders_are_named_after_what_sets_them_apart() {
    let plan =
        plan("with=modules%3D10000000001&with=modules%3D00100000000%26lambda%3D20&with=algo%3Dga");
    let names: Vec<&str> = plan.contenders().iter().map(|it| it.name.as_str()).collect();
    assert_eq!(names, ["Active IPOP-CMA-ES", "ES 00100000000 lambda=20", "GA"]);
    let added =
        Contender::of_run(&spec("function=3&dim=2&start=1,1&modules=01000000000&sigma=0.5"), &[]);
    assert_eq!(added.settings.to_string(), "algo=es&modules=01000000000&sigma=0.5");
}

#[test]
fn a_bad_plan_names_its_cause_and_still_gives_one_that_runs() {
    for (link, message) in [
        ("functions=20-25", "functions=20-25: BBOB's functions are 1 to 24"),
        ("functions=1,acley", "acley is not a function"),
        ("dims=5-2", "rising ranges"),
        ("dims=1", "on function 1, dim=1"),
        ("dims=2-400", "the limit is 400"),
        ("dims=300", "dim=300"),
        ("instances=1-4000000000", "the limit is 100000"),
        ("instances=1-9000", "the limit is 1000000"),
        ("functions=himmelblau&dims=3", "himmelblau, dim=3"),
        ("with=lambda%3D1", "lambda=1"),
        ("with=dim%3D5", "dim is not a setting of a contender"),
        ("with=population%3D5", "population is not a setting of a contender with algo=es"),
        ("with=cma", "must be an algorithm's settings"),
        ("with=algo%3Des&with=algo%3DES", "a second contender named CMA-ES"),
        ("preset=nothing", "must be one of quick, variants"),
        ("formula=x", "known optimum"),
    ] {
        let settings = Settings::from_link(link);
        let errors = Plan::new(&settings).expect_err(link).to_string();
        assert!(errors.contains(message), "{link}: {errors}");
        let fallback = Plan::read(&mut table::reader(&settings));
        assert_eq!(Plan::new(&fallback.settings()), Ok(fallback), "{link}");
    }
}

#[test]
fn shards_part_the_jobs_evenly() {
    let shards: Vec<Shard> = (1..=5).map(|k| format!("{k}/5").parse().unwrap()).collect();
    assert!((0..5000).all(|job| shards.iter().filter(|shard| shard.holds(job)).count() == 1));
    for shard in shards {
        assert_eq!((0..5000).filter(|&job| shard.holds(job)).count(), 1000);
        // With five dimensions in turn, these are the costly jobs.
        assert!((150..250).contains(&(4..5000).step_by(5).filter(|&job| shard.holds(job)).count()));
    }
    assert!(["0/3", "4/3", "1/0", "3"].iter().all(|text| text.parse::<Shard>().is_err()));
}
