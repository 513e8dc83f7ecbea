//! `evoscope report`: tables of results, ours or imported.

use std::io::Write;

use clap::{Arg, ArgMatches, Command};
use evoscope_engine::experiment::Dataset;
use evoscope_engine::experiment::analysis::{
    self, FINAL_TARGET, Overview, Selection, Sheet, Style,
};
use evoscope_engine::link::Word;
use evoscope_engine::table;
use evoscope_engine::table::results_view::Test;
use evoscope_engine::table::run::TARGET;
use evoscope_engine::text::{excerpt, format_number};

use crate::arguments::{given_settings, switch, with_settings};
use crate::failure::{Failure, Outcome};
use crate::store::{load, optima, optimum_flag, path_argument, paths};

const EXAMPLES: &str = "The columns are algorithm,function,dim,runs,successes,ert,fce. ERT is inf where no run succeeds.
The last three are empty for imported values that are not errors.

Examples:
  evoscope report results --overview
  evoscope report results --target 1e-3 --reference
  evoscope report results my-ioh-logs.zip --intervals --format latex
  evoscope report my-function-logs --optimum Valley=-70
  evoscope report results --test coco --baseline CMA-ES
  evoscope report aoea --test signed-rank";

pub fn define() -> Command {
    let word = |name: &'static str, words: &'static [&'static str], help: &'static str| {
        Arg::new(name)
            .long(name)
            .value_name("WORD")
            .value_parser(words.to_vec())
            .ignore_case(true)
            .help(help)
    };
    let baseline = Arg::new("baseline").long("baseline").value_name("NAME");
    let command = Command::new("report")
        .about("Print ERT, successes and final errors, a ranking, or tests against a baseline")
        .after_help(EXAMPLES)
        .arg(
            path_argument(
                "paths",
                "PATH",
                "Results, or IOHprofiler, COCO or CSV data: a file, a folder or an archive",
            )
            .num_args(1..),
        )
        .arg(optimum_flag())
        .arg(switch("intervals", "Add the ERT's 95% bootstrap interval and the median final error"))
        .arg(
            word(
                "test",
                Test::WORDS,
                "Print this test against the baseline, with Holm's correction",
            )
            .conflicts_with("intervals"),
        )
        .arg(
            baseline
                .help("The algorithm to test against [default: the first]")
                .conflicts_with("intervals"),
        )
        .arg(switch("list-runs", "Print a row for each run").conflicts_with_all([
            "intervals",
            "test",
            "baseline",
        ]))
        .arg(
            switch(
                "overview",
                "Rank the algorithms by AOCC, and count their verdicts [default test: coco]",
            )
            .conflicts_with_all(["intervals", "list-runs"]),
        )
        .arg(
            switch("reference", "Add the ERT of the best algorithm of BBOB-2009")
                .conflicts_with_all(["test", "baseline", "list-runs", "overview"]),
        )
        .arg(word("format", Style::WORDS, "How to write the table [default: csv]"));
    with_settings(command, &[&TARGET]).mut_arg(TARGET.name, |target| {
        target
            .help_heading(None)
            .help("The error that counts as success [default: 1e-8, or where the runs stopped]")
    })
}

pub fn run(matches: &ArgMatches, out: &mut dyn Write) -> Outcome {
    let settings = given_settings(matches)?;
    let mut reader = table::reader(&settings);
    let asked: Option<f64> = reader.given(&TARGET);
    reader.finish(())?;
    let word = |name| matches.get_one::<String>(name).map(String::as_str);
    let is_overview = matches.get_flag("overview");
    let usual =
        if is_overview { Some(Test::Coco) } else { word("baseline").map(|_| Test::RankSum) };
    let test = word("test").and_then(Test::from_word).or(usual);
    let data = load(&paths(matches, "paths"), &optima(matches)?, |_, _| Ok(()))?;

    let target = asked.unwrap_or_else(|| analysis::default_target(&data, test));
    if let Some(warning) = asked.and_then(|asked| analysis::target_warning(&data, asked)) {
        eprintln!("warning: {warning}");
    }
    if asked.is_none() && target != FINAL_TARGET {
        eprintln!("the target is {}, as in the experiment", format_number(target));
    }
    let all = Selection::default();
    let mut sheet = if let Some(test) = test.filter(|_| is_overview) {
        overview(analysis::overview(&data, &all, baseline(&data, word("baseline"))?, test, target))
    } else if let Some(test) = test {
        let rows = analysis::compare(&data, &all, baseline(&data, word("baseline"))?, test, target);
        if rows.is_empty() {
            eprintln!("warning: no other algorithm has runs that match the baseline's");
        }
        analysis::comparison_sheet(&rows)
    } else if matches.get_flag("list-runs") {
        analysis::run_sheet(&analysis::run_list(&data, &all, target))
            .followed_by(analysis::unscored_runs(&data, &all))
    } else {
        let rows = analysis::summaries(&data, &all, target);
        let mut sheet = analysis::summary_sheet(&rows, matches.get_flag("intervals"));
        if matches.get_flag("reference") {
            sheet = analysis::with_reference(sheet, &rows);
        }
        sheet.followed_by(analysis::unscored_summaries(&data, &all))
    };
    let style = word("format").and_then(Style::from_word).unwrap_or(Style::Csv);
    sheet.notes.iter().for_each(|note| eprintln!("warning: {note}"));
    // Programs read the CSV, and count on its columns.
    if style == Style::Csv {
        sheet.notes.clear();
    }
    Ok(out.write_all(sheet.render(style).as_bytes())?)
}

/// Its words go to standard error.
fn overview(overview: Overview) -> Sheet {
    let shortage = overview.shortage.iter().map(|it| &it.text);
    let lines = [&overview.sentence, &overview.evidence].into_iter().chain(shortage);
    lines.filter(|line| !line.is_empty()).for_each(|line| eprintln!("{line}"));
    overview.sheet()
}

fn baseline(data: &Dataset, name: Option<&str>) -> Outcome<usize> {
    let Some(name) = name.map(str::trim) else { return Ok(0) };
    let names: Vec<&str> = data.algorithms().iter().map(|it| it.name.as_str()).collect();
    let exact = names.iter().position(|&known| known == name);
    exact.or_else(|| names.iter().position(|known| known.eq_ignore_ascii_case(name))).ok_or_else(
        || {
            let names: Vec<String> = names.into_iter().map(excerpt).collect();
            Failure::BadInput(format!(
                "baseline={}: must be one of {}",
                excerpt(name),
                names.join(", ")
            ))
        },
    )
}
