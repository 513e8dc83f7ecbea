//! The options of a [`Cma`].

use std::ops::RangeInclusive;

use super::modules::Modules;
use super::modules::box_rule::BoxRule;
use super::modules::rate_scales::RateScales;
use super::optimiser::Cma;
use super::options::{Options, Region, StallPolicy, check_dim};
use super::parameters::{Sizes, default_lambda};
use super::profile_2016::Profile;
use super::strategy::Strategy;
use super::tolerance::DEFAULT_TOLERANCE;
use crate::interface::OptionError;
use crate::interface::error::{Checked, check_point, checked_bounds, refuse};
use crate::sampling::Random;

impl Cma {
    /// A search that starts at `mean` with the step size `sigma`. The optimum should lie within
    /// about 3σ of the mean in each coordinate; restarts begin within 2σ of it.
    pub fn builder(mean: impl Into<Vec<f64>>, sigma: f64) -> CmaBuilder {
        let mean = mean.into();
        CmaBuilder::new(mean.len(), None).mean(mean).sigma(sigma)
    }

    /// A search that starts, and restarts, at a random point of a box with these `bounds` in each
    /// of `dim` coordinates. Its points may leave the box, unless a [`BoxRule`] keeps them in.
    pub fn builder_in_box(dim: usize, bounds: RangeInclusive<f64>) -> CmaBuilder {
        CmaBuilder::new(dim, Some(bounds))
    }
}

/// The options of a [`Cma`], which [`build`](CmaBuilder::build) checks.
#[derive(Clone, Debug)]
#[must_use]
pub struct CmaBuilder {
    dim: usize,
    bounds: Option<RangeInclusive<f64>>,
    mean: Option<Vec<f64>>,
    sigma: Option<f64>,
    seed: u64,
    lambda: Option<usize>,
    mu: Option<usize>,
    modules: Modules,
    rate_scales: RateScales,
    profile: Profile,
    tolerance: Option<f64>,
}

impl CmaBuilder {
    fn new(dim: usize, bounds: Option<RangeInclusive<f64>>) -> Self {
        Self {
            dim,
            bounds,
            mean: None,
            sigma: None,
            seed: 1,
            lambda: None,
            mu: None,
            modules: Modules::default(),
            rate_scales: RateScales::default(),
            profile: Profile::Standard,
            tolerance: None,
        }
    }

    /// The first mean. In a box, the default is drawn from its middle 80%.
    pub fn mean(self, mean: impl Into<Vec<f64>>) -> Self {
        Self { mean: Some(mean.into()), ..self }
    }

    /// The first step size. In a box, the default is a fifth of its width.
    pub fn sigma(self, sigma: f64) -> Self {
        Self { sigma: Some(sigma), ..self }
    }

    /// Fixes every random draw. The default is 1.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// The evaluations in a generation, from 2 to 10,000. The default is 4 + ⌊3 ln n⌋ in n
    /// dimensions, rounded down to whole pairs for pairwise selection. Under a
    /// [linear](super::Matrix::is_linear) matrix, λ n is at most two million.
    pub fn lambda(self, lambda: usize) -> Self {
        Self { lambda: Some(lambda), ..self }
    }

    /// The number of parents, which keeps its share of λ through restarts. The default is half the
    /// offspring, or what [`PairwiseMu`](super::PairwiseMu) says.
    pub fn mu(self, mu: usize) -> Self {
        Self { mu: Some(mu), ..self }
    }

    /// Which modules are on. The default is none.
    pub fn modules(self, modules: Modules) -> Self {
        Self { modules, ..self }
    }

    /// Factors on the learning rates. The default is 1 for all.
    pub fn rate_scales(self, rate_scales: RateScales) -> Self {
        Self { rate_scales, ..self }
    }

    /// Whose rules to follow. The default is Hansen's.
    pub fn profile(self, profile: Profile) -> Self {
        Self { profile, ..self }
    }

    /// The search has converged when the best values of many generations lie within this of each
    /// other. The default is 1e-12, unless the values turn out too small for that: the search then
    /// goes on until its steps vanish or its values tie.
    pub fn tolerance(self, tolerance: f64) -> Self {
        Self { tolerance: Some(tolerance), ..self }
    }

    /// The optimiser, or the first option that it cannot work with.
    pub fn build(self) -> Result<Cma, OptionError> {
        let Self { dim, modules, profile, mu, tolerance, .. } = self;
        let region = self.region()?;
        let usual_lambda = Sizes::new(&modules, profile, default_lambda(dim), None).lambda;
        let options = Options {
            modules,
            rate_scales: self.rate_scales,
            profile,
            lambda: self.lambda.unwrap_or(usual_lambda),
            mu,
            sigma: self.sigma.unwrap_or(profile.first_sigma(region.width())),
            region,
            stall_policy: StallPolicy::AnyStall,
            tolerance: tolerance.unwrap_or(DEFAULT_TOLERANCE),
            is_default_tolerance: tolerance.is_none(),
        };
        options.check(["lambda", "sigma"])?;
        // The start has a stream of its own, so that moving it leaves the samples as they were.
        let mean = self.mean.unwrap_or_else(|| {
            let mut mean = vec![0.0; dim];
            options.draw_start(&mut mean, &mut Random::stream(self.seed, 0));
            mean
        });
        Ok(Cma::new(Strategy::new(options, mean, Random::stream(self.seed, 1))))
    }

    fn region(&self) -> Checked<Region> {
        check_dim(if self.bounds.is_some() { "dim" } else { "mean" }, self.dim)?;
        if let Some(mean) = &self.mean {
            check_point("mean", mean, self.dim)?;
        }
        if self.bounds.is_none() && self.modules.box_rule.is_some_and(|it| it != BoxRule::Free) {
            return refuse("box_rule", "needs a box, as Cma::builder_in_box gives");
        }
        match (&self.bounds, &self.mean, self.sigma) {
            (Some(bounds), ..) => Ok(Region::of_box(checked_bounds(bounds)?, self.dim)),
            (None, Some(mean), Some(sigma)) if self.profile == Profile::Standard => {
                Ok(Region::around(mean, sigma))
            }
            _ => refuse("profile", "Paper2016 needs a box, as Cma::builder_in_box gives"),
        }
    }
}
