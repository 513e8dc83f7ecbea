//! What the Subpopulations view shows on the stage.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use evoscope_engine::algorithms::structure::Module;
use evoscope_engine::math::linalg::dot;
use evoscope_optimisers::cma::BoxRule;
use evoscope_optimisers::internals::subpop::Regions;
use evoscope_optimisers::subpop::{Adapt, Separation, Svm};

use super::detail::{Crowd, Detail, FEW};
use super::layers::{CLAMPED, CORRECTED, FROZEN, GHOSTS, NUMBERS, RESETS, RESIZES};
use super::setup::{Setup, round_of};
use super::tracer::Tracer;
use super::turns;
use crate::draw::Ink;
use crate::draw::distribution::{self, eased, layers};
use crate::draw::marks::{Figure, Glyph, Layer, Marker, Moment, Picture, Shape, Sheet, Style};
use crate::draw::projection::{Place, Projection};
use crate::draw::regions::{self, IGNORED, Look, MARGINS, REGIONS, SLACK, SUPPORT};
use crate::widgets::stage::SECTION;

const STARTS: Layer = Layer::new(
    "starts",
    "Start",
    Glyph::Dot(Marker::hollow(Shape::Circle, 8.0)),
    Style::new(Ink::Series(0)).wide(2.0),
);
/// The cube's slice of the landscape would cut through the cells.
const SLICE: Layer = SECTION.optional();

type Redraw = Rc<dyn Fn()>;

pub struct SubpopPicture {
    pub setup: Setup,
    pub followed: Option<usize>,
    /// The starting centroids while one of them is being dragged.
    pub dragged: RefCell<Option<Vec<f64>>>,
    /// The last drawing's projection and its way to draw again, which gestures need.
    stage: RefCell<Option<(Projection, Redraw)>>,
    /// Whether the last drawing had the starts; only then can they be grabbed.
    shows_starts: Cell<bool>,
    tracer: Rc<Tracer>,
}

impl SubpopPicture {
    pub fn new(setup: Setup, followed: Option<usize>) -> Self {
        Self {
            setup,
            followed,
            dragged: RefCell::default(),
            stage: RefCell::default(),
            shows_starts: Cell::default(),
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
        let start = nearest(&mut self.handles(moment).iter().map(Vec::as_slice));
        let reach = 0.03 * self.setup.width();
        let under =
            [Some(mean), start].into_iter().flatten().find(|it| it.1 < reach).map(|it| it.0);
        let owner = || round_of(&moment.now)?.regions.as_ref()?.owner(point);
        under.or_else(owner).or(Some(mean.0))
    }

    fn draw_cells_of(&self, means: &[f64], look: &Look, sheet: &mut Sheet) {
        let Setup { dim, bounds, ref spec, .. } = self.setup;
        let cells = Regions::from_means(means, dim, bounds, spec.slack);
        regions::draw_straight([&cells; 2], 0.0, look, sheet);
    }

    fn draw_regions(&self, moment: &Moment, look: &Look, sheet: &mut Sheet) {
        let Some(round) = round_of(&moment.now) else { return };
        let Some(now) = &round.regions else { return };
        let next = round_of(&moment.next).and_then(|it| it.regions.as_ref()).unwrap_or(now);
        let mut blend = eased(moment.blend);
        // A mean that is reset jumps, and its boundaries with it.
        if round.turns.iter().any(|turn| turn.reset.is_some()) {
            blend = blend.round();
        }
        let nearer = if blend < 0.5 { &moment.now } else { &moment.next };
        let look = &Look { ignored: &nearer.ignored, ..*look };
        if self.setup.spec.svm.kind == Svm::Means {
            let pairs = (0..now.count()).flat_map(|k| now.anchor(k).iter().zip(next.anchor(k)));
            let means: Vec<f64> = pairs.map(|(from, to)| from + (to - from) * blend).collect();
            self.draw_cells_of(&means, look, sheet);
        } else if self.setup.spec.svm.kind == Svm::Rbf {
            self.tracer.draw(moment, look, sheet);
        } else {
            regions::draw_straight([now, next], blend, look, sheet);
        }
        // Where the stage draws only some of the samples, it rings no more than that many.
        let most = |k: usize| {
            let record = nearer.frame.populations.get(k).and_then(|it| it.record.as_ref());
            record.filter(|it| it.covered() < it.fates.len()).map_or(usize::MAX, |it| it.covered())
        };
        regions::draw_support(if blend < 0.5 { now } else { next }, &most, sheet);
    }

    /// The first round, as it would be from these starts.
    fn draw_preview(&self, starts: &[f64], crowd: Crowd, look: &Look, sheet: &mut Sheet) {
        let spec = &self.setup.spec;
        if spec.separation != Separation::None {
            self.draw_cells_of(starts, look, sheet);
        }
        let round = sheet.projection.spread(dot);
        for (k, start) in starts.chunks_exact(self.setup.dim).enumerate() {
            let centre = sheet.place(start);
            let sigma = spec.sigma * spec.sigma_scales[k];
            crowd.draw(k, sheet, &|_, sheet| {
                let ellipse = Figure::Ellipse { centre, spread: round * sigma * sigma, tint: 0.1 };
                sheet.put(&layers::ELLIPSES, ellipse, layers::ELLIPSES.of_series(k));
                turns::put_number(sheet, centre, (k + 1).to_string());
            });
        }
    }

    fn draw_starts(&self, starts: &[f64], crowd: Crowd, strength: f64, sheet: &mut Sheet) {
        for (k, start) in starts.chunks_exact(self.setup.dim).enumerate() {
            crowd.draw(k, sheet, &|_, sheet| {
                sheet.put_dot(&STARTS, sheet.place(start), STARTS.of_series(k).faded(strength));
            });
        }
    }
}

impl Picture for SubpopPicture {
    fn layers(&self) -> Vec<Layer> {
        let spec = &self.setup.spec;
        let separated = spec.separation != Separation::None;
        let resets = spec.reset || spec.design.structure.has(Module::Restarts);
        let box_rule = spec.design.structure.box_rule();
        let is_trained = separated && spec.svm.kind != Svm::Means;
        let own = [
            (separated, REGIONS),
            (is_trained, IGNORED),
            (is_trained || (separated && spec.slack > 0.0), SLACK),
            (separated, MARGINS),
            (separated, SUPPORT),
            (separated, GHOSTS),
            (separated, CORRECTED),
            // Clipping is the usual thing here, and its arrows would pass for corrections.
            (box_rule == BoxRule::Clip, CLAMPED),
            (
                box_rule != BoxRule::Clip && box_rule != BoxRule::Free,
                Layer { on_at_first: true, ..CLAMPED },
            ),
            (true, STARTS),
            (true, NUMBERS),
            (resets, RESETS),
            (!resets, FROZEN),
            (spec.adaptation.kind != Adapt::None, RESIZES),
            (true, SLICE),
        ];
        // With several distributions on the stage, their finer marks would hide the regions.
        let mut quiet = vec![layers::AXES.name, layers::MIRRORS.name, layers::ANGLES.name];
        // A trail would pass for a correction.
        quiet.extend(separated.then_some(layers::TRAIL.name));
        let shared = layers::of(spec.design.structure).into_iter();
        let shared =
            shared.filter(|layer| ![layers::RESTARTS.name, CLAMPED.name].contains(&layer.name));
        let shared = shared.map(|it| if quiet.contains(&it.name) { it.optional() } else { it });
        own.into_iter().filter(|it| it.0).map(|it| it.1).chain(shared).collect()
    }

    fn draw(&self, moment: &Moment, sheet: &mut Sheet) {
        self.stage.replace(Some((sheet.projection.clone(), sheet.redraw.clone())));
        let dragged = self.dragged.borrow();
        let count = self.setup.count();
        let crowd = Crowd::new(count, self.followed, sheet);
        let highlighted = crowd.highlighted;
        let (is_crowded, has_slack) = (count > FEW, self.setup.spec.slack > 0.0);
        let look = Look { highlighted, is_crowded, has_slack, ignored: &[], opacity: 1.0 };
        let is_first = moment.now.frame.generation == 1;
        self.shows_starts.set(dragged.is_some() || is_first || crowd.detail() >= Detail::Samples);

        regions::pale_landscape(sheet);
        if let Some(starts) = &*dragged {
            self.draw_preview(starts, crowd, &look, sheet);
            self.draw_starts(starts, crowd, 1.0, sheet);
        } else {
            self.draw_regions(moment, &look, sheet);
            if self.shows_starts.get() {
                self.draw_starts(
                    &self.setup.starts,
                    crowd,
                    if is_first { 1.0 } else { 0.45 },
                    sheet,
                );
            }
            turns::draw(moment, &self.setup.spec, crowd, sheet);
        }
        distribution::draw_optima(moment, sheet);
    }

    fn followed(&self) -> Option<usize> {
        self.followed
    }

    fn landmarks(&self, moment: &Moment) -> Vec<Vec<f64>> {
        moment.now.frame.populations.iter().map(|population| population.mean.clone()).collect()
    }

    fn handles(&self, _: &Moment) -> Vec<Vec<f64>> {
        let starts = self.setup.starts.chunks_exact(self.setup.dim);
        starts.filter(|_| self.shows_starts.get()).map(<[f64]>::to_vec).collect()
    }
}
