//! The formats of IOHprofiler and COCO, and tidy CSV: bytes in, bytes out.

mod archive;
mod coco;
mod import;
mod ioh;
mod log;
mod names;
mod tidy;

use std::fmt;

use serde::{Deserialize, Serialize};

pub use archive::zip;
pub use import::{MAX_IMPORT_BYTES, import, is_data_file, too_large};
pub use names::slug;

use super::Dataset;
use crate::text::TextError;

crate::words! {
    pub enum Format {
        Ioh = "ioh",
        Coco = "coco",
        Csv = "csv",
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct File {
    /// With `/` between folders. In an export it is relative, and safe on every system.
    pub path: String,
    pub bytes: Vec<u8>,
}

impl File {
    pub fn new(path: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        Self { path: path.into(), bytes: bytes.into() }
    }

    fn error(&self, reason: impl Into<String>) -> FileError {
        FileError::new(&self.path, TextError::new(reason))
    }

    /// For `map_err`: puts this file's name to an error.
    fn blame(&self) -> impl Fn(TextError) -> FileError {
        |error| FileError::new(&self.path, error)
    }
}

/// Which file is wrong, where, and how.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct FileError {
    pub path: String,
    pub error: TextError,
}

impl FileError {
    pub fn new(path: &str, error: TextError) -> Self {
        Self { path: names::one_line(path), error }
    }
}

impl fmt::Display for FileError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.path, self.error)
    }
}

impl std::error::Error for FileError {}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Export {
    /// One file for CSV; otherwise a folder for each algorithm.
    pub files: Vec<File>,
    /// What the format could not hold.
    pub notes: Vec<String>,
}

/// The error says why there is nothing to write.
pub fn export(data: &Dataset, format: Format) -> Result<Export, String> {
    if data.runs() == 0 {
        return Err("there are no finished runs to export".to_owned());
    }
    match format {
        Format::Ioh => Ok(Export { files: ioh::write(data), notes: Vec::new() }),
        Format::Coco => coco::write(data),
        Format::Csv => Ok(Export {
            files: vec![File::new("results.csv", tidy::write(data))],
            notes: Vec::new(),
        }),
    }
}
