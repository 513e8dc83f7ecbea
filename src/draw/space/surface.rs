//! A plane's landscape as the lit top of a block. Regions are part of its skin; lines and dots are lifted
//! onto it, and are faint where a hill stands before them.

use std::rc::Rc;

use web_sys::HtmlCanvasElement;

use super::clip::{self, Side};
use super::lens::{LOWEST_TILT, Lens};
use super::orbit::Orbit;
use super::terrain::Terrain;
use crate::draw::camera::{Spot, Window};
use crate::draw::flat::ellipse_outline;
use crate::draw::marks::{Figure, Mark, Style};
use crate::draw::palette::Ink;
use crate::draw::pen::Pen;
use crate::draw::projection::Place;

/// The opacity of lines and of dots that lie behind a hill. Dots stay strong, since they are the
/// population.
const HIDDEN_LINE: f64 = 0.3;
const HIDDEN_DOT: f64 = 0.7;
/// The block is this thick under the lowest place.
const BASE: f64 = 0.05;
const EDGE: Style = Style::new(Ink::Muted).wide(1.0).faded(0.7);
/// A line follows the surface through points this far apart.
const STITCH: f64 = 0.025;

#[derive(Clone)]
pub struct Surface {
    pub lens: Lens,
    pub terrain: Rc<Terrain>,
}

impl PartialEq for Surface {
    fn eq(&self, other: &Self) -> bool {
        self.lens == other.lens && Rc::ptr_eq(&self.terrain, &other.terrain)
    }
}

impl Surface {
    pub fn new(window: Window, orbit: Orbit, terrain: Rc<Terrain>) -> Self {
        let orbit = Orbit { tilt: orbit.tilt.max(LOWEST_TILT), ..orbit };
        Self { lens: Lens::new(window, orbit, terrain.height + BASE), terrain }
    }

    pub fn is_in_skin(mark: &Mark) -> bool {
        matches!(mark.figure, Figure::Area(_))
    }

    fn lifted(&self, place: Place) -> Option<Place> {
        let unit = self.lens.window.unit(place);
        (unit.x.abs() <= 1.0 && unit.y.abs() <= 1.0).then(|| self.terrain.lift(unit))
    }

    pub fn spot_of(&self, place: Place) -> Option<Spot> {
        Some(self.lens.spot(self.lifted(place)?))
    }

    pub fn place_at(&self, spot: Spot) -> Option<Place> {
        let unit = self.terrain.pick(spot, &self.lens)?;
        Some(self.lens.window.place(Place::new(unit.x, unit.y, 0.0)))
    }

    /// The place of the floor under a spot. At a low tilt it would race away, so it is held back.
    pub fn grip(&self, spot: Spot) -> Place {
        let (from, eye) = (self.lens.under(spot), self.lens.eye());
        let floor = from - eye * ((from.z + self.terrain.height) / eye.z.max(0.4));
        Place::new(floor.x, floor.y, 0.0)
    }

    /// Draws what stays still while the marks move. `relief` is the lit surface, as
    /// [`super::Relief`] rendered it.
    pub fn draw_background(&self, pen: &Pen, relief: &HtmlCanvasElement) {
        let (lens, eye) = (&self.lens, self.lens.eye());
        let corners = [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]];
        let corner = |index: usize| Place::new(corners[index % 4][0], corners[index % 4][1], 0.0);
        let sides = [0, 1, 2, 3].map(|index| [corner(index), corner(index + 1)]);
        let rim = |[from, to]: [Place; 2]| self.stitches(from, to).collect::<Vec<_>>();
        let faces_viewer = |[from, to]: &[Place; 2]| (from + to).dot(&eye) > 0.0;
        // The surface covers its far rim, wherever a hill stands before that.
        for side in sides.into_iter().filter(|side| !faces_viewer(side)) {
            pen.line(&lens.pixels(pen, &rim(side)), EDGE.wide(2.0));
        }
        pen.image(relief, [0.0, 0.0], pen.size);
        for side @ [from, to] in sides.into_iter().filter(faces_viewer) {
            let mut outline = rim(side);
            outline.extend([to, from].map(|it| it - Place::z() * lens.height));
            outline.push(outline[0]);
            let (outline, rightward) = (lens.pixels(pen, &outline), lens.seen(from + to).x);
            pen.fill(&outline, Style::new(Ink::Paper));
            pen.fill(&outline, Style::new(Ink::Land).faded(0.55 + 0.2 * rightward));
            pen.line(&outline, EDGE);
        }
    }

    pub fn draw(&self, pen: &Pen, marks: &[Mark], names: [&str; 2]) {
        let mut dots = Vec::new();
        for Mark { figure, style } in marks {
            match figure {
                Figure::Dot(place, marker) => {
                    dots.extend(self.lifted(*place).map(|it| (it, *marker, *style)))
                }
                Figure::Path(places) => self.draw_path(pen, places, *style),
                Figure::Ellipse { centre, spread, tint } => {
                    let outline = ellipse_outline(*centre, spread);
                    if *tint > 0.0 {
                        self.tint(pen, &outline, style.faded(*tint));
                    }
                    self.draw_path(pen, &outline, *style)
                }
                Figure::Arrow(from, to) => match self.lifted(*from).zip(self.lifted(*to)) {
                    Some((from, to)) => {
                        let [tail, tip] = [from, to].map(|it| self.lens.pixel(pen, it));
                        pen.arrow(tail, tip, self.seen(to, *style, HIDDEN_DOT));
                    }
                    None => self.draw_path(pen, &[*from, *to], *style),
                },
                Figure::Label(place, text) => self
                    .lifted(*place)
                    .into_iter()
                    .for_each(|it| pen.label(text, self.lens.pixel(pen, it), *style)),
                Figure::Area(_) | Figure::Gauge(_) => {}
            }
        }
        for index in self.lens.far_to_near(dots.iter().map(|dot| dot.0)) {
            let (unit, marker, style) = dots[index];
            pen.marker(self.lens.pixel(pen, unit), marker, self.seen(unit, style, HIDDEN_DOT));
        }
        self.lens.draw_axes(pen, &names);
    }

    fn seen(&self, unit: Place, style: Style, hidden: f64) -> Style {
        style.faded(if self.terrain.hides(unit, &self.lens) { hidden } else { 1.0 })
    }

    /// Fills an outline as it lies on the surface.
    fn tint(&self, pen: &Pen, outline: &[Place], style: Style) {
        let units = outline.iter().map(|&place| self.lens.window.unit(place)).collect();
        let corners = clip::polygon(units, &Side::of_cube(1.0)[..4]);
        let edges = corners.iter().zip(corners.iter().cycle().skip(1));
        let lifted = edges.flat_map(|(&from, &to)| self.stitches(from, to));
        pen.fill(&lifted.map(|unit| self.lens.pixel(pen, unit)).collect::<Vec<_>>(), style);
    }

    /// Places on the surface along a straight way over the floor, with both its ends.
    fn stitches(&self, from: Place, to: Place) -> impl Iterator<Item = Place> {
        let count = (((to.x - from.x).hypot(to.y - from.y) / STITCH).ceil() as u32).clamp(1, 120);
        let share = move |index: u32| f64::from(index) / f64::from(count);
        (0..=count).map(move |index| self.terrain.lift(from.lerp(&to, share(index))))
    }

    fn draw_path(&self, pen: &Pen, places: &[Place], style: Style) {
        let units = places.iter().map(|&place| self.lens.window.unit(place)).collect();
        for stretch in clip::path(units, &Side::of_cube(1.0)[..4]) {
            self.drape(pen, &stretch, style);
        }
    }

    fn drape(&self, pen: &Pen, units: &[Place], style: Style) {
        let (mut run, mut run_style) = (Vec::new(), style);
        for pair in units.windows(2) {
            for unit in self.stitches(pair[0], pair[1]).skip(usize::from(!run.is_empty())) {
                let (pixel, seen) =
                    (self.lens.pixel(pen, unit), self.seen(unit, style, HIDDEN_LINE));
                run.push(pixel);
                if seen != run_style {
                    pen.line(&run, run_style);
                    (run, run_style) = (vec![pixel], seen);
                }
            }
        }
        pen.line(&run, run_style);
    }
}
