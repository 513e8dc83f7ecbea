//! What the page knows of a run, and where the playhead is in it.

use std::rc::Rc;

use evoscope_engine::RunSpec;
use evoscope_jobs::playback::{Ending, Facts, Overview, Scene};

use crate::browser::prefers_reduced_motion;
use crate::draw::marks::Moment;
use crate::shell::status::{Command, State};

/// Faster than this, in generations a second, there is no time to glide.
const FASTEST_GLIDE: f64 = 20.0;
/// The pace of a single step.
const STEP_SPEED: f64 = 4.0;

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

#[derive(Default)]
pub(super) struct Reel {
    pub spec: Option<Rc<RunSpec>>,
    /// Tells this run's answers from those of the runs before it.
    pub id: u32,
    pub facts: Rc<Facts>,
    pub overview: Overview,
    pub overview_version: u32,
    pub versioned_at: f64,
    pub ending: Option<Rc<Ending>>,
    pub speed: f64,
    /// Whether the worker has this run open.
    pub opened: bool,
    /// When the job that the worker is doing was sent.
    pub asked_at: Option<f64>,
    pub deaths: u32,
    pub fault: Option<String>,
    /// Where a [`super::Pair`] has put the playhead, while one holds it.
    pub led: Option<(u64, f64)>,
    /// The generation that the playhead is at or is waiting for.
    position: u64,
    /// The way to the generation after it, from 0 up to 1.
    blend: f64,
    playing: bool,
    /// Whether the playhead is gliding to the next generation, to rest there.
    stepping: bool,
    /// The generation at the playhead and the two after it, as far as they have arrived.
    scenes: Vec<Rc<Scene>>,
    shown: Option<Rc<Scene>>,
}

impl Reel {
    pub const MOST_DEATHS: u32 = 3;

    pub fn successor(&self, spec: Rc<RunSpec>) -> Self {
        let (id, overview_version) = (self.id + 1, self.overview_version + 1);
        Self {
            spec: Some(spec),
            id,
            overview_version,
            speed: self.speed,
            position: 1,
            ..Self::default()
        }
    }

    pub fn length(&self) -> u64 {
        self.overview.generations()
    }

    /// How far the run is computed beyond the playhead; `None` while the playhead waits for it.
    pub fn lead(&self) -> Option<u64> {
        self.length().checked_sub(self.position)
    }

    pub fn is_moving(&self) -> bool {
        (self.playing || self.stepping) && self.deaths < Self::MOST_DEATHS
    }

    fn is_at_end(&self) -> bool {
        self.ending.is_some() && self.position >= self.length()
    }

    fn scene(&self, generation: u64) -> Option<&Rc<Scene>> {
        self.scenes.iter().find(|scene| scene.frame.generation == generation)
    }

    fn glides(&self) -> bool {
        self.stepping || self.speed <= FASTEST_GLIDE
    }

    /// The next generation to fetch.
    pub fn missing(&self) -> Option<u64> {
        let first = self.position.min(self.length()).max(1);
        let ahead = if self.glides() || !self.playing { 2 } else { 0 };
        (first..=self.length().min(first + ahead))
            .find(|&generation| self.scene(generation).is_none())
    }

    pub fn receive(&mut self, scene: Scene) {
        let scene = Rc::new(scene);
        let wanted = self.position.min(self.length());
        // A playhead that outruns the worker, by speed or by scrubbing, shows what it can get.
        if self.scene(wanted).is_none() && (self.playing || wanted > 1 || self.shown.is_none()) {
            self.shown = Some(scene.clone());
        }
        self.scenes.retain(|kept| (wanted..=wanted + 2).contains(&kept.frame.generation));
        self.scenes.push(scene);
    }

    pub fn update_shown(&mut self) {
        if self.is_at_end() {
            (self.position, self.blend, self.playing, self.stepping) =
                (self.length(), 0.0, false, false);
        }
        self.shown = self.scene(self.position).cloned().or(self.shown.take());
    }

    pub fn follow(&mut self, place: Option<(u64, f64)>) {
        (self.position, self.blend) = place.unwrap_or((self.position, 0.0));
        (self.led, self.playing, self.stepping) = (place, false, false);
    }

    pub fn obey(&mut self, command: Command) {
        if self.deaths >= Self::MOST_DEATHS {
            (self.deaths, self.fault) = (0, None);
        }
        if self.led.is_some() {
            return;
        }
        // The generation that the picture is nearer to, or that a step under way will reach.
        let onward = self.stepping || self.blend > 0.65;
        let nearest = self.position.min(self.length().max(1)) + u64::from(onward);
        let position = match command {
            Command::Play if self.is_at_end() => 1,
            Command::Play if self.playing => return,
            Command::Play | Command::Pause | Command::Step => nearest,
            Command::Back => nearest - 1,
            Command::Reset => 1,
            Command::Seek(generation) => generation,
        };
        (self.position, self.blend) = (position.max(1), 0.0);
        (self.playing, self.stepping) = (command == Command::Play, command == Command::Step);
        if self.stepping {
            // A step skips the pause that each generation gets in play.
            self.blend = if prefers_reduced_motion() { 1.0 } else { 0.35 };
        }
    }

    pub fn advance(&mut self, seconds: f64) {
        let can_go_on = if self.glides() {
            self.scene(self.position.saturating_add(1)).is_some()
        } else {
            self.lead() > Some(0)
        };
        if !self.is_moving() || !can_go_on {
            return;
        }
        self.blend += seconds * if self.stepping { STEP_SPEED } else { self.speed };
        if self.blend >= 1.0 {
            let passed = if self.glides() { 1 } else { self.blend as u64 };
            self.position = self.length().min(self.position + passed);
            self.blend = if self.stepping { 0.0 } else { self.blend.fract() };
            self.stepping = false;
        }
    }

    pub fn moment(&self) -> Option<Moment> {
        let now = self.shown.clone()?;
        let gliding = self.glides() && self.blend > 0.0 && now.frame.generation == self.position;
        let next = self.scene(now.frame.generation + 1).filter(|_| gliding);
        let (next, blend) =
            next.map_or((now.clone(), 0.0), |next| (next.clone(), self.blend.min(1.0)));
        Some(Moment { now, next, blend, facts: self.facts.clone() })
    }

    pub fn playhead(&self) -> Playhead {
        let frame = self.shown.as_ref().map(|scene| &scene.frame);
        let state = match frame {
            _ if self.deaths >= Self::MOST_DEATHS => State::Error,
            None => State::Loading,
            Some(frame) if self.playing || self.stepping || frame.generation != self.position => {
                State::Running
            }
            Some(_) if self.is_at_end() => State::Done,
            Some(_) => State::Paused,
        };
        Playhead {
            state,
            generation: frame.map_or(1, |frame| frame.generation),
            evaluations: frame.map_or(0, |frame| frame.evaluations),
            length: self.length(),
            ending: self.ending.clone(),
            fault: self.fault.clone(),
            position: self.position.min(self.length()).max(1),
            playing: self.playing,
        }
    }
}
