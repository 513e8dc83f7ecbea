//! After each generation: is the strategy stuck, and what then?

use nalgebra::{Dim, Dyn};

use super::distribution::Distribution;
use super::options::StallPolicy;
use super::record::Event;
use super::recording::record_valley_point;
use super::strategy::Strategy;
use super::{profile_2016, stall};
use crate::interface::Stop;
use crate::math::linalg::scale;

/// Generations in a row without a finite value, before a strategy gives up.
const LONGEST_NONFINITE_STREAK: u32 = 100;

impl Strategy {
    pub(super) fn check_health(&mut self, n: impl Dim) -> Option<Event> {
        let best = self.offspring.f[self.selection.ranked[0]];
        let since = &mut self.since_restart;
        since.evaluations += (self.offspring.f.len() + self.tpa.f.len()) as u64;
        if best < since.best_offspring {
            since.best_offspring = best;
            if self.options.modules.repel {
                let x = &self.offspring.x[self.selection.ranked[0] * n.value()..][..n.value()];
                x.clone_into(&mut self.repel.best_x);
            }
        }
        let had_parents = !self.selection.parents.f.is_empty();
        since.nonfinite_streak = if had_parents { 0 } else { since.nonfinite_streak + 1 };

        let mut breakdown = stall::breakdown(n, &self.distribution, &self.options.region);
        if breakdown.is_some() && self.options.has_newer_modules() {
            breakdown = self.breakdown_once_normalised();
        }
        match breakdown {
            Some(reason) if self.options.is_2016() => {
                profile_2016::make_round(&mut self.distribution, self.options.sigma);
                Some(Event::Rounded(reason))
            }
            breakdown => breakdown.or(self.stall(n)).and_then(|symptom| self.end_start(symptom)),
        }
    }

    /// Under the newer modules σ can leave its range while C makes up for it, and the search is
    /// well.
    #[cold]
    fn breakdown_once_normalised(&mut self) -> Option<Stop> {
        let n = Dyn(self.mean().len());
        if self.distribution.c.is_sound(n) {
            let factor = self.distribution.normalise();
            scale(&mut self.selection.parents.y, 1.0 / factor);
        }
        stall::breakdown(n, &self.distribution, &self.options.region)
    }

    fn stall(&mut self, n: impl Dim) -> Option<Stop> {
        let (since, sizes) = (self.since_restart, self.parameters.sizes);
        if since.nonfinite_streak >= LONGEST_NONFINITE_STREAK {
            return Some(Stop::Stagnated);
        }
        let stops_at_a_stall = if self.options.is_2016() {
            profile_2016::STOPS_AT_A_STALL
        } else {
            self.options.stall_policy == StallPolicy::AnyStall
        };
        if !stops_at_a_stall && self.schedule.is_none() {
            return None;
        }
        if stall::ill_conditioned(n, &self.distribution) {
            return Some(Stop::Degenerate);
        }
        if stall::steps_vanish(n, &self.distribution, since.first_sigma, since.generations) {
            return Some(Stop::Converged);
        }
        let (f, ranked) = (&self.offspring.f, &self.selection.ranked);
        if self.options.is_2016() {
            return profile_2016::is_flat(f, ranked, sizes).then_some(Stop::Flat);
        }
        let overdue = self.schedule.as_ref().is_some_and(|schedule| {
            schedule.is_overdue(since.generations, since.evaluations, sizes.lambda, n.value())
        });
        self.value_scale.iter_mut().for_each(|scale| scale.observe(f, ranked));
        let is_meaningful = |spread| {
            let Distribution { sigma, c, .. } = &self.distribution;
            let longest_step = sigma * c.extreme_lengths(n).1 / self.options.region.width();
            self.value_scale
                .is_none_or(|it| it.suits_the_default(f[ranked[0]], spread, longest_step))
        };
        let (age, tolerance) = (since.generations, self.options.tolerance);
        let symptom = self.history.judge(f, ranked, age, (tolerance, &is_meaningful));
        symptom.or(overdue.then_some(Stop::Stagnated))
    }

    /// Returns nothing while repelling restarts first need a hill–valley test.
    #[cold]
    fn end_start(&mut self, symptom: Stop) -> Option<Event> {
        if self.options.modules.repel {
            let best_f = self.since_restart.best_offspring;
            if self.repel.begin_test(symptom, best_f) {
                return None;
            }
            self.repel.end_start(best_f, None, self.mean().len());
        }
        Some(self.give_up(symptom))
    }

    /// Returns the restart, once the test has ended.
    #[cold]
    pub(super) fn take_valley_value(&mut self, values: &[f64], last: bool) -> Option<Event> {
        let found_hill = values.first().and_then(|&f| {
            record_valley_point(self, f);
            self.repel.take_value(f)
        });
        let test = self.repel.test.take_if(|_| last || found_hill.is_some()).filter(|_| !last)?;
        let same_basin = (found_hill == Some(false)).then_some(test.nearest);
        self.repel.end_start(self.since_restart.best_offspring, same_basin, self.mean().len());
        Some(self.give_up(test.symptom))
    }

    /// Restarts if that module is on.
    #[cold]
    fn give_up(&mut self, symptom: Stop) -> Event {
        let reason = stall::diagnose(symptom, &self.distribution, &self.options.region);
        let most = self.options.most_lambda();
        let Some(schedule) = &mut self.schedule else { return Event::Stuck(reason) };
        let (lambda, factor) =
            schedule.next(self.since_restart.evaluations, most, &mut self.random);
        self.options.draw_start(&mut self.distribution.m, &mut self.random);
        self.restart_in_place(factor * self.options.sigma);
        self.resize(lambda);
        Event::Restart { reason, lambda: self.parameters.sizes.lambda }
    }
}
