//! Makes an optimiser of a classic algorithm's rules, and records its steps.

use super::record::Snapshot;
use super::search::{Recorder, Search};
use crate::interface::ask_tell::{Algorithm, Progress};
use crate::interface::{Coverage, Points, Stop};

/// One algorithm. `prepare` and `take` are called in turn, once or several times for a step.
pub(super) trait Rules {
    /// See [`Step::recalled`](super::record::Step::recalled).
    const RECALLED: usize = 0;

    /// Leaves at least one point in `search.points`.
    fn prepare(&mut self, search: &mut Search);

    /// Takes a value for each of those points.
    fn take(&mut self, values: &[f64], search: &mut Search) -> Outcome;

    /// What it holds between two steps, with at most this many `rows` in a list of points.
    fn describe(&self, search: &Search, rows: usize) -> Snapshot;

    /// Roughly how many numbers it holds.
    fn numbers(&self) -> usize;
}

pub(super) enum Outcome {
    /// The step needs more points.
    Unfinished,
    /// The step is over, and so is the run if there is a reason.
    Finished(Option<Stop>),
}

#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(super) struct Stepper<R> {
    pub rules: R,
    pub search: Search,
}

impl<R: Rules> Stepper<R> {
    pub fn watch_next(&mut self, coverage: Coverage) {
        let rows = coverage.points.max(R::RECALLED);
        let mut snapshot = self.rules.describe(&self.search, rows);
        snapshot.step.recalled = R::RECALLED;
        self.search.recorder.0 = Some(Box::new(Recorder { snapshot, rows }));
    }

    pub fn bytes(&self) -> usize {
        8 * (self.rules.numbers() + self.search.points.len())
    }
}

impl<R: Rules> Algorithm for Stepper<R> {
    #[inline]
    fn prepare(&mut self, _: &mut Progress) {
        self.rules.prepare(&mut self.search);
    }

    #[inline]
    fn batch(&self) -> Points<'_> {
        Points::new(&self.search.points, self.search.dim)
    }

    #[inline]
    fn take(&mut self, values: &[f64], last: bool, progress: &mut Progress) {
        let search = &mut self.search;
        if let Some(recorder) = &mut search.recorder.0 {
            recorder.add(&search.points, search.dim, values);
        }
        let is_complete = values.len() * search.dim == search.points.len();
        let outcome =
            if is_complete { self.rules.take(values, search) } else { Outcome::Unfinished };
        match outcome {
            Outcome::Unfinished => progress.generations += u64::from(last),
            Outcome::Finished(stop) => {
                search.record(|step, _| step.is_whole = true);
                progress.generations += 1;
                progress.stop = stop;
            }
        }
    }
}

/// Declares the public optimiser that follows some rules.
macro_rules! optimiser {
    ($(#[$doc:meta])* $name:ident($rules:ty)) => {
        $(#[$doc])*
        #[derive(Clone, Debug)]
        pub struct $name($crate::interface::ask_tell::AskTell<super::stepper::Stepper<$rules>>);

        impl $name {
            fn new(rules: $rules, search: super::search::Search) -> Self {
                let stepper = super::stepper::Stepper { rules, search };
                Self($crate::interface::ask_tell::AskTell::new(stepper))
            }
        }

        impl $crate::Optimiser for $name {
            $crate::interface::optimiser::forward_optimiser!(self => self.0);
        }

        #[cfg(feature = "serde")]
        $crate::interface::saved::saved_by_name!($name);

        impl $crate::interface::Watch for $name {
            type Recording = super::record::Snapshot;

            fn watch_next(&mut self, coverage: $crate::interface::Coverage) {
                self.0.algorithm.watch_next(coverage);
            }

            fn take_recording(&mut self) -> Self::Recording {
                self.0.algorithm.search.take_recording()
            }

            fn bytes(&self) -> usize {
                self.0.own_bytes() + self.0.algorithm.bytes()
            }
        }
    };
}
pub(super) use optimiser;
