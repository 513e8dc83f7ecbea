//! A run at some generation, with what a scene shows of the generations before it.

use std::collections::VecDeque;

use evoscope_engine::algorithms::Detail;
use evoscope_engine::{Frame, Run};
use evoscope_optimisers::internals::Coverage;
use evoscope_optimisers::internals::operators::Tree;

use super::scene::{Earlier, Scene, drop_undrawn, ignored_boundaries};
use crate::operators::{PATH_GENERATIONS, scene::trim};

const TRAIL_GENERATIONS: usize = 60;
/// In high dimensions with many populations, trails are shortened to this many numbers in all.
const TRAIL_NUMBERS: usize = 4096;
/// The same for the points of a classic's earlier steps.
const EARLIER_NUMBERS: usize = 6000;

#[derive(Clone)]
pub(super) struct Cursor {
    pub run: Run,
    trails: Vec<VecDeque<f64>>,
    forests: Vec<Vec<Tree>>,
    /// The points of a classic's recent steps, with the last step's.
    recent: Earlier,
}

impl Cursor {
    pub fn new(run: Run) -> Self {
        Self { run, trails: Vec::new(), forests: Vec::new(), recent: Earlier::default() }
    }

    /// Runs a generation; `None` if the run had ended.
    pub fn step(&mut self, coverage: Coverage) -> Option<Frame> {
        let frame = self.run.watch_part(coverage)?;
        self.trails.resize(frame.populations.len(), VecDeque::new());
        for (trail, population) in self.trails.iter_mut().zip(&frame.populations) {
            let dim = population.mean.len().max(1);
            let room =
                (TRAIL_NUMBERS / (dim * frame.populations.len())).clamp(2, TRAIL_GENERATIONS);
            if population.record.as_ref().is_some_and(|record| record.age == 1) {
                trail.clear();
            }
            // Most steps of a (1+1)-ES or a random search leave it where it was.
            let last = trail.iter().skip(trail.len().saturating_sub(dim));
            if frame.detail.classic().is_none() || !last.eq(&population.mean) {
                trail.extend(&population.mean);
            }
            trail.drain(..trail.len().saturating_sub(room * dim));
        }
        if let Detail::Operators(record) = &frame.detail {
            if self.forests.len() == PATH_GENERATIONS {
                self.forests.remove(0);
            }
            self.forests.push(record.trees.iter().map(|record| record.tree.clone()).collect());
        }
        if let Some(step) = frame.detail.classic().filter(|step| step.recalled > 0) {
            let (Earlier { points, kept }, evaluated) = (&mut self.recent, &frame.populations[0]);
            let dim = evaluated.mean.len();
            let surplus = kept.len().saturating_sub(step.recalled.min(EARLIER_NUMBERS / dim));
            points.drain(..surplus * dim);
            kept.drain(..surplus);
            points.extend(&evaluated.points);
            kept.extend(&step.kept);
        }
        Some(frame)
    }

    /// `frame` is that of the last step.
    pub fn scene(&self, mut frame: Frame) -> Scene {
        trim(&mut frame);
        drop_undrawn(&mut frame);
        let mut earlier = self.recent.clone();
        if let Some(step) = frame.detail.classic().filter(|step| step.recalled > 0) {
            earlier.points.truncate(earlier.points.len() - frame.populations[0].points.len());
            earlier.kept.truncate(earlier.kept.len() - step.kept.len());
        }
        Scene {
            earlier,
            ignored: ignored_boundaries(&frame),
            frame,
            trails: self.trails.iter().map(|trail| trail.iter().copied().collect()).collect(),
            forests: self.forests.clone(),
        }
    }

    /// Roughly the memory that a clone takes.
    pub fn bytes(&self) -> usize {
        let trails: usize = self.trails.iter().map(|trail| 8 * trail.len()).sum();
        let trees: usize = self.forests.iter().flatten().map(|tree| tree.size() + 32).sum();
        self.run.bytes() + trails + trees + 8 * self.recent.points.len()
    }
}
