//! The problems that `functions` and `dims` list.

use std::cell::RefCell;
use std::rc::Rc;

use evoscope_engine::algorithms::es;
use evoscope_engine::link::{Fallback, Reader, Setting};
use evoscope_engine::problems::settings::{DIM, FORMULA, FUNCTION};
use evoscope_engine::structures::{SweepSpec, each_problem, lists_problems};
use evoscope_engine::table::experiment::{BUDGET_PER_DIM, DIMS, FUNCTIONS};
use evoscope_engine::table::run::{BUDGET, RUNS};
use evoscope_engine::table::structures::{PINNED, SPACE};
use evoscope_engine::{SettingError, Settings, problems, table};

/// Checking the paper's 120 problems takes a while, and the page reads its link many times over.
const REMEMBERED: usize = 12;

thread_local! {
    static RECENT: RefCell<Vec<(Settings, Rc<ProblemList>)>> = const { RefCell::new(Vec::new()) };
}

pub struct ProblemList {
    /// At least one.
    pub sweeps: Rc<[SweepSpec]>,
    /// Spelled out, but for the values that may differ between the problems.
    pub settings: Settings,
    errors: Vec<SettingError>,
}

impl ProblemList {
    /// Without a list in the link, it lists the link's one problem.
    pub fn read(reader: &mut Reader) -> Rc<Self> {
        let given = given(reader);
        let list = RECENT.with_borrow_mut(|recent| {
            let found = recent.iter().position(|it| it.0 == given).map(|at| recent.remove(at).1);
            let list = found.unwrap_or_else(|| Rc::new(Self::new(given.clone())));
            recent.insert(0, (given, list.clone()));
            recent.truncate(REMEMBERED);
            list
        });
        list.errors.iter().for_each(|error| reader.report(error.clone()));
        list
    }

    /// What is refused is left out, one setting at a time, until the rest can be used.
    fn new(mut given: Settings) -> Self {
        let mut errors = Vec::new();
        let sweeps = loop {
            let checked = each_problem(&given).and_then(|problems| {
                problems.iter().map(SweepSpec::new).collect::<Result<Rc<[_]>, _>>()
            });
            let mut error = match checked {
                Ok(sweeps) => break sweeps,
                Err(mut found) => found.0.swap_remove(0),
            };
            for (single, list) in [(&FUNCTION, &FUNCTIONS), (&DIM, &DIMS)] {
                if let Some(text) = given.get(list.name).filter(|_| error.name == single.name) {
                    error = SettingError::new(list.name, text, format!("has {error}"));
                }
            }
            if given.get(&error.name).is_some() {
                given.remove(&error.name);
            } else {
                given = Settings::new();
            }
            errors.push(error);
        };
        Self { settings: spelled_out(&given, &sweeps), sweeps, errors }
    }

    /// The one that `function` and `dim` name, or else the nearest to that.
    pub fn chosen(&self, given: &Settings) -> &SweepSpec {
        let misses = |sweep: &&SweepSpec| {
            let (function, dim) = (sweep.problem().function_id(), sweep.problem().dim());
            (
                given.get(FUNCTION.name) != Some(&function),
                given.get(DIM.name) != Some(&dim.to_string()),
            )
        };
        self.sweeps.iter().min_by_key(misses).unwrap_or(&self.sweeps[0])
    }
}

/// Makes a problem the one that [`ProblemList::chosen`] finds.
pub fn choose(settings: &mut Settings, sweep: &SweepSpec) {
    if sweep.problem().function().is_some() {
        settings.set(FUNCTION.name, sweep.problem().function_id());
    }
    settings.set(DIM.name, sweep.problem().dim());
}

/// The settings that decide the sweeps.
pub fn deciding() -> impl Iterator<Item = &'static Setting> {
    let sections = [&problems::settings::SECTION, &table::run::SECTION, &es::SECTION];
    let others = [&SPACE, &PINNED, &FUNCTIONS, &DIMS, &BUDGET_PER_DIM];
    sections.into_iter().flat_map(|it| it.settings).copied().chain(others)
}

/// Those of them that are given, less the `function` and `dim` that only choose from a list.
fn given(reader: &Reader) -> Settings {
    let mut given = Settings::new();
    for setting in deciding() {
        reader.text(setting).into_iter().for_each(|text| given.set(setting.name, text));
    }
    for (single, list) in [(&FUNCTION, &FUNCTIONS), (&DIM, &DIMS)] {
        if given.get(list.name).is_some() {
            given.remove(single.name);
        }
    }
    given
}

fn spelled_out(given: &Settings, sweeps: &[SweepSpec]) -> Settings {
    let mut settings = Settings::new();
    for (single, list) in [(&FUNCTION, &FUNCTIONS), (&DIM, &DIMS)] {
        let own = sweeps[0].settings();
        let is_open = lists_problems(given) && given.get(single.name).is_none();
        let implied = list.default_text().filter(|_| is_open).or(own.get(single.name));
        settings.set(list.name, given.get(list.name).or(implied).unwrap_or_default());
    }
    if given.get(FORMULA.name).is_some() {
        settings.remove(FUNCTIONS.name);
    }
    sweeps.iter().for_each(|sweep| settings.merge(&sweep.settings()));
    for setting in table::all().filter(|it| matches!(it.default, Fallback::Rule(_))) {
        if given.get(setting.name).is_none() && setting.name != RUNS.name {
            settings.remove(setting.name);
        }
    }
    if let Some(per_dim) =
        given.get(BUDGET_PER_DIM.name).filter(|_| given.get(BUDGET.name).is_none())
    {
        settings.set(BUDGET_PER_DIM.name, per_dim);
    }
    settings
}

#[cfg(test)]
mod tests;
