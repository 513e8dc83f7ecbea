//! The four ways to show a window, and how each relates the screen to places.

use std::rc::Rc;

use crate::draw::camera::{Spot, Window};
use crate::draw::curve::Curve;
use crate::draw::projection::Place;
use crate::draw::space::{Lens, Surface, Volume};
use crate::draw::viewport::Viewport;

#[derive(Clone)]
pub enum Form {
    Curve(Rc<Curve>),
    Flat(Window),
    Surface(Surface),
    Volume(Volume),
}

impl Form {
    /// `None` for those that cannot be orbited.
    pub fn lens(&self) -> Option<&Lens> {
        match self {
            Self::Surface(Surface { lens, .. }) | Self::Volume(Volume { lens, .. }) => Some(lens),
            _ => None,
        }
    }

    /// See [`Lens::fit`].
    pub fn fit(&mut self, viewport: Viewport, text_scale: f64) {
        if let Self::Surface(Surface { lens, .. }) | Self::Volume(Volume { lens, .. }) = self {
            lens.fit(viewport, text_scale);
        }
    }

    pub fn window(&self) -> Window {
        match self {
            Self::Curve(curve) => curve.window,
            Self::Flat(window) => *window,
            Self::Surface(Surface { lens, .. }) | Self::Volume(Volume { lens, .. }) => lens.window,
        }
    }

    pub fn directions(&self) -> usize {
        match self {
            Self::Curve(..) => 1,
            Self::Flat(_) | Self::Surface(_) => 2,
            Self::Volume(_) => 3,
        }
    }

    pub fn spot_of(&self, place: Place) -> Option<Spot> {
        match self {
            Self::Curve(curve) => Some(curve.spot_of(place)),
            Self::Flat(window) => Some(window.locate(place)),
            Self::Surface(surface) => surface.spot_of(place),
            Self::Volume(volume) => Some(volume.spot_of(place)),
        }
    }

    /// The place of the landscape under a spot.
    pub fn place_at(&self, spot: Spot) -> Option<Place> {
        match self {
            Self::Curve(curve) => Some(curve.window.place(curve.unit_at(spot))),
            Self::Flat(window) => Some(window.place_at(spot)),
            Self::Surface(surface) => surface.place_at(spot),
            Self::Volume(volume) => volume.place_at(spot),
        }
    }

    /// What a hand that pans or zooms at this spot holds, counted as in [`Window::unit`].
    pub fn grip(&self, spot @ [across, down]: Spot) -> Place {
        match self {
            Self::Curve(curve) => curve.unit_at(spot),
            Self::Flat(_) => Place::new(2.0 * across - 1.0, 1.0 - 2.0 * down, 0.0),
            Self::Surface(surface) => surface.grip(spot),
            Self::Volume(volume) => volume.lens.under(spot),
        }
    }
}
