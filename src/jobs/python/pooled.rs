//! A run of the user's code that nobody watches: one of an experiment, or of many seeds.

use evoscope_engine::RunSpec;
use evoscope_engine::algorithms::code::Report;

use super::bridge;
use super::execution::{Execution, NONSENSE};
use crate::browser::now;

/// What a Python with NumPy holds.
pub const INTERPRETER_BYTES: usize = 100_000_000;

/// How the run went, and the seconds that it took once Python had started. Dropping the future
/// stops it. The error is a sentence that names the run.
pub async fn report(name: &str, spec: &RunSpec) -> Result<(Report, f64), String> {
    bridge::load().await?;
    let program = bridge::read(spec.code().map_or("", |it| &it.code))?;
    let mut execution = Execution::start(&program, spec, false, 0);
    let (mut began, mut last) = (None, None);
    let failure = loop {
        let mut news = execution.next().await;
        began = began.or(news.evaluations.map(|_| now()));
        last = news.runs.pop().or(last);
        if let Some(end) = news.end {
            break end.failure;
        }
    };
    let report = last.map(|run| run.report).filter(|it| it.is_possible(spec.evaluation_limit()));
    let cause = match (report, failure, began) {
        // What the code does after its run is over makes no difference.
        (Some(report), _, Some(began)) => return Ok((report, (now() - began) / 1e3)),
        (_, Some(failure), None) => return Err(failure.message),
        (_, Some(failure), _) => failure.to_text(Some(&program)),
        _ => NONSENSE.to_owned(),
    };
    let (title, dim, instance) =
        (spec.problem.title(), spec.problem.dim(), spec.problem.instance());
    Err(format!(
        "{name} failed on {title} in {dim}-D, instance {instance}, seed {}. {cause}",
        spec.seed
    ))
}
