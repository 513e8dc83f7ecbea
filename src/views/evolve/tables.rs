//! The paper's tables across functions and dimensions.

use std::rc::Rc;

use evoscope_engine::algorithms::structure::Module;
use evoscope_engine::structures::{Activation, ActivationColumn, Measure, Scored};
use evoscope_engine::table::evolve_view::{PANE, Pane};
use evoscope_jobs::structures::Repeated;
use yew::prelude::*;

use super::pane::{PaneContent, ViewState};
use super::problem_list::choose;
use super::results::Results;
use super::rows::{
    button, download, have_results, in_words, option_name, paragraph, row, section, table, text,
};
use crate::draw::numbers::{counted, short};

const HELP: &str = "The tables of van Rijn et al. (2016): the percentage of the GA's finds that \
    have each module. Pinned modules are left out.";

fn percentage(value: f64) -> Html {
    let style = format!("--size:{:.2}", value / 100.0);
    html! { <span class="shade helps" {style}>{format!("{value:.0}")}</span> }
}

fn activation(view: &ViewState, label: &'static str, columns: &[ActivationColumn]) -> Html {
    let has_sweeps = columns.iter().all(|it| it.sweep.is_some());
    let line = |(module, digit): (Module, u8)| {
        let share = |it: &Activation| percentage(it.percentages(module)[usize::from(digit) - 1]);
        let sides = columns.iter().flat_map(|it| [Some(&it.ga), it.sweep.as_ref()]).flatten();
        row("", [text(option_name(module, digit))].into_iter().chain(sides.map(share)).collect())
    };
    let options = view
        .spec
        .sweep
        .subspace
        .free_modules()
        .flat_map(|it| (1..it.choices()).map(move |digit| (it, digit)));
    let span = if has_sweeps { "2" } else { "1" };
    let title = |it: &ActivationColumn| html! { <th scope="col" colspan={span}>{&it.title}</th> };
    let sides = columns.iter().flat_map(|_| ["GA", "best"]);
    html! {
        <table class={classes!("activation", has_sweeps.then_some("pairs"))} aria-label={label}>
            <thead>
                <tr><th scope="col">{"% with"}</th>{for columns.iter().map(title)}</tr>
                if has_sweeps {
                    <tr><td />{for sides.map(|side| html! { <th scope="col">{side}</th> })}</tr>
                }
            </thead>
            <tbody>{for options.map(line)}</tbody>
        </table>
    }
}

fn ranks(view: &ViewState, shares: &[[f64; 7]; 2]) -> Html {
    let heads = ["Search", "rank 1", "≤ 2", "≤ 3", "≤ 5", "≤ 9", "≤ 17"].map(text).to_vec();
    let line = |(name, shares): (&'static str, &[f64; 7])| {
        let shares = shares[..6].iter().map(|share| text(format!("{share:.1}")));
        row("", [text(name)].into_iter().chain(shares).collect())
    };
    let rows = ["GA", "Random search"].into_iter().zip(shares).map(line).collect();
    let help = format!(
        "The percentage of problems on which the mean find of {}, of {} each, ranks this well.",
        counted(view.spec.ga.repeats.into(), "repeat"),
        counted(view.spec.ga.evaluations.into(), "try"),
    );
    section("Table II: how good the finds are", &help, table("", "Table II", heads, rows))
}

fn problem(view: &ViewState, results: &Rc<Results>, repeated: Option<&Repeated>) -> Html {
    let (link, opened) = (view.link.clone(), results.clone());
    let open = Callback::from(move |_| {
        link.edit(|settings| {
            choose(settings, &opened.spec);
            settings.set(PANE.name, Pane::Ranking);
        });
    });
    let name = button(&results.spec.title(), None, None, open);
    let Some(Repeated { summary, relative, .. }) = repeated else {
        let progress = match results.tally().done {
            0 => "not swept".to_owned(),
            done => have_results(done, results.spec.subspace.size()),
        };
        return html! { <tr><td>{name}</td><td colspan="4">{progress}</td></tr> };
    };
    let scored = |scored: Option<Scored>| {
        let cell = scored.map(|Scored { structure, fitness }| {
            let name = structure.common_name().map_or(structure.to_string(), str::to_owned);
            html! { <>{in_words(fitness)}<small>{name}</small></> }
        });
        cell.unwrap_or(text("–"))
    };
    let ratio = |relative: Option<(Measure, f64)>| match relative {
        Some((Measure::Ert, ratio)) => format!("{ratio:.2}"),
        Some((Measure::Fce, ratio)) => format!("{} (FCE)", short(ratio)),
        None => "–".to_owned(),
    };
    let (common, found) = (scored(summary.common), scored(summary.repeats.ga.best()));
    let fresh = html! { <b>{ratio(*relative)}</b> };
    row("", vec![name, common, found, text(ratio(summary.relative())), fresh])
}

fn problems(view: &ViewState) -> Html {
    let summaries = view.sweeps.summaries();
    let each = view.sweeps.problems.iter().zip(summaries.iter());
    let rows = each.map(|(results, summary)| problem(view, results, summary.as_ref())).collect();
    let heads = ["Problem", "Best common variant", "The GA's best find", "Ratio", "On fresh seeds"]
        .map(text);
    let help =
        "The best of many noisy results was partly lucky, so quote the ratio on fresh seeds.";
    let body = table("problems", "Tables VI and VII", heads.to_vec(), rows);
    section("Tables VI and VII: each problem", help, body)
}

pub fn pane(view: &ViewState) -> PaneContent {
    let tables =
        view.estimates.as_ref().map_or_else(|| view.sweeps.tables(view.spec.ga), |it| it.tables());
    let (covered, all) = (tables.as_ref().map_or(0, |it| it.problems), view.sweeps.problems.len());
    let note = match covered {
        0 if all == 1 => "List more functions and dimensions to compare them.".to_owned(),
        0 => "The tables fill in as each problem is finished.".to_owned(),
        _ => format!("So far, the tables cover {covered} of the {all} problems."),
    };
    let by = |title, label, columns: &[_]| section(title, "", activation(view, label, columns));
    let picture = html! {
        <>
            {(covered < all).then(|| paragraph("note", &note))}
            if let Some(tables) = &tables {
                <div class="evolve-tables">
                    {by("Table III: by function group", "Table III", &tables.by_group)}
                    {by("Table IV: by dimension", "Table IV", &tables.by_dim)}
                </div>
                {tables.ranks.as_ref().map(|shares| ranks(view, shares))}
            }
            {view.estimates.is_none().then(|| problems(view))}
        </>
    };
    let download = tables.map(|it| download("Download the tables", "tables.txt", it.text.clone()));
    let best = if view.estimates.is_none() {
        " The columns headed “best” count each sweep's best structures instead."
    } else {
        ""
    };
    let (controls, help) = (download.unwrap_or_default(), HELP.to_owned() + best);
    PaneContent { picture, controls, help, ..PaneContent::default() }
}
