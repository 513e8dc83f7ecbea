//! Experiments on disk. The engine reads and writes bytes; this is where they meet files.

mod folder;
mod load;

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use clap::{Arg, ArgMatches, value_parser};
use evoscope_engine::experiment::{Header, Plan, Shard};
pub use folder::{Folder, read_results};
pub use load::load;

use crate::arguments::given_settings;
use crate::failure::{Failure, Outcome};

/// A required argument that names a file or a folder.
pub fn path_argument(name: &'static str, value_name: &'static str, help: &'static str) -> Arg {
    Arg::new(name)
        .value_name(value_name)
        .value_parser(value_parser!(PathBuf))
        .required(true)
        .help(help)
}

pub fn paths<'a>(matches: &'a ArgMatches, name: &str) -> Vec<&'a Path> {
    matches.get_many::<PathBuf>(name).into_iter().flatten().map(PathBuf::as_path).collect()
}

pub fn refusal(path: &Path, reason: impl std::fmt::Display) -> Failure {
    Failure::BadInput(format!("{}: {reason}", path.display()))
}

/// For `map_err`: a wrong path is the user's to fix, and a full disk is a fault.
pub fn blame(path: &Path) -> impl Fn(io::Error) -> Failure {
    use io::ErrorKind::{AlreadyExists, IsADirectory, NotADirectory, NotFound, PermissionDenied};
    move |error| match error.kind() {
        NotFound | PermissionDenied | NotADirectory | IsADirectory => refusal(path, error),
        AlreadyExists => refusal(path, "is a file, where a folder is needed"),
        _ => Failure::Fault(format!("{}: {error}", path.display())),
    }
}

/// Writes a file whole or not at all, whenever the process is killed.
pub fn replace(path: &Path, parts: impl Iterator<Item = impl AsRef<[u8]>>) -> Outcome {
    let mut draft = path.as_os_str().to_owned();
    draft.push(".part");
    let write = || {
        let mut file = BufWriter::new(File::create(&draft)?);
        for part in parts {
            file.write_all(part.as_ref())?;
        }
        file.into_inner()?.sync_all()?;
        fs::rename(&draft, path)
    };
    write().inspect_err(|_| _ = fs::remove_file(&draft)).map_err(blame(path))
}

/// Refuses results that are not those of the experiment in `--link`, if one is given.
pub fn check_link(matches: &ArgMatches, path: &Path, header: &Header) -> Outcome {
    let settings = given_settings(matches)?;
    if settings.is_empty() {
        return Ok(());
    }
    let linked = Header::new(&Plan::new(&settings)?, Shard::WHOLE);
    header.check_same_experiment(&linked).map_err(|reason| refusal(path, reason))
}
