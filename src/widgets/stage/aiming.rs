//! Where the camera is, and where it is heading.

use super::layout::Layout;
use crate::draw::camera::{Aim, Window};
use crate::draw::classics::{Seen, extent};
use crate::draw::distribution::spread_of;
use crate::draw::marks::{Moment, Picture};
use crate::draw::projection::{Place, Projection, Spread};

/// What a camera that follows keeps in view.
#[derive(Clone, Copy)]
pub enum Subject {
    /// With room round it.
    Loose(Window),
    /// This and no more.
    Close(Window),
}

/// Opposite corners of the box that reaches this many standard deviations each way from a mean.
fn corners(mean: Place, spread: Spread, reach: f64) -> [Place; 2] {
    let diagonal = spread.map_diagonal(f64::sqrt) * reach;
    [mean - diagonal, mean + diagonal]
}

impl Subject {
    pub fn of(picture: &dyn Picture, moment: &Moment, projection: &Projection) -> Option<Self> {
        let moments = picture.ensemble().map_or_else(|| vec![moment.clone()], |it| it.in_view());
        Self::close(picture, moment, projection)
            .or_else(|| Self::loose(picture.followed(), &moments, projection))
    }

    fn close(picture: &dyn Picture, moment: &Moment, projection: &Projection) -> Option<Self> {
        let population = moment.now.frame.populations.get(picture.followed()?)?;
        let (reach, mean) = (picture.close_up()?, projection.place(&population.mean));
        let spread = spread_of(population.distribution()?, projection);
        Some(Self::Close(Window::around(&corners(mean, spread, reach))?.resolvable()))
    }

    fn loose(followed: Option<usize>, moments: &[Moment], projection: &Projection) -> Option<Self> {
        let mut places = Vec::new();
        for scene in moments.iter().flat_map(|moment| [&moment.now, &moment.next]) {
            if let Some(seen) = Seen::of(scene) {
                places.extend(extent(seen, projection));
                continue;
            }
            let populations = scene.frame.populations.iter().enumerate();
            for (_, population) in populations.filter(|it| followed.is_none_or(|k| k == it.0)) {
                let mean = projection.place(&population.mean);
                let points = population.record.as_ref().map_or(&population.points, |it| &it.placed);
                match population.distribution().map(|it| spread_of(it, projection)) {
                    Some(spread) => places.extend(corners(mean, spread, 2.2)),
                    None => places.extend(
                        points
                            .chunks_exact(population.mean.len().max(1))
                            .map(|it| projection.place(it)),
                    ),
                }
            }
        }
        Window::around(&places).map(Self::Loose)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    pub window: Window,
    pub goal: Window,
}

impl Camera {
    /// `share` of the way from `last` to its goal. Without a last one, it is there at once.
    pub fn after(
        last: Option<Self>,
        share: f64,
        aim: Aim,
        layout: &Layout,
        subject: Option<Subject>,
    ) -> Self {
        let (whole, at) = (layout.whole, |window| Self { window, goal: window });
        let last_goal = last.map_or(whole, |last| last.goal);
        let goal = match (aim, subject) {
            _ if layout.is_own => return at(whole),
            (Aim::At(window), _) => return at(window.within(layout.directions())),
            (Aim::Box, _) => whole,
            (Aim::Follow, Some(Subject::Close(window))) => window,
            (Aim::Follow, Some(Subject::Loose(window))) => last_goal.following(window, whole),
            (Aim::Follow, None) => last_goal,
        };
        let gliding = last.filter(|_| share < 1.0);
        Self { window: gliding.map_or(goal, |last| last.window.toward(goal, share)), goal }
    }
}

#[cfg(test)]
mod tests {
    use super::super::layout::tests::layout;
    use super::*;
    use crate::draw::slice::Plane;

    const SMALL: Window = Window { centre: Place::new(1.0, 2.0, 0.0), half: 0.1 };

    fn after(last: Option<Camera>, aim: Aim, subject: Window) -> Camera {
        let layout = layout("dim=2", Plane::FIRST, false);
        Camera::after(last, 0.5, aim, &layout, Some(Subject::Loose(subject)))
    }

    #[test]
    fn following_glides_and_then_holds_still_while_the_subject_shrinks_a_little() {
        let whole = after(None, Aim::Box, SMALL);
        let first = after(Some(whole), Aim::Follow, SMALL);
        assert!(first.goal.contains(SMALL) && first.window.contains(first.goal));
        assert!(first.goal.half < first.window.half && first.window.half < whole.window.half);

        let rested = (0..50).fold(first, |last, _| after(Some(last), Aim::Follow, SMALL));
        assert_eq!(rested.window, first.goal);
        assert_eq!(after(Some(rested), Aim::Follow, Window { half: 0.05, ..SMALL }), rested);
    }

    #[test]
    fn a_camera_in_the_hand_does_not_glide_and_stays_in_the_plane() {
        let raised = Window { centre: SMALL.centre + Place::z(), ..SMALL };
        let camera = after(Some(after(None, Aim::Box, SMALL)), Aim::At(raised), SMALL);
        assert_eq!(camera, Camera { window: SMALL, goal: SMALL });
    }
}
