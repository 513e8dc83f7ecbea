//! The files that 64e50b6 wrote open whole, resume, replay and take more runs.

use std::collections::BTreeSet;
use std::fs;

use evoscope_engine::Run;
use evoscope_engine::corrections::Revision;
use evoscope_engine::experiment::{Dataset, Results};
use tempfile::{TempDir, tempdir};

use crate::{evoscope, fixture, read};

/// A folder with copies of the files, which a test may change.
struct Files(TempDir);

impl Files {
    fn new() -> Self {
        let folder = tempdir().unwrap();
        for entry in fs::read_dir(fixture("64e50b6")).unwrap().map(Result::unwrap) {
            fs::copy(entry.path(), folder.path().join(entry.file_name())).unwrap();
        }
        Self(folder)
    }

    fn read(&self, name: &str) -> String {
        read(self.0.path().join(name))
    }

    fn write(&self, name: &str, text: &str) {
        let path = self.0.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    /// The standard output and error of a command that must succeed without a warning.
    #[track_caller]
    fn run(&self, arguments: &str) -> (String, String) {
        let (status, out, err) = evoscope(self.0.path(), arguments);
        assert!(status == 0 && !err.contains("warning"), "{arguments}: {err}");
        (out, err)
    }

    /// The report on a file. An export holds no settings, so any later correction casts a doubt on it.
    #[track_caller]
    fn report(&self, arguments: &str) -> String {
        let (status, out, err) = evoscope(self.0.path(), &format!("report {arguments}"));
        let warnings: Vec<_> = err.lines().filter(|line| line.contains("warning")).collect();
        assert_eq!((status, warnings.len()), (0, usize::from(arguments.contains(".csv"))), "{err}");
        assert!(warnings.iter().all(|it| it.ends_with("may or may not touch them")), "{err}");
        out
    }

    /// The link of the experiment in `results.jsonl`.
    fn link(&self) -> String {
        let results = Results::read(self.read("results.jsonl").as_bytes()).unwrap();
        format!("#{}", results.header.settings())
    }
}

/// A sweep file's rows, less the last two columns: the release and the format.
fn rows(file: &str) -> Vec<&str> {
    file.lines().map(|line| line.rsplitn(3, ',').last().unwrap()).collect()
}

#[test]
fn results_and_their_tidy_csv_give_the_same_report() {
    let files = Files::new();
    for name in ["results.jsonl", "tidy.csv"] {
        assert_eq!(files.report(&format!("{name} --intervals")), files.read("report.csv"));
    }
    files.run("export results.jsonl --format csv --out again.csv");
    assert_eq!(files.read("again.csv"), files.read("tidy.csv"));
}

#[test]
fn an_interrupted_experiment_resumes() {
    let files = Files::new();
    let whole = files.read("results.jsonl");
    let start: String = whole.split_inclusive('\n').take(11).collect();
    for settings in [String::new(), format!(" --link {}", files.link())] {
        files.write("cut/results.jsonl", &start);
        let (_, err) = files.run(&format!("bench --out cut{settings}"));
        assert!(err.starts_with("38 runs to do, 10 done before"), "{err}");
        assert_eq!(files.read("cut/results.jsonl"), whole);
    }
}

#[test]
fn a_new_shard_joins_an_old_one() {
    let files = Files::new();
    files.run(&format!("bench --shard 2/2 --out new --link {}", files.link()));
    files.run("merge shard-1-of-2.jsonl new --out merged");
    assert_eq!(files.read("merged/results.jsonl"), files.read("results.jsonl"));
    let (report, _) = files.run("report new merged --intervals");
    assert_eq!(report, files.read("report.csv"));
}

#[test]
fn new_rows_join_an_old_tidy_csv() {
    let files = Files::new();
    files.run(&format!("bench --out new --dims 5 --link {}", files.link()));
    files.run("export new --format csv --out new.csv");
    let new = files.read("new.csv");
    files.write("both.csv", &(files.read("tidy.csv") + new.split_once('\n').unwrap().1));
    let lines = |paths: &[&str]| {
        let reports: String = paths.iter().map(|it| files.report(it)).collect();
        // Rows from the two sides of a correction are told apart by their release.
        let reports = reports.replace(&format!(" (release {})", Revision::current().stamp()), "");
        reports.lines().map(str::to_owned).collect::<BTreeSet<_>>()
    };
    assert_eq!(lines(&["both.csv"]), lines(&["tidy.csv", "new"]));
}

#[test]
fn every_stored_run_replays() {
    let results = Results::read(read(fixture("64e50b6/results.jsonl")).as_bytes()).unwrap();
    let data = Dataset::of(&results);
    assert_eq!(results.records().len(), 48);
    for record in results.records() {
        let algorithm = data.algorithms().iter().find(|it| it.name == record.algorithm).unwrap();
        let again = Run::new(&algorithm.replay(record.job).unwrap()).finish();
        let stored = (record.evaluations, Some(record.trace.final_error()));
        assert_eq!((again.evaluations, again.error), stored, "run {}", record.job);
    }
}

#[test]
fn a_sweep_opens_and_half_of_one_is_finished() {
    let files = Files::new();
    let whole = files.read("sweep.csv");
    for name in ["sweep.csv", "half-sweep.csv"] {
        files.run(&format!("sweep --from {name} --out again.csv"));
        assert_eq!(rows(&files.read("again.csv")), rows(&whole), "{name}");
    }
    let live = files.run("evolve --json --function 10 --runs 4 --pinned xxxxx0xx000").0;
    let looked_up = files.run("evolve --json --from sweep.csv").0;
    let found = live.split(",\"function\"").next().unwrap();
    assert!(looked_up.starts_with(found) && looked_up.contains("\"structures_ranked\":128"));
}

#[test]
fn a_sweep_takes_another_problem_and_keeps_its_own_rows() {
    let files = Files::new();
    // Rows that were run again would lose this mark.
    let marked = files.read("sweep.csv").replace(",1e-8,4,10,", ",1.5e-8,4,10,");
    assert_ne!(marked, files.read("sweep.csv"));
    files.write("marked.csv", &marked);
    let more = "--functions 10,11 --dims 2 --runs 4 --pinned xxxxx0xx000";
    files.run(&format!("sweep --from marked.csv {more} --out both.csv"));
    let both = files.read("both.csv");
    assert_eq!(rows(&both).len(), 257);
    assert!(rows(&both).starts_with(&rows(&marked)));
}

#[test]
fn files_from_a_build_with_unknown_corrections_open_marked_and_never_mix() {
    let files = Files::new();
    let newer = |name| files.read(name).replace("0.1.0", "9.0.0+999");
    let shard = newer("shard-1-of-2.jsonl");
    files.write("newer/results.jsonl", &shard);
    files.write("newer.csv", &newer("sweep.csv").replace(",1e-8,4,10,", ",1.5e-8,4,10,"));
    for (command, expected, message) in [
        ("report newer", 0, "were made by a newer release"),
        ("bench --out newer", 2, "were made by a newer release"),
        ("merge newer results.jsonl --out merged", 2, "must not mix with those of 9.0.0+999"),
        ("evolve --from newer.csv", 0, "128 of its 128 results were made by a newer release"),
        ("sweep --from newer.csv --out again.csv", 0, "they are run again"),
    ] {
        let (status, _, err) = evoscope(files.0.path(), command);
        assert!(status == expected && err.contains(message), "{command}: {err}");
    }
    assert_eq!(files.read("newer/results.jsonl"), shard);
    assert!(rows(&files.read("again.csv")) == rows(&files.read("sweep.csv")));
}
