//! One picture of the stage, complete, and how it is put on the canvas.

use std::rc::Rc;

use web_sys::HtmlCanvasElement;

use super::aiming::Camera;
use super::form::Form;
use super::layout::Layout;
use super::pointers::distance;
use crate::draw::Ink;
use crate::draw::backdrop::Backdrop;
use crate::draw::camera::{Spot, to_pixel};
use crate::draw::flat::{Flat, Tile};
use crate::draw::marks::{Figure, Gauge, Mark, Style};
use crate::draw::numbers::resolved;
use crate::draw::pen::Pen;
use crate::draw::projection::Place;
use crate::draw::space::{Lens, Surface};
use crate::draw::viewport::Viewport;

/// A surface, and an image of the stage that shows it without the marks.
#[derive(Clone)]
pub struct RenderedSurface {
    pub surface: Surface,
    pub image: HtmlCanvasElement,
}

pub struct StageFrame {
    /// The problem's settings.
    pub link: Rc<str>,
    pub layout: Layout,
    pub viewport: Viewport,
    pub camera: Camera,
    pub form: Form,
    pub marks: Vec<Mark>,
    /// The names of the layers that have a mark.
    pub drawn: Vec<&'static str>,
    pub backdrop: Backdrop,
    /// The small map, with the optima.
    pub map: Option<(Tile, Vec<Place>)>,
    /// The lines that say which slice this is, and what is left out.
    pub label: String,
    /// The problem, and on a second line the state of the run.
    pub caption: String,
}

impl StageFrame {
    fn name(&self, index: usize) -> &str {
        self.layout.projection.directions.get(index).map_or("", |direction| &direction.name)
    }

    /// Whether more must follow before the stage is at rest.
    pub fn is_moving(&self) -> bool {
        let is_settling = matches!(&self.form, Form::Surface(it) if it.terrain.is_moving);
        self.camera.window != self.camera.goal || self.backdrop.is_fading() || is_settling
    }

    /// The problem's point at a place, rounded to the digits that can be seen at this zoom.
    pub fn point(&self, place: Place) -> Vec<f64> {
        let half = if self.layout.is_own { 1e-12 } else { self.camera.window.half };
        self.layout.projection.point(place).iter().map(|&x| to_pixel(x, half)).collect()
    }

    /// Which of the problem's points is drawn nearest to a spot, within this many pixels.
    pub fn nearest(&self, points: &[Vec<f64>], spot: Spot, reach: f64) -> Option<usize> {
        let spots = points.iter().map(|it| self.form.spot_of(self.layout.projection.place(it)));
        nearest(spots, spot, reach / self.viewport.side())
    }

    /// `rendered` is needed only if the form is a surface.
    pub fn draw(&self, pen: &Pen, rendered: Option<&RenderedSurface>) {
        let names = [self.name(0), self.name(1)];
        match &self.form {
            Form::Curve(curve) => curve.draw(pen, &self.marks, self.layout.bounds, names[0]),
            Form::Flat(window) => {
                let flat = Flat::new(pen, *window);
                self.draw_flat(&flat, &self.marks);
                self.map.iter().for_each(|(tile, optima)| flat.map(tile, optima));
                flat.rulers(names, None);
            }
            Form::Surface(_) => rendered.iter().for_each(|RenderedSurface { surface, image }| {
                pen.image(image, [0.0, 0.0], pen.size);
                surface.draw(pen, &self.marks, names);
            }),
            Form::Volume(volume) => volume.draw(
                pen,
                &self.marks,
                self.backdrop.tile.as_slice(),
                self.layout.bounds,
                [names[0], names[1], self.name(2)],
            ),
        }
        let unit = pen.palette.scale;
        // On a flat stage, the label stands beside the name of the vertical ruler.
        let x = if self.form.lens().is_some() { 8.0 } else { 24.0 + pen.width_of(names[1]) };
        for (index, line) in self.label.lines().enumerate() {
            pen.text(line, [x, 14.0 * unit * (index + 1) as f64], "left", Style::new(Ink::Text));
        }
        if let Some((gauge, style)) = self.gauge() {
            let lines = self.label.lines().count();
            gauge.draw(pen, [x, 14.0 * unit * (lines + 1) as f64], style);
        }
    }

    /// There is room for one.
    fn gauge(&self) -> Option<(Gauge, Style)> {
        self.marks.iter().find_map(|mark| match mark.figure {
            Figure::Gauge(gauge) => Some((gauge, mark.style)),
            _ => None,
        })
    }

    pub fn draw_flat(&self, flat: &Flat, marks: &[Mark]) {
        self.backdrop.draw(flat);
        self.layout.bounds.into_iter().for_each(|bounds| flat.box_edge(bounds));
        marks.iter().for_each(|mark| flat.mark(mark));
    }

    /// The picture in words, for screen readers.
    pub fn describe(&self) -> String {
        let window = self.form.window();
        let mut text = format!("The run on the landscape of {} ", self.caption.replace('\n', ". "));
        text += match self.form {
            Form::Curve(..) => "A curve",
            Form::Flat(_) => "Seen from above",
            Form::Surface(_) => "A surface",
            Form::Volume(_) => "A cube",
        };
        for axis in 0..self.form.directions() {
            let [low, high] =
                <[f64; 2]>::from(window.range(axis)).map(|x| resolved(x, window.half / 20.0));
            text += &format!(", {} from {low} to {high}", self.name(axis));
        }
        text += &self.form.lens().map(describe_orbit).unwrap_or_default();
        if !self.label.is_empty() {
            text += &format!(". {}", self.label.replace('\n', ", "));
        }
        text.extend(self.gauge().map(|(gauge, _)| format!(". {}", gauge.describe())));
        text + "."
    }
}

pub fn describe_orbit(Lens { orbit, .. }: &Lens) -> String {
    format!(", turned {:.0}° and tilted {:.0}°", orbit.turn, orbit.tilt)
}

/// The index of the nearest of some spots, if it is within reach.
fn nearest(spots: impl Iterator<Item = Option<Spot>>, to: Spot, reach: f64) -> Option<usize> {
    let gaps = spots.enumerate().filter_map(|(index, spot)| Some((index, distance(spot?, to))));
    gaps.filter(|it| it.1 < reach).reduce(|a, b| if b.1 < a.1 { b } else { a }).map(|it| it.0)
}

#[cfg(test)]
mod tests {
    use super::nearest;

    #[test]
    fn the_nearest_spot_in_sight_and_in_reach_is_taken() {
        let spots = [Some([f64::NAN; 2]), Some([0.4, 0.5]), None, Some([0.55, 0.5])];
        assert_eq!(nearest(spots.into_iter(), [0.5, 0.5], 0.2), Some(3));
        assert_eq!(nearest(spots.into_iter(), [0.45, 0.5], 0.2), Some(1));
        assert_eq!(nearest(spots.into_iter(), [0.5, 0.9], 0.2), None);
    }
}
