//! `evoscope run`: single runs of any algorithm.

use std::io::Write;

use clap::{ArgMatches, Command};
use evoscope_engine::algorithms::{Algo, Method};
use evoscope_engine::link::Word;
use evoscope_engine::table::classics_view::RACERS;
use evoscope_engine::table::run::RUNS;
use evoscope_engine::text::{counted, format_number};
use evoscope_engine::{Run, RunResult, RunSpec, Settings, Stop, problems, stats, table};
use rayon::prelude::*;

use crate::arguments::{
    algorithm_settings, given_settings, switch, thread_pool, threads_flag, with_settings,
};
use crate::failure::Outcome;

const EXAMPLES: &str = "Examples:
  evoscope run --function 10 --dim 5 --modules 10000000001
  evoscope run --algo subpop --sizes 5x20 --separation orthogonal --runs 15 --json
  evoscope run --algo de --function ellipsoid --rotation 45 --runs 15
  evoscope run --formula 'x^2 + 10*sin(y)' --trace --json
  evoscope run --link 'index.html#function=8&seed=3'";

pub fn define() -> Command {
    let command = Command::new("run")
        .about("Run an algorithm on one problem")
        .after_help(EXAMPLES)
        .arg(switch("json", "Print a line of JSON for each run, in place of the summary"))
        .arg(switch("trace", "Print a line of JSON for each generation before a run's result"))
        .arg(threads_flag());
    let shared = problems::settings::SECTION.settings.iter().chain(table::run::SECTION.settings);
    with_settings(command, shared.chain(algorithm_settings()))
}

pub fn run(matches: &ArgMatches, out: &mut dyn Write) -> Outcome {
    let settings = given_settings(matches)?;
    let mut reader = table::reader(&settings);
    let checked = (RunSpec::read_runnable(&mut reader), reader.given::<u32>(&RUNS).unwrap_or(1));
    let (spec, runs) = reader.finish(checked)?;
    let (json, trace) = (matches.get_flag("json"), matches.get_flag("trace"));
    let pool = thread_pool(matches)?;
    if let Method::Es(es) = &spec.method {
        es.notes().iter().for_each(|note| eprintln!("note: {note}"));
    }
    idle_settings(&settings, spec.algo())
        .for_each(|name| eprintln!("note: {name} has no effect on algo={}.", spec.algo()));

    if !json {
        writeln!(out, "{} on {} in {}-D", spec.algo(), spec.problem.title(), spec.problem.dim())?;
    }
    // Results appear in order, a batch at a time; a trace is too large to hold back.
    let batch = if trace { 1 } else { 8 * pool.current_num_threads() };
    let mut outcomes = Vec::new();
    for first in (0..runs).step_by(batch) {
        let start = |k: u32| Run::new(&spec.repetition(k));
        let results = if trace {
            vec![traced(start(first), out)?]
        } else {
            let batch = (first..runs.min(first + batch as u32)).into_par_iter();
            pool.install(|| batch.map(|k| start(k).finish()).collect())
        };
        for result in results {
            writeln!(
                out,
                "{}",
                if json { result.to_json() } else { describe(&result, spec.algo()) }
            )?;
            outcomes.push((result.evaluations as f64, result.stop == Stop::Target));
        }
        out.flush()?;
    }
    if !json && runs > 1 {
        writeln!(out, "{}", summarise(&outcomes))?;
    }
    Ok(())
}

/// Those that are given to a classic but belong to another algorithm, or the other way round.
fn idle_settings(settings: &Settings, algo: Algo) -> impl Iterator<Item = &'static str> {
    let others = Algo::ALL.iter().filter(move |other| algo.is_classic() || other.is_classic());
    let of_others = move |setting| others.clone().any(|it| it.settings().any(|it| it == setting));
    let is_idle = move |setting| of_others(setting) && algo.settings().all(|own| own != setting);
    let idle = table::all().filter(move |&setting| is_idle(setting) || *setting == RACERS);
    idle.map(|setting| setting.name)
        .filter(|name| settings.get(name).is_some_and(|it| !it.is_empty()))
}

fn traced(mut run: Run, out: &mut dyn Write) -> Outcome<RunResult> {
    while let Some(frame) = run.watch() {
        writeln!(out, "{}", frame.to_json())?;
    }
    Ok(run.finish())
}

fn nine_digits(value: f64) -> String {
    format_number(format!("{value:.8e}").parse().unwrap_or(value))
}

fn describe(result: &RunResult, algo: Algo) -> String {
    let best = match (result.best_f, result.error) {
        (Some(f), Some(error)) => format!("best f {}, error {error:.2e}", nine_digits(f)),
        (Some(f), None) => format!("best f {}", nine_digits(f)),
        (None, _) => "no best point".to_owned(),
    };
    let place = result.best_x.as_ref().filter(|x| x.len() <= 5).map(|x| format!(", at {x:.6?}"));
    let optima = result.optima.as_ref().map(|optima| {
        let settled = optima.iter().filter(|optimum| optimum.settled).count();
        format!("\n  distinct optima: {settled} settled, {} unsettled", optima.len() - settled)
    });
    format!(
        "seed {}, instance {}: {best}{}\n  {}, {}; stop: {} ({}){}",
        result.seed,
        result.instance,
        place.unwrap_or_default(),
        counted(result.evaluations, "evaluation"),
        counted(result.restarts, "restart"),
        result.stop,
        algo.explain(result.stop),
        optima.unwrap_or_default(),
    )
}

/// `outcomes` holds each run's evaluations, and whether it reached the target.
fn summarise(outcomes: &[(f64, bool)]) -> String {
    let evaluations: Vec<f64> = outcomes.iter().map(|outcome| outcome.0).collect();
    let successes = outcomes.iter().filter(|outcome| outcome.1).count();
    let ert = match successes {
        0 => "∞".to_owned(),
        _ => format!("{:.0}", evaluations.iter().sum::<f64>() / successes as f64),
    };
    format!(
        "{successes} of {} runs reached the target; median evaluations {:.0}, ERT {ert}",
        outcomes.len(),
        stats::median(&evaluations),
    )
}
