//! The experiment's work on the pool.

use std::rc::Rc;

use evoscope_engine::experiment::{Header, Plan, Shard};
use evoscope_jobs::experiment::{Add, Line, Missing, Perform, Performed};
use gloo_timers::future::TimeoutFuture;
use yew::platform::spawn_local;

use super::Session;
use super::state::AutoStart;
use crate::browser::now;
use crate::jobs::pool::{Phase, Prepared, Progress, Task};
use crate::jobs::python;
use crate::views::results::experiment_store;
use crate::views::results::pace::TICK_SECONDS;

/// With `AutoStart::Small`, an experiment starts by itself if it takes at most this long.
const FEW_SECONDS: f64 = 4.0;
/// The slowdowns of so many pairs of algorithm and dimension are kept for later experiments.
const SLOWDOWNS_KEPT: usize = 200;

/// Has Python do those of the batch's runs that are the user's code.
fn with_reports(plan: Rc<Plan>, mut batch: Perform) -> Prepared<Perform> {
    Box::pin(async move {
        for job in batch.jobs.iter().filter_map(|&job| plan.job(job)) {
            if job.spec.code().is_some() {
                batch.reports.push(python::report(&job.algorithm, &job.spec).await?);
            }
        }
        Ok(batch)
    })
}

impl Session {
    pub(super) fn start_unasked(&'static self, auto_start: AutoStart) {
        let state = self.state();
        let was_running = state.saved.iter().any(|it| it.running && state.is_open(&it.about.id));
        let starts = match auto_start {
            _ if state.waits_for_run() => return,
            AutoStart::Never => false,
            AutoStart::Resume => was_running,
            AutoStart::Small => was_running || state.seconds_left() <= FEW_SECONDS,
            AutoStart::Always | AutoStart::Asked => true,
        };
        drop(state);
        if auto_start == AutoStart::Asked {
            self.keep_for_good();
        } else if starts {
            self.store_as_draft();
        }
        if starts {
            self.start(auto_start == AutoStart::Small && !was_running);
        }
    }

    /// For the button alone.
    pub fn run_with_python(&'static self) {
        self.state.borrow_mut().may_run_python = true;
        self.play();
    }

    pub fn play(&'static self) {
        if self.state().waits_for_run() {
            return;
        }
        self.ask_to_keep();
        self.keep_for_good();
        self.start(false);
    }

    /// Has the experiment that the link turns to next start, as if Play were pressed.
    pub fn play_next(&'static self) {
        self.ask_to_keep();
        self.state.borrow_mut().runs_next = true;
    }

    fn start(&'static self, unasked: bool) {
        let state = self.state();
        let (Some(about), Some(plan)) = (state.about.clone(), state.plan.clone()) else { return };
        if state.is_running() || state.is_complete() {
            return;
        }
        let (epoch, pace) = (state.epoch, state.pace.clone());
        drop(state);
        self.update(|state| (state.starting, state.task, state.unasked) = (true, None, unasked));
        experiment_store::mark_running(&about.id, true);
        spawn_local(async move {
            let missing = self.ask(epoch, Missing).await;
            let Some(missing) = missing.filter(|_| self.state().starting) else { return };
            let (header, total) = (Header::new(&plan, Shard::WHOLE), u64::from(about.runs));
            let done = total - missing.len() as u64;
            pace.borrow_mut().start(self.state().workers());
            let mut next = 0;
            let batches = std::iter::from_fn(move || {
                let rest = missing.get(next..).filter(|rest| !rest.is_empty())?;
                let jobs = pace.borrow_mut().next_batch(rest);
                next += jobs.len();
                let count = jobs.len() as u64;
                Some((Perform { header: header.clone(), jobs, reports: Vec::new() }, count))
            });
            let receive = move |batch: &Perform, runs| self.receive(&batch.jobs, runs);
            let (footprint, has_python) = (self.state().footprint(), self.state().has_python());
            let prepare = move |batch: &Perform| {
                has_python.then(|| with_reports(plan.clone(), batch.clone()))
            };
            let task = Task::start_prepared(footprint, (done, total), batches, prepare, receive);
            let was_running = std::cell::Cell::new(true);
            let watch = task.subscribe(move |Progress { phase, .. }| {
                let running = *phase == Phase::Running;
                if was_running.replace(running) != running {
                    experiment_store::mark_running(&about.id, running);
                    self.state().pace.borrow_mut().pause();
                    self.keep_slowdowns();
                    self.changes.emit(&());
                }
            });
            self.update(|state| (state.starting, state.task) = (false, Some((task, watch))));
            self.relist();
            self.keep_time().await;
        });
    }

    /// Corrects the estimate for as long as the present task lasts, even while no run ends.
    async fn keep_time(&'static self) {
        self.state.borrow_mut().tasks += 1;
        let (task, pace) = (self.state().tasks, self.state().pace.clone());
        loop {
            let began = now();
            TimeoutFuture::new((TICK_SECONDS * 1e3) as u32).await;
            let phase = self.state().task().map(|it| it.progress().phase);
            match phase.filter(|_| self.state().tasks == task) {
                Some(Phase::Running) => {
                    pace.borrow_mut().tick((now() - began) / 1e3, self.state().workers())
                }
                Some(Phase::Paused | Phase::Failed(_)) => continue,
                _ => return,
            }
            self.keep_slowdowns();
            if pace.borrow().has_worked_long() && !self.state().is_kept {
                self.keep_for_good();
            }
            if pace.borrow().proved_long {
                self.ask_to_keep();
            }
            self.changes.emit(&());
        }
    }

    /// Times are kept from the first experiment that proves long. From then on every experiment
    /// corrects them, so that one slow day does not last.
    fn keep_slowdowns(&self) {
        let pace = self.state().pace.clone();
        let pace = pace.borrow();
        if pace.proved_long || pace.estimate.has_history() {
            experiment_store::keep_slowdowns(&pace.estimate.slowdowns(SLOWDOWNS_KEPT));
        }
    }

    pub fn pause(&self) {
        let task = self.state().task();
        match task {
            Some(task) => task.pause(),
            None => self.stop(),
        }
    }

    /// Ends the work, and keeps the runs that are finished.
    pub fn stop(&self) {
        self.update(|state| {
            if let Some(about) = state.about.as_ref().filter(|_| state.is_running()) {
                experiment_store::mark_running(&about.id, false);
            }
            (state.starting, state.task) = (false, None);
        });
    }

    fn receive(&'static self, batch: &[u32], runs: Vec<Performed>) {
        let mut state = self.state.borrow_mut();
        state.pace.borrow_mut().receive(batch, &runs);
        let lines: Vec<Line> = runs.into_iter().map(|run| run.line).collect();
        let Some(about) = &mut state.about else { return };
        let add = Add(lines.iter().map(|(_, line)| line.clone()).collect());
        about.done = about.runs.min(about.done + lines.len() as u32);
        experiment_store::keep(about, lines);
        state.adding += 1;
        let epoch = state.epoch;
        spawn_local(async move {
            self.ask(epoch, add).await;
            self.state.borrow_mut().adding -= 1;
            self.data_changed();
        });
    }
}
