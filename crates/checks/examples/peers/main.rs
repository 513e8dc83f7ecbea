//! Times other crates' CMA-ES on evoscope's BBOB functions. The subject is the crate's name.

mod cmaes;
mod fcmaes_core;
mod genoxide;
mod trial;

use ::cmaes::Weights;
use evoscope_checks::{problems, repeat, spec};
use evoscope_jobs::stopwatch::Stopwatch;
use trial::Trial;

fn time(job: &Stopwatch, solve: fn(&mut Trial)) -> String {
    let (spec, problems) = (spec(job), problems(job));
    repeat(job, |hits| {
        let mut evaluations = 0;
        for (seed, problem) in (1..).zip(&problems) {
            let mut trial = Trial::new(problem, &spec, seed);
            solve(&mut trial);
            evaluations += trial.evaluations();
            hits.extend(trial.is_solved().then_some(trial.evaluations()));
        }
        evaluations
    })
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    evoscope_checks::serve(|subject, job| match subject {
        "cmaes" => Some(time(&job, |trial| cmaes::solve(trial, Weights::Positive))),
        "cmaes-active" => Some(time(&job, |trial| cmaes::solve(trial, Weights::Negative))),
        "fcmaes-core" => Some(time(&job, fcmaes_core::solve)),
        "genoxide" => Some(time(&job, genoxide::solve)),
        _ => None,
    })
}
