//! The ranking, a page at a time.

use evoscope_engine::structures::Scored;
use evoscope_engine::table::evolve_view::{
    Order, RANKING_COMMON, RANKING_FILTER, RANKING_ORDER, RANKING_PAGE, RANKING_REVERSED,
};
use evoscope_jobs::structures::ROWS_A_PAGE;
use yew::prelude::*;

use super::genes::{gene_legend, genes, module_names};
use super::pane::{PaneContent, ViewState};
use super::picking;
use super::rows::{MEASURES, button, ert, table, text};
use crate::draw::numbers::{count, counted, short};
use crate::shell::use_link;
use crate::widgets::{Field, Group, Part, use_part};

const FIRST_PAGE: &[&str] = &["ranking-page"];

#[derive(Properties, PartialEq)]
struct HeadProps {
    order: Order,
    name: &'static str,
}

/// A column's head, which sorts by it unless the link drops that control.
#[component]
fn Head(&HeadProps { order, name }: &HeadProps) -> Html {
    let (link, sorts) = (use_link(), use_part(RANKING_ORDER.name));
    let chosen = link.read(|reader| reader.value::<Order>(&RANKING_ORDER)) == order;
    let reversed: bool = link.read(|reader| reader.value(&RANKING_REVERSED));
    let sort = Callback::from(move |_| {
        link.edit(|settings| {
            settings.set(RANKING_ORDER.name, order);
            settings.set(RANKING_REVERSED.name, u8::from(chosen && !reversed));
            settings.remove(RANKING_PAGE.name);
        });
    });
    let arrow = if chosen { [" ↓", " ↑"][usize::from(reversed)] } else { "" };
    let label = format!("{name}{arrow}");
    if sorts {
        button(&label, Some(format!("Sort by {name}")), Some(chosen), sort)
    } else {
        text(label)
    }
}

pub fn pane(view: &ViewState) -> PaneContent {
    let help = format!("{MEASURES} ERT ranks first. {}", picking::HELP);
    let Some(report) = &view.report else { return PaneContent { help, ..PaneContent::default() } };
    let head = |order, name| html! { <Head {order} {name} /> };
    let line = |&Scored { structure, fitness }: &Scored| {
        let name = structure.common_name();
        let cells = vec![
            text(count(report.rank(structure).unwrap_or(0) as u64)),
            genes(view.modules(), structure, structure),
            text(ert(fitness)),
            text(short(fitness.fce)),
            text(format!("{}/{}", fitness.successes, view.spec.sweep.runs)),
            text(name.map(|name| format!("◆ {name}")).unwrap_or_default()),
        ];
        view.pickable_row(if name.is_some() { "selected" } else { "" }, structure, cells)
    };
    let heads = vec![
        head(Order::Rank, "Rank"),
        html! { <><span class="digits">{head(Order::Structure, "Digits")}</span>{module_names(view.modules())}</> },
        head(Order::Ert, "ERT"),
        head(Order::Fce, "FCE"),
        head(Order::Successes, "Successes"),
        text("Common variant"),
    ];
    let listing = &report.listing;
    let pages = listing.matches.div_ceil(ROWS_A_PAGE).max(1);
    let turn = |sign, label: &str, page: usize| {
        let link = view.link.clone();
        let turn = Callback::from(move |_| link.set(&RANKING_PAGE, page.clamp(1, pages)));
        button(sign, Some(label.to_owned()), None, turn)
    };
    let controls = html! {
        <>
            <Group>
                <Field setting={&RANKING_FILTER} resets={FIRST_PAGE} />
                <Field setting={&RANKING_COMMON} resets={FIRST_PAGE} />
            </Group>
            <Part name={RANKING_PAGE.name}>
                <div class="evolve-pager">
                    {turn("‹", "Previous page", listing.page - 1)}
                    {format!("page {} of {pages} ({})", listing.page, counted(listing.matches as u64, "structure"))}
                    {turn("›", "Next page", listing.page + 1)}
                </div>
            </Part>
        </>
    };
    let rows = listing.rows.iter().map(line).collect();
    let picture =
        html! { <>{view.caveat()}{table("structures ranking", "Ranking", heads, rows)}</> };
    PaneContent { picture, legend: gene_legend(view.modules(), None), controls, help }
}
