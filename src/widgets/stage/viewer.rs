//! Draws the stage for each repaint, outside Yew's rendering.

use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};

use gloo_events::EventListener;
use web_sys::{Element, HtmlCanvasElement};
use yew::Callback;

use super::camera_control::CameraControl;
use super::compose::{Inputs, Landscapes, compose, problem_link};
use super::form::Form;
use super::frame::StageFrame;
use super::gestures::{Steered, listen};
use super::pointing::{Gesture, Probe};
use super::setup::Setup;
use super::surface_renderer::SurfaceRenderer;
use crate::browser::{Animation, SizeObserver, set_attribute};
use crate::draw::camera::Spot;
use crate::draw::pen::{Pen, viewport_of};
use crate::jobs::landscape::{Landscape, are_akin};
use crate::jobs::playback::Playback;
use crate::jobs::{Program, Worker};
use crate::shell::{Link, Subscription};

/// In pixels: how near a press must be to a handle to drag it, and how near the pointer must be to
/// a landmark to highlight its population.
const HANDLE_REACH: f64 = 18.0;
const LANDMARK_REACH: f64 = 70.0;

/// The elements that the viewer writes to.
pub struct Parts {
    pub canvas: HtmlCanvasElement,
    pub reading: Element,
    /// Says why the stage is flat, when it should not be.
    pub notice: Element,
}

/// Keeps a stage drawn for as long as it lives.
pub struct Viewer {
    state: Rc<StageState>,
    _size: SizeObserver,
    _changes: Subscription<()>,
    _listeners: Vec<EventListener>,
}

/// All that a stage remembers between pictures.
struct StageState {
    canvas: HtmlCanvasElement,
    notice: Element,
    playback: Playback,
    setup: RefCell<Setup>,
    control: CameraControl,
    landscapes: Landscapes,
    surfaces: RefCell<SurfaceRenderer>,
    probe: Rc<Probe>,
    /// The population that is pointed at. It stays so while it moves, until the pointer does.
    pointed: Cell<Option<usize>>,
    /// The newest picture.
    frame: RefCell<Option<Rc<StageFrame>>>,
    redraw: Rc<dyn Fn()>,
}

impl Viewer {
    pub fn new(parts: Parts, playback: Playback, link: &Link, setup: Setup) -> Self {
        let state = Rc::new_cyclic(|weak: &Weak<StageState>| {
            let (painter, ticking) = (Worker::new(Program::Player), weak.clone());
            let animation = Animation::new(move |seconds| {
                ticking.upgrade().is_some_and(|state| state.tick(seconds))
            });
            let redraw: Rc<dyn Fn()> = Rc::new(move || animation.wake());
            let landscape = || {
                let weak = weak.clone();
                Landscape::new(painter.clone(), move |outcome| match (weak.upgrade(), outcome) {
                    (Some(state), Ok(())) => (state.redraw)(),
                    (Some(state), Err(error)) => state.emit(
                        |setup| &setup.on_fault,
                        format!("{error} while painting the landscape, and was replaced."),
                    ),
                    (None, _) => {}
                })
            };
            StageState {
                canvas: parts.canvas,
                notice: parts.notice,
                playback,
                setup: RefCell::new(setup),
                control: CameraControl::new(link, redraw.clone()),
                landscapes: Landscapes { detail: landscape(), whole: landscape() },
                surfaces: RefCell::new(SurfaceRenderer::new(redraw.clone())),
                probe: Probe::new(parts.reading, painter),
                pointed: Cell::default(),
                frame: RefCell::default(),
                redraw,
            }
        });
        state.watch_ensemble();
        let redraw = state.redraw.clone();
        let wake = move || redraw();
        Self {
            _size: SizeObserver::new(&state.canvas, wake.clone()),
            _changes: state.playback.subscribe(wake),
            _listeners: listen(&state.canvas, state.clone()),
            state,
        }
    }

    pub fn plays(&self, playback: &Playback) -> bool {
        self.state.playback == *playback
    }

    pub fn set_up(&self, link: &Link, setup: Setup) {
        self.state.setup.replace(setup);
        self.state.watch_ensemble();
        self.state.control.set_link(link);
        (self.state.redraw)();
    }
}

impl StageState {
    /// Emits with no borrow held, since the listener may render at once and set the viewer up.
    fn emit<T>(&self, pick: fn(&Setup) -> &Callback<T>, value: T) {
        let callback = pick(&self.setup.borrow()).clone();
        callback.emit(value);
    }

    /// It cannot wait for the first drawing, which itself may wait for one of the runs.
    fn watch_ensemble(&self) {
        if let Some(ensemble) = self.setup.borrow().picture.ensemble() {
            ensemble.watch(self.redraw.clone());
        }
    }

    fn frame(&self) -> Option<Rc<StageFrame>> {
        self.frame.borrow().clone()
    }

    /// Returns whether there is more to do.
    fn tick(&self, seconds: f64) -> bool {
        let Some(frame) = self.next_frame(seconds).map(Rc::new) else { return false };
        self.frame.replace(Some(frame.clone()));
        self.present(&frame);
        frame.is_moving()
    }

    fn next_frame(&self, seconds: f64) -> Option<StageFrame> {
        let (spec, viewport) = (self.playback.spec()?, viewport_of(&self.canvas)?);
        let (setup, last, dim) = (self.setup.borrow(), self.frame(), spec.problem.dim());
        // The last picture stays until another run on its problem has a generation to show.
        let is_same_problem = |last: &StageFrame| are_akin(&last.link, &problem_link(&spec));
        let is_waiting = self.playback.moment().is_none()
            || setup.picture.ensemble().is_some_and(|it| it.is_waiting());
        if is_waiting && last.as_deref().is_some_and(is_same_problem) {
            return None;
        }
        let in_space = setup.options.in_space(dim);
        let obstacle = self.surfaces.borrow_mut().prepare(in_space && dim != 3);
        if self.notice.text_content().unwrap_or_default() != obstacle.unwrap_or_default() {
            self.notice.set_text_content(obstacle);
        }
        let inputs = Inputs {
            spec: &spec,
            playback: &self.playback,
            setup: &setup,
            landscapes: &self.landscapes,
            redraw: self.redraw.clone(),
            pose: self.control.pose(),
            viewport,
            in_space: in_space && obstacle.is_none(),
            pointed: self.pointed.get(),
        };
        Some(compose(inputs, last.as_deref(), seconds))
    }

    fn present(&self, frame: &StageFrame) {
        let (canvas, palette) = (&self.canvas, self.setup.borrow().palette.clone());
        let rendered = match &frame.form {
            Form::Surface(surface) => {
                let rendered = self.surfaces.borrow_mut().render(frame, surface, &palette);
                if rendered.is_none() {
                    return;
                }
                rendered
            }
            _ => None,
        };
        if let Some(pen) = Pen::new(canvas, &palette) {
            frame.draw(&pen, rendered.as_ref());
            set_attribute(canvas, "aria-label", Some(&frame.describe()));
            set_attribute(canvas, "data-caption", Some(&frame.caption));
        }
        self.emit(|setup| &setup.on_drawn, frame.drawn.clone());
    }

    fn handles(&self) -> Option<Vec<Vec<f64>>> {
        Some(self.setup.borrow().picture.handles(&self.playback.moment()?))
    }

    fn point_at(&self, spot: Option<Spot>) {
        let nearest = |spot: Spot| {
            let setup = self.setup.borrow();
            let landmarks = setup.picture.landmarks(&self.playback.moment()?);
            self.frame()?.nearest(&landmarks, spot, LANDMARK_REACH * setup.palette.scale)
        };
        let pointed = spot.and_then(nearest);
        if self.pointed.replace(pointed) != pointed {
            (self.redraw)();
        }
    }
}

impl Steered for StageState {
    fn control(&self) -> &CameraControl {
        &self.control
    }

    fn form(&self) -> Option<Form> {
        let frame = self.frame()?;
        (!frame.layout.is_own || frame.form.lens().is_some()).then(|| frame.form.clone())
    }

    fn shares_wheel(&self) -> bool {
        self.setup.borrow().shares_wheel
    }

    fn click(&self, spot: Spot) {
        self.point_at(Some(spot));
        if let Some(point) = self.frame().and_then(|it| Some(it.point(it.form.place_at(spot)?))) {
            self.emit(|setup| &setup.on_gesture, Gesture::Click(point));
        }
    }

    fn handle_at(&self, spot: Spot) -> Option<usize> {
        self.frame()?.nearest(&self.handles()?, spot, HANDLE_REACH)
    }

    fn drag(&self, handle: usize, spot: Spot, done: bool) {
        let Some(frame) = self.frame() else { return };
        let held =
            self.handles().and_then(|it| Some(frame.layout.projection.place(it.get(handle)?)));
        let place = match &frame.form {
            Form::Volume(volume) => held.map(|held| volume.place_beside(spot, held)),
            form => form.place_at(spot).or(held),
        };
        if let Some(to) = place.map(|place| frame.point(place)) {
            self.emit(|setup| &setup.on_gesture, Gesture::Drag { handle, to, done });
        }
        // Clears the x and f under the pointer, which are still those of where the drag began.
        self.probe.read(None);
    }

    fn hover(&self, spot: Option<Spot>) {
        let over_handle = spot.and_then(|spot| self.handle_at(spot)).is_some();
        self.canvas.class_list().toggle_with_force("over-handle", over_handle).ok();
        self.point_at(spot);
        let frame = self.frame();
        let place = frame.as_ref().zip(spot).and_then(|(frame, spot)| frame.form.place_at(spot));
        self.probe.read(frame.zip(place));
    }
}
