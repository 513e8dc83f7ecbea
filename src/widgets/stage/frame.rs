//! One picture of the stage, complete, and how it is put on the canvas.

use std::rc::Rc;

use web_sys::HtmlCanvasElement;

use super::form::Form;
use crate::draw::Ink;
use crate::draw::camera::Window;
use crate::draw::flat::{Flat, Tile};
use crate::draw::marks::{Mark, Style};
use crate::draw::numbers::resolved;
use crate::draw::pen::Pen;
use crate::draw::projection::{Place, Projection};
use crate::draw::space::Lens;

pub struct StageFrame {
    /// The problem's settings.
    pub link: Rc<str>,
    pub projection: Projection,
    /// Whether the projection is the picture's own.
    pub is_own: bool,
    pub form: Form,
    /// Where the camera is heading.
    pub goal: Window,
    pub marks: Vec<Mark>,
    /// The names of the layers that have a mark.
    pub drawn: Vec<&'static str>,
    /// Oldest first.
    pub tiles: Vec<Tile>,
    /// The box, where it has edges in this projection.
    pub bounds: Option<(f64, f64)>,
    /// The small map, with the optima.
    pub map: Option<(Tile, Vec<Place>)>,
    /// The lines that say which slice this is.
    pub label: String,
    /// The problem, and on a second line the state of the run.
    pub caption: String,
}

impl StageFrame {
    fn name(&self, index: usize) -> &str {
        self.projection.directions.get(index).map_or("", |direction| &direction.name)
    }

    /// `ground` is the rendered surface, if the form is one.
    pub fn draw(&self, pen: &Pen, ground: Option<&HtmlCanvasElement>) {
        let names = [self.name(0), self.name(1)];
        match &self.form {
            Form::Curve(_, curve) => curve.draw(pen, &self.marks, self.bounds, names[0]),
            Form::Flat(window) => {
                let flat = Flat::new(pen, *window);
                self.draw_flat(&flat, &self.marks);
                self.map.iter().for_each(|(tile, optima)| flat.map(tile, optima));
                flat.rulers(names, window.range(1));
            }
            Form::Surface(surface) => {
                ground.iter().for_each(|ground| surface.draw(pen, ground, &self.marks, names))
            }
            Form::Volume(volume) => volume.draw(
                pen,
                &self.marks,
                &self.tiles,
                self.bounds,
                [names[0], names[1], self.name(2)],
            ),
        }
        let unit = pen.palette.scale;
        // In the flat, between the vertical ruler and the small map.
        let (x, align) =
            if self.form.lens().is_some() { (8.0, "left") } else { (0.5 * pen.size[0], "center") };
        for (index, line) in self.label.lines().enumerate() {
            pen.text(line, [x, 14.0 * unit * (index + 1) as f64], align, Style::new(Ink::Text));
        }
    }

    pub fn draw_flat(&self, flat: &Flat, marks: &[Mark]) {
        flat.tiles(&self.tiles);
        self.bounds.into_iter().for_each(|bounds| flat.box_edge(bounds));
        marks.iter().for_each(|mark| flat.mark(mark));
    }

    /// For those who cannot see it.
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
        text + "."
    }
}

pub fn describe_orbit(Lens { orbit, .. }: &Lens) -> String {
    format!(", turned {:.0}° and tilted {:.0}°", orbit.turn, orbit.tilt)
}
