//! What a figure can cover, given the data, and which of that a query comes to.

use std::collections::BTreeSet;

use evoscope_engine::experiment::analysis::Selection;
use evoscope_engine::experiment::{Dataset, Function};
use evoscope_engine::problems::Group;
use evoscope_engine::table::results_view::Figure;
use serde::{Deserialize, Serialize};

use super::query::Query;

/// It has no options where the figure has no use for it.
#[derive(Default, Serialize, Deserialize)]
pub struct Menu {
    /// Each one's value in a link, empty for all, and its label.
    pub options: Vec<(String, String)>,
    pub chosen: usize,
}

impl Menu {
    /// The first option stands in for one that is not there.
    fn new(options: Vec<(String, String)>, wanted: &str) -> Self {
        let find = |same: fn(&str, &str) -> bool| options.iter().position(|it| same(&it.0, wanted));
        let chosen = find(|a, b| a == b).or(find(str::eq_ignore_ascii_case)).unwrap_or(0);
        Self { options, chosen }
    }

    fn value(&self) -> &str {
        self.options.get(self.chosen).map_or("", |option| &option.0)
    }
}

#[derive(Serialize, Deserialize)]
pub struct Menus {
    pub functions: Menu,
    pub dims: Menu,
    pub baselines: Menu,
    /// For the attainment function: whose it is, and whose to subtract, after an option for none.
    pub contenders: Menu,
    pub rivals: Menu,
}

pub(super) struct Choice {
    /// Whether there is no run that the figure could show.
    pub is_empty: bool,
    pub selection: Selection,
    pub menus: Menus,
}

impl Choice {
    pub fn of(data: &Dataset, query: &Query) -> Self {
        let is_of_one = matches!(query.figure, Figure::FixedTarget | Figure::FixedBudget);
        let needs_dim = is_of_one || query.figure == Figure::Eaf;
        let needs_function = is_of_one || query.figure == Figure::Scaling;
        let cells = data.algorithms().iter().flat_map(|algorithm| algorithm.cells());
        let mut problems: BTreeSet<_> = cells.map(|cell| (cell.function, cell.dim)).collect();
        if query.figure == Figure::FixedBudget {
            problems.extend(data.unscored_problems());
        }
        let mut present: Vec<Function> = problems.iter().map(|it| it.0.clone()).collect();
        present.dedup();
        let (functions, covered) = functions(present, &query.function, needs_function);

        let met = problems.iter().filter(|it| covered.is_empty() || covered.contains(it.0));
        let dims = met.map(|it| it.1).collect::<BTreeSet<u32>>().into_iter();
        let all = (!needs_dim).then(|| (String::new(), "All".to_owned()));
        let options = all.into_iter().chain(dims.map(|dim| (dim.to_string(), format!("{dim}-D"))));
        let dims = match query.figure {
            Figure::Scaling => Menu::default(),
            _ => Menu::new(options.collect(), &query.dim.unwrap_or(0).to_string()),
        };

        let names = data.algorithms().iter().map(|it| (it.name.clone(), it.name.clone()));
        let by_name = |figures: &[Figure], none: Option<&str>, wanted: &str| {
            let options =
                none.map(|it| (String::new(), it.to_owned())).into_iter().chain(names.clone());
            Menu::new(options.filter(|_| figures.contains(&query.figure)).collect(), wanted)
        };
        // Only a figure that can switch them on again leaves any out.
        let can_switch = needs_function || matches!(query.figure, Figure::Overview | Figure::Ecdf);
        let is_off =
            |&index: &usize| can_switch && query.leaves_out(&data.algorithms()[index].name);
        let without = (0..data.algorithms().len()).filter(is_off).collect();
        Self {
            is_empty: problems.is_empty(),
            selection: Selection { functions: covered, dim: dims.value().parse().ok(), without },
            menus: Menus {
                functions,
                dims,
                baselines: by_name(&[Figure::Overview, Figure::Tests], None, &query.baseline),
                contenders: by_name(&[Figure::Eaf], None, &query.contender),
                rivals: by_name(&[Figure::Eaf], Some("nobody"), &query.against),
            },
        }
    }
}

/// The menu, and the functions that its choice covers: none stands for all.
fn functions(present: Vec<Function>, wanted: &str, single: bool) -> (Menu, Vec<Function>) {
    let mut entries = Vec::new();
    if !single {
        entries.push(((String::new(), "All functions".to_owned()), Vec::new()));
        for (number, group) in (1..=5).zip(Group::ALL) {
            let members = Selection::group(group, None).functions;
            if members.iter().any(|function| present.contains(function)) {
                let label = format!("Group {number}: {}", group.title());
                entries.push(((format!("group-{number}"), label), members));
            }
        }
    }
    entries.extend(present.into_iter().map(|it| ((it.to_string(), it.title()), vec![it])));
    let (options, covered): (_, Vec<_>) = entries.into_iter().unzip();
    let menu = Menu::new(options, &Function::parse(wanted).to_string());
    let covered = covered.into_iter().nth(menu.chosen).unwrap_or_default();
    (menu, covered)
}
