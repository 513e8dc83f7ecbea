//! The runs that a figure may average: those on the problems that all of its algorithms have met.

use std::collections::BTreeSet;

use super::selection::{Selection, by_problem};
use crate::experiment::dataset::{Cell, Dataset};
use crate::text::{count, counted, excerpt};

/// A list in a sentence names at most so many.
const MOST_NAMED: usize = 3;

pub(super) struct Pool<'a> {
    data: &'a Dataset,
    /// The shown algorithms that have runs in the selection.
    pub algorithms: Vec<usize>,
    /// For each problem that they share, a cell for each of them.
    pub problems: Vec<Vec<Cell<'a>>>,
    /// Those that lack some of the selection's problems, with how many they have.
    pub partial: Vec<(usize, usize)>,
    /// How many problems any of them has.
    selected: usize,
}

impl<'a> Pool<'a> {
    pub fn of(data: &'a Dataset, selection: &Selection) -> Self {
        Self::of_cells(data, &selection.cells(data))
    }

    /// The cells are in the order of [`Selection::cells`].
    pub fn of_cells(data: &'a Dataset, cells: &[(usize, Cell<'a>)]) -> Self {
        let mut met = vec![0; data.algorithms().len()];
        cells.iter().for_each(|cell| met[cell.0] += 1);
        let algorithms = Vec::from_iter((0..met.len()).filter(|&index| met[index] > 0));
        let all = by_problem(cells);
        let selected = all.clone().count();
        let shared = all.filter(|cells| cells.len() == algorithms.len());
        let partial = algorithms.iter().map(|&index| (index, met[index]));
        Self {
            data,
            problems: shared.map(|cells| cells.iter().map(|cell| cell.1).collect()).collect(),
            partial: partial.filter(|it| it.1 < selected).collect(),
            algorithms,
            selected,
        }
    }

    /// The cells of the algorithm at this place in `algorithms`.
    pub fn cells(&self, place: usize) -> impl Iterator<Item = Cell<'a>> + Clone {
        self.problems.iter().map(move |cells| cells[place])
    }

    /// Every cell, with its algorithm.
    pub fn all_cells(&self) -> Vec<(usize, Cell<'a>)> {
        let indexed = |cells: &Vec<Cell<'a>>| self.algorithms.iter().copied().zip(cells.clone());
        self.problems.iter().flat_map(indexed).collect()
    }

    /// The selection's title, unless the pool is narrower than that.
    pub fn title(&self, selection: &Selection) -> String {
        match &self.problems[..] {
            _ if self.partial.is_empty() => selection.title(),
            [] => "No problem in common".to_owned(),
            [only] => {
                let selection = Selection::function(only[0].function.clone(), Some(only[0].dim));
                format!("Only {}", selection.title())
            }
            shared => format!("Only {} of {} problems", shared.len(), self.selected),
        }
    }

    /// Says who narrows it.
    pub fn note(&self) -> Option<String> {
        let has = |&(index, met): &(usize, usize)| {
            format!("{} has {met}", excerpt(&self.data.algorithms()[index].name))
        };
        let (who, shared) = (listed(self.partial.iter().map(has)), self.problems.len());
        (!self.partial.is_empty()).then(|| {
            let all = self.selected;
            format!("only problems that every contender has count, {shared} of {all}: {who}")
        })
    }
}

/// "A", "A and B", or "A, B, C and 4 more".
pub(super) fn listed(items: impl Iterator<Item = String>) -> String {
    let mut items = Vec::from_iter(items);
    if items.len() > MOST_NAMED + 1 {
        let more = items.drain(MOST_NAMED..).count();
        items.push(format!("{more} more"));
    }
    let last = items.pop().unwrap_or_default();
    if items.is_empty() { last } else { format!("{} and {last}", items.join(", ")) }
}

/// The dimensions, budget and number of runs behind some cells, for a title.
pub(super) fn conditions(data: &Dataset, cells: &[(usize, Cell)]) -> String {
    let dims: BTreeSet<u32> = cells.iter().map(|(_, cell)| cell.dim).collect();
    let dims = Vec::from_iter(dims.iter().map(|dim| format!("{dim}-D")));
    let dims = match &dims[..] {
        [] => return "no runs".to_owned(),
        [first, .., last] if dims.len() > 6 => format!("{first} to {last}"),
        _ => dims.join(", "),
    };
    let sizes = cells.iter().map(|(_, cell)| cell.runs.len() as u64);
    let (fewest, most) = (sizes.clone().min().unwrap_or(0), sizes.max().unwrap_or(0));
    let from = if fewest < most { format!("{} to ", count(fewest)) } else { String::new() };
    format!("{dims}; {}; {from}{} a problem", budget(data, cells), counted(most, "run"))
}

/// Logs do not tell their budget, and so the longest run stands in for budgets that are unknown or
/// differ.
fn budget(data: &Dataset, cells: &[(usize, Cell)]) -> String {
    let of = |(index, cell): &(usize, Cell)| {
        Some((data.algorithms()[*index].budget(cell)?, u64::from(cell.dim)))
    };
    let budgets = cells.iter().map(of).collect::<Option<Vec<_>>>().unwrap_or_default();
    match budgets.first() {
        Some(first) if budgets.iter().all(|it| it.0 == first.0) => {
            format!("budget {}", counted(first.0, "evaluation"))
        }
        Some(first) if budgets.iter().all(|it| it.0 == first.0 / first.1 * it.1) => {
            format!("budget {} × dimension", count(first.0 / first.1))
        }
        _ => {
            let longest = cells.iter().map(|(_, cell)| cell.longest_run()).max().unwrap_or(0);
            format!("budgets of up to {} spent", counted(longest, "evaluation"))
        }
    }
}
