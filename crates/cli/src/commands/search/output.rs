//! The file of `--out`. It grows as FILE.part, so that an interrupted sweep keeps its finished
//! problems and leaves an older FILE as it was.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::{Arg, ArgMatches, value_parser};
use evoscope_engine::structures::file::HEADER;

use super::source::{Source, refusal};
use crate::failure::{Failure, Outcome};

pub fn out_flag(help: &'static str) -> Arg {
    Arg::new("out").long("out").value_name("FILE").value_parser(value_parser!(PathBuf)).help(help)
}

pub struct OutputFile {
    path: PathBuf,
    partial: PathBuf,
    file: File,
}

impl OutputFile {
    /// The file that [`out_flag`] asks for, if any.
    pub fn open(matches: &ArgMatches, source: Option<&Source>) -> Outcome<Option<Self>> {
        let path = matches.get_one::<PathBuf>("out");
        path.map(|path| Self::create(path, source.map(Source::path))).transpose()
    }

    /// `resumed` is the file whose results this sweep already holds.
    fn create(path: &Path, resumed: Option<&Path>) -> Outcome<Self> {
        if path.symlink_metadata().is_ok_and(|it| !it.is_file()) {
            return Err(refusal(path, "is not a plain file, so --out will not replace it"));
        }
        let mut partial = path.as_os_str().to_owned();
        partial.push(".part");
        let partial = PathBuf::from(partial);
        let has_rows = partial.metadata().is_ok_and(|it| it.len() > HEADER.len() as u64);
        if has_rows && resumed.and_then(|it| it.canonicalize().ok()) != partial.canonicalize().ok()
        {
            let reason = "holds an interrupted sweep; name it in --from to go on, or delete it";
            return Err(refusal(&partial, reason));
        }
        let file = File::create(&partial)
            .map_err(|error| refusal(path, format!("cannot be written: {error}")))?;
        let mut output = Self { path: path.to_owned(), partial, file };
        output.append(HEADER)?;
        Ok(output)
    }

    pub fn append(&mut self, text: &str) -> Outcome {
        self.file.write_all(text.as_bytes()).map_err(|error| fault(&self.partial, &error))
    }

    pub fn finish(self) -> Outcome {
        drop(self.file);
        fs::rename(&self.partial, &self.path).map_err(|error| fault(&self.path, &error))
    }
}

fn fault(path: &Path, error: &io::Error) -> Failure {
    Failure::Fault(format!("{}: cannot be written: {error}", path.display()))
}
