//! The files of one import.

use std::cell::Cell;

use evoscope_engine::experiment::formats;
use js_sys::{Date, Math, Uint8Array};
use wasm_bindgen_futures::JsFuture;
use web_sys::Blob;

use crate::browser::describe;

/// The page never holds more of a file than this.
pub const PIECE_BYTES: f64 = 2e6;

/// No picked file has this path.
const CODE_FILE: &str = "/code";

thread_local! {
    static LAST_KEY: Cell<u64> = const { Cell::new(0) };
}

/// What the user gave. The browser holds the bytes, from where a fresh worker can read them again.
#[derive(Clone)]
pub struct Source {
    /// Its name in storage and in the worker. Later imports have larger keys.
    pub key: u64,
    pub name: String,
    /// The optimal values that the user has typed, a line each. They are stored with the files.
    pub optima: String,
    /// With their paths.
    pub files: Vec<(String, Blob)>,
}

impl Source {
    pub fn of(mut files: Vec<(String, Blob)>) -> Self {
        let top = |file: &(String, Blob)| file.0.split('/').next().unwrap_or_default().to_owned();
        let first = files.first().map_or("The folder".to_owned(), top);
        let name = match files.iter().any(|file| top(file) != first) {
            true => format!("{first} and others"),
            false => first,
        };
        if files.len() > 1 {
            // The importer wants archives last.
            let archives: Vec<_> = files.extract_if(.., |it| formats::is_archive(&it.0)).collect();
            files.retain(|(path, _)| formats::is_data_file(path));
            files.extend(archives);
        }
        Self { key: new_key(), name, optima: String::new(), files }
    }

    /// The runs of a Python script as a tidy CSV, with its code as the `code` setting packs it.
    pub fn of_script(name: String, runs: Blob, code: Blob) -> Self {
        let files = vec![("runs.csv".to_owned(), runs), (CODE_FILE.to_owned(), code)];
        Self { key: new_key(), name, optima: String::new(), files }
    }

    pub fn code(&self) -> Option<&Blob> {
        self.files.iter().find(|file| file.0 == CODE_FILE).map(|file| &file.1)
    }

    /// Those that hold runs.
    pub fn data_files(&self) -> impl Iterator<Item = &(String, Blob)> {
        self.files.iter().filter(|file| file.0 != CODE_FILE)
    }
}

/// The time in microseconds, whose last digits are random to keep two tabs apart.
fn new_key() -> u64 {
    let time = (Date::now() + Math::random()) * 1e3;
    LAST_KEY.set((time as u64).max(LAST_KEY.get() + 1));
    LAST_KEY.get()
}

/// Up to [`PIECE_BYTES`] of a file, or why they cannot be read.
pub async fn piece(file: &Blob, offset: f64) -> Result<Vec<u8>, String> {
    let piece = file.slice_with_f64_and_f64(offset, offset + PIECE_BYTES);
    let buffer = JsFuture::from(piece.map_err(|error| describe(&error))?.array_buffer()).await;
    Ok(Uint8Array::new(&buffer.map_err(|error| describe(&error))?).to_vec())
}
