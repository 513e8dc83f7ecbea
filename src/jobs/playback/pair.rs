//! Plays two runs by one clock, which counts evaluations.

use std::cell::Cell;
use std::rc::{Rc, Weak};

use evoscope_jobs::playback::{Overview, Sample};

use super::Playback;
use crate::browser::Animation;
use crate::shell::status::{Command, State};
use crate::shell::{Bus, Subscription};

/// Where the clock should be.
#[derive(Clone, Copy, PartialEq)]
pub enum Time {
    /// Infinite for the end.
    Evaluations(f64),
    /// The end of a generation of the second run.
    Generation(u64),
}

#[derive(Clone, Copy, PartialEq)]
pub struct PairHead {
    pub state: State,
    pub playing: bool,
    pub evaluations: u64,
    /// The evaluations that both runs are known up to.
    pub length: u64,
    pub growing: bool,
}

pub struct Pair {
    pub runs: [Playback; 2],
    time: Cell<Time>,
    playing: Cell<bool>,
    clock: Animation,
    changes: Bus<()>,
    _watches: [Subscription<()>; 2],
}

type Measure = fn(&Sample) -> u64;
const GENERATION: Measure = |sample| sample.generation;
const EVALUATIONS: Measure = |sample| sample.evaluations;

/// From one measure of time to the other; `None` past what is known. It is exact unless a long
/// run's overview has been thinned where its generations differ in size.
fn convert(overview: &Overview, amount: f64, from: Measure, to: Measure) -> Option<f64> {
    let samples = &overview.samples;
    let index = samples.partition_point(|sample| (from(sample) as f64) < amount);
    let both = |sample: &Sample| (from(sample) as f64, to(sample) as f64);
    let high = both(samples.get(index)?);
    let low = index.checked_sub(1).map_or((0.0, 0.0), |before| both(&samples[before]));
    Some(low.1 + (amount - low.0) * (high.1 - low.1) / (high.0 - low.0).max(1.0))
}

fn generation_at(run: &Playback, evaluations: f64) -> Option<f64> {
    convert(&run.overview(), evaluations, EVALUATIONS, GENERATION)
}

fn evaluations_at(run: &Playback, generation: f64) -> Option<f64> {
    convert(&run.overview(), generation, GENERATION, EVALUATIONS).map(f64::ceil)
}

impl Pair {
    /// The runs obey only this from now on, until it is dropped.
    pub fn new(runs: [Playback; 2]) -> Rc<Self> {
        let pair = Rc::new_cyclic(|weak: &Weak<Self>| {
            let ticking = weak.clone();
            let watch = |run: &Playback| {
                let weak = weak.clone();
                run.subscribe(move || weak.upgrade().iter().for_each(|pair| pair.notice()))
            };
            Self {
                _watches: runs.each_ref().map(watch),
                runs,
                time: Time::Evaluations(1.0).into(),
                playing: false.into(),
                clock: Animation::new(move |seconds| {
                    ticking.upgrade().is_some_and(|pair| pair.tick(seconds))
                }),
                changes: Bus::default(),
            }
        });
        pair.notice();
        pair
    }

    #[must_use]
    pub fn subscribe(&self, changed: impl Fn() + 'static) -> Subscription<()> {
        self.changes.subscribe(move |()| changed())
    }

    /// The evaluations that both runs are known up to, and whether there will be more.
    fn extent(&self) -> (f64, bool) {
        let known = |run: &Playback| run.overview().samples.last().map_or(0, EVALUATIONS);
        let unfinished = self.runs.iter().filter(|run| run.playhead().ending.is_none());
        match unfinished.map(known).min() {
            Some(least) => (least as f64, true),
            None => (known(&self.runs[0]).max(known(&self.runs[1])) as f64, false),
        }
    }

    /// In evaluations; it may lie beyond what is known.
    fn wanted(&self) -> f64 {
        match self.time.get() {
            Time::Evaluations(evaluations) => evaluations,
            Time::Generation(generation) => {
                evaluations_at(&self.runs[1], generation as f64).unwrap_or(f64::INFINITY)
            }
        }
    }

    pub fn head(&self) -> PairHead {
        let ((length, growing), wanted) = (self.extent(), self.wanted());
        let any_is = |state: State| self.runs.iter().any(|run| run.playhead().state == state);
        let is_busy = self.playing.get() || any_is(State::Running) || (growing && wanted > length);
        let state = match [State::Error, State::Loading].into_iter().find(|&it| any_is(it)) {
            Some(state) => state,
            None if is_busy => State::Running,
            None if !growing && wanted >= length => State::Done,
            None => State::Paused,
        };
        let (evaluations, length) = (wanted.min(length).max(1.0) as u64, length as u64);
        PairHead { state, playing: self.playing.get(), evaluations, length, growing }
    }

    pub fn go(&self, time: Time, playing: bool) {
        self.time.set(time);
        self.playing.set(playing);
        self.notice();
    }

    /// [`Command::Seek`] counts evaluations here, and a step goes to where either run changes.
    pub fn command(&self, command: Command) {
        // A run whose workers gave up tries again at any command.
        self.runs.iter().for_each(|run| run.command(command));
        let head = self.head();
        let now = head.evaluations as f64;
        let ends = |pick: fn(f64) -> f64, at: f64| {
            self.runs.iter().filter_map(move |run| match generation_at(run, at) {
                Some(generation) => evaluations_at(run, pick(generation)),
                None => run.overview().samples.last().map(|last| last.evaluations as f64),
            })
        };
        let evaluations = match command {
            Command::Play if head.state == State::Done => 1.0,
            Command::Play | Command::Pause => now,
            Command::Step => {
                let later = ends(|it| it.floor().max(1.0) + 1.0, now).filter(|&end| end > now);
                later.reduce(f64::min).unwrap_or(now)
            }
            Command::Back => ends(|it| it.ceil() - 1.0, now).fold(1.0, f64::max),
            Command::Reset => 1.0,
            Command::Seek(evaluations) => evaluations as f64,
        };
        self.go(Time::Evaluations(evaluations), command == Command::Play);
    }

    /// Each run shows the last generation that it has paid for, or else its first.
    fn notice(&self) {
        for run in &self.runs {
            let generation = generation_at(run, self.wanted()).map(|it| it.max(1.0));
            // A run that is not known so far is sent ahead at full speed, unless it is only late.
            let is_early = self.playing.get() && run.playhead().ending.is_none();
            let frontier = if is_early { run.playhead().length.max(1) } else { u64::MAX };
            let blend = generation.filter(|_| self.playing.get()).map_or(0.0, f64::fract);
            run.lead(Some((generation.map_or(frontier, |it| it as u64), blend)));
        }
        if self.playing.get() {
            self.clock.wake();
        }
        self.changes.emit(&());
    }

    /// The run with the larger generations plays at the set speed, and the other keeps up.
    fn tick(&self, seconds: f64) -> bool {
        let ((length, growing), now) = (self.extent(), self.wanted());
        if self.playing.get() && (now <= length || !growing) {
            let size = |run: &Playback| {
                let generation = generation_at(run, now)?.ceil();
                Some(evaluations_at(run, generation)? - evaluations_at(run, generation - 1.0)?)
            };
            let pace = self.runs.iter().filter_map(size).fold(1.0, f64::max) * self.runs[1].speed();
            let next = (now + seconds * pace).min(length);
            self.go(Time::Evaluations(next), growing || next < length);
        }
        self.playing.get() && self.head().state != State::Error
    }
}

impl Drop for Pair {
    fn drop(&mut self) {
        self.runs.iter().for_each(|run| run.lead(None));
    }
}
