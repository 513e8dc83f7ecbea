//! How a moment is laid on the stage: the plane of its landscape, and the coordinates of its marks.

use evoscope_engine::Population;
use evoscope_engine::problems::ProblemSpec;

use crate::draw::camera::Window;
use crate::draw::marks::{Moment, Picture};
use crate::draw::projection::{Place, Projection};
use crate::draw::slice::{Plane, Slice};
use crate::draw::space::Section;

/// What a picture with its own projection is shown in.
const OWN_WINDOW: Window = Window { centre: Place::new(0.0, 0.0, 0.0), half: 4.0 };

pub struct Layout {
    /// The plane in which the landscape is painted.
    pub plane: Projection,
    /// The projection of the marks: `plane`, or one with three directions.
    pub projection: Projection,
    /// Whether the projection is the picture's own.
    pub is_own: bool,
    /// The box, where it has edges in this projection.
    pub bounds: Option<(f64, f64)>,
    /// The window that `camera=box` stands for.
    pub whole: Window,
    /// Says which slice the plane is.
    pub title: String,
}

impl Layout {
    pub fn of(
        problem: &ProblemSpec,
        picture: &dyn Picture,
        moment: Option<&Moment>,
        slice: Slice,
        in_space: bool,
    ) -> Self {
        let (dim, bounds) = (problem.dim(), problem.bounds());
        let populations = moment.map_or(&[][..], |moment| &moment.now.frame.populations);
        let owner = picture.followed().filter(|&it| it < populations.len()).unwrap_or(0);
        let mut unborn = Population::default();
        unborn.mean = vec![0.0; dim];
        let own = moment.and_then(|moment| picture.projection(moment));
        let is_own = own.is_some();
        let mut plane =
            own.clone().unwrap_or_else(|| slice.through(populations.get(owner).unwrap_or(&unborn)));
        plane.directions.truncate(2);
        let space = own.unwrap_or_else(|| Projection::along_coordinates(&[0, 1, 2], &unborn.mean));
        let is_volume = in_space && dim == 3 && space.directions.len() == 3;
        let is_boxed = !is_own && (is_volume || slice.plane != Plane::Longest);
        let whole = match (is_own, is_volume) {
            (true, _) => {
                picture.close_up().map_or(OWN_WINDOW, |half| Window { half, ..OWN_WINDOW })
            }
            (_, true) => Window::of_cube(bounds),
            _ => Window::of_box(bounds).within(if is_boxed { dim.min(2) } else { 0 }),
        };
        let title = if is_own {
            "Slice through the mean".to_owned()
        } else {
            let mean = match picture.ensemble() {
                Some(ensemble) => format!("the centre of {}", ensemble.owner()),
                _ if populations.len() > 1 => format!("mean {}", owner + 1),
                _ if moment.is_some_and(|it| it.now.frame.detail.classic().is_some()) => {
                    "the centre of the search".to_owned()
                }
                _ => "the mean".to_owned(),
            };
            slice.title(dim, &mean)
        };
        let projection = if is_volume { space } else { plane.clone() };
        Self { plane, projection, is_own, bounds: is_boxed.then_some(bounds), whole, title }
    }

    /// How many directions the camera can move in.
    pub fn directions(&self) -> usize {
        self.projection.directions.len().min(self.projection.origin.len())
    }

    /// Where the plane of the landscape lies among three directions.
    pub fn section(&self) -> Section {
        let (plane, space) = (&self.plane, &self.projection);
        let direction =
            |index: usize| space.shadow(&space.vector(plane.directions[index].step.as_slice()));
        Section { origin: space.place(plane.origin.as_slice()), directions: [0, 1].map(direction) }
    }

    /// Whether the camera can glide from that layout into this one.
    pub fn continues(&self, last: &Self) -> bool {
        let [new, old] = [self, last].map(|it| it.projection.directions.iter().map(|it| &it.name));
        self.is_own == last.is_own && new.eq(old)
    }
}

#[cfg(test)]
pub(super) mod tests;
