//! A large run plays in bounded memory, and what its scenes hold is true of the whole generation.

use allocation_counter::measure;
use evoscope_engine::{Run, RunSpec, Settings};
use evoscope_jobs::playback::{Overview, Timeline};
use evoscope_optimisers::internals::cma::{LISTED_PARENTS, LISTED_STEPS, Part};
use evoscope_optimisers::internals::sampling::Random;

fn spec(link: &str) -> RunSpec {
    RunSpec::new(&Settings::from_link(link)).unwrap()
}

fn run(link: &str) -> Run {
    Run::new(&spec(link))
}

#[test]
fn a_part_of_a_generation_agrees_with_the_whole() {
    let link = "function=10&dim=60&lambda=3000&modules=11100000000&budget=1e5";
    let (mut straight, mut timeline) = (run(link), Timeline::new(run(link)));
    let whole = std::iter::from_fn(|| straight.watch()).nth(2).unwrap();
    let part = timeline.scene(3).unwrap().frame.clone();
    assert_eq!(part.populations[0].f, whole.populations[0].f);
    let [part, whole] = [&part, &whole].map(|it| it.populations[0].record.as_ref().unwrap());
    assert_eq!((part.covered(), whole.covered()), (1000, 3000));
    assert_eq!((&part.fates, &part.before), (&whole.fates, &whole.before));
    assert!(whole.z.starts_with(&part.z) && whole.placed.starts_with(&part.placed));

    let survivors = || part.survivors.iter().zip(&whole.survivors);
    assert!(survivors().all(|(a, b)| a.rank == b.rank && (a.x.is_empty() || a.x == b.x)));
    let share =
        survivors().filter(|it| !it.0.x.is_empty()).count() as f64 / survivors().count() as f64;
    assert!((0.3..0.37).contains(&share), "{share}");

    let [short, long] = [part, whole].map(|it| it.update.as_ref().unwrap());
    assert!(short.sums.is_some() && long.sums.is_none());
    let first_negative = 1 + long.weights.len();
    for term in (0..=LISTED_STEPS).chain(first_negative..first_negative + LISTED_PARENTS) {
        assert_eq!(short.direction(term), &long.directions[60 * term..][..60]);
    }
    let random = &mut Random::new(1);
    let [u, v] = [(); 2].map(|()| [(); 60].map(|()| random.normal()));
    for summand in [Part::RankMu, Part::Active] {
        let [a, b] = [part, whole].map(|it| it.part_between(summand, &u, &v));
        assert!(b != 0.0 && (a - b).abs() < 1e-12 * b.abs().max(1.0), "{summand:?}: {a}, {b}");
    }
}

#[test]
fn of_many_large_subpopulations_the_one_in_focus_has_its_matrices() {
    let link = "algo=subpop&function=1&dim=200&sizes=63x2,400&budget=2000";
    let whole = run(link).watch().unwrap();
    let mut timeline = Timeline::new(run(link));
    for focus in [0, 63] {
        timeline.focus_on(focus);
        let scene = timeline.scene(1).unwrap();
        assert!((0..64).all(|k| scene.lacks_matrices_of(k) == (k != focus)));
        assert_eq!(
            scene.frame.populations[focus].distribution(),
            whole.populations[focus].distribution()
        );
        let covered: Vec<_> = scene.records().map(|record| record.covered()).collect();
        assert_eq!((covered[0], covered[63]), (2, 400 * 320 / 526));
    }
}

#[test]
fn a_run_with_one_copy_goes_back_and_on_and_reports_each_generation_once() {
    let link = "algo=ga&function=jong1&dim=2000&population=1700&generations=40";
    let mut straight = run(link);
    let mut timeline = Timeline::new(run(link));
    assert!(timeline.has_one_copy());
    let mut scenes = Vec::new();
    while timeline.advance() {
        scenes.push(timeline.scene(scenes.len() as u64 + 1).unwrap());
        if scenes.len() == 37 {
            // These lie before the recent scenes, so the run starts again.
            for generation in [2, 1, 4] {
                assert_eq!(timeline.scene(generation).unwrap(), scenes[generation as usize - 1]);
            }
            assert_eq!(timeline.scene_toward(6, 0.0).unwrap(), scenes[4]);
        }
    }
    let mut overview = Overview::default();
    overview.extend(timeline.take_overview());
    assert!(overview.samples.iter().map(|sample| sample.generation).eq(1..=40));
    assert_eq!(timeline.result(), Some(straight.finish()));
}

/// The bytes are the allocator's.
#[test]
fn at_the_limits_a_timeline_holds_little_more_than_one_run() {
    for (link, megabytes) in [
        ("function=1&dim=200&lambda=10000&mu=10000&modules=01000000000", 110),
        ("algo=subpop&function=1&dim=200&sizes=64x156", 60),
        ("algo=subpop&function=1&dim=2000&matrix=diagonal&sizes=64x4", 90),
        ("algo=ga&function=jong1&dim=2000&population=10000", 170),
    ] {
        let peak = measure(|| {
            let mut timeline = Timeline::new(run(link));
            assert!(timeline.advance() && timeline.scene(1).is_some());
        });
        assert!(peak.bytes_max < megabytes * 1_000_000, "{link}: {}", peak.bytes_max);
    }
}

/// One 2000 × 2000 array takes 32 MB.
#[test]
fn a_diagonal_plays_in_2000_dimensions_without_a_matrix() {
    for link in [
        "matrix=diagonal&box=resample",
        "matrix=none&step-rule=psr",
        "algo=subpop&matrix=diagonal&sizes=4x8",
    ] {
        let peak = measure(|| {
            let mut timeline = Timeline::new(run(&format!("function=2&dim=2000&{link}")));
            assert!(timeline.advance() && timeline.advance());
            assert!(timeline.scene(2).unwrap().records().all(|it| it.before.has_matrices()));
        });
        assert!(peak.bytes_max < 20_000_000, "{link}: {}", peak.bytes_max);
    }
}

#[test]
fn the_settings_tell_what_a_run_will_hold() {
    for link in [
        "function=15&dim=60&lambda=2000",
        "function=1&dim=30&lambda=2000&mu=2000&modules=11000000000",
        "algo=subpop&function=1&dim=40&sizes=20x30&separation=intersection&svm=linear",
        "algo=ga&function=15&dim=200&population=500",
        "algo=aoea&function=ackley&dim=500&population=1000",
    ] {
        let peak = measure(|| {
            let mut run = run(link);
            assert!(run.step() && run.step());
        });
        let ratio = spec(link).bytes() as f64 / peak.bytes_max as f64;
        assert!((0.7..1.5).contains(&ratio), "{link}: {ratio}");
    }
}
