//! Clicking, dragging and hovering on the stage, in the problem's coordinates.

use std::rc::Rc;

use evoscope_jobs::landscape::Measure;
use wasm_bindgen_futures::spawn_local;

use super::camera_control::CameraControl;
use super::form::Form;
use super::gestures::{Steered, distance};
use super::viewer::Core;
use crate::draw::camera::{Spot, to_pixel};
use crate::draw::numbers::{resolved, significant};
use crate::draw::projection::Place;

/// What the user did on the stage.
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

/// How near a handle a press must be to take it.
const HANDLE_REACH: f64 = 0.035;

impl Core {
    fn handles(&self) -> Option<Vec<Place>> {
        let (frame, moment) = (self.frame()?, self.playback.moment()?);
        let handles = self.setup.borrow().picture.handles(&moment);
        Some(handles.iter().map(|handle| frame.projection.place(handle)).collect())
    }

    fn report(&self, place: Place, gesture: &dyn Fn(Vec<f64>) -> Gesture) {
        let Some(frame) = self.frame() else { return };
        let half = if frame.is_own { 1e-12 } else { frame.form.window().half };
        let point = frame.projection.point(place).iter().map(|&x| to_pixel(x, half)).collect();
        self.emit(|setup| &setup.on_gesture, gesture(point));
    }
}

impl Steered for Core {
    fn control(&self) -> &CameraControl {
        &self.control
    }

    fn form(&self) -> Option<Form> {
        let frame = self.frame()?;
        (!frame.is_own || frame.form.lens().is_some()).then(|| frame.form.clone())
    }

    fn shares_wheel(&self) -> bool {
        self.setup.borrow().shares_wheel
    }

    fn click(&self, spot: Spot) {
        if let Some(place) = self.frame().and_then(|frame| frame.form.place_at(spot)) {
            self.report(place, &Gesture::Click);
        }
    }

    fn handle_at(&self, spot: Spot) -> Option<usize> {
        let (frame, mut nearest) = (self.frame()?, (None, HANDLE_REACH));
        for (index, place) in self.handles()?.into_iter().enumerate() {
            let gap = frame.form.spot_of(place).map_or(f64::INFINITY, |it| distance(it, spot));
            if gap < nearest.1 {
                nearest = (Some(index), gap);
            }
        }
        nearest.0
    }

    fn drag(&self, handle: usize, spot: Spot, done: bool) {
        let Some(frame) = self.frame() else { return };
        let held = self.handles().and_then(|places| places.get(handle).copied());
        let place = match &frame.form {
            Form::Volume(volume) => held.map(|held| volume.place_beside(spot, held)),
            form => form.place_at(spot).or(held),
        };
        if let Some(place) = place {
            self.report(place, &|to| Gesture::Drag { handle, to, done });
        }
    }

    /// Shows x and f(x) under the pointer. Only the newest spot is measured.
    fn hover(self: Rc<Self>, spot: Option<Spot>) {
        self.hovered.set(spot);
        let over_handle = spot.and_then(|spot| self.handle_at(spot)).is_some();
        self.parts.canvas.class_list().toggle_with_force("over-handle", over_handle).ok();
        let frame = self.frame();
        let place = frame.as_ref().zip(spot).and_then(|(frame, spot)| frame.form.place_at(spot));
        let Some((frame, place)) = frame.zip(place) else {
            return self.parts.reading.set_text_content(None);
        };
        if self.measuring.replace(true) {
            return;
        }
        let points = frame.projection.point(place);
        let call = self.painter.call(&Measure { link: frame.link.to_string(), points });
        let weak = Rc::downgrade(&self);
        spawn_local(async move {
            let f = call.await.ok().and_then(|values| values.first().copied());
            let Some(core) = weak.upgrade() else { return };
            core.measuring.set(false);
            let half = frame.form.window().half;
            let named =
                frame.projection.directions.iter().zip(&place).take(frame.form.directions());
            let x: String = named
                .map(|(it, &x)| format!("{} = {}, ", it.name, resolved(x, half / 200.0)))
                .collect();
            let digits = (5.0 - half.log10()).clamp(5.0, 15.0) as usize;
            let reading = f.map(|f| format!("{x}f = {}", significant(f, digits)));
            core.parts.reading.set_text_content(reading.as_deref());
            let newest = core.hovered.get();
            if newest != spot {
                core.hover(newest);
            }
        });
    }
}
