//! Plays several runs by one clock, which counts evaluations.

use std::cell::Cell;
use std::rc::{Rc, Weak};

use evoscope_jobs::playback::{Overview, Sample};

use super::single::Playback;
use super::state::{Extent, PlaybackState, Transition};
use crate::browser::Animation;
use crate::shell::status::{Command, State};
use crate::shell::{Bus, Subscription};

/// Where the clock should be.
#[derive(Clone, Copy, PartialEq)]
pub enum Time {
    Evaluations(u64),
    /// The end of a generation of the main run.
    Generation(u64),
}

#[derive(Clone, Copy, PartialEq)]
pub struct Clock {
    pub state: State,
    pub playing: bool,
    pub evaluations: u64,
    /// The evaluations that all runs are known up to.
    pub length: u64,
    pub growing: bool,
}

pub struct Lockstep {
    pub runs: Vec<Playback>,
    /// See [`Lockstep::main`].
    main: usize,
    /// In evaluations.
    state: Cell<PlaybackState>,
    /// A generation of the main run that the clock rests at instead, until the next command.
    generation: Cell<Option<u64>>,
    clock: Animation,
    changes: Bus<()>,
    _watches: Vec<Subscription<()>>,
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

impl Lockstep {
    /// The runs obey only this from now on, until it is dropped.
    pub fn new(runs: Vec<Playback>, main: usize) -> Rc<Self> {
        let lockstep = Rc::new_cyclic(|weak: &Weak<Self>| {
            let ticking = weak.clone();
            let watch = |run: &Playback| {
                let weak = weak.clone();
                run.subscribe(move || weak.upgrade().iter().for_each(|lockstep| lockstep.notice()))
            };
            Self {
                _watches: runs.iter().map(watch).collect(),
                runs,
                main,
                state: Cell::default(),
                generation: Cell::default(),
                clock: Animation::new(move |seconds| {
                    ticking.upgrade().is_some_and(|lockstep| lockstep.tick(seconds))
                }),
                changes: Bus::default(),
            }
        });
        lockstep.notice();
        lockstep
    }

    /// The run whose generations a link counts, and whose result the page reports.
    pub fn main(&self) -> &Playback {
        &self.runs[self.main]
    }

    #[must_use]
    pub fn subscribe(&self, changed: impl Fn() + 'static) -> Subscription<()> {
        self.changes.subscribe(move |()| changed())
    }

    /// In the evaluations that all runs are known up to.
    fn extent(&self) -> Extent {
        let known = |run: &Playback| run.overview().samples.last().map_or(0, EVALUATIONS);
        let unfinished = self.runs.iter().filter(|run| run.playhead().ending.is_none());
        match unfinished.map(known).min() {
            Some(least) => Extent::computed(least, true),
            None => Extent::computed(self.runs.iter().map(known).max().unwrap_or(0), false),
        }
    }

    fn state(&self) -> PlaybackState {
        let mut state = self.generation.get().map_or(self.state.get(), |generation| {
            let evaluations = evaluations_at(self.main(), generation as f64);
            PlaybackState::resting_at(evaluations.map_or(u64::MAX, |it| it as u64))
        });
        state.settle(self.extent());
        state
    }

    /// In evaluations; it may lie beyond what is known.
    fn time(&self) -> f64 {
        let state = self.state();
        state.target(self.extent()) as f64 + state.blend()
    }

    pub fn head(&self) -> Clock {
        let (clock, extent) = (self.state(), self.extent());
        let any_is = |state: &State| self.runs.iter().any(|run| run.playhead().state == *state);
        let of_runs = [State::Error, State::Loading, State::Running].into_iter().find(any_is);
        let state = of_runs.unwrap_or(clock.state(extent));
        Clock {
            state,
            playing: clock.is_playing() && state != State::Error,
            evaluations: clock.position(extent),
            length: extent.length,
            growing: extent.growing,
        }
    }

    /// Rests at a time, or without one goes to the start.
    pub fn go(&self, time: Option<Time>, plays_from_start: bool) {
        match time {
            None => self.set(PlaybackState::opening(None, plays_from_start)),
            Some(Time::Evaluations(spent)) => self.set(PlaybackState::resting_at(spent)),
            Some(Time::Generation(generation)) => {
                self.generation.set(Some(generation));
                self.notice();
            }
        }
    }

    fn set(&self, state: PlaybackState) {
        self.state.set(state);
        self.generation.set(None);
        self.notice();
    }

    /// [`Command::Seek`] counts evaluations here, and a step goes to where any run changes.
    pub fn command(&self, command: Command) {
        // A run whose workers gave up tries again at any command.
        self.runs.iter().for_each(|run| run.command(command));
        let (mut state, extent) = (self.state(), self.extent());
        let now = state.position(extent) as f64;
        let ends = |pick: fn(f64) -> f64| {
            self.runs.iter().filter_map(move |run| match generation_at(run, now) {
                Some(generation) => evaluations_at(run, pick(generation)),
                None => run.overview().samples.last().map(|last| last.evaluations as f64),
            })
        };
        let command = match command {
            Command::Step => {
                let later = ends(|it| it.floor().max(1.0) + 1.0).filter(|&end| end > now);
                Command::Seek(later.reduce(f64::min).unwrap_or(now) as u64)
            }
            Command::Back => Command::Seek(ends(|it| it.ceil() - 1.0).fold(1.0, f64::max) as u64),
            other => other,
        };
        state.obey(command, extent, Transition::Jump);
        self.set(state);
    }

    /// Each run shows the last generation that it had finished by the clock's count of evaluations,
    /// or else its first.
    fn notice(&self) {
        let (time, playing) = (self.time(), self.state().is_playing());
        for run in &self.runs {
            let generation = generation_at(run, time).map(|it| it.max(1.0));
            // A run that is not known so far is sent ahead at full speed, unless it is only late.
            let is_early = playing && run.playhead().ending.is_none();
            let frontier = if is_early { run.playhead().length } else { u64::MAX };
            let blend = generation.filter(|_| playing).map_or(0.0, f64::fract);
            let place = PlaybackState::resting_at(generation.map_or(frontier, |it| it as u64));
            run.hold_at(Some(place.with_blend(blend)));
        }
        if playing {
            self.clock.wake();
        }
        self.changes.emit(&());
    }

    /// The run with the largest generations plays at the set speed, and the others keep up. They do
    /// not slow down when it has ended.
    fn tick(&self, seconds: f64) -> bool {
        let (mut state, now) = (self.state(), self.time());
        if state.is_playing() {
            let size = |run: &Playback| {
                let Some(generation) = generation_at(run, now).map(f64::ceil) else {
                    let last =
                        run.overview().samples.last().map(|it| [it.evaluations, it.generation]);
                    return last.map(|[evaluations, count]| evaluations as f64 / count as f64);
                };
                Some(evaluations_at(run, generation)? - evaluations_at(run, generation - 1.0)?)
            };
            let pace = self.runs.iter().filter_map(size).fold(1.0, f64::max) * self.main().speed();
            state.advance(seconds * pace, self.extent());
            self.set(state);
        }
        self.head().playing
    }
}

impl Drop for Lockstep {
    fn drop(&mut self) {
        self.runs.iter().for_each(|run| run.hold_at(None));
    }
}

#[cfg(test)]
mod tests;
