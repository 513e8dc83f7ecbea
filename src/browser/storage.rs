//! Bytes kept under text keys in IndexedDB. Every call ends in a value or an error.
//!
//! Each view keeps to its own prefix, and versions what it stores.

use std::cell::RefCell;
use std::fmt;

use futures::channel::mpsc;
use futures::future::{Either, select};
use futures::{StreamExt, pin_mut};
use gloo_events::EventListener;
use gloo_timers::future::TimeoutFuture;
use idb::request::OpenDatabaseRequest;
use idb::{
    Database, Factory, KeyRange, ObjectStore, ObjectStoreParams, Query, Request, TransactionMode,
};
use js_sys::{Array, Uint8Array};
use wasm_bindgen::prelude::*;
use web_sys::{DomException, EventTarget};

const DATABASE: &str = "evoscope";
const VERSION: u32 = 1;
const STORE: &str = "entries";
/// Some browsers never answer where storage is blocked.
const PATIENCE_MS: u32 = 20_000;

thread_local! {
    static OPEN: RefCell<Option<Database>> = const { RefCell::new(None) };
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StorageError {
    Full,
    Forbidden,
    Newer,
    Unresponsive,
}

impl fmt::Display for StorageError {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(match self {
            Self::Full => "This browser's storage is full.",
            Self::Forbidden => "This browser does not let the page store anything.",
            Self::Newer => "This browser's storage belongs to a newer release of evoscope.",
            Self::Unresponsive => "This browser's storage does not answer.",
        })
    }
}

impl StorageError {
    fn of(exception: Option<&DomException>) -> Self {
        match exception.map(DomException::name).as_deref() {
            Some("QuotaExceededError") => Self::Full,
            Some("VersionError") => Self::Newer,
            _ => Self::Forbidden,
        }
    }
}

impl From<idb::Error> for StorageError {
    fn from(error: idb::Error) -> Self {
        match error {
            idb::Error::UpdateFailed(thrown) => Self::of(thrown.dyn_ref()),
            _ => Self::Forbidden,
        }
    }
}

pub async fn put(key: &str, value: &[u8]) -> Result<(), StorageError> {
    put_all(&[(key, value)]).await
}

/// Stores all of the entries or none.
pub async fn put_all(entries: &[(&str, &[u8])]) -> Result<(), StorageError> {
    let write = |store: &ObjectStore| {
        for (key, value) in entries {
            store.put(&Uint8Array::from(*value), Some(&JsValue::from_str(key)))?;
        }
        Ok(Vec::new())
    };
    transact(TransactionMode::ReadWrite, &write).await.map(drop)
}

pub async fn get(key: &str) -> Result<Option<Vec<u8>>, StorageError> {
    Ok(read(key, key, 1).await?.pop().map(|(_, value)| value))
}

/// The entries whose keys start with `prefix`, in the order of their keys.
pub async fn list(prefix: &str) -> Result<Vec<(String, Vec<u8>)>, StorageError> {
    list_after(prefix, "", u32::MAX).await
}

/// One page of [`list`]: at most `limit` entries with keys after `last`, which starts empty.
pub async fn list_after(
    prefix: &str,
    last: &str,
    limit: u32,
) -> Result<Vec<(String, Vec<u8>)>, StorageError> {
    let first = if last.is_empty() { prefix.to_owned() } else { format!("{last}\0") };
    read(&first, &end_of(prefix), limit).await
}

pub async fn delete(key: &str) -> Result<(), StorageError> {
    remove(key, key).await
}

/// Deletes every entry whose key starts with `prefix`.
pub async fn delete_all(prefix: &str) -> Result<(), StorageError> {
    remove(prefix, &end_of(prefix)).await
}

fn end_of(prefix: &str) -> String {
    format!("{prefix}\u{ffff}")
}

fn between(first: &str, last: &str) -> Result<Query, idb::Error> {
    KeyRange::bound(&first.into(), &last.into(), None, None).map(Query::KeyRange)
}

async fn remove(first: &str, last: &str) -> Result<(), StorageError> {
    let remove = |store: &ObjectStore| store.delete(between(first, last)?).map(|_| Vec::new());
    transact(TransactionMode::ReadWrite, &remove).await.map(drop)
}

async fn read(first: &str, last: &str, limit: u32) -> Result<Vec<(String, Vec<u8>)>, StorageError> {
    let read = |store: &ObjectStore| {
        let keys = store.get_all_keys(Some(between(first, last)?), Some(limit))?;
        let values = store.get_all(Some(between(first, last)?), Some(limit))?;
        Ok(vec![keys.into(), values.into()])
    };
    let requests = transact(TransactionMode::ReadOnly, &read).await?;
    let [keys, values] = [0, 1].map(|index| {
        let result = js_sys::Reflect::get(&requests[index], &"result".into());
        result.ok().and_then(|result| result.dyn_into::<Array>().ok()).unwrap_or_default()
    });
    let entries = keys.iter().zip(values.iter()).filter_map(|(key, value)| {
        Some((key.as_string()?, value.dyn_into::<Uint8Array>().ok()?.to_vec()))
    });
    Ok(entries.collect())
}

type Requests = Result<Vec<JsValue>, idb::Error>;

/// Makes requests in one transaction, and hands them back once it is committed.
async fn transact(
    mode: TransactionMode,
    ask: &dyn Fn(&ObjectStore) -> Requests,
) -> Result<Vec<JsValue>, StorageError> {
    if OPEN.with_borrow(Option::is_none) {
        OPEN.set(Some(open().await?));
    }
    let begun = OPEN.with_borrow(|open| open.as_ref().map(|open| open.transaction(&[STORE], mode)));
    let Some(Ok(transaction)) = begun else {
        // The browser closed the connection, as it does when the site's data is cleared.
        OPEN.take();
        return Err(StorageError::Forbidden);
    };
    let store = transaction.object_store(STORE)?;
    let requests = match ask(&store) {
        Ok(requests) => requests,
        Err(error) => {
            transaction.abort().ok();
            return Err(error.into());
        }
    };
    if succeeds(&JsValue::from(store.transaction()), "complete", "abort").await? {
        Ok(requests)
    } else {
        Err(StorageError::of(transaction.error().as_ref()))
    }
}

async fn open() -> Result<Database, StorageError> {
    let target = JsValue::from(Factory::new()?.open(DATABASE, Some(VERSION))?);
    let request = OpenDatabaseRequest::try_from(target.clone())?;
    let upgrading = OpenDatabaseRequest::try_from(target.clone())?;
    let _upgrade = EventListener::once(target.unchecked_ref(), "upgradeneeded", move |_| {
        if let Ok(database) = upgrading.result().and_then(Database::try_from) {
            database.create_object_store(STORE, ObjectStoreParams::new()).ok();
        }
    });
    if !succeeds(&target, "success", "error").await? {
        return Err(StorageError::of(request.error()?.as_ref()));
    }
    let connection = request.result()?;
    // An open connection would block a newer release in another tab.
    let closing = Database::try_from(connection.clone())?;
    EventListener::once(connection.unchecked_ref(), "versionchange", move |_| closing.close())
        .forget();
    Ok(Database::try_from(connection)?)
}

/// Waits for one of two events, and says whether it was the first.
async fn succeeds(
    target: &JsValue,
    success: &'static str,
    failure: &'static str,
) -> Result<bool, StorageError> {
    let (sender, mut receiver) = mpsc::unbounded();
    let _listeners = [(success, true), (failure, false)].map(|(event, outcome)| {
        let sender = sender.clone();
        EventListener::new(target.unchecked_ref::<EventTarget>(), event, move |_| {
            sender.unbounded_send(outcome).ok();
        })
    });
    let timeout = TimeoutFuture::new(PATIENCE_MS);
    pin_mut!(timeout);
    match select(receiver.next(), timeout).await {
        Either::Left((Some(outcome), _)) => Ok(outcome),
        _ => Err(StorageError::Unresponsive),
    }
}
