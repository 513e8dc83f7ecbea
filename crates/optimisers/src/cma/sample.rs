//! The first half of a generation: from random numbers to the points that are evaluated.

use nalgebra::{Dim, Dyn};

use super::distribution::place;
use super::modules::box_rule::{self, BoxRule};
use super::modules::mutation::{self, Mutation};
use super::modules::step_rule::{self, StepRule};
use super::modules::{mirrored, orthogonal, threshold};
use super::profile_2016;
use super::record::Rejection;
use super::recording::{record_redraw, record_sampling};
use super::strategy::Strategy;

/// A point is drawn again at most this often, for all reasons together.
const MOST_REDRAWS: usize = 100;

/// Moves a point to where it may be evaluated, and says whether it did. It is told the point's
/// place in the generation; TPA's two probes come after the offspring.
pub(crate) type Repair<'a> = dyn FnMut(usize, &mut [f64]) -> bool + 'a;

impl Strategy {
    #[inline(never)]
    pub(super) fn sample(&mut self, n: impl Dim, evaluations: u64, repair: Option<&mut Repair>) {
        if self.offspring.z.is_empty() {
            self.allocate_buffers();
        }
        self.since_restart.generations += 1;
        self.offspring.f.clear();
        (self.offspring.repaired, self.offspring.moved) = (false, false);
        self.tpa.f.clear();

        let threshold = self.draw(n, evaluations);
        self.distribution.sample(n, &mut self.offspring);
        if self.options.modules.step_rule == StepRule::SelfAdaptive {
            self.give_own_sigmas();
        }
        if self.options.box_rule() == BoxRule::Resample || !self.repel.archive.is_empty() {
            self.redraw(threshold);
        }
        record_sampling(self, threshold);
        if self.options.is_2016() {
            profile_2016::reflect(&mut self.offspring.x, self.options.region.bounds);
        }
        if repair.is_some() || self.options.box_rule() != BoxRule::Free {
            self.repair_offspring(n, repair);
        }
        if self.options.modules.mutation == Mutation::Cauchy {
            mutation::give_normal_lengths(&mut self.offspring, n.value());
        }
    }

    /// Draws the vectors z, before C and σ shape them. Returns the threshold, if there is one.
    fn draw(&mut self, n: impl Dim, evaluations: u64) -> Option<f64> {
        let (modules, z) = (&self.options.modules, &mut self.offspring.z);
        let mut fill = |z: &mut [f64]| {
            modules.mutation.fill(z, n.value(), &mut self.random, &mut self.sequence);
        };
        let count = self.parameters.sizes.offspring;
        let count = if modules.mirrored { mirrored::fresh_count(count) } else { count };
        let fresh = &mut z[..count * n.value()];
        fill(fresh);
        if modules.orthogonal {
            orthogonal::orthogonalise(n, fresh, &mut self.scratch, fill);
        }
        if modules.mirrored {
            mirrored::mirror(n, z);
        }
        let duration = modules.threshold?;
        let least_length = if self.options.is_2016() {
            profile_2016::least_length(n.value())
        } else {
            threshold::least_length(n.value(), evaluations, duration)
        };
        threshold::enforce(n, z, least_length);
        Some(least_length)
    }

    #[inline(never)]
    fn give_own_sigmas(&mut self) {
        let Self { distribution, offspring, random, .. } = self;
        let (m, n) = (&distribution.m, distribution.m.len());
        let layout = (self.parameters.sizes.offspring, self.options.modules.mirrored);
        step_rule::draw_sigmas(&mut offspring.sigmas, layout, (distribution.sigma, n), random);
        let samples = offspring.x.chunks_exact_mut(n).zip(offspring.y.chunks_exact(n));
        samples.zip(&offspring.sigmas).for_each(|((x, y), &sigma)| place(x, m, sigma, y));
    }

    /// Replaces each point that lies outside the box or near an archived one. The new z keeps to
    /// the threshold, but is neither orthogonal nor mirrored.
    #[inline(never)]
    fn redraw(&mut self, threshold: Option<f64>) {
        self.repel.prepare(&mut self.distribution, &mut self.scratch);
        let n = self.mean().len();
        for child in 0..self.parameters.sizes.offspring {
            for redraws in 0..MOST_REDRAWS {
                let Some(cause) = self.rejection(child, redraws) else { break };
                record_redraw(self, child, cause);
                let Self { distribution, offspring, random, sequence, .. } = self;
                let sigma = offspring.sigma(child, distribution.sigma);
                let [z, y, x] = offspring.vectors_mut(child, n);
                self.options.modules.mutation.fill(z, n, random, sequence);
                threshold.inspect(|&least_length| threshold::enforce(Dyn(n), z, least_length));
                distribution.c.shape(Dyn(n), z, y);
                place(x, &distribution.m, sigma, y);
            }
        }
    }

    fn rejection(&self, child: usize, redraws: usize) -> Option<Rejection> {
        let (n, (low, high)) = (self.mean().len(), self.options.region.bounds);
        let (x, z) = (&self.offspring.x[child * n..][..n], &self.offspring.z[child * n..][..n]);
        let is_inside = || x.iter().all(|x| (low..=high).contains(x));
        if self.options.box_rule() == BoxRule::Resample && !is_inside() {
            return Some(Rejection::Outside);
        }
        let stretch =
            self.offspring.sigma(child, self.distribution.sigma) / self.distribution.sigma;
        self.repel.repels(z, stretch, redraws).then_some(Rejection::Repelled)
    }

    /// The box's rule acts first, then the caller's `repair`. The update sees only the repaired
    /// point, so its step y = (x − m) / σ is computed again.
    fn repair_offspring(&mut self, n: impl Dim, mut repair: Option<&mut Repair>) {
        let Self { options, distribution, offspring, random, .. } = self;
        let (rule, needs_z, n) = (options.box_rule(), options.has_newer_modules(), n.value());
        for child in 0..self.parameters.sizes.offspring {
            let x = &mut offspring.x[child * n..][..n];
            let by_box = rule != BoxRule::Free && rule.repair(x, options.region.bounds, random);
            let by_caller = repair.as_mut().is_some_and(|repair| repair(child, x));
            if !by_box && !by_caller {
                continue;
            }
            (offspring.repaired, offspring.moved) = (!needs_z, true);
            let (m, sigma) = (&distribution.m[..n], offspring.sigma(child, distribution.sigma));
            let [z, y, x] = offspring.vectors_mut(child, n);
            (0..n).for_each(|j| y[j] = (x[j] - m[j]) / sigma);
            if needs_z {
                distribution.c.solve(y, z);
            }
            // Subpopulations take their steps as they are, as in the thesis. A root cannot: its
            // update multiplies by z, which may be huge along a short axis.
            if by_box || options.modules.matrix.is_root() {
                box_rule::shorten(z, y);
            }
        }
    }

    pub(super) fn place_probes(&mut self, mut repair: Option<&mut Repair>) {
        self.tpa.place_probes(&self.distribution);
        let probes = self.tpa.probes.chunks_exact_mut(self.distribution.m.len());
        for (index, probe) in (self.parameters.sizes.offspring..).zip(probes) {
            // Any other rule would take a probe off the line that it is to test.
            if self.options.box_rule() != BoxRule::Free {
                BoxRule::Clip.repair(probe, self.options.region.bounds, &mut self.random);
            }
            if let Some(repair) = &mut repair {
                repair(index, probe);
            }
        }
    }
}
