//! Which stages a generation goes through, and which offspring each of them concerns.

use evoscope_engine::algorithms::structure::{Module, Structure};
use evoscope_engine::algorithms::{Detail, Method};
use evoscope_engine::link::Word;
use evoscope_engine::table::page::Phase;
use evoscope_engine::{Frame, RunSpec};
use evoscope_optimisers::cma::{BoxRule, Matrix, Profile};
use evoscope_optimisers::internals::cma::Update;
use evoscope_optimisers::internals::subpop::Turn;
use evoscope_optimisers::subpop::Separation;

use crate::draw::distribution::design::design_of;
use crate::draw::distribution::generation::Generation;

/// What the stages depend on, beyond the record.
#[derive(Clone, Copy, PartialEq)]
pub struct Rules {
    pub structure: Structure,
    pub profile: Profile,
    /// `None` for a single strategy, which has no region.
    pub separation: Option<Separation>,
    pub has_rank_one: bool,
    /// Whether each path has any say in the run.
    pub has_step_path: bool,
    pub has_covariance_path: bool,
}

impl Rules {
    pub fn of(spec: &RunSpec) -> Self {
        let design = design_of(spec);
        let (structure, profile) = design.map(|it| (it.structure, it.profile)).unwrap_or_default();
        let [has_rank_one, _, has_step_path, has_covariance_path] =
            design.map(|it| it.rates_in_use()).unwrap_or_default();
        let separation =
            if let Method::Subpop(subpop) = &spec.method { Some(subpop.separation) } else { None };
        Self { structure, profile, separation, has_rank_one, has_step_path, has_covariance_path }
    }

    pub fn is_2016(self) -> bool {
        self.profile == Profile::Paper2016
    }
}

#[derive(Clone, Copy)]
pub struct Walk<'a> {
    pub generation: Generation<'a>,
    pub rules: Rules,
    pub turn: Option<&'a Turn>,
}

impl<'a> Walk<'a> {
    /// `None` for a subpopulation that sat the round out, or whose matrices are not recorded.
    pub fn of(frame: &'a Frame, series: usize, rules: Rules) -> Option<Self> {
        let turn = match &frame.detail {
            Detail::Subpop(round) => round.turns.get(series),
            _ => None,
        };
        let generation = Generation::of(&frame.populations, series)?;
        generation.record.before.has_matrices().then_some(Self { generation, rules, turn })
    }

    pub fn dim(&self) -> usize {
        self.generation.population.mean.len()
    }

    pub fn has_module(&self, module: Module) -> bool {
        self.rules.structure.has(module)
    }

    /// Whether a square root A of C is updated.
    pub fn has_root(&self) -> bool {
        !self.generation.record.before.root.is_empty()
    }

    pub fn is_xnes(&self) -> bool {
        self.rules.structure.matrix() == Matrix::Xnes
    }

    /// The active update's rate is cμ.
    pub fn is_active(&self) -> bool {
        let has_rate = self.generation.record.rates.c_mu > 0.0 || self.rules.is_2016();
        self.has_module(Module::Active) && has_rate
    }

    pub fn update(&self) -> Option<&'a Update> {
        self.generation.record.update.as_ref()
    }

    /// One of several vectors laid end to end.
    pub fn nth<'v>(&self, vectors: &'v [f64], index: usize) -> &'v [f64] {
        &vectors[index * self.dim()..][..self.dim()]
    }

    pub fn values(&self) -> &'a [f64] {
        self.generation.values()
    }

    fn has(&self, phase: Phase) -> bool {
        let (record, updated) = (self.generation.record, self.update().is_some());
        let (rules, box_rule) = (self.rules, self.rules.structure.box_rule());
        match phase {
            Phase::Draw | Phase::Shape | Phase::Evaluate => true,
            Phase::Orthogonal => self.has_module(Module::Orthogonal) && self.dim() > 1,
            Phase::Mirror => self.has_module(Module::Mirrored),
            Phase::Threshold => record.threshold.is_some(),
            Phase::Redraw => box_rule == BoxRule::Resample || record.archived > 0,
            Phase::Reflect => self.rules.is_2016(),
            Phase::Correct if rules.separation.is_some_and(|it| it != Separation::None) => true,
            // Resampling moves a point only once it has given up.
            Phase::Correct if box_rule == BoxRule::Resample => record.drawn != record.placed,
            // What profile 2016 has reflected needs no clamping to the box.
            Phase::Correct => box_rule != BoxRule::Free && !rules.is_2016(),
            Phase::Pairs => updated && self.has_module(Module::Pairwise),
            Phase::Paths => updated && rules.has_step_path,
            Phase::RankOne => updated && rules.has_rank_one,
            Phase::RankMu | Phase::Covariance => {
                updated && rules.structure.matrix() != Matrix::None
            }
            Phase::Active => updated && self.is_active(),
            Phase::Probes => updated && record.probes.is_some(),
            Phase::Restart => record.event.is_some(),
            _ => updated,
        }
    }

    /// The stages of this generation, in order; never none.
    pub fn phases(&self) -> Vec<Phase> {
        Phase::ALL.iter().copied().filter(|&phase| self.has(phase)).collect()
    }

    /// `wanted`, or the next stage that this generation has, or else its last.
    pub fn nearest(&self, wanted: Phase) -> Phase {
        let phases = self.phases();
        let next = phases.iter().find(|&&phase| phase as u8 >= wanted as u8);
        next.or(phases.last()).copied().unwrap_or(Phase::Draw)
    }

    /// The stage that moved one of the offspring from where it was drawn, if any did.
    pub fn mover(&self, child: usize) -> Option<Phase> {
        let record = self.generation.record;
        let corrected =
            || self.turn.is_some_and(|turn| turn.corrected.binary_search(&child).is_ok());
        (self.nth(&record.drawn, child) != self.nth(&record.placed, child)).then(|| {
            if self.rules.is_2016() && !corrected() { Phase::Reflect } else { Phase::Correct }
        })
    }

    /// Among those that are covered.
    pub fn moved_by(&self, phase: Phase) -> Vec<usize> {
        let children = 0..self.generation.record.covered();
        children.filter(|&child| self.mover(child) == Some(phase)).collect()
    }

    /// The one of the offspring whose numbers a stage works through.
    pub fn example(&self, phase: Phase) -> Option<usize> {
        match phase {
            Phase::Reflect | Phase::Correct => {
                let record = self.generation.record;
                let travel = |child: usize| {
                    let ends =
                        self.nth(&record.drawn, child).iter().zip(self.nth(&record.placed, child));
                    ends.map(|(from, to)| (from - to) * (from - to)).sum::<f64>()
                };
                self.moved_by(phase)
                    .into_iter()
                    .reduce(|a, b| if travel(b) > travel(a) { b } else { a })
            }
            Phase::Evaluate => {
                let values = || self.values().iter().take(self.generation.record.covered());
                let best = values().copied().fold(f64::INFINITY, f64::min);
                values().position(|&f| f == best)
            }
            Phase::Mirror => self.generation.mirror_pairs().next(),
            _ => Some(0),
        }
    }
}
