//! Two structures under Welch's test, and how uncertainty falls as runs grow.

use evoscope_engine::algorithms::structure::{Module, Structure};
use evoscope_engine::structures::{Measure, UncertaintyCurve};
use evoscope_engine::table::evolve_view::{STRUCTURE_A, STRUCTURE_B};
use evoscope_jobs::structures::{Compare, Compared, Uncertainty};
use yew::prelude::*;

use super::charts::Plot;
use super::genes::{gene_legend, genes, module_names};
use super::pane::{PaneContent, ViewState};
use super::rows::{ert, paragraph, row, table, text};
use crate::draw::Ink;
use crate::draw::chart::{Axis, ChartData, Series, Stroke};
use crate::draw::numbers::short;
use crate::widgets::{Field, Group};

const LEVEL: f64 = 0.05;
/// How many structures the curves of typical pairs rest on.
const SAMPLE: usize = 40;

fn verdict(compared: &Compared, runs: u32) -> String {
    let Some(test) = compared.test else {
        return "The test needs at least two runs of each, with finite values.".to_owned();
    };
    let measure = if test.measure == Measure::Ert { "ERT" } else { "FCE" };
    let lower = if test.moments[0].mean < test.moments[1].mean { "A" } else { "B" };
    let finding = if test.textbook.p < LEVEL {
        format!("{lower} has the lower {measure}, and the difference is more than noise")
    } else {
        format!("The difference in {measure} may well be noise")
    };
    let (p, paper) = (short(test.textbook.p), short(test.paper.p));
    format!("{finding}: p = {p} over {runs} runs each ({paper} in the paper's form of the test).")
}

fn both(modules: &[Module], pair: [Structure; 2], compared: &Compared) -> Html {
    let line = |side: usize| {
        let fitness = compared.fitness[side];
        let cells = vec![
            text(["A", "B"][side]),
            genes(modules, pair[side], pair[1 - side]),
            text(ert(fitness)),
            text(short(fitness.fce)),
            text(fitness.successes.to_string()),
        ];
        row("", cells)
    };
    let heads =
        vec![text("Side"), module_names(modules), text("ERT"), text("FCE"), text("Successes")];
    table("structures", "The two structures", heads, vec![line(0), line(1)])
}

fn plot(title: &str, curves: Vec<(String, &[(u32, f64)])>) -> Html {
    let last = curves.iter().filter_map(|it| it.1.last()).map(|it| it.0).max().unwrap_or(2);
    let level = [(2.0, LEVEL), (last.into(), LEVEL)];
    let mut series = vec![Series::new("5% level", Ink::Muted, level).stroked(Stroke::Dashed)];
    for (index, (name, points)) in curves.into_iter().enumerate() {
        let points = points.iter().map(|&(runs, p)| (runs.into(), p));
        series.push(Series::new(name, Ink::Series(index), points));
    }
    let (x, y) = (Axis::log("runs of each"), Axis::linear("uncertainty p").spanning(0.0, 1.0));
    html! { <Plot data={ChartData { title: title.to_owned(), x, y, series }} /> }
}

fn typical(curves: &[UncertaintyCurve]) -> Html {
    let shown = curves.iter().filter(|it| [10, 25, 50, 75].contains(&it.percent));
    let name = |it: &UncertaintyCurve| {
        format!("{}% apart (closest {}% of pairs)", short(100.0 * it.distance), it.percent)
    };
    plot("Typical pairs on this problem", shown.map(|it| (name(it), &it.points[..])).collect())
}

pub fn pane(view: &ViewState) -> PaneContent {
    let (session, [a, b]) = (&view.session, view.pair());
    let link = || session.results.link.clone();
    let compared = a.zip(b).and_then(|(a, b)| {
        let job = || Compare { link: link(), pair: [a, b] };
        Some(([a, b], session.comparison.ask(format!("{a} {b}"), 0, job)?))
    });
    let curves =
        session.uncertainty.ask(String::new(), 0, || Uncertainty { link: link(), sample: SAMPLE });
    let controls =
        html! { <Group><Field setting={&STRUCTURE_A} /><Field setting={&STRUCTURE_B} /></Group> };
    let picture = html! {
        <>
            if let Some((pair, compared)) = &compared {
                {both(view.modules(), *pair, compared)}
                {paragraph("note verdict", &verdict(compared, view.spec.sweep.runs))}
            } else {
                {paragraph("note", "Running both structures…")}
            }
            <div class="evolve-columns fill">
                {compared.map(|it| {
                    let curve = ("A against B (the paper's test)".into(), &it.1.curve[..]);
                    plot("This pair, if means and spreads held", vec![curve])
                })}
                {curves.map(|curves| typical(&curves))}
            </div>
        </>
    };
    let help = "Type the digits, or click a structure in another pane. One that was picked for its \
        result was probably lucky too: confirm it with another seed.";
    PaneContent {
        picture,
        legend: gene_legend(view.modules(), Some("differs")),
        controls,
        help: help.to_owned(),
    }
}
