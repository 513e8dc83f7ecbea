//! Random search: what the GA must beat to be worth its while.

use evoscope_optimisers::internals::sampling::Random;

use super::fitness::{Fitness, Scored};
use super::spec::GaSpec;
use super::subspace::Subspace;
use crate::algorithms::structure::Structure;

/// Keeps the random draws apart from the GA's.
const STREAM: u64 = 4609;

/// As many uniform draws, with replacement, as the GA has evaluations.
pub fn random_draws(ga: GaSpec, subspace: Subspace) -> Vec<Structure> {
    let mut random = Random::stream(ga.seed, STREAM);
    (0..ga.evaluations).map(|_| subspace.draw(&mut random)).collect()
}

/// The best structure after each draw, up to the first whose result is not known.
pub fn best_so_far(
    draws: &[Structure],
    known: impl Fn(Structure) -> Option<Fitness>,
) -> Vec<Scored> {
    let scored = draws.iter().map_while(|&it| Some(Scored { structure: it, fitness: known(it)? }));
    let keep_best = |best: &mut Option<Scored>, next| {
        *best = best.iter().copied().chain([next]).min_by(Scored::compare);
        *best
    };
    scored.scan(None, keep_best).collect()
}
