//! Keeps curved regions up with the playhead and the camera: a worker traces them, one at a time.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use evoscope_jobs::outlines::{Outlines, TraceRegions};
use evoscope_jobs::playback::Scene;
use wasm_bindgen_futures::spawn_local;

use super::setup::round_of;
use crate::draw::Ink;
use crate::draw::distribution::eased;
use crate::draw::marks::{Figure, Moment, Sheet, Style};
use crate::draw::projection::Projection;
use crate::draw::regions::{Look, MARGINS, Panel, SLACK, draw_curved, panels_to_trace};
use crate::jobs::{Program, Worker};

const KEPT: usize = 4;
const MOST_FAILURES: u32 = 3;

/// What a tracing depends on, within one run.
#[derive(PartialEq)]
struct Want {
    generation: u64,
    projection: Projection,
    panels: Vec<Panel>,
    margins: bool,
    limits: bool,
}

struct Traced {
    want: Want,
    outlines: Vec<Vec<Outlines>>,
    ignored: Vec<[usize; 2]>,
}

pub struct Tracer {
    worker: Worker,
    /// Oldest first.
    traced: RefCell<Vec<Traced>>,
    busy: Cell<bool>,
    failures: Cell<u32>,
}

impl Tracer {
    pub fn new() -> Rc<Self> {
        let (worker, traced) = (Worker::new(Program::Batch), RefCell::default());
        Rc::new(Self { worker, traced, busy: Cell::new(false), failures: Cell::new(0) })
    }

    /// Fades from this round's regions to the next one's. Until they arrive, the newest stand in.
    pub fn draw(self: &Rc<Self>, moment: &Moment, look: &Look, sheet: &mut Sheet) {
        if self.failures.get() >= MOST_FAILURES {
            let text = "The worker that traces the regions failed; please reload.".to_owned();
            let place = sheet.window.place_at([0.1, 0.1]);
            return sheet.add(Figure::Label(place, text), Style::new(Ink::Warning));
        }
        self.request(&moment.now, look, sheet);
        self.request(&moment.next, look, sheet);
        let traced = self.traced.borrow();
        let of =
            |scene: &Scene| traced.iter().rfind(|it| it.want.generation == scene.frame.generation);
        let (now, next) = (of(&moment.now).or(traced.last()), of(&moment.next));
        let blend = next.map_or(0.0, |_| eased(moment.blend));
        for (traced, opacity) in [(now, 1.0 - blend), (next, blend)] {
            let Some(Traced { want, outlines, ignored }) = traced.filter(|_| opacity > 0.0) else {
                continue;
            };
            for (panel, outlines) in want.panels.iter().zip(outlines) {
                draw_curved(panel, outlines, &Look { ignored, opacity, ..*look }, sheet);
            }
        }
    }

    fn request(self: &Rc<Self>, scene: &Scene, look: &Look, sheet: &Sheet) {
        let want = Want {
            generation: scene.frame.generation,
            projection: sheet.projection.clone(),
            panels: panels_to_trace(sheet, look),
            margins: sheet.shows(&MARGINS),
            limits: sheet.shows(&SLACK),
        };
        let Some(regions) = round_of(scene).and_then(|round| round.regions.as_ref()) else {
            return;
        };
        if self.traced.borrow().iter().any(|it| it.want == want) || self.busy.replace(true) {
            return;
        }
        let call = self.worker.call(&TraceRegions {
            regions: regions.clone(),
            squares: want.panels.iter().map(|panel| panel.square(&want.projection)).collect(),
            margins: want.margins,
            limits: want.limits,
        });
        let (tracer, redraw) = (Rc::downgrade(self), sheet.redraw.clone());
        let ignored = scene.ignored.clone();
        spawn_local(async move {
            let answer = call.await;
            let Some(tracer) = tracer.upgrade() else { return };
            match answer {
                Ok(outlines) => tracer.keep(Traced { want, outlines, ignored }),
                Err(_) => tracer.failures.update(|count| count + 1),
            }
            tracer.busy.set(false);
            redraw();
        });
    }

    fn keep(&self, newest: Traced) {
        let mut traced = self.traced.borrow_mut();
        traced.retain(|it| it.want.generation != newest.want.generation);
        traced.push(newest);
        if traced.len() > KEPT {
            traced.remove(0);
        }
    }
}
