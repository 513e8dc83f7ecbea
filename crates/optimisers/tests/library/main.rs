//! The library as its users see it. The engine's tests hold the algorithms to their papers.

// The platform's mathematics is an independent check here.
#![allow(clippy::disallowed_methods)]

mod ask_tell;
mod cma;
mod options;
#[cfg(feature = "serde")]
mod saving;
mod searches;

use evoscope_optimisers::cma::{
    BoxRule, Matrix, Modules, Mutation, PairwiseMu, QuasiRandom, Restarts, StepRule,
};
use evoscope_optimisers::subpop::{Adapt, Separation, Svm};
use evoscope_optimisers::{Cma, Optimiser, Subpopulations};

fn sphere(x: &[f64]) -> f64 {
    x.iter().map(|x| x * x).sum()
}

fn rastrigin(x: &[f64]) -> f64 {
    x.iter().map(|x| x * x + 10.0 - 10.0 * libm::cos(std::f64::consts::TAU * x)).sum()
}

const EVERY_MODULE: Modules = Modules {
    active: true,
    elitism: true,
    mirrored: true,
    orthogonal: true,
    sequential: true,
    threshold: Some(300),
    tpa: true,
    pairwise: Some(PairwiseMu::Quarter),
    equal_weights: true,
    quasi_random: Some(QuasiRandom::Halton),
    restarts: Some(Restarts::Bipop),
    matrix: Matrix::Full,
    step_rule: StepRule::Csa,
    mutation: Mutation::Gaussian,
    box_rule: None,
    repel: false,
};

/// Its tolerance is so loose that it restarts, and tests for a hill, every few generations.
fn newer_cma(matrix: Matrix, step_rule: StepRule) -> Cma {
    let (mutation, box_rule) = (Mutation::Cauchy, Some(BoxRule::Cotn));
    let modules =
        Modules { matrix, step_rule, mutation, box_rule, repel: true, tpa: false, ..EVERY_MODULE };
    Cma::builder_in_box(3, -5.0..=5.0).lambda(12).modules(modules).tolerance(1e3).build().unwrap()
}

fn modular_cma() -> Cma {
    Cma::builder_in_box(3, -5.0..=5.0).lambda(12).modules(EVERY_MODULE).build().unwrap()
}

fn separated_subpopulations() -> Subpopulations {
    Subpopulations::builder(3, -5.0..=5.0)
        .sizes([8, 6, 10])
        .modules(Modules { tpa: true, ..Modules::default() })
        .separation(Separation::Orthogonal)
        .svm(Svm::Linear)
        .adapt(Adapt::Ra, 3)
        .build()
        .unwrap()
}

const NEWER: [(Matrix, StepRule); 4] = [
    (Matrix::Ma, StepRule::Msr),
    (Matrix::Xnes, StepRule::SelfAdaptive),
    (Matrix::Diagonal, StepRule::Success),
    (Matrix::Cmsa, StepRule::Psr),
];

/// Calls a generic function with a new optimiser of each kind, in three dimensions.
macro_rules! for_each_optimiser {
    ($check:ident) => {{
        use evoscope_optimisers::classics::*;
        use evoscope_optimisers::{Aoea, Cma, Ga, Haea};
        $check(Cma::builder([3.0, -2.0, 1.0], 1.0).build().unwrap());
        $check(crate::modular_cma());
        for (matrix, step_rule) in crate::NEWER {
            $check(crate::newer_cma(matrix, step_rule));
        }
        $check(crate::separated_subpopulations());
        $check(Aoea::builder(3, -5.0..=5.0).population(9).build().unwrap());
        $check(Haea::builder(3, -5.0..=5.0).population(9).build().unwrap());
        $check(Ga::builder(3, -5.0..=5.0).population(9).build().unwrap());
        let (bounds, start) = (|| -5.0..=5.0, [-1.9, 0.6, 1.3]);
        $check(OnePlusOne::builder(3, bounds()).start(start).sigma(9.0).build().unwrap());
        $check(SaEs::builder(3, bounds()).start(start).build().unwrap());
        $check(SaEs::builder(3, bounds()).start(start).selection(Selection::Plus).build().unwrap());
        $check(De::builder(3, bounds()).build().unwrap());
        $check(Pso::builder(3, bounds()).topology(Topology::Ring).build().unwrap());
        $check(NelderMead::builder(3, bounds()).start(start).sigma(9.0).build().unwrap());
        $check(Bfgs::builder(3, bounds()).start(start).sigma(9.0).build().unwrap());
        $check(RandomSearch::builder(3, bounds()).build().unwrap());
    }};
}
use for_each_optimiser;

fn asked(optimiser: &mut impl Optimiser) -> Vec<Vec<f64>> {
    optimiser.ask().map(<[f64]>::to_vec).collect()
}

/// Asks and tells this often, or until the run stops, and returns every point.
fn run(optimiser: &mut impl Optimiser, f: impl Fn(&[f64]) -> f64, asks: usize) -> Vec<Vec<f64>> {
    let mut all = Vec::new();
    for _ in 0..asks {
        if optimiser.stop().is_none() {
            let points = asked(optimiser);
            optimiser.tell(&points.iter().map(|x| f(x)).collect::<Vec<_>>()).unwrap();
            all.extend(points);
        }
    }
    all
}
