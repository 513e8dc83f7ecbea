//! From settings to a plan.

use super::contender::{self, Contender};
use super::{
    MAX_CONTENDERS, MAX_INSTANCES, MAX_PROBLEMS, MAX_RUNS, Plan, cost, functions, lists, presets,
};
use crate::link::{Reader, Setting, SettingError, SettingErrors, Settings, Value};
use crate::problems::ProblemSpec;
use crate::problems::settings::{
    CONDITION, DIM, FORMULA, FUNCTION, INSTANCE, MAX_DIM, ROTATION, SHIFT,
};
use crate::run::RunSpec;
use crate::table;
use crate::table::experiment::{BUDGET_PER_DIM, DIMS, FUNCTIONS, INSTANCES, PRESET, WITH};
use crate::table::run::{RUNS, SEED, TARGET};
use crate::text::format_number;

impl Plan {
    /// Checks settings, and names everything that is wrong with them.
    pub fn new(settings: &Settings) -> Result<Self, SettingErrors> {
        let mut reader = table::reader(settings);
        let plan = Self::read(&mut reader);
        reader.finish(plan)
    }

    /// The runs of the [first round](Plan::first_round) under these settings. Checking a plan is
    /// slow, so that waits until the first run is asked for.
    pub fn sample(settings: Settings) -> impl Iterator<Item = RunSpec> {
        std::iter::once(settings).flat_map(|settings| {
            let plan = Self::read(&mut table::reader(&settings));
            plan.first_round().map(|job| job.spec).collect::<Vec<_>>()
        })
    }

    /// Always gives a plan that can run: what is refused is left out or takes its default.
    pub fn read(outer: &mut Reader) -> Self {
        let preset = outer.parsed(&PRESET, presets::find);
        let mut settings = preset.map(|preset| preset.settings).unwrap_or_default();
        settings.merge(&with_plurals(outer.settings()));
        let mut reader = table::reader(&settings);
        let mut plan = Self::read_problems(&mut reader);
        plan.read_contenders(&mut reader);
        let runs = plan.unlimited_runs();
        if runs > MAX_RUNS.into() {
            let reason = format!("makes {runs} runs in all; the limit is {MAX_RUNS}");
            reader.refuse(if plan.repeats > 1 { &RUNS } else { &INSTANCES }, reason);
            plan.repeats = 1;
            plan.instances.truncate(15);
        }
        reader.into_errors().into_iter().for_each(|error| outer.report(error));
        plan
    }

    fn read_problems(reader: &mut Reader) -> Self {
        if reader.text(&FORMULA).is_some() {
            reader
                .refuse(&FORMULA, "cannot be in an experiment, whose errors need a known optimum");
        }
        let mut plan = Self {
            contenders: Vec::new(),
            functions: list(reader, &FUNCTIONS, functions::read),
            dims: list(reader, &DIMS, |text| checked_numbers(text, &DIM, MAX_PROBLEMS)),
            problems: Vec::new(),
            instances: list(reader, &INSTANCES, |text| {
                checked_numbers(text, &INSTANCE, MAX_INSTANCES)
            }),
            repeats: reader.given(&RUNS).unwrap_or(1),
            budget_per_dim: reader.value(&BUDGET_PER_DIM),
            shift: reader.value(&SHIFT),
            warp: Settings::new(),
            seed: reader.value(&SEED),
            target: reader.value(&TARGET),
            costs: Vec::new(),
            run_bytes: 0,
        };
        plan.read_warp(reader);
        match plan.checked_problems() {
            Ok(problems) => plan.problems = problems,
            Err(reason) => {
                reader.refuse(&DIMS, reason);
                plan.fall_back_to_sphere();
            }
        }
        plan
    }

    fn read_warp(&mut self, reader: &mut Reader) {
        let applies = self.functions.iter().any(|(name, _)| functions::can_warp(name));
        for setting in [&ROTATION, &CONDITION] {
            match reader.given::<f64>(setting) {
                Some(0.0) | None => {}
                Some(value) if applies => self.warp.set(setting.name, format_number(value)),
                Some(_) => {
                    reader.refuse(setting, "needs ellipsoid or rastrigin among the functions")
                }
            }
        }
    }

    fn checked_problems(&self) -> Result<Vec<(String, u32)>, String> {
        let mut problems = Vec::new();
        for (function, own_dim) in &self.functions {
            for dim in own_dim.map_or_else(|| self.dims.clone(), |dim| vec![dim]) {
                let problem = (function.clone(), dim);
                let settings = self.problem_settings(&problem, self.instances[0]);
                let mut reader = table::reader(&settings);
                ProblemSpec::read(&mut reader, MAX_DIM);
                reader
                    .finish(())
                    .map_err(|errors| format!("on function {function}, {}", errors.0[0]))?;
                if !problems.contains(&problem) {
                    problems.push(problem);
                }
                if problems.len() > MAX_PROBLEMS {
                    return Err(format!(
                        "the limit is {MAX_PROBLEMS} pairs of function and dimension"
                    ));
                }
            }
        }
        Ok(problems)
    }

    fn fall_back_to_sphere(&mut self) {
        self.functions = vec![("1".into(), None)];
        self.dims = vec![2];
        self.problems = vec![("1".into(), 2)];
        (self.shift, self.warp) = (false, Settings::new());
    }

    fn read_contenders(&mut self, reader: &mut Reader) {
        let shared = contender::shared(reader.settings());
        let mut texts: Vec<&str> = reader.settings().get_all(WITH.name).collect();
        if texts.is_empty() {
            texts.push("");
        } else if texts.len() > MAX_CONTENDERS {
            let reason = format!("is given {} times; the limit is {MAX_CONTENDERS}", texts.len());
            reader.report(SettingError::new(WITH.name, "", reason));
        }
        for text in texts.into_iter().take(MAX_CONTENDERS) {
            if let Err(reason) = self.enter(text, &shared) {
                reader.report(SettingError::new(
                    if text.is_empty() { "contender" } else { WITH.name },
                    text,
                    reason,
                ));
            }
        }
        if self.contenders.is_empty() && self.enter("", &Settings::new()).is_err() {
            self.fall_back_to_sphere();
            self.enter("", &Settings::new()).expect("the plain CMA-ES runs on the sphere");
        }
    }

    fn enter(&mut self, text: &str, shared: &Settings) -> Result<(), String> {
        let (contender, specs) = Contender::read(text, shared, &self.first_problems())?;
        if self.contenders.iter().any(|other| other.name == contender.name) {
            return Err(format!(
                "is a second contender named {}; give it another name",
                contender.name
            ));
        }
        self.contenders.push(contender);
        self.costs.extend(specs.iter().map(|spec| (cost::evaluations(spec), cost::seconds(spec))));
        self.run_bytes = specs.iter().map(|spec| spec.bytes()).fold(self.run_bytes, usize::max);
        Ok(())
    }
}

/// A single run's `function`, `dim` and `instance` stand in for lists that are left out.
fn with_plurals(given: &Settings) -> Settings {
    let mut settings = given.clone();
    for (single, plural) in [(&FUNCTION, &FUNCTIONS), (&DIM, &DIMS), (&INSTANCE, &INSTANCES)] {
        if let (Some(value), None) = (given.get(single.name), given.get(plural.name)) {
            settings.set(plural.name, value);
        }
    }
    settings
}

fn list<T>(reader: &mut Reader, setting: &Setting, parse: impl Fn(&str) -> Result<T, String>) -> T {
    let default = || parse(setting.default_text()?).ok();
    reader.parsed(setting, &parse).or_else(default).expect("the table holds a valid default")
}

/// A list of values of the setting `single`.
fn checked_numbers(text: &str, single: &Setting, most: usize) -> Result<Vec<u32>, String> {
    let numbers = lists::numbers(text, most)?;
    let ends = [numbers[0], numbers[numbers.len() - 1]];
    if ends.iter().all(|end| u32::parse(&end.to_string(), single).is_some()) {
        Ok(numbers)
    } else {
        Err(format!("each must be {}", single.allowed()))
    }
}
