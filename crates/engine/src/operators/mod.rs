//! Placeholder.

pub mod settings;
use crate::problems::{Problem, ProblemSpec};
use crate::run::*;
use crate::settings::{Reader, Settings};
#[derive(Clone)]
pub(crate) struct Operators;
impl Operators {
    pub fn new(_: &OperatorsSpec, _: &Problem, _: &RunSpec) -> Self {
        Self
    }
}
impl Optimiser for Operators {
    fn generation(&mut self, _: &mut Counter, _: Option<&mut Frame>) -> Option<Stop> {
        Some(Stop::Generations)
    }
    fn restarts(&self) -> u64 {
        0
    }
    fn bytes(&self) -> usize {
        0
    }
}
#[derive(Clone, Debug, PartialEq)]
pub struct OperatorsSpec {
    pub algo: Algo,
}
impl OperatorsSpec {
    pub fn read(_: &mut Reader, algo: Algo, _: &ProblemSpec, _budget: Option<u64>) -> Self {
        Self { algo }
    }
    pub fn write(&self, _: &mut Settings) {}
}
#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Generation {}
impl Generation {
    pub fn series(&self) -> Vec<f64> {
        vec![]
    }
}
