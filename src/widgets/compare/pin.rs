//! The `pin` setting: the run that the current one is compared with.

use evoscope_engine::algorithms::Algo;
use evoscope_engine::algorithms::code::CODE;
use evoscope_engine::algorithms::design::{MODULES, NEWER_SETTINGS, RATE_SCALES};
use evoscope_engine::algorithms::es::{SIGMA, START};
use evoscope_engine::algorithms::structure::ALL_MODULES;
use evoscope_engine::algorithms::subpop::{CENTROIDS, RESET_STALLED};
use evoscope_engine::link::{Reader, Word};
use evoscope_engine::problems::settings::{CONDITION, FORMULA, FUNCTION, ROTATION};
use evoscope_engine::table::page::PIN;
use evoscope_engine::table::run::{ALGO, BUDGET, SEED, TARGET};
use evoscope_engine::{RunSpec, Settings, table};

use crate::draw::distribution::design_of;

/// What the page calls the two runs.
pub const NAMES: [&str; 2] = ["Pinned", "Current"];

/// The pinned run takes these from the current one.
fn shared() -> [&'static str; 3] {
    [SEED.name, START.name, CENTROIDS.name]
}

/// Whether a pin names its algorithm. A classic can stand beside any classic or a CMA-ES. Any other
/// pinned run has the current one's algorithm.
fn may_differ(algos: [Algo; 2]) -> bool {
    algos.iter().any(|it| it.is_classic())
        && algos.iter().all(|&it| it.is_classic() || it == Algo::Es)
}

/// The value of `pin` that holds a run, beside the current one.
pub fn to_text(pinned: &RunSpec, current: &RunSpec) -> String {
    let mut settings = pinned.settings();
    shared().iter().for_each(|name| settings.remove(name));
    if !may_differ([pinned.algo(), current.algo()]) {
        settings.remove(ALGO.name);
    }
    settings.to_string()
}

/// The value of `pin` that holds a plain CMA-ES, with the current run's first step size.
pub fn plain_cma_es(current: &RunSpec) -> String {
    let mut settings = Settings::new().with(ALGO.name, Algo::Es);
    current.settings().get(SIGMA.name).inspect(|sigma| settings.set(SIGMA.name, sigma));
    settings.to_string()
}

/// A pin that names no function also takes the current run's problem, budget and target.
pub fn read(reader: &mut Reader, current: &RunSpec) -> Option<RunSpec> {
    let (pin, theirs) = (Settings::from_link(reader.text(&PIN)?), current.settings());
    if pin.iter().next().is_none() {
        reader.refuse(&PIN, format!("must be {}", PIN.allowed()));
        return None;
    }
    let mut settings = Settings::new();
    if pin.get(FUNCTION.name).or(pin.get(FORMULA.name)).is_none() {
        current.problem.write(&mut settings);
        for name in [BUDGET.name, TARGET.name] {
            settings.set(name, theirs.get(name).unwrap_or_default());
        }
    }
    settings.merge(&pin);
    for name in shared() {
        settings.set(name, theirs.get(name).unwrap_or_default());
    }
    let word = pin.get(ALGO.name);
    let own = word.and_then(Algo::from_word).filter(|&it| may_differ([it, current.algo()]));
    settings.set(ALGO.name, own.unwrap_or(current.algo()));
    if current.algo().is_classic() && word.is_some() && own.is_none() {
        reader.refuse(&PIN, "holds an algo that is neither es nor a classic");
    }
    let mut inner = table::reader(&settings);
    let spec = RunSpec::read(&mut inner);
    // A start of another dimension is not reported as an error: the pinned run draws a new one.
    for error in inner.into_errors().iter().filter(|error| !shared().contains(&&*error.name)) {
        reader.refuse(&PIN, format!("holds {error}"));
    }
    Some(spec)
}

/// A setting's plain name, and its value in each run, or none where those are too long to tell.
pub type Difference = (&'static str, [String; 2]);

pub fn differences(specs: [&RunSpec; 2]) -> Vec<Difference> {
    let (both, mut found) = (specs.map(RunSpec::settings), Vec::new());
    if specs[0].problem.function_id() != specs[1].problem.function_id() {
        found.push((FUNCTION.label, specs.map(|spec| spec.problem.title())));
    }
    let algos = specs.map(RunSpec::algo);
    if algos[0] != algos[1] {
        found.push((ALGO.label, algos.map(Algo::title)));
    }
    let structures = specs.map(|spec| design_of(spec).map(|design| design.structure));
    let is_named_otherwise = |name: &str| {
        [FORMULA.name, FUNCTION.name, ALGO.name].contains(&name)
            || NEWER_SETTINGS.iter().any(|newer| newer.name == name)
    };
    let is_of_one = |setting| {
        let [first, second] = algos.map(|algo| algo.settings().any(|own| own == setting));
        first != second
    };
    for setting in table::all().filter(|it| !is_named_otherwise(it.name)) {
        let values = both.each_ref().map(|settings| settings.get(setting.name));
        if let ([Some(first), Some(second)], true) = (structures, setting.name == MODULES.name) {
            for module in ALL_MODULES {
                let options =
                    [first, second].map(|it| module.options()[usize::from(it.digit(module))]);
                if options[0] != options[1] {
                    found.push((module.name(), options.map(str::to_owned)));
                }
            }
        } else if *setting == CODE && values[0] != values[1] {
            found.push(("the code changed", Default::default()));
        } else if values[0] != values[1] && !is_of_one(setting) {
            // These are spelled out only off their defaults.
            let is_newer = (RATE_SCALES.iter().chain([&&RESET_STALLED, &&ROTATION]))
                .any(|it| it.name == setting.name);
            let default = setting.default_text().filter(|_| is_newer);
            // The condition's default depends on the function, and only a 1 is ever left out.
            let missing =
                if setting.name == CONDITION.name { "1" } else { default.unwrap_or("not set") };
            found.push((setting.label, values.map(|value| value.unwrap_or(missing).to_owned())));
        }
    }
    found
}
