//! What the view is doing: its state, its sentence, and the commands that change them.

use evoscope_engine::table::evolve_view::{ESTIMATE, Pane};
use evoscope_jobs::structures::Method;
use yew::prelude::*;

use super::pane::ViewState;
use super::rows::{button, have_results, in_words};
use super::spec::set_sweep;
use crate::draw::numbers::{count, counted};
use crate::jobs::pool::{Phase, Task};
use crate::shell::status::{Command, State, Status};
use crate::widgets::ProgressBar;

impl ViewState {
    /// The sweep, or the work that stands in for it.
    pub fn task(&self) -> Option<Task> {
        self.sweeps.task().or_else(|| self.estimates.as_ref()?.task())
    }

    pub fn phase(&self) -> Option<Phase> {
        self.task().map(|task| task.progress().phase)
    }

    /// Play and Pause govern the long work too.
    pub fn obey(&self, command: Command) {
        let under_way = self.task().filter(|it| it.progress().phase != Phase::Done);
        match (command, under_way) {
            (Command::Pause, Some(task)) => task.pause(),
            (Command::Play, Some(task)) if task.progress().phase != Phase::Running => {
                task.resume();
                if self.search.is_at_end() {
                    return;
                }
            }
            (Command::Play, None) if !self.spec.shows_ga() => self.start(),
            _ => {}
        }
        if self.spec.shows_ga() {
            self.search.obey(command);
        }
        self.session.pace.redraw();
    }

    /// `is_loading` says that the pane waits for a worker's answer.
    pub fn status(&self, is_loading: bool) -> Status {
        let (search, work) = (&self.search, self.task().map(|task| task.progress()));
        let shows_ga = self.spec.shows_ga();
        let (done, total) = self.progress();
        let is_unstarted = self.estimates.is_some() && self.spec.estimating && done < total;
        let state = match work.as_ref().map(|work| &work.phase) {
            Some(Phase::Failed(_)) => State::Error,
            _ if self.fault().is_some() => State::Error,
            Some(Phase::Running) => State::Running,
            _ if shows_ga && search.is_playing() => State::Running,
            None if self.spec.sweeping || is_unstarted => State::Loading,
            Some(Phase::Paused) => State::Paused,
            _ if is_loading || (shows_ga && search.is_waiting()) => State::Loading,
            _ if shows_ga && search.is_at_end() => State::Done,
            _ if !shows_ga && done == total => State::Done,
            _ => State::Paused,
        };
        let idle = if shows_ga { (search.position(), search.length()) } else { (done, total) };
        let progress = work.map_or((idle.0 as u64, idle.1 as u64), |work| (work.done, work.total));
        Status { state, progress: Some(progress), result: None }
    }

    /// The fault of any work but that which has a progress bar.
    pub fn fault(&self) -> Option<String> {
        let estimates = self.estimates.as_ref().and_then(|it| it.fault());
        self.search.fault().or(self.sweeps.fault()).or(estimates)
    }

    fn progress(&self) -> (usize, usize) {
        self.estimates.as_ref().map_or_else(|| self.sweeps.progress(), |it| it.progress())
    }

    /// The caption's second part.
    pub fn describe(&self) -> String {
        let title = self.spec.sweep.title();
        if !self.spec.shows_ga() {
            let title =
                if self.spec.method() == Some(Method::Race) { title } else { self.sweeps.title() };
            return format!(
                "{title}, with {} of each structure.",
                counted(self.spec.sweep.runs.into(), "run")
            );
        }
        let history = self.search.history();
        let Some(now) = history[..self.search.shown()].last() else {
            return format!("{title}. The GA is running its first offspring…");
        };
        let rank = self.rank(now.best.structure).filter(|_| self.is_complete());
        let size = count(self.spec.sweep.subspace.size() as u64);
        format!(
            "{title}. The GA's best after {} is {}, with {}{}{}.",
            counted(now.evaluations.into(), "try"),
            now.best.structure,
            in_words(now.best.fitness),
            self.search
                .fresh()
                .map(|it| format!(" ({} on fresh seeds)", in_words(it)))
                .unwrap_or_default(),
            rank.map(|rank| format!(": rank {} of {size}", count(rank as u64))).unwrap_or_default(),
        )
    }

    fn start(&self) {
        self.session.pace.ask_to_keep();
        let pane = if self.spec.pane == Pane::Ga { Pane::Map } else { self.spec.pane };
        if self.estimates.is_some() {
            self.link.set(&ESTIMATE, 1);
        } else if self.spec.sweep.subspace.can_be_swept() {
            self.link.edit(|settings| set_sweep(settings, true, pane));
        }
    }

    /// The offer of the long work, or how it went.
    pub fn offer(&self) -> Html {
        let (done, total) = self.progress();
        let (all, problems) = (counted(total as u64, "structure"), self.sweeps.problems.len());
        let (action, note) = match self.spec.method() {
            Some(_) if total == 0 => (None, String::new()),
            Some(method) => {
                let action = match method {
                    Method::Sample(_) => "Run the sample",
                    Method::Race => "Run both searches",
                    Method::Finds => "Repeat the GA",
                };
                (Some(action.to_owned()), have_results(done, total) + ".")
            }
            None if !self.spec.sweep.subspace.can_be_swept() => {
                let all = count(self.spec.sweep.subspace.size() as u64);
                (None, format!("{all} structures are too many to sweep."))
            }
            None if total == 1 => {
                (Some("Run the one structure".to_owned()), have_results(done, total) + ".")
            }
            None if problems > 1 => {
                (Some(format!("Sweep all {problems} problems")), have_results(done, total) + ".")
            }
            None => (Some(format!("Sweep all {all}")), have_results(done, total) + "."),
        };
        let view = self.clone();
        let onclick = move |_| view.start();
        html! {
            <div class="evolve-sweep">
                if let Some(task) = self.task() {
                    <ProgressBar {task} unit="structure" />
                } else {
                    if let Some(action) = action.filter(|_| done < total) {
                        <button type="button" class="primary" {onclick}>{action}</button>
                    }
                    <span class="hint">{note}</span>
                }
            </div>
        }
    }

    /// No `hide` name removes it, as outdated results would then look like current ones.
    pub fn outdated_notice(&self) -> Option<Html> {
        let (number, caveat) = self.sweeps.outdated()?;
        let (link, sweeps) = (self.link.clone(), self.sweeps.clone());
        let on_drop = Callback::from(move |_| {
            sweeps.end();
            sweeps.problems.iter().for_each(|it| it.cache.drop_outdated());
            sweeps.start_over();
            // The GA has followed those results, so it starts again too.
            link.open(link.shown());
        });
        let verb = if number == 1 { "was" } else { "were" };
        let text = format!("Of these results, {} {verb} made {caveat}. ", count(number as u64));
        let button = button("Leave them out", None, None, on_drop);
        Some(html! { <p class="note" role="status">{text}{button}</p> })
    }
}
