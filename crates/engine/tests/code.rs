//! `algo=code`: a recording of the user's points, played as a run.

use evoscope_engine::algorithms::code::{Recording, Report};
use evoscope_engine::experiment::{Plan, Runner};
use evoscope_engine::{Frame, Run, RunSpec, Settings, Stop, table};
use evoscope_optimisers::internals::sampling::Random;

fn spec(link: &str) -> RunSpec {
    RunSpec::read(&mut table::reader(&Settings::from_link(link)))
}

fn replay(link: &str, numbers: &[f64]) -> Run {
    let spec = spec(&format!("algo=code&{link}"));
    let recording = Recording::new(numbers.to_vec(), spec.problem.dim(), Stop::Returned);
    Run::new(&spec.with_recording(Some(recording.unwrap())))
}

fn frames(run: &mut Run) -> Vec<Frame> {
    std::iter::from_fn(|| run.watch()).collect()
}

#[test]
fn the_points_of_another_algorithm_replay_to_its_result() {
    for (seed, algo) in (1..).zip(["es", "de", "one-plus-one", "random", "nelder-mead"].repeat(4)) {
        let task = format!("function={seed}&dim=3&budget={}&target=1e-3", 97 * seed);
        let mut original = Run::new(&spec(&format!("algo={algo}&seed={seed}&{task}")));
        let mut numbers = Vec::new();
        for frame in frames(&mut original) {
            for (index, point) in frame.populations[0].each_point().enumerate() {
                numbers.push(f64::from(index == 0));
                numbers.extend(point);
            }
        }
        // The budget or the target must cut off what follows.
        let expected = original.finish();
        let is_limited = [Stop::Budget, Stop::Target].contains(&expected.stop);
        numbers.extend([1.0; 40].iter().filter(|_| is_limited));
        let found = replay(&task, &numbers).finish();
        assert_eq!(
            (found.evaluations, found.generations, found.best_x, found.error),
            (expected.evaluations, expected.generations, expected.best_x, expected.error),
        );
        assert_eq!(found.stop, if is_limited { expected.stop } else { Stop::Returned });
    }
}

#[test]
fn a_declared_distribution_belongs_to_the_next_generation_alone() {
    let declared = [2.0, 4.0, 7.0, 8.0, 2.0, 5.0, 5.0, 16.0];
    let numbers =
        [&declared[..], &[1.0, 3.0, 4.0, 0.0, 1.0, 2.0, 1.0, 5.0, 5.0], &declared].concat();
    let frames = frames(&mut replay("formula=x*y", &numbers));
    let seen = |it: &Frame| {
        (
            it.populations[0].mean.clone(),
            it.populations[0].f.clone(),
            it.detail.classic().unwrap().size,
        )
    };
    let expected =
        [(vec![7.0, 8.0], vec![12.0, 2.0], Some(3.0)), (vec![1.0, 2.0], vec![25.0], None)];
    assert_eq!(Vec::from_iter(frames.iter().map(seen)), expected);
}

#[test]
fn any_numbers_are_refused_or_play_to_an_end() {
    let (mut random, mut played) = (Random::new(1), 0);
    for _ in 0..5000 {
        let choices = [0.0, 1.0, 1.0, 2.0, 4.0, -1e300, f64::NAN];
        let numbers = Vec::from_iter((0..random.below(12)).map(|_| choices[random.below(7)]));
        if Recording::new(numbers.clone(), 2, Stop::Returned).is_some() {
            let mut run = replay("function=8", &numbers);
            assert!(frames(&mut run).len() <= 1.max(numbers.len() / 3));
            played += u32::from(run.evaluations() > 0);
        }
    }
    assert!(played > 100, "{played}");
}

#[test]
fn the_engine_alone_refuses_code() {
    for link in ["algo=code", "view=code", "code=pycma"] {
        let refusal = RunSpec::new(&Settings::from_link(link)).unwrap_err().to_string();
        assert!(refusal.contains("runs only in the page"), "{link}: {refusal}");
    }
}

#[test]
fn a_contender_holds_its_code_and_is_named_by_it() {
    let plan = |codes: &[&str]| {
        let mut settings = Settings::from_link("functions=1&dims=2&instances=1");
        codes.iter().for_each(|code| settings.push("with", format!("algo=code&code={code}")));
        Plan::new(&settings)
    };
    assert!(plan(&["pycma"]).unwrap_err().to_string().contains("must hold the code itself"));
    let plan = plan(&["zip1.AAAA", "zip1.AAAB"]).unwrap();
    assert_eq!(Plan::new(&plan.settings()).as_ref(), Ok(&plan));
    assert_ne!(plan.contenders()[0].name, plan.contenders()[1].name);

    // The first instance of f1 has the optimal value 79.48.
    let (job, report) =
        (plan.job(1).unwrap(), Report { evaluations: 9, improvements: vec![(2, 80.48)] });
    let record = job.reported(&Runner::default().start(&job), &report);
    assert_eq!((record.evaluations, record.trace.points()), (9, &[(2, 1.0)][..]));
    assert!(report.is_possible(9) && !report.is_possible(8));
}
