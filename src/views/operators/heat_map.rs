//! Individuals as rows, and their genes as coloured columns.

use wasm_bindgen::Clamped;
use web_sys::{HtmlCanvasElement, ImageData};
use yew::prelude::*;

use crate::draw::numbers::{count, short};
use crate::draw::pen::context_of;
use crate::draw::{Ink, Palette};
use crate::widgets::{Shared, use_canvas};

pub struct Genes {
    /// Row by row, each less its origin.
    pub values: Vec<f64>,
    pub columns: usize,
    /// A column stands for one gene in this many.
    pub stride: usize,
    /// What the rows are, and what the origin is.
    pub rows: &'static str,
    pub from: &'static str,
    /// The distance that gets the full colour.
    pub reach: f64,
}

/// One pixel a gene; the page enlarges them. Colour grows with the square root of the distance,
/// so that the last small errors still show.
fn paint(canvas: &HtmlCanvasElement, genes: &Genes, palette: &Palette) -> Option<()> {
    const SHADES: usize = 64;
    let shades = [0, 1].map(|side| {
        let (plain, full) = (palette.colour(Ink::Paper), palette.colour(Ink::Series(side)));
        (0..=SHADES).map(|it| plain.mix(full, it as f64 / SHADES as f64).0).collect::<Vec<_>>()
    });
    let mut pixels = Vec::with_capacity(4 * genes.values.len());
    for value in &genes.values {
        let shade = ((value.abs() / genes.reach).sqrt() * SHADES as f64) as usize;
        let [red, green, blue] = shades[usize::from(*value > 0.0)][shade.min(SHADES)];
        pixels.extend([red, green, blue, 255]);
    }
    canvas.set_width(genes.columns as u32);
    canvas.set_height((genes.values.len() / genes.columns).max(1) as u32);
    let image =
        ImageData::new_with_u8_clamped_array(Clamped(&pixels), genes.columns as u32).ok()?;
    context_of(canvas)?.put_image_data(&image, 0.0, 0.0).ok()
}

#[derive(Properties, PartialEq)]
pub struct HeatMapProps {
    pub genes: Shared<Genes>,
}

#[component]
pub fn HeatMap(props: &HeatMapProps) -> Html {
    let genes = props.genes.clone();
    let canvas =
        use_canvas(genes.clone(), move |canvas, palette| _ = paint(canvas, &genes, palette));
    let Genes { values, columns, stride, rows, from, reach } = &*props.genes;
    let distance = values.iter().map(|it| it.abs()).sum::<f64>() / values.len().max(1) as f64;
    let description =
        format!("Heat map of {rows}. On average a gene lies {} from the {from}.", short(distance));
    let across = match stride {
        1 => format!("genes 1 to {columns}"),
        _ => format!(
            "one gene in {stride}, from 1 to {}",
            count(((columns - 1) * stride + 1) as u64)
        ),
    };
    html! {
        <div class="stage heat-map">
            <div class="stage-frame"><canvas ref={canvas} role="img" aria-label={description} /></div>
            <ul class="legend">
                <li>{format!("Rows: {rows}. Columns: {across}.")}</li>
                <li class="ramp" title="On a square-root scale">
                    {short(-reach)}<i />{format!("+{} from the {from}", short(*reach))}
                </li>
            </ul>
        </div>
    }
}
