//! Every rule in which the code behind the numbers of van Rijn et al. (2016) differs from the
//! standard algorithm. Several are defects of that code; they are kept only to compare with its
//! data. Other files only ask `Options::is_2016` before they call these.

use std::f64::consts::SQRT_2;

use super::covariance::terms::Terms;
use super::distribution::Distribution;
use super::modules::pairwise;
use super::offspring::Offspring;
use super::parameters::{Rates, Sizes, Weights};
use super::selection::Selection;
use crate::interface::Role;
use crate::sampling::Random;

/// Whose rules the CMA-ES follows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
pub enum Profile {
    /// Hansen's.
    #[default]
    Standard,
    /// Those of the code behind the numbers of van Rijn et al. (2016), defects included. It serves
    /// only to compare with their data, and needs a box.
    Paper2016,
}

/// The first σ is the box's width over this.
pub(super) const STEPS_ACROSS_THE_BOX: f64 = 10.0;

/// TPA's probes cannot become the best point, and so cannot reach a target.
pub(super) const PROBE_ROLE: Role = Role::Probes;

/// Without the restart module, a run ends only at its target or budget.
pub(super) const STOPS_AT_A_STALL: bool = false;

/// One coordinate of a start: it is scattered around the box's lowest corner.
pub(super) fn draw_start((low, high): (f64, f64), random: &mut Random) -> f64 {
    low + (high - low) * random.normal()
}

/// μ is rounded up.
pub(super) fn mu(offspring: usize) -> usize {
    offspring.div_ceil(2)
}

/// The weights reach zero at rank (λ + 1) / 2, unless that lies among the parents.
pub(super) fn weights(Sizes { lambda, mu, .. }: Sizes) -> Weights {
    let middle = (lambda as f64 + 1.0) / 2.0;
    Weights::logarithmic(mu, if middle < mu as f64 { mu as f64 + 0.5 } else { middle })
}

/// cμ lacks the ¼, the active update changes cc, and σ may grow at any pace.
pub(super) fn rates(standard: Rates, n: f64, mu_eff: f64, active: bool) -> Rates {
    let c_mu = 2.0 * (mu_eff - 2.0 + 1.0 / mu_eff) / ((n + 2.0) * (n + 2.0) + mu_eff);
    Rates {
        c_c: if active { 2.0 / ((n + SQRT_2) * (n + SQRT_2)) } else { standard.c_c },
        c_mu: c_mu.clamp(0.0, 1.0 - standard.c_1),
        // This only keeps σ finite: long before it, the strategy has broken down.
        max_ln_sigma_change: 100.0,
        ..standard
    }
}

/// Sequential selection needs one offspring more, and can stop within a pair.
pub(super) fn sequential_batches(mu: usize, group: usize) -> [usize; 2] {
    [mu * group + 1, 1]
}

/// The threshold never shrinks.
pub(super) fn least_length(n: usize) -> f64 {
    (n as f64).sqrt() * 2.0
}

/// Points are reflected into the box, and their steps are left as drawn.
pub(super) fn reflect(points: &mut [f64], (low, high): (f64, f64)) {
    for x in points.iter_mut().filter(|x| !(low..=high).contains(x)) {
        let folded = libm::fmod((*x - low).abs(), 2.0 * (high - low));
        *x = (high - (folded - (high - low)).abs()).max(low);
    }
}

/// Where sequential selection has split the last pair, its one child goes on, and the pair before
/// it is dropped.
pub(super) fn wins_pair(f: &[f64], child: usize) -> bool {
    if f.len() % 2 == 1 && child + 3 >= f.len() {
        return child + 1 == f.len();
    }
    pairwise::wins(f, child)
}

/// Whether the active update acts at all.
pub(super) fn has_negative_terms(mu: usize, n: usize) -> bool {
    n >= 2 * mu
}

/// The active update subtracts cμ Σ w y yᵀ over the worst μ of the pool, with the parents' weights.
pub(super) fn add_negative_terms(
    terms: &mut Terms,
    (offspring, selection): (&Offspring, &Selection),
    Weights { w, .. }: &Weights,
    c_mu: f64,
    n: usize,
) {
    if has_negative_terms(w.len(), n) {
        let worst = &selection.pool[selection.pool.len().saturating_sub(w.len())..];
        for (member, w) in worst.iter().zip(w) {
            if member.value(offspring, &selection.old_parents).is_finite()
                && let Some(y) = member.step(offspring, &selection.old_parents, n)
            {
                terms.push(-c_mu * w, y);
            }
        }
    }
}

/// A distribution that has broken down becomes round again where it stands, and the run goes on.
pub(super) fn make_round(distribution: &mut Distribution, first_sigma: f64) {
    distribution.sigma = first_sigma;
    distribution.c.set_identity();
    distribution.p_sigma.fill(0.0);
    if !distribution.p_c.iter().all(|value| value.is_finite()) {
        distribution.p_c.fill(0.0);
    }
}

/// There are no tests over past generations. One generation is flat when its best ties with the
/// offspring a quarter of the way down, or with the last parent; so at μ = 1 it always is.
pub(super) fn is_flat(f: &[f64], ranked: &[usize], Sizes { lambda, mu, .. }: Sizes) -> bool {
    f[ranked[0]] == f[ranked[(lambda / 4 + 1).min(mu - 1)]]
}
