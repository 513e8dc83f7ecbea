//! What a sweep's results say, finished or not.

use evoscope_engine::algorithms::structure::Structure;
use evoscope_engine::structures::{
    Activation, Effect, Interaction, RegressionTree, Responses, Scored, Standings, Subspace,
};
use evoscope_engine::table::evolve_view::{Order, Response};
use serde::{Deserialize, Serialize};

use super::known::Known;
use crate::job::Job;

pub const ROWS_A_PAGE: usize = 15;
const TREE_DEPTH: u32 = 3;
const LEAST_LEAF: usize = 4;

/// Which rows of the ranking to list.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Query {
    pub order: Order,
    pub reversed: bool,
    pub filter: Subspace,
    pub only_common: bool,
    /// From 1.
    pub page: usize,
}

#[derive(Serialize, Deserialize)]
pub struct Analyse {
    pub known: Known,
    pub response: Response,
    pub query: Query,
}

#[derive(Serialize, Deserialize)]
pub struct Listing {
    pub rows: Vec<Scored>,
    /// The last page, where the one asked for lies beyond it.
    pub page: usize,
    pub matches: usize,
}

#[derive(Serialize, Deserialize)]
pub struct Report {
    /// Of the structures with a result, in the order of their digits.
    pub ranks: Vec<(Structure, usize)>,
    pub best: Option<Scored>,
    pub listing: Listing,
    /// Among the best hundredth, with those that tie with its last.
    pub activation: Activation,
    pub effects: Vec<Effect>,
    pub interactions: Vec<Interaction>,
    pub tree: Option<RegressionTree>,
}

impl Report {
    pub fn rank(&self, structure: Structure) -> Option<usize> {
        Some(self.ranks[self.ranks.binary_search_by_key(&structure, |it| it.0).ok()?].1)
    }
}

impl Query {
    fn list(self, standings: &Standings) -> Listing {
        let mut rows = standings.best_first().to_vec();
        rows.retain(|it| self.filter.contains(it.structure));
        rows.retain(|it| !self.only_common || it.structure.common_name().is_some());
        rows.sort_by(|a, b| match self.order {
            Order::Rank | Order::Ert => a.compare(b),
            Order::Structure => a.structure.cmp(&b.structure),
            Order::Fce => a.fitness.fce.total_cmp(&b.fitness.fce),
            Order::Successes => b.fitness.successes.cmp(&a.fitness.successes),
        });
        if self.reversed {
            rows.reverse();
        }
        let page = self.page.min(rows.len().div_ceil(ROWS_A_PAGE)).max(1);
        let shown = rows.chunks(ROWS_A_PAGE).nth(page - 1).unwrap_or_default();
        Listing { rows: shown.to_vec(), page, matches: rows.len() }
    }
}

impl Job for Analyse {
    const NAME: &'static str = "structures/analyse";
    type Output = Report;

    fn run(self) -> Report {
        let sweep = self.known.sweep();
        let (standings, responses) = (sweep.standings(), Responses::of(&sweep, self.response));
        let ranks: Vec<_> =
            sweep.results().map(|it| (it.structure, standings.rank(&it.fitness))).collect();
        let top = sweep.done().div_ceil(100);
        let leaders: Vec<_> = ranks.iter().filter(|it| it.1 <= top).map(|it| it.0).collect();
        Report {
            ranks,
            best: standings.best_first().first().copied(),
            listing: self.query.list(&standings),
            activation: Activation::among(&leaders),
            effects: responses.effects(),
            interactions: responses.interactions(),
            tree: responses.regression_tree(TREE_DEPTH, LEAST_LEAF),
        }
    }
}
