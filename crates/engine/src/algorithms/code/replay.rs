//! An optimiser that asks for the points of a recording. The engine evaluates and counts them as it
//! does any optimiser's, so no value on the stage or in a result comes from the user's code.

use evoscope_optimisers::internals::classics::{Mechanism, Snapshot, Step};
use evoscope_optimisers::internals::{Coverage, Watch};
use evoscope_optimisers::{Optimiser, Points, Stop, TellError};

use super::recording::{Entry, Recording};

/// How many points of earlier generations belong in a picture.
const RECALLED: usize = 40;

#[derive(Clone, Debug, Default)]
pub struct Replay {
    recording: Option<Recording>,
    dim: usize,
    /// Where the next generation begins in the recording.
    place: usize,
    /// The generation that waits for its values, and the distribution that the code gave for it.
    points: Vec<f64>,
    distribution: Option<(Vec<f64>, Vec<f64>)>,
    best: Option<(Vec<f64>, f64)>,
    evaluations: u64,
    generations: u64,
    stop: Option<Stop>,
    /// The most points in a snapshot, and the last generation's.
    rows: usize,
    snapshot: Snapshot,
}

impl Replay {
    /// Without a recording, it ends in a first generation that has no points.
    pub fn new(recording: Option<Recording>, dim: usize) -> Self {
        Self { recording, dim, ..Self::default() }
    }

    fn read_generation(&mut self) {
        let Some(recording) = &self.recording else { return };
        while let Some((entry, next)) = recording.entry(self.place, self.dim) {
            match entry {
                Entry::Point { x, is_first } if !is_first || self.points.is_empty() => {
                    self.points.extend(x);
                }
                Entry::Distribution { mean, covariance } if self.points.is_empty() => {
                    self.distribution = Some((mean.to_vec(), covariance.to_vec()));
                }
                _ => return,
            }
            self.place = next;
        }
    }

    /// Why the run ends here, if the recording has no further point.
    fn exhaustion(&self) -> Option<Stop> {
        let Some(recording) = &self.recording else { return Some(Stop::Interrupted) };
        let mut place = self.place;
        loop {
            match recording.entry(place, self.dim) {
                Some((Entry::Point { .. }, _)) => return None,
                Some((_, next)) => place = next,
                None => return Some(recording.stop),
            }
        }
    }

    /// `values` are those of the first points, or of all.
    fn take(&mut self, values: &[f64]) {
        let (dim, mut points) = (self.dim, std::mem::take(&mut self.points));
        let (mean, mut step) = match self.distribution.take() {
            Some((mean, covariance)) => (mean, declared(covariance, dim)),
            None => {
                let centre = self.best().map(|best| best.0).or(points.get(..dim));
                (centre.map_or(vec![0.0; dim], <[f64]>::to_vec), Step::default())
            }
        };
        let finite = |&f: &f64| if f.is_finite() { f } else { f64::INFINITY };
        let f = Vec::from_iter(values.iter().map(finite));
        for (x, &f) in points.chunks_exact(dim).zip(&f) {
            let is_record = f < self.best().map_or(f64::INFINITY, |best| best.1);
            if is_record {
                self.best = Some((x.to_vec(), f));
            }
            step.kept.push(is_record);
        }
        step.kept.truncate(self.rows);
        points.truncate(step.kept.len() * dim);
        (step.is_whole, step.recalled) = (true, RECALLED);
        self.snapshot = Snapshot { mean, points, f, step };
        self.evaluations += values.len() as u64;
        self.generations += 1;
    }
}

/// The size of a distribution is its root mean variance.
fn declared(covariance: Vec<f64>, dim: usize) -> Step {
    let stride = if covariance.len() > dim { dim + 1 } else { 1 };
    let variances = covariance.iter().step_by(stride);
    let count = variances.len() as f64;
    let size = (count > 0.0).then(|| (variances.sum::<f64>() / count).sqrt());
    Step { size, mechanism: Mechanism::Declared(covariance), ..Step::default() }
}

impl Optimiser for Replay {
    fn ask(&mut self) -> Points<'_> {
        if self.points.is_empty() && self.stop.is_none() {
            self.read_generation();
        }
        Points::new(&self.points, self.dim)
    }

    fn tell(&mut self, values: &[f64]) -> Result<(), TellError> {
        let points = self.points.len() / self.dim;
        if values.len() != points {
            return Err(TellError::WrongCount { points, values: values.len() });
        }
        self.take(values);
        self.stop = self.exhaustion();
        Ok(())
    }

    /// The driver tells whole generations, and nothing else runs a replay.
    fn tell_some(&mut self, values: &[f64]) -> Result<(), TellError> {
        self.tell(values)
    }

    fn end(&mut self, values: &[f64], reason: Stop) -> Result<(), TellError> {
        self.take(values);
        self.stop = Some(reason);
        Ok(())
    }

    fn stop(&self) -> Option<Stop> {
        self.stop
    }

    fn best(&self) -> Option<(&[f64], f64)> {
        self.best.as_ref().map(|(x, f)| (&x[..], *f))
    }

    fn evaluations(&self) -> u64 {
        self.evaluations
    }

    fn generations(&self) -> u64 {
        self.generations
    }
}

impl Watch for Replay {
    type Recording = Snapshot;

    fn watch_next(&mut self, coverage: Coverage) {
        self.rows = coverage.points.max(RECALLED);
    }

    fn take_recording(&mut self) -> Snapshot {
        std::mem::take(&mut self.snapshot)
    }

    /// Copies share the recording.
    fn bytes(&self) -> usize {
        8 * self.dim
    }
}
