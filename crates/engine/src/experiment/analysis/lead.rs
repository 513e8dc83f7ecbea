//! Whether the algorithm with the highest AOCC is the best across problems, in tests and in words.
//!
//! Friedman's test asks whether the algorithms differ at all. Wilcoxon's signed-rank test then
//! compares each pair, as Benavoli, Corani and Mangili advise in *Should We Really Use Post-Hoc
//! Tests Based on Mean-Ranks?* (2016).

use super::comparison::LEVEL;
use super::pool::listed;
use super::sheet::Entry;
use super::significance::least_p;
use crate::stats::friedman::Friedman;
use crate::stats::{holm, mean, signed_rank};
use crate::table::results_view::Test;

pub(super) struct Lead<'a> {
    /// Best first: each algorithm's name, and its AOCC on each problem.
    columns: Vec<(String, Vec<f64>)>,
    friedman: &'a Friedman,
    /// For each algorithm after the first: the corrected p against it, and whether that one wins.
    follow_up: Vec<(f64, bool)>,
}

impl<'a> Lead<'a> {
    pub fn of(columns: Vec<(String, Vec<f64>)>, friedman: &'a Friedman) -> Self {
        // The data chose the leader, so the correction is over all pairs. The leader's come first.
        let mut tests = Vec::new();
        for (index, (_, first)) in columns.iter().enumerate() {
            tests.extend(columns[index + 1..].iter().map(|it| signed_rank::test(first, &it.1)));
        }
        let corrected = holm::adjust(&Vec::from_iter(tests.iter().map(|test| test.p)));
        let outcomes = corrected.into_iter().zip(&tests).take(columns.len() - 1);
        let follow_up = outcomes.map(|(p, it)| (p, p < LEVEL && it.positive > it.negative));
        Self { follow_up: follow_up.collect(), columns, friedman }
    }

    fn problems(&self) -> usize {
        self.columns[0].1.len()
    }

    pub fn lacks_problems(&self) -> bool {
        let pairs = self.columns.len() * self.follow_up.len() / 2;
        least_p(Test::SignedRank, self.problems(), self.problems()) * pairs as f64 >= LEVEL
    }

    /// `scope` follows the count of the problems.
    pub fn sentence(&self, scope: &str) -> String {
        match self.problems() {
            1 => format!("On the one problem{scope}, {}.", self.outcome()),
            problems => format!("Across {problems} problems{scope}, {}.", self.outcome()),
        }
    }

    fn outcome(&self) -> String {
        let (leader, ours) = (&self.columns[0].0, mean(&self.columns[0].1));
        let Some((second, theirs)) = self.columns.get(1).map(|it| (&it.0, mean(&it.1))) else {
            return format!("{leader} has an AOCC of {ours:.3}; it has no rival yet");
        };
        if ours == theirs {
            return format!("{leader} and {second} tie with an AOCC of {ours:.3}");
        }
        let margin = format!("with an AOCC of {ours:.3} against {theirs:.3}");
        let rivals = self.columns[1..].iter().zip(&self.follow_up).filter(|(_, test)| !test.1);
        let rivals = listed(rivals.map(|(column, _)| column.0.clone()));
        let doubt = if self.lacks_problems() {
            "it takes more problems to call it best".to_owned()
        } else if self.friedman.p >= LEVEL {
            "the contenders do not differ clearly".to_owned()
        } else if !rivals.is_empty() {
            format!("is not clearly better than {rivals}")
        } else {
            return format!("{leader} is best, {margin} for {second}");
        };
        format!("{leader} leads {margin}, but {doubt}")
    }

    pub fn evidence(&self) -> Option<String> {
        if self.follow_up.is_empty() || self.problems() < 2 {
            return None;
        }
        let number = |value: f64| Entry::Number(value).display();
        let against = self.columns[1..].iter().zip(&self.follow_up);
        Some(format!(
            "Friedman's test across the problems: p = {}. Wilcoxon's follow-up, with Holm's \
             correction: p = {}.",
            number(self.friedman.p),
            listed(against.map(|(column, test)| format!(
                "{} against {}",
                number(test.0),
                column.0
            )))
        ))
    }
}
