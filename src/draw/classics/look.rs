//! How the page shows one classic optimiser.

use evoscope_engine::RunSpec;
use evoscope_engine::link::Setting;

use super::drawing::{Drawing, OWN, Seen};
use crate::draw::distribution::layers::{OPTIMUM, hollow};
use crate::draw::distribution::{draw_optima, eased};
use crate::draw::marks::{Layer, Moment, Picture, Shape, Sheet};
use crate::draw::numbers::counted;

const EVALUATED: Layer =
    Layer::new("evaluated", "Evaluated before the end", hollow(Shape::Circle, 4.0), OWN);

pub struct Look {
    /// Its name in full.
    pub title: &'static str,
    /// Its idea, in a line.
    pub idea: &'static str,
    /// The settings that a newcomer sees; its others are under More.
    pub foremost: &'static [&'static Setting],
    /// What a menu says in place of a link's word.
    pub words: &'static [(&'static str, &'static str)],
    /// The title and the axis of the chart of its size, if it has one.
    pub size: Option<[&'static str; 2]>,
    pub(super) layers: &'static [Layer],
    pub(super) draw: fn(Seen, &mut Drawing),
    /// The little that is drawn of it among other racers.
    pub outline: fn(Seen, &mut Drawing),
    /// What a whole step did.
    pub(super) sentence: fn(Seen, &RunSpec) -> String,
}

impl Look {
    pub fn sentence(&self, seen: Seen, spec: &RunSpec) -> String {
        if !seen.step.is_whole {
            let evaluations = counted(seen.evaluated.f.len() as u64, "evaluation");
            format!("The run ended partway through this step, after {evaluations} of it.")
        } else if seen.scene.frame.best_x.is_empty() {
            "No point so far has a finite value, so none is better than another.".to_owned()
        } else {
            (self.sentence)(seen, spec)
        }
    }

    /// Calls `draw` for the step on show and the next. One fades into the other, since a glide
    /// would show places that the search never took.
    pub fn fade(moment: &Moment, mut draw: impl FnMut(Seen, f64)) {
        let blend = eased(moment.blend);
        for (scene, opacity) in [(&moment.now, 1.0 - blend), (&moment.next, blend)] {
            Seen::of(scene).filter(|_| opacity > 0.0).into_iter().for_each(|it| draw(it, opacity));
        }
    }
}

impl Picture for &'static Look {
    fn layers(&self) -> Vec<Layer> {
        [&[OPTIMUM], self.layers, &[EVALUATED]].concat()
    }

    fn draw(&self, moment: &Moment, sheet: &mut Sheet) {
        draw_optima(moment, sheet);
        Look::fade(moment, |seen, opacity| {
            let mut drawing = Drawing { sheet, opacity, racer: None };
            (self.draw)(seen, &mut drawing);
            let undecided = seen.points().filter(|_| !seen.step.is_whole);
            undecided.for_each(|(point, _)| drawing.dot(&EVALUATED, point));
        });
    }
}
