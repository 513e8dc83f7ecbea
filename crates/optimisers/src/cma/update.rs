//! The second half of a generation: from the parents to the next distribution.

use nalgebra::Dim;

use super::covariance::Covariance;
use super::distribution::{Distribution, MeanStep};
use super::modules::matrix::Matrix;
use super::modules::mutation::Mutation;
use super::modules::step_rule::{Evaluated, StepRule};
use super::offspring::Offspring;
use super::options::Options;
use super::parameters::Rates;
use super::profile_2016;
use super::selection::{Member, Selection};
use super::strategy::Strategy;
use crate::math::linalg::{add_scaled, dot};

impl Strategy {
    /// Updates all of the distribution but σ.
    pub(super) fn update(&mut self, n: impl Dim) {
        let Self { options, parameters, distribution, offspring, selection, active, .. } = self;
        let (parents, rates, mu) = (&selection.parents, &parameters.rates, parameters.sizes.mu);
        let (modules, mut weights) = (&options.modules, &parameters.weights);
        if parents.f.len() < mu {
            self.fewer_weights.set(weights.w[..parents.f.len()].iter().copied());
            weights = &self.fewer_weights;
        }
        if modules.weighs_offspring() {
            offspring.weigh(&selection.contenders, &parameters.weights.w);
        }

        distribution.move_mean(n, parents, &weights.w);
        let step = if modules.matrix.is_root() || modules.mutation == Mutation::Cauchy {
            mean_step(options, (offspring, selection), &weights.w, &mut self.scratch)
        } else {
            MeanStep::Shift
        };
        distribution.update_paths(n, step, weights.mu_eff, rates);

        match modules.matrix {
            Matrix::Ma => list_ma_terms(distribution, (offspring, selection), &weights.w, rates),
            Matrix::Xnes => list_xnes_terms(distribution, (offspring, selection), rates.eta),
            _ => distribution.list_terms(n, parents, &weights.w, rates),
        }
        let Distribution { terms, c, .. } = distribution;
        if modules.active && options.is_2016() {
            let (pool, all) = ((&*offspring, &*selection), &parameters.weights);
            profile_2016::add_negative_terms(terms, pool, all, rates.c_mu, n.value());
        } else if modules.active && rates.c_mu > 0.0 {
            let rejected = selection.contenders.get(mu..).unwrap_or_default();
            active.add_terms(n, (terms, c), (offspring, rejected), rates, weights.mu_eff);
        }
        c.update(n, modules.matrix, terms, parameters.decomposition_gap);
    }

    pub(super) fn update_sigma(&mut self, n: impl Dim) {
        let rule = self.options.modules.step_rule;
        if rule == StepRule::Csa {
            return self.distribution.update_sigma(n, &self.parameters.rates);
        }
        let generation = Evaluated {
            n: n.value(),
            offspring: &self.offspring,
            ranked: &self.selection.ranked,
            best_before: self.since_restart.best_offspring,
        };
        self.step_memory.update_sigma(rule, &mut self.distribution.sigma, &generation);
    }
}

/// What the paths follow under a root or Cauchy's law. `sum` is room for n numbers.
#[inline(never)]
fn mean_step<'a>(
    options: &Options,
    (offspring, selection): (&Offspring, &Selection),
    w: &[f64],
    sum: &'a mut [f64],
) -> MeanStep<'a> {
    let (modules, n) = (&options.modules, sum.len());
    let is_sum_of_steps = !modules.elitism && offspring.sigmas.is_empty() && !offspring.moved;
    // Cauchy's steps have been shortened, so there the paths must not follow the mean.
    if !is_sum_of_steps && modules.mutation != Mutation::Cauchy {
        return MeanStep::Shift;
    }
    let steps = if modules.matrix.is_root() { &offspring.z } else { &offspring.y };
    sum.fill(0.0);
    for (member, &w) in selection.pool.iter().zip(w) {
        if let Member::Child(child) = member {
            add_scaled(sum, w, &steps[child * n..][..n]);
        }
    }
    if modules.matrix.is_root() { MeanStep::Whitened(sum) } else { MeanStep::Steps(sum) }
}

/// T = hσ c1 (pσ pσᵀ − I) + cμ (Σ w z zᵀ − I). Beyer and Sendhoff have no hσ, but without it a σ
/// that is far too small stretches A instead, and self-adaptation then fails on an ellipsoid.
#[inline(never)]
fn list_ma_terms(
    distribution: &mut Distribution,
    (offspring, selection): (&Offspring, &Selection),
    w: &[f64],
    rates: &Rates,
) {
    let Distribution { c: Covariance::Root(root), terms, p_sigma, h_sigma, .. } = distribution
    else {
        return;
    };
    let (c_1, n) = (if *h_sigma { rates.c_1 } else { 0.0 }, p_sigma.len());
    terms.begin(1.0 - c_1 - rates.c_mu);
    root.push_term(terms, c_1, p_sigma);
    for (rank, (member, w)) in selection.pool.iter().zip(w).enumerate() {
        match member {
            Member::Child(child) => {
                let (y, z) = (&offspring.y[child * n..][..n], &offspring.z[child * n..][..n]);
                terms.push_with_whitened(rates.c_mu * w, y, z);
            }
            Member::OldParent(_) => {
                root.push_term(terms, rates.c_mu * w, &selection.parents.z[rank * n..][..n]);
            }
        }
    }
}

/// T = η (G − I tr G / n), where G = Σ u z zᵀ over all evaluated offspring. As for every matrix,
/// the list has a place for the path and for each parent before the rest.
#[inline(never)]
fn list_xnes_terms(
    distribution: &mut Distribution,
    (offspring, selection): (&Offspring, &Selection),
    eta: f64,
) {
    // A root has no path pc, so that vector stays 0.
    let Distribution { terms, p_c: zero, .. } = distribution;
    let (n, parents) = (zero.len(), &selection.pool[..selection.parents.f.len()]);
    terms.begin(1.0);
    terms.push_with_whitened(0.0, zero, zero);
    let as_child = |member: &Member| match *member {
        Member::Child(child) => Some(child),
        Member::OldParent(_) => None,
    };
    // The parents' children come in the order of the ranking, so one pass leaves them out.
    let mut selected = parents.iter().filter_map(as_child).peekable();
    let rest = selection.ranked.iter().filter(|child| selected.next_if_eq(child).is_none());
    for child in parents.iter().map(as_child).chain(rest.copied().map(Some)) {
        let Some(child) = child else {
            terms.push_with_whitened(0.0, zero, zero);
            continue;
        };
        let (y, z) = (&offspring.y[child * n..][..n], &offspring.z[child * n..][..n]);
        let coefficient = eta * offspring.utility(child);
        terms.kept -= coefficient * dot(z, z) / n as f64;
        terms.push_with_whitened(coefficient, y, z);
    }
}
