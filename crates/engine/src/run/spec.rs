//! The checked settings of one run.

use super::settings::{ALGO, BUDGET, SEED, TARGET};
use crate::es::EsSpec;
use crate::operators::OperatorsSpec;
use crate::problems::ProblemSpec;
use crate::settings::{Reader, SettingErrors, Settings, format_number};
use crate::subpop::SubpopSpec;

crate::words! {
    pub enum Algo {
        Es = "es",
        Subpop = "subpop",
        Aoea = "aoea",
        Haea = "haea",
        Ga = "ga",
    }
}

impl Algo {
    pub fn is_cma(self) -> bool {
        matches!(self, Self::Es | Self::Subpop)
    }

    /// The view that animates this algorithm.
    pub fn view(self) -> &'static str {
        if self.is_cma() { self.word() } else { "operators" }
    }

    fn implied_by(view: Option<&str>) -> Self {
        let view = view.unwrap_or_default();
        let shown = |algo: &Self| algo.view().eq_ignore_ascii_case(view);
        Self::ALL.iter().copied().find(shown).unwrap_or(Self::Es)
    }

    fn max_dim(self) -> usize {
        if self.is_cma() { 200 } else { 2000 }
    }

    fn default_budget(self, dim: usize) -> Option<u64> {
        match self {
            Self::Es => Some(1000 * dim as u64),
            Self::Subpop => Some(10_000 * dim as u64),
            Self::Aoea | Self::Haea | Self::Ga => None,
        }
    }
}

/// An algorithm with its own settings.
#[derive(Clone, Debug, PartialEq)]
pub enum Method {
    Es(EsSpec),
    Subpop(SubpopSpec),
    Operators(OperatorsSpec),
}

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
        settings.draw_seeds().map_err(|error| SettingErrors(vec![error]))?;
        let mut reader = Reader::new(&settings);
        let spec = Self::read(&mut reader);
        reader.finish(spec)
    }

    #[doc(hidden)]
    pub fn read(reader: &mut Reader) -> Self {
        let implied = Algo::implied_by(reader.settings().get("view"));
        let algo = reader.given(&ALGO).unwrap_or(implied);
        let problem = ProblemSpec::read(reader, algo.max_dim());
        let budget = reader.given(&BUDGET).or(algo.default_budget(problem.dim()));
        let method = match algo {
            Algo::Es => Method::Es(EsSpec::read(reader, &problem)),
            Algo::Subpop => Method::Subpop(SubpopSpec::read(reader, &problem, budget)),
            _ => Method::Operators(OperatorsSpec::read(reader, algo, &problem, budget)),
        };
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
        match &self.method {
            Method::Es(spec) => spec.write(&mut settings),
            Method::Subpop(spec) => spec.write(&mut settings),
            Method::Operators(spec) => spec.write(&mut settings),
        }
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
        match &self.method {
            Method::Es(_) => Algo::Es,
            Method::Subpop(_) => Algo::Subpop,
            Method::Operators(spec) => spec.algo,
        }
    }

    /// The evaluations at which the counter ends the run.
    #[doc(hidden)]
    pub fn evaluation_limit(&self) -> u64 {
        match (&self.method, self.budget) {
            (Method::Subpop(spec), Some(budget)) => spec.evaluation_limit(budget),
            (_, budget) => budget.unwrap_or(u64::MAX),
        }
    }
}
