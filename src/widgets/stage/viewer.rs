//! Draws the stage for each repaint, outside Yew's rendering.

use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};

use gloo_events::EventListener;
use web_sys::{Element, HtmlCanvasElement};
use yew::Callback;

use super::camera_control::CameraControl;
use super::compose::problem_link;
use super::form::Form;
use super::frame::StageFrame;
use super::gestures;
use super::options::Options;
use super::pointing::Gesture;
use super::surface_renderer::SurfaceRenderer;
use crate::browser::{Animation, SizeObserver, now, set_attribute};
use crate::draw::Palette;
use crate::draw::camera::Spot;
use crate::draw::marks::Picture;
use crate::draw::pen::Pen;
use crate::jobs::landscape::Landscape;
use crate::jobs::playback::Playback;
use crate::jobs::{Program, Worker};
use crate::shell::{Link, Subscription};
use crate::widgets::Shared;

/// After a surface that took this long to put up, the next one waits for a repaint of its own.
const SLOW_PICTURE_MS: f64 = 8.0;

/// What the component tells the viewer.
pub struct Setup {
    pub picture: Shared<dyn Picture>,
    pub layers: Vec<&'static str>,
    pub palette: Rc<Palette>,
    pub options: Options,
    pub shares_wheel: bool,
    pub on_gesture: Callback<Gesture>,
    pub on_fault: Callback<String>,
    /// Hears the names of the layers that have a mark, for each picture that is put up.
    pub on_drawn: Callback<Vec<&'static str>>,
}

/// The elements that the viewer writes to.
pub struct Parts {
    pub canvas: HtmlCanvasElement,
    pub reading: Element,
    /// Says why the stage is flat, when it should not be.
    pub notice: Element,
}

pub struct Viewer {
    core: Rc<Core>,
    _size: SizeObserver,
    _changes: Subscription<()>,
    _listeners: Vec<EventListener>,
}

pub struct Core {
    pub parts: Parts,
    pub playback: Playback,
    pub painter: Worker,
    pub setup: RefCell<Setup>,
    pub control: CameraControl,
    pub detail: Landscape,
    pub whole: Landscape,
    pub redraw: Rc<dyn Fn()>,
    pub hovered: Cell<Option<Spot>>,
    pub measuring: Cell<bool>,
    frame: RefCell<Option<Rc<StageFrame>>>,
    ground: RefCell<SurfaceRenderer>,
    animation: Animation,
    /// Whether something has changed since the last frame, and the seconds since then.
    stale: Cell<bool>,
    waited: Cell<f64>,
}

impl Viewer {
    pub fn new(parts: Parts, playback: Playback, link: &Link, setup: Setup) -> Self {
        let core = Rc::new_cyclic(|weak: &Weak<Core>| {
            let (painter, ticking, waking) =
                (Worker::new(Program::Player), weak.clone(), weak.clone());
            let redraw: Rc<dyn Fn()> =
                Rc::new(move || waking.upgrade().iter().for_each(|it| it.wake()));
            let landscape = || {
                let weak = weak.clone();
                Landscape::new(painter.clone(), move |outcome| match (weak.upgrade(), outcome) {
                    (Some(core), Ok(())) => core.wake(),
                    (Some(core), Err(error)) => core.emit(
                        |setup| &setup.on_fault,
                        format!("{error} while painting the landscape, and was replaced."),
                    ),
                    (None, _) => {}
                })
            };
            Core {
                parts,
                playback,
                setup: RefCell::new(setup),
                control: CameraControl::new(link, redraw.clone()),
                detail: landscape(),
                whole: landscape(),
                painter,
                hovered: Cell::default(),
                measuring: Cell::default(),
                frame: RefCell::default(),
                ground: RefCell::new(SurfaceRenderer::new(redraw.clone())),
                redraw,
                animation: Animation::new(move |seconds| {
                    ticking.upgrade().is_some_and(|core| core.tick(seconds))
                }),
                stale: Cell::default(),
                waited: Cell::default(),
            }
        });
        let redraw = core.redraw.clone();
        let wake = move || redraw();
        Self {
            _size: SizeObserver::new(&core.parts.canvas, wake.clone()),
            _changes: core.playback.subscribe(wake),
            _listeners: gestures::listen(&core.parts.canvas, core.clone()),
            core,
        }
    }

    pub fn plays(&self, playback: &Playback) -> bool {
        self.core.playback == *playback
    }

    pub fn set_up(&self, link: &Link, setup: Setup) {
        self.core.setup.replace(setup);
        self.core.control.set_link(link);
        self.core.wake();
    }
}

impl Core {
    /// Emits with no borrow held, since the listener may render at once and set the viewer up.
    pub fn emit<T>(&self, pick: fn(&Setup) -> &Callback<T>, value: T) {
        let callback = pick(&self.setup.borrow()).clone();
        callback.emit(value);
    }

    /// The newest picture.
    pub fn frame(&self) -> Option<Rc<StageFrame>> {
        self.frame.borrow().clone()
    }

    fn wake(&self) {
        self.stale.set(true);
        self.animation.wake();
    }

    /// Returns whether there is more to do.
    fn tick(&self, seconds: f64) -> bool {
        let (mut ground, canvas) = (self.ground.borrow_mut(), &self.parts.canvas);
        self.waited.set(self.waited.get() + seconds);
        if ground.is_busy() {
            return true;
        }
        if let Some((frame, image)) = ground.take_rendered() {
            let began = now();
            self.present(&frame, Some(&image));
            if now() - began > SLOW_PICTURE_MS {
                return true;
            }
        }
        let (stale, seconds) = (self.stale.take(), self.waited.take());
        let Some(spec) = self.playback.spec().filter(|_| stale && canvas.client_width() > 0) else {
            return false;
        };
        // The last picture stays until another run on its problem has a generation to show.
        let is_same_problem = |frame: Rc<StageFrame>| frame.link == problem_link(&spec);
        if self.playback.moment().is_none() && self.frame().is_some_and(is_same_problem) {
            return false;
        }
        let dim = spec.problem.dim();
        let in_space = self.setup.borrow().options.in_space(dim);
        let obstacle = ground.prepare(in_space && dim != 3);
        if self.parts.notice.text_content().unwrap_or_default() != obstacle.unwrap_or_default() {
            self.parts.notice.set_text_content(obstacle);
        }
        let (frame, moving) = self.compose(&spec, in_space && obstacle.is_none(), seconds);
        let frame = Rc::new(frame);
        self.frame.replace(Some(frame.clone()));
        self.stale.set(self.stale.get() || moving);
        if let Form::Surface(surface) = &frame.form {
            ground.render(
                &frame,
                surface,
                &self.setup.borrow().palette,
                canvas.client_width().into(),
            );
            return true;
        }
        self.present(&frame, None);
        self.stale.get()
    }

    fn present(&self, frame: &StageFrame, ground: Option<&HtmlCanvasElement>) {
        let (canvas, setup) = (&self.parts.canvas, self.setup.borrow());
        if let Some(pen) = Pen::new(canvas, &setup.palette) {
            frame.draw(&pen, ground);
            set_attribute(canvas, "aria-label", Some(&frame.describe()));
            set_attribute(canvas, "data-caption", Some(&frame.caption));
            canvas.class_list().toggle_with_force("orbits", frame.form.lens().is_some()).ok();
        }
        drop(setup);
        self.emit(|setup| &setup.on_drawn, frame.drawn.clone());
    }
}
