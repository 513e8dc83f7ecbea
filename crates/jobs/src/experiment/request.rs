//! A query, with the data and the choices that it leads to.

use evoscope_engine::experiment::Dataset;
use evoscope_engine::experiment::analysis::{self, FINAL_TARGET, Overview, Plot};
use evoscope_engine::table::results_view::Figure;
use evoscope_engine::text::excerpt;

use super::library::LIBRARY;
use super::menus::Choice;
use super::query::Query;

/// A query, settled against the data.
pub(super) struct Request<'a> {
    pub data: Dataset,
    pub query: &'a Query,
    pub choice: Choice,
    pub target: f64,
}

impl<'a> Request<'a> {
    pub fn new(query: &'a Query) -> Self {
        let data = LIBRARY.with_borrow(|library| library.data());
        let test = matches!(query.figure, Figure::Overview | Figure::Tests).then_some(query.test);
        let target = match query.figure {
            Figure::Ecdf | Figure::Eaf | Figure::FixedTarget | Figure::FixedBudget => FINAL_TARGET,
            _ => query.target.unwrap_or_else(|| analysis::default_target(&data, test)),
        };
        Self { choice: Choice::of(&data, query), data, query, target }
    }

    pub fn overview(&self) -> Option<Overview> {
        let Self { data, query, choice: Choice { selection, menus, .. }, target } = self;
        let baseline = menus.baselines.chosen;
        (query.figure == Figure::Overview)
            .then(|| analysis::overview(data, selection, baseline, query.test, *target))
    }

    pub fn plot(&self) -> Option<Plot> {
        let Self { data, query, choice: Choice { selection, menus, .. }, target } = self;
        Some(match query.figure {
            Figure::Ecdf => analysis::ecdf(data, selection, query.restarts),
            Figure::Eaf => {
                let second = menus.rivals.chosen.checked_sub(1);
                analysis::attainment(data, selection, menus.contenders.chosen, second)
            }
            Figure::FixedTarget => analysis::fixed_target(data, selection),
            Figure::FixedBudget => analysis::fixed_budget(data, selection, query.average),
            Figure::Scaling => analysis::scaling(data, selection, *target),
            Figure::Overview | Figure::Summary | Figure::Tests | Figure::Runs => return None,
        })
    }

    /// The warnings that hold for any figure of the data.
    pub fn notes(&self) -> Vec<String> {
        let mut notes = self.data.warnings();
        notes.extend(analysis::target_warning(&self.data, self.target));
        let Self { query, choice: Choice { menus, .. }, .. } = self;
        for (menu, wanted, role) in [
            (&menus.baselines, &query.baseline, "the baseline is"),
            (&menus.contenders, &query.contender, "the runs are those of"),
            (&menus.rivals, &query.against, "the runs are set against"),
        ] {
            if let Some((name, label)) = menu.options.get(menu.chosen)
                && !(wanted.is_empty() || name.eq_ignore_ascii_case(wanted))
            {
                notes.push(format!("no contender is named {}, so {role} {label}", excerpt(wanted)));
            }
        }
        notes
    }
}
