//! All racers on one stage, each with its outline and its best point.

use std::cell::RefCell;
use std::rc::Rc;

use evoscope_engine::algorithms::Algo;

use super::lineup::{Lineup, Racer};
use super::standings::{is_waiting, standings, state};
use crate::draw::Ink;
use crate::draw::classics::{Drawing, LOOK_OF_CODE, Look, look_of};
use crate::draw::distribution::layers::{ELLIPSES, OPTIMUM, solid};
use crate::draw::distribution::{draw_optima, eased, spread_of};
use crate::draw::marks::{Ensemble, Layer, Moment, Picture, Shape, Sheet, Style};
use crate::draw::numbers::counted;
use crate::jobs::playback::{Lockstep, Playback};
use crate::shell::Subscription;

/// Its marker stands for its best point so far. Later ones are smaller, so that all show at one
/// optimum.
pub fn layer_of(racer: &'static Racer, place: usize) -> Layer {
    let marker = solid(Shape::of_series(place), 8.5 - 1.4 * place as f64);
    Layer::new(racer.word, &racer.title, marker, Style::new(Ink::Series(place)))
}

pub struct RacePicture {
    lineup: Rc<Lineup>,
    lockstep: Rc<Lockstep>,
    /// The stage itself follows only the main run, so the others have to wake it.
    waking: RefCell<Option<Subscription<()>>>,
}

impl RacePicture {
    pub fn new(lineup: Rc<Lineup>, lockstep: Rc<Lockstep>) -> Self {
        Self { lineup, lockstep, waking: RefCell::default() }
    }

    fn racer_layers(&self) -> impl Iterator<Item = Layer> {
        self.lineup.racers.iter().enumerate().map(|(place, racer)| layer_of(racer, place))
    }
}

fn outline_of_cma(moment: &Moment, drawing: &mut Drawing) {
    drawing.trail(&moment.now);
    let ends = [&moment.now, &moment.next].map(|scene| &scene.frame.populations[0]);
    let ([Some(from), Some(to)], blend) = (ends.map(|it| it.distribution()), eased(moment.blend))
    else {
        return;
    };
    let [from, to] = [from, to].map(|state| spread_of(state, drawing.sheet.projection));
    let means = ends[0].mean.iter().zip(&ends[1].mean);
    let mean = Vec::from_iter(means.map(|(from, to)| from + blend * (to - from)));
    drawing.ellipse(&ELLIPSES, &mean, from + (to - from) * blend, 0.12);
}

impl Picture for RacePicture {
    fn layers(&self) -> Vec<Layer> {
        [OPTIMUM].into_iter().chain(self.racer_layers()).collect()
    }

    fn draw(&self, main: &Moment, sheet: &mut Sheet) {
        draw_optima(main, sheet);
        let moments = Vec::from_iter(self.lockstep.runs.iter().map(Playback::moment));
        let racers = || {
            let all = self.racer_layers().zip(&self.lineup.racers).zip(&moments);
            all.filter_map(|((layer, racer), moment)| Some((layer, racer.algo, moment.as_ref()?)))
        };
        for (layer, algo, moment) in racers() {
            let mut drawing = Drawing { sheet, opacity: 1.0, racer: Some(&layer) };
            match look_of(algo).or((algo == Algo::Code).then_some(&LOOK_OF_CODE)) {
                Some(look) => Look::fade(moment, |seen, opacity| {
                    drawing.opacity = 0.85 * opacity;
                    (look.outline)(seen, &mut drawing);
                }),
                None => outline_of_cma(moment, &mut drawing),
            }
        }
        let standings = standings(&self.lineup, &self.lockstep);
        for ((layer, moment), standing) in self.racer_layers().zip(&moments).zip(standings) {
            if let Some(moment) = moment.as_ref().filter(|_| standing.best.is_some()) {
                sheet.put_dot(&layer, sheet.place(&moment.now.frame.best_x), layer.style);
            }
        }
    }

    fn ensemble(&self) -> Option<&dyn Ensemble> {
        Some(self)
    }
}

impl Ensemble for RacePicture {
    fn watch(&self, redraw: Rc<dyn Fn()>) {
        self.waking.replace(Some(self.lockstep.subscribe(move || redraw())));
    }

    /// Those that still run, and at the end those that ran longest.
    fn in_view(&self) -> Vec<Moment> {
        let mut moments = Vec::from_iter(self.lockstep.runs.iter().filter_map(Playback::moment));
        let end = |it: &Moment| it.now.frame.stop.map_or(u64::MAX, |_| it.now.frame.evaluations);
        let last = moments.iter().map(end).max();
        moments.retain(|moment| Some(end(moment)) == last);
        moments
    }

    fn is_waiting(&self) -> bool {
        is_waiting(&self.lockstep)
    }

    fn state(&self) -> String {
        let spent = counted(self.lockstep.head().evaluations, "evaluation");
        format!("After {spent}. {}", state(&standings(&self.lineup, &self.lockstep), &self.lineup))
    }

    fn owner(&self) -> &'static str {
        &self.lineup.racers[0].title
    }
}
