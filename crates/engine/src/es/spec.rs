//! The checked settings of the modular CMA-ES.

use super::settings::{LAMBDA, MODULES, MU, PAIRWISE_MU, PROFILE, SIGMA, START};
use super::{Module, Profile, Sizes, Structure};
use crate::math::ln;
use crate::problems::ProblemSpec;
use crate::settings::{Reader, Settings, format_list, format_number, parse_numbers};

crate::words! {
    /// The share of the offspring that become parents under pairwise selection.
    pub enum PairwiseMu {
        Quarter = "quarter",
        Half = "half",
    }
}

/// Which CMA-ES it is, whatever its size and start.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Design {
    pub structure: Structure,
    pub profile: Profile,
    pub pairwise_mu: PairwiseMu,
}

impl Design {
    pub fn read(reader: &mut Reader, default_structure: Structure) -> Self {
        Self {
            structure: reader.given(&MODULES).unwrap_or(default_structure),
            profile: reader.value(&PROFILE),
            pairwise_mu: reader.value(&PAIRWISE_MU),
        }
    }

    pub fn write(&self, settings: &mut Settings) {
        settings.set(MODULES.name, self.structure);
        settings.set(PROFILE.name, self.profile);
        settings.set(PAIRWISE_MU.name, self.pairwise_mu);
    }

    #[inline(always)]
    pub fn has(&self, module: Module) -> bool {
        self.structure.has(module)
    }

    /// Says so where the modules cannot work with this λ and use another.
    pub fn size_note(&self, lambda: usize) -> Option<String> {
        let used = Sizes::new(self, lambda, None).lambda;
        let why = if used > lambda {
            "TPA spends two evaluations on its probes"
        } else {
            "pairwise selection needs whole pairs"
        };
        (used != lambda).then(|| format!("λ is {used}, not {lambda}: {why}."))
    }
}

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

impl EsSpec {
    pub fn read(reader: &mut Reader, problem: &ProblemSpec) -> Self {
        let design = Design::read(reader, Structure::default());
        let default_lambda = 4 + (3.0 * ln(problem.dim() as f64)) as usize;
        let lambda = reader.given(&LAMBDA).unwrap_or(default_lambda);
        let most = Sizes::new(&design, lambda, None).contenders(&design);
        let mut mu = reader.given::<usize>(&MU);
        if mu.take_if(|mu| *mu > most).is_some() {
            let reason =
                format!("must be from 1 to {most}, the offspring that compete when λ is {lambda}");
            reader.refuse(&MU, reason);
        }
        // Spelling out the default must not change how μ grows at a restart.
        let mu = mu.filter(|&mu| mu != Sizes::new(&design, lambda, None).mu);
        let (low, high) = problem.bounds();
        let sigma = Self::read_sigma(reader, problem).unwrap_or(design.profile.sigma(high - low));
        Self { design, lambda, mu, sigma, start: Self::read_start(reader, problem) }
    }

    /// The first step size, if one is given that suits the box.
    pub fn read_sigma(reader: &mut Reader, problem: &ProblemSpec) -> Option<f64> {
        let (low, high) = problem.bounds();
        let (least, most) = ((high - low) / 1e13, (high - low) * 1e4);
        reader.parsed(&SIGMA, |text| {
            let sigma =
                crate::settings::parse_number(text).filter(|it| (least..=most).contains(it));
            sigma.ok_or(format!("must be a number from {least:.0e} to {most:.0e} on this box"))
        })
    }

    /// The first mean, if a good one is given.
    pub fn read_start(reader: &mut Reader, problem: &ProblemSpec) -> Option<Vec<f64>> {
        const FURTHEST: f64 = 1e100;
        let dim = problem.dim();
        reader.parsed(&START, |text| match parse_numbers(text) {
            Some(start) if start.len() != dim => {
                Err(format!("must be {dim} numbers, one for each coordinate, not {}", start.len()))
            }
            Some(start) if start.iter().all(|x| x.abs() <= FURTHEST) => Ok(start),
            _ => Err(format!("must be {dim} numbers within ±1e100, with commas between them")),
        })
    }

    pub fn write(&self, settings: &mut Settings) {
        self.design.write(settings);
        settings.set(LAMBDA.name, self.lambda);
        settings.set(MU.name, self.sizes().mu);
        settings.set(SIGMA.name, format_number(self.sigma));
        if let Some(start) = &self.start {
            settings.set(START.name, format_list(start));
        }
    }

    pub fn sizes(&self) -> Sizes {
        Sizes::new(&self.design, self.lambda, self.mu)
    }

    /// What the user should know about how these settings combine.
    pub fn notes(&self) -> Vec<String> {
        let (design, sizes) = (&self.design, self.sizes());
        let all_selected = sizes.mu == sizes.contenders(design);
        let idle = [
            (Module::Active, all_selected, "every contender becomes a parent"),
            (Module::Sequential, all_selected, "every contender becomes a parent"),
            (Module::Weights, sizes.mu == 1, "there is only one parent"),
        ];
        let idle = idle.into_iter().filter(|(module, idle, _)| *idle && design.has(*module));
        let idle =
            idle.map(|(module, _, why)| format!("“{}” has no effect: {why}.", module.name()));
        design.size_note(self.lambda).into_iter().chain(idle).collect()
    }
}
