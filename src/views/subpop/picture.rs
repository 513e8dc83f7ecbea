//! What the Subpopulations view shows on the stage.

use std::cell::RefCell;
use std::rc::Rc;

use evoscope_engine::es::Module;
use evoscope_engine::math::linalg::dot;
use evoscope_engine::subpop::{Adapt, Regions, Separation, Svm};

use super::setup::{Setup, round_of};
use super::tracer::Tracer;
use super::turns::{self, CLAMPED, CORRECTED, FROZEN, GHOSTS, NUMBERS, RESETS, RESIZES};
use crate::draw::Ink;
use crate::draw::distribution::{self, eased, layers, put_dot};
use crate::draw::marks::{Figure, Glyph, Layer, Marker, Moment, Picture, Shape, Sheet, Style};
use crate::draw::projection::{Place, Projection};
use crate::draw::regions::{self, MARGINS, REGIONS, SLACK, SUPPORT};

const STARTS: Layer = Layer::new(
    "starts",
    "Starting centroid",
    Glyph::Dot(Marker::hollow(Shape::Circle, 9.0)),
    Style::new(Ink::Series(0)).wide(2.5),
);

type Redraw = Rc<dyn Fn()>;

pub struct SubpopPicture {
    pub setup: Setup,
    pub followed: Option<usize>,
    /// The starting centroids while one of them is being dragged.
    pub dragged: RefCell<Option<Vec<f64>>>,
    /// The last drawing's projection and its way to draw again, which gestures need.
    stage: RefCell<Option<(Projection, Redraw)>>,
    tracer: Rc<Tracer>,
}

impl SubpopPicture {
    pub fn new(setup: Setup, followed: Option<usize>) -> Self {
        Self {
            setup,
            followed,
            dragged: RefCell::default(),
            stage: RefCell::default(),
            tracer: Tracer::new(),
        }
    }

    /// Moves a starting centroid within the plane that is shown, and no further than the box.
    pub fn drag(&self, k: usize, to: &[f64]) {
        let Some((projection, redraw)) = self.stage.borrow().clone() else { return };
        let mut starts = self.setup.starts.clone();
        let Some(start) = starts.chunks_exact_mut(self.setup.dim).nth(k) else { return };
        let moved = projection.moved(start, projection.place(to) - projection.place(start));
        start.iter_mut().zip(moved).for_each(|(x, moved)| *x = self.setup.rounded(moved));
        self.dragged.replace(Some(starts));
        redraw();
    }

    /// The subpopulation that a click means: the one whose mean or start is under it, else the
    /// owner of the region, else the nearest.
    pub fn picked(&self, moment: &Moment, point: &[f64]) -> Option<usize> {
        let (projection, _) = self.stage.borrow().clone()?;
        let click = projection.place(point);
        let nearest = |points: &mut dyn Iterator<Item = &[f64]>| {
            let distance = |it: Place| (it.x - click.x).hypot(it.y - click.y);
            let distances = points.map(|it| distance(projection.place(it)));
            distances.enumerate().reduce(|a, b| if b.1 < a.1 { b } else { a })
        };
        let mean = nearest(&mut moment.now.frame.populations.iter().map(|it| &it.mean[..]))?;
        let start = nearest(&mut self.setup.starts.chunks_exact(self.setup.dim))?;
        let reach = 0.03 * self.setup.width();
        let under = [mean, start].into_iter().find(|it| it.1 < reach).map(|it| it.0);
        let owner = || round_of(&moment.now)?.regions.as_ref()?.owner(point);
        under.or_else(owner).or(Some(mean.0))
    }

    fn draw_cells_of(&self, means: &[f64], sheet: &mut Sheet) {
        let Setup { dim, bounds, ref spec, .. } = self.setup;
        let cells = Regions::from_means(means, dim, bounds, spec.slack);
        regions::draw_straight([&cells; 2], 0.0, sheet);
    }

    fn draw_regions(&self, moment: &Moment, sheet: &mut Sheet) {
        let Some(round) = round_of(&moment.now) else { return };
        let Some(now) = &round.regions else { return };
        let next = round_of(&moment.next).and_then(|it| it.regions.as_ref()).unwrap_or(now);
        let mut blend = eased(moment.blend);
        // A mean that is reset jumps, and its boundaries with it.
        if round.turns.iter().any(|turn| turn.reset.is_some()) {
            blend = blend.round();
        }
        if self.setup.spec.svm.kind == Svm::Means {
            let pairs = (0..now.count()).flat_map(|k| now.anchor(k).iter().zip(next.anchor(k)));
            let means: Vec<f64> = pairs.map(|(from, to)| from + (to - from) * blend).collect();
            self.draw_cells_of(&means, sheet);
        } else if self.setup.spec.svm.kind == Svm::Rbf {
            self.tracer.draw(moment, sheet);
        } else {
            regions::draw_straight([now, next], blend, sheet);
        }
        regions::draw_support(if blend < 0.5 { now } else { next }, sheet);
    }

    /// The first round, as it would be from these starts.
    fn draw_preview(&self, starts: &[f64], sheet: &mut Sheet) {
        let spec = &self.setup.spec;
        if spec.separation != Separation::None {
            self.draw_cells_of(starts, sheet);
        }
        let round = sheet.projection.spread(dot);
        for (k, start) in starts.chunks_exact(self.setup.dim).enumerate() {
            let centre = sheet.place(start);
            let sigma = spec.sigma * spec.sigma_scales[k];
            let ellipse = Figure::Ellipse { centre, spread: round * sigma * sigma, tint: 0.1 };
            sheet.put(&layers::ELLIPSES, ellipse, layers::ELLIPSES.of_series(k));
            sheet.put(&NUMBERS, Figure::Label(centre, (k + 1).to_string()), NUMBERS.style);
        }
    }
}

impl Picture for SubpopPicture {
    fn layers(&self) -> Vec<Layer> {
        let spec = &self.setup.spec;
        let separated = spec.separation != Separation::None;
        let resets = spec.reset || spec.design.structure.has(Module::Restarts);
        let region = if spec.svm.kind == Svm::Means {
            REGIONS.label
        } else {
            "Own region; grey is nobody's"
        };
        let own = [
            (separated, Layer { label: region, ..REGIONS }),
            (separated && spec.slack > 0.0, SLACK),
            (separated, MARGINS),
            (separated, SUPPORT),
            (separated, GHOSTS),
            (separated, CORRECTED),
            (true, CLAMPED),
            (true, STARTS),
            (true, NUMBERS),
            (resets, RESETS),
            (!resets, FROZEN),
            (spec.adaptation.kind != Adapt::None, RESIZES),
        ];
        // With several distributions on the stage, their finer marks would hide the regions.
        let quiet = [layers::AXES.name, layers::MIRRORS.name, layers::ANGLES.name];
        let shared = layers::of(spec.design.structure).into_iter();
        let shared = shared.filter(|layer| layer.name != layers::RESTARTS.name);
        let shared = shared.map(|it| if quiet.contains(&it.name) { it.optional() } else { it });
        own.into_iter().filter(|it| it.0).map(|it| it.1).chain(shared).collect()
    }

    fn draw(&self, moment: &Moment, sheet: &mut Sheet) {
        self.stage.replace(Some((sheet.projection.clone(), sheet.redraw.clone())));
        let dragged = self.dragged.borrow();
        regions::draw_ground(sheet);
        match &*dragged {
            Some(starts) => self.draw_preview(starts, sheet),
            None => self.draw_regions(moment, sheet),
        }
        let starts = dragged.as_ref().unwrap_or(&self.setup.starts);
        let strength =
            if dragged.is_some() || moment.now.frame.generation == 1 { 1.0 } else { 0.55 };
        for (k, start) in starts.chunks_exact(self.setup.dim).enumerate() {
            put_dot(sheet, &STARTS, sheet.place(start), STARTS.of_series(k).faded(strength));
        }
        if dragged.is_none() {
            turns::draw(moment, &self.setup.spec, sheet);
        }
        distribution::draw_optima(moment, sheet);
    }

    fn followed(&self) -> Option<usize> {
        self.followed
    }

    fn handles(&self, _: &Moment) -> Vec<Vec<f64>> {
        self.setup.starts.chunks_exact(self.setup.dim).map(<[f64]>::to_vec).collect()
    }
}
