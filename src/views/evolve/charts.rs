//! The GA over its generations: convergence, and the lineage.

use std::rc::Rc;

use evoscope_engine::algorithms::structure::{Module, Structure};
use evoscope_engine::structures::{Fitness, GaGeneration};
use yew::prelude::*;

use super::genes::{gene_style, is_choice};
use crate::draw::Ink;
use crate::draw::chart::{Axis, ChartData, Series, Stroke};
use crate::draw::marks::{Shape, Style};
use crate::draw::pen::{Pen, rectangle};
use crate::shell::status::{Command, send};
use crate::widgets::{Chart, Part, Shared, use_canvas};

/// A longer history is thinned to about this many generations.
const MOST_POINTS: usize = 120;

#[derive(Properties, PartialEq)]
pub struct PlotProps {
    pub data: ChartData,
}

/// A small chart that is drawn again only when its numbers change.
#[component]
pub fn Plot(props: &PlotProps) -> Html {
    html! { <Chart data={Shared(Rc::new(props.data.clone()))} plain_legend=true /> }
}

pub struct Convergence {
    charts: [Shared<ChartData>; 2],
    /// Generations, with the structure selected in each.
    lineage: Vec<(usize, Structure)>,
    modules: &'static [Module],
    length: usize,
}

impl Convergence {
    /// `random` is the best of random search after each generation, if it is run.
    pub fn of(
        history: &[GaGeneration],
        random: &[Fitness],
        modules: &'static [Module],
        length: usize,
    ) -> Self {
        let every = length.div_ceil(MOST_POINTS);
        let kept: Vec<_> =
            (1..).zip(history).filter(|(at, _)| (length - at).is_multiple_of(every)).collect();
        let chart = |title: &str, label, measure: fn(Fitness) -> f64| {
            let points = |of: fn(&GaGeneration) -> Fitness| -> Vec<_> {
                kept.iter().map(|&(at, it)| (at as f64, measure(of(it)))).collect()
            };
            let selected = points(|it| it.offspring[it.selected].fitness);
            let mut values =
                selected.iter().map(|it| it.1).chain(random.iter().map(|&it| measure(it)));
            // A formula's values may be negative.
            let y = Axis { log: values.all(|it| it > 0.0), ..Axis::linear(label) };
            let mut series = vec![
                Series::new("selected", Ink::Series(1), selected)
                    .stroked(Stroke::Thin)
                    .marked(Shape::Circle),
                Series::new("best so far", Ink::Text, points(|it| it.best.fitness))
                    .stroked(Stroke::Steps),
            ];
            if !random.is_empty() {
                let points = kept.iter().map(|&(at, _)| (at as f64, measure(random[at - 1])));
                series.push(
                    Series::new("random search", Ink::Series(0), points).stroked(Stroke::Steps),
                );
            }
            let x = Axis::linear("generation").spanning(0.0, length as f64);
            Shared(Rc::new(ChartData { title: title.to_owned(), x, y, series }))
        };
        let selected = |it: &GaGeneration| it.offspring[it.selected].genome.structure;
        let first = history.first().map(|it| (0, it.parent.structure));
        Self {
            charts: [
                chart("Running time (ERT)", "evaluations", |it| it.ert.unwrap_or(f64::INFINITY)),
                chart("Final error (FCE)", "mean error", |it| it.fce),
            ],
            lineage: first
                .into_iter()
                .chain(kept.iter().map(|it| (it.0, selected(it.1))))
                .collect(),
            modules,
            length,
        }
    }

    pub fn html(&self, shown: usize) -> Html {
        let charts = ["ert", "fce"].into_iter().zip(&self.charts).map(|(name, data)| {
            let on_pick = |generation: f64| send(Command::Seek(generation as u64));
            let (data, cursor) = (data.clone(), shown as f64);
            html! { <Part {name}><Chart {data} {cursor} {on_pick} plain_legend=true /></Part> }
        });
        let line: Vec<_> = self.lineage.iter().copied().filter(|it| it.0 <= shown).collect();
        let (modules, length) = (self.modules, self.length);
        html! { <>{for charts}<Part name="lineage"><Lineage {line} {modules} {length} /></Part></> }
    }
}

#[derive(Clone, Properties, PartialEq)]
struct LineageProps {
    line: Vec<(usize, Structure)>,
    modules: &'static [Module],
    length: usize,
}

fn draw_lineage(pen: &Pen, LineageProps { line, modules, length }: &LineageProps) {
    let widest = modules.iter().map(|it| pen.width_of(it.name())).fold(0.0, f64::max);
    let (left, label) = (widest + 8.0, Style::new(Ink::Muted));
    let rows = modules.len() as f64;
    let (width, height) =
        ((pen.size[0] - left - 8.0) / (length + 1) as f64, pen.size[1] / (rows + 1.4));
    let span = length.div_ceil(MOST_POINTS) as f64 * width;
    for (row, &module) in modules.iter().enumerate() {
        let top = row as f64 * height;
        pen.text(module.name(), [left - 5.0, top + height / 2.0], "right", label);
        for &(generation, structure) in line {
            let x = left + generation as f64 * width;
            let cell = rectangle([x, top + 1.0], [x + (span - 1.0).max(span * 0.8), top + height]);
            pen.fill(&cell, gene_style(module, structure.digit(module)));
        }
        // The rules of a module share a colour, so each stretch of one has its digit.
        let stretches = line.chunk_by(|a, b| a.1.digit(module) == b.1.digit(module));
        for stretch in stretches.filter(|it| is_choice(module) && it.len() as f64 * span > 6.0) {
            let (digit, x) = (stretch[0].1.digit(module), left + stretch[0].0 as f64 * width);
            if digit > 0 {
                pen.text(
                    &digit.to_string(),
                    [x, top + height / 2.0 + 1.0],
                    "left",
                    Style::new(Ink::Text),
                );
            }
        }
    }
    let (right, y) = (pen.size[0] - 8.0, (rows + 0.8) * height);
    pen.text("0", [left, y], "left", label);
    pen.text("generation", [f64::midpoint(left, right), y], "center", label);
    pen.text(&length.to_string(), [right, y], "right", label);
}

#[component]
fn Lineage(props: &LineageProps) -> Html {
    let drawn = props.clone();
    let canvas = use_canvas(props.clone(), move |canvas, palette| {
        Pen::new(canvas, palette).inspect(|pen| draw_lineage(pen, &drawn));
    });
    let description = match (props.line.first(), props.line.last()) {
        (Some(first), Some(last)) => format!("The parents, from {} to {}", first.1, last.1),
        _ => "No parents yet".to_owned(),
    };
    html! {
        <figure class="chart lineage">
            <figcaption>
                <strong>{"Lineage"}</strong><small>{"each parent's modules"}</small>
            </figcaption>
            <div class="chart-area">
                <canvas ref={canvas} role="img" aria-label={description} />
            </div>
        </figure>
    }
}
