//! An experiment that starts by itself is stored as the draft, which the next experiment replaces.
//! It is kept once it is run on purpose, is named, or has worked for long.

use js_sys::Date;
use yew::platform::spawn_local;

use super::Session;
use super::state::Held;
use crate::views::results::experiment_store::{self, Saved};

/// A draft that is running and has changed this recently is at work in another tab.
const AT_WORK_MS: f64 = 60_000.0;

impl Session {
    /// Lists the open experiment, unless it is listed already.
    pub(super) fn store_as_draft(&'static self) {
        let Some(id) = self.state().about.as_ref().map(|about| about.id.clone()) else { return };
        if self.state().listed().is_some() {
            return;
        }
        // Where storage could not be read, it may hold this experiment as one that was kept.
        if !self.state().is_kept && !self.state().missed_runs {
            experiment_store::mark_draft(&id);
        }
        self.delete_other_drafts();
        self.store_runs(Held::Unstored);
    }

    pub(super) fn keep_for_good(&'static self) {
        let Some(id) = self.state().about.as_ref().map(|about| about.id.clone()) else { return };
        if std::mem::replace(&mut self.state.borrow_mut().is_kept, true)
            && self.state().listed().is_some()
        {
            return;
        }
        experiment_store::mark_kept(&id);
        self.delete_other_drafts();
        // Another tab may have replaced it while it was the draft.
        self.store_runs(Held::All);
    }

    fn delete_other_drafts(&'static self) {
        let drafts = self.state().saved.iter().any(|saved| saved.is_draft);
        let open = self.state().about.as_ref().filter(|_| drafts).map(|about| about.id.clone());
        let Some(open) = open else { return };
        spawn_local(async move {
            // Read again, since another tab may have kept one by now.
            for Saved { about, running, is_draft, .. } in experiment_store::list().await.0 {
                let is_at_work = running && Date::now() - about.changed < AT_WORK_MS;
                if is_draft && !is_at_work && about.id != open && !self.state().is_open(&about.id) {
                    experiment_store::delete(&about.id);
                }
            }
        });
    }
}
