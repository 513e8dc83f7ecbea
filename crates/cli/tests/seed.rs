//! `--seed random`, in every command that takes a seed.

mod common;

use std::fs;
use std::path::Path;

use common::evoscope;
use tempfile::tempdir;

#[test]
fn the_seed_drawn_is_named_and_repeats_the_output() {
    let (here, mut seeds) = (Path::new("."), Vec::new());
    for command in [
        "run --json --runs 2 --seed random",
        "run --json --link #function=8&seed=random",
        "points --seed random",
        "sweep --pinned 000000000xx --runs 2 --seed random",
        "evolve --json --runs 1 --ga-evaluations 24 --ga-seed random",
        "bench --dry-run --seed random",
    ] {
        let (status, out, err) = evoscope(here, command);
        let seed = err.split([' ', ';']).nth(5).unwrap().to_owned();
        assert!(status == 0 && seed.parse::<u64>().is_ok(), "{command}: {err}");
        assert_eq!(evoscope(here, &command.replace("random", &seed)).1, out, "{command}");
        assert!(!command.starts_with("run") || out.contains(&format!("\"seed\":{seed},")));
        seeds.push(seed);
    }
    assert!(seeds.iter().any(|seed| *seed != seeds[0]));
}

#[test]
fn an_experiment_draws_its_seed_once() {
    let scratch = tempdir().unwrap();
    let (here, log) = (scratch.path(), scratch.path().join("a/results.jsonl"));
    let bench = "bench --functions 1 --dims 2 --instances 1-4 --seed random --out a";
    assert_eq!(evoscope(here, bench).0, 0);
    let whole = fs::read_to_string(&log).unwrap();
    fs::write(&log, whole.split_inclusive('\n').take(3).collect::<String>()).unwrap();
    assert!(evoscope(here, bench).2.contains("2 runs to do, 2 done before"));
    assert_eq!(fs::read_to_string(&log).unwrap(), whole);

    let (status, _, err) = evoscope(here, "bench --seed random --shard 1/2 --out b");
    assert!(status == 2 && err.contains("each shard would draw its own"), "{err}");
    assert!(!here.join("b").exists());
}
