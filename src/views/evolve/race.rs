//! The repeated GA beside random search, where there is no sweep to rank their finds in.

use evoscope_engine::algorithms::structure::Structure;
use evoscope_engine::structures::Fitness;
use evoscope_jobs::structures::{Estimated, Finding, Race, RaceOutcome};
use yew::prelude::*;

use super::charts::Plot;
use super::estimates::Estimates;
use super::pane::{PaneContent, ViewState};
use super::rows::{MEASURES, in_words, paragraph, row, table, text};
use crate::draw::Ink;
use crate::draw::chart::{Axis, ChartData, Series, Stroke};
use crate::draw::marks::Shape;
use crate::draw::numbers::{counted, short};

const SEARCHES: [&str; 2] = ["GA", "Random search"];
const LEVEL: f64 = 0.05;
const MOST_POINTS: usize = 120;

fn convergence(view: &ViewState, race: &Race) -> Html {
    let by_ert = race.medians.last().is_some_and(|last| last.1.iter().any(|it| it.ert.is_some()));
    let measure = |it: Fitness| if by_ert { it.ert.unwrap_or(f64::INFINITY) } else { it.fce };
    let kept = race.medians.iter().rev().step_by(race.medians.len().div_ceil(MOST_POINTS)).rev();
    let line = |side: usize| {
        let points = kept.clone().map(|(tries, both)| (f64::from(*tries), measure(both[side])));
        let line = Series::new(SEARCHES[side], Ink::Series(1 - side), points);
        line.stroked(Stroke::Steps).marked(Shape::of_series(side))
    };
    let series = vec![line(0), line(1)];
    // A formula's values may be negative.
    let log = series.iter().flat_map(|it| &it.points).all(|it| it.1 > 0.0);
    let data = ChartData {
        title: format!(
            "Best so far, the median of {}",
            counted(view.spec.ga.repeats.into(), "repeat")
        ),
        x: Axis::linear("structures tried").spanning(0.0, view.spec.ga.evaluations.into()),
        y: Axis { log, ..Axis::linear(if by_ert { "ERT" } else { "FCE" }) },
        series,
    };
    html! { <div class="evolve-columns fill"><Plot {data} /></div> }
}

fn outcome(view: &ViewState, medians: [Fitness; 2], outcome: &RaceOutcome) -> Html {
    let finding = match (outcome.p < LEVEL, outcome.ga_is_ahead) {
        (true, true) => "the GA's finds are better than those of random search",
        (true, false) => "the finds of random search are better than the GA's",
        (false, _) => "the difference between the two may well be noise",
    };
    let verdict =
        format!("On fresh seeds, {finding}: p = {} by the rank-sum test.", short(outcome.p));
    let line = |name: String, structure: Option<Structure>, first: Option<Fitness>, fresh| {
        let cells = vec![
            text(name),
            text(structure.map(|it| it.to_string()).unwrap_or_default()),
            text(first.map(in_words).unwrap_or_default()),
            html! { <b>{in_words(fresh)}</b> },
        ];
        match structure {
            Some(structure) => view.pickable_row("", structure, cells),
            None => row("", cells),
        }
    };
    let median = |side: usize| {
        line(
            format!("{}: median find", SEARCHES[side]),
            None,
            Some(medians[side]),
            outcome.fresh[side],
        )
    };
    let best = |side: usize| {
        let (best, fresh) = outcome.best[side];
        line(
            format!("{}: best find", SEARCHES[side]),
            Some(best.structure),
            Some(best.fitness),
            fresh,
        )
    };
    let plain = line("Plain CMA-ES".to_owned(), Some(Structure::default()), None, outcome.plain);
    let heads = ["Which", "Structure", "In the search", "On fresh seeds"].map(text).to_vec();
    let rows = vec![median(0), median(1), best(0), best(1), plain];
    html! { <>{paragraph("note verdict", &verdict)}{table("finds", "Finds", heads, rows)}</> }
}

pub fn pane(view: &ViewState, estimates: &Estimates) -> PaneContent {
    let picture = match &estimates.states()[0] {
        Some(Estimated { finding: Finding::Race(race), .. }) => match race.medians.last() {
            Some(last) => html! {
                <>{convergence(view, race)}{race.outcome.as_ref().map(|it| outcome(view, last.1, it))}</>
            },
            None => paragraph("page-message", "The two searches appear as they are run."),
        },
        _ => Html::default(),
    };
    let help = format!(
        "{MEASURES} The best of many noisy results was partly lucky, so each find is run again."
    );
    PaneContent { picture, help, ..PaneContent::default() }
}
