//! All structures as a grid, coloured by rank, with the GA's path over it. Read row by row,
//! the grid is in the order of the digits.

use std::rc::Rc;

use evoscope_engine::algorithms::structure::{
    COMMON_VARIANTS, MODULES, Module, NEWER_MODULES, Structure,
};
use evoscope_engine::structures::Subspace;
use web_sys::Element;
use yew::prelude::*;

use super::genes::gene_style;
use super::pane::{PaneContent, ViewState};
use super::rows::{have_results, paragraph};
use crate::draw::Ink;
use crate::draw::marks::{Glyph, Marker, Shape, Style};
use crate::draw::pen::{Pen, rectangle};
use crate::draw::viewport::Pixel;
use crate::jobs::landscape::image_of;
use crate::widgets::{Shared, swatch, use_canvas};

/// The modules that choose the row, each of them on or off; the others choose the column.
const ROW_MODULES: usize = 6;
const ROWS: usize = 1 << ROW_MODULES;
const COLUMNS: usize = Structure::COUNT / ROWS;
/// The width of the strip that shows one module's digit along an edge.
const STRIP: f64 = 11.0;
const CORNER: Pixel = [6.0 * STRIP + 4.0, 5.0 * STRIP + 4.0];
const MARGIN: f64 = 14.0;
const LONGEST_PATH: usize = 200;

const PATH: Style = Style::new(Ink::Series(1)).wide(2.0);
const PARENT: Marker = Marker::solid(Shape::Circle, 3.5);
const OFFSPRING: Marker = Marker::hollow(Shape::Circle, 4.5);
const LANDMARK: Style = Style::new(Ink::Text);
const COMMON: Marker = Marker::solid(Shape::Diamond, 4.0);
const BEST: Marker = Marker::solid(Shape::Star, 8.0);

fn cell_size([width, height]: Pixel) -> Pixel {
    [(width - CORNER[0] - MARGIN) / COLUMNS as f64, (height - CORNER[1] - MARGIN) / ROWS as f64]
}

/// The structure of a cell. Its newer modules are all pinned.
fn structure_at(index: usize, subspace: Subspace) -> Structure {
    let pin =
        |structure: Structure, &it: &Module| structure.with(it, subspace.pin(it).unwrap_or(0));
    NEWER_MODULES.iter().fold(Structure::from_index(index), pin)
}

fn under_pointer(event: &MouseEvent, subspace: Subspace) -> Option<Structure> {
    let canvas: Element = event.target_unchecked_into();
    let cell = cell_size([canvas.client_width(), canvas.client_height()].map(f64::from));
    let place = |offset: i32, axis: usize, count: usize| {
        let place = (f64::from(offset) - CORNER[axis]) / cell[axis];
        (0.0..count as f64).contains(&place).then_some(place as usize)
    };
    let (column, row) = (place(event.offset_x(), 0, COLUMNS)?, place(event.offset_y(), 1, ROWS)?);
    Some(structure_at(row * COLUMNS + column, subspace)).filter(|it| it.conflict().is_none())
}

fn draw_ranks(pen: &Pen, view: &ViewState) -> Option<()> {
    let (report, colour) = (view.report.as_ref()?, |ink| pen.palette.colour(ink));
    // The same two as in the key's ramp.
    let best = colour(Ink::Series(0)).mix(colour(Ink::Text), 0.3);
    let worst = colour(Ink::Paper).mix(colour(Ink::Series(0)), 0.14);
    let mut pixels = vec![0; 4 * COLUMNS * COLUMNS];
    let subspace = view.spec.sweep.subspace;
    for (index, pixel) in pixels.chunks_mut(4).take(Structure::COUNT).enumerate() {
        let structure = structure_at(index, subspace);
        let [red, green, blue] = match report.rank(structure) {
            Some(rank) => best.mix(worst, (rank - 1) as f64 / report.ranks.len() as f64).0,
            _ if subspace.contains(structure) => continue,
            _ => colour(Ink::Grid).0,
        };
        pixel.copy_from_slice(&[red, green, blue, 255]);
    }
    let cell = cell_size(pen.size);
    pen.context.set_image_smoothing_enabled(false);
    let end = [0, 1].map(|axis| CORNER[axis] + COLUMNS as f64 * cell[axis]);
    pen.image(&image_of(&pixels, COLUMNS)?, CORNER, end);
    Some(())
}

/// Along each edge, a strip for each module, with its digits in runs.
fn draw_edges(pen: &Pen) {
    let cell = cell_size(pen.size);
    for (axis, modules) in [(1, &MODULES[..ROW_MODULES]), (0, &MODULES[ROW_MODULES..])] {
        let cells = [COLUMNS, ROWS][axis];
        let place =
            |along: f64, across: f64| if axis == 0 { [along, across] } else { [across, along] };
        let mut run = cells;
        for (strip, module) in modules.iter().enumerate() {
            let (choices, across) = (usize::from(module.choices()), strip as f64 * STRIP);
            run /= choices;
            for index in 0..cells / run {
                let [from, to] =
                    [index, index + 1].map(|it| CORNER[axis] + (it * run) as f64 * cell[axis]);
                let outline = rectangle(place(from, across + 2.0), place(to, across + STRIP - 1.0));
                pen.fill(&outline, gene_style(*module, (index % choices) as u8).faded(0.7));
            }
            // The corner has no room for both sets of numbers, so those of the rows go below.
            let along = [CORNER[0] - 9.0, pen.size[1] - MARGIN / 2.0 + 1.0][axis];
            let (number, middle) = (*module as usize + 1, across + STRIP / 2.0 + 1.0);
            pen.text(&number.to_string(), place(along, middle), "center", Style::new(Ink::Muted));
        }
    }
    pen.line(&rectangle(CORNER, pen.size.map(|it| it - MARGIN)), Style::new(Ink::Grid).wide(1.0));
}

fn draw_marks(pen: &Pen, view: &ViewState) {
    let cell = cell_size(pen.size);
    let centre = |structure: Structure| {
        let place = [structure.index() % COLUMNS, structure.index() / COLUMNS];
        [0, 1].map(|axis| CORNER[axis] + (place[axis] as f64 + 0.5) * cell[axis])
    };
    let is_on_map = |it: Structure| structure_at(it.index(), view.spec.sweep.subspace) == it;
    for (_, variant) in COMMON_VARIANTS.into_iter().filter(|it| is_on_map(it.1)) {
        pen.marker(centre(variant), COMMON, LANDMARK);
    }
    let history = view.search.history();
    let past = &history[view.search.shown().saturating_sub(LONGEST_PATH)..view.search.shown()];
    let mut path: Vec<Pixel> = past.iter().map(|it| centre(it.parent.structure)).collect();
    if let Some(now) = past.last() {
        path.push(centre(now.offspring[now.selected].genome.structure));
        pen.line(&path, Style::new(Ink::Paper).wide(4.0).faded(0.7));
        path.windows(2).for_each(|step| pen.arrow(step[0], step[1], PATH));
        path.iter().for_each(|&point| pen.marker(point, PARENT, PATH));
        now.offspring
            .iter()
            .for_each(|it| pen.marker(centre(it.genome.structure), OFFSPRING, PATH));
    }
    if let Some(best) = view.report.as_ref().and_then(|it| it.best) {
        pen.marker(centre(best.structure), BEST, LANDMARK);
    }
    if let Some(a) = view.spec.a {
        for (name, structure) in
            [("A", a), ("B", view.spec.b)].into_iter().filter(|it| is_on_map(it.1))
        {
            pen.text(name, centre(structure), "center", LANDMARK);
        }
    }
}

#[derive(Properties, PartialEq)]
struct MapProps {
    view: Shared<ViewState>,
}

#[component]
fn Map(props: &MapProps) -> Html {
    let (view, hover) = (&props.view, use_state_eq(|| None::<Structure>));
    let drawn = view.clone();
    let canvas = use_canvas(view.clone(), move |canvas, palette| {
        if let Some(pen) = Pen::new(canvas, palette) {
            draw_ranks(&pen, &drawn);
            draw_edges(&pen);
            draw_marks(&pen, &drawn);
        }
    });
    let (enter, leave, clicked) = (hover.setter(), hover.setter(), view.clone());
    let subspace = view.spec.sweep.subspace;
    let onclick = move |event: MouseEvent| {
        under_pointer(&event, subspace)
            .inspect(|&structure| clicked.pick(structure, event.shift_key()));
    };
    let reading = hover.map(|structure| view.reading(structure));
    let ranked = view.report.as_ref().map_or(0, |it| it.ranks.len());
    let results = have_results(ranked, view.spec.sweep.subspace.size());
    let label = format!("Map of all structures; {results}. The Ranking lists them.");
    html! {
        <div class="evolve-map">
            <canvas ref={canvas} role="img" aria-label={label} {onclick}
                onmousemove={move |event| enter.set(under_pointer(&event, subspace))}
                onmouseleave={move |_| leave.set(None)} />
            {reading.map(|reading| paragraph("stage-reading", &reading))}
        </div>
    }
}

pub fn pane(view: &ViewState) -> PaneContent {
    let keys = [
        (Glyph::Area, Style::new(Ink::Muted), "pinned out"),
        (Glyph::Arrow, PATH, "the GA's path"),
        (Glyph::Dot(OFFSPRING), PATH, "its offspring"),
        (Glyph::Dot(BEST), LANDMARK, "best"),
        (Glyph::Dot(COMMON), LANDMARK, "common variant"),
    ];
    let is_whole = view.spec.sweep.subspace.size() == Structure::COUNT;
    let mut legend = vec![html! { <li class="ramp">{"rank 1"}<i />{"last"}</li> }];
    let has_common = structure_at(0, view.spec.sweep.subspace) == Structure::default();
    for (glyph, style, name) in
        keys.into_iter().take(4 + usize::from(has_common)).skip(usize::from(is_whole))
    {
        legend.push(html! { <li>{swatch(glyph, style)}{name}</li> });
    }
    let named = |modules: &[Module]| {
        let names = modules.iter().map(|&it| format!("{} {}", it as usize + 1, it.name()));
        names.collect::<Vec<_>>().join(", ")
    };
    let (rows, columns) = MODULES.split_at(ROW_MODULES);
    let help = format!(
        "The edges show which modules are on. Rows: {}. Columns: {}. \
         A blank cell is not run yet. Click one to watch or compare it.",
        named(rows),
        named(columns),
    );
    let picture = html! { <Map view={Shared(Rc::new(view.clone()))} /> };
    PaneContent { picture, legend, help, ..PaneContent::default() }
}
