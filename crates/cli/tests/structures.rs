//! `evoscope sweep`, `evoscope evolve` and `evoscope sample`.

use std::fs;
use std::path::Path;
use std::process::{Command, Output};

use serde_json::Value;

const SMALL: &str = "--runs 3 --pinned xx000000xxx";

fn evoscope(folder: &Path, arguments: &str) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_evoscope"));
    command.current_dir(folder).args(arguments.split(' ')).output().unwrap()
}

fn printed(folder: &Path, arguments: &str) -> String {
    let output = evoscope(folder, arguments);
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[track_caller]
fn assert_refused(folder: &Path, arguments: &str, cause: &str) {
    let output = evoscope(folder, arguments);
    let message = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.code() == Some(2) && message.contains(cause), "{message}");
}

#[test]
fn a_sweep_lists_every_structure_best_first_on_any_number_of_threads() {
    let sweep = |threads| {
        printed(Path::new("."), &format!("sweep --runs 1 --budget 200 --threads {threads}"))
    };
    let text = sweep(1);
    assert_eq!(text, sweep(3));
    assert_eq!(text.lines().next(), Some("structure,ert,fce,successes"));
    let rows: Vec<Vec<&str>> = text.lines().skip(1).map(|row| row.split(',').collect()).collect();
    assert_eq!(rows.len(), 4608);
    assert!(rows.iter().all(|row| row[0].len() == 11 && row[1].is_empty() == (row[3] == "0")));
    assert!(rows.is_sorted_by_key(|row| [1, 2].map(|it| row[it].parse().unwrap_or(f64::INFINITY))));
}

#[test]
fn evolve_finds_the_same_live_and_in_either_kind_of_file() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    let problem = format!("--function 10 {SMALL}");
    let bare = printed(folder, &format!("sweep {problem}"));
    fs::write(folder.join("bare.csv"), &bare).unwrap();
    printed(folder, &format!("sweep {problem} --out full.csv"));
    let evolve = |rest: &str| -> Value {
        serde_json::from_str(&printed(folder, &format!("evolve --json {rest}"))).unwrap()
    };

    let (live, found) = (evolve(&problem), evolve("--from full.csv"));
    assert_eq!(found, evolve(&format!("{problem} --from bare.csv")));
    live.as_object().unwrap().iter().for_each(|(name, value)| assert_eq!(&found[name], value));
    assert_eq!((&live["structures_evaluated"], live.get("rank")), (&240.into(), None));
    let ranked = bare.lines().nth(found["rank"].as_u64().unwrap() as usize).unwrap();
    assert_eq!(ranked.split(',').nth(1).unwrap().parse().ok(), found["ert"].as_f64());

    let reseeded = evolve("--from full.csv --ga-seed 5");
    assert_eq!(reseeded, evolve("--from full.csv --seed 5"));
    assert_eq!(reseeded, evolve(&format!("{problem} --from bare.csv --seed 5")));
    assert_eq!(evolve(&format!("{SMALL} --from bare.csv"))["function"], Value::Null);

    assert_refused(folder, "evolve --from full.csv --dim 3", "made with dim=2");
    let other = format!("--function 2 {SMALL} --from bare.csv");
    assert_refused(folder, &format!("evolve {other}"), "belongs to another problem");
    assert_eq!(evolve(&format!("{other} --unchecked"))["structure"], found["structure"]);
    assert_refused(folder, "evolve --from absent.csv", "absent.csv: cannot be read");
    assert_refused(folder, "evolve --from full.csv --runs 0", "error: runs=0: must be");
    assert_refused(folder, "sweep --out .", "is not a plain file");
}

#[test]
fn lists_are_swept_resumed_and_summarised() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    let lists = format!("sweep --functions 1,10 --dims 2-3 --budget-per-dim 300 {SMALL}");
    let all = printed(folder, &lists);
    assert!(
        all.starts_with("structure,ert,fce,successes,function,dim,") && all.contains("budget=900")
    );
    assert_eq!(all.lines().count(), 1 + 4 * 72);

    // No run gives this ERT, so it survives only if the finished problem is not run again.
    let best: Vec<&str> = all.lines().nth(1).unwrap().split(',').collect();
    let all = all.replacen(&best[..2].join(","), &format!("{},1.5", best[0]), 1);
    let first_problem: String = all.split_inclusive('\n').take(73).collect();
    fs::write(folder.join("all.csv.part"), first_problem).unwrap();
    assert_refused(folder, &format!("{lists} --out all.csv"), "holds an interrupted sweep");
    printed(folder, &format!("{lists} --out all.csv --from all.csv.part"));
    assert_eq!(fs::read_to_string(folder.join("all.csv")).unwrap(), all);

    let summary = printed(folder, "sweep --from all.csv --summary");
    for part in ["Table II: % of 4 problems", "f10-f14", "3-D", "Sobol/Halton", "Tables VI and VII"]
    {
        assert!(summary.contains(part), "{summary}");
    }
    assert_eq!(printed(folder, "evolve --from all.csv --functions 10 --json").lines().count(), 2);
    assert_refused(folder, "sweep --functions 25 --dims 2", "functions=25");
}

#[test]
fn the_extended_space_is_searched_beside_random_draws_and_swept_only_in_part() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    let problem = "--function 10 --runs 3 --space extended";
    let search = format!("evolve {problem} --ga-evaluations 24");
    let line: Value = serde_json::from_str(&printed(folder, &format!("{search} --json"))).unwrap();
    for winner in [&line, &line["random"]] {
        let name = winner["structure"].as_str().unwrap();
        for (first, result) in [(1, winner), (4, &winner["fresh"])] {
            let alone = format!("sweep {problem} --seed {first} --instance {first}");
            let full = if name.len() == 11 { format!("{name}-00000") } else { name.to_owned() };
            let text = printed(folder, &format!("{alone} --pinned {full}"));
            let row: Vec<&str> = text.lines().nth(1).unwrap().split(',').collect();
            assert_eq!(row[0], name);
            assert_eq!(row[1].parse().ok(), result["ert"].as_f64());
        }
    }
    assert_eq!(printed(folder, &search).matches("on fresh seeds").count(), 2);
    let tables = printed(folder, &format!("{search} --ga-repeats 2 --summary"));
    assert!(tables.contains("Table IV") && tables.contains("step-rule=msr"), "{tables}");

    assert_refused(folder, &format!("sweep {problem} --out all.csv"), "evoscope sample");
    assert_eq!(fs::read_dir(folder).unwrap().count(), 0);
    assert_refused(folder, "evolve --repel 1 --pinned xxxxxxxxxx0", "repel=1: leaves no structure");
}

#[test]
fn a_sample_is_the_same_live_from_its_file_and_from_a_sweep() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    let problems = format!("--functions 1,10 --dims 2,3 {SMALL}");
    let sample = |rest: &str| printed(folder, &format!("sample --sample-size 5 {rest}"));
    let live = sample(&format!("{problems} --out sample.csv --threads 1"));
    printed(folder, &format!("sweep {problems} --out sweep.csv"));
    assert_eq!(live, sample("--from sample.csv --threads 3"));
    assert_eq!(live, sample("--from sweep.csv"));
    // Four problems, two groups, two dimensions and the whole, with seven options each.
    assert_eq!(live.lines().count(), 1 + 9 * 7);

    let cells = |text: &str, has: &str, column: usize| -> Vec<f64> {
        let rows = text.lines().filter(|row| row.contains(has));
        rows.map(|row| row.split(',').nth(column).unwrap().parse().unwrap()).collect()
    };
    let changes = cells(&sample("--from sample.csv --pairs"), ",elitism,on,", 7);
    let pooled = cells(&live, "all,all,elitism,on,20,", 5)[0];
    assert!((changes.iter().sum::<f64>() / 20.0 - pooled).abs() < 1e-9);
    assert!(sample("--from sample.csv --summary").contains(&format!("{pooled:+.1} ± ")));
    assert_refused(folder, "sample --pinned 00000000000", "leaves no module to switch");
}
