//! A user's program, written against the engine of commit 64e50b6. It uses everything that the
//! engine documented then. It must go on compiling and printing `output.txt` without a change.

use std::error::Error;

use evoscope_engine::{
    Frame, Population, RELEASE, Run, RunResult, RunSpec, SettingError, SettingErrors, Settings,
    Stop,
};

fn main() -> Result<(), Box<dyn Error>> {
    assert!(!RELEASE.is_empty());
    let spec = RunSpec::new(&settings())?;
    println!("{}", spec.settings());
    watch(&spec);
    let others = ["algo=subpop&function=himmelblau&budget=3000", "algo=aoea&generations=20"];
    for link in others {
        report(Run::new(&RunSpec::new(&Settings::from_link(link))?.repetition(2)).finish());
    }
    refusals();
    stops();
    Ok(())
}

fn settings() -> Settings {
    let mut settings: Settings = Settings::new().with("function", 10).with("dim", 3);
    settings.set("seed", 7);
    settings.push("lambda", 8);
    settings.push("lambda", 9);
    settings.merge(&Settings::from_link("https://example.org/?sigma=2#modules=10000000001&mu=2"));
    settings.remove("mu");
    let all: Vec<&str> = settings.get_all("lambda").collect();
    let pairs: Vec<(&str, &str)> = settings.iter().collect();
    println!("{:?} {all:?} {pairs:?} {}", settings.get("lambda"), Settings::default().is_empty());
    settings
}

fn watch(spec: &RunSpec) {
    let mut run: Run = Run::new(spec);
    let stepped: bool = run.step();
    let frame: Frame = run.watch().expect("the run has a second generation");
    let Frame { generation, evaluations, best_f, best_x, populations, stop, .. } = &frame;
    println!("{stepped} {generation} {evaluations} {best_f} {best_x:?} {stop:?}");
    let Population { mean, points, f, .. } = &populations[0];
    let first: Option<&[f64]> = populations[0].each_point().next();
    println!("{mean:?} {} {first:?} {f:?}", points.len());
    println!("{}", frame.to_json());
    println!("{} {} {}", run.generations(), run.evaluations(), run.result().is_none());

    let mut copy = run.clone();
    let result = std::thread::spawn(move || copy.finish()).join().expect("the copy ends");
    assert_eq!(run.finish(), result);
    report(result);
}

fn report(result: RunResult) {
    println!("{}", result.to_json());
    let RunResult { algo, function, instance, dim, seed, evaluations, generations, .. } = &result;
    let (_, _, _, _): (&&'static str, &String, &u32, &usize) = (algo, function, instance, dim);
    let counts: [u64; 4] = [*seed, *evaluations, *generations, result.restarts];
    let best: (Option<f64>, Option<Vec<f64>>, Option<f64>) =
        (result.best_f, result.best_x.clone(), result.error);
    println!("{algo} {function} {instance} {dim} {counts:?} {best:?} {}", result.stop);
    for optimum in result.optima.iter().flatten() {
        println!("{:?} {} {}", optimum.x, optimum.f, optimum.settled);
    }
}

fn refusals() {
    let refused = RunSpec::new(&Settings::from_link("lambda=1&sigam=2"));
    let errors: SettingErrors = refused.expect_err("both settings are wrong");
    assert_eq!(errors.to_string().lines().count(), 2);
    for error in errors.0 {
        let SettingError { name, value, reason, .. } = &error;
        assert!(error.to_string().contains(reason));
        println!("{name}={value}");
    }
}

fn stops() {
    use Stop::*;
    let all =
        [Target, Budget, Generations, Converged, Flat, Stagnated, Diverged, Degenerate, Undefined];
    for stop in all {
        assert!(Stop::ALL.contains(&stop) && Stop::WORDS.contains(&stop.word()));
        assert!(Stop::from_word(stop.word()) == Some(stop) && !stop.explanation().is_empty());
        println!("{stop}");
    }
}
