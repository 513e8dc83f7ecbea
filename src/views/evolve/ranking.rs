//! The ranking, a page at a time.

use evoscope_engine::structures::Scored;
use evoscope_engine::structures::settings::{
    Order, RANKING_COMMON, RANKING_FILTER, RANKING_ORDER, RANKING_PAGE, RANKING_REVERSED,
};
use evoscope_jobs::structures::ROWS_A_PAGE;
use yew::prelude::*;

use super::ViewState;
use super::rows::{button, ert, module_names, picks_head, row, table, text};
use crate::draw::numbers::{counted, short};
use crate::widgets::{Field, Part};

const FIRST_PAGE: &[&str] = &["ranking-page"];

fn head(view: &ViewState, order: Order, name: &'static str) -> Html {
    if !view.can_sort {
        return text(name);
    }
    let (link, query) = (view.link.clone(), view.spec.query);
    let chosen = query.order == order;
    let sort = Callback::from(move |_| {
        link.edit(|settings| {
            settings.set(RANKING_ORDER.name, order);
            settings.set(RANKING_REVERSED.name, u8::from(chosen && !query.reversed));
            settings.remove(RANKING_PAGE.name);
        });
    });
    let arrow = if chosen { [" ↓", " ↑"][usize::from(query.reversed)] } else { "" };
    button(&format!("{name}{arrow}"), Some(format!("Sort by {name}")), Some(chosen), sort)
}

pub fn pane(view: &ViewState) -> Html {
    let Some(report) = &view.report else { return Html::default() };
    let line = |&Scored { structure, fitness }: &Scored| {
        let name = structure.common_name();
        let cells = vec![
            text(report.ranks[structure.index()].to_string()),
            view.genes(structure, structure),
            text(ert(fitness)),
            text(short(fitness.fce)),
            text(format!("{}/{}", fitness.successes, view.spec.sweep.runs)),
            text(name.map(|name| format!("◆ {name}")).unwrap_or_default()),
            view.picks(structure),
        ];
        row(if name.is_some() { "selected" } else { "" }, cells)
    };
    let heads = vec![
        head(view, Order::Rank, "Rank"),
        html! { <>{head(view, Order::Structure, "Digits")}{module_names()}</> },
        head(view, Order::Ert, "ERT"),
        head(view, Order::Fce, "FCE"),
        head(view, Order::Successes, "Successes"),
        text("Common variant"),
        picks_head(),
    ];
    let listing = &report.listing;
    let pages = listing.matches.div_ceil(ROWS_A_PAGE).max(1);
    let turn = |sign, label: &str, page: usize| {
        let link = view.link.clone();
        let turn = Callback::from(move |_| link.set(&RANKING_PAGE, page.clamp(1, pages)));
        button(sign, Some(label.to_owned()), None, turn)
    };
    html! {
        <>
            {view.caveat()}
            <div class="field-row ranking-controls">
                <Field setting={&RANKING_FILTER} resets={FIRST_PAGE} />
                <Field setting={&RANKING_COMMON} resets={FIRST_PAGE} />
                <Part name={RANKING_PAGE.name} stays={pages > 1}><span>
                    {turn("‹", "Previous page", listing.page - 1)}
                    {format!(" page {} of {pages} ({}) ", listing.page, counted(listing.matches as u64, "structure"))}
                    {turn("›", "Next page", listing.page + 1)}
                </span></Part>
            </div>
            {table("structures ranking", "Ranking", heads, listing.rows.iter().map(line).collect())}
        </>
    }
}
