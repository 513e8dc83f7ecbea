//! Prints a saved run of each optimiser, and its best point 100 evaluations later. For each version
//! of the saved form, that output is kept as `tests/library/saved-VERSION.jsonl`.

use std::error::Error;

use evoscope_optimisers::classics::{Bfgs, De, NelderMead, OnePlusOne, Pso, RandomSearch, SaEs};
use evoscope_optimisers::cma::{Modules, QuasiRandom, Restarts};
use evoscope_optimisers::subpop::{Separation, Svm};
use evoscope_optimisers::{Aoea, Cma, Ga, Haea, Optimiser, Subpopulations};
use serde_json::json;

fn print(mut optimiser: impl Optimiser + serde::Serialize) {
    let sphere = |x: &[f64]| x.iter().map(|x| x * x).sum();
    optimiser.minimise(sphere, 25);
    let saved = json!(optimiser);
    println!(
        "{}",
        json!({ "saved": saved, "best_after_100_more": optimiser.minimise(sphere, 100).x })
    );
}

fn main() -> Result<(), Box<dyn Error>> {
    let modules = Modules {
        active: true,
        elitism: true,
        tpa: true,
        quasi_random: Some(QuasiRandom::Sobol),
        restarts: Some(Restarts::Bipop),
        ..Modules::default()
    };
    print(Cma::builder([3.0, -2.0], 1.0).modules(modules).build()?);
    let search = Subpopulations::builder(2, -5.0..=5.0).sizes([4, 4]);
    print(search.separation(Separation::Intersection).svm(Svm::Rbf).build()?);
    print(Aoea::builder(2, -5.0..=5.0).population(6).kappa(2).build()?);
    print(Haea::builder(2, -5.0..=5.0).population(6).build()?);
    print(Ga::builder(2, -5.0..=5.0).population(6).build()?);
    print(OnePlusOne::builder(2, -5.0..=5.0).build()?);
    print(SaEs::builder(2, -5.0..=5.0).build()?);
    print(De::builder(2, -5.0..=5.0).population(6).build()?);
    print(Pso::builder(2, -5.0..=5.0).population(6).build()?);
    print(NelderMead::builder(2, -5.0..=5.0).build()?);
    print(Bfgs::builder(3, -5.0..=5.0).sigma(1e-3).build()?);
    print(RandomSearch::builder(2, -5.0..=5.0).build()?);
    Ok(())
}
