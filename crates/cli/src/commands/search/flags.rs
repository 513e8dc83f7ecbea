//! The flags of a search among structures.

use std::path::PathBuf;

use clap::{Arg, Command, value_parser};
use evoscope_engine::algorithms::es;
use evoscope_engine::link::Setting;
use evoscope_engine::structures::GaSpec;
use evoscope_engine::table::experiment::{BUDGET_PER_DIM, DIMS, FUNCTIONS};
use evoscope_engine::table::structures::{
    GA_EVALUATIONS, GA_OFFSPRING, GA_REPEATS, GA_SEED, PINNED, SPACE,
};
use evoscope_engine::{Settings, problems, table};

use crate::arguments::{switch, threads_flag, with_settings};
use crate::failure::Outcome;

/// `own` are the settings that only this command takes.
pub fn with_search_flags(
    command: Command,
    from_help: &'static str,
    own: &[&'static Setting],
) -> Command {
    let from = Arg::new("from").long("from").value_name("SWEEP.csv").help(from_help);
    let unchecked = "Do not run a few of the file's rows again: for a table made elsewhere";
    let command = command
        .arg(from.value_parser(value_parser!(PathBuf)))
        .arg(switch("unchecked", unchecked).requires("from"))
        .arg(threads_flag());
    let sections = [&problems::settings::SECTION, &table::run::SECTION, &es::SECTION];
    let (subspace, lists) = ([&SPACE, &PINNED], [&FUNCTIONS, &DIMS, &BUDGET_PER_DIM]);
    let of_a_run = sections.iter().flat_map(|section| section.settings);
    let all = of_a_run.chain(&subspace).chain(own).chain(&lists);
    with_settings(command, all.filter(|it| it.name != es::MODULES.name))
}

pub fn ga_settings() -> [&'static Setting; 4] {
    [&GA_OFFSPRING, &GA_EVALUATIONS, &GA_SEED, &GA_REPEATS]
}

pub fn ga_spec(settings: &Settings) -> Outcome<GaSpec> {
    let mut reader = table::reader(settings);
    let spec = GaSpec::read(&mut reader);
    Ok(reader.finish(spec)?)
}
