//! Times other crates' optimisers on evoscope's BBOB functions. A crate's name alone stands for its
//! CMA-ES.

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
        "genoxide" => Some(time(&job, genoxide::cma_es)),
        "genoxide-de" => Some(time(&job, genoxide::de)),
        "genoxide-pso" => Some(time(&job, genoxide::pso)),
        "genoxide-nelder-mead" => Some(time(&job, genoxide::nelder_mead)),
        _ => None,
    })
}
