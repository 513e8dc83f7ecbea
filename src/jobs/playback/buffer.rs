//! What the page knows of one run, and which of its generations to show and to fetch.

use std::rc::Rc;

use evoscope_engine::RunSpec;
use evoscope_jobs::playback::{Ending, Facts, Overview, Scene};

use super::state::{Extent, PlaybackState, Transition};
use crate::draw::marks::Moment;
use crate::shell::status::{Command, State};

/// Faster than this, in generations a second, there is no time to glide.
const FASTEST_GLIDE: f64 = 20.0;
/// The pace of a single step.
const STEP_SPEED: f64 = 4.0;
const MOST_DEATHS: u32 = 3;
/// A run is computed this far beyond the playhead, which is all of it unless its budget is vast.
const LONGEST_LEAD: u64 = 200_000;

#[derive(Clone, Debug, PartialEq)]
pub struct Playhead {
    pub state: State,
    /// The generation on show, from 1.
    pub generation: u64,
    pub evaluations: u64,
    /// The generation that the slider is at, which the picture may still be catching up with.
    pub position: u64,
    pub playing: bool,
    /// The generations computed so far.
    pub length: u64,
    /// Set once the last generation is computed, whether or not it is on show.
    pub ending: Option<Rc<Ending>>,
    /// What went wrong with a worker.
    pub fault: Option<String>,
}

/// It is replaced whole for another run, so its spec, facts, overview and scenes are of one run.
#[derive(Default)]
pub(super) struct RunBuffer {
    pub spec: Option<Rc<RunSpec>>,
    /// Tells this run's answers from those of the runs before it.
    pub id: u32,
    pub facts: Rc<Facts>,
    pub overview: Overview,
    pub overview_version: u32,
    pub versioned_at: f64,
    pub ending: Option<Rc<Ending>>,
    pub speed: f64,
    /// The population whose matrices are wanted, where a scene cannot hold everyone's.
    pub focus: usize,
    /// Whether the run is so large that the worker cannot both compute ahead and look back.
    pub has_one_copy: bool,
    /// While there is any, the run has no worker.
    pub suspensions: u32,
    /// Whether the worker has this run open.
    pub opened: bool,
    /// When the job that the worker is doing was sent.
    pub asked_at: Option<f64>,
    pub deaths: u32,
    pub fault: Option<String>,
    /// Where a [`super::Lockstep`] has put the playhead, while one holds it.
    pub held_at: Option<PlaybackState>,
    pub state: PlaybackState,
    /// The generation at the playhead and the two after it, as far as they have arrived.
    scenes: Vec<Rc<Scene>>,
    shown: Option<Rc<Scene>>,
}

impl RunBuffer {
    pub fn successor(&self, spec: Rc<RunSpec>, state: PlaybackState) -> Self {
        let (id, overview_version) = (self.id + 1, self.overview_version + 1);
        let Self { speed, focus, suspensions, .. } = *self;
        Self {
            spec: Some(spec),
            id,
            overview_version,
            speed,
            focus,
            suspensions,
            state,
            ..Self::default()
        }
    }

    pub fn length(&self) -> u64 {
        self.overview.generations()
    }

    pub fn extent(&self) -> Extent {
        Extent::computed(self.length(), self.ending.is_none())
    }

    fn position(&self) -> u64 {
        self.state.position(self.extent())
    }

    fn target(&self) -> u64 {
        self.state.target(self.extent())
    }

    /// How far the run is computed beyond the playhead; `None` while the playhead waits for it.
    pub fn lead(&self) -> Option<u64> {
        self.length().checked_sub(self.target())
    }

    /// Whether more of the run is to be computed now.
    pub fn needs_more(&self) -> bool {
        let most = if self.has_one_copy { self.prefetched().max(1) } else { LONGEST_LEAD };
        self.ending.is_none() && self.lead() < Some(most)
    }

    /// Whether so many workers have died that no other is started unasked.
    pub fn has_given_up(&self) -> bool {
        self.deaths >= MOST_DEATHS
    }

    pub fn is_moving(&self) -> bool {
        self.state.is_moving() && !self.has_given_up()
    }

    fn scene(&self, generation: u64) -> Option<&Rc<Scene>> {
        self.scenes.iter().find(|scene| scene.frame.generation == generation)
    }

    fn glides(&self) -> bool {
        self.state.is_stepping() || self.speed <= FASTEST_GLIDE
    }

    /// How many generations after the playhead's are fetched.
    fn prefetched(&self) -> u64 {
        if self.glides() || !self.state.is_playing() { 2 } else { 0 }
    }

    /// The next generation to fetch. At rest, one is fetched again for a new focus.
    pub fn missing(&self) -> Option<u64> {
        let first = self.position();
        let is_stale = |scene: &Rc<Scene>| {
            scene.frame.generation == first
                && !self.state.is_moving()
                && scene.lacks_matrices_of(self.focus)
        };
        (first..=self.length().min(first + self.prefetched()))
            .find(|&generation| self.scene(generation).is_none_or(is_stale))
    }

    pub fn receive(&mut self, scene: Rc<Scene>) {
        let wanted = self.position();
        // A playhead that outruns the worker, by speed or by scrubbing, shows what it can get.
        if self.scene(wanted).is_none()
            && (self.state.is_playing() || wanted > 1 || self.shown.is_none())
        {
            self.shown = Some(scene.clone());
        }
        let stays = |generation: u64| {
            (wanted..=wanted + 2).contains(&generation) && generation != scene.frame.generation
        };
        self.scenes.retain(|kept| stays(kept.frame.generation));
        self.scenes.push(scene);
    }

    pub fn update_shown(&mut self) {
        self.state.settle(self.extent());
        self.shown = self.scene(self.target()).cloned().or(self.shown.take());
    }

    pub fn hold_at(&mut self, place: Option<PlaybackState>) {
        self.state = place.unwrap_or(self.state.with_blend(0.0));
        self.held_at = place;
    }

    pub fn obey(&mut self, command: Command, transition: Transition) {
        if self.has_given_up() {
            (self.deaths, self.fault) = (0, None);
        }
        if self.held_at.is_none() {
            self.state.obey(command, self.extent(), transition);
        }
    }

    pub fn advance(&mut self, seconds: f64) {
        let amount = seconds * if self.state.is_stepping() { STEP_SPEED } else { self.speed };
        if !self.glides() {
            self.state.advance(amount, self.extent());
        } else if self.scene(self.position() + 1).is_some() {
            // A glide skips no generation.
            self.state.advance(amount.min(1.0), self.extent());
        }
    }

    pub fn moment(&self) -> Option<Moment> {
        let (now, blend) = (self.shown.clone()?, self.state.blend());
        let gliding = self.glides() && blend > 0.0 && now.frame.generation == self.target();
        let next = self.scene(now.frame.generation + 1).filter(|_| gliding);
        let (next, blend) = next.map_or((now.clone(), 0.0), |next| (next.clone(), blend));
        Some(Moment { now, next, blend, facts: self.facts.clone() })
    }

    pub fn playhead(&self) -> Playhead {
        let frame = self.shown.as_ref().map(|scene| &scene.frame);
        let state = match frame {
            _ if self.has_given_up() => State::Error,
            None => State::Loading,
            Some(frame) if frame.generation != self.target() => State::Running,
            Some(_) => self.state.state(self.extent()),
        };
        Playhead {
            state,
            generation: frame.map_or(1, |frame| frame.generation),
            evaluations: frame.map_or(0, |frame| frame.evaluations),
            length: self.length(),
            ending: self.ending.clone(),
            fault: self.fault.clone(),
            position: self.position(),
            playing: self.state.is_playing() && state != State::Error,
        }
    }
}

#[cfg(test)]
mod tests;
