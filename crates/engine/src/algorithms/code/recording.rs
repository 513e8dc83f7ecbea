//! The points that Python evaluated, in order.
//!
//! `www/python/worker/recorder.js` writes them as a list of numbers, in which each entry begins
//! with its kind:
//!
//! | Kind | Then | Meaning |
//! | --- | --- | --- |
//! | 0 | a point | It belongs to the generation of the point before |
//! | 1 | a point | It begins a generation |
//! | 2 | k, a mean, and k numbers of a covariance | The next generation's distribution |
//!
//! The covariance is nothing, one variance, a diagonal or a whole matrix.

use std::sync::Arc;

use evoscope_optimisers::Stop;
use serde::{Deserialize, Serialize};

/// They take 32 MB, and the page and its worker each hold them.
pub const MOST_NUMBERS: usize = 4_000_000;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Recording {
    numbers: Arc<Vec<f64>>,
    /// Why there are no more, should neither the budget nor the target end the run.
    pub stop: Stop,
}

impl PartialEq for Recording {
    /// Two runs of the same code are two recordings.
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.numbers, &other.numbers)
    }
}

pub(super) enum Entry<'a> {
    Point { x: &'a [f64], is_first: bool },
    Distribution { mean: &'a [f64], covariance: &'a [f64] },
}

impl Recording {
    /// `None` unless the numbers are finite, and make whole entries in this dimension.
    pub fn new(numbers: Vec<f64>, dim: usize, stop: Stop) -> Option<Self> {
        let is_usable = numbers.len() <= MOST_NUMBERS && numbers.iter().all(|it| it.is_finite());
        let (recording, mut place) = (Self { numbers: Arc::new(numbers), stop }, 0);
        while place < recording.numbers.len() {
            place = recording.entry(place, dim)?.1;
        }
        is_usable.then_some(recording)
    }

    /// The entry that begins at `place`, and the place of the next.
    pub(super) fn entry(&self, place: usize, dim: usize) -> Option<(Entry<'_>, usize)> {
        match *self.numbers.get(place..)? {
            [kind, ref rest @ ..] if kind == 0.0 || kind == 1.0 => {
                Some((Entry::Point { x: rest.get(..dim)?, is_first: kind == 1.0 }, place + 1 + dim))
            }
            [2.0, size, ref rest @ ..] => {
                let size = [0, 1, dim, dim * dim].into_iter().find(|&it| it as f64 == size)?;
                let (mean, covariance) = rest.get(..dim + size)?.split_at(dim);
                Some((Entry::Distribution { mean, covariance }, place + 2 + dim + size))
            }
            _ => None,
        }
    }
}
