//! `evoscope points`: the starting points of an initialiser.

use std::io::Write;

use clap::{ArgMatches, Command};
use evoscope_engine::problems::settings::DIM;
use evoscope_engine::run::settings::SEED;
use evoscope_engine::sampling::{self, InitSpec, MAX_DIM};
use evoscope_engine::settings::{Fallback, Kind, Reader, Setting, format_list};

use crate::arguments::{given_settings, with_settings};
use crate::failure::Outcome;

const BOX: (f64, f64) = (-5.0, 5.0);

/// No function narrows `dim` here, but the sequences do.
static AXES: Setting = Setting {
    kind: Kind::Whole { min: 1, max: MAX_DIM as u64 },
    default: Fallback::Value("2"),
    help: "The number of coordinates.",
    ..DIM
};

pub fn define() -> Command {
    let command = Command::new("points")
        .about("Print an initialiser's points in [-5, 5]^dim, as a subpopulation run starts from")
        .after_help("Example:\n  evoscope points --init sobol --count 16 --dim 3");
    with_settings(command, sampling::settings::SECTION.settings.iter().chain(&[&AXES, &SEED]))
}

pub fn run(matches: &ArgMatches, out: &mut dyn Write) -> Outcome {
    let settings = given_settings(matches)?;
    let mut reader = Reader::new(&settings);
    let (init, dim, seed) = (InitSpec::read(&mut reader), reader.value(&AXES), reader.value(&SEED));
    let count = init.read_count(&mut reader, dim);
    reader.finish(())?;
    for point in init.draw(count, dim, seed).in_box(BOX).chunks_exact(dim) {
        writeln!(out, "{}", format_list(point))?;
    }
    Ok(())
}
