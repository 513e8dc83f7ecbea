//! `evoscope bench`: runs an experiment into a folder, and resumes one that is there.

use std::io::Write;
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};
use std::time::Instant;

use clap::{Arg, ArgMatches, Command};
use evoscope_engine::algorithms::code::NEEDS_THE_PAGE;
use evoscope_engine::experiment::Contender;
use evoscope_engine::experiment::{Estimate, Header, Plan, Results, Runner, Shard, presets};
use evoscope_engine::link::{RANDOM, Setting};
use evoscope_engine::problems::settings::{CONDITION, ROTATION, SHIFT};
use evoscope_engine::table::experiment::WITH;
use evoscope_engine::table::run::SEED;
use evoscope_engine::text::counted;
use evoscope_engine::{SettingError, SettingErrors};
use evoscope_engine::{Settings, table};
use rayon::ThreadPool;

use crate::arguments::{
    algorithm_settings, given_settings, switch, thread_pool, threads_flag, typed_settings,
    with_settings,
};
use crate::failure::{Failure, Outcome};
use crate::progress::{RunProgress, duration};
use crate::store::{Folder, path_argument, paths, read_results, refusal};

const EXAMPLES: &str =
    "An algorithm's setting given as a flag holds for every contender that does not set it itself.

Examples:
  evoscope bench --preset variants-classroom --out variants
  evoscope bench --functions 1-5,10 --dims 2,5 --out mine \\
    --with 'modules=10000000001' --with 'algo=subpop&sizes=10x10&name=Ten'
  evoscope bench --out mine                             resumes it
  evoscope bench --preset thesis-5 --shard 3/8 --out shards/3";

pub fn define() -> Command {
    let out =
        path_argument("out", "DIR", "The folder for the results; an experiment there is resumed");
    let shard = Arg::new("shard")
        .long("shard")
        .value_name("K/N")
        .value_parser(str::parse::<Shard>)
        .help("Run only part K of N, with K from 1; merge joins the parts");
    let name = Arg::new("name")
        .long("name")
        .value_name("TEXT")
        .allow_hyphen_values(true)
        .value_parser(checked_name)
        .help("The experiment's name, which the page shows; it changes no result");
    let command = Command::new("bench")
        .about("Run an experiment: contenders on functions, dimensions and instances")
        .after_help(EXAMPLES)
        .arg(
            out.long("out")
                .required(false)
                .required_unless_present_any(["list-presets", "dry-run"]),
        )
        .arg(shard)
        .arg(name)
        .arg(switch(
            "dry-run",
            "Print the experiment's size and its command in full, and run nothing",
        ))
        .arg(switch("list-presets", "Print the presets with their sizes"))
        .arg(threads_flag());
    let own = table::experiment::SECTION.settings.iter().chain(table::run::SECTION.settings);
    static OF_FUNCTIONS: [&Setting; 3] = [&SHIFT, &ROTATION, &CONDITION];
    with_settings(command, own.chain(algorithm_settings()).chain(&OF_FUNCTIONS))
}

fn checked_name(name: &str) -> Result<String, String> {
    if name.chars().count() > Results::LONGEST_NAME || name.contains(char::is_control) {
        return Err(format!("must be one line of at most {} characters", Results::LONGEST_NAME));
    }
    Ok(name.to_owned())
}

pub fn run(matches: &ArgMatches, out: &mut dyn Write) -> Outcome {
    if matches.get_flag("list-presets") {
        return list_presets(out);
    }
    let shard = matches.get_one::<Shard>("shard").copied();
    let name = matches.get_one::<String>("name").map(String::as_str);
    let path = paths(matches, "out").pop().unwrap_or(Path::new("results"));
    let settings = settings_for(matches, path, shard)?;
    let asked = Plan::new(&settings)?;
    check_runnable(&asked)?;
    if matches.get_flag("dry-run") {
        return Ok(writeln!(
            out,
            "# {}\n{}",
            size(&asked),
            asked.command(&path.to_string_lossy(), name)
        )?);
    }
    let pool = thread_pool(matches)?;
    let folder = Folder::claim(path)?;
    let wanted = Header::new(&asked, shard.unwrap_or(Shard::WHOLE));
    let mut results = read_results(path)?.unwrap_or_else(|| Results::new(wanted.clone()));
    let refuse = |reason: String| refusal(path, format!("{reason}; choose another folder"));
    if !settings.is_empty() {
        results.header.check_same_experiment(&wanted).map_err(refuse)?;
    }
    if results.header.shard != wanted.shard && (shard.is_some() || !settings.is_empty()) {
        return Err(refuse(format!(
            "it holds shard {}, not {}",
            results.header.shard, wanted.shard
        )));
    }
    let plan = results.header.plan().map_err(refuse)?;
    check_runnable(&plan)?;
    if let Some(name) = name {
        results.rename(name);
    }

    let (jobs, kept) = (results.missing(), results.records().len());
    let estimate = Estimate::new(&plan, &jobs, 1.0, Vec::new());
    let threads = pool.current_num_threads();
    eprintln!(
        "{} to do, {kept} done before; up to about {} on {}",
        counted(jobs.len() as u64, "run"),
        duration(estimate.seconds_left(threads as f64)),
        counted(threads as u64, "thread"),
    );
    let progress = RunProgress::new(estimate, jobs.len(), threads);
    complete(&plan, &jobs, &mut results, &folder, &pool, progress)?;
    folder.save(&results)?;
    eprintln!("{} in {}", counted(results.records().len() as u64, "run"), path.display());
    Ok(())
}

fn check_runnable(plan: &Plan) -> Result<(), SettingErrors> {
    let refusal = |it: &Contender| SettingError::new(WITH.name, &it.name, NEEDS_THE_PAGE);
    plan.python_contender().map_or(Ok(()), |it| Err(SettingErrors(vec![refusal(it)])))
}

/// An experiment draws its seed once: repeating the command resumes it, and all shards share it.
fn settings_for(matches: &ArgMatches, path: &Path, shard: Option<Shard>) -> Outcome<Settings> {
    let typed = typed_settings(matches);
    let is_random = typed.get(SEED.name).is_some_and(|seed| seed.eq_ignore_ascii_case(RANDOM));
    if !is_random || matches.get_flag("dry-run") {
        return given_settings(matches);
    }
    if shard.is_some_and(|shard| shard != Shard::WHOLE) {
        let reason = "seed=random: each shard would draw its own; \
                      add --dry-run to draw one, and give that to every shard";
        return Err(Failure::BadInput(reason.to_owned()));
    }
    let stored = read_results(path)?.map(|results| results.header.settings());
    let Some(seed) = stored.as_ref().and_then(|stored| stored.get(SEED.name)) else {
        return given_settings(matches);
    };
    eprintln!("note: the experiment in {} keeps its seed, {seed}", path.display());
    Ok(typed.with(SEED.name, seed))
}

/// Each thread takes the next job as it gets free, and logs the record before it takes another.
fn complete(
    plan: &Plan,
    jobs: &[u32],
    results: &mut Results,
    folder: &Folder,
    pool: &ThreadPool,
    progress: RunProgress,
) -> Outcome {
    let store = Mutex::new((folder.open_log(results)?, results, progress, true));
    let next = AtomicUsize::new(0);
    let outcomes = pool.broadcast(|_| {
        let mut runner = Runner::default();
        while let Some(&job) = jobs.get(next.fetch_add(1, Ordering::Relaxed)) {
            let began = Instant::now();
            let record = runner.run(plan, job).expect("missing jobs are the plan's");
            let took = began.elapsed();
            let (log, results, progress, is_writable) =
                &mut *store.lock().expect("no thread panics here");
            // After a failed write the log ends in half a line, and nothing may follow that.
            if !*is_writable {
                break;
            }
            log.append(&record).inspect_err(|_| *is_writable = false)?;
            progress.finish(&record, took);
            results.insert(Arc::new(record)).expect("each missing job runs once");
        }
        Ok(())
    });
    outcomes.into_iter().collect()
}

fn list_presets(out: &mut dyn Write) -> Outcome {
    for preset in presets::all() {
        let size = size(&Plan::new(&preset.settings)?);
        writeln!(out, "{:28} {}\n{:28} {size}", preset.name, preset.title, "")?;
    }
    Ok(())
}

fn size(plan: &Plan) -> String {
    let (runs, evaluations) = (plan.runs(), plan.most_evaluations());
    format!(
        "{runs} runs, up to {evaluations:.1e} evaluations and about {} of one core",
        duration(plan.core_seconds())
    )
}
