//! Keeps a picture of the landscape up with a camera: a worker paints it, coarse first.

use std::cell::{Cell, Ref, RefCell};
use std::rc::{Rc, Weak};

use evoscope_jobs::landscape::{Paint, Ramp, Survey, Surveyed};
use gloo_timers::future::TimeoutFuture;
use wasm_bindgen::Clamped;
use wasm_bindgen_futures::spawn_local;
use web_sys::{HtmlCanvasElement, ImageData};

use super::{Worker, WorkerError};
use crate::browser::now;
use crate::draw::camera::Window;
use crate::draw::flat::Tile;
use crate::draw::pen::{context_of, new_canvas};
use crate::draw::projection::Projection;

/// A fine picture that comes sooner than this needs no coarse one before it.
const PROMPT_MS: f64 = 150.0;
const MANY_DIMENSIONS: usize = 40;
const KEPT_TILES: usize = 3;
const MOST_PIXELS: usize = 1400;

#[derive(Clone, PartialEq)]
pub struct Want {
    /// The problem's settings.
    pub link: Rc<str>,
    pub projection: Projection,
    pub window: Window,
    /// The side on screen in CSS pixels, and the device pixels to each.
    pub side: f64,
    pub density: f64,
    pub ramp: Ramp,
}

impl Want {
    fn job(&self, fine: bool) -> Paint {
        let pixels =
            ((self.side * self.density) as usize).clamp(8, if fine { MOST_PIXELS } else { 384 });
        // A rotation costs the square of the dimension, for every point of the grid.
        let dim = self.projection.origin.len();
        let affordable = (4000 / dim).clamp(if dim > 200 { 20 } else { 32 }, 400);
        let grid = (affordable.min(self.side as usize) / if fine { 1 } else { 4 }).max(10);
        let line_width =
            if self.side < 200.0 { 0.0 } else { (pixels as f64 / self.side).max(1.0) as f32 };
        let square = self.projection.square(self.window);
        Paint { link: self.link.to_string(), square, grid, pixels, line_width, ramp: self.ramp }
    }

    /// Whether a picture painted for `other` can lie beside one painted for this.
    fn matches(&self, other: &Self) -> bool {
        (&self.link, &self.projection, self.ramp) == (&other.link, &other.projection, other.ramp)
    }
}

pub struct Landscape(Rc<Shared>);

struct Shared {
    worker: Worker,
    wanted: RefCell<Option<Want>>,
    /// What the newest tile was painted for.
    painted: RefCell<Option<Want>>,
    tiles: RefCell<Vec<Tile>>,
    busy: Cell<bool>,
    last_fine_ms: Cell<f64>,
    /// It is told of each new tile, and of a worker's death.
    notify: Box<dyn Fn(Result<(), WorkerError>)>,
}

impl Landscape {
    pub fn new(worker: Worker, notify: impl Fn(Result<(), WorkerError>) + 'static) -> Self {
        Self(Rc::new(Shared {
            worker,
            wanted: RefCell::default(),
            painted: RefCell::default(),
            tiles: RefCell::default(),
            busy: Cell::new(false),
            last_fine_ms: Cell::new(f64::INFINITY),
            notify: Box::new(notify),
        }))
    }

    /// Oldest first.
    pub fn tiles(&self) -> Ref<'_, Vec<Tile>> {
        self.0.tiles.borrow()
    }

    pub fn want(&self, want: Want) {
        let shared = &self.0;
        if shared.wanted.borrow().as_ref() == Some(&want) {
            return;
        }
        if shared.painted.borrow().as_ref().is_some_and(|painted| painted.link != want.link) {
            shared.tiles.borrow_mut().clear();
        }
        shared.wanted.replace(Some(want));
        if !shared.busy.replace(true) {
            spawn_local(paint_until_current(Rc::downgrade(shared)));
        }
    }
}

async fn paint_until_current(weak: Weak<Shared>) {
    let mut retried = false;
    while let Some(shared) = weak.upgrade() {
        let Some(want) = shared.wanted.borrow().clone() else { return };
        let has_coarse = shared.painted.borrow().as_ref() == Some(&want);
        let fine = has_coarse || shared.last_fine_ms.get() < PROMPT_MS;
        let (job, started) = (Survey(want.job(fine)), now());
        let call = shared.worker.call(&job);
        drop(shared);
        let answer = call.await;
        let Some(shared) = weak.upgrade() else { return };
        let finished = match answer {
            Ok(surveyed) => {
                if fine {
                    shared.last_fine_ms.set(now() - started);
                }
                let current = shared.wanted.borrow().as_ref() == Some(&want);
                shared.keep(want, surveyed, job.0.pixels);
                (shared.notify)(Ok(()));
                fine && current
            }
            Err(error) => {
                (shared.notify)(Err(error));
                std::mem::replace(&mut retried, true)
            }
        };
        if finished {
            return shared.busy.set(false);
        }
        drop(shared);
        // A slice moves with every generation, and would keep a core busy for the whole run.
        if job.0.square.centre.len() > MANY_DIMENSIONS {
            TimeoutFuture::new((3.0 * (now() - started)).clamp(100.0, 1000.0) as u32).await;
        }
    }
}

impl Shared {
    fn keep(&self, want: Want, Surveyed { pixels, ranks, profile }: Surveyed, side: usize) {
        if self.wanted.borrow().as_ref().is_some_and(|wanted| wanted.link != want.link) {
            return;
        }
        let mut tiles = self.tiles.borrow_mut();
        let same_plane =
            self.painted.borrow().as_ref().is_some_and(|painted| painted.matches(&want));
        tiles.retain(|tile| same_plane && !want.window.contains(tile.window));
        let (ranks, profile) = (ranks.into(), profile.into());
        tiles.extend(image_of(&pixels, side).map(|image| Tile {
            window: want.window,
            image,
            ranks,
            profile,
        }));
        if tiles.len() > KEPT_TILES {
            tiles.remove(0);
        }
        self.painted.replace(Some(want));
    }
}

/// A canvas that shows the output of [`Paint`].
pub fn image_of(pixels: &[u8], side: usize) -> Option<HtmlCanvasElement> {
    let canvas = new_canvas(side as u32, side as u32)?;
    let data = ImageData::new_with_u8_clamped_array(Clamped(pixels), side as u32).ok()?;
    context_of(&canvas)?.put_image_data(&data, 0.0, 0.0).ok()?;
    Some(canvas)
}
