//! Runs that two experiments share.

use evoscope_engine::experiment::Job;
use evoscope_optimisers::internals::sampling::Random;

use crate::plan;

#[test]
fn the_shared_runs_are_exactly_those_with_the_same_settings() {
    let choices: [&[&str]; 6] = [
        &["functions=1,8", "functions=8,15,ackley", "functions=ackley:3"],
        &["dims=2", "dims=2,3"],
        &["instances=1", "instances=1-3", "instances=2,3", "instances=1,7"],
        &["runs=1", "runs=2", "runs=5"],
        &["with=name%3DA", "with=lambda%3D9&with=name%3DB", "with=10000000000&with=lambda%3D9"],
        &["", "", "", "", "", "", "target=0", "budget-per-dim=50", "seed=99"],
    ];
    let mut random = Random::new(1);
    let mut draw = || plan(&choices.map(|it| it[random.below(it.len())]).join("&"));
    let mut found = 0;
    for _ in 0..150 {
        let (ours, theirs) = (draw(), draw());
        let others = Vec::from_iter((0..theirs.runs()).map(|job| theirs.job(job).unwrap()));
        let jobs = Vec::from_iter(0..ours.runs());
        let twin = |&job: &u32| {
            let own = ours.job(job)?;
            let is_same = |it: &&Job| (&it.spec, it.instance) == (&own.spec, own.instance);
            Some((others.iter().find(is_same)?.index, job))
        };
        let shared = ours.shared_runs(&jobs, &theirs);
        assert_eq!(shared, Vec::from_iter(jobs.iter().filter_map(twin)));
        found += shared.len();
    }
    assert!(found > 100, "{found}");
}

#[test]
fn a_structure_needs_no_setting_before_it() {
    for text in ["10100001000", "10100001000-31000", "10100001000%26name%3DMine"] {
        assert_eq!(plan(&format!("with=%20{text}")), plan(&format!("with=modules%3D{text}")));
    }
}
