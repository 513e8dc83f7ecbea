//! The problems of a command, each with the results that `--from` has for it.

use evoscope_engine::Settings;
use evoscope_engine::structures::file::Loaded;
use evoscope_engine::structures::{Sweep, SweepSpec, each_problem, lists_problems};

use super::source::Source;
use crate::failure::{Failure, Outcome};

/// Those that the settings list, or else those in the file.
pub fn planned(settings: &Settings, source: Option<&Source>) -> Outcome<Vec<Sweep>> {
    let problems = each_problem(settings)?;
    let loaded = match source {
        Some(source) if !lists_problems(settings) => source.sweeps(&problems[0])?,
        _ => return listed(&problems, source),
    };
    loaded.into_iter().map(verified).collect()
}

fn listed(problems: &[Settings], source: Option<&Source>) -> Outcome<Vec<Sweep>> {
    let specs: Vec<SweepSpec> = problems.iter().map(SweepSpec::new).collect::<Result<_, _>>()?;
    let holder = |spec: &SweepSpec| source.filter(|source| source.holds(&spec.exact_settings()));
    if let Some(source) = source.filter(|_| specs.iter().all(|spec| holder(spec).is_none())) {
        // This fails, and names the setting in which the file differs.
        source.sweeps(&specs[0].exact_settings())?;
    }
    let start = |spec: SweepSpec| match holder(&spec) {
        Some(source) => verified(source.sweeps(&spec.exact_settings())?.swap_remove(0)),
        None => Ok(Sweep::new(spec)),
    };
    specs.into_iter().map(start).collect()
}

fn verified(mut loaded: Loaded) -> Outcome<Sweep> {
    if let Some(warning) = loaded.sweep.warning() {
        eprintln!("note: on {}, {warning}; they are run again", loaded.sweep.spec().title());
        loaded.sweep.drop_outdated();
    }
    if loaded.verified || loaded.sweep.is_finished() {
        return Ok(loaded.sweep);
    }
    let reason =
        "--unchecked: a half-finished sweep is not mixed with new results unless it is checked";
    Err(Failure::BadInput(reason.to_owned()))
}
