//! The results on one problem, in memory and in the browser's storage. A structure's result does
//! not depend on the pinned modules, so all of a problem's subspaces share a shelf.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use evoscope_engine::es::Structure;
use evoscope_engine::structures::Fitness;
use evoscope_engine::structures::settings::PINNED;
use evoscope_engine::{RELEASE, Settings};
use evoscope_jobs::structures::Table;

use crate::browser::storage::{self, StorageError};

/// The number is the version of what is stored: a [`Table`] as postcard.
const PREFIX: &str = "sweep/1";
const MOST_IN_MEMORY: usize = 32;

thread_local! {
    /// The most recently opened is last.
    static SHELVES: RefCell<Vec<Rc<Shelf>>> = const { RefCell::new(Vec::new()) };
}

pub struct Shelf {
    key: String,
    table: RefCell<Table>,
    /// Counts the changes.
    pub revision: Cell<u32>,
    /// Counts the discards, so that a save that was under way does not undo one.
    discards: Cell<u32>,
    /// Why the results will not outlast the page.
    pub trouble: Cell<Option<StorageError>>,
}

impl Shelf {
    pub fn of(mut sweep: Settings) -> Rc<Self> {
        sweep.remove(PINNED.name);
        let key = format!("{PREFIX}/{RELEASE}/{sweep}");
        SHELVES.with_borrow_mut(|shelves| {
            let open = shelves.iter().position(|it| it.key == key).map(|at| shelves.remove(at));
            let shelf = open.unwrap_or_else(|| {
                let table = vec![None; Structure::COUNT].into();
                let (revision, discards, trouble) = Default::default();
                Rc::new(Self { key, table, revision, discards, trouble })
            });
            shelves.push(shelf.clone());
            if shelves.len() > MOST_IN_MEMORY {
                shelves.remove(0);
            }
            shelf
        })
    }

    pub fn get(&self, structure: Structure) -> Option<Fitness> {
        self.table.borrow()[structure.index()]
    }

    pub fn table(&self) -> Table {
        self.table.borrow().clone()
    }

    pub fn put(&self, structure: Structure, fitness: Fitness) {
        self.table.borrow_mut()[structure.index()] = Some(fitness);
        self.revision.update(|it| it + 1);
    }

    /// Fills the gaps. What was computed here stays, as a spreadsheet may have rounded the rest.
    pub fn fill(&self, from: Table) {
        for (own, other) in self.table.borrow_mut().iter_mut().zip(from) {
            *own = own.or(other);
        }
        self.revision.update(|it| it + 1);
    }

    /// Takes in what is stored; false if the results were discarded meanwhile.
    pub async fn restore(&self) -> bool {
        let discards = self.discards.get();
        let stored = storage::get(&self.key).await;
        self.trouble.set(stored.as_ref().err().copied().or(self.trouble.get()));
        let wanted = discards == self.discards.get();
        let table = stored.ok().flatten().and_then(|it| postcard::from_bytes::<Table>(&it).ok());
        if let Some(table) = table.filter(|it| wanted && it.len() == Structure::COUNT) {
            self.fill(table);
        }
        wanted
    }

    /// Stores the results, together with any that another tab has stored.
    pub async fn save(&self) {
        if self.restore().await {
            let bytes = postcard::to_allocvec(&*self.table.borrow()).unwrap_or_default();
            self.trouble.set(storage::put(&self.key, &bytes).await.err());
        }
    }

    pub async fn discard(&self) {
        self.discards.update(|it| it + 1);
        self.table.borrow_mut().fill(None);
        self.revision.update(|it| it + 1);
        self.trouble.set(storage::delete(&self.key).await.err());
    }
}
