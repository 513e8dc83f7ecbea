//! Mouse, touch and keyboard on the stage.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use evoscope_jobs::landscape::Measure;
use gloo_events::{EventListener, EventListenerOptions};
use gloo_timers::callback::Timeout;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::spawn_local;
use web_sys::{Event, KeyboardEvent, MouseEvent, PointerEvent, WheelEvent};

use super::viewer::Core;
use crate::draw::camera::Aim;
use crate::draw::numbers::{resolved, significant};

/// What the user did on the stage, in the problem's coordinates.
#[derive(Clone, Debug, PartialEq)]
pub enum Gesture {
    Click(Vec<f64>),
    /// One of the picture's handles has moved; `done` once it is let go.
    Drag {
        handle: usize,
        to: Vec<f64>,
        done: bool,
    },
}

/// From the stage's top left corner, in sides.
type Spot = [f64; 2];

const CENTRE: Spot = [0.5, 0.5];
/// How far a press may wander and still be a click, and how near a handle it must be to take it.
const CLICK_REACH: f64 = 0.01;
const HANDLE_REACH: f64 = 0.035;

fn distance(a: Spot, b: Spot) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

struct Hands {
    core: Rc<Core>,
    pointers: RefCell<Vec<(i32, Spot)>>,
    /// Where the press began, while it may still become a click.
    press: Cell<Option<Spot>>,
    handle: Cell<Option<usize>>,
    /// The link hears of the camera once it rests.
    settling: RefCell<Option<Timeout>>,
    hovered: Cell<Option<Spot>>,
    measuring: Cell<bool>,
}

pub fn listen(core: &Rc<Core>) -> Vec<EventListener> {
    let hands = Rc::new(Hands {
        core: core.clone(),
        pointers: RefCell::default(),
        press: Cell::default(),
        handle: Cell::default(),
        settling: RefCell::default(),
        hovered: Cell::default(),
        measuring: Cell::default(),
    });
    let kinds = [
        "pointerdown",
        "pointermove",
        "pointerup",
        "pointercancel",
        "pointerleave",
        "wheel",
        "keydown",
    ];
    let listen = |kind: &'static str| {
        let (hands, options) = (hands.clone(), EventListenerOptions::enable_prevent_default());
        EventListener::new_with_options(&core.canvas, kind, options, move |event| {
            hands.handle(kind, event)
        })
    };
    kinds.map(listen).into()
}

impl Hands {
    fn handle(self: &Rc<Self>, kind: &str, event: &Event) {
        match kind {
            "pointerdown" => self.press(event.unchecked_ref()),
            "pointermove" => self.slide(event.unchecked_ref()),
            "pointerup" | "pointercancel" => {
                self.release(event.unchecked_ref(), kind == "pointerup")
            }
            "pointerleave" => self.hover(None),
            "wheel" => self.wheel(event.unchecked_ref()),
            _ => self.key(event.unchecked_ref()),
        }
    }

    fn spot(&self, event: &MouseEvent) -> Spot {
        let area = self.core.canvas.get_bounding_client_rect();
        [
            (f64::from(event.client_x()) - area.left()) / area.width(),
            (f64::from(event.client_y()) - area.top()) / area.height(),
        ]
    }

    /// Rounded to about a tenth of a pixel, which keeps links short.
    fn point_at(&self, spot: Spot) -> Option<Vec<f64>> {
        let shown = self.core.shown.borrow().clone()?;
        let decimals = (3.5 - shown.window.half.log10()).max(0.0) as usize;
        let point = shown.projection.point(shown.window.place_at(spot));
        point.iter().map(|x| format!("{x:.decimals$}").parse().ok()).collect()
    }

    fn handle_at(&self, spot: Spot) -> Option<usize> {
        let (shown, moment) = (self.core.shown.borrow().clone()?, self.core.playback.moment()?);
        let handles = self.core.setup.borrow().picture.handles(&moment);
        let distances = handles
            .iter()
            .map(|handle| distance(shown.window.locate(shown.projection.place(handle)), spot));
        distances
            .enumerate()
            .filter(|it| it.1 < HANDLE_REACH)
            .min_by(|a, b| a.1.total_cmp(&b.1))
            .map(|it| it.0)
    }

    fn report(&self, spot: Spot, gesture: impl FnOnce(Vec<f64>) -> Gesture) {
        if let Some(point) = self.point_at(spot) {
            self.core.emit(|setup| &setup.on_gesture, gesture(point));
        }
    }

    fn move_camera(&self, factor: f64, from: Spot, to: Spot) {
        let Some(shown) = self.core.shown.borrow().clone() else { return };
        let window = if let Aim::At(window) = self.core.aim.get() { window } else { shown.window };
        let (core, aim) = (self.core.clone(), Aim::At(window.moved(factor, from, to)));
        core.aim.set(aim);
        core.animation.wake();
        self.settling
            .replace(Some(Timeout::new(200, move || core.emit(|setup| &setup.on_aim, aim))));
    }

    fn press(&self, event: &PointerEvent) {
        if event.button() != 0 {
            return;
        }
        let (spot, first) = (self.spot(event), self.pointers.borrow().is_empty());
        self.core.canvas.set_pointer_capture(event.pointer_id()).ok();
        self.pointers.borrow_mut().push((event.pointer_id(), spot));
        self.press.set(first.then_some(spot));
        self.handle.set(self.handle_at(spot).filter(|_| first));
    }

    fn slide(self: &Rc<Self>, event: &PointerEvent) {
        let spot = self.spot(event);
        let pointers = self.pointers.borrow().clone();
        let Some(index) = pointers.iter().position(|it| it.0 == event.pointer_id()) else {
            return self.hover(Some(spot));
        };
        if self.press.get().is_some_and(|press| distance(press, spot) < CLICK_REACH) {
            return;
        }
        self.press.set(None);
        self.pointers.borrow_mut()[index].1 = spot;
        let before = pointers[index].1;
        match (self.handle.get(), pointers.iter().find(|it| it.0 != event.pointer_id())) {
            (Some(handle), _) => self.report(spot, |to| Gesture::Drag { handle, to, done: false }),
            (None, None) => self.move_camera(1.0, before, spot),
            (None, Some(&(_, other))) => {
                let middle = |a: Spot| [(a[0] + other[0]) / 2.0, (a[1] + other[1]) / 2.0];
                let factor = distance(before, other).max(0.01) / distance(spot, other).max(0.01);
                self.move_camera(factor, middle(before), middle(spot));
            }
        }
    }

    fn release(&self, event: &PointerEvent, on_purpose: bool) {
        let pointer = self.pointers.borrow().iter().find(|it| it.0 == event.pointer_id()).copied();
        let Some((id, spot)) = pointer else { return };
        self.pointers.borrow_mut().retain(|it| it.0 != id);
        match (self.press.take(), self.handle.take()) {
            (Some(press), _) if on_purpose => self.report(press, Gesture::Click),
            (None, Some(handle)) => {
                self.report(spot, |to| Gesture::Drag { handle, to, done: true })
            }
            _ => {}
        }
    }

    fn wheel(&self, event: &WheelEvent) {
        // A pinch on a touchpad arrives as the wheel with Ctrl held.
        if self.core.setup.borrow().shares_wheel && !event.ctrl_key() {
            return;
        }
        event.prevent_default();
        let pixels = event.delta_y()
            * if event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL { 1.0 } else { 30.0 };
        let (rate, spot) = (if event.ctrl_key() { 0.01 } else { 0.003 }, self.spot(event));
        self.move_camera((pixels * rate).clamp(-0.5, 0.5).exp(), spot, spot);
    }

    fn key(&self, event: &KeyboardEvent) {
        match (event.key().as_str(), event.shift_key()) {
            _ if event.ctrl_key() || event.meta_key() || event.alt_key() => return,
            ("+" | "=", _) => self.move_camera(0.7, CENTRE, CENTRE),
            ("-", _) => self.move_camera(1.0 / 0.7, CENTRE, CENTRE),
            ("ArrowLeft", true) => self.move_camera(1.0, CENTRE, [0.6, 0.5]),
            ("ArrowRight", true) => self.move_camera(1.0, CENTRE, [0.4, 0.5]),
            ("ArrowUp", true) => self.move_camera(1.0, CENTRE, [0.5, 0.6]),
            ("ArrowDown", true) => self.move_camera(1.0, CENTRE, [0.5, 0.4]),
            ("Enter", _) => self.report(CENTRE, Gesture::Click),
            _ => return,
        }
        event.prevent_default();
    }

    /// Shows x and f(x) under the pointer. Only the newest spot is measured.
    fn hover(self: &Rc<Self>, spot: Option<Spot>) {
        self.hovered.set(spot);
        let over_handle = spot.and_then(|spot| self.handle_at(spot)).is_some();
        self.core.canvas.class_list().toggle_with_force("over-handle", over_handle).ok();
        let Some((spot, shown)) = spot.zip(self.core.shown.borrow().clone()) else {
            return self.core.reading.set_text_content(None);
        };
        if self.measuring.replace(true) {
            return;
        }
        let place = shown.window.place_at(spot);
        let call = self
            .core
            .painter
            .call(&Measure { link: shown.link.to_string(), points: shown.projection.point(place) });
        let hands = self.clone();
        spawn_local(async move {
            let f = call.await.ok().and_then(|values| values.first().copied());
            hands.measuring.set(false);
            let named =
                shown.projection.directions.iter().zip(place).filter(|(it, _)| !it.name.is_empty());
            let x: String = named
                .map(|(it, x)| {
                    format!("{} = {}, ", it.name, resolved(x, shown.window.half / 200.0))
                })
                .collect();
            let digits = (5.0 - shown.window.half.log10()).clamp(5.0, 15.0) as usize;
            hands.core.reading.set_text_content(
                f.map(|f| format!("{x}f = {}", significant(f, digits))).as_deref(),
            );
            if hands.hovered.get() != Some(spot) {
                hands.hover(hands.hovered.get());
            }
        });
    }
}
