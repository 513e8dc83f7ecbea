//! The records of one experiment, and their file: a line of JSON for the header, then one a run.
//! The log that `bench` appends to and the file that the page saves are this same format.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::header::{FORMAT, FirstLine, Header, read_first_line};
use super::json::{damaged, json_line};
use super::plan::Shard;
use super::record::Record;
use crate::text::{TextError, decode_borrowed};

/// The finished runs of one experiment, each once and in the order of their jobs.
#[derive(Clone, Debug, PartialEq)]
pub struct Results {
    pub header: Header,
    /// What the user calls the experiment.
    name: Option<String>,
    records: BTreeMap<u32, Arc<Record>>,
}

impl Results {
    /// The name of the file in an experiment's folder.
    pub const FILE_NAME: &str = "results.jsonl";
    /// In characters.
    pub const LONGEST_NAME: usize = 120;

    pub fn new(header: Header) -> Self {
        Self { header, name: None, records: BTreeMap::new() }
    }

    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// The name is made one line, and cut to its limit. An empty one is none.
    pub fn rename(&mut self, name: &str) {
        let printable = name.trim().chars().map(|c| if c.is_control() { ' ' } else { c });
        let name: String = printable.take(Self::LONGEST_NAME).collect();
        self.name = Some(name.trim().to_owned()).filter(|name| !name.is_empty());
    }

    pub fn records(&self) -> impl ExactSizeIterator<Item = &Arc<Record>> {
        self.records.values()
    }

    /// The records of this job and the later ones.
    pub fn records_from(&self, job: u32) -> impl Iterator<Item = &Arc<Record>> {
        self.records.range(job..).map(|(_, record)| record)
    }

    /// The jobs of this shard that have no record yet.
    pub fn missing(&self) -> Vec<u32> {
        let is_missing =
            |job: &u32| self.header.shard.holds(*job) && !self.records.contains_key(job);
        (0..self.header.runs).filter(is_missing).collect()
    }

    /// A warning, if the experiment has more runs than these.
    pub fn incompleteness(&self) -> Option<String> {
        let (done, all) = (self.records.len(), self.header.runs as usize);
        (done < all)
            .then(|| format!("the experiment is incomplete: it has {done} of its {all} runs"))
    }

    /// Adds a record, and tells whether it is new. One that contradicts the rest is refused.
    pub fn insert(&mut self, record: Arc<Record>) -> Result<bool, String> {
        let job = record.job;
        if job >= self.header.runs || !self.header.algorithms.contains(&record.algorithm) {
            return Err(format!("run {job} is not part of this experiment"));
        } else if record.evaluations < record.trace.last_improvement() || record.dim == 0 {
            return Err(format!(
                "run {job} has a dimension or a count of evaluations that cannot be"
            ));
        }
        match self.records.get(&job) {
            Some(known) if *known == record => Ok(false),
            Some(_) => Err(format!("run {job} is there twice, with different results")),
            None => Ok(self.records.insert(job, record).is_none()),
        }
    }

    /// Adds another shard or copy of the same experiment, and takes its name if it has none
    /// itself. A refusal changes nothing.
    pub fn merge(&mut self, other: &Self) -> Result<(), String> {
        other.header.check_same_experiment(&self.header)?;
        let differs =
            |it: &&Arc<Record>| self.records.get(&it.job).is_some_and(|known| known != *it);
        if let Some(record) = other.records().find(differs) {
            return Err(format!("run {} is there twice, with different results", record.job));
        }
        self.records.extend(other.records.clone());
        self.name = self.name.take().or_else(|| other.name.clone());
        if self.header.shard != other.header.shard {
            self.header.shard = Shard::WHOLE;
        }
        Ok(())
    }

    /// Merges into the one of `all` that is the same experiment, or else adds itself to them.
    pub fn join(self, all: &mut Vec<Self>) -> Result<(), String> {
        match all.iter_mut().find(|other| other.header.check_same_experiment(&self.header).is_ok())
        {
            Some(same) => same.merge(&self)?,
            None => all.push(self),
        }
        Ok(())
    }

    /// The line that a record takes in the file.
    pub fn line(record: &Record) -> String {
        json_line(record)
    }

    /// The record on a line of the file, or how the line is damaged.
    pub fn record(line: &str) -> Result<Arc<Record>, String> {
        serde_json::from_str(line).map(Arc::new).map_err(|error| damaged(&error))
    }

    pub fn first_line(&self) -> String {
        json_line(&FirstLine { header: self.header.clone(), name: self.name.clone() })
    }

    /// The file, a line at a time.
    pub fn lines(&self) -> impl Iterator<Item = String> {
        std::iter::once(self.first_line()).chain(self.records().map(|record| Self::line(record)))
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        self.lines().collect::<String>().into_bytes()
    }

    /// Whether a file claims to be in this format.
    pub fn recognises(bytes: &[u8]) -> bool {
        let start: Vec<u8> = bytes.iter().copied().filter(|&byte| byte != 0).take(200).collect();
        String::from_utf8_lossy(&start).contains(&format!("\"{FORMAT}\""))
    }

    /// Reads a file. A last line that breaks off, as a killed writer leaves it, counts as missing.
    pub fn read(bytes: &[u8]) -> Result<Self, TextError> {
        let has_runs = bytes.starts_with(b"{\"") && bytes.contains(&b'\n');
        let text = decode_borrowed(if has_runs { without_torn_line(bytes) } else { bytes })?;
        let mut lines = filled_lines(&text, 0);
        let (number, first) = lines.next().ok_or_else(|| TextError::new("is empty"))?;
        let first = read_first_line(first).map_err(|reason| TextError::at(number, reason))?;
        let mut results = Self::new(first.header);
        results.rename(&first.name.unwrap_or_default());
        results.insert_lines(lines).map(|()| results)
    }

    /// Reads a later piece of a UTF-8 file: whole lines, which have so many `before` them.
    pub(super) fn read_more(&mut self, bytes: &[u8], before: u64) -> Result<(), TextError> {
        let text = decode_borrowed(without_torn_line(bytes)).map_err(|it| it.after(before))?;
        self.insert_lines(filled_lines(&text, before))
    }

    fn insert_lines<'a>(
        &mut self,
        lines: impl Iterator<Item = (u64, &'a str)>,
    ) -> Result<(), TextError> {
        for (number, line) in lines {
            let inserted = Self::record(line).and_then(|record| self.insert(record));
            inserted.map_err(|reason| TextError::at(number, reason))?;
        }
        Ok(())
    }
}

/// The lines that are not blank, with their numbers.
fn filled_lines(text: &str, before: u64) -> impl Iterator<Item = (u64, &str)> {
    (before + 1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty())
}

/// It works on bytes, since the break may fall inside a character, and a crash may leave zeros.
fn without_torn_line(bytes: &[u8]) -> &[u8] {
    let end = bytes.iter().rposition(|&byte| byte == b'\n').unwrap_or(0);
    if serde_json::from_slice::<Record>(&bytes[end..]).is_ok() { bytes } else { &bytes[..end] }
}
