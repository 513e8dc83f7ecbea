//! The part of the data that a plot or a table covers, and its usual target.

use serde::{Deserialize, Serialize};

use crate::experiment::dataset::{Cell, Dataset};
use crate::experiment::function::Function;
use crate::problems::Group;

/// COCO's last target, and the one that tables use unless told otherwise.
pub const FINAL_TARGET: f64 = 1e-8;

/// A part of the data. The default is all of it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Selection {
    /// Empty for all functions.
    pub functions: Vec<Function>,
    pub dim: Option<u32>,
    /// The algorithms that are switched off.
    pub without: Vec<usize>,
}

impl Selection {
    pub fn function(function: Function, dim: Option<u32>) -> Self {
        Self { functions: vec![function], dim, without: Vec::new() }
    }

    pub fn group(group: Group, dim: Option<u32>) -> Self {
        let functions = group.functions().map(|it| Function::parse(&it.id())).collect();
        Self { functions, dim, without: Vec::new() }
    }

    pub fn title(&self) -> String {
        let is_selected = |&group: &Group| Self::group(group, None).functions == self.functions;
        let functions = match (&self.functions[..], Group::ALL.into_iter().find(is_selected)) {
            (_, Some(group)) => group.title().to_owned(),
            ([], _) => "All functions".to_owned(),
            ([function], _) => function.title(),
            (functions, _) => format!("{} functions", functions.len()),
        };
        self.dim.map_or_else(|| functions.clone(), |dim| format!("{functions}, {dim}-D"))
    }

    fn holds(&self, cell: &Cell) -> bool {
        self.dim.is_none_or(|dim| dim == cell.dim)
            && (self.functions.is_empty() || self.functions.contains(cell.function))
    }

    /// Each cell with its algorithm's index, in the order of a table: the algorithms that met one
    /// problem stand together.
    pub fn cells<'a>(&self, data: &'a Dataset) -> Vec<(usize, Cell<'a>)> {
        let algorithms = data.algorithms().iter().enumerate();
        let all = algorithms.flat_map(|(index, it)| it.cells().map(move |cell| (index, cell)));
        self.sorted(all)
    }

    /// The same for the runs that have values in place of errors.
    pub fn unscored_cells<'a>(&self, data: &'a Dataset) -> Vec<(usize, Cell<'a>)> {
        let algorithms = data.algorithms().iter().enumerate();
        self.sorted(
            algorithms.flat_map(|(index, it)| it.unscored_cells().map(move |cell| (index, cell))),
        )
    }

    fn sorted<'a>(&self, all: impl Iterator<Item = (usize, Cell<'a>)>) -> Vec<(usize, Cell<'a>)> {
        let mut cells: Vec<_> =
            all.filter(|(index, cell)| self.holds(cell) && !self.without.contains(index)).collect();
        cells.sort_by_key(|(_, cell)| (cell.function, cell.dim));
        cells
    }
}

/// A selection's cells, a problem at a time.
pub fn by_problem<'a, 'b>(
    cells: &'a [(usize, Cell<'b>)],
) -> impl Iterator<Item = &'a [(usize, Cell<'b>)]> + Clone {
    cells.chunk_by(|(_, a), (_, b)| (a.function, a.dim) == (b.function, b.dim))
}
