//! `evoscope sweep`: every structure on one problem, or on many.

use std::io::Write;

use clap::{ArgMatches, Command};
use evoscope_engine::algorithms::structure::Structure;
use evoscope_engine::structures::file::{BARE_HEADER, HEADER};
use evoscope_engine::structures::{Study, Summary, lists_problems};

use super::search::{
    OutputFile, Scorer, Source, ga_settings, ga_spec, out_flag, planned, with_search_flags,
};
use crate::arguments::{given_settings, switch, thread_pool};
use crate::failure::Outcome;
use crate::progress;

const EXAMPLES: &str = "Examples:
  evoscope sweep --function 10 --dim 2 > f10.csv
  evoscope sweep --function 8 --pinned xxxxxxxxx00 --runs 15 --out f8.csv
  evoscope sweep --function 8 --space extended --pinned 10000000000 --runs 15
  evoscope sweep --functions 1-24 --dims 2,3 --out all.csv
  evoscope sweep --from all.csv --summary";

pub fn define() -> Command {
    let out =
        out_flag("Write the CSV to a file, with more columns that say which problem it belongs to");
    let command = Command::new("sweep")
        .about(format!("Run all {} structures, and list them as CSV, best first", Structure::COUNT))
        .after_help(EXAMPLES)
        .arg(out)
        .arg(switch(
            "summary",
            "Print the paper's Tables II to IV, VI and VII, in place of the CSV",
        ));
    let from = "Take the results that a sweep file has, and run only the rest";
    with_search_flags(command, from, &ga_settings())
}

pub fn run(matches: &ArgMatches, out: &mut dyn Write) -> Outcome {
    let settings = given_settings(matches)?;
    let ga = ga_spec(&settings)?;
    let source = Source::open(matches)?;
    let sweeps = planned(&settings, source.as_ref())?;
    sweeps.iter().try_for_each(|sweep| sweep.spec().check_reach())?;
    let pool = thread_pool(matches)?;
    let mut file = OutputFile::open(matches, source.as_ref())?;

    let summarise = matches.get_flag("summary");
    let print = !summarise && file.is_none();
    let bare = sweeps.len() == 1 && !lists_problems(&settings);
    if print {
        out.write_all(if bare { BARE_HEADER } else { HEADER }.as_bytes())?;
    }
    let total: usize = sweeps.iter().map(|it| it.spec().subspace.size() - it.done()).sum();
    let bar = progress::bar(total as u64, "structures");
    let mut summaries = Vec::new();
    for sweep in sweeps {
        let missing = sweep.missing();
        let mut scorer = Scorer::new(sweep, &pool, &bar);
        scorer.score(&missing);
        let sweep = scorer.results();
        if let Some(file) = &mut file {
            file.append(&sweep.csv_rows())?;
        }
        if print {
            let rows = if bare { sweep.bare_csv_rows() } else { sweep.csv_rows() };
            bar.suspend(|| out.write_all(rows.as_bytes()).and_then(|()| out.flush()))?;
        }
        summaries.extend(summarise.then(|| Summary::of(sweep, ga)).flatten());
    }
    bar.finish_and_clear();
    file.map(OutputFile::finish).transpose()?;
    if summarise {
        out.write_all(Study(summaries).to_text(ga).as_bytes())?;
    }
    Ok(())
}
