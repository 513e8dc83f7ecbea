//! The overview, plot or table, under its sentence and above its notes.

use std::rc::Rc;

use evoscope_engine::experiment::Plan;
use evoscope_engine::table::results_view::{FIGURE_WITHOUT, Figure, Test};
use evoscope_jobs::experiment::{Content, Query, Shown};
use yew::prelude::*;

use super::chart::chart_data;
use super::downloads::downloads;
use super::overview::overview;
use super::parts::{choose, paragraph};
use super::table::table;
use crate::shell::use_link;
use crate::widgets::{Chart, Shared, use_part};

/// How to read a figure.
fn describe(query: &Query, is_difference: bool) -> &'static str {
    match query.figure {
        Figure::Overview => "Who is best, and by how much.",
        Figure::Ecdf if query.restarts => {
            "The share of 51 targets, from error 100 down to 1e-8, reached with simulated restarts, as in COCO; × marks the longest real run. Higher is better."
        }
        Figure::Ecdf => {
            "The share of 51 targets, from error 100 down to 1e-8, that the runs reach within a budget, with no simulated restarts. Higher is better."
        }
        Figure::Eaf if is_difference => {
            "Where more of one contender's runs than of the other's reach an error within a budget, and by what share."
        }
        Figure::Eaf => {
            "The share of runs that reach an error within a budget. The further the shade spreads down and left, the better."
        }
        Figure::FixedTarget => {
            "The evaluations expected until an error is reached (ERT); ∞ where no run got there. Lower is better."
        }
        Figure::FixedBudget => {
            "The best error or value found within a number of evaluations. Lower is better."
        }
        Figure::Scaling => {
            "How the evaluations expected until success (ERT) grow with the dimension; ∞ where no run succeeds. Lower is better."
        }
        Figure::Summary => {
            "ERT is all evaluations spent until success or a run's end, over the successes. FCE is the mean final error."
        }
        Figure::Tests => match query.test {
            Test::Coco => {
                "COCO's test against the baseline. A verdict needs the ERT on its side, and p below 0.05 after Holm's correction over the whole table."
            }
            Test::RankSum => {
                "Rank-sum tests of whole runs against the baseline. A verdict needs p below 0.05 after Holm's correction over the whole table."
            }
            Test::SignedRank => {
                "Wilcoxon's signed-rank tests of final errors against the baseline. A verdict needs p below 0.05 after Holm's correction over the whole table."
            }
        },
        Figure::Runs => "Every run of the experiment. Click one to watch it.",
    }
}

#[derive(Properties, PartialEq)]
pub struct FigureProps {
    pub plan: Rc<Plan>,
    /// What the link asks for.
    pub query: Query,
    /// The last answer, with the query that it is to.
    pub shown: Option<(Query, Shared<Shown>)>,
    /// What to say while there are no runs.
    pub waiting: &'static str,
}

#[component]
pub fn FigurePane(FigureProps { plan, query, shown, waiting }: &FigureProps) -> Html {
    let (link, can_switch) = (use_link(), use_part("legend"));
    let chart = use_memo(shown.clone(), |shown| {
        let (query, shown) = shown.as_ref()?;
        let Content::Plot(plot) = &shown.content else { return None };
        Some(Shared(Rc::new(chart_data(query.figure, plot, &shown.switched_off))))
    });
    let switch = {
        let (link, query) = (link.clone(), query.clone());
        Callback::from(move |name: String| choose(&link, &FIGURE_WITHOUT, &query.switching(&name)))
    };
    let mut caption = describe(query, false).to_owned();
    let mut body = paragraph("results-waiting panel", None, (*waiting).to_owned());
    let mut notes = Vec::new();
    // The words follow the figure that is drawn, which may be a moment behind the link.
    if let Some((answered, shown)) = shown {
        notes.extend(shown.notes.iter().map(|it| paragraph("hint", None, format!("Note: {it}."))));
        let is_difference = matches!(&shown.content, Content::Plot(it) if it.series.len() > 1);
        caption = describe(answered, is_difference).to_owned();
        if let Content::Table(content) = &shown.content {
            body = table(&link, answered, content);
        } else if let Content::Overview(content) = &shown.content {
            caption.clone_from(&content.sentence);
            body = overview(&link, plan, answered, (content, shown), &switch);
        } else if let Some(data) = (*chart).clone() {
            let is_plain = !can_switch || answered.figure == Figure::Eaf;
            let names = data.legend().into_iter().map(|series| series.name.clone());
            let hidden = Vec::from_iter(names.filter(|name| answered.leaves_out(name)));
            let (link, query, shown) = (link.clone(), answered.clone(), shown.0.clone());
            let actions = Callback::from(move |data| downloads(&link, &query, &shown, data));
            body = html! {
                <Chart {data} {actions} plain_legend={is_plain} switches={(hidden, switch)} />
            };
        }
    }
    html! {
        <>
            <p class="caption">{caption}</p>
            <div class="stage"><div class="stage-frame results-figure">{body}</div></div>
            <div class="results-notes" tabindex="0" role="note">{for notes}</div>
        </>
    }
}
