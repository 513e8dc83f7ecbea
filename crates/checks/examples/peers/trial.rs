//! One run of a peer: the terms that all are given, and the count of what it spends.

use evoscope_checks::coordinates;
use evoscope_engine::RunSpec;
use evoscope_engine::problems::{Problem, Scratch};

pub const SIGMA: f64 = 2.0;

pub struct Trial<'a> {
    pub seed: u64,
    pub budget: usize,
    /// The value of f to reach.
    pub target: f64,
    problem: &'a Problem,
    evaluations: usize,
    solved: bool,
    points: Vec<f64>,
    values: Vec<f64>,
    scratch: Scratch,
}

impl<'a> Trial<'a> {
    pub fn new(problem: &'a Problem, spec: &RunSpec, seed: u64) -> Self {
        Self {
            seed,
            budget: spec.evaluation_limit() as usize,
            target: problem.optimal_value().unwrap_or_default() + spec.target,
            problem,
            evaluations: 0,
            solved: false,
            points: Vec::new(),
            values: Vec::new(),
            scratch: Scratch::default(),
        }
    }

    pub fn dim(&self) -> usize {
        self.problem.dim()
    }

    pub fn start(&self) -> Vec<f64> {
        coordinates(self.problem.dim(), self.seed)
    }

    pub fn evaluations(&self) -> usize {
        self.evaluations
    }

    pub fn is_solved(&self) -> bool {
        self.solved
    }

    pub fn is_over(&self) -> bool {
        self.solved || self.evaluations >= self.budget
    }

    pub fn evaluate(&mut self, point: &[f64]) -> f64 {
        let value = self.problem.evaluate(point, &mut self.scratch);
        self.evaluations += 1;
        self.solved |= value <= self.target;
        value
    }

    /// Evaluates a generation in one call, as evoscope does.
    pub fn evaluate_all<'p>(&mut self, generation: impl Iterator<Item = &'p [f64]>) -> &[f64] {
        self.points.clear();
        generation.for_each(|point| self.points.extend_from_slice(point));
        self.values.resize(self.points.len() / self.problem.dim(), 0.0);
        self.problem.evaluate_all(&self.points, &mut self.values, &mut self.scratch);
        self.evaluations += self.values.len();
        self.solved |= self.values.iter().any(|&value| value <= self.target);
        &self.values
    }
}
