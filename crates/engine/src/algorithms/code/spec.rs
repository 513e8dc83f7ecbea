//! The settings of a run of the user's code.

use evoscope_optimisers::OptionError;
use evoscope_optimisers::internals::classics::Snapshot;

use super::recording::Recording;
use super::replay::Replay;
use crate::algorithms::algorithm::{Algorithm, Cost, Facts, Task};
use crate::algorithms::classics;
use crate::algorithms::design::MAX_MATRIX_DIM;
use crate::algorithms::picture::{Detail, Population};
use crate::link::{Fallback, Kind, Reader, Section, Setting, Settings};
use crate::problems::ProblemSpec;

/// Why anything but the page refuses `algo=code`.
pub const NEEDS_THE_PAGE: &str = "is Python, which runs only in the page";

pub static CODE: Setting = Setting {
    name: "code",
    label: "Your optimiser",
    kind: Kind::Text("an example's name, Python, or Python as the page packs it"),
    default: Fallback::Value("one-plus-one"),
    help: "The optimiser of algo=code. The page shows it, and runs it only when Run is pressed.",
};

static SECTION: Section = Section { title: "Your own optimiser", settings: &[&CODE] };

#[derive(Clone, Debug, PartialEq)]
pub struct CodeSpec {
    /// The value of `code`, which `www/code/packing.js` reads.
    pub code: String,
    /// What it did, once it has run.
    pub recording: Option<Recording>,
}

impl CodeSpec {
    /// Whether the setting is the code itself. The name of an example or of a draft is not, as
    /// either may stand for other code later.
    pub fn is_self_contained(&self) -> bool {
        self.code.starts_with("zip1.") || self.code.contains('(')
    }
}

/// Its last digits follow from the code, so that edited code has another name.
fn name(departures: &mut Settings) -> String {
    let code = departures.get(CODE.name).unwrap_or_default();
    let digest =
        code.bytes().fold(0_u32, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193));
    departures.remove(CODE.name);
    format!("Python {:05x}", digest >> 12)
}

impl Algorithm for CodeSpec {
    const FACTS: Facts = Facts {
        view: "code",
        max_dim: |_| MAX_MATRIX_DIM,
        budget_per_dim: Some(1000),
        sections: &[&SECTION],
        name,
        ..classics::FACTS
    };
    type Optimiser = Replay;

    fn read(reader: &mut Reader, _: &ProblemSpec, _: Option<u64>) -> Self {
        let code = reader.text(&CODE).or(CODE.default_text()).unwrap_or_default();
        Self { code: code.to_owned(), recording: None }
    }

    fn write(&self, settings: &mut Settings) {
        settings.set(CODE.name, &self.code);
    }

    fn build(&self, task: &Task) -> Result<Replay, OptionError> {
        Ok(Replay::new(self.recording.clone(), task.dim))
    }

    /// The time is that of a short loop over NumPy calls. The interpreter's memory is the page's
    /// concern.
    fn cost(&self, dim: usize, _: u64) -> Cost {
        Cost { nanoseconds: 10_000.0, bytes: 8.0 * dim as f64 }
    }

    fn picture(snapshot: Snapshot) -> (Vec<Population>, Detail) {
        classics::picture(snapshot)
    }
}
