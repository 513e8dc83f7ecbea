//! The ranks that the repeated GA reaches, beside those of random draws.

use evoscope_engine::algorithms::structure::{Module, Structure};
use evoscope_engine::structures::{Activation, Measure, Scored, Searches, Summary};
use evoscope_jobs::structures::{Repeat, Repeated};
use yew::prelude::*;

use super::charts::Plot;
use super::genes::{genes, module_names};
use super::modules::shares;
use super::pane::{PaneContent, ViewState};
use super::rows::{MEASURES, in_words, paragraph, row, section, table, text};
use crate::draw::Ink;
use crate::draw::chart::{Axis, ChartData, Series, Stroke};
use crate::draw::marks::Shape;
use crate::draw::numbers::{count, counted, short, significant};

/// The percentage of repeats that reach this rank or a better one.
fn within(searches: &Searches, rank: usize) -> f64 {
    let reached = searches.finds.iter().filter(|find| find.rank <= rank).count();
    100.0 * reached as f64 / searches.finds.len() as f64
}

fn ranks(view: &ViewState, summary: &Summary) -> Html {
    let (ga, size) = (view.spec.ga, view.spec.sweep.subspace.size());
    let random = counted(ga.evaluations.into(), "random draw");
    let (mut series, mut rows) = (Vec::new(), Vec::new());
    let both = [("GA", &summary.repeats.ga), (&random, &summary.repeats.random)];
    for (index, (name, searches)) in both.into_iter().enumerate() {
        let mut reached = vec![false; size + 1];
        searches.finds.iter().for_each(|find| reached[find.rank] = true);
        let points = (1..=size).filter(|&rank| reached[rank]);
        let points = points.map(|rank| (rank as f64, within(searches, rank)));
        let line = Series::new(name, Ink::Series(1 - index), points).stroked(Stroke::Steps);
        series.push(line.marked(Shape::of_series(index)));
        let cells = [
            name.to_owned(),
            significant(searches.median_rank, 5),
            searches.rank_of_mean.to_string(),
            format!("{:.0}%", within(searches, size.div_ceil(100))),
        ];
        rows.push(row("", cells.map(text).to_vec()));
    }
    let data = ChartData {
        title: format!("Ranks reached in {}", counted(ga.repeats.into(), "repeat")),
        x: Axis::log(format!("rank of the find among {}", count(size as u64))),
        y: Axis::linear("% of repeats that reach it").spanning(0.0, 100.0),
        series,
    };
    let heads = ["Search", "Median rank", "Rank of the mean", "In the best 1%"].map(text).to_vec();
    let table = table("", "Ranks reached", heads, rows);
    html! { <div class="evolve-section"><Plot {data} />{table}</div> }
}

fn activation(modules: &[Module], summary: &Summary) -> Html {
    let finds: Vec<Structure> =
        summary.repeats.ga.finds.iter().map(|it| it.best.structure).collect();
    let among = Activation::among(&finds);
    let line = |it: Module| vec![text(it.name()), shares(&among, it), shares(&summary.winners, it)];
    let heads = ["Module", "The GA's finds", "The sweep's winners"].map(text).to_vec();
    let rows = modules.iter().map(|&it| row("", line(it))).collect();
    let help = "How often each module is on. Structures that tie for rank 1 are all winners.";
    section("Modules of the best", help, table("", "Modules of the best", heads, rows))
}

fn against_common(view: &ViewState, repeated: &Repeated) -> Html {
    let common =
        repeated.summary.common.and_then(|it| it.structure.common_name()).unwrap_or_default();
    let names = [
        "The sweep's best".to_owned(),
        "The GA's best find".to_owned(),
        format!("Best common variant: {common}"),
    ];
    let rows = names.into_iter().zip(repeated.winners).filter_map(|(name, winner)| {
        let (Scored { structure, fitness }, fresh) = winner?;
        let cells = vec![
            text(name),
            genes(view.modules(), structure, structure),
            text(count(view.rank(structure)? as u64)),
            text(in_words(fitness)),
            html! { <b>{in_words(fresh)}</b> },
        ];
        Some(view.pickable_row("", structure, cells))
    });
    let heads = vec![
        text("Which"),
        module_names(view.modules()),
        text("Rank"),
        text("In the sweep"),
        text("On fresh seeds"),
    ];
    let ratio = repeated.relative.map(|(measure, ratio)| {
        let measure = if measure == Measure::Ert { "ERT" } else { "FCE" };
        format!(
            "On fresh seeds, {common} has {} times the {measure} of the GA's best find.",
            short(ratio)
        )
    });
    let body = table("structures", "Finds and common variants", heads, rows.collect());
    section("Against the common variants", &ratio.unwrap_or_default(), body)
}

pub fn pane(view: &ViewState) -> PaneContent {
    PaneContent { picture: picture(view), help: MEASURES.to_owned(), ..PaneContent::default() }
}

fn picture(view: &ViewState) -> Html {
    if !view.is_complete() {
        return paragraph("page-message", "Ranks need the finished sweep. Run it, or load one.");
    }
    let link = &view.search.link;
    let answer =
        view.session.repeats.ask(link.clone(), 0, || Repeat(view.session.results.known(link)));
    let Some(Some(repeated @ Repeated { summary, .. })) = answer.as_deref() else {
        return paragraph("page-message", "Repeating the GA…");
    };
    html! {
        <>
            <div class="evolve-columns">{ranks(view, summary)}{activation(&view.varied_modules(), summary)}</div>
            {against_common(view, repeated)}
        </>
    }
}
