//! The ranking of the contenders, and the map of how each does on each function.

use evoscope_engine::Settings;
use evoscope_engine::experiment::analysis::{Overview, Score, Standing};
use evoscope_engine::experiment::{Function, Plan};
use evoscope_engine::link::Setting;
use evoscope_engine::table::experiment::{FUNCTIONS, INSTANCES};
use evoscope_engine::table::results_view::{FIGURE, FIGURE_FUNCTION, Figure};
use evoscope_jobs::experiment::{Query, Shown};
use web_sys::Element;
use yew::prelude::*;

use super::parts::mark;
use super::session::session;
use super::table::table_head;
use crate::draw::Ink;
use crate::shell::Link;
use crate::widgets::Part;

/// COCO's number of instances, which an offer of more runs does not go below.
const USUAL_RUNS: u32 = 15;
/// A larger map would be slow to draw, and no help to read.
const MOST_COLUMNS: usize = 60;
const MOST_ROWS: usize = 25;

/// `switch` switches a contender on or off.
pub fn overview(
    link: &Link,
    plan: &Plan,
    query: &Query,
    (overview, shown): (&Overview, &Shown),
    switch: &Callback<String>,
) -> Html {
    let baselines = &shown.menus.baselines;
    let baseline = baselines.options.get(baselines.chosen).map_or("the baseline", |it| &it.1);
    let switch_button = |verb: &str, name: &String| {
        let (label, name) = (format!("{verb} {name}"), name.clone());
        html! { <button type="button" onclick={switch.reform(move |_| name.clone())}>{label}</button> }
    };
    html! {
        <div class="results-table results-overview panel">
            {table_head(query, &overview.title)}
            <div class="results-rows" tabindex="0" role="group" aria-label="Overview">
                if !overview.standings.is_empty() {
                    {ranking(overview, baselines.chosen as u32, baseline)}
                }
                <div class="results-buttons results-offers">
                    if let Some(shortage) = &overview.shortage {
                        <span role="status">{&shortage.text}</span>
                    }
                    <Part name="controls" stays=true>{offers(link, plan, query, overview)}</Part>
                    <Part name="legend">
                        {for overview.partial.iter().map(|name| switch_button("Leave out", name))}
                        {for shown.switched_off.iter().map(|(_, name)| switch_button("Bring back", name))}
                    </Part>
                </div>
                if !overview.standings.is_empty() {
                    {map(link, overview)}
                    <p class="hint">
                        {format!("AOCC, the area over the convergence curve, rises from 0 to 1 the \
                            sooner and the further the error falls. The map has it in hundredths, \
                            the highest in bold, with ▲ for a win and ▼ for a loss against \
                            {baseline}. Click a cell to open its function.")}
                        if overview.functions.len() > MOST_COLUMNS || overview.standings.len() > MOST_ROWS {
                            {format!(" It stops at {MOST_ROWS} contenders and {MOST_COLUMNS} functions.")}
                        }
                    </p>
                    <p class="hint">{format!("{}. {}", overview.conditions, overview.evidence)}</p>
                }
            </div>
        </div>
    }
}

fn row_head(standing: &Standing) -> Html {
    html! { <th scope="row">{mark(standing.algorithm as usize)}{&standing.name}</th> }
}

fn ranking(overview: &Overview, baseline: u32, baseline_name: &str) -> Html {
    let row = |standing: &Standing| {
        let Score { aocc, wins, undecided, losses } = standing.score;
        let ink = Ink::Series(standing.algorithm as usize).css();
        html! {
            <tr>
                {row_head(standing)}
                <td>{format!("{aocc:.3}")}</td>
                <td class="bar" aria-hidden="true">
                    <i style={format!("width:{:.1}%;background:{ink}", 100.0 * aocc)} />
                </td>
                <td>{format!("{:.2}", standing.mean_rank)}</td>
                if standing.algorithm == baseline {
                    <td colspan="3" class="baseline">{"baseline"}</td>
                } else {
                    {for [wins, undecided, losses].map(|count| html! { <td>{count}</td> })}
                }
            </tr>
        }
    };
    let against = format!("Problems on which it is tested against {baseline_name}");
    let verdict = |text| html! { <th scope="col" title={against.clone()}>{text}</th> };
    html! {
        <table class="results-ranking" aria-label="Ranking">
            <thead>
                <tr>
                    <th scope="col">{"Contender"}</th>
                    <th scope="col" title="Area over the convergence curve">{"AOCC"}</th>
                    <td class="bar" aria-hidden="true" />
                    <th scope="col" title="By AOCC on each problem; 1 is best">{"Mean rank"}</th>
                    {for ["Wins", "Undecided", "Losses"].map(verdict)}
                </tr>
            </thead>
            <tbody>{for overview.standings.iter().map(row)}</tbody>
        </table>
    }
}

struct Column<'a> {
    function: &'a Function,
    title: String,
    /// The highest AOCC in it.
    best: f64,
}

fn map(link: &Link, overview: &Overview) -> Html {
    let columns = Vec::from_iter(overview.functions.iter().take(MOST_COLUMNS).enumerate().map(
        |(column, function)| {
            let aoccs = overview.standings.iter().map(|it| it.by_function[column].aocc);
            Column { function, title: function.title(), best: aoccs.fold(0.0, f64::max) }
        },
    ));
    // One listener serves all cells, of which there may be thousands.
    let link = link.clone();
    let open = Callback::from(move |event: Event| {
        let cell =
            event.target_unchecked_into::<Element>().closest("[data-function]").ok().flatten();
        let Some(function) = cell.and_then(|it| it.get_attribute("data-function")) else { return };
        link.edit(|settings| {
            settings.set(FIGURE.name, Figure::Ecdf);
            settings.set(FIGURE_FUNCTION.name, function);
        });
    });
    let onclick = open.reform(|event: MouseEvent| event.into());
    let onkeydown =
        open.filter_reform(|it: KeyboardEvent| (it.key() == "Enter").then(|| it.into()));
    // A column's head is the keyboard's way to its function.
    let head = |Column { function, title, .. }: &Column| {
        html! {
            <th scope="col" tabindex="0" title={title.clone()} data-function={function.to_string()}>
                {function.label()}
            </th>
        }
    };
    let row = |standing: &Standing| {
        let cell = |(score, Column { function, title, best }): (&Score, &Column)| {
            let sign = |count: u32, sign| if count > 0 { sign } else { "" };
            let signs = [sign(score.wins, "▲"), sign(score.losses, "▼")].concat();
            html! {
                <td class={(score.aocc == *best).then_some("best")}
                    style={format!("--aocc:{:.2}", score.aocc)} data-function={function.to_string()}
                    title={format!("{} on {title}: AOCC {:.3}", standing.name, score.aocc)}>
                    {format!("{:.0}", 100.0 * score.aocc)}
                    if !signs.is_empty() { <small>{signs}</small> }
                </td>
            }
        };
        html! { <tr>{row_head(standing)}{for standing.by_function.iter().zip(&columns).map(cell)}</tr> }
    };
    html! {
        <div class="results-map">
            <table aria-label="AOCC by function" onkeydown={move |it| _ = onkeydown.emit(it)} {onclick}>
                <thead><tr><td />{for columns.iter().map(head)}</tr></thead>
                <tbody>{for overview.standings.iter().take(MOST_ROWS).map(row)}</tbody>
            </table>
        </div>
    }
}

/// Buttons that extend the experiment by what it lacks for an answer, and run the rest.
fn offers(link: &Link, plan: &Plan, query: &Query, overview: &Overview) -> Html {
    let offer = |label: String, setting: &'static Setting, more: String| {
        let value = format!("{},{more}", link.value(setting).unwrap_or_default());
        let link = link.clone();
        let onclick = move |_| {
            let change = |settings: &mut Settings| settings.set(setting.name, &value);
            let mut settings = link.shown();
            change(&mut settings);
            if let Some(error) = link.errors_in(settings).first() {
                return session()
                    .tell(Some(Err(format!("The experiment cannot grow so: {error}"))));
            }
            session().play_next();
            link.edit(change);
        };
        // It is there only where the control that it stands for is.
        html! {
            <Part name={setting.name}>
                <button type="button" class="primary" {onclick}>{label}</button>
            </Part>
        }
    };
    let is_own = |standing: &Standing| (standing.algorithm as usize) < plan.contenders().len();
    if !overview.standings.iter().any(is_own) {
        return Html::default();
    }
    let (instances, repeats) = (plan.instances().len() as u32, plan.repeats());
    let needed = overview.shortage.as_ref().map(|it| it.runs_needed);
    let more_runs = needed.filter(|&needed| instances * repeats < needed).map(|needed| {
        let wanted = needed.max(USUAL_RUNS).div_ceil(repeats);
        let highest = plan.instances().last().copied().unwrap_or(0);
        let more = format!("{}-{}", highest + 1, highest + wanted - instances);
        offer(format!("Run {wanted} instances"), &INSTANCES, more)
    });
    let is_all_of_it = query.function.is_empty() && overview.partial.is_empty();
    let is_small_bbob = overview.functions.len() < 24
        && overview.functions.iter().all(|it| matches!(it, Function::Bbob(_)));
    let more_problems = (overview.lacks_problems && is_all_of_it && is_small_bbob)
        .then(|| offer("Run all 24 functions".to_owned(), &FUNCTIONS, "1-24".to_owned()));
    html! { <>{more_runs}{more_problems}</> }
}
