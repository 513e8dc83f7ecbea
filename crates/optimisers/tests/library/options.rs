//! Builders refuse bad values by name, and run whatever they accept.

use evoscope_optimisers::cma::{
    BoxRule, CmaBuilder, Matrix, Modules, Mutation, PairwiseMu, Profile, QuasiRandom, RateScales,
    Restarts, StepRule,
};
use evoscope_optimisers::internals::sampling::Random;
use evoscope_optimisers::subpop::{Adapt, Initialiser, Separation, Svm};
use evoscope_optimisers::{
    Aoea, Bfgs, Cma, De, Ga, Haea, NelderMead, OnePlusOne, Optimiser, Pso, RandomSearch, SaEs,
    Subpopulations,
};

use crate::rastrigin;

macro_rules! refused {
    ($($name:literal: $builder:expr,)+) => {$(
        let error = $builder.build().expect_err(stringify!($builder));
        assert_eq!(error.name, $name, "{error}");
        assert!(error.to_string().starts_with($name));
    )+};
}

#[test]
fn bad_options_of_the_classics_are_named() {
    let unit = || 0.0..=1.0;
    refused! {
        "dim": RandomSearch::builder(0, unit()),
        "dim": De::builder(usize::MAX, unit()),
        "dim": Bfgs::builder(100_000, unit()),
        "bounds": OnePlusOne::builder(2, 1.0..=1.0),
        "start": SaEs::builder(2, unit()).start([0.5]),
        "start": NelderMead::builder(1, unit()).start([f64::NAN]),
        "start": Pso::builder(1, unit()).start([1.5]),
        "sigma": Bfgs::builder(2, unit()).sigma(0.0),
        "sigma": OnePlusOne::builder(2, unit()).sigma(f64::INFINITY),
        "tolerance": De::builder(2, unit()).tolerance(-1.0),
        "success_rate": OnePlusOne::builder(2, unit()).success_rate(1.0),
        "damping": OnePlusOne::builder(2, unit()).damping(0.0),
        "lambda": SaEs::builder(2, unit()).lambda(0),
        "mu": SaEs::builder(2, unit()).mu(13),
        "tau_scale": SaEs::builder(2, unit()).tau_scale(f64::NAN),
        "population": De::builder(2, unit()).population(3),
        "population": Pso::builder(2, unit()).population(usize::MAX),
        "weight": De::builder(2, unit()).weight(-0.1),
        "crossover": De::builder(2, unit()).crossover(1.1),
        "constriction": Pso::builder(2, unit()).constriction(1.5),
        "cognitive": Pso::builder(2, unit()).cognitive(-1.0),
        "social": Pso::builder(2, unit()).social(11.0),
        "expansion": NelderMead::builder(2, unit()).expansion(0.5),
        "contraction": NelderMead::builder(2, unit()).contraction(1.0),
        "shrinkage": NelderMead::builder(2, unit()).shrinkage(0.0),
        "difference_step": Bfgs::builder(2, unit()).difference_step(0.0),
    }
}

#[test]
fn bad_options_of_the_cma_es_are_named() {
    let cma = || Cma::builder([0.0; 3], 1.0);
    let none = Modules::default();
    let pairwise = Modules { pairwise: Some(PairwiseMu::Half), ..none };
    let sobol = Modules { quasi_random: Some(QuasiRandom::Sobol), ..none };
    refused! {
        "mean": Cma::builder([], 1.0),
        "mean": Cma::builder([0.0, f64::NAN], 1.0),
        "mean": Cma::builder([f64::INFINITY], 1.0),
        "mean": Cma::builder(vec![0.0; 1_000_000], 1.0),
        "mean": Cma::builder_in_box(3, 0.0..=1.0).mean([0.5; 2]),
        "sigma": Cma::builder([0.0], 0.0),
        "sigma": Cma::builder([0.0], -1.0),
        "sigma": Cma::builder([0.0], f64::NAN),
        "sigma": Cma::builder([0.0], f64::INFINITY),
        "dim": Cma::builder_in_box(0, 0.0..=1.0),
        "bounds": Cma::builder_in_box(2, 1.0..=1.0),
        "bounds": Cma::builder_in_box(2, 0.0..=f64::INFINITY),
        "bounds": Cma::builder_in_box(2, 0.0..=1e-300),
        "lambda": cma().lambda(1),
        "lambda": cma().lambda(usize::MAX),
        "lambda": cma().lambda(7).modules(pairwise),
        "lambda": cma().lambda(3).modules(Modules { tpa: true, ..none }),
        "mu": cma().mu(0),
        "mu": cma().mu(8),
        "mu": cma().lambda(8).mu(5).modules(pairwise),
        "threshold": cma().modules(Modules { threshold: Some(0), ..none }),
        "quasi_random": Cma::builder([0.0; 201], 1.0).modules(sobol),
        "profile": cma().profile(Profile::Paper2016),
        "tolerance": cma().tolerance(-1.0),
    }
    let error = cma().lambda(1).build().unwrap_err();
    assert_eq!(error.to_string(), "lambda must be from 2 to 10000, not 1");
}

#[test]
fn bad_options_of_the_others_are_named() {
    let search = || Subpopulations::builder(2, -1.0..=1.0).sizes([4, 4]);
    refused! {
        "dim": Subpopulations::builder(0, -1.0..=1.0),
        "bounds": Subpopulations::builder(2, f64::NAN..=1.0),
        "sizes": search().sizes([]),
        "sizes": search().sizes([4; 65]),
        "sizes": search().sizes([4, 1]),
        "sigmas": search().sigmas([1.0]),
        "sigmas": search().sigmas([1.0, 0.0]),
        "means": search().means([[0.0, 0.0]]),
        "means": search().means([[0.0], [0.0]]),
        "means": search().means([[0.0, 0.0], [0.0, 2.0]]),
        "initialiser": Subpopulations::builder(201, -1.0..=1.0).initialiser(Initialiser::Halton),
        "poisson_radius": search().poisson_radius(f64::NAN),
        "svm_penalty": search().svm_penalty(0.0),
        "svm_gamma": search().svm_gamma(-1.0),
        "slack": search().slack(1.5),
        "period": search().adapt(Adapt::Ra, 0),
        "adapt_rate": search().adapt_rate(2.0),
        "dim": Ga::builder(0, -1.0..=1.0),
        "bounds": Ga::builder(2, 1.0..=-1.0),
        "population": Ga::builder(2, -1.0..=1.0).population(1),
        "population": Ga::builder(2, -1.0..=1.0).population(usize::MAX),
        "generations": Haea::builder(2, -1.0..=1.0).generations(0),
        "operators": Haea::builder(2, -1.0..=1.0).operators([]),
        "operators": Aoea::builder(2, -1.0..=1.0).operators([]),
        "step_rule": in_box(Modules { tpa: true, step_rule: StepRule::Msr, ..Modules::default() }),
        "repel": in_box(Modules { repel: true, ..Modules::default() }),
        "matrix": in_box(Modules { matrix: Matrix::Ma, ..Modules::default() }).profile(Profile::Paper2016),
        "box_rule": Cma::builder([0.0], 1.0).modules(Modules { box_rule: Some(BoxRule::Wrap), ..Modules::default() }),
        "rate_scales": in_box(Modules::default()).rate_scales(RateScales { c_c: -1.0, ..RateScales::default() }),
        "lambda": Cma::builder(vec![0.0; 2000], 1.0).lambda(1002).modules(Modules { matrix: Matrix::None, ..Modules::default() }),
        "reset_stalled": Subpopulations::builder(2, -1.0..=1.0).profile(Profile::Paper2016).reset_stalled(true),
        "kappa": Aoea::builder(2, -1.0..=1.0).kappa(3),
        "kappa": Aoea::builder(2, -1.0..=1.0).kappa(0),
    }
}

fn in_box(modules: Modules) -> CmaBuilder {
    Cma::builder_in_box(2, -1.0..=1.0).modules(modules)
}

fn pick<T: Copy>(random: &mut Random, choices: &[T]) -> T {
    choices[random.below(choices.len())]
}

fn random_modules(random: &mut Random) -> Modules {
    let [active, elitism, mirrored, orthogonal, sequential, tpa, equal_weights] =
        [(); 7].map(|()| random.below(2) == 0);
    let paper = Modules {
        active,
        elitism,
        mirrored,
        orthogonal,
        sequential,
        tpa,
        equal_weights,
        threshold: pick(random, &[None, Some(1), Some(100)]),
        pairwise: pick(random, &[None, Some(PairwiseMu::Quarter), Some(PairwiseMu::Half)]),
        quasi_random: pick(random, &[None, Some(QuasiRandom::Sobol), Some(QuasiRandom::Halton)]),
        restarts: pick(random, &[None, Some(Restarts::Ipop), Some(Restarts::Bipop)]),
        ..Modules::default()
    };
    let rules = [StepRule::Msr, StepRule::Success, StepRule::SelfAdaptive, StepRule::Fixed];
    let newer = Modules {
        matrix: pick(random, &[Matrix::Diagonal, Matrix::None, Matrix::Ma, Matrix::Xnes]),
        step_rule: if tpa { StepRule::Csa } else { pick(random, &rules) },
        mutation: pick(random, &[Mutation::Gaussian, Mutation::Cauchy]),
        repel: paper.restarts.is_some(),
        ..paper
    };
    pick(random, &[paper, newer])
}

#[test]
fn options_at_their_limits_give_only_finite_points() {
    let functions: [fn(&[f64]) -> f64; 4] = [rastrigin, |x| x[0], |x| x[0].sqrt(), |_| 0.0];
    for seed in 0..1200 {
        let random = &mut Random::new(seed);
        let (dim, modules) = (pick(random, &[1, 2, 3, 5, 8]), random_modules(random));
        let (scale, lambda) = (pick(random, &[1e-100, 1.0, 1e149]), pick(random, &[4, 6, 70]));
        let mut optimiser: Box<dyn Optimiser> = if seed % 3 == 0 {
            let builder = Subpopulations::builder(dim, -scale..=scale).sizes([lambda, 4]);
            let separation = pick(random, &[Separation::None, Separation::Orthogonal]);
            let builder = builder.separation(separation).svm(pick(random, &[Svm::Means, Svm::Rbf]));
            Box::new(builder.seed(seed).modules(modules).build().unwrap())
        } else {
            let builder = Cma::builder(vec![pick(random, &[0.0, -1e150]); dim], scale);
            Box::new(builder.seed(seed).lambda(lambda).modules(modules).build().unwrap())
        };
        let f = pick(random, &functions);
        let checked = |x: &[f64]| {
            assert!(x.len() == dim && x.iter().all(|x| x.is_finite()), "seed {seed}: {x:?}");
            f(x)
        };
        assert!(optimiser.minimise(checked, 1000).evaluations <= 1000);
    }
}
