//! Placeholder.

pub mod settings;
use crate::problems::{Problem, ProblemSpec};
use crate::run::*;
use crate::settings::{Reader, Settings};
#[derive(Clone)]
pub(crate) struct Subpopulations;
impl Subpopulations {
    pub fn new(_: &SubpopSpec, _: &Problem, _: &RunSpec) -> Self {
        Self
    }
}
impl Optimiser for Subpopulations {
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
pub struct SubpopSpec {}
impl SubpopSpec {
    pub fn read(_: &mut Reader, _: &ProblemSpec, _budget: Option<u64>) -> Self {
        Self {}
    }
    pub fn write(&self, _: &mut Settings) {}
    pub fn evaluation_limit(&self, budget: u64) -> u64 {
        budget
    }
}
#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Round {}
impl Round {
    pub fn series(&self) -> Vec<f64> {
        vec![]
    }
}
