//! One generation, and the seams at which the modules act.
//!
//! | Seam | Function | Modules |
//! | --- | --- | --- |
//! | Sizes and weights | `Options::parameters` | equal weights, pairwise, TPA, sequential |
//! | Learning rates | `Options::parameters` | matrix, rate scales |
//! | Draw | `draw` in `sample.rs` | mutation, quasi-random, orthogonal, mirrored, threshold |
//! | Draw again | `redraw` in `sample.rs` | box, repel |
//! | Repair | `repair_offspring` in `sample.rs` | box |
//! | Evaluate | `take_offspring` | sequential |
//! | Select | `select` | pairwise, elitism |
//! | Update C | `update` in `update.rs` | matrix, active |
//! | Update σ | `update_sigma` in `update.rs`, `take_probes` | step rule, TPA |
//! | Restart | `health.rs` | restarts, repel |

use nalgebra::{Const, Dim, Dyn};

use super::modules::matrix::Matrix;
use super::modules::{elitism, pairwise, sequential, tpa};
use super::profile_2016;
use super::record::Event;
use super::recording::{Reached, record_event, record_outcome};
use super::sample::Repair;
use super::strategy::{Batch, Strategy};
use crate::interface::{Points, Role};

/// What a batch's values led to.
pub(crate) enum Outcome {
    /// The generation needs another batch.
    Unfinished,
    /// The generation has ended. After [`Event::Stuck`], the caller resets the strategy or leaves
    /// it alone.
    Finished(Option<Event>),
}

/// Compiles `work` once for each common small dimension, where its loops unroll, and once for all
/// others. Large work stays out of line, so that an ask for one more offspring does not enter it.
macro_rules! with_dim {
    ($n:ident = $dim:expr => $work:expr) => {
        match $dim {
            2 => with_dim!(@ $n, Const::<2>, $work),
            3 => with_dim!(@ $n, Const::<3>, $work),
            5 => with_dim!(@ $n, Const::<5>, $work),
            any => with_dim!(@ $n, Dyn(any), $work),
        }
    };
    (@ $n:ident, $value:expr, $work:expr) => {{
        let $n = $value;
        $work
    }};
}

impl Strategy {
    /// Makes the next batch, after this many `evaluations` of the whole run.
    pub fn prepare(&mut self, evaluations: u64, repair: Option<&mut Repair>) {
        match self.next {
            Batch::FirstOffspring => {
                with_dim!(n = self.mean().len() => self.sample(n, evaluations, repair));
            }
            Batch::MoreOffspring => {}
            Batch::Probes => self.place_probes(repair),
            Batch::ValleyPoint => self.repel.place_point(),
        }
    }

    /// The batch that was last prepared.
    #[inline]
    pub fn batch(&self) -> Points<'_> {
        let (n, done) = (self.mean().len(), self.offspring.f.len());
        if self.next == Batch::Probes {
            let is_2016 = self.options.is_2016();
            let role = if is_2016 { profile_2016::PROBE_ROLE } else { Role::Candidates };
            return Points::with_role(&self.tpa.probes, tpa::PROBES, n, role);
        }
        if let (Batch::ValleyPoint, Some(test)) = (self.next, &self.repel.test) {
            return Points::with_role(&test.point, 1, n, Role::Candidates);
        }
        let wanted = self.parameters.batches[usize::from(self.next == Batch::MoreOffspring)];
        let count = wanted.min(self.parameters.sizes.offspring - done);
        Points::with_role(&self.offspring.x[done * n..], count, n, Role::Candidates)
    }

    /// Takes the batch's values. If they are the run's `last`, there may be too few.
    pub fn take(&mut self, values: &[f64], last: bool) -> Outcome {
        if self.next == Batch::ValleyPoint {
            let event = self.take_valley_value(values, last);
            return self.finish(event);
        }
        let (reached, next) = if self.next == Batch::Probes {
            (self.take_probes(values), None)
        } else if self.take_offspring(values) {
            with_dim!(n = self.mean().len() => self.select_and_update(n))
        } else {
            (Reached::Evaluation, Some(Batch::MoreOffspring))
        };
        if let Some(next) = next.filter(|_| !last) {
            self.next = next;
            return Outcome::Unfinished;
        }
        record_outcome(self, reached);
        let event =
            if last { None } else { with_dim!(n = self.mean().len() => self.check_health(n)) };
        self.finish(event)
    }

    /// Ends the generation, unless repelling restarts have a test under way.
    #[inline]
    fn finish(&mut self, event: Option<Event>) -> Outcome {
        if self.repel.test.is_some() {
            self.next = Batch::ValleyPoint;
            return Outcome::Unfinished;
        }
        self.next = Batch::FirstOffspring;
        record_event(self, event);
        Outcome::Finished(event)
    }

    /// Returns whether there are now enough to select from.
    fn take_offspring(&mut self, values: &[f64]) -> bool {
        let is_cut_short = values.len() < self.batch().len();
        // For so few values, WebAssembly's bulk copy is slower than a loop.
        values.iter().for_each(|&f| self.offspring.f.push(f));
        let has_all = self.offspring.f.len() == self.parameters.sizes.offspring;
        !is_cut_short
            && (has_all || sequential::is_enough(values, self.since_restart.best_offspring))
    }

    /// Returns how far the generation has got, and the batch that it needs to go on.
    #[inline(never)]
    fn select_and_update(&mut self, n: impl Dim) -> (Reached, Option<Batch>) {
        self.select(n);
        if self.selection.parents.f.is_empty() {
            return (Reached::Selection, None);
        }
        self.update(n);
        if self.options.modules.tpa {
            return (Reached::Selection, Some(Batch::Probes));
        }
        self.update_sigma(n);
        (Reached::Update, None)
    }

    fn select(&mut self, n: impl Dim) {
        let (modules, selection, f) =
            (&self.options.modules, &mut self.selection, &self.offspring.f);
        selection.rank(f);
        if modules.pairwise.is_some() {
            if self.options.is_2016() {
                selection.contenders.retain(|&child| profile_2016::wins_pair(f, child));
            } else {
                selection.contenders.retain(|&child| pairwise::wins(f, child));
            }
        }
        if modules.elitism {
            let mu = self.parameters.sizes.mu;
            let needs_steps =
                self.options.is_2016() && profile_2016::has_negative_terms(mu, n.value());
            elitism::add_old_parents(selection, f, needs_steps);
        } else {
            selection.fill_pool();
        }
        selection.take_parents(n, &self.offspring, self.parameters.sizes.mu);
        if modules.elitism && modules.matrix == Matrix::Ma {
            selection.take_parents_z(n.value(), &self.offspring);
        }
    }

    fn take_probes(&mut self, values: &[f64]) -> Reached {
        self.tpa.f.extend_from_slice(values);
        if values.len() < tpa::PROBES {
            return Reached::Selection;
        }
        self.tpa.update_sigma(&mut self.distribution);
        Reached::Update
    }
}
