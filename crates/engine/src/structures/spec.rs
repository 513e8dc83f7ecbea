//! The checked settings of a sweep and of the GA.

use evoscope_optimisers::internals::sampling::MAX_DIM;

use super::pins::option_word;
use super::subspace::Subspace;
use crate::algorithms::design::{NEWER_SETTINGS, RATE_SCALES};
use crate::algorithms::es::{MATRIX, MODULES, MU};
use crate::algorithms::structure::{Module, Structure};
use crate::algorithms::{Algo, Method};
use crate::corrections::{Caveat, Revision};
use crate::link::{Reader, SettingError, SettingErrors, Settings, Value};
use crate::problems::ProblemSpec;
use crate::run::RunSpec;
use crate::table;
use crate::table::run::{ALGO, RUNS, SEED};
use crate::table::structures::{
    GA_EVALUATIONS, GA_OFFSPRING, GA_REPEATS, GA_SEED, MAX_SWEEP, PINNED, SPACE,
};
use crate::text::count;

pub const DEFAULT_RUNS: u32 = 32;

/// Everything that decides the fitness of structures, and which of them are tried.
#[derive(Clone, Debug, PartialEq)]
pub struct SweepSpec {
    /// Run 0 of the plain CMA-ES, with μ left to the structure.
    plain: RunSpec,
    /// A μ that every structure is to use.
    mu: Option<usize>,
    pub runs: u32,
    pub subspace: Subspace,
}

impl SweepSpec {
    pub fn new(settings: &Settings) -> Result<Self, SettingErrors> {
        let mut reader = table::reader(settings);
        let spec = Self::read(&mut reader);
        reader.finish(spec)
    }

    pub fn read(reader: &mut Reader) -> Self {
        if reader.given(&ALGO).is_some_and(|algo: Algo| algo != Algo::Es) {
            reader.refuse(&ALGO, "must be es: only the modular CMA-ES has its structures searched");
        }
        let subspace = Subspace::read(reader);
        let settings = settings_of_one_run(reader.settings(), subspace);
        let mut inner = table::reader(&settings);
        let linked = RunSpec::read(&mut inner);
        inner.into_errors().into_iter().for_each(|error| reader.report(error));

        // A link to one structure's run spells out that structure's own μ, which suits no other.
        let is_spelled_out = settings.get(MODULES.name).is_some()
            && linked.settings().get(MU.name) == reader.text(&MU);
        let mut spec = Self {
            plain: with_structure(linked, Structure::default()),
            mu: reader.given(&MU).filter(|_| !is_spelled_out),
            runs: reader.given(&RUNS).unwrap_or(DEFAULT_RUNS),
            subspace,
        };
        if spec.problem().dim() > MAX_DIM && subspace.pin(Module::QuasiGaussian) != Some(0) {
            let reason = format!(
                "must hold the tenth digit at 0: Sobol and Halton need at most {MAX_DIM} dimensions"
            );
            reader.refuse(&PINNED, reason);
            spec.subspace = subspace.with(Module::QuasiGaussian, Some(0));
        }
        if let (Some(mu), Method::Es(plain)) = (spec.mu, &spec.plain.method) {
            // The page reads its link often, so only a likely misfit is checked in full.
            let mut es = plain.clone();
            let mut suspects = spec.subspace.structures_where(|structure| {
                es.design.structure = structure;
                es.sizes().contenders < mu
            });
            let misfit = |structure| Some((structure, spec.checked_run(structure).err()?));
            if let Some((structure, errors)) = suspects.find_map(misfit) {
                reader.refuse(&MU, format!("{}, in structure {structure}", errors.0[0].reason));
                spec.mu = None;
            }
        }
        spec
    }

    /// Every setting that decides the sweep, spelled out.
    pub fn settings(&self) -> Settings {
        let mut settings = self.run_settings().with(RUNS.name, self.runs);
        self.subspace.write(&mut settings);
        settings
    }

    /// [`SweepSpec::settings`] with the defaults that those leave out, so that a file with other
    /// values cannot fill them in.
    pub fn exact_settings(&self) -> Settings {
        let mut settings = Settings::new();
        for setting in RATE_SCALES.into_iter().chain([&SPACE]) {
            settings.set(setting.name, setting.default_text().unwrap_or_default());
        }
        settings.merge(&self.settings());
        settings
    }

    /// The same on the seeds and instances that follow its own. A winner is the least of many noisy
    /// results, so only runs that had no part in choosing it say how good it is.
    #[must_use]
    pub fn fresh(&self) -> Self {
        Self { plain: self.plain.repetition(self.runs), ..self.clone() }
    }

    /// Refuses a subspace that is too large to sweep.
    pub fn check_reach(&self) -> Result<(), SettingErrors> {
        if self.subspace.can_be_swept() {
            return Ok(());
        }
        let reason = format!(
            "has {} structures with these pins, and a sweep takes up to {}; pin more modules, \
             or estimate their effects from a paired sample (evoscope sample)",
            count(self.subspace.size() as u64),
            count(MAX_SWEEP as u64),
        );
        let space = self.subspace.space().to_string();
        Err(SettingErrors(vec![SettingError::new(SPACE.name, &space, reason)]))
    }

    fn run_settings(&self) -> Settings {
        let mut settings = self.plain.settings();
        settings.remove(MODULES.name);
        match self.mu {
            Some(mu) => settings.set(MU.name, mu),
            None => settings.remove(MU.name),
        }
        settings
    }

    /// Run 0 of a structure. Its run k is [`RunSpec::repetition`].
    pub fn run(&self, structure: Structure) -> RunSpec {
        // Only a structure outside the subspace can refuse μ; it then takes its own.
        let with_mu = self.mu.and_then(|_| self.checked_run(structure).ok());
        with_mu.unwrap_or_else(|| with_structure(self.plain.clone(), structure))
    }

    /// Why this build might not repeat a structure's result from that revision.
    pub fn caveat(&self, structure: Structure, revision: Revision) -> Option<Caveat> {
        revision.caveat(std::iter::once_with(|| self.run(structure)))
    }

    fn checked_run(&self, structure: Structure) -> Result<RunSpec, SettingErrors> {
        RunSpec::new(&self.run_settings().with(MODULES.name, structure))
    }

    pub fn problem(&self) -> &ProblemSpec {
        &self.plain.problem
    }

    /// Such as "f1 Sphere in 2-D".
    pub fn title(&self) -> String {
        format!("{} in {}-D", self.problem().title(), self.problem().dim())
    }
}

/// What a search's runs share. The newer modules are pins there, and may conflict with the link's
/// eleven digits; only the matrix stays, since it decides the largest dimension.
fn settings_of_one_run(given: &Settings, subspace: Subspace) -> Settings {
    let mut settings = given.clone().with(ALGO.name, Algo::Es);
    NEWER_SETTINGS.iter().chain([&&MU]).for_each(|setting| settings.remove(setting.name));
    if let Some(linked) = given.get(MODULES.name).and_then(|it| Structure::parse(it, &MODULES)) {
        settings.set(MODULES.name, linked.of_the_paper());
    }
    if let Some(digit @ 1..) = subspace.pin(Module::Matrix) {
        settings.set(MATRIX.name, option_word(Module::Matrix, digit));
    }
    settings
}

fn with_structure(mut run: RunSpec, structure: Structure) -> RunSpec {
    if let Method::Es(es) = &mut run.method {
        es.design.structure = structure;
    }
    run
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct GaSpec {
    pub offspring: u32,
    pub evaluations: u32,
    pub seed: u64,
    /// How often [`super::Repeats`] runs it.
    pub repeats: u32,
}

impl GaSpec {
    pub fn read(reader: &mut Reader) -> Self {
        Self {
            offspring: reader.value(&GA_OFFSPRING),
            evaluations: reader.value(&GA_EVALUATIONS),
            seed: reader.given(&GA_SEED).unwrap_or_else(|| reader.value(&SEED)),
            repeats: reader.value(&GA_REPEATS),
        }
    }

    pub fn write(&self, settings: &mut Settings) {
        settings.set(GA_OFFSPRING.name, self.offspring);
        settings.set(GA_EVALUATIONS.name, self.evaluations);
        settings.set(GA_SEED.name, self.seed);
        settings.set(GA_REPEATS.name, self.repeats);
    }

    /// Repeat `k`, from 0.
    #[must_use]
    pub fn repetition(self, k: u32) -> Self {
        Self { seed: self.seed.wrapping_add(k.into()), ..self }
    }
}
