//! Charts, drawn with plotters on a canvas of the page or for print.

mod canvas;
mod data;
mod plot;
mod print;
mod scale;

pub use canvas::plot_on_canvas;
pub use data::{Axis, ChartData, Series, Stroke, Tile};
pub use plot::Layout;
pub use print::Print;
