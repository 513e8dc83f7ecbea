//! The overview, plot or table that a link asks for.

use evoscope_engine::experiment::analysis::{Overview, Plot, Style, reference};
use serde::{Deserialize, Serialize};

use super::library::LIBRARY;
use super::menus::Menus;
use super::query::Query;
use super::request::Request;
use super::table::{self, Table};
use crate::job::Job;

const MOST_NOTES: usize = 200;

#[derive(Serialize, Deserialize)]
pub enum Content {
    /// There are no runs yet.
    Empty,
    Overview(Overview),
    Plot(Plot),
    Table(Table),
}

#[derive(Serialize, Deserialize)]
pub struct Shown {
    pub content: Content,
    pub menus: Menus,
    /// The algorithms that are switched off, each with its place in the data set.
    pub switched_off: Vec<(u32, String)>,
    /// Warnings to show with the figure.
    pub notes: Vec<String>,
    /// Says so if runs are missing, for a download, which has no progress bar beside it.
    pub unfinished: Option<String>,
}

#[derive(Serialize, Deserialize)]
pub struct Show(pub Query);

impl Job for Show {
    const NAME: &'static str = "experiment-show";
    type Output = Shown;

    fn run(self) -> Shown {
        let request = Request::new(&self.0);
        let mut own = Vec::new();
        let content = if request.choice.is_empty {
            Content::Empty
        } else if let Some(mut overview) = request.overview() {
            own.append(&mut overview.notes);
            Content::Overview(overview)
        } else if let Some(mut plot) = request.plot() {
            own.append(&mut plot.notes);
            Content::Plot(plot)
        } else {
            Content::Table(table::page(&request, &mut own))
        };
        let notes = all_notes(&request, own);
        let named = |&index: &usize| (index as u32, request.data.algorithms()[index].name.clone());
        let switched_off = request.choice.selection.without.iter().map(named).collect();
        Shown {
            content,
            menus: request.choice.menus,
            switched_off,
            notes,
            unfinished: unfinished(),
        }
    }
}

fn unfinished() -> Option<String> {
    LIBRARY.with_borrow(|it| it.results.as_ref().filter(|_| it.done() > 0)?.incompleteness())
}

/// A figure's own notes, and then those on the data.
fn all_notes(request: &Request, mut notes: Vec<String>) -> Vec<String> {
    notes.extend(request.notes());
    if notes.len() > MOST_NOTES {
        let more = notes.drain(MOST_NOTES - 1..).count();
        notes.push(format!("and {more} more notes"));
    }
    notes
}

/// A plot's data or the whole of a table, as text, with the notes that it has on screen.
#[derive(Serialize, Deserialize)]
pub struct Render(pub Query, pub Style);

impl Job for Render {
    const NAME: &'static str = "experiment-render";
    type Output = String;

    fn run(self) -> String {
        let request = Request::new(&self.0);
        let mut sheet = if let Some(overview) = request.overview() {
            overview.sheet()
        } else if let Some(mut plot) = request.plot() {
            if self.0.leaves_out(reference::NAME) {
                plot.reference.clear();
            }
            plot.sheet()
        } else {
            table::whole(&request)
        };
        sheet.notes = all_notes(&request, sheet.notes);
        sheet.notes.extend(unfinished());
        sheet.render(self.1)
    }
}
