//! Puts the next picture together: its layout, the camera, the landscape and the marks.

use std::rc::Rc;

use evoscope_engine::{RunSpec, Settings};

use super::aiming::{Camera, Subject};
use super::form::Form;
use super::frame::StageFrame;
use super::layers::SECTION;
use super::layout::Layout;
use super::legend::HATCHING;
use super::omissions::omissions;
use super::options::Pose;
use super::setup::Setup;
use crate::browser::{prefers_reduced_motion, window as page};
use crate::draw::backdrop::Backdrop;
use crate::draw::camera::{Aim, Window};
use crate::draw::curve::Curve;
use crate::draw::flat::Tile;
use crate::draw::marks::Sheet;
use crate::draw::space::{Lens, Surface, Terrain, Volume};
use crate::draw::viewport::{Rect, SQUARE, Viewport};
use crate::jobs::landscape::{Landscape, Want, are_akin};
use crate::jobs::playback::Playback;
use crate::widgets::caption::describe;

pub fn problem_link(spec: &RunSpec) -> Rc<str> {
    let mut settings = Settings::new();
    spec.problem.write(&mut settings);
    settings.to_string().into()
}

pub struct Landscapes {
    /// The landscape in the window that the camera is moving to.
    pub detail: Landscape,
    /// The landscape of the whole box, for the small map and for a camera that has outrun the
    /// detail.
    pub whole: Landscape,
}

impl Landscapes {
    /// Asks for both, and returns the best so far for this view.
    fn tile(&self, want: Want, whole: Option<Window>, view: Rect) -> Option<Tile> {
        let small = Viewport([0.25 * want.viewport.side(); 2]);
        self.detail.want(want.clone());
        whole.inspect(|&window| self.whole.want(Want { window, viewport: small, ..want }));
        let spare = whole.and_then(|_| self.whole.tiles().last().cloned());
        match self.detail.tile_for(view) {
            Some(tile) if tile.reaches(view) => Some(tile),
            tile => spare.filter(|it| it.reaches(view)).or(tile),
        }
    }
}

/// What a picture is made from.
pub struct Inputs<'a> {
    pub spec: &'a RunSpec,
    pub playback: &'a Playback,
    pub setup: &'a Setup,
    pub landscapes: &'a Landscapes,
    pub redraw: Rc<dyn Fn()>,
    pub pose: Pose,
    pub viewport: Viewport,
    pub in_space: bool,
    pub pointed: Option<usize>,
}

/// The picture that comes some seconds after the last.
pub fn compose(inputs: Inputs, last: Option<&StageFrame>, seconds: f64) -> StageFrame {
    let Inputs { spec, playback, setup, landscapes, redraw, pose, viewport, in_space, pointed } =
        inputs;
    let (picture, moment, link) = (&*setup.picture, playback.moment(), problem_link(spec));
    let (moment, dim) = (moment.as_ref(), spec.problem.dim());
    let slice = setup.options.slice(dim, spec.algo().facts().is_cma);
    let layout = Layout::of(&spec.problem, picture, moment, slice, in_space);
    let last = last.filter(|last| are_akin(&last.link, &link) && layout.continues(&last.layout));
    let seconds = if prefers_reduced_motion() { f64::INFINITY } else { seconds };

    let followed = moment.filter(|_| pose.aim == Aim::Follow);
    let subject = followed.and_then(|it| Subject::of(picture, it, &layout.projection));
    let share = 1.0 - (-seconds * (6.0 + playback.speed())).exp();
    let camera = Camera::after(last.map(|it| it.camera), share, pose.aim, &layout, subject);
    let (window, whole) = (camera.window, layout.whole);

    let is_volume = layout.projection.directions.len() == 3;
    let is_flat = dim > 1 && !is_volume && (dim == 3 || !in_space);
    // Where a slice lies is not known before the first generation.
    let has_landscape =
        (dim <= 2 || moment.is_some()) && (!is_volume || setup.layers.contains(&SECTION.name));
    let section = (is_volume && has_landscape).then(|| layout.section());
    let on_plane = |window: Window| section.map_or(window, |it| it.window(window));
    // Only the flat stage shows more than the window.
    let painted = if is_flat { viewport } else { Viewport([viewport.side(); 2]) };
    let view = Rect::of(on_plane(window), painted.aspect());
    let tile = has_landscape.then(|| {
        let want = Want {
            link: link.clone(),
            projection: layout.plane.clone(),
            window: on_plane(camera.goal),
            viewport: painted,
            density: page().device_pixel_ratio(),
            ramp: setup.palette.ramp(),
        };
        let is_away = window != whole || camera.goal != whole;
        landscapes.tile(want, is_away.then(|| on_plane(whole)), view)
    });
    let before = last.map_or_else(Backdrop::default, |last| last.backdrop.clone());
    let backdrop = before.after(seconds, tile.flatten(), view);

    let mut form = if is_volume {
        Form::Volume(Volume::new(window, pose.orbit, section))
    } else if is_flat {
        Form::Flat(window)
    } else if dim == 1 {
        let tiles = [&landscapes.whole.tiles()[..], &landscapes.detail.tiles()].concat();
        Form::Curve(Rc::new(Curve::new(window, viewport, &tiles)))
    } else {
        Form::Surface(Surface::new(window, pose.orbit, terrain(window, &backdrop, last, seconds)))
    };
    form.fit(viewport, setup.palette.scale);
    let map = landscapes.whole.tiles().last().filter(|_| is_flat && camera.goal != whole).cloned();
    let optima = moment.iter().flat_map(|it| &it.facts.optima);
    let map = map.map(|tile| (tile, optima.map(|it| layout.projection.place(it)).collect()));

    let mut sheet = Sheet {
        projection: &layout.projection,
        layers: &setup.layers,
        window: Rect::of(window, if is_flat { viewport.aspect() } else { SQUARE }).square(),
        bounds: spec.problem.bounds(),
        redraw,
        marks: Vec::new(),
        drawn: Vec::new(),
        eye: form.lens().map(Lens::eye),
        pointed: pointed.filter(|&k| moment.is_some_and(|it| k < it.now.frame.populations.len())),
    };
    moment.inspect(|moment| picture.draw(moment, &mut sheet));
    let Sheet { marks, mut drawn, .. } = sheet;
    drawn.extend(backdrop.tile.as_ref().filter(|it| it.is_hatched).map(|_| HATCHING));
    let label = match section {
        Some(_) => layout.title.clone(),
        None if dim > 2 && !is_volume => format!("{}\npoints are projected onto it", layout.title),
        None => String::new(),
    };
    let is_surface = matches!(form, Form::Surface(_));
    let label = if is_surface { format!("Height is the rank of f\n{label}") } else { label };
    let mut lines: Vec<String> = label.lines().map(str::to_owned).collect();
    let ensemble = picture.ensemble();
    if ensemble.is_none() {
        lines.extend(moment.iter().flat_map(|moment| omissions(spec, &moment.now)));
    }
    let label = lines.join("\n");
    let state = ensemble.map_or_else(|| describe(playback).concat(), |it| it.state());
    let caption = format!("{}\n{state}", spec.problem.title());
    StageFrame { link, layout, viewport, camera, form, marks, drawn, backdrop, map, label, caption }
}

/// The surface's heights. It returns the same `Rc` for as long as they do not change.
fn terrain(
    window: Window,
    backdrop: &Backdrop,
    last: Option<&StageFrame>,
    seconds: f64,
) -> Rc<Terrain> {
    let before = last.and_then(|frame| match &frame.form {
        Form::Surface(surface) => Some(&surface.terrain),
        _ => None,
    });
    let unchanged =
        last.is_some_and(|it| it.camera.window == window && it.backdrop.tile == backdrop.tile);
    if let Some(terrain) = before.filter(|terrain| unchanged && !terrain.is_moving) {
        return terrain.clone();
    }
    let share = 1.0 - (-12.0 * seconds).exp();
    Rc::new(Terrain::new(window, backdrop.tile.as_ref(), before.map(Rc::as_ref), share))
}
