//! The stage's use of WebGL2: started when a surface is wanted, and given up if it fails.

use std::rc::Rc;

use gloo_events::EventListener;
use web_sys::HtmlCanvasElement;

use super::frame::StageFrame;
use crate::browser::window;
use crate::draw::Palette;
use crate::draw::flat::Flat;
use crate::draw::marks::Mark;
use crate::draw::pen::{Pen, new_canvas};
use crate::draw::space::{Relief, Surface};

const MISSING: &str =
    "This browser has no WebGL2, which the surface needs, so the stage stays flat.";
const LOST: &str =
    "The browser took WebGL2 away, so the stage is flat. Choose Flat, then 3-D, to try again.";
const MOST_PIXELS: f64 = 1400.0;

struct Working {
    relief: Relief,
    skin: HtmlCanvasElement,
    /// What the skin was last painted from.
    painted: Option<(Rc<StageFrame>, Vec<Mark>, Rc<Palette>)>,
    /// The frame that is being rendered.
    pending: Option<Rc<StageFrame>>,
    _loss: EventListener,
}

pub struct SurfaceRenderer {
    state: Option<Result<Working, &'static str>>,
    redraw: Rc<dyn Fn()>,
}

impl SurfaceRenderer {
    pub fn new(redraw: Rc<dyn Fn()>) -> Self {
        Self { state: None, redraw }
    }

    /// Starts or ends WebGL2, and returns why a wanted surface cannot be had.
    pub fn prepare(&mut self, wanted: bool) -> Option<&'static str> {
        self.state.take_if(|_| !wanted);
        let start = || {
            let (relief, redraw) = (Relief::new()?, self.redraw.clone());
            let _loss = EventListener::new(&relief.canvas, "webglcontextlost", move |_| redraw());
            Some(Working { relief, skin: new_canvas(1, 1)?, painted: None, pending: None, _loss })
        };
        if wanted && self.state.is_none() {
            self.state = Some(start().ok_or(MISSING));
        }
        if self.working().is_some_and(|it| it.relief.is_lost()) {
            self.state = Some(Err(LOST));
        }
        self.state.as_ref()?.as_ref().err().copied()
    }

    fn working(&mut self) -> Option<&mut Working> {
        self.state.as_mut()?.as_mut().ok()
    }

    pub fn is_busy(&mut self) -> bool {
        self.working().is_some_and(|it| it.pending.is_some() && it.relief.is_busy())
    }

    pub fn take_rendered(&mut self) -> Option<(Rc<StageFrame>, HtmlCanvasElement)> {
        let working = self.working()?;
        Some((working.pending.take()?, working.relief.canvas.clone()))
    }

    /// Starts on a frame, for a stage with this side in CSS pixels.
    pub fn render(
        &mut self,
        frame: &Rc<StageFrame>,
        surface: &Surface,
        palette: &Rc<Palette>,
        side: f64,
    ) {
        let Some(Working { relief, skin, painted, pending, .. }) = self.working() else { return };
        let pixels = (side * window().device_pixel_ratio()).min(MOST_PIXELS).round() as u32;
        let tints: Vec<Mark> = frame.marks.iter().filter_map(Surface::tint_of).collect();
        let is_current = painted.as_ref().is_some_and(|(last, last_tints, last_palette)| {
            (last.form.window(), &last.tiles, last.bounds)
                == (frame.form.window(), &frame.tiles, frame.bounds)
                && (last_tints, last_palette) == (&tints, palette)
        });
        if !is_current || skin.width() != pixels {
            skin.set_width(pixels);
            skin.set_height(pixels);
            if let Some(pen) = Pen::over(skin, palette, [side; 2], f64::from(pixels) / side) {
                frame.draw_flat(&Flat::new(&pen, frame.form.window()), &tints);
            }
            relief.set_skin(skin);
            *painted = Some((frame.clone(), tints, palette.clone()));
        }
        relief.render(surface, pixels);
        *pending = Some(frame.clone());
    }
}
