//! `algo=subpop`: in each round, every subpopulation runs one generation.

use super::cell::Cell;
use super::member::Member;
use super::optima::Archive;
use super::smo::Solver;
use super::{Accounting, Moved, Optimum, Regions, Reset, Round, Separation, SubpopSpec, Turn};
use crate::es::{Config, Event, Fate, Strategy, Vigilance};
use crate::problems::Problem;
use crate::run::{Counter, Detail, Frame, Optimiser, Population, RunSpec, Stop};
use crate::sampling::Random;

/// Where the thesis's code stops, whatever is left of each subpopulation's budget.
const MOST_ROUNDS_WITH_OWN_BUDGETS: u64 = 10_000;

#[derive(Clone)]
pub(crate) struct Subpopulations {
    spec: SubpopSpec,
    budget: u64,
    members: Vec<Member>,
    regions: Regions,
    /// Whether a mean has jumped since the regions were trained.
    stale: bool,
    archive: Archive,
    /// For the means after resets.
    random: Random,
    round: u64,
    restarts: u64,
    last_freeze: Option<Stop>,
    cell: Cell,
    solver: Solver,
}

impl Subpopulations {
    pub fn new(spec: &SubpopSpec, problem: &Problem, run: &RunSpec) -> Self {
        let (dim, bounds) = (problem.dim(), problem.bounds());
        let means = spec.starting_means(dim, bounds, run.seed);
        let member = |(k, mean): (usize, &[f64])| {
            let config = Config {
                design: spec.design,
                lambda: spec.sizes[k],
                mu: None,
                sigma: spec.sigma * spec.sigma_scales[k],
                bounds,
                vigilance: Vigilance::Breakdowns,
            };
            Member::new(Strategy::new(
                config,
                mean.to_vec(),
                Random::stream(run.seed, 1 + k as u64),
            ))
        };
        Self {
            spec: spec.clone(),
            budget: run.budget.unwrap_or(u64::MAX),
            members: means.chunks_exact(dim).enumerate().map(member).collect(),
            regions: Regions::from_means(&means, dim, bounds, spec.slack),
            stale: false,
            archive: Archive::new(bounds),
            random: Random::stream(run.seed, 0),
            round: 0,
            restarts: 0,
            last_freeze: None,
            cell: Cell::default(),
            solver: Solver::default(),
        }
    }

    fn retrain_if_due(&mut self) {
        if std::mem::take(&mut self.stale) || self.round.is_multiple_of(self.spec.retrain) {
            for (k, member) in self.members.iter().enumerate() {
                self.regions.set_anchor(k, member.strategy.mean());
            }
            let clouds = self.members.iter().map(Member::cloud);
            self.regions.train(clouds, self.spec.svm, &mut self.solver);
        }
    }

    /// One generation of subpopulation `k`.
    fn take_turn(
        &mut self,
        k: usize,
        counter: &mut Counter,
        watcher: Option<(&mut Population, &mut Turn)>,
    ) {
        let (population, mut turn) = watcher.unzip();
        let (member, separation) = (&mut self.members[k], self.spec.separation);
        self.cell.load(&self.regions, k, separation);
        let mut repair = |index, x: &mut [f64]| {
            let moved = self.cell.confine(&self.regions, x);
            if let (Some(turn), Moved::ByBoundary) = (&mut turn, moved) {
                turn.corrected.push(index);
            }
            moved != Moved::Not
        };
        let before = counter.evaluations();
        let event = member.strategy.generation(counter, Some(&mut repair), population);
        member.evaluations += counter.evaluations() - before;
        member.note_generation();
        let reset = event.and_then(|event| self.recover(k, event));
        if let Some(turn) = turn {
            turn.reset = reset.map(|reason| Reset { reason, mean: self.mean(k) });
        }
    }

    /// Returns the reason, if the subpopulation starts again.
    #[cold]
    fn recover(&mut self, k: usize, event: Event) -> Option<Stop> {
        let (Event::Stuck(reason) | Event::Restart { reason, .. }) = event else { return None };
        let member = &mut self.members[k];
        self.archive.add(member.find(), k, true);
        member.end_life();
        // The restart module has already moved the strategy itself.
        if let Event::Stuck(_) = event {
            if !self.spec.reset {
                (member.frozen, self.last_freeze) = (true, Some(reason));
                return None;
            }
            let (low, high) = self.regions.bounds();
            let draw = |_| self.random.between(low, high);
            member.strategy.reset(&Vec::from_iter((0..self.regions.dim()).map(draw)));
        }
        self.restarts += 1;
        self.stale = true;
        Some(reason)
    }

    fn mean(&self, k: usize) -> Vec<f64> {
        self.members[k].strategy.mean().to_vec()
    }

    fn watch_turn(&mut self, k: usize, counter: &mut Counter) -> (Population, Turn) {
        let mut population = Population { mean: self.mean(k), ..Population::default() };
        let mut turn = Turn::default();
        if !self.members[k].frozen {
            let sizes = self.members[k].strategy.sizes();
            if !counter.is_done() {
                self.take_turn(k, counter, Some((&mut population, &mut turn)));
            }
            let fates = population.record.iter().flat_map(|record| &record.fates);
            turn.samples = fates.filter(|&&fate| fate != Fate::Skipped).count();
            turn.corrected.retain(|&index| index < turn.samples);
            turn.size = sizes.lambda;
        }
        (turn.best_f, turn.frozen) = (self.members[k].best_f, self.members[k].frozen);
        (population, turn)
    }

    fn reason_to_stop(&self) -> Option<Stop> {
        if self.spec.accounting == Accounting::Each {
            if self.members.iter().any(|member| member.evaluations >= self.budget) {
                return Some(Stop::Budget);
            }
            if self.round >= MOST_ROUNDS_WITH_OWN_BUDGETS {
                return Some(Stop::Generations);
            }
        }
        self.last_freeze.filter(|_| self.members.iter().all(|member| member.frozen))
    }

    fn distinct_optima(&self) -> Vec<Optimum> {
        let mut archive = self.archive.clone();
        for (k, member) in self.members.iter().enumerate() {
            archive.add(member.find(), k, false);
        }
        archive.optima
    }
}

impl Optimiser for Subpopulations {
    fn generation(&mut self, counter: &mut Counter, frame: Option<&mut Frame>) -> Option<Stop> {
        let separated = self.spec.separation != Separation::None;
        // Training comes first, since a resize discards the individuals; it moves no mean.
        if separated {
            self.retrain_if_due();
        }
        let resize = self.spec.adaptation.apply(self.round, &mut self.members, &self.spec.design);
        let everyone = 0..self.members.len();
        if let Some(frame) = frame {
            let turns;
            (frame.populations, turns) = everyone.map(|k| self.watch_turn(k, counter)).unzip();
            let (regions, optima) =
                (separated.then(|| self.regions.clone()), self.distinct_optima());
            frame.detail = Detail::Subpop(Box::new(Round { regions, resize, turns, optima }));
        } else {
            for k in everyone {
                if !self.members[k].frozen && !counter.is_done() {
                    self.take_turn(k, counter, None);
                }
            }
        }
        self.round += 1;
        self.reason_to_stop()
    }

    fn restarts(&self) -> u64 {
        self.restarts
    }

    fn optima(&self) -> Option<Vec<Optimum>> {
        Some(self.distinct_optima())
    }

    fn bytes(&self) -> usize {
        let strategies: usize = self.members.iter().map(|member| member.strategy.bytes()).sum();
        let points = self.archive.optima.len() + 3 * self.members.len();
        strategies
            + self.regions.bytes()
            + self.solver.bytes()
            + points * 8 * (self.regions.dim() + 8)
    }
}
