//! What the page knows of the open experiment, its work and its figure.

use std::cell::RefCell;
use std::rc::Rc;

use evoscope_engine::Settings;
use evoscope_engine::experiment::Plan;
use evoscope_jobs::experiment::{OptimumField, Query, Shown};
use gloo_timers::callback::Timeout;

use crate::browser::storage::StorageError;
use crate::jobs::pool::{self, Phase, Progress, Task};
use crate::jobs::python::INTERPRETER_BYTES;
use crate::shell::store::source::Source;
use crate::shell::store::store;
use crate::shell::{Link, Subscription, status};
use crate::views::results::experiment_store::{About, Saved};
use crate::views::results::pace::Pace;
use crate::widgets::duration;

/// After so many deaths of its worker, an experiment is not loaded again unasked.
pub const MOST_DEATHS: u32 = 3;

#[derive(Default)]
pub struct State {
    pub plan: Option<Rc<Plan>>,
    /// `None` until the worker holds all of the stored runs.
    pub about: Option<About>,
    pub preset: Option<String>,
    pub saved: Vec<Saved>,
    /// The user's name for the open experiment, if any.
    pub given_name: String,
    /// In the order of their keys.
    pub imports: Vec<Import>,
    /// How the last thing that the user asked for went.
    pub message: Option<Result<String, String>>,
    pub figure: Viewing,
    /// The store's trouble when the view was last told.
    pub(super) trouble: Option<StorageError>,
    pub(super) task: Option<(Task, Subscription<Progress>)>,
    pub(super) starting: bool,
    /// Shared with the task, which sizes its batches by it.
    pub(super) pace: Rc<RefCell<Pace>>,
    /// Whether the work began without Play, as it seemed short.
    pub(super) unasked: bool,
    /// Whether the open experiment is stored for good, and not as the draft.
    pub(super) is_kept: bool,
    /// Whether the user has asked to run the experiment that is opened next.
    pub(super) runs_next: bool,
    /// Whether the user has pressed Run on the open experiment.
    pub(super) may_run_python: bool,
    /// Counts the tasks, so that an earlier one's clock stops.
    pub(super) tasks: u32,
    /// Whether the worker is reading imports, and how many reads of stored ones are under way.
    pub(super) reading: bool,
    pub(super) restoring: u32,
    pub(super) shows_stored_imports: bool,
    /// What storage failed to give, to be read once it works again.
    pub(super) missed_runs: bool,
    pub(super) missed_imports: bool,
    /// The count of storage's clearings when the screen was last stored.
    pub(super) clearings: u32,
    /// Batches of runs on their way to the worker.
    pub(super) adding: u32,
    pub(super) opening: Option<Opening>,
    /// Counts the loads, so that an answer from before one is dropped.
    pub(super) epoch: u32,
    pub(super) deaths: u32,
}

impl State {
    pub fn task(&self) -> Option<Task> {
        self.task.as_ref().map(|(task, _)| task.clone())
    }

    pub fn name(&self) -> &str {
        let Some(about) = &self.about else { return "" };
        if !self.given_name.is_empty() {
            return &self.given_name;
        }
        self.listed().map_or(&about.title, |saved| &saved.name)
    }

    /// The open experiment's entry among the stored ones.
    pub(super) fn listed(&self) -> Option<&Saved> {
        self.saved.iter().find(|saved| self.is_open(&saved.about.id))
    }

    pub fn is_open(&self, id: &str) -> bool {
        self.about.as_ref().is_some_and(|about| about.id == id)
    }

    pub fn is_running(&self) -> bool {
        self.starting || self.task().is_some_and(|task| task.progress().phase == Phase::Running)
    }

    pub fn is_complete(&self) -> bool {
        self.about.as_ref().is_some_and(|about| about.done == about.runs)
    }

    pub(super) fn seconds_left(&self) -> f64 {
        self.pace.borrow().seconds_left(self.workers())
    }

    /// How many the experiment's runs get.
    pub(super) fn workers(&self) -> usize {
        pool::size_for(self.footprint())
    }

    pub(super) fn footprint(&self) -> pool::Footprint {
        let python = if self.has_python() { INTERPRETER_BYTES } else { 0 };
        pool::Footprint::of(python + self.plan.as_ref().map_or(0, |plan| plan.run_bytes()))
    }

    pub fn has_python(&self) -> bool {
        self.plan.as_ref().is_some_and(|plan| plan.python_contender().is_some())
    }

    /// Whether it has code that may be a stranger's, and that nothing but the Run button may start.
    pub fn waits_for_run(&self) -> bool {
        self.has_python() && !self.may_run_python
    }

    /// The time that the missing runs will take, such as "about 2 min".
    pub fn time_left(&self) -> String {
        let word = if self.time_is_lower_bound() { "more than" } else { "about" };
        format!("{word} {}", duration(self.seconds_left()))
    }

    pub fn time_is_lower_bound(&self) -> bool {
        self.pace.borrow().estimate.is_lower_bound()
    }

    /// Whether work that began unasked is taking far longer than was thought.
    pub fn is_overrunning(&self) -> bool {
        self.unasked && self.is_running() && self.pace.borrow().proved_long
    }

    pub(super) fn import(&self, key: u64) -> Option<&Import> {
        self.imports.iter().find(|import| import.source.key == key)
    }

    fn is_importing(&self) -> bool {
        let is_saving = self.imports.iter().any(|import| import.saving == Saving::UnderWay);
        self.reading || self.restoring > 0 || is_saving
    }

    /// It is at rest only once every finished run is stored and drawn.
    pub fn status(&self) -> status::State {
        let failed = self.task().is_some_and(|it| matches!(it.progress().phase, Phase::Failed(_)));
        if failed || self.deaths >= MOST_DEATHS {
            status::State::Error
        } else if self.is_running() || self.adding > 0 {
            status::State::Running
        } else if self.is_importing() || !self.figure_is_current() || !store().is_settled() {
            status::State::Loading
        } else if self.is_complete() {
            status::State::Done
        } else {
            status::State::Paused
        }
    }

    pub(super) fn figure_is_current(&self) -> bool {
        let figure = &self.figure;
        self.about.is_some() && figure.answers_the_link() && !figure.outdated && !figure.asking
    }
}

/// The file that an experiment is being opened from.
#[derive(Clone)]
pub struct Opening {
    pub settings: Settings,
    /// The name in its first line.
    pub name: Option<String>,
    pub file: String,
}

#[derive(Clone)]
pub struct Import {
    pub source: Rc<Source>,
    pub reading: Reading,
    pub saving: Saving,
    pub optima: Vec<OptimumField>,
    pub(super) origin: Origin,
}

impl Import {
    pub(super) fn new(source: Source, origin: Origin) -> Self {
        let (source, optima) = (Rc::new(source), Vec::new());
        Self { source, reading: Reading::Waiting, saving: Saving::Done, optima, origin }
    }
}

#[derive(Clone)]
pub enum Origin {
    /// Not yet read. With a link, evoscope's own results take the open experiment's place.
    Picked(Option<Link>),
    ThisVisit,
    Stored,
}

#[derive(Clone, PartialEq)]
pub enum Reading {
    Waiting,
    /// The worker holds so many runs of it.
    Read(u32),
    /// It could be read once. It stays, in storage too, until the user removes it.
    Failed(String),
}

#[derive(Clone, PartialEq)]
pub enum Saving {
    UnderWay,
    Done,
    Failed(String),
}

#[derive(Default)]
pub struct Viewing {
    /// The newest figure, with the query that it answers.
    pub shown: Option<(Query, Rc<Shown>)>,
    /// `None` while the view is closed.
    pub(super) wanted: Option<Query>,
    pub(super) outdated: bool,
    pub(super) asking: bool,
    pub(super) due: f64,
    pub(super) timer: Option<Timeout>,
}

impl Viewing {
    pub(super) fn answers_the_link(&self) -> bool {
        self.shown.as_ref().map(|(query, _)| query) == self.wanted.as_ref()
    }
}

/// Which experiments start without Play.
#[derive(Clone, Copy, PartialEq)]
pub enum AutoStart {
    Never,
    /// One that was running when last seen.
    Resume,
    /// As `Resume`, and also one that takes only a few seconds.
    Small,
    Always,
    /// As `Always`, and it counts as run on purpose.
    Asked,
}

/// Which of the runs that the worker holds are to be stored.
#[derive(Clone, Copy, PartialEq)]
pub enum Held {
    /// Those that came from a file or from another experiment.
    Unstored,
    All,
}
