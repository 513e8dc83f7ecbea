//! The experiment on screen. It outlives the view, so that it goes on while a run is watched.
//!
//! One worker holds its runs; the page has only the figure. Should that worker die, a fresh one is
//! filled from the store and from the imported files.

mod draft;
mod figure;
mod imports;
mod reuse;
mod running;
mod state;
mod storing;
mod transfer;

use std::cell::{Ref, RefCell};
use std::rc::Rc;

use evoscope_engine::Settings;
use evoscope_engine::corrections::Revision;
use evoscope_engine::experiment::{Header, Plan, Shard};
use evoscope_engine::table::page::{VIEW, View};
use evoscope_jobs::Job;
use evoscope_jobs::experiment::{Add, Missing, Open};
use state::{Held, MOST_DEATHS};
use yew::platform::spawn_local;

use super::experiment_store::{self, About};
use super::pace::Pace;
use crate::jobs::{Program, Worker};
use crate::shell::store::store;
use crate::shell::{Bus, Subscription};

pub use state::{AutoStart, Import, Reading, Saving, State};

pub struct Session {
    worker: Worker,
    state: RefCell<State>,
    pub changes: Bus<()>,
    _store_changes: Subscription<()>,
}

thread_local! {
    static SESSION: &'static Session = Box::leak(Box::new(Session {
        worker: Worker::new(Program::Batch),
        state: RefCell::default(),
        changes: Bus::default(),
        _store_changes: store().changes.subscribe(|()| session().store_changed()),
    }));
}

pub fn session() -> &'static Session {
    SESSION.with(|session| *session)
}

impl Session {
    pub fn state(&self) -> Ref<'_, State> {
        self.state.borrow()
    }

    /// Changes the state, and tells the view.
    fn update<T>(&self, change: impl FnOnce(&mut State) -> T) -> T {
        let outcome = change(&mut self.state.borrow_mut());
        self.changes.emit(&());
        outcome
    }

    pub fn tell(&self, message: Option<Result<String, String>>) {
        self.update(|state| state.message = message);
    }

    /// Turns to this experiment, unless it is the open one. One that was given up is tried again.
    pub fn open(&'static self, plan: &Rc<Plan>, auto_start: AutoStart) {
        let was_given_up = self.state().deaths >= MOST_DEATHS;
        let is_asked = std::mem::take(&mut self.state.borrow_mut().runs_next);
        if self.state().plan.as_ref() == Some(plan) && !was_given_up {
            return self.relist();
        }
        self.stop();
        self.update(|state| {
            state.plan = Some(plan.clone());
            (state.deaths, state.is_kept) = (0, false);
            state.may_run_python &= is_asked;
            state.message.take_if(|message| message.is_ok() || was_given_up);
            state.figure.shown = None;
        });
        self.load(if is_asked { AutoStart::Asked } else { auto_start });
    }

    fn load(&'static self, auto_start: AutoStart) {
        let (plan, epoch) = self.update(|state| {
            state.epoch += 1;
            (state.about, state.task, state.starting) = (None, None, false);
            state.missed_runs = false;
            (state.plan.clone(), state.epoch)
        });
        spawn_local(async move {
            if let Some(plan) = plan
                && self.fill(&plan, epoch).await.is_some()
            {
                self.start_unasked(auto_start);
                self.data_changed();
                self.catch_up();
            }
        });
        self.read_imports();
    }

    async fn fill(&'static self, plan: &Plan, epoch: u32) -> Option<()> {
        let opened = self.ask(epoch, Open(Header::new(plan, Shard::WHOLE))).await?;
        let mut link = Settings::new().with(VIEW.name, View::Results);
        link.merge(&plan.settings());
        let mut about = About {
            id: opened.id,
            title: opened.title,
            first_line: opened.first_line,
            link: link.to_string(),
            release: Revision::current().stamp(),
            runs: plan.runs(),
            ..About::default()
        };
        let mut pages = experiment_store::runs(&about.id);
        while let Some(page) = pages.next().await {
            let lines = page.into_iter().filter_map(|(_, bytes)| String::from_utf8(bytes).ok());
            about.done = self.ask(epoch, Add(lines.collect())).await?;
        }
        self.adopt(epoch, plan, &mut about).await?;
        let (saved, is_whole) = experiment_store::list().await;
        self.reuse(epoch, &saved, &mut about).await?;
        let missing = self.ask(epoch, Missing).await?;
        let pace = Pace::new(plan, &missing, experiment_store::slowdowns().await);
        let listed = saved.iter().find(|saved| saved.about.id == about.id);
        // It has taken over runs, or the page went on while its runs could not be read.
        let is_behind = listed.is_some_and(|it| it.about.done < about.done);
        let is_kept = listed.is_some_and(|it| !it.is_draft);
        let named = listed.filter(|saved| saved.is_named);
        let given_name = named.map(|saved| saved.name.clone()).unwrap_or_default();
        self.update(|state| {
            (state.epoch == epoch).then(|| {
                (state.about, state.preset, state.saved) = (Some(about), opened.preset, saved);
                (state.given_name, state.pace) = (given_name, Rc::new(pace.into()));
                state.missed_runs = !(pages.is_whole && is_whole);
                state.is_kept |= is_kept;
            })
        })?;
        if is_behind {
            self.store_runs(Held::Unstored);
        }
        Some(())
    }

    /// A job about the experiment of this epoch; `None` if another has been loaded since.
    async fn ask<J: Job>(&'static self, epoch: u32, job: J) -> Option<J::Output> {
        let is_current = || self.state().epoch == epoch;
        is_current().then_some(())?;
        self.call(job).await.filter(|_| is_current())
    }

    /// `None` if the worker died.
    async fn call<J: Job>(&'static self, job: J) -> Option<J::Output> {
        let deaths = self.state().deaths;
        let answer = self.worker.call(&job).await;
        answer.map_err(|error| self.recover(deaths, &error.to_string())).ok()
    }

    /// All of the calls under way fail together, and only the first of them acts.
    fn recover(&'static self, known_deaths: u32, cause: &str) {
        if self.state().deaths != known_deaths {
            return;
        }
        let hopeless = known_deaths + 1 >= MOST_DEATHS;
        let sequel = if hopeless {
            "Come back to this tab to try again"
        } else {
            "Its runs were read again"
        };
        self.update(|state| {
            state.deaths += 1;
            state.message = Some(Err(format!("{cause}. {sequel}.")));
            (state.about, state.task) = (None, None);
            state.epoch += 1;
            let held = state.imports.iter_mut().filter(|it| matches!(it.reading, Reading::Read(_)));
            held.for_each(|import| import.reading = Reading::Waiting);
        });
        if !hopeless {
            self.load(AutoStart::Resume);
        }
    }
}
