//! Three coordinates in a cube, painted from far to near.

use super::clip::{self, Side};
use super::lens::Lens;
use super::orbit::Orbit;
use crate::draw::camera::{Spot, Window};
use crate::draw::flat::{Tile, ellipse_outline, ring};
use crate::draw::marks::{Figure, Mark, Marker, Shape, Style};
use crate::draw::palette::Ink;
use crate::draw::pen::Pen;
use crate::draw::projection::{Place, Spread, semi_axes};

/// Samples often fall a little outside the cube, and are still worth seeing.
const REACH: f64 = 1.5;
/// The cube's own reach, with room for the rounding of what lies in a face.
const FACE: f64 = 1.0 + 1e-9;
/// Smaller markers are those of a crowd, whose plumb lines would fall like rain.
const PLUMBED_RADIUS: f64 = 6.0;
const SECTION_OPACITY: f64 = 0.7;
const THIN: Style = Style::new(Ink::Muted).wide(1.0);

/// A plane that shows the landscape: its origin, and its two unit directions.
#[derive(Clone, Copy)]
pub struct Section {
    pub origin: Place,
    pub directions: [Place; 2],
}

impl Section {
    fn place(&self, place: Place) -> Place {
        self.origin + self.directions[0] * place.x + self.directions[1] * place.y
    }

    /// The square of the plane that covers its way through a cube.
    pub fn window(&self, cube: Window) -> Window {
        let [x, y] = self.directions.map(|it| (cube.centre - self.origin).dot(&it));
        let [across, up] = self.directions.map(|it| it.abs().sum());
        Window { centre: Place::new(x, y, 0.0), half: cube.half * across.max(up) }
    }
}

#[derive(Clone, Copy)]
pub struct Volume {
    pub lens: Lens,
    pub section: Option<Section>,
}

/// The marks in the cube's coordinates, by how they are painted.
#[derive(Default)]
struct Pieces {
    walls: Vec<(Vec<Place>, Style)>,
    lines: Vec<(Vec<Place>, Style)>,
    shells: Vec<Shell>,
    /// Dots, arrows and labels, each at the place that decides its depth.
    small: Vec<(Place, Mark)>,
}

/// An ellipsoid.
struct Shell {
    centre: Place,
    spread: Spread,
    style: Style,
    tint: f64,
}

fn centroid(corners: &[Place]) -> Place {
    corners.iter().map(|corner| corner * (1.0 / corners.len() as f64)).sum()
}

impl Volume {
    pub fn new(window: Window, orbit: Orbit, section: Option<Section>) -> Self {
        Self { lens: Lens::new(window, orbit, 1.0), section }
    }

    pub fn spot_of(&self, place: Place) -> Spot {
        self.lens.spot(self.lens.window.unit(place))
    }

    /// The place of the section under a spot.
    pub fn place_at(&self, spot: Spot) -> Option<Place> {
        let (behind, from) = (self.behind()?, self.lens.under(spot));
        let unit =
            from - self.lens.eye() * (behind.excess(from) / self.lens.nearness(behind.normal));
        unit.iter().all(|x| x.abs() <= 1.0).then(|| self.lens.window.place(unit))
    }

    /// The place under a spot that is as near to the viewer as `other`.
    pub fn place_beside(&self, spot: Spot, other: Place) -> Place {
        let (lens, window) = (&self.lens, self.lens.window);
        window.place(lens.under(spot) + lens.eye() * lens.nearness(window.unit(other)))
    }

    /// What the section covers. The mean, which lies in it, counts as in front.
    fn behind(&self) -> Option<Side> {
        let Section { origin, directions: [first, second] } = self.section?;
        let normal = first.cross(&second);
        let normal = normal * self.lens.nearness(normal).signum();
        Some(Side { normal, limit: self.lens.window.unit(origin).dot(&normal) - 1e-9 })
    }

    /// `tiles` are those of the section, and `bounds` is the box, if it is to be outlined.
    pub fn draw(
        &self,
        pen: &Pen,
        marks: &[Mark],
        tiles: &[Tile],
        bounds: Option<(f64, f64)>,
        names: [&str; 3],
    ) {
        self.lens.draw_walls(pen);
        let mut pieces = Pieces::default();
        let edges = bounds.into_iter().flat_map(box_edges);
        edges.for_each(|edge| {
            pieces.add_path(edge.map(|it| self.lens.window.unit(it)).into(), THIN.faded(0.35), FACE)
        });
        marks.iter().for_each(|mark| pieces.add(mark, &self.lens));
        let behind = self.behind();
        if let Some((behind, section)) = behind.zip(self.section) {
            self.draw_side(pen, &pieces, &[behind], &[]);
            self.draw_section(pen, section, tiles);
        }
        self.draw_side(pen, &pieces, behind.map(Side::opposite).as_slice(), &pieces.shells);
        self.lens.draw_axes(pen, &names);
    }

    fn draw_section(&self, pen: &Pen, section: Section, tiles: &[Tile]) {
        let (lens, whole) = (&self.lens, section.window(self.lens.window));
        let corners = |window: Window| {
            let spots = [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]];
            spots.map(|spot| lens.window.unit(section.place(window.place_at(spot))))
        };
        let mut outline =
            lens.pixels(pen, &clip::polygon(corners(whole).into(), &Side::of_cube(FACE)));
        let Some(&first) = outline.first() else { return };
        outline.push(first);
        // Translucent tiles would show through each other, so one has to do.
        let covering = tiles
            .iter()
            .rfind(|it| Window { half: 1.3 * it.window.half, ..it.window }.contains(whole));
        if let Some(tile) = covering.or(tiles.last()).filter(|it| it.is_sharp_in(whole)) {
            let [corner, right, _, below] = corners(tile.window).map(|it| lens.pixel(pen, it));
            pen.skewed_image(&tile.image, [corner, right, below], &outline, SECTION_OPACITY);
        }
        pen.line(&outline, THIN);
    }

    /// The outline of an ellipsoid is its shadow on the screen.
    fn draw_shell(&self, pen: &Pen, &Shell { centre, spread, style, tint }: &Shell) {
        let mut screen = self.lens.rotation.into_inner();
        screen.fill_column(2, 0.0);
        let shadow = screen.transpose() * (spread * screen);
        let outline = ellipse_outline(Place::zeros(), &shadow);
        let outline: Vec<Place> = outline.into_iter().map(|it| centre + screen * it).collect();
        let outline = self.lens.pixels(pen, &outline);
        // Paper under the tint keeps the colours behind it from mixing with its own.
        pen.fill(&outline, Style::new(Ink::Paper).faded(2.5 * tint * style.opacity));
        pen.fill(&outline, style.faded(2.0 * tint));
        pen.line(&outline, style);
    }

    fn draw_side(&self, pen: &Pen, pieces: &Pieces, sides: &[Side], shells: &[Shell]) {
        let lens = &self.lens;
        let cut = |(corners, style): &(Vec<Place>, Style)| {
            (clip::polygon(corners.clone(), sides), *style)
        };
        let walls: Vec<_> = pieces.walls.iter().map(cut).filter(|it| it.0.len() > 2).collect();
        for index in lens.far_to_near(walls.iter().map(|wall| centroid(&wall.0))) {
            pen.fill(&lens.pixels(pen, &walls[index].0), walls[index].1);
        }
        for (path, style) in &pieces.lines {
            for stretch in clip::path(path.clone(), sides) {
                pen.line(&lens.pixels(pen, &stretch), *style);
            }
        }
        for index in lens.far_to_near(shells.iter().map(|shell| shell.centre)) {
            self.draw_shell(pen, &shells[index]);
        }
        let veils: Vec<Veil> =
            walls.iter().map(|(corners, style)| Veil::new(lens, corners, *style)).collect();
        for index in lens.far_to_near(pieces.small.iter().map(|it| it.0)) {
            let (at, Mark { figure, style }) = &pieces.small[index];
            if !sides.iter().all(|side| side.holds(*at)) {
                continue;
            }
            let (spot, pixel) = (lens.spot(*at), lens.pixel(pen, *at));
            let covering = veils.iter().filter(|veil| veil.covers(*at, spot));
            let style = style.faded(covering.map(|veil| veil.clarity).product::<f64>().max(0.35));
            match figure {
                Figure::Dot(_, marker) => {
                    let radius = marker.radius * (1.0 + 0.12 * lens.nearness(*at));
                    pen.marker(pixel, Marker { radius, ..*marker }, style);
                }
                Figure::Arrow(from, _) => pen.arrow(lens.pixel(pen, *from), pixel, style),
                Figure::Label(_, text) => pen.label(text, pixel, style),
                _ => {}
            }
        }
    }
}

/// A wall, as something that dims the dots behind it.
struct Veil {
    behind: Side,
    outline: Vec<Spot>,
    clarity: f64,
}

impl Veil {
    fn new(lens: &Lens, corners: &[Place], style: Style) -> Self {
        let triangle = |pair: &[Place]| (pair[0] - corners[0]).cross(&(pair[1] - corners[0]));
        let normal: Place = corners.windows(2).map(triangle).sum();
        let normal = normal * lens.nearness(normal).signum();
        Self {
            behind: Side { normal, limit: corners[0].dot(&normal) - 1e-6 * normal.norm() },
            outline: corners.iter().map(|&corner| lens.spot(corner)).collect(),
            clarity: 1.0 - style.opacity,
        }
    }

    fn covers(&self, unit: Place, [x, y]: Spot) -> bool {
        let crosses = |(a, b): &(&Spot, &Spot)| {
            (a[1] > y) != (b[1] > y) && x < a[0] + (y - a[1]) / (b[1] - a[1]) * (b[0] - a[0])
        };
        let edges = self.outline.iter().zip(self.outline.iter().cycle().skip(1));
        self.behind.holds(unit) && edges.filter(crosses).count() % 2 == 1
    }
}

fn box_edges((low, high): (f64, f64)) -> [[Place; 2]; 12] {
    std::array::from_fn(|index| {
        [low, high].map(|end| {
            let mut place = [end, [low, high][index % 2], [low, high][index / 2 % 2]];
            place.rotate_right(index / 4);
            place.into()
        })
    })
}

impl Pieces {
    fn add_path(&mut self, units: Vec<Place>, style: Style, reach: f64) {
        self.lines
            .extend(clip::path(units, &Side::of_cube(reach)).into_iter().map(|it| (it, style)));
    }

    fn add(&mut self, mark: &Mark, lens: &Lens) {
        let window = lens.window;
        let units = |places: &[Place]| places.iter().map(|&place| window.unit(place)).collect();
        let is_near = |unit: Place| unit.iter().all(|x| x.abs() <= REACH);
        let style = mark.style;
        match &mark.figure {
            Figure::Dot(place, _) | Figure::Label(place, _) => {
                let unit = window.unit(*place);
                // A plumb line tells where in the depth a mean or an optimum is.
                if let Figure::Dot(_, marker) = mark.figure
                    && matches!(marker.shape, Shape::Plus | Shape::Star)
                    && marker.radius >= PLUMBED_RADIUS
                {
                    let (foot, style) =
                        (Place::new(unit.x, unit.y, -1.0), style.wide(1.0).faded(0.7));
                    self.add_path(vec![unit, foot], style, FACE);
                    self.add_path(ring(foot, Place::x() * 0.025, Place::y() * 0.025), style, FACE);
                }
                self.small.extend(is_near(unit).then(|| (unit, mark.clone())));
            }
            Figure::Gauge(_) => {}
            Figure::Path(places) => self.add_path(units(places), style, REACH),
            Figure::Arrow(from, to) => {
                let (from, to) = (window.unit(*from), window.unit(*to));
                if is_near(from) && is_near(to) {
                    let figure = Figure::Arrow(from, to);
                    self.small.push((to, Mark { figure, style }));
                } else {
                    self.add_path(vec![from, to], style, REACH);
                }
            }
            Figure::Area(places) => {
                self.walls.push((clip::polygon(units(places), &Side::of_cube(FACE)), style))
            }
            Figure::Ellipse { centre, spread, tint } => {
                let (centre, zoom) = (window.unit(*centre), 1.0 / window.half);
                let spread = spread * zoom * zoom;
                let Some(axes) = semi_axes(&spread) else { return };
                for index in 0..3 {
                    let [a, b] = [axes[index], axes[(index + 1) % 3]];
                    // As on a globe, only the half of a girth that faces the viewer shows.
                    let part =
                        |axis: Place| axis * (lens.nearness(axis) / axis.norm_squared().powi(2));
                    let front = Side { normal: -part(a) - part(b), limit: 0.0 };
                    for half in clip::path(ring(Place::zeros(), a, b), &[front]) {
                        let half = half.into_iter().map(|it| centre + it).collect();
                        self.add_path(half, style.wide(1.0).faded(0.45), REACH);
                    }
                }
                if is_near(centre) && axes[0].norm() < 3.0 {
                    self.shells.push(Shell { centre, spread, style, tint: *tint });
                }
            }
        }
    }
}
