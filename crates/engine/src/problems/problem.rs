//! A function that is ready to be evaluated.

use std::fmt;
use std::sync::Arc;

use super::ProblemSpec;
use super::formula::{self, Formula};
use super::pipeline::Pipeline;

/// Room for intermediate results, so that evaluating allocates nothing once it has grown.
#[derive(Clone, Debug, Default)]
pub struct Scratch(Vec<f64>);

impl Scratch {
    pub fn bytes(&self) -> usize {
        size_of_val(self.0.as_slice())
    }
}

enum Evaluator {
    BuiltIn { pipeline: Pipeline, optima: Vec<Vec<f64>> },
    Formula(formula::Evaluator),
}

/// A function to minimise. Cheap to clone; Send and Sync.
#[derive(Clone)]
pub struct Problem {
    dim: usize,
    bounds: (f64, f64),
    optimal_value: Option<f64>,
    evaluator: Arc<Evaluator>,
}

impl Problem {
    fn new(spec: &ProblemSpec, evaluator: Evaluator, optimal_value: Option<f64>) -> Self {
        Self { dim: spec.dim(), bounds: spec.bounds(), optimal_value, evaluator: evaluator.into() }
    }

    /// `pipeline` gives the height above the optimal value.
    pub(super) fn built_in(
        spec: &ProblemSpec,
        pipeline: Pipeline,
        optima: Vec<Vec<f64>>,
        optimal_value: f64,
    ) -> Self {
        Self::new(spec, Evaluator::BuiltIn { pipeline, optima }, Some(optimal_value))
    }

    pub(super) fn typed(spec: &ProblemSpec, formula: &Formula) -> Self {
        Self::new(spec, Evaluator::Formula(formula::Evaluator::new(formula, spec.dim())), None)
    }

    pub fn dim(&self) -> usize {
        self.dim
    }

    pub fn bounds(&self) -> (f64, f64) {
        self.bounds
    }

    pub fn optimal_value(&self) -> Option<f64> {
        self.optimal_value
    }

    /// Every known global minimiser.
    pub fn optima(&self) -> Vec<Vec<f64>> {
        match &*self.evaluator {
            Evaluator::BuiltIn { optima, .. } => optima.clone(),
            Evaluator::Formula(_) => Vec::new(),
        }
    }

    /// f of `points`, laid end to end. The bits do not depend on how points are batched.
    #[inline]
    pub fn evaluate_all(&self, points: &[f64], values: &mut [f64], scratch: &mut Scratch) {
        self.heights(points, values, scratch);
        if let Some(optimal_value) = self.optimal_value {
            values.iter_mut().for_each(|value| *value += optimal_value);
        }
    }

    /// f less the optimal value (f where none is known), without the rounding that adding a large
    /// optimal value causes, so that a landscape 1e-8 wide still has a shape.
    pub fn heights(&self, points: &[f64], values: &mut [f64], scratch: &mut Scratch) {
        assert!(points.len() >= values.len() * self.dim, "each value needs a point");
        match &*self.evaluator {
            Evaluator::Formula(formula) => formula.evaluate(points, values, &mut scratch.0),
            Evaluator::BuiltIn { pipeline, .. } => {
                pipeline.evaluate(points, values, &mut scratch.0)
            }
        }
    }

    pub fn evaluate(&self, point: &[f64], scratch: &mut Scratch) -> f64 {
        let mut value = [0.0];
        self.evaluate_all(point, &mut value, scratch);
        value[0]
    }
}

impl fmt::Debug for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Problem").field("dim", &self.dim).finish_non_exhaustive()
    }
}
