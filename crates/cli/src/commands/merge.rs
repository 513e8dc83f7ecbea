//! `evoscope merge`: joins the shards of an experiment.

use std::io::Write;

use clap::{ArgMatches, Command};
use evoscope_engine::experiment::{Results, Shard};

use crate::arguments::with_settings;
use crate::failure::{Failure, Outcome};
use crate::store::{Folder, check_link, path_argument, paths, read_results, refusal};

const MOST_NAMED: usize = 100;

const EXAMPLES: &str = "If runs are missing, it writes the rest, names the shards that lack them, and exits with status 2.
With --link, it refuses shards of any other experiment.

Example:
  evoscope merge shards/* --out results";

pub fn define() -> Command {
    let command = Command::new("merge")
        .about("Join the shards of an experiment")
        .after_help(EXAMPLES)
        .arg(
            path_argument(
                "shards",
                "DIR",
                "Folders that bench wrote, or files that the page saved",
            )
            .num_args(1..),
        )
        .arg(
            path_argument("out", "DIR", "The folder for the whole; runs already there are kept")
                .long("out"),
        );
    with_settings(command, [])
}

pub fn run(matches: &ArgMatches, _: &mut dyn Write) -> Outcome {
    let (shards, out) = (paths(matches, "shards"), paths(matches, "out")[0]);
    let (mut whole, mut count) = (None::<Results>, 1);
    for &path in &shards {
        // A task that never started left no results; the others are still worth joining.
        let Some(results) = read_results(path)? else {
            eprintln!("warning: {} holds no {}", path.display(), Results::FILE_NAME);
            continue;
        };
        check_link(matches, path, &results.header)?;
        count = count.max(results.header.shard.count());
        match &mut whole {
            Some(whole) => whole.merge(&results).map_err(|reason| refusal(path, reason))?,
            None => whole = Some(results),
        }
    }
    let mut whole =
        whole.ok_or_else(|| Failure::BadInput("there are no results to merge".into()))?;
    let folder = Folder::claim(out)?;
    if let Some(earlier) = read_results(out)? {
        whole.merge(&earlier).map_err(|reason| refusal(out, reason))?;
    }
    whole.header.shard = Shard::WHOLE;
    folder.save(&whole)?;
    eprintln!("{} of {} runs are in {}", whole.records().len(), whole.header.runs, out.display());
    match whole.missing() {
        missing if missing.is_empty() => Ok(()),
        missing => Err(Failure::BadInput(describe(&missing, count))),
    }
}

fn describe(missing: &[u32], count: u32) -> String {
    let shards = Shard::holding(missing, count);
    let mut names: Vec<String> =
        shards.iter().take(MOST_NAMED).map(|it| format!("shard {it}")).collect();
    if shards.len() > MOST_NAMED {
        names.push(format!("and {} more", shards.len() - MOST_NAMED));
    }
    format!(
        "{} runs are missing, from {}; run those and merge again, or let bench finish the merged folder",
        missing.len(),
        names.join(", ")
    )
}
