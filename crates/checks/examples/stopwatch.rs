//! Answers `benchmarks/peers.py`: for each line `evoscope|cmaes RUNS MILLISECONDS LINK`, a line of
//! JSON as [`Stopwatch`] gives it.

use std::time::Instant;

use cmaes::{CMAESOptions, DVector, TerminationReason, Weights};
use evoscope_engine::problems::Scratch;
use evoscope_engine::sampling::Random;
use evoscope_engine::{RunSpec, Settings};
use evoscope_jobs::Job;
use evoscope_jobs::stopwatch::Stopwatch;

/// The crate has no BBOB functions, so it is given evoscope's.
fn time_cmaes_crate(job: &Stopwatch) -> String {
    let spec = RunSpec::new(&Settings::from_link(&job.link)).expect("the benchmark's link is good");
    let problems: Vec<_> = (0..job.runs).map(|k| spec.repetition(k).problem.build()).collect();
    let (started, mut evaluations) = (Instant::now(), 0);
    loop {
        let mut hits = Vec::new();
        for (seed, problem) in (1..).zip(&problems) {
            let (mut random, mut scratch) = (Random::new(seed), Scratch::default());
            let start: Vec<f64> = (0..problem.dim()).map(|_| random.between(-4.0, 4.0)).collect();
            let options = CMAESOptions::new(start, 2.0)
                .weights(Weights::Positive)
                .fun_target(problem.optimal_value().unwrap_or_default() + spec.target)
                .max_function_evals(spec.evaluation_limit() as usize)
                .seed(seed);
            let objective = |x: &DVector<f64>| problem.evaluate(x.as_slice(), &mut scratch);
            let mut strategy = options.build(objective).expect("the options are valid");
            if strategy.run().reasons.contains(&TerminationReason::FunTarget) {
                hits.push(strategy.function_evals());
            }
            evaluations += strategy.function_evals();
        }
        let seconds = started.elapsed().as_secs_f64();
        if seconds * 1e3 >= f64::from(job.milliseconds) {
            return format!(
                r#"{{"evaluations":{evaluations},"seconds":{seconds},"hits":{hits:?}}}"#
            );
        }
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    for line in std::io::stdin().lines() {
        let line = line?;
        let [library, runs, milliseconds, link] = line.split(' ').collect::<Vec<_>>()[..] else {
            return Err(format!("not four words: {line}").into());
        };
        let job = Stopwatch {
            link: link.to_owned(),
            runs: runs.parse()?,
            milliseconds: milliseconds.parse()?,
        };
        println!("{}", if library == "cmaes" { time_cmaes_crate(&job) } else { job.run() });
    }
    Ok(())
}
