//! Every recorded command prints the same bits.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use evoscope_engine::algorithms::Algo;
use evoscope_engine::algorithms::structure::MODULES;
use evoscope_engine::corrections::Revision;
use evoscope_engine::link::{Kind, Setting};
use evoscope_engine::problems::{self, Function};
use evoscope_engine::{RunSpec, Settings, Stop, table};
use rayon::prelude::*;
use serde::Deserialize;
use sha2::{Digest, Sha256};

use crate::{evoscope, fixture, read};

#[derive(Deserialize)]
struct Record {
    commit: String,
    command: String,
    /// The last line of the output; for a run, its result.
    last: String,
    /// Of the whole output; for most runs, every point of every generation.
    sha256: String,
}

fn records() -> Vec<Record> {
    let text = read(fixture("runs.jsonl"));
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn difference(Record { commit, command, last, sha256 }: &Record) -> Option<String> {
    let (status, out, err) = evoscope(Path::new("."), command);
    let lines: Vec<_> = out.lines().filter(|it| !it.is_empty() && !it.starts_with('#')).collect();
    let digest = format!("{:x}", Sha256::digest(lines.join("\n")));
    let now = lines.last().copied().unwrap_or(&err);
    (status != 0 || digest != *sha256)
        .then(|| format!("evoscope {command}\n  {commit}: {last}\n      now: {now}"))
}

#[test]
fn every_recorded_command_prints_the_same_bits() {
    let mut newest = BTreeMap::new();
    for record in records() {
        if let Some(Record { command, .. }) = newest.insert(record.command.clone(), record) {
            let run = RunSpec::new(&Settings::from_link(command.rsplit(' ').next().unwrap()));
            assert!(Revision(0).caveat(run).is_some(), "no correction touches {command}");
        }
    }
    let records: Vec<Record> = newest.into_values().collect();
    assert!(records.len() >= 380, "a record may be superseded, but never dropped");
    let differences: Vec<_> = records.par_iter().filter_map(difference).collect();
    assert!(differences.is_empty(), "{} differ:\n{}", differences.len(), differences.join("\n"));
}

/// What a record must have for a setting: each of its choices, or else any value.
fn choices(setting: &Setting) -> Vec<String> {
    let values = match setting.kind {
        Kind::Word(words) => words.to_vec(),
        Kind::Switch => vec!["0", "1"],
        _ => return vec![setting.name.to_owned()],
    };
    let departures = values.into_iter().filter(|&value| Some(value) != setting.default_text());
    departures.map(|value| format!("{}={value}", setting.name)).collect()
}

#[test]
fn every_option_that_decides_a_result_has_a_record() {
    let (_, presets, _) = evoscope(Path::new("."), "bench --list-presets");
    let presets = presets.lines().filter_map(|line| line.split(' ').next());
    let mut sections = Algo::all_sections();
    sections.extend([
        &problems::settings::SECTION,
        &table::run::SECTION,
        &table::structures::SECTION,
    ]);
    let mut lacking = BTreeSet::new();
    lacking.extend(sections.iter().flat_map(|it| it.settings).flat_map(|it| choices(it)));
    lacking.extend(Function::all().map(|function| format!("function={}", function.id())));
    lacking.extend(presets.filter(|name| !name.is_empty()).map(|name| format!("preset={name}")));
    lacking.extend(Stop::WORDS.iter().map(|stop| format!("stop={stop}")));
    for (place, module) in MODULES.iter().enumerate() {
        lacking.extend((1..module.options().len()).map(|digit| format!("module {place}={digit}")));
    }

    // Python's runs repeat within a release only.
    for of_python in ["algo=code", "code", "stop=returned", "stop=interrupted"] {
        lacking.remove(of_python);
    }

    for Record { command, last, .. } in records() {
        let settings = Settings::from_link(command.rsplit(' ').next().unwrap());
        for (name, value) in settings.iter() {
            lacking.remove(name);
            lacking.remove(&format!("{name}={value}"));
        }
        for (place, digit) in settings.get("modules").unwrap_or_default().chars().enumerate() {
            lacking.remove(&format!("module {place}={digit}"));
        }
        let result: serde_json::Value = serde_json::from_str(&last).unwrap_or_default();
        lacking.remove(&format!("stop={}", result["stop"].as_str().unwrap_or_default()));
    }
    assert!(lacking.is_empty(), "add to scripts/pinning/commands.js, run scripts/pin: {lacking:?}");
}

#[test]
fn a_correction_touches_only_the_runs_that_it_can_change() {
    let svm = "algo=subpop&separation=intersection&svm=linear";
    for (link, is_touched) in [
        ("function=17&dim=20&modules=11111111122&sigma=1e5", false),
        (svm, false),
        (&format!("{svm}&svm-c=2"), true),
        (&format!("{svm}&svm-c=2&sizes=20"), false),
        ("algo=subpop&separation=orthogonal&svm-c=1000", false),
        ("formula=x^2", true),
        ("formula=x^2&profile=2016", false),
        ("formula=x^2&algo=haea", false),
        ("formula=x^2&algo=subpop", false),
        ("formula=x^2&algo=subpop&modules=00000000001", true),
        ("function=shubert", true),
        ("function=shubert&algo=aoea", false),
    ] {
        let run = RunSpec::new(&Settings::from_link(link)).unwrap();
        assert_eq!(Revision(0).caveat([run]).is_some(), is_touched, "{link}");
    }
}
