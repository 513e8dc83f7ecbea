//! The runs of a whole script, as a tidy CSV that the Results view imports.

use std::collections::BTreeSet;
use std::fmt::Write;

use evoscope_engine::Settings;
use evoscope_engine::problems::bbob_optimal_value;
use evoscope_engine::problems::settings::{MAX_DIM, MAX_INSTANCE};
use evoscope_engine::table::experiment::{BUDGET_PER_DIM, DIMS, FUNCTIONS, INSTANCES};
use evoscope_engine::text::{csv_cell, format_number};

use super::execution::{NONSENSE, Reported};

const HEADER: &str = "algorithm,function,dim,instance,run,evaluations,error\n";
const MOST_BYTES: usize = 50_000_000;
const MOST_EVALUATIONS: u64 = 1_000_000_000_000;
const LONGEST_NAME: usize = 120;
/// A CMA-ES is offered on this many of the script's functions, dimensions and instances at most.
const MOST_LISTED: usize = 24;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct ScriptSummary {
    pub runs: u32,
    /// The algorithms' names.
    names: BTreeSet<String>,
    /// Its functions, dimensions and instances.
    problems: [BTreeSet<u32>; 3],
    budget_per_dim: u64,
}

impl ScriptSummary {
    pub fn title(&self) -> String {
        let first = Vec::from_iter(self.names.iter().take(3).cloned()).join(", ");
        if self.names.len() > 3 { first + " and others" } else { first }
    }

    /// The experiment that runs a CMA-ES on the same problems, with as many evaluations.
    pub fn experiment(&self) -> Settings {
        let mut settings = Settings::new();
        for (setting, numbers) in [&FUNCTIONS, &DIMS, &INSTANCES].iter().zip(&self.problems) {
            let numbers = Vec::from_iter(numbers.iter().take(MOST_LISTED).map(u32::to_string));
            settings.set(setting.name, numbers.join(","));
        }
        settings.with(BUDGET_PER_DIM.name, self.budget_per_dim)
    }
}

#[derive(Default)]
pub struct ScriptRuns {
    pub summary: ScriptSummary,
    rows: String,
    /// Once a run has a logger, only such runs count: the others tune, or try something out.
    has_logger: bool,
}

impl ScriptRuns {
    /// A run without a logger goes under the `usual` name. The error is a sentence for the user.
    pub fn add(&mut self, run: Reported, usual: &str) -> Result<(), &'static str> {
        let Reported { algorithm, problem: (function, instance, dim), report } = run;
        let is_bbob = (1..=24).contains(&function) && (2..=MAX_DIM as u32).contains(&dim);
        if !(is_bbob && instance <= MAX_INSTANCE && report.is_possible(MOST_EVALUATIONS)) {
            return Err(NONSENSE);
        }
        match (self.has_logger, algorithm.is_some()) {
            (true, false) => return Ok(()),
            (false, true) => *self = Self { has_logger: true, ..Self::default() },
            _ => {}
        }
        let printable = algorithm.iter().flat_map(|it| it.chars()).filter(|it| !it.is_control());
        let name: String = printable.take(LONGEST_NAME).collect();
        let name = Some(name.trim()).filter(|it| !it.is_empty()).unwrap_or(usual);

        let (summary, before) = (&mut self.summary, self.rows.len());
        let start = format!("{},{function},{dim},{instance},{}", csv_cell(name), summary.runs + 1);
        let (optimum, mut error) = (bbob_optimal_value(function, instance), String::new());
        for &(evaluation, f) in &report.improvements {
            error = format_number(f - optimum);
            writeln!(self.rows, "{start},{evaluation},{error}").ok();
            if self.rows.len() > MOST_BYTES {
                break;
            }
        }
        writeln!(self.rows, "{start},{},{error}", report.evaluations).ok();
        if self.rows.len() > MOST_BYTES {
            self.rows.truncate(before);
            return Err("The script was stopped, as its runs have reached their limit of 50 MB.");
        }
        summary.runs += 1;
        summary.names.insert(name.to_owned());
        for (numbers, number) in summary.problems.iter_mut().zip([function.into(), dim, instance]) {
            numbers.insert(number);
        }
        summary.budget_per_dim =
            summary.budget_per_dim.max(report.evaluations.div_ceil(dim.into()));
        Ok(())
    }

    pub fn csv(&self) -> [&str; 2] {
        [HEADER, &self.rows]
    }
}

#[cfg(test)]
mod tests;
