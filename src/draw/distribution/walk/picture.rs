//! A stage of a generation, as marks.

use std::cell::OnceCell;
use std::rc::Rc;

use evoscope_engine::algorithms::structure::Module;
use evoscope_engine::table::page::Phase;
use evoscope_optimisers::internals::cma::{Fate, LISTED_STEPS, Part, Update};
use nalgebra::DVector;

use super::layers;
use super::stages::{Rules, Walk};
use crate::browser::{now, prefers_reduced_motion};
use crate::draw::distribution::samples::{MOST_LINES, Samples, draw_right_angles};
use crate::draw::distribution::{barriers, draw_optima, law, layers as common, spread_of};
use crate::draw::marks::{Figure, Layer, Marker, Moment, Picture, Shape, Sheet};
use crate::draw::projection::{Place, Projection, Spread};

const ENTRANCE_MS: f64 = 700.0;
/// More ranks would hide each other.
const MOST_RANKS: usize = 20;

pub struct WalkPicture {
    series: usize,
    rules: Rules,
    phase: Phase,
    whitened: bool,
    layers: Vec<Layer>,
    /// In standard deviations.
    reach: f64,
    /// The view's own picture, of which only the layers passed with it are drawn.
    backdrop: Rc<dyn Picture>,
    backdrop_layers: Vec<Layer>,
    first_drawn: OnceCell<f64>,
}

impl WalkPicture {
    pub fn new(
        walk: Option<Walk>,
        (series, rules): (usize, Rules),
        phase: Phase,
        whitened: bool,
        (backdrop, backdrop_layers): (Rc<dyn Picture>, Vec<Layer>),
    ) -> Self {
        let layers = walk.map(|walk| layers::of(&walk, phase)).unwrap_or_default();
        let threshold = walk.and_then(|walk| Some((walk.generation.record.threshold?, walk.dim())));
        let reach =
            threshold.map_or(0.0, |(length, dim)| length * (8.0 / dim as f64).sqrt()).max(3.4);
        let first_drawn = OnceCell::new();
        Self {
            series,
            rules,
            phase,
            whitened,
            layers,
            reach,
            backdrop,
            backdrop_layers,
            first_drawn,
        }
    }

    /// How far the stage's movement has come, from 0 to 1.
    fn progress(&self) -> f64 {
        let share = (now() - self.first_drawn.get_or_init(now)) / ENTRANCE_MS;
        if share >= 1.0 || prefers_reduced_motion() {
            1.0
        } else {
            share * share * (3.0 - 2.0 * share)
        }
    }
}

impl Picture for WalkPicture {
    fn layers(&self) -> Vec<Layer> {
        [&self.layers[..], &self.backdrop_layers].concat()
    }

    fn followed(&self) -> Option<usize> {
        Some(self.series)
    }

    /// The parts of C are small beside the samples, which threshold convergence throws far.
    fn close_up(&self) -> Option<f64> {
        Some(if self.phase == Phase::Covariance { 0.5 * self.reach.min(3.6) } else { self.reach })
    }

    /// u = C^-½ (x − m) / σ, with the symmetric root, which does not flip between generations.
    fn projection(&self, moment: &Moment) -> Option<Projection> {
        let generation = Walk::of(&moment.now.frame, self.series, self.rules)?.generation;
        let (mean, state) = (&generation.population.mean, &generation.record.before);
        let shown: &[usize] = if mean.len() == 3 { &[0, 1, 2] } else { &[0, 1] };
        let mut projection = self.whitened.then(|| Projection::along_coordinates(shown, mean))?;
        projection.origin = mean.clone().into();
        for direction in &mut projection.directions {
            direction.name = direction.name.replace('x', "u");
            direction.step = DVector::from(state.unwhiten(direction.step.as_slice())) * state.sigma;
            direction.gauge = DVector::from(state.whiten(direction.gauge.as_slice())) / state.sigma;
        }
        Some(projection)
    }

    fn draw(&self, moment: &Moment, sheet: &mut Sheet) {
        // The walk holds still on one generation, while the playhead glides.
        let moment = &Moment { next: moment.now.clone(), blend: 0.0, ..moment.clone() };
        let shown = self.backdrop_layers.iter().filter(|layer| sheet.shows(layer));
        let names: Vec<_> = shown.map(|layer| layer.name).collect();
        let mut behind = Sheet {
            layers: &names,
            redraw: sheet.redraw.clone(),
            marks: Vec::new(),
            drawn: Vec::new(),
            ..*sheet
        };
        self.backdrop.draw(moment, &mut behind);
        sheet.marks.append(&mut behind.marks);
        sheet.drawn.append(&mut behind.drawn);
        draw_optima(moment, sheet);

        let Some(walk) = Walk::of(&moment.now.frame, self.series, self.rules) else { return };
        let progress = self.progress();
        if progress < 1.0 {
            (sheet.redraw)();
        }
        let mean = sheet.place(&walk.generation.population.mean);
        let spread = spread_of(&walk.generation.record.before, sheet.projection);
        let whitened = self.whitened;
        Painter { walk, phase: self.phase, progress, whitened, mean, spread, sheet }.draw();
    }
}

struct Painter<'a, 's> {
    walk: Walk<'a>,
    phase: Phase,
    progress: f64,
    whitened: bool,
    mean: Place,
    /// σ² C as it was sampled.
    spread: Spread,
    sheet: &'a mut Sheet<'s>,
}

impl Painter<'_, '_> {
    fn put(&mut self, layer: &Layer, figure: Figure) {
        self.sheet.put(layer, figure, layers::style(layer, self.walk.generation.series));
    }

    fn dot(&mut self, layer: &Layer, place: Place) {
        self.sheet.put_dot(layer, place, layers::style(layer, self.walk.generation.series));
    }

    fn ellipse(&mut self, layer: &Layer, centre: Place, spread: Spread) {
        let tint = if layer.style.dashed { 0.0 } else { 0.08 };
        self.put(layer, Figure::Ellipse { centre, spread, tint });
    }

    /// The progress of what comes about in one of these stages.
    fn during(&self, phases: &[Phase]) -> f64 {
        if phases.contains(&self.phase) { self.progress } else { 1.0 }
    }

    fn stepped(&self, step: &[f64]) -> Place {
        self.walk.generation.stepped(self.sheet, 1.0, step)
    }

    fn draw(&mut self) {
        let (axes, round) = self.z_axes();
        let shaping = round + (self.spread - round) * self.during(&[Phase::Shape]);
        self.ellipse(&layers::OLD, self.mean, shaping);
        self.ellipse(&layers::UNIT, self.mean, round);
        if let Some(threshold) = self.walk.generation.record.threshold {
            let radius = threshold * self.progress;
            self.ellipse(&common::THRESHOLD, self.mean, round * radius * radius);
        }
        let (generation, series) = (self.walk.generation, self.walk.generation.series);
        let contour = layers::style(&common::LAW, series);
        law::draw(generation.record.modules.mutation, self.mean, &axes, contour, self.sheet);
        barriers::draw_archive([generation; 2], 0.0, self.sheet);
        for (axis, name) in axes.iter().zip(["1st axis", "2nd axis", "3rd axis"]) {
            let end = self.mean + axis;
            if axes.len() <= 3 {
                self.put(&layers::UNIT, Figure::Path(vec![self.mean, end]));
                self.put(&layers::UNIT, Figure::Label(end, name.to_owned()));
            }
        }
        if self.phase as u8 >= Phase::Select as u8 && self.phase != Phase::Restart {
            Samples { generation: self.walk.generation, opacity: 1.0, emerging: None }
                .draw(self.sheet);
        } else {
            self.draw_offspring(&axes);
        }
        if let Some(update) = self.walk.update() {
            self.draw_update(update);
        }
        self.dot(&common::MEAN, self.mean);
    }

    /// Where each unit of z leads on the stage, and the circle of length 1. z has no size in the
    /// problem's coordinates, so there it is drawn as large as the ellipse, to fit the same view.
    fn z_axes(&self) -> (Vec<Place>, Spread) {
        let radius = if self.whitened { 1.0 } else { self.spread.diagonal().max().sqrt() };
        let mut axes = self.walk.generation.steps_of_z(self.sheet.projection, !self.whitened);
        axes.iter_mut().for_each(|axis| *axis *= radius);
        let round = axes.iter().map(|axis| axis * axis.transpose()).sum();
        (axes, round)
    }

    /// Where one of the offspring comes from in this stage, and where it ends up.
    fn journey(&self, child: usize, axes: &[Place]) -> [Place; 2] {
        let (walk, record) = (&self.walk, self.walk.generation.record);
        let terms = walk.nth(&record.z, child).iter().zip(axes);
        let z = terms.fold(self.mean, |z, (&amount, axis)| z + axis * amount);
        let [drawn, placed] =
            [&record.drawn, &record.placed].map(|points| self.sheet.place(walk.nth(points, child)));
        match self.phase {
            Phase::Draw => [self.mean, z],
            Phase::Mirror if child % 2 == 1 => [self.mean, z],
            Phase::Orthogonal | Phase::Mirror | Phase::Threshold => [z, z],
            Phase::Shape => [z, drawn],
            phase if walk.mover(child) == Some(phase) => [drawn, placed],
            Phase::Reflect => [drawn, drawn],
            _ => [placed, placed],
        }
    }

    fn draw_offspring(&mut self, axes: &[Place]) {
        let (walk, phase, progress) = (self.walk, self.phase, self.progress);
        let (fates, series) = (&walk.generation.record.fates, walk.generation.series);
        let journeys: Vec<_> =
            (0..walk.generation.record.covered()).map(|child| self.journey(child, axes)).collect();
        let places: Vec<_> = journeys.iter().map(|it| it[0].lerp(&it[1], progress)).collect();
        let stride = 1 + usize::from(walk.has_module(Module::Mirrored));
        let arms: Vec<_> = walk.generation.orthogonal().map(|child| places[child]).collect();
        draw_right_angles(self.mean, &arms, common::ANGLES.style, self.sheet);
        for first in walk.generation.mirror_pairs().take(MOST_LINES) {
            self.put(&common::MIRRORS, Figure::Path(places[first..first + 2].to_vec()));
        }
        for pair in places.chunks_exact(2).take(MOST_LINES) {
            self.put(&layers::PAIRS, Figure::Path(pair.to_vec()));
        }
        barriers::draw_redraws(walk.generation, 1.0, self.sheet);
        let marker =
            Marker::solid(Shape::of_series(series), if places.len() > 60 { 2.5 } else { 4.0 });
        let unmirrored = matches!(phase, Phase::Draw | Phase::Orthogonal);
        for (child, &place) in
            places.iter().enumerate().step_by(if unmirrored { stride } else { 1 })
        {
            let [from, to] = journeys[child];
            if from != to && from != place {
                self.put(&layers::MOVES, Figure::Arrow(from, place));
            }
            match fates[child] {
                Fate::Skipped if self.sheet.shows(&common::SKIPPED) => {
                    self.dot(&common::SKIPPED, place)
                }
                Fate::Skipped if phase as u8 >= Phase::Evaluate as u8 => {}
                Fate::PairLoser if phase == Phase::Pairs => self.dot(&common::LOSERS, place),
                _ => {
                    self.put(&layers::Z, Figure::Dot(place, marker));
                    self.put(&layers::POINTS, Figure::Dot(place, marker));
                }
            }
        }
        if self.sheet.shows(&layers::RANKS) {
            let (values, mut labelled) = (walk.values(), 0);
            for (&f, &place) in values.iter().zip(&places).filter(|it| it.0.is_finite()) {
                let better = values.iter().filter(|&&other| other < f).take(MOST_RANKS).count();
                if better < MOST_RANKS && labelled < 2 * MOST_RANKS {
                    labelled += 1;
                    self.put(&layers::RANKS, Figure::Label(place, (better + 1).to_string()));
                }
            }
        }
        if let Some([from, to]) = walk.example(phase).map(|child| self.journey(child, axes)) {
            self.dot(&layers::EXAMPLE, from.lerp(&to, progress));
        }
    }

    fn draw_update(&mut self, update: &Update) {
        let (walk, mean, projection) = (self.walk, self.mean, self.sheet.projection);
        let (record, new_mean) = (walk.generation.record, self.sheet.place(&update.mean));
        let part = |part: Part, sign: f64| {
            let spread = projection.spread(|u, v| sign * record.part_between(part, u, v));
            spread * record.before.sigma * record.before.sigma
        };
        let kept = part(Part::Kept, 1.0);
        self.ellipse(&layers::KEPT, mean, kept);
        for (layer, spread, phase) in [
            (&layers::RANK_MU, part(Part::RankMu, 1.0), Phase::RankMu),
            (&layers::ACTIVE, part(Part::Active, -1.0), Phase::Active),
            (&layers::RANK_ONE, part(Part::RankOne, 1.0), Phase::RankOne),
        ] {
            self.ellipse(layer, mean, spread * self.during(&[phase]).powi(2));
        }
        let new_c = projection.spread(|u, v| record.new_covariance_between(u, v));
        let [unscaled, new] = [record.before.sigma, update.sigma].map(|it| new_c * it * it);
        let from = if walk.is_xnes() { self.spread } else { kept };
        self.ellipse(&layers::NEW_C, mean, from + (unscaled - from) * self.progress);
        self.ellipse(&layers::CHANCE, mean, self.spread * record.rates.chi_n.powi(2));
        let moving = mean.lerp(&new_mean, self.during(&[Phase::Recombine, Phase::Sigma]));
        self.ellipse(&layers::UNSCALED, moving, unscaled);
        self.ellipse(&layers::NEW, moving, unscaled + (new - unscaled) * self.progress);

        for rank in 1..=update.weights.len().min(LISTED_STEPS) {
            let end = self.stepped(update.direction(rank));
            self.put(&layers::STEPS, Figure::Arrow(mean, end));
        }
        let weights = &update.offspring_weights;
        for (child, &weight) in weights.iter().enumerate().take(record.covered().min(MOST_LINES)) {
            let place = self.sheet.place(walk.nth(&record.placed, child));
            let utility = weight - 1.0 / weights.len() as f64;
            let layer = if utility > 0.0 { &layers::PULLS } else { &layers::PUSHES };
            // Along its step, by a share that grows with its utility.
            let reach = (utility * weights.len() as f64 * 0.2).min(0.8) * self.progress;
            self.put(layer, Figure::Arrow(place, mean.lerp(&place, 1.0 + reach)));
        }
        // The step-size path lives in whitened coordinates, so it is shaped like a sample.
        let coloured =
            [&record.before.p_sigma, &update.p_sigma].map(|it| record.before.path_as_step(it));
        for (layer, paths) in [
            (&layers::PATH_SIGMA, coloured.each_ref()),
            (&layers::PATH_C, [&record.before.p_c, &update.p_c]),
        ] {
            let [from, to] = paths.map(|path| self.stepped(path));
            self.put(layer, Figure::Arrow(mean, from.lerp(&to, self.during(&[Phase::Paths]))));
        }
        self.put(&layers::SHIFT, Figure::Arrow(mean, moving));
        self.dot(&layers::NEW_MEAN, moving);
    }
}
