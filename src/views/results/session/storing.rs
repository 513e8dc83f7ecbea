//! Keeps the screen and the browser's storage in step, also after either has missed something.

use evoscope_engine::experiment::Plan;
use evoscope_engine::experiment::formats::slug;
use evoscope_jobs::experiment::{Adopt, Unstore};
use yew::platform::spawn_local;

use super::Session;
use super::state::{AutoStart, Held, Opening, Reading, Saving};
use crate::browser::{persistence, storage};
use crate::shell::store::store;
use crate::views::results::experiment_store::{self, About};

impl Session {
    pub(super) fn store_changed(&'static self) {
        self.catch_up();
        if !self.state().is_running() {
            self.relist();
        }
        // While runs come in, the store tells of each batch; only a change of trouble shows.
        let trouble = store().trouble();
        if std::mem::replace(&mut self.state.borrow_mut().trouble, trouble) != trouble {
            self.changes.emit(&());
        }
    }

    /// Once storage works, reads what it failed to give and stores again what it has lost.
    pub(super) fn catch_up(&'static self) {
        if store().trouble().is_some() {
            return;
        }
        if self.state().clearings != storage::clearings() {
            self.state.borrow_mut().clearings = storage::clearings();
            self.store_again();
        }
        if self.state().missed_imports {
            self.restore_imports();
        }
        if self.state().missed_runs {
            let is_running = self.state().is_running();
            self.load(if is_running { AutoStart::Always } else { AutoStart::Resume });
        }
    }

    fn store_again(&'static self) {
        let imports = self.state().imports.clone();
        for import in imports {
            if import.saving == Saving::Done && matches!(import.reading, Reading::Read(_)) {
                drop(self.save_import(import.source));
            }
        }
        let Some(about) = self.state().about.clone().filter(|it| it.done > 0) else { return };
        experiment_store::rename(&about.id, &self.state().given_name);
        experiment_store::mark_running(&about.id, self.state().is_running());
        if !self.state().is_kept {
            experiment_store::mark_draft(&about.id);
        }
        self.store_runs(Held::All);
    }

    /// Lists the open experiment, and stores runs of it that the worker holds.
    pub(super) fn store_runs(&'static self, held: Held) {
        let Some(about) = self.state().about.clone() else { return };
        experiment_store::keep(&about, Vec::new());
        let epoch = self.state().epoch;
        self.state.borrow_mut().adding += 1;
        spawn_local(async move {
            if held == Held::All {
                self.ask(epoch, Unstore).await;
            }
            while let Some(Ok((_, lines))) = self.ask(epoch, Adopt).await
                && !lines.is_empty()
            {
                if let Some(about) = &self.state().about {
                    experiment_store::keep(about, lines);
                }
            }
            self.update(|state| state.adding -= 1);
        });
    }

    /// Stores the runs and the name of the file that the experiment is being opened from, if any.
    pub(super) async fn adopt(
        &'static self,
        epoch: u32,
        plan: &Plan,
        about: &mut About,
    ) -> Option<()> {
        let opening = self.state().opening.clone().filter(|it| it.settings == plan.settings());
        let Some(Opening { name, file, .. }) = opening else { return Some(()) };
        let before = about.done;
        let outcome = loop {
            match self.ask(epoch, Adopt).await? {
                Ok((_, lines)) if lines.is_empty() => break Ok(()),
                Ok((done, lines)) => {
                    about.done = done;
                    experiment_store::keep(about, lines);
                }
                Err(reason) => break Err(reason),
            }
        };
        self.state.borrow_mut().opening = None;
        if outcome.is_ok() && (about.done > 0 || name.is_some()) {
            experiment_store::mark_kept(&about.id);
        }
        if let Err(reason) = outcome {
            self.tell(Some(Err(format!("The file contradicts the runs stored here: {reason}."))));
        } else if let Some(name) = name {
            experiment_store::keep(about, Vec::new());
            experiment_store::rename(&about.id, &name);
        } else if about.done > before && file != "results" && file != slug(&about.title) {
            experiment_store::note_file(&about.id, &file);
        }
        Some(())
    }

    pub(super) fn relist(&'static self) {
        spawn_local(async move {
            let (saved, _) = experiment_store::list().await;
            self.update(|state| state.saved = saved);
            self.catch_up();
        });
    }

    pub fn rename(&'static self, name: &str) {
        let Some(about) = self.state().about.clone() else { return };
        self.keep_for_good();
        experiment_store::rename(&about.id, name.trim());
        self.update(|state| state.given_name = name.trim().to_owned());
        self.ask_to_keep();
        self.relist();
    }

    pub fn delete(&'static self, id: &str) {
        let is_open = self.state().is_open(id);
        experiment_store::delete(id);
        self.state.borrow_mut().is_kept &= !is_open;
        if is_open { self.load(AutoStart::Never) } else { self.relist() }
    }

    /// Finds out whether the browser will keep what is stored, without asking it to.
    pub fn check_keeping(&'static self) {
        spawn_local(async move {
            persistence::check().await;
            self.changes.emit(&());
        });
    }

    pub(super) fn ask_to_keep(&'static self) {
        spawn_local(async move {
            persistence::ask().await;
            self.changes.emit(&());
        });
    }
}
