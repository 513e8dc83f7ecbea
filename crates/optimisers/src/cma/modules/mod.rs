//! The modules, one file each. `generation.rs` lists their seams.

pub(super) mod active;
pub(crate) mod box_rule;
pub(super) mod elitism;
pub(super) mod equal_weights;
pub(super) mod matrix;
pub(super) mod mirrored;
pub(super) mod mutation;
pub(super) mod orthogonal;
pub(super) mod pairwise;
pub(super) mod quasi_random;
pub(super) mod rate_scales;
pub(crate) mod repel;
pub(super) mod restarts;
pub(super) mod sequential;
pub(crate) mod step_rule;
pub(super) mod threshold;
pub(super) mod tpa;

use box_rule::BoxRule;
use matrix::Matrix;
use mutation::Mutation;
use pairwise::PairwiseMu;
use quasi_random::QuasiRandom;
use restarts::Restarts;
use step_rule::StepRule;

/// Which modules are on. The default, with none, is the plain CMA-ES.
///
/// The first eleven are those of van Rijn et al. (2016), and any combination of them works. The
/// five newer ones are not defined for [`Profile::Paper2016`](super::Profile::Paper2016).
///
/// ```
/// use evoscope_optimisers::cma::{Modules, Restarts};
///
/// let restarts = Some(Restarts::Ipop);
/// let active_ipop = Modules { active: true, restarts, ..Modules::default() };
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Modules {
    /// The offspring that are not selected take variance out of their direction.
    pub active: bool,
    /// The last parents compete with the offspring.
    pub elitism: bool,
    /// Offspring come in opposite pairs.
    pub mirrored: bool,
    /// Offspring are drawn at right angles to each other.
    pub orthogonal: bool,
    /// A generation ends early at a new best. Its points come in several small asks.
    pub sequential: bool,
    /// Steps must pass a least length, which shrinks to nothing over this many evaluations.
    pub threshold: Option<u64>,
    /// Two-point adaptation: two of the λ evaluations probe whether σ should grow. They come in an
    /// ask of their own.
    pub tpa: bool,
    /// Only the better of each pair of offspring can be selected.
    pub pairwise: Option<PairwiseMu>,
    /// All parents count the same.
    pub equal_weights: bool,
    /// Offspring follow an evenly spread sequence. It needs at most 200 dimensions.
    pub quasi_random: Option<QuasiRandom>,
    /// A strategy that is stuck starts again with another λ, and so never stops by itself.
    pub restarts: Option<Restarts>,
    /// How the shape of the distribution is learnt.
    #[cfg_attr(feature = "serde", serde(default))]
    pub matrix: Matrix,
    /// How σ is adapted. `tpa` replaces the default rule, and goes with no other.
    #[cfg_attr(feature = "serde", serde(default))]
    pub step_rule: StepRule,
    /// The law of the random steps.
    #[cfg_attr(feature = "serde", serde(default))]
    pub mutation: Mutation,
    /// What becomes of a point outside the box. By default a [`Cma`](crate::Cma) leaves it free,
    /// and [`Subpopulations`](crate::Subpopulations) clip it.
    #[cfg_attr(feature = "serde", serde(default))]
    pub box_rule: Option<BoxRule>,
    /// Later starts do not sample where earlier ones ended. It needs `restarts`, each of which may
    /// then ask for up to ten more points, one at a time.
    #[cfg_attr(feature = "serde", serde(default))]
    pub repel: bool,
}

impl Modules {
    /// Whether some rule needs the weights of the offspring alone.
    pub(in crate::cma) fn weighs_offspring(&self) -> bool {
        self.matrix == Matrix::Xnes
            || matches!(self.step_rule, StepRule::SelfAdaptive | StepRule::Xnes)
    }
}
