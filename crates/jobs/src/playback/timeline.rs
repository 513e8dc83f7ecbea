//! Any generation of a run, in bounded memory: checkpoints are kept, and the rest is replayed.

use std::rc::Rc;

use evoscope_engine::problems::Problem;
use evoscope_engine::{Frame, Run, RunResult, RunSpec};
use evoscope_optimisers::internals::Coverage;

use super::cursor::Cursor;
use super::overview::Overview;
use super::scene::{Scene, coverage};
use crate::host::now;

/// For a run, its copies and its scenes. Two such and the rest of the page stay under 400 MB.
const PLAYER_BYTES: usize = 110 << 20;
/// The most of that which goes to copies: the checkpoints and the reader.
const COPY_BYTES: usize = 48 << 20;
const MOST_CHECKPOINTS: usize = 1024;
/// The page holds four scenes, and one on its way there is copied thrice.
const SCENES_HELD: usize = 7;
/// For a scene's matrices and regions, and the same where the run has no copy.
const SCENE_BYTES: [usize; 2] = [8_500_000, 2_000_000];
/// For the recent scenes of a run that has no copy.
const RECENT_BYTES: usize = 6 << 20;
/// A generation that works in more memory than this takes far longer than a checkpoint.
const SLOW_GENERATION_BYTES: usize = 1 << 20;

pub struct Timeline {
    spec: RunSpec,
    problem: Problem,
    /// It computes the run ahead. It is `None` only while it is being replaced.
    head: Option<Cursor>,
    /// Where the last scene left off, so that playing on costs one generation a scene.
    reader: Option<Cursor>,
    /// Checkpoint k, from 1, stands after generation k · `spacing`.
    checkpoints: Vec<Cursor>,
    spacing: u64,
    /// See [`Timeline::has_one_copy`].
    has_one_copy: bool,
    /// With one copy, the last scenes that the head has passed, oldest first.
    recent: Vec<Rc<Scene>>,
    focus: usize,
    largest_scene: usize,
    /// [`COPY_BYTES`], or less in a race.
    copy_bytes: usize,
    /// How many generations have been computed.
    length: u64,
    result: Option<RunResult>,
    unreported: Overview,
}

impl Timeline {
    pub fn new(run: Run) -> Self {
        let mut timeline = Self {
            spec: run.spec().clone(),
            problem: run.problem().clone(),
            spacing: if run.working_bytes() > SLOW_GENERATION_BYTES { 1 } else { 8 },
            head: Some(Cursor::new(run)),
            reader: None,
            checkpoints: Vec::new(),
            has_one_copy: false,
            recent: Vec::new(),
            focus: 0,
            largest_scene: 0,
            copy_bytes: COPY_BYTES,
            length: 0,
            result: None,
            unreported: Overview::default(),
        };
        timeline.fit_copies();
        timeline
    }

    /// Keeps half the copies, as four runs then share the memory of two.
    pub fn make_room_for_racers(&mut self) {
        self.copy_bytes = COPY_BYTES / 2;
    }

    /// Whether the run is too large for a second copy. The head then makes the scenes as well, and
    /// going back past the recent ones replays from the start. So ask for a generation's scene
    /// before advancing past it.
    pub fn has_one_copy(&self) -> bool {
        self.has_one_copy
    }

    /// Computes one more generation; false if the run had ended.
    pub fn advance(&mut self) -> bool {
        if self.result.is_some() {
            return false;
        }
        if self.has_one_copy {
            return self.step_head_to_scene().is_some();
        }
        let generation = self.step_head(Coverage::SUMMARY).map_or(0, |frame| frame.generation);
        if generation.is_multiple_of(self.spacing) {
            self.fit_copies();
        }
        if generation.is_multiple_of(self.spacing) && !self.has_one_copy {
            self.checkpoints.extend(self.head.clone());
        }
        true
    }

    pub fn result(&self) -> Option<RunResult> {
        self.result.clone()
    }

    /// The samples since the last call.
    pub fn take_overview(&mut self) -> Overview {
        std::mem::take(&mut self.unreported)
    }

    /// Names the population that gets its matrices where not all can.
    pub fn focus_on(&mut self, population: usize) {
        self.focus = population;
    }

    /// `generation` counts from 1; `None` past the end of the run.
    pub fn scene(&mut self, generation: u64) -> Option<Rc<Scene>> {
        self.scene_toward(generation, f64::INFINITY)
    }

    /// As [`Timeline::scene`], or the earlier one that the replay has reached at the deadline.
    pub fn scene_toward(&mut self, generation: u64, deadline: f64) -> Option<Rc<Scene>> {
        let before = generation.checked_sub(1)?;
        let is_on_the_way = |run: &Run| run.generations() < before && now() < deadline;
        if self.has_one_copy {
            let fits = |it: &&Rc<Scene>| {
                it.frame.generation == generation && !it.lacks_matrices_of(self.focus)
            };
            if let Some(scene) = self.recent.iter().rfind(fits) {
                return Some(scene.clone());
            }
            self.head.take_if(|head| head.run.generations() > before);
            while is_on_the_way(&self.head().run) {
                self.step_head_to_scene()?;
            }
            return self.step_head_to_scene();
        }
        let nearest = ((before / self.spacing) as usize).min(self.checkpoints.len());
        let (earliest, coverage) = (nearest as u64 * self.spacing, self.coverage());
        // The old reader goes before the new one is made.
        let kept =
            self.reader.take().filter(|it| (earliest..=before).contains(&it.run.generations()));
        let checkpoint = || self.checkpoints[..nearest].last().cloned();
        let reader = kept.or_else(checkpoint).unwrap_or_else(|| self.start());
        let reader = self.reader.insert(reader);
        while is_on_the_way(&reader.run) {
            reader.step(Coverage::SUMMARY)?;
        }
        let frame = reader.step(coverage)?;
        let scene = reader.scene(frame);
        let largest = self.largest_scene;
        self.largest_scene = self.largest_scene.max(scene.bytes());
        // A run that is computed to its end would not make room for its scenes otherwise.
        if self.largest_scene > largest {
            self.fit_copies();
        }
        Some(Rc::new(scene))
    }

    fn start(&self) -> Cursor {
        Cursor::new(Run::on(self.problem.clone(), &self.spec))
    }

    fn head(&mut self) -> &mut Cursor {
        let head = self.head.take().unwrap_or_else(|| self.start());
        self.head.insert(head)
    }

    fn coverage(&self) -> Coverage {
        coverage(&self.spec, SCENE_BYTES[usize::from(self.has_one_copy)], self.focus)
    }

    fn step_head(&mut self, coverage: Coverage) -> Option<Frame> {
        let frame = self.head().step(coverage)?;
        if frame.generation > self.length {
            (self.length, self.result) = (frame.generation, self.head().run.result());
            self.unreported.push(&frame);
        }
        Some(frame)
    }

    fn step_head_to_scene(&mut self) -> Option<Rc<Scene>> {
        let frame = self.step_head(self.coverage())?;
        let scene = self.head().scene(frame);
        self.recent.push(Rc::new(scene));
        while self.recent.len() > 1
            && self.recent.iter().map(|it| it.bytes()).sum::<usize>() > RECENT_BYTES
        {
            self.recent.remove(0);
        }
        self.recent.last().cloned()
    }

    /// Thins the checkpoints until they fit beside the reader and a new one.
    fn fit_copies(&mut self) {
        let head = self.head();
        let (copy, working) = (head.bytes(), head.run.working_bytes());
        let room = PLAYER_BYTES.saturating_sub(copy + working + SCENES_HELD * self.largest_scene);
        let Some(room) = room.min(self.copy_bytes).checked_sub(2 * copy) else {
            (self.has_one_copy, self.reader, self.checkpoints) = (true, None, Vec::new());
            return;
        };
        while self.checkpoints.len() >= MOST_CHECKPOINTS
            || self.checkpoints.iter().map(Cursor::bytes).sum::<usize>() > room
        {
            self.spacing *= 2;
            self.checkpoints.retain(|it| it.run.generations().is_multiple_of(self.spacing));
        }
    }
}
