//! This build against what `scripts/pin` recorded from released ones.

#[path = "../common/mod.rs"]
mod common;
mod files;
mod names;
mod runs;

use std::fs;
use std::path::{Path, PathBuf};

use common::evoscope;

fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/released").join(name)
}

fn read(path: impl AsRef<Path>) -> String {
    fs::read_to_string(path).unwrap()
}
