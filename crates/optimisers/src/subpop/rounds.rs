//! A round: the regions are trained, the sizes adapt, and each subpopulation in turn runs one
//! generation.

use super::adaptation::Adaptation;
use super::cell::{Cell, Moved, Separation};
use super::member::Member;
use super::optima::{Archive, Optimum};
use super::recording::Recorder;
use super::regions::{MOST_INDIVIDUALS, Regions};
use super::smo::Solver;
use super::svm::{Svm, SvmSpec};
use crate::cma::generation::Outcome;
use crate::cma::record::Event;
use crate::interface::ask_tell::{Algorithm, Progress};
use crate::interface::watch::Watching;
use crate::interface::{Points, Stop};
use crate::sampling::Random;

/// The options that hold between the subpopulations.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(super) struct Rules {
    pub separation: Separation,
    pub svm: SvmSpec,
    pub retrain: u64,
    pub adaptation: Adaptation,
    pub reset: bool,
    /// Whether points may leave the box.
    #[cfg_attr(feature = "serde", serde(default))]
    pub is_free: bool,
}

#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(super) struct Rounds {
    rules: Rules,
    pub members: Vec<Member>,
    /// Whose generation is under way; `None` between rounds.
    turn: Option<usize>,
    regions: Regions,
    /// Whether a mean has jumped since the regions were trained.
    stale: bool,
    /// The region of the one whose turn it is.
    cell: Cell,
    archive: Archive,
    /// For the means after resets.
    random: Random,
    pub restarts: u64,
    /// Why the last one to freeze broke down.
    last_freeze: Option<Stop>,
    #[cfg_attr(feature = "serde", serde(skip))]
    solver: Solver,
    #[cfg_attr(feature = "serde", serde(skip))]
    pub recorder: Watching<Recorder>,
}

impl Algorithm for Rounds {
    fn prepare(&mut self, progress: &mut Progress) {
        if self.turn.is_none() {
            self.begin_round(progress.generations);
        }
        let is_free = self.rules.is_free;
        let (k, Self { members, cell, regions, recorder, .. }) = (self.current(), self);
        let mut repair = |index, x: &mut [f64]| {
            let moved = cell.confine(regions, x, is_free);
            if let (Some(recorder), Moved::ByBoundary) = (recorder.0.as_mut(), moved) {
                recorder.note_correction(k, index);
            }
            moved != Moved::Not
        };
        members[k].strategy.prepare(progress.evaluations, Some(&mut repair));
    }

    fn batch(&self) -> Points<'_> {
        self.members[self.current()].strategy.batch()
    }

    fn take(&mut self, values: &[f64], last: bool, progress: &mut Progress) {
        let k = self.current();
        let member = &mut self.members[k];
        member.evaluations += values.len() as u64;
        let Outcome::Finished(event) = member.strategy.take(values, last) else { return };
        member.note_generation();
        let reset = event.and_then(|event| self.recover(k, event));
        if let Some(recorder) = &mut self.recorder.0 {
            recorder.end_turn(k, &mut self.members[k], reset);
            if recorder.coverage.is_frugal {
                let Rules { separation, svm, .. } = self.rules;
                let trains = separation != Separation::None && svm.kind != Svm::Means;
                self.members[k].strategy.free_buffers(if trains { MOST_INDIVIDUALS } else { 0 });
            }
        }

        self.begin_turn(if last { self.members.len() } else { k + 1 });
        if self.turn.is_none() {
            progress.generations += 1;
            progress.stop = self.last_freeze.filter(|_| self.members.iter().all(|it| it.frozen));
        }
    }
}

impl Rounds {
    pub fn new(rules: Rules, members: Vec<Member>, regions: Regions, random: Random) -> Self {
        Self {
            rules,
            members,
            turn: None,
            archive: Archive::new(regions.bounds()),
            regions,
            stale: false,
            cell: Cell::default(),
            random,
            restarts: 0,
            last_freeze: None,
            solver: Solver::default(),
            recorder: Watching(None),
        }
    }

    fn current(&self) -> usize {
        self.turn.expect("a round begins only while some subpopulation is not frozen")
    }

    /// `round` counts from 0.
    fn begin_round(&mut self, round: u64) {
        let is_separated = self.rules.separation != Separation::None;
        // Training comes first, since a resize discards the individuals; it moves no mean.
        if is_separated
            && (std::mem::take(&mut self.stale) || round.is_multiple_of(self.rules.retrain))
        {
            for (k, member) in self.members.iter().enumerate() {
                self.regions.set_anchor(k, member.strategy.mean());
            }
            let clouds = self.members.iter().map(Member::cloud);
            self.regions.train(clouds, self.rules.svm, &mut self.solver);
        }
        let resize = self.rules.adaptation.apply(round, &mut self.members);
        if let Some(recorder) = &mut self.recorder.0 {
            recorder.begin_round(&mut self.members, is_separated.then_some(&self.regions), resize);
        }
        self.begin_turn(0);
    }

    /// Gives the turn to the first subpopulation from `first` on that is not frozen.
    fn begin_turn(&mut self, first: usize) {
        self.turn = (first..self.members.len()).find(|&k| !self.members[k].frozen);
        if let Some(k) = self.turn {
            self.cell.load(&self.regions, k, self.rules.separation);
        }
    }

    /// Returns the reason, if the subpopulation starts again.
    #[cold]
    fn recover(&mut self, k: usize, event: Event) -> Option<Stop> {
        let (Event::Stuck(reason) | Event::Restart { reason, .. }) = event else { return None };
        let member = &mut self.members[k];
        self.archive.add(member.recent_best(), k, true);
        member.forget_recent();
        // The restart module has already moved the strategy itself.
        if let Event::Stuck(_) = event {
            if !self.rules.reset {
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

    /// Those in the archive, and each subpopulation's best since its last reset.
    pub fn optima(&self) -> Vec<Optimum> {
        let mut archive = self.archive.clone();
        for (k, member) in self.members.iter().enumerate() {
            archive.add(member.recent_best(), k, false);
        }
        archive.optima
    }

    pub fn bytes(&self) -> usize {
        let strategies: usize = self.members.iter().map(|member| member.strategy.bytes()).sum();
        let points = self.archive.optima.len() + 3 * self.members.len();
        strategies
            + self.regions.bytes()
            + self.solver.bytes()
            + points * 8 * (self.regions.dim() + 8)
    }
}
