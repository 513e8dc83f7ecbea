//! The crate genoxide, by ask and tell, which spares it its `Engine`'s book-keeping. Its CMA-ES has
//! positive weights, and by default neither restarts nor stops by itself. Its DE, PSO and
//! Nelder–Mead are given evoscope's constants.

use genoxide::algorithm::de::{Control, Restarts, Strategy};
use genoxide::prelude::{Algorithm, Cmaes, De, Fitness, NelderMead, Pso, Real, Reals};

use crate::trial::{SIGMA, Trial};

/// It must have a box, and draws a sample outside it again. No sample reaches this one's walls, and
/// coordinates, which it scales to the box, still resolve 1e-12.
const BOUND: f64 = 1e3;

const VALID: &str = "the options are valid";

fn cube(trial: &Trial, bound: f64) -> Real {
    Real::uniform(trial.dim(), -bound..=bound).expect("a box")
}

pub fn cma_es(trial: &mut Trial) {
    let builder = Cmaes::builder(cube(trial, BOUND))
        .initial_mean(Reals::from(trial.start()))
        .initial_step(SIGMA / (2.0 * BOUND));
    solve(builder.minimize().seed(trial.seed).build().expect(VALID), trial, |_| false);
}

pub fn de(trial: &mut Trial) {
    let builder = De::builder(cube(trial, 5.0))
        .population_size(10 * trial.dim())
        .strategy(Strategy::Rand1)
        .control(Control::Fixed { f: 0.7, cr: 0.9 })
        .restarts(Restarts::Never);
    solve(builder.minimize().seed(trial.seed).build().expect(VALID), trial, |_| false);
}

pub fn pso(trial: &mut Trial) {
    let builder = Pso::builder(cube(trial, 5.0)).population_size(40);
    solve(builder.minimize().seed(trial.seed).build().expect(VALID), trial, |_| false);
}

pub fn nelder_mead(trial: &mut Trial) {
    let builder = NelderMead::builder(cube(trial, BOUND))
        .initial_genome(Reals::from(trial.start()))
        .initial_step_absolute(SIGMA);
    solve(builder.minimize().build().expect(VALID), trial, NelderMead::converged);
}

fn solve<A: Algorithm<Genome = Reals>>(
    mut search: A,
    trial: &mut Trial,
    has_ended: fn(&A) -> bool,
) {
    let mut fitness = Vec::new();
    while !trial.is_over() && !has_ended(&search) {
        let values = trial.evaluate_all(search.ask().iter().map(|genes| &genes[..]));
        fitness.clear();
        fitness.extend(values.iter().map(|&value| Fitness::new(value)));
        search.tell(&fitness).expect("each sample has a value");
    }
}
