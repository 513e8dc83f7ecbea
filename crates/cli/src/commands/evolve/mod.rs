//! `evoscope evolve`: the GA over structures, live or over a finished sweep.

mod report;

use std::io::Write;

use clap::{ArgMatches, Command};
use evoscope_engine::Settings;
use evoscope_engine::structures::file::Loaded;
use evoscope_engine::structures::{
    Ga, GaSpec, ProblemFinds, Scored, Sweep, SweepSpec, activation_tables, best_so_far,
    each_problem, random_draws,
};
use evoscope_engine::table::structures::Space;
use report::Report;

use super::search::{Scorer, Source, ga_settings, ga_spec, refusal, with_search_flags};
use crate::arguments::{given_settings, switch, thread_pool};
use crate::failure::Outcome;
use crate::progress;

const EXAMPLES: &str = "Examples:
  evoscope evolve --function 10 --dim 5
  evoscope evolve --function 10 --dim 5 --space extended --box clip
  evoscope evolve --functions 1-5 --dims 2,3 --runs 15 --compare --json
  evoscope evolve --functions 1,10 --dims 2,5 --ga-repeats 10 --summary
  evoscope evolve --from f10.csv --function 10 --ga-seed 7 --json";

pub fn define() -> Command {
    let compare = "Also search at random, as many structures, and run both winners again on \
                   fresh seeds; always on with --space extended";
    let summary =
        "Repeat the GA, and print the modules of its finds: the paper's Tables III and IV";
    let command = Command::new("evolve")
        .about("Search for a good structure with the paper's GA")
        .after_help(EXAMPLES)
        .arg(switch("json", "Print a line of JSON for each problem, in place of the summary"))
        .arg(switch("compare", compare))
        .arg(switch("summary", summary).conflicts_with_all(["json", "compare"]));
    let from = "Look results up in a finished sweep, and give the find's rank in it";
    with_search_flags(command, from, &ga_settings())
}

pub fn run(matches: &ArgMatches, out: &mut dyn Write) -> Outcome {
    let settings = given_settings(matches)?;
    let spec = ga_spec(&settings)?;
    let (problems, is_named) = problems(matches, &settings)?;
    let [json, compare, summarise] = ["json", "compare", "summary"].map(|it| matches.get_flag(it));
    let compares = |sweep: &Sweep| compare || sweep.spec().subspace.space() == Space::Extended;
    let searches = |sweep| if summarise { spec.repeats } else { 1 + u32::from(compares(sweep)) };
    let total = problems.iter().map(|it| u64::from(searches(&it.sweep) * spec.evaluations)).sum();
    let (pool, bar) = (thread_pool(matches)?, progress::bar(total, "structures"));
    let mut finds = Vec::new();
    for Loaded { sweep, verified } in problems {
        let (is_compared, is_ranked) = (compares(&sweep), sweep.is_finished());
        let mut scorer = Scorer::new(sweep, &pool, &bar);
        if summarise {
            finds.push(repeated(spec, &mut scorer));
            continue;
        }
        let ga = evolve(spec, &mut scorer);
        let random = is_compared.then(|| search_at_random(spec, &mut scorer));
        let sweep = scorer.results();
        let mut report = Report::new(&ga, random, spec, is_named.then(|| sweep.spec()));
        if is_ranked {
            report.rank_in(sweep);
        }
        // Another program's table says nothing about runs made here. The plain JSON line is released.
        if verified && (is_compared || !json) {
            report.run_again(sweep.spec());
        }
        let text = if json { report.to_json() } else { report.describe() };
        bar.suspend(|| writeln!(out, "{text}").and_then(|()| out.flush()))?;
    }
    bar.finish_and_clear();
    if summarise {
        out.write_all(activation_tables(&finds).as_bytes())?;
    }
    Ok(())
}

fn evolve(spec: GaSpec, scorer: &mut Scorer) -> Ga {
    let mut ga = Ga::new(spec, scorer.results().spec().subspace);
    while !ga.is_done() {
        let offspring: Vec<_> = ga.waiting().iter().map(|it| it.structure).collect();
        scorer.score(&offspring);
        ga.tell(offspring.into_iter().filter_map(|it| scorer.results().get(it)));
        ga.step();
    }
    ga
}

fn search_at_random(spec: GaSpec, scorer: &mut Scorer) -> Scored {
    let draws = random_draws(spec, scorer.results().spec().subspace);
    scorer.score(&draws);
    best_so_far(&draws, |it| scorer.results().fitness(it)).pop().expect("every draw has a result")
}

fn repeated(spec: GaSpec, scorer: &mut Scorer) -> ProblemFinds {
    let finds = (0..spec.repeats).filter_map(|k| evolve(spec.repetition(k), scorer).best());
    let ga = finds.map(|it| it.structure).collect();
    let problem = scorer.results().spec().problem();
    ProblemFinds { function: problem.function(), dim: problem.dim(), ga, sweep: None }
}

/// Each problem with the results that `--from` has, and whether anything says what problem it is.
fn problems(matches: &ArgMatches, settings: &Settings) -> Outcome<(Vec<Loaded>, bool)> {
    let problems = each_problem(settings)?;
    let Some(mut source) = Source::open(matches)? else {
        let empty = |it| Ok(Loaded { sweep: Sweep::new(SweepSpec::new(it)?), verified: true });
        return Ok((problems.iter().map(empty).collect::<Outcome<_>>()?, true));
    };
    let problem_names = ["function", "functions", "formula", "dim", "dims"];
    let is_named =
        source.names_its_problems() || problem_names.iter().any(|it| settings.get(it).is_some());
    if !is_named {
        eprintln!("Neither the file nor the settings name a problem, so its rows are not checked.");
        source.trust();
    }
    Ok((stored_sweeps(&source, settings, problems)?, is_named))
}

/// The results of a subspace that is out of a sweep's reach need not be whole.
fn stored_sweeps(
    source: &Source,
    settings: &Settings,
    mut problems: Vec<Settings>,
) -> Outcome<Vec<Loaded>> {
    // A list that is left out stands for whatever the file has.
    for names @ [single, _] in [["function", "functions"], ["dim", "dims"]] {
        if names.iter().all(|name| settings.get(name).is_none()) {
            problems.iter_mut().for_each(|problem| problem.remove(single));
        }
    }
    let mut sweeps: Vec<Loaded> = Vec::new();
    for mut wanted in problems {
        // A sweep with another seed is of the same problem; `seed` then serves the GA alone.
        let loaded = source.sweeps(&wanted).or_else(|error| {
            wanted.get("seed").ok_or(error)?;
            wanted.remove("seed");
            source.sweeps(&wanted)
        })?;
        for mut loaded in loaded {
            let sweep = &mut loaded.sweep;
            if !sweep.is_finished() && sweep.spec().subspace.can_be_swept() {
                let (done, size) = (sweep.done(), sweep.spec().subspace.size());
                let reason = format!(
                    "is a half-finished sweep, with {done} of {size} structures; `evoscope sweep --from` finishes it"
                );
                return Err(refusal(source.path(), reason));
            }
            if sweeps.iter().all(|other| other.sweep.spec() != sweep.spec()) {
                if !sweep.is_finished() {
                    sweep.drop_outdated();
                }
                if let Some(warning) = sweep.warning() {
                    let title = sweep.spec().title();
                    eprintln!("warning: on {title}, {warning}; `sweep --from` runs them again");
                }
                sweeps.push(loaded);
            }
        }
    }
    Ok(sweeps)
}
