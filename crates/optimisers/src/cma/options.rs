//! A strategy's checked options, and the constants that they lead to. The modules that change a
//! constant act here, at the seam "sizes and weights".

use super::modules::box_rule::BoxRule;
use super::modules::matrix::Matrix;
use super::modules::mutation::Mutation;
use super::modules::rate_scales::RateScales;
use super::modules::step_rule::StepRule;
use super::modules::{Modules, equal_weights, sequential, tpa};
use super::parameters::{MAX_LAMBDA, Parameters, Rates, Sizes, Weights, most_linear_lambda};
use super::profile_2016::{self, Profile};
use crate::interface::error::{Checked, FURTHEST, refuse, within};
use crate::sampling::{MAX_DIM, Random};

/// C takes 24 n² bytes, which is 600 MB here.
const MAX_CMA_DIM: usize = 5000;
/// The first σ is the box's width over this.
const STEPS_ACROSS_THE_BOX: f64 = 5.0;

/// When a strategy reports that it is stuck.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) enum StallPolicy {
    /// At any sign of a stall.
    AnyStall,
    /// Only when it cannot be sampled any more: σ out of range, or C not positive definite.
    BreakdownOnly,
}

/// Where a strategy starts and restarts. Its width is also the scale of the tests for being stuck.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Region {
    /// The range of every coordinate, measured from `origin`.
    pub bounds: (f64, f64),
    pub origin: Vec<f64>,
    /// A step size or a mean beyond this many widths has diverged.
    pub divergence: f64,
}

impl Region {
    pub fn of_box(bounds: (f64, f64), n: usize) -> Self {
        Self { bounds, origin: vec![0.0; n], divergence: 1e5 }
    }

    /// The box for which `sigma` would be the first step size. It is only a guess at where the
    /// optimum lies, so the search may go much further.
    pub fn around(mean: &[f64], sigma: f64) -> Self {
        let half_width = 0.5 * STEPS_ACROSS_THE_BOX * sigma;
        Self { bounds: (-half_width, half_width), origin: mean.to_vec(), divergence: 1e12 }
    }

    pub fn width(&self) -> f64 {
        self.bounds.1 - self.bounds.0
    }
}

#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Options {
    pub modules: Modules,
    #[cfg_attr(feature = "serde", serde(default))]
    pub rate_scales: RateScales,
    pub profile: Profile,
    /// The first λ.
    pub lambda: usize,
    /// The first μ; `None` where it follows from λ.
    pub mu: Option<usize>,
    /// The first σ.
    pub sigma: f64,
    pub region: Region,
    /// Without the restart module; with it, any stall counts.
    pub stall_policy: StallPolicy,
    /// Best values that stay within this of each other have converged.
    pub tolerance: f64,
    /// Whether `tolerance` is only the default, which may not suit the function.
    #[cfg_attr(feature = "serde", serde(default))]
    pub is_default_tolerance: bool,
}

impl Profile {
    /// The first step size that suits a box this wide.
    #[doc(hidden)]
    pub fn first_sigma(self, width: f64) -> f64 {
        match self {
            Self::Standard => width / STEPS_ACROSS_THE_BOX,
            Self::Paper2016 => width / profile_2016::STEPS_ACROSS_THE_BOX,
        }
    }
}

impl Sizes {
    /// The nearest sizes that the modules can work with.
    pub fn new(modules: &Modules, profile: Profile, lambda: usize, mu: Option<usize>) -> Self {
        let probes = if modules.tpa { tpa::PROBES } else { 0 };
        let group = if modules.pairwise.is_some() { 2 } else { 1 };
        let lambda = (lambda - lambda % group).max(probes + 2);
        let offspring = lambda - probes;
        let contenders = offspring / group;
        let mu = mu.unwrap_or(match (modules.pairwise, profile) {
            (Some(share), _) => share.of(offspring),
            (None, Profile::Standard) => offspring / 2,
            (None, Profile::Paper2016) => profile_2016::mu(offspring),
        });
        Self { lambda, offspring, contenders, mu: mu.clamp(1, contenders) }
    }
}

impl Options {
    pub fn is_2016(&self) -> bool {
        self.profile == Profile::Paper2016
    }

    /// `Free` too where the caller clips the points itself.
    #[inline]
    pub fn box_rule(&self) -> BoxRule {
        self.modules.box_rule.unwrap_or(BoxRule::Free)
    }

    /// Whether anything beyond the eleven modules of 2016 is in use.
    pub fn has_newer_modules(&self) -> bool {
        self.first_newer_module().is_some()
    }

    fn first_newer_module(&self) -> Option<&'static str> {
        let newer = [
            ("matrix", self.modules.matrix != Matrix::Full),
            ("step_rule", self.modules.step_rule != StepRule::Csa),
            ("mutation", self.modules.mutation != Mutation::Gaussian),
            ("box_rule", self.box_rule() != BoxRule::Free),
            ("repel", self.modules.repel),
            ("rate_scales", self.rate_scales != RateScales::default()),
        ];
        newer.into_iter().find_map(|(name, is_on)| is_on.then_some(name))
    }

    /// The largest λ, also after restarts.
    pub fn most_lambda(&self) -> usize {
        let n = self.region.origin.len();
        if self.modules.matrix.is_linear() { most_linear_lambda(n) } else { MAX_LAMBDA }
    }

    /// Refuses what a strategy cannot work with. `names` are the builder's, for λ and σ.
    pub fn check(&self, names: [&'static str; 2]) -> Checked {
        let [lambda_name, sigma_name] = names;
        let (lambda, n) = (self.lambda, self.region.origin.len());
        within(sigma_name, self.sigma, 1.0 / FURTHEST..=FURTHEST)?;
        within("tolerance", self.tolerance, 0.0..=FURTHEST)?;
        within(lambda_name, lambda, 2..=self.most_lambda())?;
        let sizes = Sizes::new(&self.modules, self.profile, lambda, None);
        if sizes.lambda > lambda {
            let least = sizes.lambda;
            return refuse(lambda_name, format!("must be at least {least} with tpa, not {lambda}"));
        }
        if sizes.lambda < lambda {
            return refuse(lambda_name, format!("must be even with pairwise, not {lambda}"));
        }
        within("mu", self.mu.unwrap_or(1), 1..=sizes.contenders)?;
        if self.modules.quasi_random.is_some() && n > MAX_DIM {
            return refuse("quasi_random", format!("needs at most {MAX_DIM} dimensions, not {n}"));
        }
        within("threshold", self.modules.threshold.unwrap_or(1), 1..=u64::MAX)?;
        self.rate_scales.check()?;
        if let Some(name) = self.first_newer_module().filter(|_| self.is_2016()) {
            return refuse(name, "is not defined for Profile::Paper2016");
        }
        if self.modules.tpa && self.modules.step_rule != StepRule::Csa {
            return refuse("step_rule", "must be Csa with tpa, which is a step-size rule itself");
        }
        if self.modules.repel && self.modules.restarts.is_none() {
            return refuse("repel", "needs restarts");
        }
        Ok(())
    }

    /// The constants for about this λ. A μ that was given keeps its share of λ.
    pub fn parameters(&self, lambda: usize) -> Parameters {
        let (modules, n) = (&self.modules, self.region.origin.len() as f64);
        let lambda = Sizes::new(modules, self.profile, lambda, None).lambda;
        let mu = self.mu.map(|mu| mu * lambda / self.lambda);
        let sizes = Sizes::new(modules, self.profile, lambda, mu);

        let weights = if modules.equal_weights {
            equal_weights::weights(sizes.mu)
        } else if self.is_2016() {
            profile_2016::weights(sizes)
        } else {
            Weights::logarithmic(sizes.mu, sizes.mu as f64 + 0.5)
        };
        let mut rates = Rates::new(n, weights.mu_eff);
        if self.is_2016() {
            rates = profile_2016::rates(rates, n, weights.mu_eff, modules.active);
        } else {
            rates = self.rate_scales.apply(modules.matrix.rates(rates, n, weights.mu_eff));
        }
        let group = sizes.offspring / sizes.contenders;
        let batches = match (modules.sequential, self.is_2016()) {
            (false, _) => [sizes.offspring; 2],
            (true, false) => sequential::batches(sizes.mu, group),
            (true, true) => profile_2016::sequential_batches(sizes.mu, group),
        };
        let decomposition_gap = modules.matrix.decomposition_gap(&rates, n);
        Parameters { sizes, weights, rates, decomposition_gap, batches }
    }

    /// Draws a mean uniformly from the middle 80% of the region.
    pub fn draw_start(&self, mean: &mut [f64], random: &mut Random) {
        let bounds = self.region.bounds;
        for (x, origin) in mean.iter_mut().zip(&self.region.origin) {
            *x = origin
                + if self.is_2016() {
                    profile_2016::draw_start(bounds, random)
                } else {
                    draw_from_middle(bounds, random)
                };
        }
    }
}

/// One coordinate of a start, from the middle 80% of the box.
pub(crate) fn draw_from_middle((low, high): (f64, f64), random: &mut Random) -> f64 {
    low + (high - low) * random.between(0.1, 0.9)
}

pub(crate) fn check_dim(name: &'static str, n: usize) -> Checked {
    if (1..=MAX_CMA_DIM).contains(&n) {
        return Ok(());
    }
    refuse(name, format!("must give from 1 to {MAX_CMA_DIM} coordinates, not {n}"))
}
