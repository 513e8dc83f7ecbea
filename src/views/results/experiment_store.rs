//! Experiments in the browser's storage, or in memory where that refuses them.
//!
//! Each run is an entry of its own, and the same job always gives the same bytes. Two tabs on one
//! experiment may therefore repeat each other's work, but cannot spoil it.

use std::cell::{Cell, RefCell};

use evoscope_engine::Settings;
use evoscope_engine::corrections::{Caveat, Revision};
use evoscope_engine::experiment::Plan;
use evoscope_jobs::experiment::Line;
use serde::{Deserialize, Serialize};
use yew::platform::spawn_local;

use crate::browser::storage::{self, StorageError};
use crate::shell::Bus;

/// The number is the version of this layout. Under it, `index/<id>/` holds the entries `about`,
/// `name` and `running`, and `runs/<id>/<job>` a line of the results file.
const INDEX: &str = "experiments/1/index/";
const RUNS: &str = "experiments/1/runs/";
/// So many runs take the page a few milliseconds to read or write.
const RUNS_AT_A_TIME: usize = 200;

type Entry = (String, Vec<u8>);

#[derive(Default)]
pub struct ExperimentStore {
    waiting: RefCell<Vec<Entry>>,
    refused: RefCell<Vec<Entry>>,
    writing: Cell<bool>,
    trouble: Cell<Option<StorageError>>,
    /// By id and release, as finding a caveat means checking a whole plan.
    caveats: RefCell<Vec<(String, Option<Caveat>)>>,
    /// Tells when all that was given has been written, or refused.
    pub settled: Bus<()>,
}

thread_local! {
    static STORE: &'static ExperimentStore = Box::leak(Box::default());
}

pub fn store() -> &'static ExperimentStore {
    STORE.with(|store| *store)
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct About {
    pub id: String,
    pub title: String,
    /// The header of its results file.
    pub first_line: String,
    pub link: String,
    /// The [`Revision::stamp`] of the build that last wrote to it.
    pub release: String,
    pub runs: u32,
    pub done: u32,
    /// In milliseconds since 1970.
    pub changed: f64,
}

#[derive(Clone)]
pub struct Saved {
    pub about: About,
    /// Its title, unless the user has named it.
    pub name: String,
    /// Whether it was running when last seen.
    pub running: bool,
    /// Why this build might not repeat its runs.
    pub caveat: Option<Caveat>,
}

impl ExperimentStore {
    pub fn trouble(&self) -> Option<StorageError> {
        self.trouble.get()
    }

    pub fn is_settled(&self) -> bool {
        !self.writing.get()
    }

    /// A full storage can still be read and cleared; any other trouble makes it useless.
    fn is_usable(&self) -> bool {
        matches!(self.trouble(), None | Some(StorageError::Full))
    }

    pub fn keep(&'static self, about: &About, lines: Vec<Line>) {
        let entry = |(job, line): Line| (format!("{RUNS}{}/{job:07}", about.id), line.into_bytes());
        self.waiting.borrow_mut().extend(lines.into_iter().map(entry));
        let about = About { changed: js_sys::Date::now(), ..about.clone() };
        self.note(&about.id, "about", &postcard::to_allocvec(&about).unwrap_or_default());
    }

    pub fn rename(&'static self, id: &str, name: &str) {
        self.note(id, "name", name.as_bytes());
    }

    pub fn mark_running(&'static self, id: &str, running: bool) {
        self.note(id, "running", &[u8::from(running)]);
    }

    fn note(&'static self, id: &str, field: &str, value: &[u8]) {
        let key = format!("{INDEX}{id}/{field}");
        self.discard(&key);
        self.waiting.borrow_mut().push((key, value.to_vec()));
        if !self.writing.replace(true) {
            spawn_local(self.write());
        }
    }

    fn discard(&self, prefix: &str) {
        for entries in [&self.waiting, &self.refused] {
            entries.borrow_mut().retain(|entry| !entry.0.starts_with(prefix));
        }
    }

    async fn write(&self) {
        loop {
            let count = self.waiting.borrow().len().min(RUNS_AT_A_TIME);
            let batch: Vec<Entry> = self.waiting.borrow_mut().drain(..count).collect();
            if batch.is_empty() {
                break;
            }
            let entries: Vec<_> = batch.iter().map(|(key, value)| (&key[..], &value[..])).collect();
            if !self.is_usable() || self.noting(storage::put_all(&entries).await).is_none() {
                self.refused.borrow_mut().extend(batch);
            }
        }
        self.writing.set(false);
        self.settled.emit(&());
    }

    fn noting<T>(&self, outcome: Result<T, StorageError>) -> Option<T> {
        outcome.map_err(|error| self.trouble.set(Some(error))).ok()
    }

    /// The last changed come first.
    pub async fn list(&self) -> Vec<Saved> {
        let (mut pages, mut entries) = (Pages::of(INDEX.to_owned()), Vec::<Entry>::new());
        while let Some(page) = pages.next().await {
            entries.extend(page);
        }
        let field = |id: &str, field: &str| {
            let key = format!("{INDEX}{id}/{field}");
            entries.iter().rfind(|entry| entry.0 == key).map_or(&[][..], |entry| &entry.1)
        };
        let mut all: Vec<Saved> = Vec::new();
        for (_, bytes) in entries.iter().rev().filter(|entry| entry.0.ends_with("/about")) {
            let Ok(about) = postcard::from_bytes::<About>(bytes) else { continue };
            if all.iter().all(|saved| saved.about.id != about.id) {
                let name = String::from_utf8_lossy(field(&about.id, "name")).into_owned();
                let name = if name.is_empty() { about.title.clone() } else { name };
                let place = all.partition_point(|saved| saved.about.changed > about.changed);
                let running = field(&about.id, "running") == [1];
                all.insert(place, Saved { name, running, caveat: self.caveat(&about), about });
            }
        }
        all
    }

    fn caveat(&self, about: &About) -> Option<Caveat> {
        let key = format!("{}/{}", about.id, about.release);
        let mut known = self.caveats.borrow_mut();
        let found = known.iter().find(|(other, _)| *other == key).map(|&(_, caveat)| caveat);
        found.unwrap_or_else(|| {
            let runs = Plan::sample(Settings::from_link(&about.link));
            let caveat = Revision::of(&about.release).caveat(runs);
            known.push((key, caveat));
            caveat
        })
    }

    pub async fn delete(&self, id: &str) {
        for prefix in [INDEX, RUNS].map(|part| format!("{part}{id}/")) {
            self.discard(&prefix);
            if self.is_usable() {
                self.noting(storage::delete_all(&prefix).await);
            }
        }
    }
}

/// Reads the entries under a prefix some at a time: those in storage, then the newer in memory.
pub struct Pages {
    prefix: String,
    /// The last key from storage, while there may be more.
    last: Option<String>,
    unstored: Vec<Entry>,
}

impl Pages {
    fn of(prefix: String) -> Self {
        Self { prefix, last: Some(String::new()), unstored: Vec::new() }
    }

    pub fn of_runs(id: &str) -> Self {
        Self::of(format!("{RUNS}{id}/"))
    }

    pub async fn next(&mut self) -> Option<Vec<Entry>> {
        if let Some(last) = self.last.take() {
            // Taken first, as these may reach storage while it is being read.
            if last.is_empty() {
                self.unstored = self.within(&store().waiting);
            }
            let page = match store().is_usable() {
                true => store()
                    .noting(storage::list_after(&self.prefix, &last, RUNS_AT_A_TIME as u32).await),
                false => None,
            };
            self.last = page.iter().flatten().last().map(|entry| entry.0.clone());
            if self.last.is_some() {
                return page;
            }
            self.unstored.splice(..0, self.within(&store().refused));
        }
        let count = self.unstored.len().min(RUNS_AT_A_TIME);
        (count > 0).then(|| self.unstored.drain(..count).collect())
    }

    fn within(&self, entries: &RefCell<Vec<Entry>>) -> Vec<Entry> {
        let is_ours = |entry: &&Entry| entry.0.starts_with(&self.prefix);
        entries.borrow().iter().filter(is_ours).cloned().collect()
    }
}
