//! What every pane is drawn from, and what it returns.

use std::rc::Rc;

use evoscope_engine::algorithms::structure::{MODULES, Module, Structure};
use evoscope_jobs::structures::Report;
use yew::prelude::*;

use super::estimates::Estimates;
use super::search::Search;
use super::session::Session;
use super::spec::ViewSpec;
use super::sweeps::Sweeps;
use crate::shell::Link;

#[derive(Clone)]
pub struct ViewState {
    pub link: Link,
    pub spec: Rc<ViewSpec>,
    pub sweeps: Rc<Sweeps>,
    pub session: Rc<Session>,
    pub search: Rc<Search>,
    /// Where the pane does without a sweep.
    pub estimates: Option<Rc<Estimates>>,
    pub report: Option<Rc<Report>>,
}

/// What a pane puts in each place of the workbench.
#[derive(Default)]
pub struct PaneContent {
    pub picture: Html,
    pub legend: Vec<Html>,
    pub controls: Html,
    /// How to read and use the picture.
    pub help: String,
}

impl ViewState {
    /// The modules in which the structures may differ from the plain CMA-ES.
    pub fn modules(&self) -> &'static [Module] {
        self.spec.sweep.subspace.modules()
    }

    /// Those worth a row of statistics: of the sixteen, most are pinned wherever there is a sweep.
    pub fn varied_modules(&self) -> Vec<Module> {
        match self.modules() {
            paper if paper == MODULES => paper.to_vec(),
            _ => self.spec.sweep.subspace.free_modules().collect(),
        }
    }

    pub fn rank(&self, structure: Structure) -> Option<usize> {
        self.report.as_ref()?.rank(structure)
    }

    /// Whether the report is that of the finished sweep.
    pub fn is_complete(&self) -> bool {
        self.report.as_ref().is_some_and(|it| it.ranks.len() == self.spec.sweep.subspace.size())
    }
}
