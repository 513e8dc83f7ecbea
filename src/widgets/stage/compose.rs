//! Decides what the next picture shows: the projection, the camera, the landscape and the marks.

use std::rc::Rc;

use evoscope_engine::{Population, RunSpec, Settings};

use super::form::Form;
use super::frame::StageFrame;
use super::layers::SECTION;
use super::viewer::Core;
use crate::browser::{prefers_reduced_motion, window as page};
use crate::draw::camera::{Aim, Window};
use crate::draw::curve::Curve;
use crate::draw::distribution::spread_of;
use crate::draw::flat::Tile;
use crate::draw::marks::{Moment, Picture, Sheet};
use crate::draw::projection::{Place, Projection, Spread};
use crate::draw::slice::Plane;
use crate::draw::space::{Section, Surface, Terrain, Volume};
use crate::jobs::landscape::Want;
use crate::widgets::caption::describe;

/// What a picture with its own projection is shown in.
const OWN_WINDOW: Window = Window { centre: Place::new(0.0, 0.0, 0.0), half: 4.0 };

/// Opposite corners of the box that reaches this many standard deviations each way from a mean.
fn corners(mean: Place, spread: Spread, reach: f64) -> [Place; 2] {
    let diagonal = spread.map_diagonal(f64::sqrt) * reach;
    [mean - diagonal, mean + diagonal]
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
                Some(spread) => places.extend(corners(mean, spread, 2.2)),
                None => places.extend(population.each_point().map(|point| projection.place(point))),
            }
        }
    }
    places
}

fn close_up(picture: &dyn Picture, moment: &Moment, projection: &Projection) -> Option<Window> {
    let population = moment.now.frame.populations.get(picture.followed()?)?;
    let (reach, mean) = (picture.close_up()?, projection.place(&population.mean));
    let spread = spread_of(&population.record.as_ref()?.before, projection);
    Window::around(&corners(mean, spread, reach)).map(Window::resolvable)
}

pub fn problem_link(spec: &RunSpec) -> Rc<str> {
    let mut settings = Settings::new().with("algo", spec.algo());
    spec.problem.write(&mut settings);
    settings.to_string().into()
}

/// Where the plane of the landscape lies in a projection with three directions.
fn section(plane: &Projection, space: &Projection) -> Section {
    let directions =
        [0, 1].map(|index| space.shadow(&space.vector(plane.directions[index].step.as_slice())));
    Section { origin: space.place(plane.origin.as_slice()), directions }
}

/// How a moment is laid on the stage.
struct Layout {
    /// Of the landscape.
    plane: Projection,
    /// Of the marks: the same, or one with three directions.
    projection: Projection,
    is_own: bool,
    bounds: Option<(f64, f64)>,
    /// The window that `camera=box` stands for.
    whole: Window,
    label: String,
}

impl Core {
    fn layout(&self, spec: &RunSpec, moment: Option<&Moment>, in_space: bool) -> Layout {
        let (setup, dim, bounds) = (self.setup.borrow(), spec.problem.dim(), spec.problem.bounds());
        let slice = setup.options.slice(dim, spec.algo().is_cma());
        let populations = moment.map_or(&[][..], |moment| &moment.now.frame.populations);
        let owner = setup.picture.followed().filter(|&it| it < populations.len()).unwrap_or(0);
        let mut unborn = Population::default();
        unborn.mean = vec![0.0; dim];
        let own = moment.and_then(|moment| setup.picture.projection(moment));
        let is_own = own.is_some();
        let mut plane =
            own.clone().unwrap_or_else(|| slice.through(populations.get(owner).unwrap_or(&unborn)));
        plane.directions.truncate(2);
        let space = own.unwrap_or_else(|| Projection::along_coordinates(&[0, 1, 2], &unborn.mean));
        let is_volume = in_space && dim == 3 && space.directions.len() == 3;
        let is_boxed = !is_own && (is_volume || slice.plane != Plane::Longest);
        let whole = match (is_own, is_volume) {
            (true, _) => {
                setup.picture.close_up().map_or(OWN_WINDOW, |half| Window { half, ..OWN_WINDOW })
            }
            (_, true) => Window::of_cube(bounds),
            _ => Window::of_box(bounds).within(if is_boxed { dim.min(2) } else { 0 }),
        };
        let title = if is_own {
            "Slice through the mean".to_owned()
        } else {
            slice.title(dim, (populations.len() > 1).then_some(owner))
        };
        let label = match is_volume {
            true if setup.layers.contains(&SECTION.name) => title,
            false if dim > 2 => title + "\npoints are projected onto it",
            _ => String::new(),
        };
        let projection = if is_volume { space } else { plane.clone() };
        Layout { plane, projection, is_own, bounds: is_boxed.then_some(bounds), whole, label }
    }

    /// Where the camera is, and where it is heading.
    fn camera(
        &self,
        layout: &Layout,
        moment: Option<&Moment>,
        last: Option<&StageFrame>,
        seconds: f64,
    ) -> [Window; 2] {
        let Layout { projection, whole, .. } = layout;
        let last_goal = last.map_or(*whole, |frame| frame.goal);
        let goal = match self.control.pose().aim {
            _ if layout.is_own => return [*whole; 2],
            Aim::At(window) => {
                return [window.within(projection.directions.len().min(projection.origin.len()));
                    2];
            }
            Aim::Box => *whole,
            Aim::Follow => {
                let picture = self.setup.borrow().picture.clone();
                let followed = picture.followed();
                let subject =
                    moment.and_then(|it| Window::around(&subject(it, followed, projection)));
                let loose = subject.map_or(last_goal, |it| last_goal.following(it, *whole));
                moment.and_then(|it| close_up(&*picture, it, projection)).unwrap_or(loose)
            }
        };
        let share = 1.0 - (-seconds * (6.0 + self.playback.speed())).exp();
        let gliding = last.filter(|_| !prefers_reduced_motion());
        [gliding.map_or(goal, |last| last.form.window().toward(goal, share)), goal]
    }

    /// Asks for the landscape in `window`, and in `whole` too; returns what has come so far.
    fn tiles(
        &self,
        link: &Rc<str>,
        plane: &Projection,
        window: Window,
        whole: Option<Window>,
    ) -> Vec<Tile> {
        let side = f64::from(self.parts.canvas.client_width());
        let (density, ramp) = (page().device_pixel_ratio(), self.setup.borrow().palette.ramp());
        let want =
            Want { link: link.clone(), projection: plane.clone(), window, side, density, ramp };
        self.detail.want(want.clone());
        let mut tiles = Vec::new();
        if let Some(window) = whole {
            self.whole.want(Want { window, side: 0.25 * side, ..want });
            tiles.extend(self.whole.tiles().last().cloned());
        }
        tiles.extend_from_slice(&self.detail.tiles());
        tiles
    }

    /// The next picture, and whether more must follow before the stage is at rest.
    pub(super) fn compose(
        &self,
        spec: &RunSpec,
        in_space: bool,
        seconds: f64,
    ) -> (StageFrame, bool) {
        let (setup, moment, link) =
            (self.setup.borrow(), self.playback.moment(), problem_link(spec));
        let layout = self.layout(spec, moment.as_ref(), in_space);
        let is_alike = |last: &Rc<StageFrame>| {
            let names =
                |it: &Projection| it.directions.iter().map(|it| &*it.name).collect::<String>();
            last.link == link
                && last.is_own == layout.is_own
                && names(&last.projection) == names(&layout.projection)
        };
        let last = self.frame().filter(is_alike);
        let [window, goal] = self.camera(&layout, moment.as_ref(), last.as_deref(), seconds);
        let Layout { plane, projection, is_own, bounds, whole, label } = layout;
        let (dim, orbit) = (spec.problem.dim(), self.control.pose().orbit);
        let (mut moving, mut tiles, mut map) = (window != goal, Vec::new(), None);

        let form = if projection.directions.len() == 3 {
            let shown = setup.layers.contains(&SECTION.name) && moment.is_some();
            let section = shown.then(|| section(&plane, &projection));
            if let Some(section) = section {
                tiles =
                    self.tiles(&link, &plane, section.window(goal), Some(section.window(whole)));
            }
            Form::Volume(Volume::new(window, orbit, section))
        } else {
            // Where a slice lies is not known before the first generation.
            if dim <= 2 || moment.is_some() {
                tiles = self.tiles(
                    &link,
                    &plane,
                    goal,
                    (window != whole || goal != whole).then_some(whole),
                );
            }
            if dim == 1 {
                Form::Curve(window, Rc::new(Curve::new(window, &tiles)))
            } else if in_space && dim != 3 {
                let terrain = terrain(window, &tiles, last.as_deref(), seconds);
                moving |= terrain.is_moving;
                Form::Surface(Surface::new(window, orbit, terrain))
            } else {
                let optima =
                    moment.iter().flat_map(|it| &it.facts.optima).map(|it| projection.place(it));
                let tile = self.whole.tiles().last().filter(|_| goal != whole).cloned();
                map = tile.map(|tile| (tile, optima.collect()));
                Form::Flat(window)
            }
        };

        let mut sheet = Sheet {
            projection: &projection,
            layers: &setup.layers,
            window,
            bounds: spec.problem.bounds(),
            redraw: self.redraw.clone(),
            marks: Vec::new(),
            drawn: Vec::new(),
            pointed: None,
            eye: form.lens().map(|lens| lens.eye()),
        };
        moment.iter().for_each(|moment| setup.picture.draw(moment, &mut sheet));
        let caption = format!("{}\n{}", spec.problem.title(), describe(&self.playback));
        let Sheet { marks, drawn, .. } = sheet;
        (
            StageFrame {
                link,
                projection,
                is_own,
                form,
                goal,
                marks,
                drawn,
                tiles,
                bounds,
                map,
                label,
                caption,
            },
            moving,
        )
    }
}

/// The same `Rc` for as long as the ground keeps its shape.
fn terrain(window: Window, tiles: &[Tile], last: Option<&StageFrame>, seconds: f64) -> Rc<Terrain> {
    let before = last.and_then(|frame| match &frame.form {
        Form::Surface(surface) => Some(&surface.terrain),
        _ => None,
    });
    let unchanged = last.is_some_and(|frame| frame.form.window() == window && frame.tiles == tiles);
    if let Some(terrain) = before.filter(|terrain| unchanged && !terrain.is_moving) {
        return terrain.clone();
    }
    let before = before.filter(|_| !prefers_reduced_motion()).map(Rc::as_ref);
    Rc::new(Terrain::new(window, tiles, before, 1.0 - (-12.0 * seconds).exp()))
}
