//! Imports in the browser's storage, as the user gave them. They are read again on each visit, so
//! what is stored does not depend on how a release reads it.
//!
//! The files' bytes are copied. A stored `File` may only point to the disk, and Safari's private
//! windows refuse any `Blob`.

use js_sys::{Array, Uint8Array};
use serde::{Deserialize, Serialize};
use web_sys::Blob;

use super::entries::{Pages, store};
use super::source::{PIECE_BYTES, Source, piece};
use crate::browser::storage::{self, StorageError};

/// The number is the version of this layout. `index/<key>` holds a [`Manifest`] as postcard, and
/// `bytes/<key>/<number>` the pieces of its files, laid end to end.
const INDEX: &str = "imports/1/index/";
const BYTES: &str = "imports/1/bytes/";

#[derive(Serialize, Deserialize)]
struct Manifest {
    key: u64,
    name: String,
    optima: String,
    /// Each file's path and size.
    files: Vec<(String, u32)>,
}

pub enum SaveError {
    Storage(StorageError),
    /// A file has changed or gone since it was picked.
    Unreadable,
}

fn index_key(key: u64) -> String {
    format!("{INDEX}{key:016}")
}

fn bytes_prefix(key: u64) -> String {
    format!("{BYTES}{key:016}/")
}

fn manifest(source: &Source) -> (String, Vec<u8>) {
    let manifest = Manifest {
        key: source.key,
        name: source.name.clone(),
        optima: source.optima.clone(),
        files: source.files.iter().map(|(path, file)| (path.clone(), file.size() as u32)).collect(),
    };
    (index_key(source.key), postcard::to_allocvec(&manifest).unwrap_or_default())
}

/// Stores new optimal values for an import whose files are stored.
pub fn save_optima(source: &Source) {
    let (key, bytes) = manifest(source);
    store().replace(key, bytes);
}

/// The manifest goes with the first piece, so that no bytes are ever stored out of the user's reach.
pub async fn save(source: &Source) -> Result<(), SaveError> {
    let mut entries = vec![manifest(source)];
    let parts: Array = source.files.iter().map(|(_, file)| file).collect();
    let all = Blob::new_with_blob_sequence(&parts).map_err(|_| SaveError::Unreadable)?;
    for number in 0..(all.size() / PIECE_BYTES).ceil() as u32 {
        let bytes = piece(&all, f64::from(number) * PIECE_BYTES).await;
        let key = format!("{}{number:07}", bytes_prefix(source.key));
        entries.push((key, bytes.map_err(|_| SaveError::Unreadable)?));
        storage::put_all(&std::mem::take(&mut entries)).await.map_err(SaveError::Storage)?;
    }
    Ok(())
}

/// Frees the room of a failed [`save`]. Unlike [`delete`] it is not tried again, since that might
/// undo the next save.
pub async fn undo_save(key: u64) {
    if storage::delete_all(&bytes_prefix(key)).await.is_ok() {
        storage::delete(&index_key(key)).await.ok();
    }
}

pub fn delete(key: u64) {
    store().delete(bytes_prefix(key));
    store().delete(index_key(key));
}

/// The stored imports, oldest first; `None` if storage fails. One whose tab was closed while it was
/// being stored has no files.
pub async fn load() -> Option<Vec<Source>> {
    let (mut index, mut sources) = (Pages::of(INDEX.to_owned()), Vec::new());
    for (_, bytes) in index.all().await {
        let Ok(Manifest { key, name, optima, files }) = postcard::from_bytes(&bytes) else {
            continue;
        };
        let (mut pages, parts) = (Pages::limited(bytes_prefix(key), 1), Array::new());
        while let Some(page) = pages.next().await {
            for (_, bytes) in page {
                let piece = Array::of1(&Uint8Array::from(&bytes[..]));
                parts.push(&Blob::new_with_u8_array_sequence(&piece).ok()?.into());
            }
        }
        pages.is_whole.then_some(())?;
        let files = split(&Blob::new_with_blob_sequence(&parts).ok()?, files).unwrap_or_default();
        sources.push(Source { key, name, optima, files });
    }
    index.is_whole.then_some(sources)
}

/// `None` if bytes are missing. A script's runs that replace longer ones leave some over.
fn split(all: &Blob, sizes: Vec<(String, u32)>) -> Option<Vec<(String, Blob)>> {
    let (mut files, mut start) = (Vec::new(), 0.0);
    for (path, size) in sizes {
        let end = start + f64::from(size);
        files.push((path, all.slice_with_f64_and_f64(start, end).ok()?));
        start = end;
    }
    (start <= all.size()).then_some(files)
}
