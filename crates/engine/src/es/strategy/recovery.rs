//! After each generation: is the strategy stuck, and what then?

use super::{Life, Strategy, Vigilance};
use crate::es::{Event, Module, stall};
use crate::run::Stop;

/// Generations in a row without a finite value, before a strategy gives up.
const MOST_BLIND_GENERATIONS: u32 = 100;

impl Strategy {
    /// Starts again from `mean`, with the first σ and the present λ.
    pub fn reset(&mut self, mean: &[f64]) {
        self.distribution.mean.copy_from_slice(mean);
        self.begin_life(self.config.sigma);
    }

    fn begin_life(&mut self, sigma: f64) {
        self.distribution.reset(sigma);
        self.two_point.signal = 0.0;
        self.history.clear();
        self.selection.forget_parents();
        self.life = Life::new(sigma);
    }

    #[inline(always)]
    pub(super) fn check_health(&mut self, n: usize) -> Option<Event> {
        let best = self.offspring.f[self.selection.ranked[0]];
        let life = &mut self.life;
        life.evaluations += (self.offspring.evaluated + self.two_point.f.len()) as u64;
        life.best_offspring = if best < life.best_offspring { best } else { life.best_offspring };
        life.blind = if self.selection.parents.f.is_empty() { life.blind + 1 } else { 0 };

        let (low, high) = self.config.bounds;
        match stall::breakdown(&self.distribution, high - low, n) {
            Some(reason) if self.config.design.profile.never_gives_up() => {
                self.distribution.make_round(self.config.sigma);
                Some(Event::Rounded(reason))
            }
            breakdown => breakdown.or(self.stall(n)).map(|symptom| self.give_up(symptom)),
        }
    }

    #[inline(always)]
    fn stall(&mut self, n: usize) -> Option<Stop> {
        let (design, life, Self { sizes, .. }) = (self.config.design, self.life, &*self);
        let (lambda, mu, restarts) = (sizes.lambda, sizes.mu, design.has(Module::Restarts));
        if life.blind >= MOST_BLIND_GENERATIONS {
            return Some(Stop::Stagnated);
        }
        if !restarts
            && (design.profile.never_gives_up() || self.config.vigilance == Vigilance::Breakdowns)
        {
            return None;
        }
        if stall::ill_conditioned(&self.distribution, n) {
            return Some(Stop::Degenerate);
        }
        if stall::steps_vanish(&self.distribution, life.first_sigma, life.generations, n) {
            return Some(Stop::Converged);
        }
        let (f, ranked) = (&self.offspring.f, &self.selection.ranked);
        if let Some(rank) = design.profile.instant_flatness_rank(lambda, mu) {
            return (f[ranked[0]] == f[ranked[rank]]).then_some(Stop::Flat);
        }
        let overdue =
            restarts && self.schedule.is_overdue(life.generations, life.evaluations, lambda, n);
        self.history.judge(f, ranked, life.generations, n).or(overdue.then_some(Stop::Stagnated))
    }

    #[cold]
    fn give_up(&mut self, symptom: Stop) -> Event {
        let super::Config { design, bounds, sigma, .. } = self.config;
        let reason = stall::diagnose(symptom, &self.distribution, bounds);
        if !design.has(Module::Restarts) {
            return Event::Stuck(reason);
        }
        let (lambda, share_of_sigma) = self.schedule.next(self.life.evaluations, &mut self.random);
        design.profile.draw_start(&mut self.distribution.mean, bounds, &mut self.random);
        self.begin_life(share_of_sigma * sigma);
        self.resize(lambda);
        Event::Restart { reason, lambda: self.sizes.lambda }
    }
}
