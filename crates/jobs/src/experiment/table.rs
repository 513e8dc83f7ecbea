//! The three tables: whole for copying, and a page at a time for reading.

use evoscope_engine::Settings;
use evoscope_engine::experiment::Function;
use evoscope_engine::experiment::analysis::{
    self, Comparison, ERT_MARK, Entry, RunRow, Sheet, Summary, Verdict, reference,
};
use evoscope_engine::table::page::VIEW;
use evoscope_engine::table::results_view::{Figure, Test};
use evoscope_engine::text::format_number;
use serde::{Deserialize, Serialize};

use super::request::Request;

const ROWS_A_PAGE: usize = 50;

#[derive(Serialize, Deserialize)]
pub struct Table {
    pub title: String,
    pub header: Vec<String>,
    pub rows: Vec<Row>,
    /// From 1.
    pub page: u32,
    pub pages: u32,
}

#[derive(Serialize, Deserialize)]
pub struct Row {
    /// Its place in the data set, which gives it its colour.
    pub algorithm: u32,
    /// The algorithm's name, the function, the dimension, and then the table's own columns.
    pub cells: Vec<String>,
    /// The settings that animate exactly this run, where the row is one that can be replayed.
    pub link: Option<String>,
}

pub(super) fn whole(request: &Request) -> Sheet {
    let Request { data, choice, target, .. } = request;
    match request.query.figure {
        Figure::Tests => analysis::comparison_sheet(&comparisons(request)),
        Figure::Runs => analysis::run_sheet(&analysis::run_list(data, &choice.selection, *target)),
        _ => {
            let rows = analysis::summaries(data, &choice.selection, *target);
            let sheet = analysis::summary_sheet(&rows, true);
            if has_reference(request, &rows) {
                analysis::with_reference(sheet, &rows)
            } else {
                sheet
            }
        }
    }
}

fn has_reference(request: &Request, rows: &[Summary]) -> bool {
    !request.query.leaves_out(reference::NAME) && rows.iter().any(|row| row.reference.is_some())
}

/// It adds its own warnings to the `notes`.
pub(super) fn page(request: &Request, notes: &mut Vec<String>) -> Table {
    let Request { data, query, choice, target } = request;
    let title = format!("{}, target {}", choice.selection.title(), format_number(*target));
    let header = ["Contender", "Function", "Dim."].map(str::to_owned).into();
    let mut table = Table { title, header, rows: Vec::new(), page: query.page, pages: 1 };
    let columns: &[&str] = match query.figure {
        Figure::Tests => {
            let rows = comparisons(request);
            notes.extend(analysis::ert_warning(&rows));
            let rows = table.turn(&rows, ROWS_A_PAGE).iter();
            table.rows = rows.map(|it| test_row(it, query.test)).collect();
            let (median, statistic) = match query.test {
                Test::Coco => ("ERT", "z"),
                Test::RankSum => ("Median run", "U"),
                Test::SignedRank => ("Median error", "W"),
            };
            &["Verdict", "Runs", median, "Baseline’s", statistic, "p", "Corrected p"]
        }
        Figure::Runs => {
            let rows = analysis::run_list(data, &choice.selection, *target);
            let rows = table.turn(&rows, ROWS_A_PAGE).iter();
            table.rows = rows.map(|run| run_row(request, run)).collect();
            &["Instance", "Seed", "Evaluations", "Target reached at", "Final error"]
        }
        _ => {
            // The bootstrap is slow, so only the problems on this page get one.
            let cells = choice.selection.cells(data);
            let problems = Vec::from_iter(analysis::by_problem(&cells));
            let each = ROWS_A_PAGE.div_ceil(data.algorithms().len());
            let rows = analysis::summarise(data, &table.turn(&problems, each).concat(), *target);
            let has_ratio = has_reference(request, &rows);
            table.rows = rows.iter().map(|it| summary_row(it, has_ratio)).collect();
            match has_ratio {
                true => {
                    &["Successes", "ERT", "ERT / best 2009", "95% interval", "FCE", "Median error"]
                }
                false => &["Successes", "ERT", "95% interval", "FCE", "Median error"],
            }
        }
    };
    table.header.extend(columns.iter().map(|&column| column.to_owned()));
    table
}

impl Table {
    /// The items on its page, or on the last if there are fewer pages.
    fn turn<'a, T>(&mut self, items: &'a [T], each: usize) -> &'a [T] {
        self.pages = items.len().div_ceil(each).max(1) as u32;
        self.page = self.page.clamp(1, self.pages);
        items.chunks(each).nth(self.page as usize - 1).unwrap_or_default()
    }
}

fn comparisons(Request { data, query, choice, target }: &Request) -> Vec<Comparison> {
    analysis::compare(data, &choice.selection, choice.menus.baselines.chosen, query.test, *target)
}

fn number(value: f64) -> String {
    Entry::Number(value).display()
}

fn row(algorithm: u32, name: &str, function: &Function, dim: u32, rest: &[String]) -> Row {
    let first = [name.to_owned(), function.label(), dim.to_string()];
    Row { algorithm, cells: [&first[..], rest].concat(), link: None }
}

fn summary_row(it: &Summary, has_ratio: bool) -> Row {
    let mut rest = vec![format!("{}/{}", it.successes, it.runs), number(it.ert)];
    rest.extend(has_ratio.then(|| it.ratio().map_or("–".to_owned(), number)));
    rest.push(format!("{} – {}", number(it.interval.0), number(it.interval.1)));
    rest.extend([it.fce, it.median_error].map(number));
    row(it.algorithm, &it.name, &it.function, it.dim, &rest)
}

/// The verdict comes first, so that it is in sight on a phone. The figures after it explain it.
fn test_row(it: &Comparison, test: Test) -> Row {
    let measure = |ert: f64, hit: f64, error: f64| match test {
        Test::Coco => number(ert),
        Test::RankSum if hit.is_finite() => format!("{} evals", number(hit)),
        Test::RankSum => format!("error {}", number(error)),
        Test::SignedRank => number(error),
    };
    let sign = match it.verdict {
        Verdict::Better => "▲ ",
        Verdict::Worse => "▼ ",
        Verdict::Undecided => "",
    };
    let mut rest = vec![
        format!("{sign}{}{}", it.verdict, if it.ert_disagrees { ERT_MARK } else { "" }),
        it.runs.to_string(),
        measure(it.ert, it.median_hit, it.median_error),
        measure(it.baseline_ert, it.baseline_median_hit, it.baseline_median_error),
    ];
    rest.extend([it.statistic, it.p, it.p_holm].map(number));
    row(it.algorithm, &it.name, &it.function, it.dim, &rest)
}

fn run_row(request: &Request, it: &RunRow) -> Row {
    let or = |count: Option<u64>, none: &str| count.map_or(none.to_owned(), |it| it.to_string());
    let rest = [
        it.instance.to_string(),
        or(it.seed, "unknown"),
        it.evaluations.to_string(),
        or(it.hit, "never"),
        number(it.error),
    ];
    let link = request.data.algorithms()[it.algorithm as usize].replay(it.job).map(|spec| {
        let mut settings = Settings::new().with(VIEW.name, spec.algo().facts().view);
        settings.merge(&spec.settings());
        settings.to_string()
    });
    Row { link, ..row(it.algorithm, &it.name, &it.function, it.dim, &rest) }
}
