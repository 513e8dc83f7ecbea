//! The GA's generations, and its repeats over a sweep.

use evoscope_engine::algorithms::structure::Structure;
use evoscope_engine::structures::{
    Find, Fitness, Ga, GaGeneration, GaSpec, Genome, Measure, Scored, Summary, best_so_far,
    random_draws,
};
use serde::{Deserialize, Serialize};

use super::known::{Known, read};
use super::score::RunAgain;
use crate::job::Job;
use crate::slice;

/// The GA's next generations, as far as the known results take it.
#[derive(Serialize, Deserialize)]
pub struct Breed {
    pub known: Known,
    /// How many generations the page has.
    pub after: usize,
    /// Whether random search is to keep step with it.
    pub with_random: bool,
}

/// A generation that lacks results.
#[derive(Clone, Serialize, Deserialize)]
pub struct Brood {
    pub parent: Genome,
    pub offspring: Vec<Genome>,
    /// What random search tries meanwhile.
    pub draws: Vec<Structure>,
}

#[derive(Serialize, Deserialize)]
pub struct Bred {
    pub generations: Vec<GaGeneration>,
    /// The best of random search at the end of each.
    pub random: Vec<Fitness>,
    pub brood: Option<Brood>,
}

impl Job for Breed {
    const NAME: &'static str = "structures/breed";
    type Output = Bred;

    fn run(self) -> Bred {
        // The page must unpack an answer without a long task.
        const MOST_OFFSPRING: usize = 5000;
        let (spec, sweep) = (read(&self.known.link, GaSpec::read), self.known.sweep());
        let ga = Ga::over(spec, &sweep);
        let draws =
            if self.with_random { random_draws(spec, sweep.spec().subspace) } else { Vec::new() };
        let drawn = best_so_far(&draws, |it| sweep.fitness(it));
        let random = |it: &GaGeneration| Some(drawn.get(it.evaluations as usize - 1)?.fitness);
        let ended = ga.history().partition_point(|it| !self.with_random || random(it).is_some());

        let new = ga.history().get(self.after..ended).unwrap_or_default();
        let sent = &new[..new.len().min(MOST_OFFSPRING / spec.offspring as usize)];
        let (parent, offspring) = match ga.history().get(ended) {
            Some(next) => (next.parent, next.offspring.iter().map(|it| it.genome).collect()),
            None => (ga.parent(), ga.waiting().to_vec()),
        };
        let draws = draws.chunks(spec.offspring as usize).nth(ended).unwrap_or_default().to_vec();
        let is_next = sent.len() == new.len() && !offspring.is_empty();
        Bred {
            generations: sent.to_vec(),
            random: sent.iter().filter_map(random).collect(),
            brood: is_next.then_some(Brood { parent, offspring, draws }),
        }
    }
}

/// The GA and random search, repeated; `None` unless the sweep is finished.
#[derive(Serialize, Deserialize)]
pub struct Repeat(pub Known);

#[derive(Clone, Serialize, Deserialize)]
pub struct Repeated {
    pub summary: Summary,
    /// The sweep's best, the GA's best find and the best common variant, each with its result on
    /// fresh seeds.
    pub winners: [Option<(Scored, Fitness)>; 3],
    /// [`Summary::relative`] on the fresh seeds.
    pub relative: Option<(Measure, f64)>,
}

impl Job for Repeat {
    const NAME: &'static str = "structures/repeat";
    type Output = Option<Repeated>;

    fn run(self) -> Self::Output {
        slice::at_once(self.run_in_slices())
    }

    async fn run_in_slices(self) -> Self::Output {
        let sweep = self.0.sweep();
        let summary = Summary::of(&sweep, read(&self.0.link, GaSpec::read))?;
        let mut winners = [None; 3];
        let chosen = [Some(summary.best), summary.repeats.ga.best(), summary.common];
        for (winner, scored) in winners.iter_mut().zip(chosen) {
            if let Some(scored) = scored {
                let again = RunAgain { link: self.0.link.clone(), structure: scored.structure };
                *winner = Some((scored, again.run_in_slices().await));
            }
        }
        let [_, found, common] = winners.map(|it| it.map(|(it, fitness)| Scored { fitness, ..it }));
        let mut again = Summary { common, ..summary.clone() };
        again.repeats.ga.finds = found.map(|best| Find { best, rank: 1 }).into_iter().collect();
        Some(Repeated { summary, winners, relative: again.relative() })
    }
}
