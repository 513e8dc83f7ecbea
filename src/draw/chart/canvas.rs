//! Draws a chart on a canvas of the page.

use plotters::prelude::IntoDrawingArea;
use plotters_canvas::CanvasBackend;
use web_sys::HtmlCanvasElement;

use super::data::{ChartData, Series};
use super::plot::{Layout, plot};
use crate::browser::window;
use crate::draw::palette::Palette;
use crate::draw::pen::fit;

/// Draws the series that `is_drawn` accepts. `None` while the canvas is not laid out.
pub fn plot_on_canvas(
    canvas: &HtmlCanvasElement,
    data: &ChartData,
    palette: &Palette,
    is_drawn: fn(&Series) -> bool,
) -> Option<Layout> {
    // plotters rounds to whole pixels, so lines are smooth only if the canvas has several pixels
    // for each CSS pixel.
    let density = window().device_pixel_ratio().max(2.0);
    fit(canvas, density)?;
    Some(plot(
        &CanvasBackend::with_canvas_object(canvas.clone())?.into_drawing_area(),
        data,
        palette,
        density,
        is_drawn,
    ))
}
