//! The results on one problem, in memory and in the browser's storage. A structure's result does
//! not depend on the space or the pinned modules, so all of a problem's subspaces share a cache.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::rc::Rc;

use evoscope_engine::algorithms::structure::Structure;
use evoscope_engine::corrections::{Caveat, Revision};
use evoscope_engine::structures::{Fitness, Scored, Subspace, SweepSpec};
use evoscope_engine::table::structures::{PINNED, SPACE};
use gloo_timers::future::TimeoutFuture;
use wasm_bindgen_futures::spawn_local;

use super::stored::{self, Stored};
use crate::browser::storage::{self, StorageError};
use crate::shell::Bus;

/// Of those that nothing is using.
const MOST_IN_MEMORY: usize = 32;

thread_local! {
    /// The most recently opened is last.
    static CACHES: RefCell<Vec<Rc<SweepCache>>> = const { RefCell::new(Vec::new()) };
}

/// A structure's result. It is outdated unless its revision is the current one.
type Entry = (Fitness, Revision);

pub struct SweepCache {
    /// The settings that decide the results, as a link.
    problem: String,
    spec: SweepSpec,
    entries: RefCell<BTreeMap<Structure, Entry>>,
    /// Whether it has computed results that no save has been asked for.
    has_news: Cell<bool>,
    /// Whether the user has asked to go on without the outdated results. They stay in storage.
    refuses_outdated: Cell<bool>,
    pub changes: Cell<u32>,
    /// Counts the discards, so that a save that was under way does not undo one.
    discards: Cell<u32>,
    /// Why the results will not outlast the page.
    pub trouble: Cell<Option<StorageError>>,
    owed: Owed,
    /// Tells when the trouble begins, changes or ends.
    pub trouble_changes: Bus<()>,
}

/// What storage has yet to take. It is tried again until it does.
#[derive(Default)]
struct Owed {
    deletion: Cell<bool>,
    /// Files' results of other revisions.
    imports: RefCell<Vec<Stored>>,
    current: Cell<bool>,
    retrying: Cell<bool>,
}

fn is_outdated(entry: &Entry) -> bool {
    entry.1 != Revision::current()
}

impl SweepCache {
    pub fn of(spec: &SweepSpec) -> Rc<Self> {
        let mut problem = spec.settings();
        problem.remove(PINNED.name);
        problem.remove(SPACE.name);
        let problem = problem.to_string();
        CACHES.with_borrow_mut(|caches| {
            let open =
                caches.iter().position(|it| it.problem == problem).map(|at| caches.remove(at));
            let cache = open.unwrap_or_else(|| {
                let (entries, has_news, refuses_outdated, changes, discards) = Default::default();
                let (trouble, owed, trouble_changes) = Default::default();
                Rc::new(Self {
                    problem,
                    spec: spec.clone(),
                    entries,
                    has_news,
                    refuses_outdated,
                    changes,
                    discards,
                    trouble,
                    owed,
                    trouble_changes,
                })
            });
            caches.push(cache.clone());
            let is_idle = |cache: &Rc<Self>| Rc::strong_count(cache) == 1;
            let mut idle = caches.iter().filter(|it| is_idle(it)).count();
            caches.retain(|cache| {
                let goes = idle > MOST_IN_MEMORY && is_idle(cache);
                idle -= usize::from(goes);
                !goes
            });
            cache
        })
    }

    pub fn get(&self, structure: Structure) -> Option<Fitness> {
        Some(self.entries.borrow().get(&structure)?.0)
    }

    fn select(&self, keep: impl Fn(Structure, &Entry) -> bool) -> Vec<Scored> {
        let entries = self.entries.borrow();
        let kept = entries.iter().filter(|(structure, entry)| keep(**structure, entry));
        kept.map(|(&structure, entry)| Scored { structure, fitness: entry.0 }).collect()
    }

    pub fn all(&self) -> Vec<Scored> {
        self.select(|_, _| true)
    }

    pub fn within(&self, subspace: Subspace) -> Vec<Scored> {
        self.select(|structure, _| subspace.contains(structure))
    }

    /// Why this build might not repeat a structure's result.
    pub fn caveat(&self, structure: Structure) -> Option<Caveat> {
        self.spec.caveat(structure, self.entries.borrow().get(&structure)?.1)
    }

    /// The revision of the results as a whole.
    pub fn made_at(&self) -> Revision {
        self.entries
            .borrow()
            .values()
            .fold(Revision::current(), |all, entry| all.mixed_with(entry.1))
    }

    pub fn put(&self, structure: Structure, fitness: Fitness) {
        self.entries.borrow_mut().insert(structure, (fitness, Revision::current()));
        self.has_news.set(true);
        self.changes.update(|it| it + 1);
    }

    pub fn has_news(&self) -> bool {
        self.has_news.get()
    }

    /// Fills the gaps, and replaces outdated results by current ones. What was computed here
    /// stays, as a spreadsheet may have rounded the rest.
    fn fill(&self, from: &[Scored], revision: Revision) {
        let mut entries = self.entries.borrow_mut();
        let taken = from.iter().filter_map(|&Scored { structure, fitness }| {
            let own = entries.get(&structure);
            if own.is_some_and(|own| !is_outdated(own)) {
                None
            } else if self.spec.caveat(structure, revision).is_none() {
                Some((structure, (fitness, Revision::current())))
            } else {
                (own.is_none() && !self.refuses_outdated.get())
                    .then_some((structure, (fitness, revision)))
            }
        });
        let mut taken = taken.collect();
        entries.append(&mut taken);
        self.changes.update(|it| it + 1);
    }

    pub fn drop_outdated(&self) {
        self.refuses_outdated.set(true);
        self.entries.borrow_mut().retain(|_, entry| !is_outdated(entry));
        self.changes.update(|it| it + 1);
    }

    /// Takes in what is stored.
    pub async fn restore(self: &Rc<Self>) {
        if self.synchronise().await || self.owed.retrying.replace(true) {
            return;
        }
        let cache = self.clone();
        spawn_local(async move {
            for failures in 0.. {
                TimeoutFuture::new(storage::retry_ms(failures)).await;
                if cache.synchronise().await {
                    break;
                }
            }
            cache.owed.retrying.set(false);
        });
    }

    /// Stores the current results, together with any that another tab has stored.
    pub async fn save(self: &Rc<Self>) {
        self.has_news.set(false);
        self.owed.current.set(true);
        self.restore().await;
    }

    /// Takes in a file's results, and stores them under the revision that made them.
    pub async fn import(self: &Rc<Self>, results: Vec<Scored>, revision: Revision) {
        self.refuses_outdated.set(false);
        self.fill(&results, revision);
        if revision != Revision::current() {
            self.owed.imports.borrow_mut().push((revision, results));
        }
        self.save().await;
    }

    pub async fn discard(self: &Rc<Self>) {
        self.discards.update(|it| it + 1);
        self.entries.borrow_mut().clear();
        self.has_news.set(false);
        self.changes.update(|it| it + 1);
        self.owed.imports.take();
        self.owed.current.set(false);
        self.owed.deletion.set(true);
        self.restore().await;
    }

    /// Whether it worked.
    async fn synchronise(&self) -> bool {
        let trouble = self.exchange().await.err();
        if self.trouble.replace(trouble) != trouble {
            self.trouble_changes.emit(&());
        }
        trouble.is_none()
    }

    /// Nothing is written unless what is stored could be read, as it would replace that.
    async fn exchange(&self) -> Result<(), StorageError> {
        let discards = self.discards.get();
        if self.owed.deletion.get() {
            stored::delete(&self.problem).await?;
            self.owed.deletion.set(discards != self.discards.get());
        }
        let stored = stored::read(&self.problem).await?;
        if discards != self.discards.get() {
            return Ok(());
        }
        stored.iter().for_each(|(revision, results)| self.fill(results, *revision));
        let (imports, changes) = (self.owed.imports.borrow().clone(), self.changes.get());
        let mut entries = Vec::new();
        for (revision, _) in &imports {
            // Of two results of one structure, the later in this chain is kept.
            let same = imports.iter().chain(&stored).filter(|it| it.0 == *revision);
            entries.extend(stored::entries(&self.problem, same.flat_map(|it| &it.1), *revision));
        }
        if self.owed.current.get() {
            let current = self.select(|_, entry| !is_outdated(entry));
            entries.extend(stored::entries(&self.problem, current.iter(), Revision::current()));
            storage::put_all(&entries).await?;
        }
        // Whatever has come in since is still owed.
        if changes == self.changes.get() {
            self.owed.imports.take();
            self.owed.current.set(false);
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests;
