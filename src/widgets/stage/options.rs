//! The stage's settings, checked.

use evoscope_engine::Settings;
use evoscope_engine::link::{Reader, Word};
use evoscope_engine::problems::settings::MAX_DIM;
use evoscope_engine::table::classics_view::RACERS;
use evoscope_engine::table::page::{
    CAMERA, ORBIT, OVERLAYS, SLICE, SLICE_AT, STAGE, StageKind, View,
};
use evoscope_engine::text::{format_number, parse_whole};

use crate::draw::camera::Aim;
use crate::draw::slice::{Plane, Slice};
use crate::draw::space::Orbit;
use crate::shell::Link;

/// A slice along a coordinate that a smaller dimension lacks is dropped in silence, so that
/// lowering `dim` is no error.
fn plane(reader: &mut Reader, dim: usize) -> Option<Plane> {
    let reason = || format!("must be {}", SLICE.allowed());
    reader.parsed(&SLICE, |text| Plane::parse(text, MAX_DIM).ok_or_else(reason))?;
    Plane::parse(reader.text(&SLICE)?, dim).filter(|_| dim > 2)
}

fn dim_of(text: Option<&str>) -> usize {
    text.and_then(parse_whole).unwrap_or(2) as usize
}

/// Adds the stage's own settings to `settings`, which must hold the problem's already.
pub fn to_settings(reader: &mut Reader, settings: &mut Settings) {
    let dim = dim_of(settings.get("dim"));
    let texts = [
        (&CAMERA, reader.given(&CAMERA).map(Aim::to_text)),
        (&OVERLAYS, reader.text(&OVERLAYS).map(str::to_owned)),
        (&STAGE, reader.given::<StageKind>(&STAGE).map(|kind| kind.word().to_owned())),
        (&ORBIT, reader.given(&ORBIT).map(Orbit::to_text)),
        (&SLICE, plane(reader, dim).map(Plane::to_text)),
        (&SLICE_AT, reader.given(&SLICE_AT).filter(|_| dim == 3).map(format_number)),
    ];
    for (setting, text) in texts {
        text.inspect(|text| settings.set(setting.name, text));
    }
}

/// What the camera looks at, and from which direction.
#[derive(Clone, Copy, PartialEq)]
pub struct Pose {
    pub aim: Aim,
    pub orbit: Orbit,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Options {
    pub pose: Pose,
    kind: Option<StageKind>,
    slice: Slice,
}

impl Options {
    pub fn of(link: &Link) -> Self {
        let is_race = link.value(&RACERS).is_some();
        let follows = [View::Es, View::Classics, View::Code].contains(&link.view()) && !is_race;
        let default_aim = if follows { Aim::Follow } else { Aim::Box };
        link.read(|reader| Self {
            pose: Pose {
                aim: reader.given(&CAMERA).unwrap_or(default_aim),
                orbit: reader.value(&ORBIT),
            },
            kind: reader.given(&STAGE),
            slice: Slice {
                plane: plane(reader, MAX_DIM).unwrap_or(Plane::FIRST),
                at: reader.given(&SLICE_AT),
            },
        })
    }

    pub fn in_space(self, dim: usize) -> bool {
        dim > 1 && self.kind.map_or(dim == 3, |kind| kind == StageKind::Space)
    }

    /// The slice, as far as this run can have it.
    pub fn slice(self, dim: usize, has_covariance: bool) -> Slice {
        let fits = match self.slice.plane {
            Plane::Coordinates([a, b]) => a.max(b) < dim,
            Plane::Longest => has_covariance,
        };
        Slice { plane: if fits && dim > 2 { self.slice.plane } else { Plane::FIRST }, ..self.slice }
    }
}
