//! Placeholder.

pub mod settings;
use crate::problems::{Problem, ProblemSpec};
use crate::run::*;
use crate::settings::{Reader, Settings};
mod structure;
pub use structure::{COMMON_VARIANTS, MODULES, Module, Structure};
#[derive(Clone)]
pub(crate) struct Single;
impl Single {
    pub fn new(_: &EsSpec, _: &Problem, _: &RunSpec) -> Self {
        Self
    }
}
impl Optimiser for Single {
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
pub struct EsSpec {
    pub structure: Structure,
}
impl EsSpec {
    pub fn read(_: &mut Reader, _: &ProblemSpec) -> Self {
        Self { structure: Structure::default() }
    }
    pub fn write(&self, _: &mut Settings) {}
}
#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Record {
    pub before: State,
}
#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct State {
    pub sigma: f64,
    pub covariance: Vec<f64>,
}
