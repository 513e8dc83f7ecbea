//! `evoscope evolve`: the GA over structures, live or over a finished sweep.

use std::io::Write;

use clap::{ArgMatches, Command};
use evoscope_engine::Settings;
use evoscope_engine::structures::{Evaluator, Fitness, Ga, GaSpec, Sweep, SweepSpec, each_problem};
use evoscope_engine::text::counted;
use serde::Serialize;

use super::sweep::shared::{Source, ga_spec, refusal, score_all, with_search_flags};
use crate::arguments::{given_settings, switch, thread_pool};
use crate::failure::Outcome;
use crate::progress;

const EXAMPLES: &str = "Examples:
  evoscope evolve --function 10 --dim 5
  evoscope evolve --functions 1-5 --dims 2,3 --runs 15 --json
  evoscope evolve --from f10.csv --function 10 --ga-seed 7 --json";

pub fn define() -> Command {
    let command = Command::new("evolve")
        .about("Search for a good structure with the paper's GA")
        .after_help(EXAMPLES)
        .arg(switch("json", "Print a line of JSON for each problem, in place of the summary"));
    with_search_flags(
        command,
        "Look results up in a finished sweep, and give the find's rank in it",
    )
}

pub fn run(matches: &ArgMatches, out: &mut dyn Write) -> Outcome {
    let settings = given_settings(matches)?;
    let (spec, problems) = (ga_spec(&settings)?, each_problem(&settings)?);
    let mut print = |report: Report| -> Outcome {
        let json = || serde_json::to_string(&report).expect("a report has only text keys");
        writeln!(out, "{}", if matches.get_flag("json") { json() } else { report.describe() })?;
        Ok(out.flush()?)
    };

    if let Some(mut source) = Source::open(matches)? {
        let problem_names = ["function", "functions", "formula", "dim", "dims"];
        let is_known = source.names_its_problems()
            || problem_names.iter().any(|it| settings.get(it).is_some());
        if !is_known {
            eprintln!(
                "Neither the file nor the settings name a problem, so its rows are not checked."
            );
            source.trust();
        }
        for sweep in finished_sweeps(&source, &settings, problems)? {
            let mut report =
                Report::new(&Ga::over(spec, &sweep), spec, is_known.then(|| sweep.spec()));
            report.rank = Some(sweep.standings().rank(&report.fitness));
            report.structures_ranked = Some(sweep.done());
            print(report)?;
        }
        return Ok(());
    }

    let problems: Vec<SweepSpec> = problems.iter().map(SweepSpec::new).collect::<Result<_, _>>()?;
    let pool = thread_pool(matches)?;
    let bar = progress::bar(problems.len() as u64 * u64::from(spec.evaluations), "structures");
    for problem in &problems {
        bar.set_message(problem.title());
        let (evaluator, mut ga) = (Evaluator::new(problem), Ga::new(spec, problem.subspace));
        while !ga.is_done() {
            let wanted = ga.ask();
            bar.inc((ga.waiting().len() - wanted.len()) as u64);
            ga.tell(score_all(&pool, &evaluator, &wanted, || bar.inc(1)));
            ga.step();
        }
        bar.suspend(|| print(Report::new(&ga, spec, Some(problem))))?;
    }
    bar.finish_and_clear();
    Ok(())
}

fn finished_sweeps(
    source: &Source,
    settings: &Settings,
    mut problems: Vec<Settings>,
) -> Outcome<Vec<Sweep>> {
    // A list that is left out stands for whatever the file has.
    for names @ [single, _] in [["function", "functions"], ["dim", "dims"]] {
        if names.iter().all(|name| settings.get(name).is_none()) {
            problems.iter_mut().for_each(|problem| problem.remove(single));
        }
    }
    let mut sweeps: Vec<Sweep> = Vec::new();
    for mut wanted in problems {
        // A sweep with another seed is of the same problem; `seed` then serves the GA alone.
        let loaded = source.sweeps(&wanted).or_else(|error| {
            wanted.get("seed").ok_or(error)?;
            wanted.remove("seed");
            source.sweeps(&wanted)
        })?;
        for sweep in loaded.into_iter().map(|loaded| loaded.sweep) {
            if !sweep.is_finished() {
                let (done, size) = (sweep.done(), sweep.spec().subspace.size());
                let reason = format!(
                    "is a half-finished sweep, with {done} of {size} structures; `evoscope sweep --from` finishes it"
                );
                return Err(refusal(source.path(), reason));
            }
            if sweeps.iter().all(|other| other.spec() != sweep.spec()) {
                if let Some(warning) = sweep.warning() {
                    let title = sweep.spec().title();
                    eprintln!("warning: on {title}, {warning}; `sweep --from` runs them again");
                }
                sweeps.push(sweep);
            }
        }
    }
    Ok(sweeps)
}

#[derive(Serialize)]
struct Report {
    structure: String,
    #[serde(flatten)]
    fitness: Fitness,
    structures_evaluated: u32,
    distinct_structures: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    rank: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    structures_ranked: Option<usize>,
    /// A BBOB number, or text, as in a run's result line.
    function: Option<serde_json::Value>,
    dim: Option<usize>,
    ga_seed: u64,
    #[serde(skip)]
    title: String,
}

impl Report {
    fn new(ga: &Ga, spec: GaSpec, sweep: Option<&SweepSpec>) -> Self {
        let best = ga.best().expect("the GA has run to its end");
        let problem = sweep.map(SweepSpec::problem);
        Self {
            structure: best.structure.to_string(),
            fitness: best.fitness,
            structures_evaluated: ga.evaluations(),
            distinct_structures: ga.distinct(),
            rank: None,
            structures_ranked: None,
            function: problem
                .map(|it| it.bbob_number().map_or(it.function_id().into(), Into::into)),
            dim: problem.map(|problem| problem.dim()),
            ga_seed: spec.seed,
            title: sweep.map_or("The table".to_owned(), SweepSpec::title),
        }
    }

    fn describe(&self) -> String {
        let Fitness { ert, fce, successes } = self.fitness;
        let ert = ert.map_or("∞".to_owned(), |ert| format!("{ert:.1}"));
        let rank = self.rank.zip(self.structures_ranked);
        format!(
            "{}: structure {}, ERT {ert}, FCE {fce:.2e}, {}{}\n  {} structures tried, {} of them distinct",
            self.title,
            self.structure,
            counted(successes.into(), "success"),
            rank.map(|(rank, of)| format!(", rank {rank} of {of}")).unwrap_or_default(),
            self.structures_evaluated,
            self.distinct_structures,
        )
    }
}
