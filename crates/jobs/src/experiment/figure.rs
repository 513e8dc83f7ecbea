//! The plot or table that a link asks for.

use evoscope_engine::experiment::Dataset;
use evoscope_engine::experiment::analysis::{self, Average, FINAL_TARGET, Plot, Style, Test};
use evoscope_engine::experiment::view_settings::Figure;
use evoscope_engine::text::excerpt;
use serde::{Deserialize, Serialize};

use super::library::LIBRARY;
use super::menus::{Choice, Menu};
use super::table::{self, Table};
use crate::Job;

const MOST_NOTES: usize = 6;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Query {
    pub figure: Figure,
    /// A function or a group; empty for all.
    pub function: String,
    pub dim: Option<u32>,
    pub target: Option<f64>,
    pub average: Average,
    pub test: Test,
    /// Empty for the first contender.
    pub baseline: String,
    /// From 1.
    pub page: u32,
}

#[derive(Serialize, Deserialize)]
pub enum Content {
    /// There are no runs yet.
    Empty,
    Plot(Plot),
    Table(Table),
}

#[derive(Serialize, Deserialize)]
pub struct Shown {
    pub content: Content,
    pub functions: Menu,
    pub dims: Menu,
    pub baselines: Menu,
    /// What would mislead if it went unsaid.
    pub notes: Vec<String>,
}

/// A query, settled against the data.
pub(super) struct Request<'a> {
    pub data: Dataset,
    pub query: &'a Query,
    pub choice: Choice,
    pub target: f64,
}

impl<'a> Request<'a> {
    fn new(query: &'a Query) -> Self {
        let data = LIBRARY.with_borrow(|library| library.data());
        let test = (query.figure == Figure::Tests).then_some(query.test);
        let target = match query.figure {
            Figure::Ecdf | Figure::FixedTarget | Figure::FixedBudget => FINAL_TARGET,
            _ => query.target.unwrap_or_else(|| analysis::default_target(&data, test)),
        };
        Self { choice: Choice::of(&data, query), data, query, target }
    }

    fn plot(&self) -> Option<Plot> {
        let Self { data, query, choice: Choice { selection, .. }, target } = self;
        let (function, dim) = (selection.functions.first(), selection.dim);
        Some(match query.figure {
            Figure::Ecdf => analysis::ecdf(data, selection),
            Figure::FixedTarget => analysis::fixed_target(data, function?, dim?),
            Figure::FixedBudget => analysis::fixed_budget(data, function?, dim?, query.average),
            Figure::Scaling => analysis::scaling(data, function?, *target),
            Figure::Summary | Figure::Tests | Figure::Runs => return None,
        })
    }

    fn notes(&self) -> Vec<String> {
        let mut notes = self.data.warnings();
        notes.extend(analysis::target_warning(&self.data, self.target));
        let Self { query, choice: Choice { baselines, .. }, .. } = self;
        if let Some((name, _)) = baselines.options.get(baselines.chosen)
            && !(query.baseline.is_empty() || name.eq_ignore_ascii_case(&query.baseline))
        {
            let wanted = excerpt(&query.baseline);
            notes.push(format!("no contender is named {wanted}, so the baseline is {name}"));
        }
        notes
    }
}

#[derive(Serialize, Deserialize)]
pub struct Show(pub Query);

impl Job for Show {
    const NAME: &'static str = "experiment-show";
    type Output = Shown;

    fn run(self) -> Shown {
        let request = Request::new(&self.0);
        let mut notes = request.notes();
        let content = if request.data.runs() == 0 {
            Content::Empty
        } else if let Some(mut plot) = request.plot() {
            notes.append(&mut plot.notes);
            Content::Plot(plot)
        } else {
            Content::Table(table::page(&request))
        };
        if notes.len() > MOST_NOTES {
            let more = notes.drain(MOST_NOTES - 1..).count();
            notes.push(format!("and {more} more notes"));
        }
        let Choice { functions, dims, baselines, .. } = request.choice;
        Shown { content, functions, dims, baselines, notes }
    }
}

/// A plot's data or the whole of a table, as text.
#[derive(Serialize, Deserialize)]
pub struct Render(pub Query, pub Style);

impl Job for Render {
    const NAME: &'static str = "experiment-render";
    type Output = String;

    fn run(self) -> String {
        let request = Request::new(&self.0);
        request.plot().map_or_else(|| table::whole(&request), |plot| plot.sheet()).render(self.1)
    }
}
