//! From a heap of files to a data set: which file is what, and which belong together.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::{File, FileError, archive, coco, ioh, names, tidy};
use crate::experiment::{Dataset, Record, Results};
use crate::text::{TextError, encoding_warning, excerpt};

pub const MAX_IMPORT_BYTES: u64 = 500_000_000;
const MAX_ALGORITHMS: usize = 1000;

/// Whether a file in a folder or an archive is worth reading.
pub fn is_data_file(path: &str) -> bool {
    let is_litter =
        path.split(['/', '\\']).any(|part| part == "__MACOSX" || part.starts_with("._"));
    !is_litter
        && ["jsonl", "json", "info", "dat", "tdat", "csv", "tsv"]
            .contains(&extension(path).as_str())
}

pub fn too_large(path: &str) -> FileError {
    FileError::new(path, TextError::new("takes the import past its limit of 500 MB unpacked"))
}

/// Reads one file, a zip archive, or the files of a folder, in any of the formats or several.
/// It gives all of the data or an error; [`Dataset::absorb`] then sets it beside what is loaded.
pub fn import(files: Vec<File>) -> Result<Dataset, FileError> {
    let source = files.first().map(|file| file.path.clone()).filter(|_| files.len() == 1);
    let heap = Heap::unpack(files)?;
    let (mut own, mut logs, mut tables) = (Vec::new(), Collector::default(), Collector::default());
    let (mut strangers, mut guesses) = (Vec::new(), Vec::new());
    for file in heap.0.values() {
        guesses.extend(encoding_warning(&file.bytes).map(file.blame()));
        match extension(&file.path).as_str() {
            _ if Results::recognises(&file.bytes) => add_results(&mut own, file)?,
            "jsonl" => strangers.extend(add_results(&mut own, file).err()),
            "json" => strangers.extend(ioh::read(file, &heap, &mut logs)?),
            "info" => coco::read(file, &heap, &mut logs)?,
            "dat" | "tdat" => {}
            _ => strangers.extend(tidy::read(file, &mut tables)?),
        }
    }
    let mut data = Dataset::default();
    own.iter().for_each(|results| data.absorb(Dataset::loaded(results)));
    data.absorb(logs.data);
    data.absorb(tables.data);
    if data.runs() == 0 {
        let reason = "holds no runs; evoscope reads its own results, IOHprofiler's .json and \
                      COCO's .info files with their .dat files, and CSV";
        let nothing =
            || FileError::new(source.as_deref().unwrap_or("the folder"), TextError::new(reason));
        return Err(strangers.into_iter().next().unwrap_or_else(nothing));
    }
    data.notes.extend(guesses.iter().map(FileError::to_string));
    data.notes.extend(strangers.iter().map(|error| format!("left out {error}")));
    Ok(data)
}

/// Shards and copies of one experiment join; other experiments stay apart.
fn add_results(all: &mut Vec<Results>, file: &File) -> Result<(), FileError> {
    let results = Results::read(&file.bytes).map_err(file.blame())?;
    results.join(all).map_err(|reason| file.error(reason))
}

fn extension(path: &str) -> String {
    path.rsplit_once('.').map(|(_, extension)| extension.to_ascii_lowercase()).unwrap_or_default()
}

/// The files by path. An index file can refer only to these, never to anything on a disk.
pub(super) struct Heap(BTreeMap<String, File>);

impl Heap {
    fn unpack(files: Vec<File>) -> Result<Self, FileError> {
        let (mut heap, mut room) = (BTreeMap::new(), MAX_IMPORT_BYTES);
        let is_alone = files.len() == 1;
        for file in files {
            let is_workbook = ["xlsx", "ods"].contains(&extension(&file.path).as_str());
            let is_zip = extension(&file.path) == "zip"
                || (is_alone && file.bytes.starts_with(b"PK\x03\x04") && !is_workbook);
            let unpacked = if is_zip {
                archive::unzip(&file, &mut room)?
            } else if is_alone || is_data_file(&file.path) {
                room = room
                    .checked_sub(file.bytes.len() as u64)
                    .ok_or_else(|| too_large(&file.path))?;
                vec![file]
            } else {
                continue;
            };
            for file in unpacked {
                if let Some(twin) = heap.insert(normalised(&file.path), file) {
                    return Err(twin.error("is there twice"));
                }
            }
        }
        Ok(Self(heap))
    }

    /// The file that `index` refers to by a path relative to itself.
    pub fn beside(&self, index: &File, path: &str) -> Option<&File> {
        self.0.get(&normalised(&format!("{}/../{}", index.path, path.trim())))
    }
}

fn normalised(path: &str) -> String {
    let mut parts = Vec::new();
    for part in path.split(['/', '\\']).filter(|part| !["", "."].contains(part)) {
        if part != ".." || parts.pop().is_none() {
            parts.push(part);
        }
    }
    parts.join("/")
}

/// Gathers imported runs. Those of one name pool, since loggers spread them over many files.
#[derive(Default)]
pub(super) struct Collector {
    data: Dataset,
    count: u32,
    /// The folder in which each algorithm was first seen, until it has been seen in a second.
    homes: BTreeMap<String, Option<String>>,
}

impl Collector {
    pub fn add(
        &mut self,
        file: &File,
        mut record: Record,
        release: Option<&str>,
    ) -> Result<(), FileError> {
        let mut parts = file.path.rsplit(['/', '\\']);
        let (file_name, folder_name) = (parts.next().unwrap_or_default(), parts.next());
        record.algorithm = match names::one_line(&record.algorithm) {
            name if !name.is_empty() => name,
            _ if ["json", "info"].contains(&extension(file_name).as_str()) => {
                names::one_line(folder_name.unwrap_or("imported"))
            }
            _ => names::one_line(file_name.rsplit_once('.').map_or(file_name, |(stem, _)| stem)),
        };
        let folder = &file.path[..file.path.len() - file_name.len()];
        let home =
            self.homes.entry(record.algorithm.clone()).or_insert_with(|| Some(folder.into()));
        if home.take_if(|home| home != folder).is_some() {
            let name = excerpt(&record.algorithm);
            self.data.notes.push(format!(
                "several folders hold runs named {name}; they count as one algorithm"
            ));
        }
        record.job = self.count;
        record.evaluations = record.evaluations.max(record.trace.last_improvement());
        self.count += 1;
        self.data.add(Arc::new(record), release);
        if self.data.algorithms().len() > MAX_ALGORITHMS {
            return Err(
                file.error(format!("names too many algorithms; the limit is {MAX_ALGORITHMS}"))
            );
        }
        Ok(())
    }

    pub fn note(&mut self, file: &File, note: impl Into<String>) {
        self.data.notes.push(file.error(note).to_string());
    }
}
