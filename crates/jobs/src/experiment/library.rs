//! The runs that the worker holds.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::sync::Arc;

use evoscope_engine::experiment::formats::Importer;
use evoscope_engine::experiment::{Dataset, Header, Plan, Record, Results, presets};
use serde::{Deserialize, Serialize};

use super::perform::Line;
use crate::job::Job;

/// So many lines take the page a few milliseconds to store.
const LINES_AT_A_TIME: usize = 200;

#[derive(Default)]
pub(super) struct Library {
    pub results: Option<Results>,
    /// The same runs, arranged for analysis.
    own: Dataset,
    /// By their keys, which rise with time.
    pub imports: BTreeMap<u64, ImportedRuns>,
    /// The import whose files are arriving.
    pub importer: Option<Importer>,
    /// Results from a file, until their experiment is open.
    pub arrived: Option<Results>,
    /// Runs from a file or from another experiment, which the page has yet to store.
    pub unstored: Vec<Arc<Record>>,
}

pub(super) struct ImportedRuns {
    pub read: Dataset,
    /// The same with the optimal values that the user has given.
    pub scored: Dataset,
}

thread_local! {
    pub(super) static LIBRARY: RefCell<Library> = RefCell::default();
}

impl Library {
    /// The experiment's contenders, and then the imported algorithms.
    pub fn data(&self) -> Dataset {
        let mut data = self.own.clone();
        self.imports.values().for_each(|import| data.absorb(import.scored.clone()));
        data
    }

    pub fn done(&self) -> u32 {
        self.results.as_ref().map_or(0, |results| results.records().len() as u32)
    }

    /// Whether the run is new, and part of the experiment.
    pub fn add(&mut self, record: &Arc<Record>) -> bool {
        let Some(results) = &mut self.results else { return false };
        let is_new = results.insert(record.clone()) == Ok(true);
        if is_new {
            self.own.add(record.clone(), Some(&results.header.release));
        }
        is_new
    }
}

/// Starts on an experiment, with none of its runs.
#[derive(Serialize, Deserialize)]
pub struct Open(pub Header);

#[derive(Clone, Serialize, Deserialize)]
pub struct Opened {
    /// See [`Header::id`].
    pub id: String,
    /// The first line of its file.
    pub first_line: String,
    /// The name of the preset that it equals.
    pub preset: Option<String>,
    pub title: String,
}

impl Job for Open {
    const NAME: &'static str = "experiment-open";
    type Output = Opened;

    fn run(self) -> Opened {
        let results = Results::new(self.0);
        let (header, first_line) = (&results.header, results.first_line());
        let settings = header.settings();
        let preset = presets::all().into_iter().find(|preset| {
            preset.settings.get_all("with").count() == header.algorithms.len()
                && Plan::new(&preset.settings).is_ok_and(|plan| plan.settings() == settings)
        });
        let opened = Opened {
            id: header.id(),
            title: preset.as_ref().map_or_else(|| title(header), |preset| preset.title.clone()),
            preset: preset.map(|preset| preset.name),
            first_line,
        };
        LIBRARY.with_borrow_mut(|library| {
            library.own = Dataset::of(&results);
            library.results = Some(results);
            library.unstored.clear();
        });
        opened
    }
}

fn title(header: &Header) -> String {
    let contenders = match &header.algorithms[..] {
        [one] => one.clone(),
        many => format!("{} contenders", many.len()),
    };
    let settings = header.settings();
    let [functions, dims] = ["functions", "dims"].map(|name| settings.get(name).unwrap_or(""));
    let prefix = if functions.starts_with(|c: char| c.is_ascii_digit()) { "f" } else { "" };
    format!("{contenders} on {prefix}{functions} in {dims}-D")
}

/// Adds runs from the pool or from storage, and tells how many there are now. A damaged line is
/// left out, so its run is done again.
#[derive(Serialize, Deserialize)]
pub struct Add(pub Vec<String>);

impl Job for Add {
    const NAME: &'static str = "experiment-add";
    type Output = u32;

    fn run(self) -> u32 {
        LIBRARY.with_borrow_mut(|library| {
            for record in self.0.iter().filter_map(|line| Results::record(line).ok()) {
                library.add(&record);
            }
            library.done()
        })
    }
}

/// Takes in the results that arrived from a file, if their experiment is the open one. It gives
/// the count of all runs and some of the new ones to store; the page asks until none is left.
#[derive(Serialize, Deserialize)]
pub struct Adopt;

impl Job for Adopt {
    const NAME: &'static str = "experiment-adopt";
    type Output = Result<(u32, Vec<Line>), String>;

    fn run(self) -> Self::Output {
        LIBRARY.with_borrow_mut(|library| {
            if let Some(results) = &library.results
                && let Some(arrived) = library
                    .arrived
                    .take_if(|it| it.header.check_same_experiment(&results.header).is_ok())
            {
                results.clone().merge(&arrived)?;
                let new = arrived.records().filter(|record| library.add(record));
                let new: Vec<_> = new.cloned().collect();
                library.unstored.extend(new);
            }
            let rest = library.unstored.len().saturating_sub(LINES_AT_A_TIME);
            let records = library.unstored.split_off(rest);
            Ok((library.done(), records.iter().map(|it| (it.job, Results::line(it))).collect()))
        })
    }
}

/// Has [`Adopt`] give all of the runs again, for a page whose storage was cleared.
#[derive(Serialize, Deserialize)]
pub struct Unstore;

impl Job for Unstore {
    const NAME: &'static str = "experiment-unstore";
    type Output = ();

    fn run(self) {
        LIBRARY.with_borrow_mut(|library| {
            library.unstored = library.results.iter().flat_map(Results::records).cloned().collect();
        });
    }
}

/// The jobs that have no run yet.
#[derive(Serialize, Deserialize)]
pub struct Missing;

impl Job for Missing {
    const NAME: &'static str = "experiment-missing";
    type Output = Vec<u32>;

    fn run(self) -> Vec<u32> {
        LIBRARY.with_borrow(|library| library.results.iter().flat_map(Results::missing).collect())
    }
}
