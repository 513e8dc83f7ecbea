//! The timing of an experiment's work: how its runs are batched, and how long the rest will take.

use evoscope_engine::experiment::{Estimate, Plan, Slowdown};
use evoscope_jobs::experiment::Performed;

/// How much longer a run takes in a worker than natively, until it has been timed.
const WORKER_SLOWDOWN: f64 = 1.5;
/// Short runs travel together, up to about this much work.
const BATCH_SECONDS: f64 = 0.05;
const LARGEST_BATCH: usize = 32;
pub const TICK_SECONDS: f64 = 1.0;
/// The first moments go to starting the workers, so nothing is concluded from a shorter time.
const WARM_UP_SECONDS: f64 = 3.0;
/// Work proves long if it takes this long, and twice its first estimate.
const LONG_SECONDS: f64 = 10.0;

#[derive(Default)]
pub struct Pace {
    pub estimate: Estimate,
    contenders: u32,
    /// The batches that have not come back, oldest first.
    sent: Vec<Vec<u32>>,
    first_estimate: f64,
    /// Both count ticks, so that a pause or a sleeping computer adds nothing.
    seconds_at_work: f64,
    seconds_without_answer: f64,
    /// The batches since the last tick, and their time in the workers.
    recent: (usize, f64),
    /// The share of their time in which workers wait for the page, as they do for tiny runs.
    idle_share: f64,
    pub proved_long: bool,
}

impl Pace {
    pub fn new(plan: &Plan, missing: &[u32], earlier: Vec<Slowdown>) -> Self {
        let estimate = Estimate::new(plan, missing, WORKER_SLOWDOWN, earlier);
        Self { estimate, contenders: plan.contenders().len() as u32, ..Self::default() }
    }

    pub fn seconds_left(&self, workers: usize) -> f64 {
        self.estimate.seconds_left(workers as f64 * (1.0 - self.idle_share))
    }

    /// Whether the work so far would be a loss.
    pub fn has_worked_long(&self) -> bool {
        self.seconds_at_work >= LONG_SECONDS
    }

    pub fn start(&mut self, workers: usize) {
        self.sent.clear();
        (self.first_estimate, self.proved_long) = (self.seconds_left(workers), false);
        (self.seconds_at_work, self.seconds_without_answer) = (0.0, 0.0);
    }

    /// The first few of these jobs. Runs that were never timed may be far slower than expected, so
    /// they go at most in pairs, and of one contender.
    pub fn next_batch(&mut self, jobs: &[u32]) -> Vec<u32> {
        let (mut batch, mut seconds, mut all_timed) = (Vec::new(), 0.0, true);
        for &job in jobs.iter().take(LARGEST_BATCH) {
            let measured = self.estimate.measured_seconds(job);
            let rough = || self.estimate.rough_seconds(job).max(BATCH_SECONDS / 2.0);
            seconds += measured.unwrap_or_else(rough);
            all_timed &= measured.is_some();
            let is_alike = |other: &u32| other % self.contenders == job % self.contenders;
            let fits = seconds <= BATCH_SECONDS && (all_timed || batch.iter().all(is_alike));
            if !fits && !batch.is_empty() {
                break;
            }
            batch.push(job);
        }
        self.sent.push(batch.clone());
        batch
    }

    pub fn receive(&mut self, batch: &[u32], runs: &[Performed]) {
        self.sent.retain(|sent| sent != batch);
        self.seconds_without_answer = 0.0;
        self.recent.0 += 1;
        for run in runs {
            self.estimate.finish(run.line.0, run.evaluations, run.seconds);
            self.recent.1 += run.seconds;
        }
    }

    /// A pause throws away the runs under way.
    pub fn pause(&mut self) {
        self.seconds_without_answer = 0.0;
    }

    /// Called about every [`TICK_SECONDS`] while the work runs, with the true time since the last.
    pub fn tick(&mut self, seconds: f64, workers: usize) {
        self.seconds_at_work += TICK_SECONDS;
        let silence = self.seconds_without_answer;
        self.seconds_without_answer += TICK_SECONDS;
        if let Some(oldest) = self.sent.first().filter(|_| silence >= WARM_UP_SECONDS) {
            let each = silence / oldest.len() as f64;
            oldest.iter().for_each(|&job| self.estimate.still_running(job, each));
        }
        // With few batches, too much of the workers' time is in those still under way.
        let (batches, busy) = std::mem::take(&mut self.recent);
        if batches >= 10 * workers {
            let idle = (1.0 - busy / (seconds * workers as f64)).clamp(0.0, 0.95);
            self.idle_share += (idle - self.idle_share) / 3.0;
        }
        let whole = self.seconds_at_work + self.seconds_left(workers);
        self.proved_long |= self.seconds_at_work >= WARM_UP_SECONDS
            && whole > LONG_SECONDS.max(2.0 * self.first_estimate);
    }
}

#[cfg(test)]
mod tests;
