//! Experiments in the browser's storage.
//!
//! Each run is an entry of its own, and the same job always gives the same bytes. Two tabs on one
//! experiment may therefore repeat each other's work, but cannot spoil it.

use std::cell::RefCell;

use evoscope_engine::Settings;
use evoscope_engine::corrections::{Caveat, Revision};
use evoscope_engine::experiment::{Plan, Slowdown};
use evoscope_jobs::experiment::Line;
use serde::{Deserialize, Serialize};

use crate::shell::store::{Pages, store};

/// The number is the version of this layout. Under it, `index/<id>/` holds the entries `about`,
/// `name`, `file`, `running`, `draft` and `kept`, and `runs/<id>/<job>` a line of the results file.
const INDEX: &str = "experiments/1/index/";
const RUNS: &str = "experiments/1/runs/";
/// A list of [`Slowdown`] as postcard, for all experiments; the number is its version.
const SLOWDOWNS: &str = "slowdowns/1/all";

thread_local! {
    /// By id and release, as finding a caveat means checking a whole plan.
    static CAVEATS: RefCell<Vec<(String, Option<Caveat>)>> = RefCell::default();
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
    /// The user's name for it, or else that of the file that it came from, or else its title.
    pub name: String,
    /// Whether the name is the user's, and so belongs in its file.
    pub is_named: bool,
    /// Whether it was running when last seen.
    pub running: bool,
    /// Whether it only ever started by itself, and so gives way to the next experiment.
    pub is_draft: bool,
    /// Why this build might not repeat its runs.
    pub caveat: Option<Caveat>,
}

fn index_key(id: &str, field: &str) -> String {
    format!("{INDEX}{id}/{field}")
}

pub fn keep(about: &About, lines: Vec<Line>) {
    for (job, line) in lines {
        store().add(format!("{RUNS}{}/{job:07}", about.id), line.into_bytes());
    }
    let about = About { changed: js_sys::Date::now(), ..about.clone() };
    let bytes = postcard::to_allocvec(&about).unwrap_or_default();
    store().replace(index_key(&about.id, "about"), bytes);
}

/// Whether storage has refused some of what was given to [`keep`].
pub fn is_held_up(id: &str) -> bool {
    store().is_held_up(&index_key(id, "about"))
}

pub fn rename(id: &str, name: &str) {
    store().replace(index_key(id, "name"), name.into());
}

pub fn note_file(id: &str, file: &str) {
    store().replace(index_key(id, "file"), file.into());
}

pub fn mark_running(id: &str, running: bool) {
    store().replace(index_key(id, "running"), vec![running.into()]);
}

pub fn mark_draft(id: &str) {
    store().replace(index_key(id, "draft"), vec![1]);
}

/// It is an entry of its own, so that no other tab's [`mark_draft`] can undo it.
pub fn mark_kept(id: &str) {
    store().replace(index_key(id, "kept"), vec![1]);
}

pub fn runs(id: &str) -> Pages {
    Pages::of(format!("{RUNS}{id}/"))
}

/// The job of one of the [`runs`].
pub fn job_of(key: &str) -> Option<u32> {
    key.rsplit('/').next()?.parse().ok()
}

pub fn delete(id: &str) {
    [RUNS, INDEX].iter().for_each(|part| store().delete(format!("{part}{id}/")));
}

/// The last changed come first. The flag is false if storage could not be read.
pub async fn list() -> (Vec<Saved>, bool) {
    let mut pages = Pages::of(INDEX.to_owned());
    let entries = pages.all().await;
    let field = |id: &str, field: &str| {
        let key = index_key(id, field);
        entries.iter().rfind(|entry| entry.0 == key).map_or(&[][..], |entry| &entry.1)
    };
    let mut all: Vec<Saved> = Vec::new();
    for (_, bytes) in entries.iter().rev().filter(|entry| entry.0.ends_with("/about")) {
        let Ok(about) = postcard::from_bytes::<About>(bytes) else { continue };
        if all.iter().all(|saved| saved.about.id != about.id) {
            let names =
                [field(&about.id, "name"), field(&about.id, "file"), about.title.as_bytes()];
            let name = names.into_iter().find(|name| !name.is_empty()).unwrap_or_default();
            let (name, is_named) = (String::from_utf8_lossy(name).into(), !names[0].is_empty());
            let place = all.partition_point(|saved| saved.about.changed > about.changed);
            let running = field(&about.id, "running") == [1];
            let is_draft = field(&about.id, "draft") == [1]
                && field(&about.id, "kept").is_empty()
                && !is_named;
            let caveat = caveat(&about);
            all.insert(place, Saved { name, is_named, running, is_draft, caveat, about });
        }
    }
    (all, pages.is_whole)
}

fn caveat(about: &About) -> Option<Caveat> {
    let key = format!("{}/{}", about.id, about.release);
    CAVEATS.with_borrow_mut(|known| {
        let found = known.iter().find(|(other, _)| *other == key).map(|&(_, caveat)| caveat);
        found.unwrap_or_else(|| {
            let runs = Plan::sample(Settings::from_link(&about.link));
            let caveat = Revision::of(&about.release).caveat(runs);
            known.push((key, caveat));
            caveat
        })
    })
}

/// How slow algorithms have proved in this browser.
pub async fn slowdowns() -> Vec<Slowdown> {
    let newest = Pages::of(SLOWDOWNS.to_owned()).all().await.pop();
    newest.and_then(|(_, bytes)| postcard::from_bytes(&bytes).ok()).unwrap_or_default()
}

pub fn keep_slowdowns(slowdowns: &[Slowdown]) {
    store().replace(SLOWDOWNS.to_owned(), postcard::to_allocvec(slowdowns).unwrap_or_default());
}
