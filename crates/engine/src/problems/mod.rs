//! Placeholder: a sphere, with the interface that the rest of the engine uses.

pub mod settings;

use crate::settings::{Reader, Settings};

#[derive(Clone, Debug, PartialEq)]
pub struct ProblemSpec {
    dim: usize,
    instance: u32,
}

impl ProblemSpec {
    pub fn read(_reader: &mut Reader, _max_dim: usize) -> Self {
        Self { dim: 2, instance: 1 }
    }
    pub fn write(&self, _settings: &mut Settings) {}
    pub fn dim(&self) -> usize {
        self.dim
    }
    pub fn instance(&self) -> u32 {
        self.instance
    }
    pub fn bounds(&self) -> (f64, f64) {
        (-5.0, 5.0)
    }
    /// "10", "rastrigin", or the formula.
    pub fn function_id(&self) -> String {
        "1".to_owned()
    }
    /// "f10 Ellipsoid, rotated", "Rastrigin", or the formula.
    pub fn title(&self) -> String {
        "f1 Sphere".to_owned()
    }
    pub fn bbob_number(&self) -> Option<u8> {
        Some(1)
    }
    /// instance + k on BBOB; otherwise the same problem.
    pub fn repetition(&self, k: u32) -> Self {
        Self { instance: self.instance + k, ..*self }
    }
    pub fn build(&self) -> Problem {
        Problem { dim: self.dim }
    }
}

/// Room for intermediate results, so that evaluating allocates nothing once it has grown.
#[derive(Clone, Debug, Default)]
pub struct Scratch {}

impl Scratch {
    pub fn bytes(&self) -> usize {
        0
    }
}

/// A function to minimise. Cheap to clone; Send and Sync.
#[derive(Clone, Debug)]
pub struct Problem {
    dim: usize,
}

impl Problem {
    pub fn dim(&self) -> usize {
        self.dim
    }
    pub fn bounds(&self) -> (f64, f64) {
        (-5.0, 5.0)
    }
    pub fn optimal_value(&self) -> Option<f64> {
        Some(0.0)
    }
    /// Every known global minimiser.
    pub fn optima(&self) -> Vec<Vec<f64>> {
        vec![vec![0.0; self.dim]]
    }
    /// f of `points`, laid end to end. The bits do not depend on how points are batched.
    pub fn evaluate_all(&self, points: &[f64], values: &mut [f64], _scratch: &mut Scratch) {
        for (x, f) in points.chunks_exact(self.dim).zip(values) {
            *f = x.iter().map(|v| v * v).sum();
        }
    }
    /// f less the optimal value (f where none is known), without the rounding that adding a large
    /// optimal value causes, so that a landscape 1e-8 wide still has a shape.
    pub fn heights(&self, points: &[f64], values: &mut [f64], scratch: &mut Scratch) {
        self.evaluate_all(points, values, scratch)
    }
    pub fn evaluate(&self, point: &[f64], scratch: &mut Scratch) -> f64 {
        let mut value = [0.0];
        self.evaluate_all(point, &mut value, scratch);
        value[0]
    }
}
