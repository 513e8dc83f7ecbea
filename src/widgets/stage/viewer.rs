//! Draws the stage for each repaint, outside Yew's rendering.

use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};

use evoscope_engine::{RunSpec, Settings};
use gloo_events::EventListener;
use web_sys::{Element, HtmlCanvasElement};
use yew::Callback;

use super::gestures::{self, Gesture};
use crate::browser::{Animation, SizeObserver, prefers_reduced_motion, set_attribute};
use crate::draw::camera::{Aim, Window};
use crate::draw::distribution::spread_of;
use crate::draw::flat::Flat;
use crate::draw::marks::{Moment, Picture, Sheet, Style};
use crate::draw::pen::Pen;
use crate::draw::projection::{Place, Projection};
use crate::draw::{Ink, Palette};
use crate::jobs::landscape::{Landscape, Want};
use crate::jobs::playback::Playback;
use crate::jobs::{Program, Worker};
use crate::shell::Subscription;
use crate::widgets::Shared;

/// What the component tells the viewer.
pub struct Setup {
    pub picture: Shared<dyn Picture>,
    pub layers: Vec<&'static str>,
    pub palette: Rc<Palette>,
    pub aim: Aim,
    /// Whether the plain wheel belongs to the page around, as in an embed.
    pub shares_wheel: bool,
    pub on_aim: Callback<Aim>,
    pub on_gesture: Callback<Gesture>,
    pub on_fault: Callback<String>,
}

/// What was last drawn.
#[derive(Clone)]
pub struct Shown {
    pub link: Rc<str>,
    pub projection: Projection,
    pub window: Window,
    /// Where the camera is heading.
    goal: Window,
}

pub struct Viewer {
    core: Rc<Core>,
    _size: SizeObserver,
    _changes: Subscription<()>,
    _listeners: Vec<EventListener>,
}

pub struct Core {
    pub canvas: HtmlCanvasElement,
    pub reading: Element,
    pub playback: Playback,
    pub painter: Worker,
    pub setup: RefCell<Setup>,
    /// Runs ahead of the link's while the user moves the camera.
    pub aim: Cell<Aim>,
    pub shown: RefCell<Option<Shown>>,
    pub animation: Animation,
    detail: Landscape,
    whole: Landscape,
    redraw: Rc<dyn Fn()>,
    describe: fn(&Playback) -> String,
}

impl Viewer {
    pub fn new(
        canvas: HtmlCanvasElement,
        reading: Element,
        playback: Playback,
        setup: Setup,
        describe: fn(&Playback) -> String,
    ) -> Self {
        let core = Rc::new_cyclic(|weak: &Weak<Core>| {
            let (painter, ticking) = (Worker::new(Program::Player), weak.clone());
            let landscape = || {
                let weak = weak.clone();
                Landscape::new(painter.clone(), move |outcome| match (weak.upgrade(), outcome) {
                    (Some(core), Ok(())) => core.animation.wake(),
                    (Some(core), Err(error)) => core.emit(
                        |setup| &setup.on_fault,
                        format!("{error} while painting the landscape, and was replaced."),
                    ),
                    (None, _) => {}
                })
            };
            let waking = weak.clone();
            Core {
                redraw: Rc::new(move || waking.upgrade().iter().for_each(|it| it.animation.wake())),
                canvas,
                reading,
                playback,
                aim: Cell::new(setup.aim),
                setup: RefCell::new(setup),
                shown: RefCell::default(),
                animation: Animation::new(move |seconds| {
                    ticking.upgrade().and_then(|core| core.draw(seconds)).unwrap_or(false)
                }),
                detail: landscape(),
                whole: landscape(),
                painter,
                describe,
            }
        });
        let animation = core.animation.clone();
        let wake = move || animation.wake();
        Self {
            _size: SizeObserver::new(&core.canvas, wake.clone()),
            _changes: core.playback.subscribe(wake),
            _listeners: gestures::listen(&core),
            core,
        }
    }

    pub fn set_up(&self, setup: Setup) {
        let aim = setup.aim;
        if self.core.setup.replace(setup).aim != aim {
            self.core.aim.set(aim);
        }
        self.core.animation.wake();
    }
}

/// The places that the camera keeps in view when it follows.
fn subject(moment: &Moment, followed: Option<usize>, projection: &Projection) -> Vec<Place> {
    let mut places = Vec::new();
    for scene in [&moment.now, &moment.next] {
        let populations = scene.frame.populations.iter().enumerate();
        for (_, population) in
            populations.filter(|(index, _)| followed.is_none_or(|it| it == *index))
        {
            let mean = projection.place(&population.mean);
            match population.record.as_ref().map(|record| spread_of(&record.before, projection)) {
                Some(spread) => places.extend(
                    [-2.2, 2.2]
                        .map(|reach| [0, 1, 2].map(|i| mean[i] + reach * spread[i][i].sqrt())),
                ),
                None => places.extend(population.each_point().map(|point| projection.place(point))),
            }
        }
    }
    places
}

fn problem_link(spec: &RunSpec) -> Rc<str> {
    let mut settings = Settings::new().with("algo", spec.algo());
    spec.problem.write(&mut settings);
    settings.to_string().into()
}

impl Core {
    /// Emits with no borrow held, since the listener may render at once and set the viewer up.
    pub fn emit<T>(&self, pick: fn(&Setup) -> &Callback<T>, value: T) {
        let callback = pick(&self.setup.borrow()).clone();
        callback.emit(value);
    }

    /// Returns whether the camera is still on its way.
    fn draw(&self, seconds: f64) -> Option<bool> {
        let (setup, spec, moment) =
            (self.setup.borrow(), self.playback.spec()?, self.playback.moment());
        let (link, bounds, followed) =
            (problem_link(&spec), spec.problem.bounds(), setup.picture.followed());
        let whole = Window::of_box(bounds);
        let last = self.shown.borrow().clone().filter(|shown| shown.link == link);
        let own = moment.as_ref().and_then(|moment| setup.picture.projection(moment));
        let is_own = own.is_some();
        let projection = own.or_else(|| {
            Some(match &moment {
                Some(moment) => {
                    let populations = &moment.now.frame.populations;
                    let population =
                        populations.get(followed.unwrap_or(0)).or(populations.first())?;
                    Projection::along_coordinates(&[0, 1], &population.mean)
                }
                None => last.as_ref().map_or_else(
                    || Projection::along_coordinates(&[0, 1], &vec![0.0; spec.problem.dim()]),
                    |it| it.projection.clone(),
                ),
            })
        })?;

        let last_goal = last.as_ref().map_or(whole, |shown| shown.goal);
        let goal = match self.aim.get() {
            _ if is_own => Window { centre: [0.0; 3], half: 4.0 },
            Aim::At(window) => window,
            Aim::Box => whole,
            Aim::Follow => {
                let subject = moment
                    .as_ref()
                    .and_then(|moment| Window::around(&subject(moment, followed, &projection)));
                subject.map_or(last_goal, |subject| last_goal.following(subject, whole))
            }
        };
        let window = match last.filter(|_| {
            !is_own && !matches!(self.aim.get(), Aim::At(_)) && !prefers_reduced_motion()
        }) {
            Some(last) => {
                last.window.toward(goal, 1.0 - (-seconds * (6.0 + self.playback.speed())).exp())
            }
            None => goal,
        };
        let shown = Shown { link, projection, window, goal };

        let pen = Pen::new(&self.canvas, &setup.palette)?;
        let flat = Flat::new(&pen, window);
        self.draw_landscape(&flat, &shown, whole);
        if !is_own {
            flat.box_edge(bounds);
        }
        if let Some(moment) = &moment {
            let mut sheet = Sheet {
                projection: &shown.projection,
                layers: &setup.layers,
                window,
                bounds,
                redraw: self.redraw.clone(),
                marks: Vec::new(),
            };
            setup.picture.draw(moment, &mut sheet);
            sheet.marks.iter().for_each(|mark| flat.mark(mark));
            if let Some(tile) = self.whole.tiles().last().filter(|_| goal != whole && !is_own) {
                flat.map(
                    tile,
                    &moment.facts.optima.iter().map(|point| sheet.place(point)).collect::<Vec<_>>(),
                );
            }
        }
        flat.rulers(&shown.projection);
        if spec.problem.dim() > 2 {
            pen.text(
                "a slice through the mean; points are projected onto it",
                [flat.side / 2.0, 14.0],
                "center",
                Style::new(Ink::Text),
            );
        }
        let description = format!(
            "The run on the landscape of {}. {}",
            spec.problem.title(),
            (self.describe)(&self.playback)
        );
        set_attribute(&self.canvas, "aria-label", Some(&description));
        self.shown.replace(Some(shown));
        Some(window != goal)
    }

    fn draw_landscape(&self, flat: &Flat, shown: &Shown, whole: Window) {
        let (link, projection) = (shown.link.clone(), shown.projection.clone());
        let want = Want {
            link,
            projection,
            window: shown.goal,
            side: flat.side,
            density: flat.pen.density,
            ramp: flat.pen.palette.ramp(),
        };
        self.detail.want(want.clone());
        self.whole.want(Want { window: whole, side: 0.25 * flat.side, ..want });
        // Tiles under one that fills the window would be drawn for nothing.
        let (whole, detail) = (self.whole.tiles(), self.detail.tiles());
        let tiles: Vec<_> = whole.iter().chain(detail.iter()).collect();
        let first = tiles.iter().rposition(|tile| tile.window.contains(flat.window)).unwrap_or(0);
        tiles[first..].iter().for_each(|tile| flat.tile(tile));
    }
}
