//! What a round has to show, beyond each subpopulation's own generation.

use serde::{Deserialize, Serialize};

use super::{Optimum, Regions};
use crate::run::Stop;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Round {
    /// In force for the whole round; `None` without separation.
    pub regions: Option<Regions>,
    /// The change of sizes made before sampling.
    pub resize: Option<Resize>,
    /// One for each subpopulation, as the frame's populations are.
    pub turns: Vec<Turn>,
    /// As of the round's end, best first.
    pub optima: Vec<Optimum>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Resize {
    pub grown: usize,
    /// `None` with IPOP.
    pub shrunk: Option<usize>,
    pub amount: usize,
}

/// One subpopulation's part in a round. If it is frozen, or the run ended before its turn, its
/// population in the frame has a mean but no points and no record.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Turn {
    /// λ in this round; 0 if it was already frozen.
    pub size: usize,
    /// Its best value so far, through resets; +∞ until a finite one is seen.
    pub best_f: f64,
    /// How many offspring were evaluated.
    pub samples: usize,
    /// Those that a boundary moved, from the record's `drawn` to its `placed`. Any other difference
    /// between the two is due to the box.
    pub corrected: Vec<usize>,
    /// What followed its generation.
    pub reset: Option<Reset>,
    /// Whether it has stopped for good, in this round or before.
    pub frozen: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Reset {
    pub reason: Stop,
    /// Where it starts again.
    pub mean: Vec<f64>,
}

const PER_ROUND: usize = 2;
const PER_TURN: usize = 4;

impl Round {
    /// The numbers that are charted over time; read them with [`Series`].
    pub fn series(&self) -> Vec<f64> {
        let share = |corrected: usize, samples: usize| corrected as f64 / samples.max(1) as f64;
        let corrected = self.turns.iter().map(|turn| turn.corrected.len()).sum();
        let samples = self.turns.iter().map(|turn| turn.samples).sum();
        let settled = self.optima.iter().filter(|optimum| optimum.settled).count();
        let whole: [f64; PER_ROUND] = [share(corrected, samples), settled as f64];
        let each = self.turns.iter().flat_map(|turn| -> [f64; PER_TURN] {
            let reset = f64::from(u8::from(turn.reset.is_some()));
            [turn.best_f, turn.size as f64, share(turn.corrected.len(), turn.samples), reset]
        });
        whole.into_iter().chain(each).collect()
    }
}

/// The numbers of [`Round::series`], by name.
#[derive(Clone, Copy)]
pub struct Series<'a>(pub &'a [f64]);

impl Series<'_> {
    pub fn subpopulations(self) -> usize {
        self.0.len().saturating_sub(PER_ROUND) / PER_TURN
    }

    /// Of all samples of the round.
    pub fn share_corrected(self) -> f64 {
        self.0[0]
    }

    pub fn settled_optima(self) -> f64 {
        self.0[1]
    }

    pub fn best_f(self, k: usize) -> f64 {
        self.of(k)[0]
    }

    pub fn size(self, k: usize) -> f64 {
        self.of(k)[1]
    }

    pub fn share_corrected_of(self, k: usize) -> f64 {
        self.of(k)[2]
    }

    pub fn was_reset(self, k: usize) -> bool {
        self.of(k)[3] != 0.0
    }

    fn of(&self, k: usize) -> &[f64] {
        &self.0[PER_ROUND + k * PER_TURN..]
    }
}
