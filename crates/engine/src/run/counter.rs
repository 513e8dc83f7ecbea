//! The one place where evaluations are spent: it owns the budget, the target and the best so far.

use serde::{Deserialize, Serialize};

use super::Stop;
use crate::problems::{Problem, Scratch};

/// A value better than all before it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Improvement {
    /// Which evaluation it was, from 1.
    pub evaluation: u64,
    pub f: f64,
}

#[derive(Clone)]
pub(crate) struct Counter {
    problem: Problem,
    scratch: Scratch,
    budget: u64,
    /// The optimal value and the error that ends the run.
    target: Option<(f64, f64)>,
    evaluations: u64,
    best_f: f64,
    best_x: Vec<f64>,
    hit_target: bool,
    /// Whether any value was −∞, as where a function without a lower bound overflows.
    unbounded: bool,
    log: Option<Vec<Improvement>>,
}

impl Counter {
    pub fn new(problem: Problem, budget: u64, target: f64) -> Self {
        let optimum = problem.optimal_value().filter(|_| target > 0.0);
        Self {
            scratch: Scratch::default(),
            budget,
            target: optimum.map(|optimum| (optimum, target)),
            evaluations: 0,
            best_f: f64::INFINITY,
            best_x: Vec::with_capacity(problem.dim()),
            hit_target: false,
            unbounded: false,
            log: None,
            problem,
        }
    }

    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    pub fn evaluations(&self) -> u64 {
        self.evaluations
    }

    /// From 0 at the start to 1 at the end of the budget.
    pub fn share_spent(&self) -> f64 {
        self.evaluations as f64 / self.budget as f64
    }

    /// +∞ until a finite value is seen.
    pub fn best_f(&self) -> f64 {
        self.best_f
    }

    /// Empty until a finite value is seen.
    pub fn best_x(&self) -> &[f64] {
        &self.best_x
    }

    /// Whether the budget is spent or the target reached; nothing more is evaluated then.
    pub fn is_done(&self) -> bool {
        self.hit_target || self.evaluations >= self.budget
    }

    pub fn start_logging(&mut self) {
        self.log = Some(Vec::new());
    }

    pub fn improvements(&self) -> &[Improvement] {
        self.log.as_deref().unwrap_or_default()
    }

    pub fn bytes(&self) -> usize {
        self.scratch.bytes() + size_of_val(self.best_x())
    }

    /// Evaluates `points`, laid end to end, in order until the run is done, and returns how many
    /// it got to. A value that is not finite becomes +∞, so that it ranks last.
    #[inline(always)]
    pub fn evaluate_all(&mut self, points: &[f64], values: &mut [f64]) -> usize {
        if self.hit_target {
            return 0;
        }
        let dim = self.problem.dim();
        let count = (self.budget - self.evaluations).min(values.len() as u64) as usize;
        self.problem.evaluate_all(&points[..count * dim], &mut values[..count], &mut self.scratch);
        for (index, value) in values[..count].iter_mut().enumerate() {
            self.evaluations += 1;
            if !value.is_finite() {
                self.unbounded |= *value == f64::NEG_INFINITY;
                *value = f64::INFINITY;
            } else if *value < self.best_f {
                self.improve(&points[index * dim..][..dim], *value);
                if self.hit_target {
                    return index + 1;
                }
            }
        }
        count
    }

    /// Evaluates one point; `None` if the run is done.
    pub fn evaluate(&mut self, point: &[f64]) -> Option<f64> {
        let mut value = [0.0];
        (self.evaluate_all(point, &mut value) == 1).then_some(value[0])
    }

    /// Spends an evaluation that cannot become the best or reach the target.
    pub fn evaluate_unrecorded(&mut self, point: &[f64]) -> Option<f64> {
        self.spend()?;
        let value = self.problem.evaluate(point, &mut self.scratch);
        Some(if value.is_finite() { value } else { f64::INFINITY })
    }

    /// Spends an evaluation on a point that is rejected unseen; `None` if the run is done.
    pub fn spend(&mut self) -> Option<()> {
        (!self.is_done()).then(|| self.evaluations += 1)
    }

    fn improve(&mut self, point: &[f64], f: f64) {
        self.best_f = f;
        self.best_x.clear();
        self.best_x.extend_from_slice(point);
        self.hit_target = self.target.is_some_and(|(optimum, target)| f - optimum <= target);
        if let Some(log) = &mut self.log {
            log.push(Improvement { evaluation: self.evaluations, f });
        }
    }

    /// Why the run ends now, if it does, given the optimiser's own reason.
    pub fn explain(&self, own_reason: Option<Stop>) -> Option<Stop> {
        if self.hit_target {
            return Some(Stop::Target);
        }
        let reason = if self.is_done() { Stop::Budget } else { own_reason? };
        Some(match reason {
            _ if self.best_x.is_empty() => Stop::Undefined,
            Stop::Budget | Stop::Generations => reason,
            _ if self.unbounded => Stop::Diverged,
            _ => reason,
        })
    }
}
