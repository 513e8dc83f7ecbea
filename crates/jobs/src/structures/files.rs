//! Sweeps to and from CSV.

use evoscope_engine::Settings;
use evoscope_engine::algorithms::es::{LAMBDA, SIGMA};
use evoscope_engine::problems::settings::{DIM, FUNCTION};
use evoscope_engine::structures::file::{SweepFile, Trust};
use evoscope_engine::structures::{SweepSpec, each_problem};
use evoscope_engine::table::experiment::{BUDGET_PER_DIM, DIMS, FUNCTIONS};
use evoscope_engine::table::run::BUDGET;
use serde::{Deserialize, Serialize};

use super::known::Known;
use crate::job::Job;

/// A sweep's rows. Those of several sweeps may follow one header.
#[derive(Serialize, Deserialize)]
pub struct Export(pub Known);

impl Job for Export {
    const NAME: &'static str = "structures/export";
    type Output = String;

    fn run(self) -> String {
        self.0.sweep().csv_rows()
    }
}

/// Reads a file's sweeps. One that does not name its settings must be that of `link`.
#[derive(Serialize, Deserialize)]
pub struct Import {
    pub link: String,
    /// The problems that the view lists; none where it has just the one.
    pub listed: Vec<String>,
    #[serde(with = "serde_bytes")]
    pub bytes: Vec<u8>,
}

#[derive(Serialize, Deserialize)]
pub struct Imported {
    pub sweeps: Vec<Known>,
    /// That of the first sweep.
    pub title: String,
    /// The settings that show them; `None` where the view lists one of them already.
    pub destination: Option<String>,
}

impl Job for Import {
    const NAME: &'static str = "structures/import";
    /// The error follows the file's name.
    type Output = Result<Imported, String>;

    fn run(self) -> Self::Output {
        let file = SweepFile::read(&self.bytes).map_err(|error| error.to_string())?;
        let load = |wanted| file.sweeps(wanted, Trust::Recompute).map_err(|it| it.to_string());
        let (shown, any) = (Settings::from_link(&self.link), Settings::new());
        let loaded = load(if file.names_its_problems() { &any } else { &shown })?;
        let specs: Vec<&SweepSpec> = loaded.iter().map(|it| it.sweep.spec()).collect();
        let first = *specs.first().ok_or("holds no sweep")?;
        let is_listed = self.listed.iter().any(|link| file.holds(&Settings::from_link(link)));
        let one = || if file.holds(&shown) { shown.clone() } else { first.settings() };
        Ok(Imported {
            sweeps: loaded.iter().map(|it| Known::of(&it.sweep)).collect(),
            title: first.title(),
            destination: (!is_listed).then(|| listing(&specs).unwrap_or_else(one).to_string()),
        })
    }
}

/// Settings that list all of these sweeps, if they are several and differ only in their problems.
fn listing(specs: &[&SweepSpec]) -> Option<Settings> {
    let all: Vec<Settings> = specs.iter().map(|it| it.settings()).collect();
    let [first, _, ..] = &all[..] else { return None };
    let mut settings = first.clone();
    for (name, value) in first.iter() {
        if all.iter().any(|other| other.get(name).is_some_and(|it| it != value)) {
            settings.remove(name);
        }
    }
    for (single, list) in [(&FUNCTION, &FUNCTIONS), (&DIM, &DIMS)] {
        let mut values = Vec::new();
        for value in all.iter().filter_map(|it| it.get(single.name)) {
            if !values.contains(&value) {
                values.push(value);
            }
        }
        if !values.is_empty() {
            settings.set(list.name, values.join(","));
        }
    }
    let lists_all = |settings: &Settings| {
        let problems = each_problem(settings).unwrap_or_default();
        let listed: Vec<_> = problems.iter().filter_map(|it| SweepSpec::new(it).ok()).collect();
        specs.iter().all(|spec| listed.contains(spec))
    };
    // What may follow the dimension is left to, so that it suits one that the user adds.
    let per_dim = first.get(BUDGET.name)?.parse::<usize>().ok()? / specs[0].problem().dim();
    for name in [BUDGET.name, LAMBDA.name, SIGMA.name] {
        let mut freer = settings.clone();
        freer.remove(name);
        if name == BUDGET.name {
            freer.set(BUDGET_PER_DIM.name, per_dim);
        }
        if lists_all(&freer) {
            settings = freer;
        }
    }
    lists_all(&settings).then_some(settings)
}
