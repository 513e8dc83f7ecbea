//! Lists of functions and dimensions, as the settings of one sweep each.

use super::spec::SweepSpec;
use crate::algorithms::es::MATRIX;
use crate::experiment::Plan;
use crate::link::{SettingErrors, Settings};
use crate::problems::settings::{DIM, FORMULA, FUNCTION};
use crate::table;
use crate::table::experiment::{BUDGET_PER_DIM, DIMS, FUNCTIONS, INSTANCES};
use crate::table::run::BUDGET;

pub fn lists_problems(settings: &Settings) -> bool {
    [&FUNCTIONS, &DIMS].iter().any(|list| settings.get(list.name).is_some())
}

/// The settings of each problem that `functions` and `dims` list, as in an experiment; without
/// either, of the one problem. `budget-per-dim` becomes each one's `budget`.
pub fn each_problem(settings: &Settings) -> Result<Vec<Settings>, SettingErrors> {
    let mut reader = table::reader(settings);
    let per_dim = reader.given::<u64>(&BUDGET_PER_DIM).filter(|&per_dim| per_dim > 0);
    if per_dim.is_some() && reader.text(&BUDGET).is_some() {
        reader.refuse(&BUDGET_PER_DIM, "cannot be given together with budget");
    }
    let has_formula = reader.text(&FORMULA).is_some();
    if has_formula && reader.text(&FUNCTIONS).is_some() {
        reader.refuse(&FUNCTIONS, "cannot be given together with a formula");
    }
    reader.finish(())?;

    let mut shared = settings.clone();
    [&FUNCTIONS, &DIMS, &BUDGET_PER_DIM].iter().for_each(|it| shared.remove(it.name));
    let mut problems = vec![shared.clone()];
    if lists_problems(settings) {
        let mut lists = Settings::new().with(INSTANCES.name, 1);
        for name in [&FUNCTIONS, &DIMS, &FUNCTION, &DIM].map(|setting| setting.name) {
            settings.get(name).into_iter().for_each(|value| lists.set(name, value));
        }
        // This matrix allows every dimension. Each problem's own spec checks its real limit.
        lists.set(MATRIX.name, "diagonal");
        if has_formula {
            // Any one function that has every dimension stands in for the formula.
            lists.set(FUNCTION.name, "ackley");
        }
        let plan = Plan::new(&lists)?;
        let listed = (0..plan.runs()).filter_map(|index| plan.job(index)).map(|job| {
            let one = shared.clone().with(DIM.name, job.spec.problem.dim());
            if has_formula { one } else { one.with(FUNCTION.name, job.spec.problem.function_id()) }
        });
        problems = listed.collect();
    }
    if let Some(per_dim) = per_dim {
        for problem in &mut problems {
            let dim = SweepSpec::new(problem)?.problem().dim();
            problem.set(BUDGET.name, per_dim * dim as u64);
        }
    }
    Ok(problems)
}
