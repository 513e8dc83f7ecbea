//! One page of a table.

use evoscope_engine::Settings;
use evoscope_engine::experiment::analysis::Style;
use evoscope_engine::table::results_view::FIGURE_PAGE;
use evoscope_jobs::experiment::{Query, Row, Table};
use yew::prelude::*;

use super::parts::mark;
use super::session::session;
use crate::shell::{Link, address};
use crate::widgets::Part;

const STYLES: [(Style, &str); 3] =
    [(Style::Csv, "CSV"), (Style::Markdown, "Markdown"), (Style::Latex, "LaTeX")];

fn row(link: &Link, row: &Row) -> Html {
    let run = row.link.as_deref().map(Settings::from_link);
    let name = match &run {
        Some(run) => html! { <a href={address::url_of(run)}>{&row.cells[0]}</a> },
        None => Html::from(&row.cells[0]),
    };
    let onclick = run.map(|run| {
        let link = link.clone();
        Callback::from(move |event: MouseEvent| {
            // With a modifier, the browser opens the link in another tab.
            if !(event.ctrl_key() || event.meta_key() || event.shift_key()) {
                event.prevent_default();
                link.open(run.clone());
            }
        })
    });
    html! {
        <tr {onclick}>
            <th scope="row">{mark(row.algorithm as usize)}{name}</th>
            {for row.cells[1..].iter().map(|cell| html! { <td>{cell}</td> })}
        </tr>
    }
}

/// A table's title, with the buttons that copy it.
pub fn table_head(query: &Query, title: &str) -> Html {
    let copy = |(style, name): (Style, &'static str)| {
        let query = query.clone();
        html! {
            <button type="button" aria-label={format!("Copy {name}")}
                title="Copies the whole table, with its notes."
                onclick={move |_| session().copy_table(query.clone(), style)}>{name}</button>
        }
    };
    html! {
        <div class="results-table-head">
            <strong>{title}</strong>
            <Part name="downloads"><span>{"Copy"}{for STYLES.map(copy)}</span></Part>
        </div>
    }
}

pub fn table(link: &Link, query: &Query, table: &Table) -> Html {
    let turn = |label: &'static str, page: u32| {
        let (link, disabled) = (link.clone(), !(1..=table.pages).contains(&page));
        let onclick = move |_| link.set(&FIGURE_PAGE, page);
        html! { <button type="button" {disabled} {onclick}>{label}</button> }
    };
    html! {
        <div class="results-table panel">
            {table_head(query, &table.title)}
            <div class="results-rows" tabindex="0" role="group" aria-label={table.title.clone()}>
                <table>
                    <thead>
                        <tr>{for table.header.iter().map(|it| html! { <th scope="col">{it}</th> })}</tr>
                    </thead>
                    <tbody>{for table.rows.iter().map(|it| row(link, it))}</tbody>
                </table>
                if table.rows.is_empty() {
                    <p class="page-message">{"No other contender has runs to match the baseline's."}</p>
                }
            </div>
            if table.pages > 1 {
                <div class="results-buttons">
                    <span>{format!("Page {} of {}", table.page, table.pages)}</span>
                    {turn("Previous", table.page - 1)}
                    {turn("Next", table.page + 1)}
                </div>
            }
        </div>
    }
}
