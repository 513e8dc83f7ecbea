//! One run of any algorithm, a generation at a time.

mod counter;
mod frame;
mod result;
pub mod settings;
mod spec;

pub(crate) use counter::Counter;
pub use counter::Improvement;
pub use frame::{Detail, Frame, Population};
pub use result::{RunResult, Stop};
pub use spec::{Algo, Method, RunSpec};

use crate::es::Single;
use crate::operators::Operators;
use crate::problems::Problem;
use crate::subpop::{Optimum, Subpopulations};

/// What an algorithm supplies.
pub(crate) trait Optimiser {
    /// Runs one generation, and describes it in `frame` if something is watching. Returns a
    /// reason of its own to end the run; the counter knows about the budget and the target.
    fn generation(&mut self, counter: &mut Counter, frame: Option<&mut Frame>) -> Option<Stop>;

    fn restarts(&self) -> u64;

    /// The distinct optima so far, where the algorithm keeps them.
    fn optima(&self) -> Option<Vec<Optimum>> {
        None
    }

    /// Roughly the memory that a clone takes, which spaces an animation's checkpoints.
    fn bytes(&self) -> usize;
}

#[derive(Clone)]
enum State {
    Es(Box<Single>),
    Subpop(Box<Subpopulations>),
    Operators(Box<Operators>),
}

impl State {
    fn optimiser(&self) -> &dyn Optimiser {
        match self {
            Self::Es(it) => it.as_ref(),
            Self::Subpop(it) => it.as_ref(),
            Self::Operators(it) => it.as_ref(),
        }
    }

    fn optimiser_mut(&mut self) -> &mut dyn Optimiser {
        match self {
            Self::Es(it) => it.as_mut(),
            Self::Subpop(it) => it.as_mut(),
            Self::Operators(it) => it.as_mut(),
        }
    }
}

/// A run in progress. Watching it never changes it, and a clone goes on exactly as the original.
#[derive(Clone)]
pub struct Run {
    spec: RunSpec,
    state: State,
    counter: Counter,
    generations: u64,
    stop: Option<Stop>,
}

impl Run {
    /// A run that has not yet evaluated anything.
    pub fn new(spec: &RunSpec) -> Self {
        Self::on(spec.problem.build(), spec)
    }

    /// As [`Run::new`], on a problem already built from `spec`: building can cost more than a run.
    #[doc(hidden)]
    pub fn on(problem: Problem, spec: &RunSpec) -> Self {
        let state = match &spec.method {
            Method::Es(es) => State::Es(Box::new(Single::new(es, &problem, spec))),
            Method::Subpop(subpop) => {
                State::Subpop(Box::new(Subpopulations::new(subpop, &problem, spec)))
            }
            Method::Operators(operators) => {
                State::Operators(Box::new(Operators::new(operators, &problem, spec)))
            }
        };
        let counter = Counter::new(problem, spec.evaluation_limit(), spec.target);
        Self { spec: spec.clone(), state, counter, generations: 0, stop: None }
    }

    /// Keeps every improvement of the best value, for [`Run::improvements`].
    #[doc(hidden)]
    #[must_use]
    pub fn logging(mut self) -> Self {
        self.counter.start_logging();
        self
    }

    #[doc(hidden)]
    pub fn improvements(&self) -> &[Improvement] {
        self.counter.improvements()
    }

    #[doc(hidden)]
    pub fn problem(&self) -> &Problem {
        self.counter.problem()
    }

    #[doc(hidden)]
    pub fn bytes(&self) -> usize {
        self.state.optimiser().bytes() + self.counter.bytes()
    }

    /// How many generations have run.
    pub fn generations(&self) -> u64 {
        self.generations
    }

    /// How many evaluations have been spent.
    pub fn evaluations(&self) -> u64 {
        self.counter.evaluations()
    }

    /// Runs one generation; false if the run had already ended.
    pub fn step(&mut self) -> bool {
        let running = self.stop.is_none();
        if running {
            self.advance(None);
        }
        running
    }

    /// Runs one generation and describes it; `None` if the run had already ended.
    pub fn watch(&mut self) -> Option<Frame> {
        self.describe_next(Frame::default())
    }

    /// As [`Run::watch`], for charts: AOEA and its baselines leave out their points and genes.
    #[doc(hidden)]
    pub fn glance(&mut self) -> Option<Frame> {
        self.describe_next(Frame { brief: true, ..Frame::default() })
    }

    fn describe_next(&mut self, mut frame: Frame) -> Option<Frame> {
        if self.stop.is_some() {
            return None;
        }
        self.advance(Some(&mut frame));
        frame.generation = self.generations;
        frame.evaluations = self.counter.evaluations();
        frame.best_f = self.counter.best_f();
        frame.best_x = self.counter.best_x().to_vec();
        frame.stop = self.stop;
        Some(frame)
    }

    /// Runs to the end.
    pub fn finish(&mut self) -> RunResult {
        loop {
            if let Some(result) = self.result() {
                return result;
            }
            self.advance(None);
        }
    }

    /// The result, once the run has ended.
    pub fn result(&self) -> Option<RunResult> {
        let stop = self.stop?;
        Some(RunResult::new(
            &self.spec,
            &self.counter,
            self.generations,
            self.state.optimiser(),
            stop,
        ))
    }

    fn advance(&mut self, frame: Option<&mut Frame>) {
        let own_reason = self.state.optimiser_mut().generation(&mut self.counter, frame);
        self.generations += 1;
        self.stop = self.counter.explain(own_reason);
    }
}
