//! Clicking, dragging and hovering on the stage, in the problem's coordinates.

use std::rc::Rc;

use evoscope_jobs::landscape::Measure;
use wasm_bindgen_futures::spawn_local;

use super::form::Form;
use super::gestures::{Steered, distance};
use super::rig::Rig;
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
        let (shot, moment) = (self.shot()?, self.playback.moment()?);
        let handles = self.setup.borrow().picture.handles(&moment);
        Some(handles.iter().map(|handle| shot.projection.place(handle)).collect())
    }

    fn report(&self, place: Place, gesture: &dyn Fn(Vec<f64>) -> Gesture) {
        let Some(shot) = self.shot() else { return };
        let half = if shot.is_own { 1e-12 } else { shot.form.window().half };
        let point = shot.projection.point(place).iter().map(|&x| to_pixel(x, half)).collect();
        self.emit(|setup| &setup.on_gesture, gesture(point));
    }
}

impl Steered for Core {
    fn rig(&self) -> &Rig {
        &self.rig
    }

    fn form(&self) -> Option<Form> {
        let shot = self.shot()?;
        (!shot.is_own || shot.form.lens().is_some()).then(|| shot.form.clone())
    }

    fn shares_wheel(&self) -> bool {
        self.setup.borrow().shares_wheel
    }

    fn click(&self, spot: Spot) {
        if let Some(place) = self.shot().and_then(|shot| shot.form.place_at(spot)) {
            self.report(place, &Gesture::Click);
        }
    }

    fn handle_at(&self, spot: Spot) -> Option<usize> {
        let (shot, mut nearest) = (self.shot()?, (None, HANDLE_REACH));
        for (index, place) in self.handles()?.into_iter().enumerate() {
            let gap = shot.form.spot_of(place).map_or(f64::INFINITY, |it| distance(it, spot));
            if gap < nearest.1 {
                nearest = (Some(index), gap);
            }
        }
        nearest.0
    }

    fn drag(&self, handle: usize, spot: Spot, done: bool) {
        let Some(shot) = self.shot() else { return };
        let held = self.handles().and_then(|places| places.get(handle).copied());
        let place = match &shot.form {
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
        let shot = self.shot();
        let place = shot.as_ref().zip(spot).and_then(|(shot, spot)| shot.form.place_at(spot));
        let Some((shot, place)) = shot.zip(place) else {
            return self.parts.reading.set_text_content(None);
        };
        if self.measuring.replace(true) {
            return;
        }
        let points = shot.projection.point(place);
        let call = self.painter.call(&Measure { link: shot.link.to_string(), points });
        let weak = Rc::downgrade(&self);
        spawn_local(async move {
            let f = call.await.ok().and_then(|values| values.first().copied());
            let Some(core) = weak.upgrade() else { return };
            core.measuring.set(false);
            let half = shot.form.window().half;
            let named = shot.projection.directions.iter().zip(&place).take(shot.form.directions());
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
