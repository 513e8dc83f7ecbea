//! What a picture is made of. A view describes a generation once, as marks, and the flat and the
//! 3-D renderer both draw them.

use std::f64::consts::TAU;
use std::rc::Rc;

use evoscope_jobs::playback::{Facts, Scene};

use super::camera::Window;
use super::palette::Ink;
use super::projection::{Place, Projection, Spread};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
    Circle,
    Square,
    Triangle,
    Diamond,
    Wedge,
    Pentagon,
    Plus,
    Cross,
    Star,
}

impl Shape {
    /// A series' shape, which tells it apart where its [`Ink::Series`] colour cannot. The same
    /// shape and colour come together again only after 30 series.
    pub fn of_series(index: usize) -> Self {
        [Self::Circle, Self::Square, Self::Triangle, Self::Diamond, Self::Wedge, Self::Pentagon]
            [index % 6]
    }

    /// The corners, for a radius of about 1 and with y pointing down.
    pub fn outline(self) -> Vec<[f64; 2]> {
        let (count, turn, radii): (usize, f64, &[f64]) = match self {
            Self::Circle => (20, 0.0, &[1.0]),
            Self::Square => (4, 0.125, &[1.25]),
            Self::Triangle => (3, 0.0, &[1.4]),
            Self::Diamond => (4, 0.0, &[1.3]),
            Self::Wedge => (3, 0.5, &[1.4]),
            Self::Pentagon => (5, 0.0, &[1.15]),
            Self::Star => (10, 0.0, &[1.35, 0.55]),
            Self::Plus => return bars(0.0),
            Self::Cross => return bars(0.125),
        };
        let corner = |index: usize| {
            rotate([0.0, -radii[index % radii.len()]], turn + index as f64 / count as f64)
        };
        (0..count).map(corner).collect()
    }
}

fn rotate([x, y]: [f64; 2], turns: f64) -> [f64; 2] {
    let (sine, cosine) = (TAU * turns).sin_cos();
    [x * cosine - y * sine, x * sine + y * cosine]
}

fn bars(turn: f64) -> Vec<[f64; 2]> {
    let arm = |index: i32| {
        [[-0.27, -1.25], [0.27, -1.25], [0.27, -0.27]]
            .map(|it| rotate(it, turn + f64::from(index) / 4.0))
    };
    (0..4).flat_map(arm).collect()
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Style {
    pub ink: Ink,
    pub opacity: f64,
    /// The width of lines, in CSS pixels.
    pub width: f64,
    pub dashed: bool,
}

impl Style {
    pub const fn new(ink: Ink) -> Self {
        Self { ink, opacity: 1.0, width: 1.5, dashed: false }
    }

    pub const fn faded(self, opacity: f64) -> Self {
        Self { opacity: self.opacity * opacity, ..self }
    }

    pub const fn wide(self, width: f64) -> Self {
        Self { width, ..self }
    }

    pub const fn dashed(self) -> Self {
        Self { dashed: true, ..self }
    }
}

/// A marker, whose size on screen does not change with the zoom.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Marker {
    pub shape: Shape,
    /// In CSS pixels.
    pub radius: f64,
    pub filled: bool,
}

impl Marker {
    pub const fn solid(shape: Shape, radius: f64) -> Self {
        Self { shape, radius, filled: true }
    }

    pub const fn hollow(shape: Shape, radius: f64) -> Self {
        Self { shape, radius, filled: false }
    }
}

/// A share, and what it should be.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Gauge {
    pub name: &'static str,
    pub value: f64,
    pub goal: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Figure {
    Dot(Place, Marker),
    Path(Vec<Place>),
    Arrow(Place, Place),
    /// The points one standard deviation from a centre, tinted inside by this much.
    Ellipse {
        centre: Place,
        spread: Spread,
        tint: f64,
    },
    /// A filled, flat polygon.
    Area(Vec<Place>),
    /// Text just beside a place.
    Label(Place, String),
    /// It has no place, so the stage draws it on its corner.
    Gauge(Gauge),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Mark {
    pub figure: Figure,
    pub style: Style,
}

/// How a kind of mark looks in the legend.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Glyph {
    Dot(Marker),
    Line,
    Arrow,
    Ellipse,
    Area,
    Corner,
    /// The figure 1, for marks that are numbers.
    Numeral,
}

/// A kind of mark: a row of the legend, and a switch.
#[derive(Clone, Debug, PartialEq)]
pub struct Layer {
    /// Its name in the `overlays` setting.
    pub name: &'static str,
    pub label: &'static str,
    pub glyph: Glyph,
    pub style: Style,
    pub on_at_first: bool,
}

impl Layer {
    pub const fn new(name: &'static str, label: &'static str, glyph: Glyph, style: Style) -> Self {
        Self { name, label, glyph, style, on_at_first: true }
    }

    /// Off until the user switches it on.
    pub const fn optional(self) -> Self {
        Self { on_at_first: false, ..self }
    }

    /// Its style, in the colour of one population.
    pub const fn of_series(&self, index: usize) -> Style {
        Style { ink: Ink::Series(index), ..self.style }
    }
}

/// The time on the stage: a generation, on its way to the next.
#[derive(Clone)]
pub struct Moment {
    pub now: Rc<Scene>,
    /// The same as `now` while `blend` is 0.
    pub next: Rc<Scene>,
    /// From 0 up to 1.
    pub blend: f64,
    pub facts: Rc<Facts>,
}

/// Collects the marks of one picture, in the order in which they are painted.
pub struct Sheet<'a> {
    pub projection: &'a Projection,
    /// The names of the layers that are switched on.
    pub layers: &'a [&'static str],
    /// A square round all that is in view, or a cube if the projection has three directions.
    pub window: Window,
    /// The problem's box, the same in every coordinate.
    pub bounds: (f64, f64),
    /// Draws the stage again. A picture keeps it for when a worker's answer arrives.
    pub redraw: Rc<dyn Fn()>,
    pub marks: Vec<Mark>,
    /// The names of the layers that have a mark, which are those that the legend names.
    pub drawn: Vec<&'static str>,
    /// The population under the pointer, by the nearest of [`Picture::landmarks`].
    pub pointed: Option<usize>,
    /// The direction towards the viewer of a surface or a cube.
    pub eye: Option<Place>,
}

impl<'a> Sheet<'a> {
    /// An empty sheet that shows the whole box from above.
    #[cfg(test)]
    pub fn blank(
        projection: &'a Projection,
        layers: &'a [&'static str],
        bounds: (f64, f64),
    ) -> Self {
        Self {
            projection,
            layers,
            window: Window::of_box(bounds),
            bounds,
            redraw: Rc::new(|| {}),
            marks: Vec::new(),
            drawn: Vec::new(),
            pointed: None,
            eye: None,
        }
    }
}

impl Sheet<'_> {
    pub fn shows(&self, layer: &Layer) -> bool {
        self.layers.contains(&layer.name)
    }

    pub fn is_cube(&self) -> bool {
        self.projection.directions.len() == 3
    }

    pub fn place(&self, point: &[f64]) -> Place {
        self.projection.place(point)
    }

    pub fn add(&mut self, figure: Figure, style: Style) {
        if style.opacity > 0.01 {
            self.marks.push(Mark { figure, style });
        }
    }

    /// Adds the figure if its layer is on.
    pub fn put(&mut self, layer: &Layer, figure: Figure, style: Style) {
        if self.shows(layer) {
            if style.opacity > 0.01 && !self.drawn.contains(&layer.name) {
                self.drawn.push(layer.name);
            }
            self.add(figure, style);
        }
    }

    /// Puts a layer's own marker at a place.
    pub fn put_dot(&mut self, layer: &Layer, place: Place, style: Style) {
        if let Glyph::Dot(marker) = layer.glyph {
            self.put(layer, Figure::Dot(place, marker), style);
        }
    }
}

/// What a stage must know of a picture with several runs, beside the one that it plays.
pub trait Ensemble {
    /// Calls `redraw` whenever any of the runs changes, in place of what it called before.
    fn watch(&self, redraw: Rc<dyn Fn()>);

    /// The runs that a camera follows.
    fn in_view(&self) -> Vec<Moment>;

    /// Whether any has yet to show its first generation.
    fn is_waiting(&self) -> bool;

    /// The state of all of them, in words.
    fn state(&self) -> String;

    /// The name of the stage's own run, which slices pass through.
    fn owner(&self) -> &'static str;
}

/// What a view shows on the stage.
pub trait Picture {
    /// The rows of its legend.
    fn layers(&self) -> Vec<Layer>;

    fn draw(&self, moment: &Moment, sheet: &mut Sheet);

    /// The population that the camera follows and slices pass through; `None` for all of them.
    fn followed(&self) -> Option<usize> {
        None
    }

    fn ensemble(&self) -> Option<&dyn Ensemble> {
        None
    }

    /// Coordinates of the picture's own, in place of the problem's. The stage then shows four
    /// units each way round their origin.
    fn projection(&self, _moment: &Moment) -> Option<Projection> {
        None
    }

    /// Has a camera that follows keep this many standard deviations each way round the followed
    /// mean in view, and no more. It is also the reach of the picture's own coordinates.
    fn close_up(&self) -> Option<f64> {
        None
    }

    /// A point for each population, such as its mean, by which it can be pointed at.
    fn landmarks(&self, _moment: &Moment) -> Vec<Vec<f64>> {
        Vec::new()
    }

    /// Points that the user can drag.
    fn handles(&self, _moment: &Moment) -> Vec<Vec<f64>> {
        Vec::new()
    }
}
