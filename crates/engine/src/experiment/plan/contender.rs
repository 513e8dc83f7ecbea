//! One algorithm with its settings, under a name.

use crate::algorithms::Algo;
use crate::algorithms::code::CODE;
use crate::algorithms::design::{MODULES, NEWER_SETTINGS};
use crate::link::{Fallback, Setting, Settings, Word};
use crate::run::RunSpec;
use crate::table;
use crate::table::experiment::WITH;

const NAME: &str = "name";
const LONGEST_NAME: usize = 120;
const NEEDS_CODE: &str = "must hold the code itself, for the results to keep; the Code view adds any that fits into a link";

#[derive(Clone, Debug, PartialEq)]
pub struct Contender {
    pub name: String,
    /// The algorithm's own settings, without those of the problem.
    pub settings: Settings,
}

impl Contender {
    /// The algorithm of a single run, for adding it to an experiment. It leaves behind the start
    /// point, the budget, sizes that only follow from that run's dimension, and the `unwanted`.
    pub fn of_run(spec: &RunSpec, unwanted: &[&str]) -> Self {
        let mut settings = departures(spec);
        ["start", "centroids"].iter().chain(unwanted).for_each(|name| settings.remove(name));
        Self { name: default_name(spec.algo(), settings.clone()), settings }
    }

    /// The value of its `code` setting, if it is written in Python.
    pub fn code(&self) -> Option<&str> {
        self.settings.get(CODE.name)
    }

    /// The value of a `with` setting.
    pub fn to_text(&self) -> String {
        let mut settings = Settings::new().with(NAME, &self.name);
        settings.merge(&self.settings);
        settings.to_string()
    }

    /// Reads a `with` value on top of `shared`, and tries it on every one of `problems`. Gives the
    /// run on each of them too, or the reason for a refusal.
    pub(super) fn read(
        text: &str,
        shared: &Settings,
        problems: &[Settings],
    ) -> Result<(Self, Vec<RunSpec>), String> {
        // No setting's name starts with a digit, and every structure's does.
        let is_structure = text.trim_start().starts_with(|c: char| c.is_ascii_digit());
        let prefix = if is_structure { "modules=" } else { "" };
        let mut own = Settings::from_link(&format!("{prefix}{}", text.trim_start()));
        if own.is_empty() && !text.is_empty() {
            return Err(format!("must be {}", WITH.allowed()));
        }
        let name = own.get(NAME).filter(|name| !name.is_empty()).map(str::to_owned);
        own.remove(NAME);
        let mut given = shared.clone();
        // A structure's long name says all of it, whatever the contenders share.
        if own.get(MODULES.name).is_some_and(|name| name.contains('-')) {
            NEWER_SETTINGS.iter().for_each(|setting| given.remove(setting.name));
        }
        given.merge(&own);
        let run_on = |problem| {
            let settings = combined(problem, &given);
            let mut reader = table::reader(&settings);
            let spec = RunSpec::read(&mut reader);
            reader.finish(spec).map_err(|errors| errors.0[0].to_string())
        };
        let specs = problems.iter().map(run_on).collect::<Result<Vec<_>, _>>()?;
        let algo = specs[0].algo();
        if let Some((stray, _)) = own.iter().find(|(name, _)| !applies(name, algo)) {
            return Err(format!("{stray} is not a setting of a contender with algo={algo}"));
        }
        if specs[0].code().is_some_and(|code| !code.is_self_contained()) {
            return Err(NEEDS_CODE.to_owned());
        }
        let settings = spelled_out(&given, &specs);
        let name = name.unwrap_or_else(|| {
            let mut telling = Settings::new();
            let departures = departures(&specs[0]);
            for (name, value) in settings.iter() {
                // A default that is a rule varies with the problem, so a value given for one always
                // counts as a departure.
                if departures.get(name).is_some()
                    || (follows_rule(name, algo) && own.get(name).is_some())
                {
                    telling.set(name, value);
                }
            }
            default_name(algo, telling)
        });
        if name.chars().count() > LONGEST_NAME || name.contains(char::is_control) {
            return Err(format!("needs a name of one line and at most {LONGEST_NAME} characters"));
        }
        Ok((Self { name, settings }, specs))
    }
}

/// A run's settings. A contender's own budget wins over the experiment's.
pub(super) fn combined(problem: &Settings, contender: &Settings) -> Settings {
    let mut settings = problem.clone();
    settings.merge(contender);
    settings
}

/// The algorithm settings given outside any `with`, which all contenders start from.
pub(super) fn shared(settings: &Settings) -> Settings {
    let mut shared = Settings::new();
    let is_shared = |name| Algo::ALL.iter().any(|&algo| applies(name, algo));
    settings
        .iter()
        .filter(|(name, value)| is_shared(name) && !value.is_empty())
        .for_each(|(name, value)| shared.set(name, value));
    shared
}

/// The problem, the seed and the target are the plan's, so that all contenders meet the same runs.
fn applies(name: &str, algo: Algo) -> bool {
    algo.settings().any(|setting| setting.name == name) || ["algo", "budget"].contains(&name)
}

/// Whether the default may vary with the problem. That of `population` does so only where it is
/// borrowed.
fn follows_rule(name: &str, algo: Algo) -> bool {
    let has_fixed_default = |setting: &Setting| matches!(setting.default, Fallback::Value(_));
    let is_fixed = ["algo", "modules", "box", "population"].contains(&name)
        || table::find(name).is_some_and(has_fixed_default);
    !is_fixed || algo.facts().borrowed.iter().any(|setting| setting.name == name)
}

/// Everything that decides the runs, except defaults that must go on following the problem.
fn spelled_out(given: &Settings, specs: &[RunSpec]) -> Settings {
    let written: Vec<Settings> = specs.iter().map(RunSpec::settings).collect();
    let mut spelled = Settings::new();
    for name in
        table::all().map(|setting| setting.name).filter(|name| applies(name, specs[0].algo()))
    {
        let first = written[0].get(name);
        let is_constant = written.iter().all(|other| other.get(name) == first);
        let is_wanted = given.get(name).is_some() || !follows_rule(name, specs[0].algo());
        if let Some(value) = first.filter(|_| is_constant && is_wanted).or(given.get(name)) {
            spelled.set(name, value);
        }
    }
    spelled
}

/// `algo`, and those of a run's algorithm settings that cannot be left out without changing it.
fn departures(spec: &RunSpec) -> Settings {
    let written = spec.settings();
    let mut needed = written.clone();
    let mut departures = Settings::new().with("algo", spec.algo());
    for (name, value) in written.iter().filter(|(name, _)| applies(name, spec.algo())) {
        if !["algo", "budget"].contains(&name) {
            needed.remove(name);
            if RunSpec::read(&mut table::reader(&needed)) != *spec {
                needed.set(name, value);
                departures.set(name, value);
            }
        }
    }
    departures
}

/// The algorithm's name, followed by the settings that set this contender apart.
fn default_name(algo: Algo, mut departures: Settings) -> String {
    departures.remove("algo");
    let mut name = (algo.facts().name)(&mut departures);
    for (setting, value) in departures.iter() {
        name += &format!(" {setting}={value}");
    }
    name.chars().take(LONGEST_NAME).collect::<String>().trim_end().to_owned()
}
