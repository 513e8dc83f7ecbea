//! Which CMA-ES it is, whatever its size and start. `es` and `subpop` share these settings.

use evoscope_optimisers::cma::{
    BoxRule, Matrix, Modules, Mutation, PairwiseMu, Profile, RateScales, StepRule,
};
use evoscope_optimisers::internals::cma::{MAX_LAMBDA, Sizes, most_linear_lambda};
use evoscope_optimisers::internals::sampling;

use super::algorithm::Cost;
use super::structure::{DIGITS, Module, NEWER_MODULES, Structure};
use crate::link::{Fallback, Kind, Reader, Setting, Settings, Word};
use crate::problems::settings::MAX_DIM;
use crate::text::format_number;

/// The most dimensions in which a whole matrix is learnt.
pub const MAX_MATRIX_DIM: usize = 200;

crate::words! { for Profile { Standard = "standard", Paper2016 = "2016" } }
crate::words! { for PairwiseMu { Quarter = "quarter", Half = "half" } }

pub static MODULES: Setting = Setting {
    name: "modules",
    label: "Structure",
    kind: Kind::Text(DIGITS),
    default: Fallback::Rule("00000000000; subpop has mirrored sampling on"),
    help: "A digit for each module: active, elitism, mirrored, orthogonal, sequential, threshold, TPA, pairwise, equal weights, Sobol or Halton, IPOP or BIPOP.",
};

pub static PROFILE: Setting = Setting {
    name: "profile",
    label: "Profile",
    kind: Kind::Word(Profile::WORDS),
    default: Fallback::Value("standard"),
    help: "The textbook algorithm, or the quirks of the code behind the 2016 paper's numbers.",
};

pub static PAIRWISE_MU: Setting = Setting {
    name: "pairwise-mu",
    label: "Parents with pairwise",
    kind: Kind::Word(PairwiseMu::WORDS),
    default: Fallback::Value("quarter"),
    help: "A quarter of the offspring, as in the authors' code, or half, as in their text.",
};

pub static MATRIX: Setting = Setting {
    name: "matrix",
    label: "Matrix",
    kind: Kind::Word(Matrix::WORDS),
    default: Fallback::Value("full"),
    help: "How the shape of the distribution is learnt.",
};

pub static STEP_RULE: Setting = Setting {
    name: "step-rule",
    label: "Step-size rule",
    kind: Kind::Word(StepRule::WORDS),
    default: Fallback::Value("csa"),
    help: "How the step size is adapted. TPA replaces csa, and goes with no other.",
};

pub static MUTATION: Setting = Setting {
    name: "mutation",
    label: "Mutation",
    kind: Kind::Word(Mutation::WORDS),
    default: Fallback::Value("gaussian"),
    help: "The law that each coordinate of a step is drawn from.",
};

pub static BOX: Setting = Setting {
    name: "box",
    label: "Outside the box",
    kind: Kind::Word(BoxRule::WORDS),
    default: Fallback::Rule("free; clip for subpop"),
    help: "What becomes of a point outside the box.",
};

pub static REPEL: Setting = Setting {
    name: "repel",
    label: "Repel later starts",
    kind: Kind::Switch,
    default: Fallback::Value("0"),
    help: "Later starts do not sample where earlier ones ended. It needs IPOP or BIPOP.",
};

const fn rate_scale(name: &'static str, label: &'static str, help: &'static str) -> Setting {
    let kind = Kind::Number { min: 0.0, max: RateScales::LARGEST };
    Setting { name, label, kind, default: Fallback::Value("1"), help }
}

pub static C1_SCALE: Setting = rate_scale(
    "c1-scale",
    "Rank-one rate c₁ ×",
    "Multiplies the rate at which the evolution path stretches the matrix.",
);
pub static CMU_SCALE: Setting = rate_scale(
    "cmu-scale",
    "Rank-μ rate cμ ×",
    "Multiplies the rate at which the parents' steps stretch the matrix.",
);
pub static CS_SCALE: Setting = rate_scale(
    "cs-scale",
    "Step path rate cσ ×",
    "Multiplies the rate at which the step size's path forgets.",
);
pub static CC_SCALE: Setting = rate_scale(
    "cc-scale",
    "Matrix path rate cc ×",
    "Multiplies the rate at which the matrix's path forgets.",
);

/// The settings of [`NEWER_MODULES`], in that order.
pub static NEWER_SETTINGS: [&Setting; NEWER_MODULES.len()] =
    [&MATRIX, &STEP_RULE, &MUTATION, &BOX, &REPEL];
/// In the order of [`Design::factors`].
pub static RATE_SCALES: [&Setting; 4] = [&C1_SCALE, &CMU_SCALE, &CS_SCALE, &CC_SCALE];

const NOT_IN_2016: &str = "is not defined for profile=2016, which has only the paper's modules";

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Design {
    pub structure: Structure,
    pub profile: Profile,
    pub pairwise_mu: PairwiseMu,
    pub rate_scales: RateScales,
}

impl Design {
    /// `usual` is the algorithm's structure where nothing is given.
    pub fn read(reader: &mut Reader, usual: Structure) -> Self {
        let named: Option<Structure> = reader.given(&MODULES);
        let (profile, pairwise_mu) = (reader.value(&PROFILE), reader.value(&PAIRWISE_MU));
        let mut structure = named.unwrap_or(usual).of_the_paper();
        for (module, setting) in NEWER_MODULES.into_iter().zip(NEWER_SETTINGS) {
            let own = read_digit(reader, module, setting);
            let in_name = named.map(|it| it.digit(module)).filter(|&digit| digit != 0);
            let wanted = structure.with(module, own.or(in_name).unwrap_or(usual.digit(module)));
            let is_too_new =
                profile == Profile::Paper2016 && wanted.digit(module) != usual.digit(module);
            structure = match is_too_new.then_some(NOT_IN_2016).or(wanted.conflict()) {
                None => wanted,
                Some(reason) => {
                    reader.refuse(if own.is_some() { setting } else { &MODULES }, reason);
                    structure.with(module, usual.digit(module))
                }
            };
        }
        let [c_1, c_mu, c_sigma, c_c] = RATE_SCALES.map(|setting| match reader.value(setting) {
            factor if factor != 1.0 && profile == Profile::Paper2016 => {
                reader.refuse(setting, NOT_IN_2016);
                1.0
            }
            factor => factor,
        });
        Self {
            structure,
            profile,
            pairwise_mu,
            rate_scales: RateScales { c_1, c_mu, c_sigma, c_c },
        }
    }

    /// Stored data is found by its settings, so the newer ones are left out where they are `usual`.
    pub fn write(&self, settings: &mut Settings, usual: Structure) {
        settings.set(MODULES.name, self.structure.of_the_paper());
        settings.set(PROFILE.name, self.profile.word());
        settings.set(PAIRWISE_MU.name, self.pairwise_mu.word());
        for (module, setting) in NEWER_MODULES.into_iter().zip(NEWER_SETTINGS) {
            match (self.structure.digit(module), &setting.kind) {
                (digit, _) if digit == usual.digit(module) => {}
                (digit, Kind::Word(words)) => settings.set(setting.name, words[usize::from(digit)]),
                (digit, _) => settings.set(setting.name, digit),
            }
        }
        for (setting, factor) in RATE_SCALES.into_iter().zip(self.factors()) {
            if factor != 1.0 {
                settings.set(setting.name, format_number(factor));
            }
        }
    }

    /// The most dimensions that the design in these settings allows.
    pub(super) fn max_dim(settings: &Settings) -> usize {
        let design = Self::read(&mut Reader::new(settings, |_| None), Structure::default());
        if design.structure.matrix().is_linear() { MAX_DIM } else { MAX_MATRIX_DIM }
    }

    /// Refuses, and turns off, what cannot work in so many dimensions.
    pub(super) fn in_dim(mut self, reader: &mut Reader, dim: usize) -> Self {
        let most = sampling::MAX_DIM;
        if self.has(Module::QuasiGaussian) && dim > most {
            let reason = format!("has Sobol or Halton, which need at most {most} dimensions");
            reader.refuse(&MODULES, reason);
            self.structure = self.structure.with(Module::QuasiGaussian, 0);
        }
        self
    }

    pub fn has(&self, module: Module) -> bool {
        self.structure.has(module)
    }

    /// On c1, cμ, cσ and cc.
    pub fn factors(&self) -> [f64; 4] {
        let RateScales { c_1, c_mu, c_sigma, c_c } = self.rate_scales;
        [c_1, c_mu, c_sigma, c_c]
    }

    /// Whether each of those rates has any say in the run.
    pub fn rates_in_use(&self) -> [bool; 4] {
        let (matrix, is_csa) =
            (self.structure.matrix(), self.structure.step_rule() == StepRule::Csa);
        let has_rank_one = matches!(matrix, Matrix::Full | Matrix::Diagonal | Matrix::Ma);
        // pσ also decides when the rank-one update pauses, and under ma it is that update's path.
        let has_step_path = has_rank_one || (is_csa && !self.has(Module::Tpa));
        [has_rank_one, matrix != Matrix::None, has_step_path, has_rank_one && matrix != Matrix::Ma]
    }

    /// See [`Structure::modules`].
    pub fn modules(&self, evaluations: u64) -> Modules {
        self.structure.modules(self.pairwise_mu, evaluations)
    }

    /// The nearest sizes that the modules can work with.
    pub fn sizes(&self, lambda: usize, mu: Option<usize>) -> Sizes {
        Sizes::new(&self.modules(u64::MAX), self.profile, lambda, mu)
    }

    /// Of one strategy that starts with these sizes.
    pub(super) fn cost(&self, sizes: Sizes, dim: usize, evaluation_limit: u64) -> Cost {
        let (n, lambda) = (dim as f64, sizes.lambda as f64);
        // A restart doubles λ, and comes only after some generations.
        let largest = (evaluation_limit as f64 / 20.0).min(512.0 * lambda);
        let largest = largest.min(most_lambda(dim) as f64);
        let largest = if self.has(Module::Restarts) { largest.max(lambda) } else { lambda };
        // A sample is three vectors, a parent two more, and a term of the update one, or three for
        // a root.
        let parents = sizes.mu as f64 / lambda;
        let terms = if self.has(Module::Active) { 1.0 } else { parents };
        let (products, decomposition) = ((0.4 + 0.4 * terms) * n * n, 0.7 * n * n * n);
        let (nanoseconds, matrices, term_vectors) = match self.structure.matrix() {
            // The decomposition is shared by a generation or, if λ is small, by several.
            Matrix::Full | Matrix::Cmsa => {
                (products + decomposition / lambda.max(n / 2.0), 3.0, terms)
            }
            Matrix::Diagonal | Matrix::None => (0.0, 0.0, terms),
            Matrix::Ma => (0.5 * products + decomposition / (lambda * n), 7.0, 3.0 * terms),
            Matrix::Xnes => (products + 1.5 * decomposition / lambda, 9.0, 3.0),
        };
        let vectors = 3.0 + 2.0 * parents + term_vectors;
        Cost {
            nanoseconds: 50.0 + 12.0 * n + nanoseconds,
            bytes: 8.0 * (matrices * n * n + largest * (vectors * n + 8.0)),
        }
    }

    /// Says so where the modules cannot work with this λ and use another.
    pub fn size_note(&self, lambda: usize) -> Option<String> {
        let used = self.sizes(lambda, None).lambda;
        let why = if used > lambda {
            "TPA spends two evaluations on its probes"
        } else {
            "pairwise selection needs whole pairs"
        };
        (used != lambda).then(|| format!("λ is {used}, not {lambda}: {why}."))
    }

    /// What the newer modules leave without effect, and what they cannot do.
    pub fn notes(&self) -> Vec<String> {
        let (matrix, mut notes) = (self.structure.matrix(), Vec::new());
        let mut no_effect =
            |what: &str, why: &str| notes.push(format!("“{what}” has no effect: {why}."));
        if self.has(Module::Active) && matches!(matrix, Matrix::None | Matrix::Xnes) {
            no_effect(Module::Active.name(), &format!("matrix={} has no such term", matrix.word()));
        } else if self.has(Module::Active) && self.rate_scales.c_mu == 0.0 {
            no_effect(Module::Active.name(), "its rate is cμ, which is 0");
        }
        for ((setting, factor), is_used) in
            RATE_SCALES.iter().zip(self.factors()).zip(self.rates_in_use())
        {
            if factor != 1.0 && !is_used {
                no_effect(setting.name, "these modules do not use that rate");
            }
        }
        let keeps_its_volume = matches!(matrix, Matrix::None | Matrix::Xnes);
        if keeps_its_volume && self.structure.step_rule() == StepRule::Fixed {
            notes.push(
                "Neither σ nor this matrix can shrink, so the search cannot settle.".to_owned(),
            );
        }
        notes
    }
}

/// The most evaluations in a generation, or in a round of subpopulations.
pub fn most_lambda(dim: usize) -> usize {
    if dim > MAX_MATRIX_DIM { most_linear_lambda(dim) } else { MAX_LAMBDA }
}

/// The module's digit, if its setting is given.
pub(crate) fn read_digit(reader: &mut Reader, module: Module, setting: &Setting) -> Option<u8> {
    if setting.kind == Kind::Switch {
        return reader.given::<bool>(setting).map(u8::from);
    }
    reader.parsed(setting, |text| {
        let place = module.options().iter().position(|it| it.eq_ignore_ascii_case(text.trim()));
        place.map(|place| place as u8).ok_or_else(|| format!("must be {}", setting.allowed()))
    })
}
