//! `evoscope sample`: the modules' effects, from pairs of structures.

use std::io::{self, Write};

use clap::{ArgMatches, Command};
use evoscope_engine::structures::{
    PairedEffect, ProblemSample, Sample, SampleSpec, Sweep, by_dim, by_group, effect_tables,
    option_word, paired_effects,
};
use evoscope_engine::table::evolve_view::{EFFECT_ON, Response};
use evoscope_engine::table::structures::{SAMPLE_MODULES, SAMPLE_SEED, SAMPLE_SIZE};
use evoscope_engine::text::{csv_cell, format_number};
use evoscope_engine::{Settings, table};

use super::search::{OutputFile, Scorer, Source, out_flag, planned, with_search_flags};
use crate::arguments::{given_settings, switch, thread_pool};
use crate::failure::{Failure, Outcome};
use crate::progress;

const EXAMPLES: &str = "Examples:
  evoscope sample --function 10 --dim 5 --space extended --summary
  evoscope sample --functions 1,8,15 --dims 2,10 --sample-modules mirrored --out runs.csv
  evoscope sample --from runs.csv --sample-modules mirrored --effect-on log-ert";

const EFFECTS_HEADER: &str = "function,dim,module,option,pairs,change,low,high,better,worse";
const PAIRS_HEADER: &str = "function,dim,draw,module,option,off,on,change";

pub fn define() -> Command {
    let summary = "Print tables by dimension and by function group, in place of the CSV";
    let command = Command::new("sample")
        .about("Estimate each module's effect from random structures, with it on and off")
        .after_help(EXAMPLES)
        .arg(out_flag("Also keep every structure's result in a sweep file, for --from"))
        .arg(switch("summary", summary))
        .arg(switch("pairs", "List each pair, in place of the effects").conflicts_with("summary"));
    let from = "Take the results that a sweep file has, and run only the rest";
    with_search_flags(command, from, &[&SAMPLE_SIZE, &SAMPLE_SEED, &SAMPLE_MODULES, &EFFECT_ON])
}

pub fn run(matches: &ArgMatches, out: &mut dyn Write) -> Outcome {
    let settings = given_settings(matches)?;
    let mut reader = table::reader(&settings);
    let response: Response = reader.value(&EFFECT_ON);
    reader.finish(())?;
    let source = Source::open(matches)?;
    let sweeps = planned(&settings, source.as_ref())?;
    let sample_of = |sweep: &Sweep| sample_of(&settings, sweep);
    let sizes = sweeps.iter().map(|sweep| Ok(sample_of(sweep)?.structures().len() as u64));
    let total = sizes.sum::<Outcome<u64>>()?;
    if sweeps.iter().any(|it| it.spec().subspace != sweeps[0].spec().subspace) {
        let reason = "--from: its sweeps have different pins; choose among them with --pinned";
        return Err(Failure::BadInput(reason.to_owned()));
    }
    let pool = thread_pool(matches)?;
    let mut file = OutputFile::open(matches, source.as_ref())?;

    let [summarise, list_pairs] = ["summary", "pairs"].map(|it| matches.get_flag(it));
    if !summarise {
        writeln!(out, "{}", if list_pairs { PAIRS_HEADER } else { EFFECTS_HEADER })?;
    }
    let (bar, mut problems) = (progress::bar(total, "structures"), Vec::new());
    for sweep in sweeps {
        let sample = sample_of(&sweep)?;
        let mut scorer = Scorer::new(sweep, &pool, &bar);
        scorer.score(&sample.structures());
        let (sweep, problem) = (scorer.results(), scorer.results().spec().problem());
        if let Some(file) = &mut file {
            file.append(&sweep.csv_rows())?;
        }
        let differences = sample.differences(|it| sweep.fitness(it), response);
        let name = format!("{},{}", csv_cell(&problem.function_id()), problem.dim());
        bar.suspend(|| match (summarise, list_pairs) {
            (true, _) => Ok(()),
            (_, true) => print_pairs(&name, &sample, sweep, response, out),
            _ => print_effects(&name, &paired_effects(&[&differences]), out),
        })?;
        problems.push(ProblemSample {
            function: problem.function(),
            dim: problem.dim(),
            differences,
        });
    }
    bar.finish_and_clear();
    file.map(OutputFile::finish).transpose()?;
    if summarise {
        out.write_all(effect_tables(&problems, response).as_bytes())?;
    } else if !list_pairs && problems.len() > 1 {
        print_pooled(&problems, out)?;
    }
    Ok(())
}

fn sample_of(settings: &Settings, sweep: &Sweep) -> Outcome<Sample> {
    // The seed may be the file's.
    let mut all = sweep.spec().settings();
    all.merge(settings);
    let mut reader = table::reader(&all);
    let spec = SampleSpec::read(&mut reader, sweep.spec().subspace);
    let sample = Sample::new(reader.finish(spec)?, sweep.spec());
    if sample.pairs().is_empty() {
        let pinned = sweep.spec().subspace;
        return Err(Failure::BadInput(format!("pinned={pinned}: leaves no module to switch")));
    }
    Ok(sample)
}

fn cell(number: Option<f64>) -> String {
    number.map(format_number).unwrap_or_default()
}

/// `name` is the first two cells of each row.
fn print_effects(name: &str, effects: &[PairedEffect], out: &mut dyn Write) -> io::Result<()> {
    for &PairedEffect { module, digit, pairs, change, interval, better, worse } in effects {
        let (module, option) = (module.word(), option_word(module, digit));
        let (low, high) = interval.unzip();
        let [change, low, high] = [change, low, high].map(cell);
        writeln!(out, "{name},{module},{option},{pairs},{change},{low},{high},{better},{worse}")?;
    }
    out.flush()
}

/// Each function group over all dimensions, each dimension over all functions, and everything.
fn print_pooled(problems: &[ProblemSample], out: &mut dyn Write) -> io::Result<()> {
    let (mut groups, dims) = (by_group(problems, |it| it.function), by_dim(problems, |it| it.dim));
    groups.pop();
    let groups = groups.into_iter().map(|(title, members)| (format!("{title},all"), members));
    let dims =
        dims.into_iter().map(|(title, all)| (format!("all,{}", title.replace("-D", "")), all));
    for (name, members) in groups.chain(dims) {
        let members: Vec<_> = members.iter().map(|it| &it.differences).collect();
        print_effects(&name, &paired_effects(&members), out)?;
    }
    Ok(())
}

fn print_pairs(
    name: &str,
    sample: &Sample,
    sweep: &Sweep,
    response: Response,
    out: &mut dyn Write,
) -> io::Result<()> {
    let standings = sample.standings(|it| sweep.fitness(it));
    let value = |structure| standings.response(&sweep.fitness(structure)?, response);
    for pair in sample.pairs() {
        let (draw, off, on) = (pair.draw + 1, pair.off, pair.on);
        let (module, option) =
            (pair.module.word(), option_word(pair.module, on.digit(pair.module)));
        let change = cell(value(off).zip(value(on)).map(|(off, on)| on - off));
        writeln!(out, "{name},{draw},{module},{option},{off},{on},{change}")?;
    }
    out.flush()
}
