//! The imports: each is read by the worker, stored, and read again on the next visit.

use std::rc::Rc;

use evoscope_engine::Settings;
use evoscope_engine::experiment::formats::{self, MAX_IMPORT_BYTES};
use evoscope_engine::table::page::{VIEW, View};
use evoscope_jobs::experiment::{self as job, Forget, Imported, Optima, SetOptima, Upload};
use futures::channel::oneshot;
use futures::future::select;
use gloo_timers::future::TimeoutFuture;
use js_sys::{Array, Uint8Array};
use web_sys::Blob;
use yew::platform::spawn_local;

use super::Session;
use super::state::{AutoStart, Import, Opening, Origin, Reading, Saving};
use crate::browser::now;
use crate::browser::storage::{self, StorageError};
use crate::draw::numbers::counted;
use crate::jobs::python::arrivals;
use crate::shell::Link;
use crate::shell::store::import_store::{self, SaveError};
use crate::shell::store::source::{PIECE_BYTES, Source, piece};
use crate::views::results::experiment_store::{self, Saved};

/// A new import waits this long to be stored before it is shown, so that a reload right after it
/// appears does not lose it.
const SAVE_WAIT_MS: u32 = 1000;
/// After filling the storage, an import rests this many times as long as that took.
const REST_WHEN_FULL: f64 = 20.0;

impl Session {
    /// Plots the data beside the experiment. Given the link, it opens evoscope's own results in
    /// the experiment's place.
    pub fn import(&'static self, source: Source, link: Option<Link>) {
        self.tell(Some(Ok(format!("Reading {}…", source.name))));
        self.ask_to_keep();
        self.update(|state| state.imports.push(Import::new(source, Origin::Picked(link))));
        self.read_imports();
    }

    /// Takes in the runs of Python scripts, each in the place of the fewer that it had before.
    pub fn take_arrivals(&'static self) {
        for source in arrivals::take() {
            self.unlist(source.key);
            self.update(|state| state.imports.push(Import::new(source, Origin::Picked(None))));
        }
        self.read_imports();
    }

    /// Plots a stored experiment beside the open one, which is all that an outdated one allows.
    pub fn set_beside(&'static self, saved: Saved) {
        spawn_local(async move {
            let parts = Array::of1(&saved.about.first_line.as_str().into());
            let mut pages = experiment_store::runs(&saved.about.id);
            while let Some(page) = pages.next().await {
                page.iter().for_each(|(_, line)| _ = parts.push(&Uint8Array::from(&line[..])));
            }
            if !pages.is_whole && parts.length() <= saved.about.done {
                self.tell(Some(Err(format!("{} could not be read from storage.", saved.name))));
            } else if let Ok(file) = Blob::new_with_u8_array_sequence(&parts) {
                let source = Source::of(vec![("results.jsonl".to_owned(), file)]);
                self.import(Source { name: saved.name, ..source }, None);
            }
        });
    }

    /// The imports of earlier visits stand only in a view that lists them. A lesson's figure, for
    /// one, must not show them.
    pub fn show_stored_imports(&'static self, shown: bool) {
        if std::mem::replace(&mut self.state.borrow_mut().shows_stored_imports, shown) == shown {
            return;
        } else if shown {
            return self.restore_imports();
        }
        let imports = self.state().imports.clone();
        for import in imports.iter().filter(|it| matches!(it.origin, Origin::Stored)) {
            self.unload(import.source.key);
        }
    }

    pub(super) fn restore_imports(&'static self) {
        self.update(|state| (state.restoring, state.missed_imports) = (state.restoring + 1, false));
        spawn_local(async move {
            let stored = import_store::load().await;
            self.update(|state| {
                (state.restoring, state.missed_imports) = (state.restoring - 1, stored.is_none());
                for source in stored.into_iter().flatten() {
                    if state.shows_stored_imports && state.import(source.key).is_none() {
                        let place = state.imports.partition_point(|it| it.source.key < source.key);
                        state.imports.insert(place, Import::new(source, Origin::Stored));
                    }
                }
            });
            self.read_imports();
        });
    }

    /// Has the worker read the imports that wait, one after another.
    pub(super) fn read_imports(&'static self) {
        if std::mem::replace(&mut self.state.borrow_mut().reading, true) {
            return;
        }
        spawn_local(async move {
            let is_waiting = |import: &&Import| import.reading == Reading::Waiting;
            let next = || self.state().imports.iter().find(is_waiting).cloned();
            while let Some(import) = next() {
                self.read(import).await;
            }
            self.update(|state| state.reading = false);
        });
    }

    async fn read(&'static self, Import { source, origin, .. }: Import) {
        let (key, is_new) = (source.key, matches!(origin, Origin::Picked(_)));
        let link = if let Origin::Picked(link) = origin { link } else { None };
        let outcome = match source.files.is_empty() {
            true if is_new => Some(Err(format!("{} holds no results, logs or CSV", source.name))),
            true => Some(Err("it was not stored whole; import it again".to_owned())),
            false => self.send(&source, link.is_some()).await,
        };
        if self.state().import(key).is_none() {
            return self.unload(key);
        }
        match outcome {
            Some(Ok(Imported::Experiment { settings: pairs, name })) => {
                self.unlist(key);
                let mut settings = Settings::new();
                pairs.iter().for_each(|(name, value)| settings.push(name, value));
                let file = source.name.trim_end_matches(".jsonl").to_owned();
                link.inspect(|link| self.open_file(link, Opening { settings, name, file }));
            }
            Some(Ok(Imported::Beside { runs, name })) => {
                if is_new {
                    let name = name.unwrap_or_else(|| source.name.clone());
                    self.accept(&source, name, runs).await;
                } else {
                    self.change_import(key, |import| import.reading = Reading::Read(runs));
                }
                self.apply_optima(key, None).await;
            }
            // The death of the worker has its own message.
            None if is_new => self.unlist(key),
            Some(Err(reason)) if is_new => {
                self.unlist(key);
                self.tell(Some(Err(format!("{reason}. Nothing was imported."))));
            }
            None | Some(Err(_)) => {
                let reason = outcome.and_then(Result::err).unwrap_or("its worker failed".into());
                self.change_import(key, |import| import.reading = Reading::Failed(reason));
            }
        }
    }

    /// `None` if the worker died.
    async fn send(
        &'static self,
        source: &Source,
        may_open: bool,
    ) -> Option<Result<Imported, String>> {
        if source.files.iter().map(|it| it.1.size()).sum::<f64>() > MAX_IMPORT_BYTES as f64 {
            return Some(Err(formats::too_large(&source.name).to_string()));
        }
        let deaths = self.state().deaths;
        // A fresh worker would lack the pieces before.
        let same_worker = || (self.state().deaths == deaths).then_some(());
        let mut files = Some(source.data_files().count() as u32);
        for (path, file) in source.data_files() {
            let (mut start, mut offset) = (Some((path.clone(), file.size() as u32)), 0.0);
            while start.is_some() || offset < file.size() {
                let bytes = match piece(file, offset).await {
                    Ok(bytes) => bytes,
                    Err(cause) => return Some(Err(format!("{path}: {cause}"))),
                };
                same_worker()?;
                let upload = Upload { files: files.take(), start: start.take(), bytes };
                if let Err(reason) = self.call(upload).await? {
                    return Some(Err(reason));
                }
                offset += PIECE_BYTES;
            }
        }
        self.call(job::Import { key: source.key, may_open }).await
    }

    /// Takes the text of an import's field for an optimal value.
    pub fn set_optimum(&'static self, key: u64, field: u32, text: String) {
        spawn_local(self.apply_optima(key, Some((field, text))));
    }

    async fn apply_optima(&'static self, key: u64, edit: Option<(u32, String)>) {
        let Some(given) = self.state().import(key).map(|it| it.source.optima.clone()) else {
            return;
        };
        let is_edit = edit.is_some();
        if let Some(Optima { given, fields }) = self.call(SetOptima { key, given, edit }).await {
            self.change_import(key, |import| {
                import.optima = fields;
                Rc::make_mut(&mut import.source).optima = given;
                // A save that has failed takes them along when it is tried again.
                if is_edit && !matches!(import.saving, Saving::Failed(_)) {
                    import_store::save_optima(&import.source);
                }
            });
        }
        self.data_changed();
    }

    fn open_file(&'static self, link: &Link, opening: Opening) {
        let settings = opening.settings.clone();
        self.stop();
        self.update(|state| {
            (state.opening, state.message, state.about) = (Some(opening), None, None);
        });
        if self.state().plan.as_ref().is_some_and(|plan| plan.settings() == settings) {
            self.load(AutoStart::Never);
        } else {
            link.open(settings.with(VIEW.name, View::Results));
        }
    }

    async fn accept(&'static self, read: &Rc<Source>, name: String, runs: u32) {
        let (source, deaths) =
            (Rc::new(Source { name, ..Source::clone(read) }), self.state().deaths);
        let news = format!("Imported {} from {}.", counted(runs.into(), "run"), source.name);
        select(self.save_import(source.clone()), TimeoutFuture::new(SAVE_WAIT_MS)).await;
        let is_held = self.state().deaths == deaths;
        self.change_import(source.key, |import| {
            // More of a script's runs may have arrived meanwhile, and wait to be read.
            if Rc::ptr_eq(&import.source, read) {
                import.reading = if is_held { Reading::Read(runs) } else { Reading::Waiting };
                (import.source, import.origin) = (source, Origin::ThisVisit);
            }
        });
        // An error about another import stays on screen.
        self.update(|state| state.message.iter_mut().flatten().for_each(|it| it.clone_from(&news)));
    }

    /// Tries until the import is stored or removed. The receiver ends with the first try.
    pub(super) fn save_import(&'static self, source: Rc<Source>) -> oneshot::Receiver<()> {
        let (key, (sender, first_try)) = (source.key, oneshot::channel());
        self.change_import(key, |import| import.saving = Saving::UnderWay);
        spawn_local(async move {
            let (mut sender, mut failures) = (Some(sender), 0);
            // Between tries, the user may give an optimal value.
            let mut source = source;
            while self.state().import(key).is_some() {
                let began = now();
                let (saving, rest) = match import_store::save(&source).await {
                    Ok(()) => (Saving::Done, None),
                    Err(SaveError::Unreadable) => {
                        import_store::delete(key);
                        (Saving::Failed("Its files have changed on the disk.".to_owned()), None)
                    }
                    Err(SaveError::Storage(error)) => {
                        let mut rest = storage::retry_ms(failures);
                        if error == StorageError::Full {
                            rest = rest.max((REST_WHEN_FULL * (now() - began)) as u32);
                            import_store::undo_save(key).await;
                        }
                        (Saving::Failed(error.to_string()), Some(rest))
                    }
                };
                self.change_import(key, |import| import.saving = saving);
                sender.take();
                let Some(rest) = rest else { break };
                TimeoutFuture::new(rest).await;
                failures += 1;
                source = self.state().import(key).map_or(source, |it| it.source.clone());
            }
            // It was removed while pieces were still on their way.
            if self.state().import(key).is_none() {
                import_store::delete(key);
            }
        });
        first_try
    }

    fn change_import(&self, key: u64, change: impl FnOnce(&mut Import)) {
        self.update(|state| state.imports.iter_mut().find(|it| it.source.key == key).map(change));
    }

    fn unlist(&self, key: u64) {
        self.update(|state| state.imports.retain(|import| import.source.key != key));
    }

    fn unload(&'static self, key: u64) {
        self.unlist(key);
        spawn_local(async move {
            self.call(Forget(key)).await;
        });
        // The worker takes its jobs in order, so the next figure is without it.
        self.data_changed();
    }

    /// Removes an import from the screen and from storage.
    pub fn forget(&'static self, key: u64) {
        import_store::delete(key);
        self.tell(None);
        self.unload(key);
    }
}
