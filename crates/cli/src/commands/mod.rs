//! One module a subcommand.

mod bench;
mod eval;
mod evolve;
mod export;
mod merge;
mod points;
mod report;
mod run;
mod sample;
mod search;
mod settings;
mod sweep;

use std::io::Write;

use clap::{ArgMatches, Command};

use crate::failure::Outcome;

pub struct Subcommand {
    pub define: fn() -> Command,
    pub run: fn(&ArgMatches, &mut dyn Write) -> Outcome,
}

pub const ALL: &[Subcommand] = &[
    Subcommand { define: run::define, run: run::run },
    Subcommand { define: eval::define, run: eval::run },
    Subcommand { define: points::define, run: points::run },
    Subcommand { define: sweep::define, run: sweep::run },
    Subcommand { define: evolve::define, run: evolve::run },
    Subcommand { define: sample::define, run: sample::run },
    Subcommand { define: bench::define, run: bench::run },
    Subcommand { define: merge::define, run: merge::run },
    Subcommand { define: report::define, run: report::run },
    Subcommand { define: export::define, run: export::run },
    Subcommand { define: settings::define, run: settings::run },
];
