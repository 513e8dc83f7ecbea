//! Animating a run: the worker computes it ahead, and serves any generation on request.

mod cursor;
mod overview;
mod scene;
mod timeline;

use std::cell::RefCell;
use std::rc::Rc;

use evoscope_engine::algorithms::code::Recording;
use evoscope_engine::{Run, Stop};
use serde::{Deserialize, Serialize};

use crate::host::now;
use crate::job::{Job, spec_of};
use crate::slice;

pub use overview::{MOST_CHARTED_COORDINATES, Overview, PopulationSample, Sample};
pub use scene::{Earlier, Scene};
pub use timeline::Timeline;

thread_local! {
    /// A worker plays one run at a time.
    static TIMELINE: RefCell<Option<Timeline>> = const { RefCell::new(None) };
}

/// Works on the run that this worker has open.
pub fn with_timeline<T>(work: impl FnOnce(&mut Timeline) -> T) -> T {
    TIMELINE
        .with_borrow_mut(|timeline| work(timeline.as_mut().expect("the page opens a run first")))
}

/// Replaces the worker's run.
#[derive(Serialize, Deserialize)]
pub struct Open {
    pub link: String,
    /// See [`evoscope_engine::RunSpec::recording`].
    pub recording: Option<Recording>,
    /// See [`Timeline::make_room_for_racers`].
    pub is_racer: bool,
}

/// What is known of a problem once it is built.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Facts {
    pub optimal_value: Option<f64>,
    pub optima: Vec<Vec<f64>>,
}

impl Job for Open {
    const NAME: &'static str = "open";
    type Output = Facts;

    fn run(self) -> Facts {
        TIMELINE.set(None);
        let run = Run::new(&spec_of(&self.link).with_recording(self.recording));
        let problem = run.problem();
        let facts = Facts { optimal_value: problem.optimal_value(), optima: problem.optima() };
        let mut timeline = Timeline::new(run);
        if self.is_racer {
            timeline.make_room_for_racers();
        }
        TIMELINE.set(Some(timeline));
        facts
    }
}

/// Computes further ahead for about this long.
#[derive(Serialize, Deserialize)]
pub struct Advance {
    pub milliseconds: f64,
    /// See [`Timeline::focus_on`].
    pub focus: usize,
}

#[derive(Serialize, Deserialize)]
pub struct Progress {
    /// The samples since the last report.
    pub overview: Overview,
    pub ending: Option<Ending>,
    /// See [`Timeline::has_one_copy`]. Such a run advances by one generation a job.
    pub has_one_copy: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Ending {
    pub stop: Stop,
    /// The result line.
    pub result: String,
}

impl Job for Advance {
    const NAME: &'static str = "advance";
    type Output = Progress;

    fn run(self) -> Progress {
        let deadline = slice::deadline(self.milliseconds);
        with_timeline(|timeline| {
            timeline.focus_on(self.focus);
            while timeline.advance() && !timeline.has_one_copy() && now() < deadline {}
            let result = timeline.result();
            let ending =
                result.map(|result| Ending { stop: result.stop, result: result.to_json() });
            let has_one_copy = timeline.has_one_copy();
            Progress { overview: timeline.take_overview(), ending, has_one_copy }
        })
    }
}

/// One generation of the open run; `None` past its end. A long replay answers with an earlier one,
/// so that the page can change its mind, and goes on when it is asked again.
#[derive(Serialize, Deserialize)]
pub struct Seek {
    pub generation: u64,
    /// See [`Timeline::focus_on`].
    pub focus: usize,
}

impl Job for Seek {
    const NAME: &'static str = "seek";
    type Output = Option<Rc<Scene>>;

    fn run(self) -> Option<Rc<Scene>> {
        const REPLAY_MS: f64 = 250.0;
        with_timeline(|timeline| {
            timeline.focus_on(self.focus);
            timeline.scene_toward(self.generation, slice::deadline(REPLAY_MS))
        })
    }
}
