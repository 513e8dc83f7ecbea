//! What an experiment runs: every contender on every function, dimension and instance.

mod contender;
mod cost;
mod functions;
mod lists;
pub mod presets;
mod read;
mod reuse;
mod shard;

pub use contender::Contender;
pub use presets::Preset;
pub use shard::Shard;

use crate::link::Settings;
use crate::run::RunSpec;
use crate::table;
use crate::table::experiment::{BUDGET_PER_DIM, DIMS, FUNCTIONS, INSTANCES, WITH};
use crate::table::run::{BUDGET, RUNS, SEED, TARGET};
use crate::text::{format_number, parse_whole};

pub const MAX_RUNS: u32 = 1_000_000;
pub const MAX_CONTENDERS: usize = 100;
/// Every contender is tried on every problem before anything runs, and that must stay quick.
pub const MAX_PROBLEMS: usize = 400;
pub const MAX_INSTANCES: usize = 100_000;

/// A checked experiment. Its runs are the jobs `0..runs()`.
#[derive(Clone, Debug, PartialEq)]
pub struct Plan {
    contenders: Vec<Contender>,
    functions: Vec<functions::Entry>,
    dims: Vec<u32>,
    /// Each function with each of its dimensions.
    problems: Vec<(String, u32)>,
    instances: Vec<u32>,
    repeats: u32,
    budget_per_dim: u64,
    shift: bool,
    /// `rotation` and `condition`, for the functions that can be turned and stretched.
    warp: Settings,
    seed: u64,
    target: f64,
    /// The evaluations and seconds of a run, for each contender and within that each problem.
    costs: Vec<(f64, f64)>,
    /// See [`Plan::run_bytes`].
    run_bytes: usize,
}

/// One run of a plan.
#[derive(Clone, Debug, PartialEq)]
pub struct Job {
    pub index: u32,
    /// The contender's name.
    pub algorithm: String,
    pub instance: u32,
    /// Its `settings()` are a link to exactly this run.
    pub spec: RunSpec,
}

impl Plan {
    pub fn contenders(&self) -> &[Contender] {
        &self.contenders
    }

    /// The first contender that is written in Python, which only the page can run.
    pub fn python_contender(&self) -> Option<&Contender> {
        self.contenders.iter().find(|contender| contender.code().is_some())
    }

    /// The problem of the highest dimension, as settings of a run, but for its budget and seed.
    pub fn largest_problem(&self) -> Settings {
        let problem = self.problems.iter().max_by_key(|problem| problem.1);
        let settings = problem.map(|it| self.problem_settings(it, self.instances[0]));
        let mut settings = settings.unwrap_or_default();
        settings.remove(BUDGET.name);
        settings
    }

    /// What a value of `with` would come to on this plan's problems, or why it would be refused.
    pub fn try_contender(&self, text: &str) -> Result<Contender, String> {
        Contender::read(text, &Settings::new(), &self.first_problems()).map(|read| read.0)
    }

    /// Rising.
    pub fn instances(&self) -> &[u32] {
        &self.instances
    }

    /// The runs on each instance.
    pub fn repeats(&self) -> u32 {
        self.repeats
    }

    /// The error at which runs stop; 0 if they never do.
    pub fn target(&self) -> f64 {
        self.target
    }

    pub fn runs(&self) -> u32 {
        self.unlimited_runs() as u32
    }

    /// The evaluations of the whole experiment if no run ends early.
    pub fn most_evaluations(&self) -> f64 {
        self.costs.iter().map(|cost| cost.0).sum::<f64>() * self.rounds() as f64
    }

    /// A rough time for those evaluations on one core, natively.
    pub fn core_seconds(&self) -> f64 {
        self.costs.iter().map(|cost| cost.1).sum::<f64>() * self.rounds() as f64
    }

    /// On each problem, the dimension and the most evaluations and rough seconds of a run.
    pub(super) fn costs_of(&self, contender: usize) -> impl Iterator<Item = (u32, f64, f64)> {
        let costs = &self.costs[contender * self.problems.len()..];
        self.problems.iter().zip(costs).map(|(problem, cost)| (problem.1, cost.0, cost.1))
    }

    /// Roughly the most memory that one of its runs takes.
    pub fn run_bytes(&self) -> usize {
        self.run_bytes
    }

    /// Contenders change fastest and instances slowest, so that every curve has runs early on.
    pub fn job(&self, index: u32) -> Option<Job> {
        if index >= self.runs() {
            return None;
        }
        let [contender, problem, instance, repeat] = self.places(index);
        let (contender, instance) = (&self.contenders[contender], self.instances[instance]);
        let offset = repeat as u64 * self.seeds_per_repeat() + u64::from(instance);
        let seed = self.seed.wrapping_add(offset).wrapping_sub(1);
        let problem =
            self.problem_settings(&self.problems[problem], instance).with(SEED.name, seed);
        let spec =
            RunSpec::read(&mut table::reader(&contender::combined(&problem, &contender.settings)));
        Some(Job { index, algorithm: contender.name.clone(), instance, spec })
    }

    /// The budget of a job that runs in `dim`; `None` where its algorithm ends as it would alone.
    pub(super) fn budget(&self, job: u32, dim: u32) -> Option<u64> {
        let own = self.contenders[self.places(job)[0]].settings.get(BUDGET.name);
        own.and_then(parse_whole)
            .or(Some(self.budget_per_dim * u64::from(dim)))
            .filter(|&it| it > 0)
    }

    /// One job of each contender on each problem. The rest differ only in instance and seed.
    pub fn first_round(&self) -> impl Iterator<Item = Job> {
        (0..(self.contenders.len() * self.problems.len()) as u32).filter_map(|job| self.job(job))
    }

    /// Every setting that decides the experiment, with no preset left to look up.
    pub fn settings(&self) -> Settings {
        let mut settings = Settings::new()
            .with(FUNCTIONS.name, functions::to_text(&self.functions))
            .with(DIMS.name, lists::to_text(&self.dims))
            .with(INSTANCES.name, lists::to_text(&self.instances))
            .with(RUNS.name, self.repeats)
            .with(BUDGET_PER_DIM.name, self.budget_per_dim)
            .with("shift", u8::from(self.shift))
            .with(SEED.name, self.seed)
            .with(TARGET.name, format_number(self.target));
        settings.merge(&self.warp);
        self.contenders.iter().for_each(|it| settings.push(WITH.name, it.to_text()));
        settings
    }

    /// The command that runs this experiment into `folder`, quoted for a POSIX shell.
    pub fn command(&self, folder: &str, name: Option<&str>) -> String {
        let folder =
            if folder.starts_with('-') { format!("./{folder}") } else { folder.to_owned() };
        let mut command = format!("evoscope bench --out {}", shell_quoted(&folder));
        if let Some(name) = name {
            command += &format!(" --name {}", shell_quoted(name));
        }
        for (name, value) in self.settings().iter() {
            let space = if name == WITH.name { " \\\n  " } else { " " };
            command += &format!("{space}--{name} {}", shell_quoted(value));
        }
        command
    }

    /// A job's place among the contenders, the problems, the instances and the repeats.
    fn places(&self, job: u32) -> [usize; 4] {
        let mut rest = job as usize;
        [self.contenders.len(), self.problems.len(), self.instances.len(), usize::MAX].map(
            |count| {
                let place = rest % count;
                rest /= count;
                place
            },
        )
    }

    fn seeds_per_repeat(&self) -> u64 {
        self.instances.last().map_or(0, |&highest| u64::from(highest) + 1)
    }

    fn rounds(&self) -> u64 {
        self.instances.len() as u64 * u64::from(self.repeats)
    }

    fn unlimited_runs(&self) -> u64 {
        self.rounds() * self.contenders.len() as u64 * self.problems.len() as u64
    }

    /// Each problem on the first instance.
    fn first_problems(&self) -> Vec<Settings> {
        self.problems.iter().map(|it| self.problem_settings(it, self.instances[0])).collect()
    }

    fn problem_settings(&self, (function, dim): &(String, u32), instance: u32) -> Settings {
        let mut settings = Settings::new()
            .with("function", function)
            .with("dim", dim)
            .with("instance", instance)
            .with(TARGET.name, format_number(self.target));
        if self.shift {
            settings.set("shift", 1);
        }
        if functions::can_warp(function) {
            settings.merge(&self.warp);
        }
        if self.budget_per_dim > 0 {
            settings.set(BUDGET.name, self.budget_per_dim * u64::from(*dim));
        }
        settings
    }
}

fn shell_quoted(word: &str) -> String {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "-_.,:/".contains(c);
    if !word.is_empty() && word.chars().all(is_plain) {
        word.to_owned()
    } else {
        format!("'{}'", word.replace('\'', r"'\''"))
    }
}
