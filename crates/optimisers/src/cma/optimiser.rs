//! One strategy on its own, as an [`Optimiser`].

use nalgebra::{DMatrix, DVector};

use super::generation::Outcome;
use super::record::{Event, Recorder, Snapshot};
use super::strategy::Strategy;
use crate::interface::ask_tell::{Algorithm, AskTell, Progress};
use crate::interface::optimiser::forward_optimiser;
use crate::interface::{Coverage, Optimiser, Points, Watch};

/// The CMA-ES, with any of the [`Modules`](super::Modules). It stops when it is stuck, unless it
/// has restarts.
#[derive(Clone, Debug)]
pub struct Cma(AskTell<Single>);

#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
struct Single {
    strategy: Strategy,
    restarts: u64,
}

impl Cma {
    pub(super) fn new(strategy: Strategy) -> Self {
        Self(AskTell::new(Single { strategy, restarts: 0 }))
    }

    fn strategy(&self) -> &Strategy {
        &self.0.algorithm.strategy
    }

    /// The mean m. Offspring are drawn from N(m, σ² C).
    pub fn mean(&self) -> DVector<f64> {
        DVector::from_column_slice(self.strategy().mean())
    }

    /// The step size σ.
    pub fn sigma(&self) -> f64 {
        self.strategy().distribution.sigma
    }

    /// The covariance matrix C.
    pub fn covariance(&self) -> DMatrix<f64> {
        self.strategy().distribution.c.to_matrix()
    }

    /// The evaluations in a full generation, which restarts change.
    pub fn lambda(&self) -> usize {
        self.strategy().parameters.sizes.lambda
    }

    /// How often it has restarted.
    pub fn restarts(&self) -> u64 {
        self.0.algorithm.restarts
    }
}

impl Algorithm for Single {
    fn prepare(&mut self, progress: &mut Progress) {
        self.strategy.prepare(progress.evaluations, None);
    }

    fn batch(&self) -> Points<'_> {
        self.strategy.batch()
    }

    fn take(&mut self, values: &[f64], last: bool, progress: &mut Progress) {
        let Outcome::Finished(event) = self.strategy.take(values, last) else { return };
        progress.generations += 1;
        match event {
            Some(Event::Stuck(reason)) => progress.stop = Some(reason),
            Some(Event::Restart { .. }) => self.restarts += 1,
            Some(Event::Rounded(_)) | None => {}
        }
    }
}

impl Optimiser for Cma {
    forward_optimiser!(self => self.0);
}

#[cfg(feature = "serde")]
crate::interface::saved::saved_by_name!(Cma);

impl Watch for Cma {
    type Recording = Snapshot;

    fn watch_next(&mut self, coverage: Coverage) {
        let strategy = &mut self.0.algorithm.strategy;
        let has_matrices =
            coverage.focus.is_some() || strategy.recorded_matrix_bytes() <= coverage.bytes;
        strategy.recorder.0 = Some(Recorder::new(coverage, has_matrices));
    }

    fn take_recording(&mut self) -> Snapshot {
        let strategy = &mut self.0.algorithm.strategy;
        let Some(recorder) = strategy.recorder.0.take() else { return Snapshot::default() };
        if recorder.coverage.is_frugal {
            strategy.free_buffers(0);
        }
        recorder.snapshot
    }

    fn working_bytes(&self) -> usize {
        self.strategy().buffer_bytes()
    }

    fn bytes(&self) -> usize {
        self.0.own_bytes() + self.strategy().bytes()
    }
}
