//! A sweep as the page and the workers pass it to each other.

use evoscope_engine::corrections::Revision;
use evoscope_engine::link::Reader;
use evoscope_engine::structures::{Scored, Sweep, SweepSpec};
use evoscope_engine::{Settings, table};
use serde::{Deserialize, Serialize};

/// A sweep as far as it has come.
#[derive(Serialize, Deserialize)]
pub struct Known {
    pub link: String,
    pub results: Vec<Scored>,
    /// See [`Sweep::revision`].
    pub revision: Revision,
}

pub(super) fn read<T>(link: &str, read: fn(&mut Reader) -> T) -> T {
    read(&mut table::reader(&Settings::from_link(link)))
}

impl Known {
    pub(super) fn of(sweep: &Sweep) -> Self {
        let results = sweep.results().collect();
        Self { link: sweep.spec().settings().to_string(), results, revision: sweep.revision() }
    }

    pub(super) fn sweep(&self) -> Sweep {
        let results = self.results.iter().copied();
        Sweep::stored(read(&self.link, SweepSpec::read), results, self.revision)
    }
}
