//! Every difference between the standard algorithm and the code behind the numbers of van Rijn
//! et al. (2016). Several are defects of that code; they are kept only to compare with its data.

use std::f64::consts::SQRT_2;

use crate::math::pow;
use crate::sampling::Random;

crate::words! {
    pub enum Profile {
        Standard = "standard",
        Paper = "2016",
    }
}

impl Profile {
    #[inline(always)]
    fn pick<T>(self, standard: T, paper: T) -> T {
        match self {
            Self::Standard => standard,
            Self::Paper => paper,
        }
    }

    /// The first step size on a box this wide.
    pub fn sigma(self, width: f64) -> f64 {
        width / self.pick(5.0, 10.0)
    }

    /// Uniform in the middle 80% of the box; in 2016, scattered around its lowest corner.
    pub(super) fn draw_start(self, mean: &mut [f64], (low, high): (f64, f64), random: &mut Random) {
        mean.fill_with(|| match self {
            Self::Standard => low + (high - low) * random.between(0.1, 0.9),
            Self::Paper => low + (high - low) * random.normal(),
        });
    }

    /// In 2016 points are reflected into the box, and their steps are left as drawn.
    #[inline(always)]
    pub(super) fn confine(self, points: &mut [f64], (low, high): (f64, f64)) {
        if self == Self::Paper {
            for x in points.iter_mut().filter(|x| !(low..=high).contains(x)) {
                let folded = libm::fmod((*x - low).abs(), 2.0 * (high - low));
                *x = (high - (folded - (high - low)).abs()).max(low);
            }
        }
    }

    /// μ without pairwise selection.
    pub(super) fn parents(self, offspring: usize) -> usize {
        self.pick(offspring / 2, offspring.div_ceil(2))
    }

    /// The rank at which the logarithmic weights reach zero.
    pub(super) fn weightless_rank(self, lambda: usize, mu: usize) -> f64 {
        let (past_the_parents, middle) = (mu as f64 + 0.5, (lambda as f64 + 1.0) / 2.0);
        self.pick(past_the_parents, if middle < mu as f64 { past_the_parents } else { middle })
    }

    /// The term that keeps cμ above 0 for a single parent.
    pub(super) fn rank_mu_offset(self) -> f64 {
        self.pick(0.25, 0.0)
    }

    /// What replaces cc when the active update is on.
    pub(super) fn active_path_rate(self, dim: f64) -> Option<f64> {
        self.pick(None, Some(2.0 / ((dim + SQRT_2) * (dim + SQRT_2))))
    }

    /// In 2016 the active update reuses the parents' weights on the worst of the whole pool.
    #[inline(always)]
    pub(super) fn mirrors_weights_in_active_update(self) -> bool {
        self.pick(false, true)
    }

    /// The most that ln σ grows in one generation.
    #[inline(always)]
    pub(super) fn largest_sigma_exponent(self) -> f64 {
        self.pick(1.0, f64::INFINITY)
    }

    /// The least length of z. In 2016 it never decays.
    pub(super) fn threshold(self, dim: usize, share_spent: f64) -> f64 {
        (dim as f64).sqrt()
            * match self {
                Self::Standard => pow(1.0 - share_spent, 0.995),
                Self::Paper => 2.0,
            }
    }

    /// How many offspring sequential selection evaluates first, and how many at a time after
    /// that, where each parent is picked from a `group` of 1 or 2. In 2016 a stop can split a pair.
    #[inline(always)]
    pub(super) fn sequential_batches(self, mu: usize, group: usize) -> (usize, usize) {
        self.pick((mu * group, group), (mu * group + 1, 1))
    }

    /// Whether a TPA probe can be the best point, and so reach the target.
    pub(super) fn records_probes(self) -> bool {
        self.pick(true, false)
    }

    /// In 2016 a run ends only at its target or budget, and a degenerate distribution becomes
    /// round again where it stands.
    #[inline(always)]
    pub(super) fn never_gives_up(self) -> bool {
        self.pick(false, true)
    }

    /// In 2016 the tests over past generations are missing, and one generation is called flat
    /// when its best ties with the offspring of this rank, counted from 0. At μ = 1 it always is.
    #[inline(always)]
    pub(super) fn instant_flatness_rank(self, lambda: usize, mu: usize) -> Option<usize> {
        self.pick(None, Some((lambda / 4 + 1).min(mu - 1)))
    }
}
