//! `algo=es`: the modular CMA-ES.

use evoscope_optimisers::cma::Profile;
use evoscope_optimisers::internals::cma::{MAX_LAMBDA, Sizes, Snapshot, default_lambda};
use evoscope_optimisers::{Cma, OptionError};

use super::algorithm::{Algorithm, Cost, Facts, Task};
pub use super::design::{
    BOX, Design, MATRIX, MODULES, MUTATION, PAIRWISE_MU, PROFILE, REPEL, STEP_RULE,
};
pub use super::design::{C1_SCALE, CC_SCALE, CMU_SCALE, CS_SCALE};
use super::design::{NEWER_SETTINGS, most_lambda};
use super::picture::{Detail, Population};
use super::structure::{Module, Structure};
use crate::link::{Fallback, Kind, Reader, Section, Setting, Settings};
use crate::problems::ProblemSpec;
use crate::text::{format_list, format_number, parse_number, parse_numbers};

/// The first σ lies between the box's width over the first of these, and that width times the second.
pub const SIGMA_RANGE: (f64, f64) = (1e13, 1e4);
/// The largest coordinate of `start`.
pub const FURTHEST_START: f64 = 1e100;

pub static LAMBDA: Setting = Setting {
    name: "lambda",
    label: "Offspring λ",
    kind: Kind::Whole { min: 2, max: MAX_LAMBDA as u64 },
    default: Fallback::Rule("4 + ⌊3 ln dim⌋; for sa-es 5·dim, and at least 12"),
    help: "How many points a generation samples.",
};

pub static MU: Setting = Setting {
    name: "mu",
    label: "Parents μ",
    kind: Kind::Whole { min: 1, max: MAX_LAMBDA as u64 },
    default: Fallback::Rule("half the offspring; a quarter with pairwise selection, and for sa-es"),
    help: "How many of the best points make the next mean.",
};

pub static SIGMA: Setting = Setting {
    name: "sigma",
    label: "First step size σ",
    kind: Kind::Number { min: 1e-300, max: 1e300 },
    default: Fallback::Rule("a fifth of the box's width; a tenth under profile 2016"),
    help: "How widely the first generation is spread.",
};

pub static START: Setting = Setting {
    name: "start",
    label: "Starting point",
    kind: Kind::Text("one number for each coordinate, as in 1,-2.5"),
    default: Fallback::Rule("drawn from the seed"),
    help: "The first mean or point; for de, pso and random, the first of their points.",
};

pub static SECTION: Section = Section {
    title: "Modular CMA-ES",
    settings: &[
        &MODULES,
        &PROFILE,
        &LAMBDA,
        &MU,
        &SIGMA,
        &START,
        &PAIRWISE_MU,
        &MATRIX,
        &STEP_RULE,
        &MUTATION,
        &BOX,
        &REPEL,
        &C1_SCALE,
        &CMU_SCALE,
        &CS_SCALE,
        &CC_SCALE,
    ],
};

#[derive(Clone, Debug, PartialEq)]
pub struct EsSpec {
    pub design: Design,
    /// As asked for; [`EsSpec::sizes`] gives what the modules make of it.
    pub lambda: usize,
    /// `None` where it follows from λ and the modules.
    pub mu: Option<usize>,
    pub sigma: f64,
    pub start: Option<Vec<f64>>,
}

impl Algorithm for EsSpec {
    const FACTS: Facts = Facts {
        view: "es",
        is_cma: true,
        max_dim: Design::max_dim,
        budget_per_dim: Some(1000),
        sections: &[&SECTION],
        borrowed: &[],
        reasons: &[],
        name,
    };
    type Optimiser = Cma;

    fn read(reader: &mut Reader, problem: &ProblemSpec, _: Option<u64>) -> Self {
        let design = Design::read(reader, Structure::default()).in_dim(reader, problem.dim());
        let lambda = read_count(reader, &LAMBDA, most_lambda(problem.dim()), problem.dim())
            .unwrap_or(default_lambda(problem.dim()));
        let Sizes { contenders: most, mu: usual_mu, .. } = design.sizes(lambda, None);
        let mut mu = reader.given::<usize>(&MU);
        if mu.take_if(|mu| *mu > most).is_some() {
            let reason =
                format!("must be from 1 to {most}, the offspring that compete when λ is {lambda}");
            reader.refuse(&MU, reason);
        }
        // Spelling out the default must not change how μ grows at a restart.
        let mu = mu.filter(|&mu| mu != usual_mu);
        let sigma = read_sigma(reader, problem, design.profile);
        Self { design, lambda, mu, sigma, start: read_start(reader, problem) }
    }

    fn write(&self, settings: &mut Settings) {
        self.design.write(settings, Structure::default());
        settings.set(LAMBDA.name, self.lambda);
        settings.set(MU.name, self.sizes().mu);
        settings.set(SIGMA.name, format_number(self.sigma));
        if let Some(start) = &self.start {
            settings.set(START.name, format_list(start));
        }
    }

    fn build(&self, task: &Task) -> Result<Cma, OptionError> {
        let mut builder = Cma::builder_in_box(task.dim, task.bounds.0..=task.bounds.1)
            .seed(task.seed)
            .modules(self.design.modules(task.evaluation_limit))
            .rate_scales(self.design.rate_scales)
            .profile(self.design.profile)
            .lambda(self.sizes().lambda)
            .sigma(self.sigma);
        if let Some(mu) = self.mu {
            builder = builder.mu(mu);
        }
        if let Some(start) = &self.start {
            builder = builder.mean(start.clone());
        }
        if let Some(tolerance) = task.tolerance {
            builder = builder.tolerance(tolerance);
        }
        builder.build()
    }

    fn cost(&self, dim: usize, evaluation_limit: u64) -> Cost {
        self.design.cost(self.sizes(), dim, evaluation_limit)
    }

    fn picture(snapshot: Snapshot) -> (Vec<Population>, Detail) {
        (vec![Population::of_cma(snapshot)], Detail::None)
    }

    fn restarts(cma: &Cma) -> u64 {
        cma.restarts()
    }
}

impl EsSpec {
    pub fn sizes(&self) -> Sizes {
        self.design.sizes(self.lambda, self.mu)
    }

    /// What the user should know about how these settings combine.
    pub fn notes(&self) -> Vec<String> {
        let (design, sizes) = (&self.design, self.sizes());
        let all_selected = sizes.mu == sizes.contenders;
        let idle = [
            (Module::Active, all_selected, "every contender becomes a parent"),
            (Module::Sequential, all_selected, "every contender becomes a parent"),
            (Module::Weights, sizes.mu == 1, "there is only one parent"),
        ];
        let idle = idle.into_iter().filter(|(module, idle, _)| *idle && design.has(*module));
        let idle =
            idle.map(|(module, _, why)| format!("“{}” has no effect: {why}.", module.name()));
        design.size_note(self.lambda).into_iter().chain(idle).chain(design.notes()).collect()
    }
}

/// A common variant keeps its name, and the newer settings follow it. Any other goes by its digits.
fn name(departures: &mut Settings) -> String {
    let structure =
        Design::read(&mut Reader::new(departures, |_| None), Structure::default()).structure;
    departures.remove(MODULES.name);
    if let Some(name) = structure.of_the_paper().common_name() {
        return name.to_owned();
    }
    NEWER_SETTINGS.iter().for_each(|setting| departures.remove(setting.name));
    format!("ES {structure}")
}

/// A number of points, if one is given that is within the `most` for so many dimensions.
pub(super) fn read_count(
    reader: &mut Reader,
    setting: &Setting,
    most: usize,
    dim: usize,
) -> Option<usize> {
    let mut count = reader.given::<usize>(setting);
    if count.take_if(|count| *count > most).is_some() {
        reader.refuse(setting, format!("must be at most {most} in {dim} dimensions"));
    }
    count
}

/// The first step size: the one given, if it suits the box, or else the profile's.
pub(super) fn read_sigma(reader: &mut Reader, problem: &ProblemSpec, profile: Profile) -> f64 {
    let (low, high) = problem.bounds();
    let (least, most) = ((high - low) / SIGMA_RANGE.0, (high - low) * SIGMA_RANGE.1);
    let given = reader.parsed(&SIGMA, |text| {
        let sigma = parse_number(text).filter(|it| (least..=most).contains(it));
        sigma.ok_or(format!("must be a number from {least:.0e} to {most:.0e} on this box"))
    });
    given.unwrap_or(profile.first_sigma(high - low))
}

/// The first mean, if a good one is given.
pub(super) fn read_start(reader: &mut Reader, problem: &ProblemSpec) -> Option<Vec<f64>> {
    let dim = problem.dim();
    reader.parsed(&START, |text| match parse_numbers(text) {
        Some(start) if start.len() != dim => {
            Err(format!("must be {dim} numbers, one for each coordinate, not {}", start.len()))
        }
        Some(start) if start.iter().all(|x| x.abs() <= FURTHEST_START) => Ok(start),
        _ => Err(format!(
            "must be {dim} numbers within ±{FURTHEST_START:e}, with commas between them"
        )),
    })
}
