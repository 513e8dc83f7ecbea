//! Plots and tables of a [`Dataset`](super::Dataset), ready to draw. They hold the true numbers:
//! ERT is ∞ where no run succeeds, and an error may be zero.

mod attainment;
mod comparison;
mod curves;
mod ecdf;
mod latex;
mod lead;
mod overview;
mod plot;
mod pool;
pub mod reference;
mod selection;
mod sheet;
mod significance;
mod summary;
mod target;

pub use attainment::{aocc, attainment};
pub use comparison::{Comparison, ERT_MARK, Verdict, compare, comparison_sheet, ert_warning};
pub use curves::{fixed_budget, fixed_target, scaling};
pub use ecdf::ecdf;
pub use overview::{Overview, Score, Shortage, Standing, overview};
pub use plot::{Axis, Grid, Plot, PlotPoint, Series};
pub use selection::{FINAL_TARGET, Selection, by_problem};
pub use sheet::{Entry, Sheet, Style};
pub use summary::{
    RunRow, Summary, ert, run_list, run_sheet, summaries, summarise, summary_sheet, unscored_runs,
    unscored_summaries, with_reference,
};
pub use target::{default_target, target_warning};
