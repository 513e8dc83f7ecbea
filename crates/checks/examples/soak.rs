//! Runs the paper's structures on all 24 functions, and seeded random settings: 10,000 of all
//! algorithms, and 10,000 of the newer modules. It fails on a panic, a hang, a state that is not
//! finite, a point outside a box that should hold it, or an overrun budget.

use std::panic::catch_unwind;
use std::process::ExitCode;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use evoscope_engine::algorithms::design::{PROFILE, RATE_SCALES};
use evoscope_engine::algorithms::structure::{Module, Structure};
use evoscope_engine::algorithms::{Algo, Method};
use evoscope_engine::link::{Kind, Word};
use evoscope_engine::problems::Function;
use evoscope_engine::{Frame, Run, RunSpec, Settings, table};
use evoscope_optimisers::internals::sampling::Random;
use rayon::prelude::*;

/// A run hangs if it evaluates nothing for this long. Its whole time says little: 64 subpopulations
/// with RBF borders and a budget each take minutes.
const LONGEST_PAUSE: Duration = Duration::from_secs(30);
const FORMULAS: [&str; 9] = [
    "sum(x_i^2)",
    "0*x",
    "x",
    "sqrt(x)*y",
    "1/(x*y)",
    "-exp(exp(x))",
    "ln(-1-x^2)",
    "floor(x)+floor(y)",
    "1e300*x^3",
];

fn pick<T: Copy>(random: &mut Random, choices: &[T]) -> T {
    choices[random.below(choices.len())]
}

/// Some of the values are out of range on purpose: the page goes on with defaults for those.
fn random_settings(seed: u64) -> Settings {
    let random = &mut Random::new(seed);
    let functions: Vec<Function> = Function::all().collect();
    let mut settings = Settings::new()
        .with(
            "algo",
            pick(
                random,
                &Vec::from_iter(
                    Algo::WORDS.iter().copied().filter(|&it| it != "code").chain(["es", "subpop"]),
                ),
            ),
        )
        .with("function", pick(random, &functions).id())
        .with("dim", pick(random, &[1, 2, 2, 3, 4, 5, 10, 20]))
        .with("seed", random.bits())
        .with("instance", random.below(1000))
        .with("budget", 1 + (random.uniform().powi(3) * 8000.0) as u64)
        .with("target", pick(random, &["0", "1e-8"]))
        .with("shift", random.below(2))
        .with("modules", Structure::from_index(random.below(Structure::COUNT)))
        .with("sizes", pick(random, &["2", "2x2", "3,5,7", "5x20", "64x2", "50,10,10", "12x4"]))
        .with("operators", pick(random, &["", "swap", "linear", "gauss,uniform"]));
    if random.below(4) == 0 {
        settings.set("formula", pick(random, &FORMULAS));
        settings.set("bounds", pick(random, &["-5,5", "0,1e-6", "-1e9,1e9", "1000,1001"]));
    }
    if random.below(8) == 0 {
        settings.set("function", pick(random, &["ellipsoid", "rastrigin"]));
        settings.set("rotation", pick(random, &[-360, 1, 45, 90]));
        settings.set("condition", pick(random, &[1.0, 30.0, 1e12]));
    }
    for section in Algo::all_sections() {
        for setting in section.settings {
            let value = match setting.kind {
                Kind::Whole { min, max } => {
                    max.min(min + pick(random, &[0, 1, 2, 3, 8, 60])).to_string()
                }
                Kind::Number { min, max } => {
                    pick(random, &[min, max, 1e-9, 0.3, 1.0, 1e4]).to_string()
                }
                Kind::Switch => random.below(2).to_string(),
                Kind::Word(words) => pick(random, words).to_owned(),
                Kind::Seed | Kind::Text(_) => continue,
            };
            if random.below(3) > 0 {
                settings.set(setting.name, value);
            }
        }
    }
    settings
}

/// Profile 2016 would refuse the newer modules, and most random factors end a run at once.
fn newer_settings(seed: u64) -> Settings {
    let algo = if seed.is_multiple_of(3) { "subpop" } else { "es" };
    let mut settings = random_settings(seed).with("algo", algo);
    settings.remove(PROFILE.name);
    RATE_SCALES.iter().skip((seed % 4 / 3) as usize).for_each(|it| settings.remove(it.name));
    settings
}

fn keeps_to_its_box(spec: &RunSpec, frame: &Frame) -> bool {
    let (low, high) = spec.problem.bounds();
    let has_rule = match &spec.method {
        Method::Es(es) => es.design.has(Module::Box),
        Method::Subpop(subpop) => subpop.design.has(Module::Box),
        Method::De(_) | Method::Pso(_) | Method::Random(_) => true,
        _ => false,
    };
    let mut coordinates = frame.populations.iter().flat_map(|it| &it.points);
    !has_rule || coordinates.all(|x| (low..=high).contains(x))
}

fn is_finite(frame: &Frame) -> bool {
    frame.populations.iter().all(|population| {
        let state = population.record.iter().map(|record| &record.before);
        let state = state.flat_map(|it| {
            it.covariance.iter().chain(&it.p_c).chain(&it.p_sigma).chain([&it.sigma])
        });
        state.chain(&population.mean).chain(&population.points).all(|value| value.is_finite())
    })
}

/// Adds what the run evaluates to `progress`.
fn check(settings: &Settings, progress: &AtomicU64) {
    let spec = RunSpec::read(&mut table::reader(settings));
    assert_eq!(RunSpec::new(&spec.settings()).as_ref(), Ok(&spec), "its link is another run");
    let (mut run, earlier) = (Run::new(&spec), progress.load(Relaxed));
    while let Some(frame) = run.watch() {
        assert!(is_finite(&frame), "generation {} is not finite", frame.generation);
        assert!(keeps_to_its_box(&spec, &frame), "generation {} leaves the box", frame.generation);
        progress.store(earlier + run.evaluations().min(spec.evaluation_limit()), Relaxed);
    }
    assert!(run.evaluations() <= spec.evaluation_limit(), "the budget is overrun");
}

/// Each batch runs on a thread of its own, so that one that hangs can be given up.
fn passes(batch: &[Settings]) -> bool {
    let (done, wait) = channel();
    let progress = Arc::new(AtomicU64::new(0));
    let (runs, counter) = (batch.to_vec(), Arc::clone(&progress));
    std::thread::spawn(move || {
        runs.iter().try_for_each(|it| done.send(catch_unwind(|| check(it, &counter)).is_ok()))
    });
    let failed = |settings: &&Settings| loop {
        let before = progress.load(Relaxed);
        match wait.recv_timeout(LONGEST_PAUSE) {
            Err(RecvTimeoutError::Timeout) => {
                assert!(progress.load(Relaxed) > before, "hang: {settings}");
            }
            outcome => break outcome != Ok(true),
        }
    };
    batch.iter().filter(failed).inspect(|settings| eprintln!("failed: {settings}")).count() == 0
}

fn main() -> ExitCode {
    let each_structure = (0..24 * Structure::COUNT).map(|index| {
        let (function, structure) =
            (1 + index / Structure::COUNT, Structure::from_index(index % Structure::COUNT));
        let profile = if index % 5 == 0 { "2016" } else { "standard" };
        Settings::from_link(&format!(
            "function={function}&modules={structure}&profile={profile}&seed={index}"
        ))
    });
    let random = (0..20_000).map(random_settings).chain((20_000..30_000).map(newer_settings));
    let all: Vec<Settings> = random.chain(each_structure).collect();
    let failures = all.par_chunks(200).filter(|batch| !passes(batch)).count();
    println!("{} runs, {failures} batches with a failure", all.len());
    ExitCode::from(u8::from(failures > 0))
}
