//! The options of [`Subpopulations`].

use std::ops::RangeInclusive;

use super::adaptation::{Adapt, Adaptation, Favour};
use super::cell::Separation;
use super::member::Member;
use super::optimiser::Subpopulations;
use super::regions::Regions;
use super::rounds::{Rounds, Rules};
use super::svm::{Svm, SvmSpec};
use crate::cma::options::{Options, Region, StallPolicy, check_dim};
use crate::cma::strategy::Strategy;
use crate::cma::tolerance::DEFAULT_TOLERANCE;
use crate::cma::{BoxRule, Modules, Profile, RateScales};
use crate::interface::OptionError;
use crate::interface::error::{Checked, checked_bounds, refuse, within};
use crate::sampling::{InitSpec, Initialiser, MAX_DIM, Random};

/// The most subpopulations in one run.
pub const MAX_SUBPOPULATIONS: usize = 64;

impl Subpopulations {
    /// Subpopulations in a box with these `bounds` in each of `dim` coordinates.
    pub fn builder(dim: usize, bounds: RangeInclusive<f64>) -> SubpopulationsBuilder {
        SubpopulationsBuilder {
            dim,
            bounds,
            seed: 1,
            sizes: vec![20; 5],
            sigmas: None,
            means: None,
            init: InitSpec::new(Initialiser::Uniform),
            modules: Modules { mirrored: true, ..Modules::default() },
            rate_scales: RateScales::default(),
            profile: Profile::Standard,
            tolerance: None,
            slack: 0.0,
            reset_stalled: false,
            rules: Rules {
                separation: Separation::None,
                svm: SvmSpec { kind: Svm::Means, penalty: 1.0, gamma: 1.0 },
                retrain: 1,
                adaptation: Adaptation {
                    kind: Adapt::None,
                    period: 1,
                    rate: 0.2,
                    favour: Favour::Improving,
                },
                reset: true,
                is_free: false,
            },
        }
    }
}

/// The options of [`Subpopulations`], which [`build`](SubpopulationsBuilder::build) checks.
#[derive(Clone, Debug)]
#[must_use]
pub struct SubpopulationsBuilder {
    dim: usize,
    bounds: RangeInclusive<f64>,
    seed: u64,
    sizes: Vec<usize>,
    sigmas: Option<Vec<f64>>,
    means: Option<Vec<Vec<f64>>>,
    init: InitSpec,
    modules: Modules,
    rate_scales: RateScales,
    profile: Profile,
    tolerance: Option<f64>,
    slack: f64,
    reset_stalled: bool,
    rules: Rules,
}

impl SubpopulationsBuilder {
    /// Fixes every random draw. The default is 1.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// λ of each subpopulation, for up to 64 of them. The default is five of 20.
    pub fn sizes(self, sizes: impl Into<Vec<usize>>) -> Self {
        Self { sizes: sizes.into(), ..self }
    }

    /// The first step size of each. The default is a fifth of the box's width.
    pub fn sigmas(self, sigmas: impl Into<Vec<f64>>) -> Self {
        Self { sigmas: Some(sigmas.into()), ..self }
    }

    /// The first mean of each, in place of the initialiser's points.
    pub fn means(self, means: impl IntoIterator<Item = impl Into<Vec<f64>>>) -> Self {
        Self { means: Some(means.into_iter().map(Into::into).collect()), ..self }
    }

    /// How the first means are spread over the box. The default is uniformly.
    pub fn initialiser(mut self, initialiser: Initialiser) -> Self {
        self.init.initialiser = initialiser;
        self
    }

    /// Whether the seed shuffles the digits of Halton's and Sobol's points, as it does by default.
    pub fn scramble(mut self, scramble: bool) -> Self {
        self.init.scramble = scramble;
        self
    }

    /// The least distance between Poisson points, in box widths. It shrinks until all points fit.
    pub fn poisson_radius(mut self, radius: f64) -> Self {
        self.init.poisson_radius = Some(radius);
        self
    }

    /// The modules of every subpopulation. The default is mirrored sampling, as in the thesis.
    pub fn modules(self, modules: Modules) -> Self {
        Self { modules, ..self }
    }

    /// Factors on the learning rates. The default is 1 for all.
    pub fn rate_scales(self, rate_scales: RateScales) -> Self {
        Self { rate_scales, ..self }
    }

    /// Whose rules each CMA-ES follows. The default is Hansen's.
    pub fn profile(self, profile: Profile) -> Self {
        Self { profile, ..self }
    }

    /// As [`CmaBuilder::tolerance`](crate::cma::CmaBuilder::tolerance), for the restart module.
    pub fn tolerance(self, tolerance: f64) -> Self {
        Self { tolerance: Some(tolerance), ..self }
    }

    /// How each is kept in a region of its own. By default it is not.
    pub fn separation(mut self, separation: Separation) -> Self {
        self.rules.separation = separation;
        self
    }

    /// What the regions' boundaries are trained on. The default is the means.
    pub fn svm(mut self, svm: Svm) -> Self {
        self.rules.svm.kind = svm;
        self
    }

    /// What a sample on the wrong side of its margin costs the SVM, from 0.001 to 10,000. The
    /// default is 1.
    pub fn svm_penalty(mut self, penalty: f64) -> Self {
        self.rules.svm.penalty = penalty;
        self
    }

    /// How tightly an RBF boundary can bend, from 0.001 to 1000. The default is 1.
    pub fn svm_gamma(mut self, gamma: f64) -> Self {
        self.rules.svm.gamma = gamma;
        self
    }

    /// How far samples may pass a boundary, from the default of 0 to 1. At 0.5 they reach the
    /// neighbour's mean.
    pub fn slack(self, slack: f64) -> Self {
        Self { slack, ..self }
    }

    /// The rounds between new boundaries, which also follow every reset. The default is 1, and 0
    /// waits for a reset.
    pub fn retrain_every(mut self, rounds: u64) -> Self {
        self.rules.retrain = rounds;
        self
    }

    /// How the sizes change, once every `period` rounds. By default they do not.
    pub fn adapt(mut self, adapt: Adapt, period: u64) -> Self {
        (self.rules.adaptation.kind, self.rules.adaptation.period) = (adapt, period);
        self
    }

    /// By what share of the least favoured one's size the favoured one grows, from 0 to 1. It is
    /// rounded down to pairs, but is at least one. The default is 0.2.
    pub fn adapt_rate(mut self, rate: f64) -> Self {
        self.rules.adaptation.rate = rate;
        self
    }

    /// Which one grows. The default is the one that improves most.
    pub fn favour(mut self, favour: Favour) -> Self {
        self.rules.adaptation.favour = favour;
        self
    }

    /// Whether one that has collapsed starts again at a random point, as it does by default.
    /// Otherwise it freezes, and the run stops once all have.
    pub fn reset(mut self, reset: bool) -> Self {
        self.rules.reset = reset;
        self
    }

    /// Whether one counts as collapsed as soon as it stalls, by the tests that stop a
    /// [`Cma`](crate::Cma). By default it goes on until it cannot be sampled, as in the thesis.
    pub fn reset_stalled(self, reset_stalled: bool) -> Self {
        Self { reset_stalled, ..self }
    }

    /// The optimiser, or the first option that it cannot work with.
    pub fn build(self) -> Result<Subpopulations, OptionError> {
        let (dim, bounds) = (self.dim, checked_bounds(&self.bounds)?);
        self.check()?;
        let means = self.first_means(bounds)?;
        // Clipping is left to the regions, which must have the last word on a point.
        let box_rule = self.modules.box_rule.filter(|&rule| rule != BoxRule::Clip);
        let rules = Rules { is_free: box_rule == Some(BoxRule::Free), ..self.rules };
        let stall_policy =
            if self.reset_stalled { StallPolicy::AnyStall } else { StallPolicy::BreakdownOnly };
        let member = |(k, mean): (usize, &[f64])| {
            let usual_sigma = self.profile.first_sigma(bounds.1 - bounds.0);
            let options = Options {
                modules: Modules { box_rule, ..self.modules },
                rate_scales: self.rate_scales,
                profile: self.profile,
                lambda: self.sizes[k],
                mu: None,
                sigma: self.sigmas.as_ref().map_or(usual_sigma, |sigmas| sigmas[k]),
                region: Region::of_box(bounds, dim),
                stall_policy,
                tolerance: self.tolerance.unwrap_or(DEFAULT_TOLERANCE),
                is_default_tolerance: self.tolerance.is_none(),
            };
            options.check(["sizes", "sigmas"])?;
            let random = Random::stream(self.seed, 1 + k as u64);
            Ok(Member::new(Strategy::new(options, mean.to_vec(), random)))
        };
        let members = means.chunks_exact(dim).enumerate().map(member).collect::<Checked<_>>()?;
        let regions = Regions::from_means(&means, dim, bounds, self.slack);
        let random = Random::stream(self.seed, 0);
        Ok(Subpopulations::new(Rounds::new(rules, members, regions, random)))
    }

    fn check(&self) -> Checked {
        let (count, Rules { svm, adaptation, .. }) = (self.sizes.len(), self.rules);
        check_dim("dim", self.dim)?;
        if !(1..=MAX_SUBPOPULATIONS).contains(&count) {
            let reason = format!("must list 1 to {MAX_SUBPOPULATIONS} subpopulations, not {count}");
            return refuse("sizes", reason);
        }
        let lists = [
            ("sigmas", self.sigmas.as_ref().map(Vec::len)),
            ("means", self.means.as_ref().map(Vec::len)),
        ];
        for (name, given) in lists {
            if let Some(given) = given.filter(|&given| given != count) {
                return refuse(name, format!("must list {count}, as sizes does, not {given}"));
            }
        }
        let is_2016 = self.profile == Profile::Paper2016;
        if is_2016 && self.reset_stalled {
            return refuse("reset_stalled", "is not defined for Profile::Paper2016");
        }
        if is_2016 && self.modules.box_rule == Some(BoxRule::Free) {
            return refuse("box_rule", "is not defined for Profile::Paper2016");
        }
        within("poisson_radius", self.init.poisson_radius.unwrap_or(1.0), 1e-6..=100.0)?;
        within("svm_penalty", svm.penalty, 1e-3..=1e4)?;
        within("svm_gamma", svm.gamma, 1e-3..=1e3)?;
        within("slack", self.slack, 0.0..=1.0)?;
        within("period", adaptation.period, 1..=u64::MAX)?;
        within("adapt_rate", adaptation.rate, 0.0..=1.0)
    }

    /// Laid end to end.
    fn first_means(&self, (low, high): (f64, f64)) -> Checked<Vec<f64>> {
        let dim = self.dim;
        let Some(means) = &self.means else {
            let kind = self.init.initialiser;
            if matches!(kind, Initialiser::Halton | Initialiser::Sobol) && dim > MAX_DIM {
                let reason = format!("{kind:?} needs at most {MAX_DIM} dimensions, not {dim}");
                return refuse("initialiser", reason);
            }
            return Ok(self.init.draw(self.sizes.len(), dim, self.seed).in_box((low, high)));
        };
        for mean in means {
            if mean.len() != dim {
                let reason = format!("must have {dim} coordinates each, not {}", mean.len());
                return refuse("means", reason);
            }
            mean.iter().try_for_each(|&x| within("means", x, low..=high))?;
        }
        Ok(means.concat())
    }
}
