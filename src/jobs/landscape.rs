//! Keeps a picture of the landscape up with a camera: a worker paints it, coarse first.

use std::cell::{Cell, Ref, RefCell};
use std::rc::{Rc, Weak};

use evoscope_engine::problems::settings::{CONDITION, ROTATION};
use evoscope_jobs::landscape::{Detail, MARGIN, Patch, Ramp, SURROUND, Survey};
use gloo_timers::future::TimeoutFuture;
use wasm_bindgen::Clamped;
use wasm_bindgen_futures::spawn_local;
use web_sys::{HtmlCanvasElement, ImageData};

use super::worker::{Worker, WorkerError};
use crate::browser::now;
use crate::draw::backdrop::best_tile;
use crate::draw::camera::Window;
use crate::draw::flat::Tile;
use crate::draw::pen::{context_of, new_canvas};
use crate::draw::projection::Projection;
use crate::draw::viewport::{Rect, Viewport};

/// A fine picture that comes sooner than this needs no coarse one before it.
const PROMPT_MS: f64 = 150.0;
const MANY_DIMENSIONS: usize = 40;
const KEPT_TILES: usize = 3;
const MOST_PIXELS: f64 = 2.7e6;
const COARSE_PIXELS: f64 = 1.5e5;

#[derive(Clone, PartialEq)]
pub struct Want {
    /// The problem's settings.
    pub link: Rc<str>,
    pub projection: Projection,
    pub window: Window,
    pub viewport: Viewport,
    /// Device pixels to a CSS pixel.
    pub density: f64,
    pub ramp: Ramp,
}

impl Want {
    fn job(&self, fine: bool) -> Survey {
        let (size, dim) = (self.viewport.0.map(|it| it * MARGIN), self.projection.origin.len());
        // The geometric mean of the width and the height.
        let side = (size[0] * size[1]).sqrt();
        // A curve needs no image.
        let most = if fine && dim > 1 { MOST_PIXELS } else { COARSE_PIXELS };
        let density = self.density.min(most.sqrt() / side);
        // A rotation costs the square of the dimension, for every point of the grid.
        let affordable = (4000 / dim).clamp(if dim > 200 { 20 } else { 32 }, 400) as f64;
        let points = (affordable.min(side) / if fine { 1.0 } else { 4.0 }).max(10.0);
        let detail = Detail {
            grid: size.map(|it| ((points * it / side) as usize).max(2)),
            pixels: size.map(|it| ((it * density).round() as usize).max(8)),
            line_width: if side < 200.0 { 0.0 } else { density.max(1.0) as f32 },
        };
        let view = Rect::of(self.window, self.viewport.aspect()).in_problem(&self.projection);
        Survey { link: self.link.to_string(), view, detail, ramp: self.ramp }
    }

    fn tile(&self, patch: Patch, factor: f64, surround: Option<Tile>) -> Option<Tile> {
        Some(Tile {
            window: Window { half: factor * self.window.half, ..self.window },
            aspect: self.viewport.aspect(),
            image: image_of(&patch.pixels, patch.size[0])?,
            ranks: patch.ranks.into(),
            profile: patch.profile.into(),
            is_hatched: patch.is_hatched,
            surround: surround.map(Rc::new),
        })
    }

    /// Whether a picture painted for `other` can stand in for one painted for this.
    fn matches(&self, other: &Self) -> bool {
        (&self.link, &self.projection, self.ramp) == (&other.link, &other.projection, other.ramp)
    }
}

/// Whether two problems' settings differ at most in how the function is turned and stretched. The
/// picture of one then stays until that of the other is ready, or a dragged slider would flash.
pub fn are_akin(first: &str, second: &str) -> bool {
    let is_kept =
        |pair: &&str| ![ROTATION.name, CONDITION.name].iter().any(|it| pair.starts_with(it));
    first.split('&').filter(is_kept).eq(second.split('&').filter(is_kept))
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

    /// The tile to fill a view with. Older ones are dropped, or a pan would flicker between them.
    pub fn tile_for(&self, view: Rect) -> Option<Tile> {
        let mut tiles = self.0.tiles.borrow_mut();
        let best = best_tile(&tiles.iter().map(Tile::rect).collect::<Vec<_>>(), view)?;
        tiles.drain(..best);
        tiles.first().cloned()
    }

    pub fn want(&self, want: Want) {
        let shared = &self.0;
        if shared.wanted.borrow().as_ref() == Some(&want) {
            return;
        }
        if shared
            .painted
            .borrow()
            .as_ref()
            .is_some_and(|painted| !are_akin(&painted.link, &want.link))
        {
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
        let (job, started) = (want.job(fine), now());
        let call = shared.worker.call(&job);
        drop(shared);
        let answer = call.await;
        let Some(shared) = weak.upgrade() else { return };
        let finished = match answer {
            Ok(patches) => {
                if fine {
                    shared.last_fine_ms.set(now() - started);
                }
                let current = shared.wanted.borrow().as_ref() == Some(&want);
                shared.keep(want, patches);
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
        if job.view.centre.len() > MANY_DIMENSIONS {
            TimeoutFuture::new((3.0 * (now() - started)).clamp(100.0, 1000.0) as u32).await;
        }
    }
}

impl Shared {
    fn keep(&self, want: Want, [near, far]: [Patch; 2]) {
        if self.wanted.borrow().as_ref().is_some_and(|wanted| !are_akin(&wanted.link, &want.link)) {
            return;
        }
        let mut tiles = self.tiles.borrow_mut();
        let same_plane =
            self.painted.borrow().as_ref().is_some_and(|painted| painted.matches(&want));
        tiles.retain(|_| same_plane);
        tiles.extend(want.tile(near, MARGIN, want.tile(far, SURROUND, None)));
        // The first is the one on show.
        if tiles.len() > KEPT_TILES {
            tiles.remove(1);
        }
        self.painted.replace(Some(want));
    }
}

/// A canvas that shows rows of red, green, blue and opacity.
pub fn image_of(pixels: &[u8], width: usize) -> Option<HtmlCanvasElement> {
    let canvas = new_canvas(width as u32, (pixels.len() / (4 * width)) as u32)?;
    let data = ImageData::new_with_u8_clamped_array(Clamped(pixels), width as u32).ok()?;
    context_of(&canvas)?.put_image_data(&data, 0.0, 0.0).ok()?;
    Some(canvas)
}
