//! The checked settings of one run.

use crate::algorithms::code::{CODE, CodeSpec, NEEDS_THE_PAGE, Recording};
use crate::algorithms::{Algo, Method};
use crate::link::{Reader, SettingError, SettingErrors, Settings};
use crate::problems::ProblemSpec;
use crate::table;
use crate::table::page::VIEW;
use crate::table::run::{ALGO, BUDGET, SEED, TARGET};
use crate::text::format_number;

/// Everything that decides a run, checked.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct RunSpec {
    #[doc(hidden)]
    pub problem: ProblemSpec,
    #[doc(hidden)]
    pub method: Method,
    #[doc(hidden)]
    pub seed: u64,
    /// `None` where the run ends by generations alone.
    #[doc(hidden)]
    pub budget: Option<u64>,
    #[doc(hidden)]
    pub target: f64,
}

impl RunSpec {
    /// Checks settings, and names everything that is wrong with them. `seed=random` draws a seed,
    /// which [`RunSpec::settings`] then names.
    pub fn new(settings: &Settings) -> Result<Self, SettingErrors> {
        let mut settings = settings.clone();
        table::draw_seeds(&mut settings).map_err(|error| SettingErrors(vec![error]))?;
        let mut reader = table::reader(&settings);
        let spec = Self::read_runnable(&mut reader);
        reader.finish(spec)
    }

    /// As [`RunSpec::read`], for a caller that has no Python.
    #[doc(hidden)]
    pub fn read_runnable(reader: &mut Reader) -> Self {
        let spec = Self::read(reader);
        if spec.code().is_some() {
            reader.report(SettingError::new(ALGO.name, "code", NEEDS_THE_PAGE));
        }
        spec
    }

    #[doc(hidden)]
    pub fn read(reader: &mut Reader) -> Self {
        let of_code = || reader.text(&CODE).map(|_| Algo::Code);
        let implied = reader.text(&VIEW).map_or_else(of_code, Algo::shown_in);
        let algo = reader.given(&ALGO).or(implied).unwrap_or(Algo::Es);
        let problem = ProblemSpec::read(reader, (algo.facts().max_dim)(reader.settings()));
        let usual_budget = algo.facts().budget_per_dim.map(|each| each * problem.dim() as u64);
        let budget = reader.given(&BUDGET).or(usual_budget);
        let method = algo.read(reader, &problem, budget);
        Self { problem, method, seed: reader.value(&SEED), budget, target: reader.value(&TARGET) }
    }

    /// Every setting that decides the run, spelled out, so that no later default can alter it.
    pub fn settings(&self) -> Settings {
        let mut settings = Settings::new().with(ALGO.name, self.algo());
        self.problem.write(&mut settings);
        settings.set(SEED.name, self.seed);
        if let Some(budget) = self.budget {
            settings.set(BUDGET.name, budget);
        }
        settings.set(TARGET.name, format_number(self.target));
        self.method.write(&mut settings);
        settings
    }

    /// Run `k` of a series, from 0: it uses seed + k and, on BBOB, instance + k.
    #[must_use]
    pub fn repetition(&self, k: u32) -> Self {
        let seed = self.seed.wrapping_add(k.into());
        Self { seed, problem: self.problem.repetition(k), ..self.clone() }
    }

    #[doc(hidden)]
    pub fn algo(&self) -> Algo {
        self.method.algo()
    }

    /// The user's code, if that is the algorithm.
    #[doc(hidden)]
    pub fn code(&self) -> Option<&CodeSpec> {
        if let Method::Code(code) = &self.method { Some(code) } else { None }
    }

    /// What the user's code did in this run, which no link can tell.
    #[doc(hidden)]
    pub fn recording(&self) -> Option<Recording> {
        self.code()?.recording.clone()
    }

    #[doc(hidden)]
    #[must_use]
    pub fn with_recording(mut self, recording: Option<Recording>) -> Self {
        if let Method::Code(code) = &mut self.method {
            code.recording = recording;
        }
        self
    }

    /// The evaluations at which the counter ends the run.
    #[doc(hidden)]
    pub fn evaluation_limit(&self) -> u64 {
        self.budget.map_or(u64::MAX, |budget| self.method.evaluation_limit(budget))
    }
}
