//! One subpopulation: a CMA-ES, and what it has found.

use crate::es::Strategy;

#[derive(Clone)]
pub(super) struct Member {
    pub strategy: Strategy,
    pub frozen: bool,
    /// Whether its last offspring come from its present life, and so can train a boundary.
    has_cloud: bool,
    pub evaluations: u64,
    /// Through all resets; +∞ until a finite value is seen.
    pub best_f: f64,
    /// `best_f` when the window of size adaptation opened.
    window_f: f64,
    /// The best since the last reset.
    life_f: f64,
    life_x: Vec<f64>,
}

impl Member {
    pub fn new(strategy: Strategy) -> Self {
        Self {
            life_x: strategy.mean().to_vec(),
            strategy,
            frozen: false,
            has_cloud: false,
            evaluations: 0,
            best_f: f64::INFINITY,
            window_f: f64::INFINITY,
            life_f: f64::INFINITY,
        }
    }

    pub fn size(&self) -> usize {
        self.strategy.sizes().lambda
    }

    /// Takes in the generation that has just run.
    pub fn note_generation(&mut self) {
        let dim = self.life_x.len();
        for (points, values) in [self.strategy.last_offspring(), self.strategy.last_probes()] {
            let least =
                values.iter().fold(self.life_f, |least, &f| if f < least { f } else { least });
            if least < self.life_f
                && let Some(index) = values.iter().position(|&f| f == least)
            {
                self.life_f = least;
                self.life_x.copy_from_slice(&points[index * dim..][..dim]);
            }
        }
        self.best_f = self.best_f.min(self.life_f);
        self.has_cloud = true;
    }

    /// The individuals to train its boundaries on.
    pub fn cloud(&self) -> &[f64] {
        if self.has_cloud { self.strategy.last_offspring().0 } else { &[] }
    }

    /// The best point and value since the last reset.
    pub fn find(&self) -> (&[f64], f64) {
        (&self.life_x, self.life_f)
    }

    pub fn end_life(&mut self) {
        (self.life_f, self.has_cloud) = (f64::INFINITY, false);
    }

    pub fn open_window(&mut self) {
        self.window_f = self.best_f;
    }

    pub fn gain(&self) -> f64 {
        if self.best_f < self.window_f { self.window_f - self.best_f } else { 0.0 }
    }
}
