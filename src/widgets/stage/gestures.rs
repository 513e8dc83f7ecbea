//! Mouse, touch and keyboard on a stage or a cube.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::{Event, HtmlCanvasElement, KeyboardEvent, MouseEvent, PointerEvent, WheelEvent};

use super::camera_control::{CameraControl, Pose};
use super::form::Form;
use crate::draw::camera::{Aim, Spot};
use crate::draw::projection::Place;

const CENTRE: Spot = [0.5, 0.5];
/// How far a press may wander and still be a click.
const CLICK_REACH: f64 = 0.01;
/// Degrees for a drag across the whole stage.
const TURN: f64 = 240.0;

pub fn distance(a: Spot, b: Spot) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

/// What the hands work on.
pub trait Steered {
    fn control(&self) -> &CameraControl;
    /// What is on show, if its camera can move.
    fn form(&self) -> Option<Form>;
    /// Whether the plain wheel belongs to the page around, as in an embed.
    fn shares_wheel(&self) -> bool;

    fn click(&self, _spot: Spot) {}
    fn hover(self: Rc<Self>, _spot: Option<Spot>) {}
    fn drag(&self, _handle: usize, _spot: Spot, _done: bool) {}
    fn handle_at(&self, _spot: Spot) -> Option<usize> {
        None
    }
}

struct Hands {
    canvas: HtmlCanvasElement,
    target: Rc<dyn Steered>,
    pointers: RefCell<Vec<(i32, Spot)>>,
    /// Where the press began, while it may still become a click.
    press: Cell<Option<Spot>>,
    handle: Cell<Option<usize>>,
}

pub fn listen(canvas: &HtmlCanvasElement, target: Rc<dyn Steered>) -> Vec<EventListener> {
    let hands = Rc::new(Hands {
        canvas: canvas.clone(),
        target,
        pointers: RefCell::default(),
        press: Cell::default(),
        handle: Cell::default(),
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
        EventListener::new_with_options(canvas, kind, options, move |event| {
            hands.handle(kind, event)
        })
    };
    kinds.map(listen).into()
}

impl Hands {
    fn handle(&self, kind: &str, event: &Event) {
        match kind {
            "pointerdown" => self.press(event.unchecked_ref()),
            "pointermove" => self.slide(event.unchecked_ref()),
            "pointerup" | "pointercancel" => {
                self.release(event.unchecked_ref(), kind == "pointerup")
            }
            "pointerleave" => self.target.clone().hover(None),
            "wheel" => self.wheel(event.unchecked_ref()),
            _ => self.key(event.unchecked_ref()),
        }
    }

    fn spot(&self, event: &MouseEvent) -> Spot {
        let area = self.canvas.get_bounding_client_rect();
        [
            (f64::from(event.client_x()) - area.left()) / area.width(),
            (f64::from(event.client_y()) - area.top()) / area.height(),
        ]
    }

    /// Makes the window `factor` times as wide, about its centre or while moving between spots.
    fn move_camera(&self, factor: f64, spots: Option<[Spot; 2]>) {
        let (Some(form), control) = (self.target.form(), self.target.control()) else { return };
        let window = if let Aim::At(window) = control.pose().aim { window } else { form.window() };
        let [from, to] =
            spots.map_or([Place::zeros(); 2], |spots| spots.map(|spot| form.grip(spot)));
        let aim = Aim::At(window.moved(factor, from, to).within(form.directions()));
        control.move_to(Pose { aim, ..control.pose() });
        self.target.clone().hover(None);
    }

    /// Returns false where there is nothing to orbit.
    fn orbit(&self, turn: f64, tilt: f64) -> bool {
        let (form, control) = (self.target.form(), self.target.control());
        let Some(lens) = form.as_ref().and_then(Form::lens) else { return false };
        let mut orbit = control.pose().orbit.turned(turn, tilt);
        orbit.tilt = orbit.tilt.max(lens.lowest_tilt());
        control.move_to(Pose { orbit, ..control.pose() });
        self.target.clone().hover(None);
        true
    }

    fn press(&self, event: &PointerEvent) {
        if event.button() > 1 {
            return;
        }
        let spot = self.spot(event);
        // A release can get lost, as under a context menu, and would leave a finger behind.
        self.pointers.borrow_mut().retain(|_| !event.is_primary());
        let first = self.pointers.borrow().is_empty() && event.button() == 0;
        self.canvas.set_pointer_capture(event.pointer_id()).ok();
        self.pointers.borrow_mut().push((event.pointer_id(), spot));
        self.press.set(first.then_some(spot));
        self.handle.set(self.target.handle_at(spot).filter(|_| first));
    }

    fn slide(&self, event: &PointerEvent) {
        const MIDDLE_BUTTON: u16 = 4;
        let spot = self.spot(event);
        let pointers = self.pointers.borrow().clone();
        let Some(index) = pointers.iter().position(|it| it.0 == event.pointer_id()) else {
            return self.target.clone().hover(Some(spot));
        };
        if self.press.get().is_some_and(|press| distance(press, spot) < CLICK_REACH) {
            return;
        }
        self.press.set(None);
        self.pointers.borrow_mut()[index].1 = spot;
        let before = pointers[index].1;
        match (self.handle.get(), pointers.iter().find(|it| it.0 != event.pointer_id())) {
            (Some(handle), _) => self.target.drag(handle, spot, false),
            (None, None) => {
                let pans = event.shift_key() || event.buttons() == MIDDLE_BUTTON;
                if pans || !self.orbit(TURN * (before[0] - spot[0]), TURN * (spot[1] - before[1])) {
                    self.move_camera(1.0, Some([before, spot]));
                }
            }
            (None, Some(&(_, other))) => {
                let middle = |a: Spot| [(a[0] + other[0]) / 2.0, (a[1] + other[1]) / 2.0];
                let factor = distance(before, other).max(0.01) / distance(spot, other).max(0.01);
                self.move_camera(factor, Some([middle(before), middle(spot)]));
            }
        }
    }

    fn release(&self, event: &PointerEvent, on_purpose: bool) {
        let pointer = self.pointers.borrow().iter().find(|it| it.0 == event.pointer_id()).copied();
        let Some((id, spot)) = pointer else { return };
        self.pointers.borrow_mut().retain(|it| it.0 != id);
        match (self.press.take(), self.handle.take()) {
            (Some(press), _) if on_purpose => self.target.click(press),
            (None, Some(handle)) => self.target.drag(handle, spot, true),
            _ => {}
        }
    }

    fn wheel(&self, event: &WheelEvent) {
        // A pinch on a touchpad arrives as the wheel with Ctrl held.
        if (self.target.shares_wheel() && !event.ctrl_key()) || self.target.form().is_none() {
            return;
        }
        event.prevent_default();
        let pixels = event.delta_y()
            * if event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL { 1.0 } else { 30.0 };
        let rate = if event.ctrl_key() { 0.01 } else { 0.003 };
        self.move_camera((pixels * rate).clamp(-0.5, 0.5).exp(), Some([self.spot(event); 2]));
    }

    fn key(&self, event: &KeyboardEvent) {
        let key = event.key();
        let arrow = match key.as_str() {
            "ArrowLeft" => Some((-1.0, 0.0)),
            "ArrowRight" => Some((1.0, 0.0)),
            "ArrowUp" => Some((0.0, 1.0)),
            "ArrowDown" => Some((0.0, -1.0)),
            _ => None,
        };
        match (key.as_str(), arrow) {
            _ if event.ctrl_key() || event.meta_key() || event.alt_key() => return,
            ("+" | "=", _) => self.move_camera(0.7, None),
            ("-", _) => self.move_camera(1.0 / 0.7, None),
            ("0", _) => self
                .target
                .control()
                .move_to(Pose { aim: Aim::Box, ..self.target.control().pose() }),
            ("Enter", _) => self.target.click(CENTRE),
            (_, Some((right, up))) if event.shift_key() => {
                self.move_camera(1.0, Some([CENTRE, [0.5 - 0.1 * right, 0.5 + 0.1 * up]]))
            }
            (_, Some((right, up))) if self.orbit(10.0 * right, 5.0 * up) => {}
            _ => return,
        }
        event.prevent_default();
    }
}
