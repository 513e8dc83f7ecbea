//! The engine's functions for Python, whose worker loads this same module. The page has it already.

use evoscope_engine::problems::settings::MAX_DIM;
use evoscope_engine::problems::{self, ProblemSpec, Scratch};
use evoscope_engine::{Settings, table};
use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen]
pub struct Problem(problems::Problem, Scratch);

#[wasm_bindgen]
impl Problem {
    /// The problem that a checked link spells out.
    #[wasm_bindgen(constructor)]
    pub fn new(link: &str) -> Self {
        let spec = ProblemSpec::read(&mut table::reader(&Settings::from_printed(link)), MAX_DIM);
        Self(spec.build(), Scratch::default())
    }

    /// The dimension, the ends of the box, the optimal value or NaN, and an optimum if one is known.
    pub fn facts(&self) -> Vec<f64> {
        let ((low, high), optimal_value) = (self.0.bounds(), self.0.optimal_value());
        let mut facts = vec![self.0.dim() as f64, low, high, optimal_value.unwrap_or(f64::NAN)];
        facts.extend(self.0.optima().first().into_iter().flatten());
        facts
    }

    pub fn evaluate(&mut self, x: &[f64]) -> f64 {
        self.0.evaluate(x, &mut self.1)
    }
}
