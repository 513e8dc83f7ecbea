//! The limits that the reference states are those of the commands, and no other page repeats them.
//! `src/views/tests.rs` holds the views to the same text.

mod common;

use std::path::Path;

use common::evoscope;

/// A command, a setting, which number of its row, the step beyond that, and a value's text.
type Case<'a> = (&'a str, &'a str, usize, f64, &'a dyn Fn(f64) -> String);

fn reference() -> String {
    evoscope(Path::new("."), "settings").1
}

/// The numbers in the Values column of a setting's row.
fn numbers_of(reference: &str, name: &str) -> Vec<f64> {
    let row = reference.lines().find(|row| row.starts_with(&format!("| `{name}` |"))).unwrap();
    let words = row.split(" | ").nth(2).unwrap().split([' ', '±']);
    words.filter_map(|word| word.trim_end_matches([',', ';']).parse().ok()).collect()
}

#[test]
fn a_command_takes_each_stated_limit_and_refuses_the_next_value() {
    let reference = reference();
    let (run, points) = ("run --budget 1", "points --count 1");
    let plain: &dyn Fn(f64) -> String = &|number| number.to_string();
    let nested = |depth: f64| "(".repeat(depth as usize) + "x" + &")".repeat(depth as usize);
    let cases: &[Case] = &[
        ("run --budget 1 --algo ga --function ackley", "dim", 0, -1.0, plain),
        ("run --budget 1 --algo ga --function ackley", "dim", 1, 1.0, plain),
        (run, "dim", 2, 1.0, plain),
        ("run --budget 1 --algo subpop", "dim", 2, 1.0, plain),
        (run, "dim", 3, -1.0, plain),
        (points, "dim", 4, 1.0, plain),
        ("points --dim 1", "count", 0, -1.0, plain),
        ("points --dim 1", "count", 1, 1.0, plain),
        ("points --dim 1 --init poisson --poisson-radius 1e-6", "count", 2, 1.0, plain),
        ("points --dim 200 --init poisson", "count", 3, 200.0, &|all| (all / 200.0).to_string()),
        (run, "formula", 0, 1.0, &|length| format!("x+{}", "0".repeat(length as usize - 2))),
        (run, "formula", 1, 1.0, &nested),
        (run, "sigma", 0, -1e-14, &|widths| (10.0 * widths).to_string()),
        (run, "sigma", 1, 1.0, &|widths| (10.0 * widths).to_string()),
        ("run --budget 1 --algo de", "population", 2, -1.0, plain),
        ("run --budget 1 --algo pso --dim 1000", "population", 3, 1000.0, &|all| {
            (all / 1000.0).to_string()
        }),
        ("run --budget 1 --algo sa-es --dim 1000", "lambda", 3, 1000.0, &|all| {
            (all / 1000.0).to_string()
        }),
        ("run --budget 1 --algo bfgs", "dim", 2, 1.0, plain),
        (run, "start", 0, 1e90, &|x| format!("0,{x:e}")),
        ("run --budget 1 --algo subpop", "sizes", 0, 1.0, &|count| format!("{count}x2")),
        ("run --budget 1 --algo subpop", "sizes", 1, -1.0, plain),
        ("run --budget 1 --algo subpop", "sizes", 2, 1.0, &|all| format!("2,{}", all - 2.0)),
        ("run --budget 1 --algo subpop --sizes 4", "sigma-scales", 0, -1e-6, plain),
        ("run --budget 1 --algo subpop --sizes 4", "sigma-scales", 1, 1e-6, plain),
        ("run --budget 1 --formula x", "bounds", 0, 1e90, &|x| format!("0,{x:e}")),
        ("run --budget 1 --formula x", "bounds", 1, -1e-101, &|x| format!("0,{x:e}")),
    ];
    for &(command, name, index, step, text) in cases {
        let limit = numbers_of(&reference, name)[index];
        let [within, beyond] = [limit, limit + step]
            .map(|value| evoscope(Path::new("."), &format!("{command} --{name}={}", text(value))));
        assert_eq!(within.0, 0, "{command}, {name} at {limit}: {}", within.2);
        assert!(beyond.0 == 2 && beyond.2.contains(name), "{command}, {name} past {limit}");
    }
}

#[test]
fn no_other_page_repeats_the_limit_of_a_setting() {
    let reference = reference();
    let names: Vec<_> =
        reference.lines().filter_map(|row| row.strip_prefix("| `")?.split('`').next()).collect();
    let docs = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs")).unwrap();
    let pages = docs
        .map(|entry| entry.unwrap().path())
        .filter(|it| it.extension().is_some_and(|it| it == "md"));
    for page in pages.filter(|page| !page.ends_with("settings.md")) {
        let text = std::fs::read_to_string(&page).unwrap().replace(',', "");
        for name in &names {
            let limits = numbers_of(&reference, name);
            for (at, _) in text.match_indices(&format!("`{name}`")) {
                let sentence = text[at..].lines().next().unwrap().split(". ").next().unwrap();
                let words: Vec<_> = sentence.split([' ', ';', ':']).collect();
                let is_limit = |word: &str| {
                    word.trim_end_matches('.')
                        .parse()
                        .is_ok_and(|it: f64| it > 50.0 && limits.contains(&it))
                };
                let repeats =
                    words.windows(2).any(|it| ["to", "most"].contains(&it[0]) && is_limit(it[1]));
                assert!(!repeats, "{}: {sentence}", page.display());
            }
        }
    }
}
