//! The browser's storage, behind a queue. A change counts at once and is written in the
//! background. Whatever storage refuses stays in memory, and is tried again until it is taken.

use std::cell::{Cell, RefCell};

use super::queue::{ENTRIES_AT_A_TIME, Entry, Queue, Step};
use gloo_timers::future::TimeoutFuture;
use yew::platform::spawn_local;

use crate::browser::storage::{self, StorageError};
use crate::shell::bus::Bus;

#[derive(Default)]
pub struct Store {
    queue: RefCell<Queue>,
    writing: Cell<bool>,
    retry_due: Cell<bool>,
    failures: Cell<u32>,
    trouble: Cell<Option<StorageError>>,
    /// The last read that failed. The trouble is over only once it works.
    failed_read: RefCell<Option<Range>>,
    /// Tells when all that was given has been written, and when the trouble changes.
    pub changes: Bus<()>,
}

thread_local! {
    static STORE: &'static Store = Box::leak(Box::default());
}

pub fn store() -> &'static Store {
    STORE.with(|store| *store)
}

impl Store {
    /// Why storage is behind the page, or the page behind storage.
    pub fn trouble(&self) -> Option<StorageError> {
        self.trouble.get()
    }

    /// Whether everything is written, or is known to be held up.
    pub fn is_settled(&self) -> bool {
        !self.writing.get() || self.trouble().is_some()
    }

    /// Whether trouble holds up a value given to [`Store::replace`].
    pub fn is_held_up(&self, key: &str) -> bool {
        self.trouble().is_some() && self.queue.borrow().is_replacing(key)
    }

    /// For one of any number of entries, whose value never changes.
    pub fn add(&'static self, key: String, value: Vec<u8>) {
        self.queue.borrow_mut().add((key, value));
        self.write_unless_resting();
    }

    /// For one of a few entries that change. It is written after all that were added.
    pub fn replace(&'static self, key: String, value: Vec<u8>) {
        self.queue.borrow_mut().replace((key, value));
        self.write_unless_resting();
    }

    /// Deletes every entry whose key starts with `prefix`. That may make room, so it does not wait
    /// for the next retry.
    pub fn delete(&'static self, prefix: String) {
        self.queue.borrow_mut().delete(prefix);
        self.write();
    }

    fn write_unless_resting(&'static self) {
        if !self.retry_due.get() {
            self.write();
        }
    }

    fn write(&'static self) {
        if self.writing.replace(true) {
            return;
        }
        spawn_local(async move {
            let outcome = self.catch_up().await;
            self.writing.set(false);
            match outcome {
                Ok(()) => {
                    self.failures.set(0);
                    self.trouble.set(None);
                    self.changes.emit(&());
                }
                Err(error) => self.retry_later(error),
            }
        });
    }

    async fn catch_up(&self) -> Result<(), StorageError> {
        loop {
            let step = self.queue.borrow_mut().next_step();
            let failed_read = self.failed_read.borrow().clone();
            match (&step, failed_read) {
                (Some(Step::Delete(prefix)), _) => storage::delete_all(prefix).await?,
                (Some(Step::Write(entries)), _) => storage::put_all(entries).await?,
                (None, Some(range)) => range.read().await.map(|_| _ = self.failed_read.take())?,
                (None, None) => return Ok(()),
            }
            step.inspect(|step| self.queue.borrow_mut().confirm(step));
        }
    }

    fn retry_later(&'static self, error: StorageError) {
        if !self.retry_due.replace(true) {
            let pause = storage::retry_ms(self.failures.replace(self.failures.get() + 1));
            spawn_local(async move {
                TimeoutFuture::new(pause).await;
                self.retry_due.set(false);
                self.write();
            });
        }
        if self.trouble.replace(Some(error)) != Some(error) {
            self.changes.emit(&());
        }
    }

    async fn read(&'static self, range: &Range) -> Option<Vec<Entry>> {
        let outcome = match self.trouble() {
            // Each read would wait for as long again.
            Some(error @ StorageError::Unresponsive) => Err(error),
            _ => range.read().await,
        };
        let fail = |error| {
            self.failed_read.replace(Some(range.clone()));
            self.retry_later(error);
        };
        outcome.map_err(fail).ok()
    }
}

/// At most `limit` entries under a prefix, after the key `last`.
#[derive(Clone)]
struct Range {
    prefix: String,
    last: String,
    limit: usize,
}

impl Range {
    async fn read(&self) -> Result<Vec<Entry>, StorageError> {
        storage::list_after(&self.prefix, &self.last, self.limit as u32).await
    }
}

/// Reads the entries under a prefix some at a time: those in storage, then the newer in memory.
pub struct Pages {
    /// While storage may have more.
    range: Option<Range>,
    /// Both are copied at the start, as they may reach storage while it is being read.
    unstored: Vec<Entry>,
    deletions: Vec<String>,
    /// False once storage has failed. The store tells when it is worth reading again.
    pub is_whole: bool,
}

impl Pages {
    pub fn of(prefix: String) -> Self {
        Self::limited(prefix, ENTRIES_AT_A_TIME)
    }

    /// For large entries: storage gives at most `limit` at a time.
    pub fn limited(prefix: String, limit: usize) -> Self {
        let queue = store().queue.borrow();
        Self {
            unstored: queue.entries_under(&prefix),
            deletions: queue.deletions().to_vec(),
            range: Some(Range { prefix, last: String::new(), limit }),
            is_whole: true,
        }
    }

    pub async fn next(&mut self) -> Option<Vec<Entry>> {
        if let Some(range) = self.range.take() {
            let page = store().read(&range).await;
            self.is_whole = page.is_some();
            let mut page = page.unwrap_or_default();
            if let Some((last, _)) = page.last() {
                self.range = Some(Range { last: last.clone(), ..range });
                page.retain(|entry| !self.deletions.iter().any(|it| entry.0.starts_with(it)));
                return Some(page);
            }
        }
        let count = self.unstored.len().min(ENTRIES_AT_A_TIME);
        (count > 0).then(|| self.unstored.drain(..count).collect())
    }

    /// Of two entries with one key, the later is the newer.
    pub async fn all(&mut self) -> Vec<Entry> {
        let mut entries = Vec::new();
        while let Some(page) = self.next().await {
            entries.extend(page);
        }
        entries
    }
}
