//! The sweep file that `--from` names.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use clap::ArgMatches;
use evoscope_engine::Settings;
use evoscope_engine::experiment::formats::MAX_IMPORT_BYTES;
use evoscope_engine::structures::SweepSpec;
use evoscope_engine::structures::file::{Loaded, SweepFile, Trust};

use crate::failure::{Failure, Outcome};

pub struct Source {
    path: PathBuf,
    file: SweepFile,
    trust: Trust,
}

impl Source {
    pub fn open(matches: &ArgMatches) -> Outcome<Option<Self>> {
        let Some(path) = matches.get_one::<PathBuf>("from") else { return Ok(None) };
        let mut bytes = Vec::new();
        File::open(path)
            .and_then(|file| file.take(MAX_IMPORT_BYTES + 1).read_to_end(&mut bytes))
            .map_err(|error| refusal(path, format!("cannot be read: {error}")))?;
        if bytes.len() as u64 > MAX_IMPORT_BYTES {
            return Err(refusal(
                path,
                format!("is larger than the limit of {} MB", MAX_IMPORT_BYTES / 1_000_000),
            ));
        }
        let file = SweepFile::read(&bytes).map_err(|error| refusal(path, error))?;
        let trust = if matches.get_flag("unchecked") { Trust::Unchecked } else { Trust::Recompute };
        Ok(Some(Self { path: path.clone(), file, trust }))
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn holds(&self, wanted: &Settings) -> bool {
        self.file.holds(wanted)
    }

    pub fn names_its_problems(&self) -> bool {
        self.file.names_its_problems()
    }

    pub fn trust(&mut self) {
        self.trust = Trust::Unchecked;
    }

    pub fn sweeps(&self, wanted: &Settings) -> Outcome<Vec<Loaded>> {
        self.file.sweeps(wanted, self.trust).map_err(|error| {
            if let Err(errors) = SweepSpec::new(wanted) {
                return errors.into();
            }
            // The advice helps only where the check is all that stands in the way.
            let passes_unchecked = self.file.sweeps(wanted, Trust::Unchecked).is_ok();
            let advice =
                "\nGive the settings that it was made with, or --unchecked to use it as it is.";
            refusal(&self.path, format!("{error}{}", if passes_unchecked { advice } else { "" }))
        })
    }
}

pub fn refusal(path: &Path, reason: impl std::fmt::Display) -> Failure {
    Failure::BadInput(format!("{}: {reason}", path.display()))
}
