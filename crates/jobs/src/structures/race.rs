//! The repeated GA beside random search at equal cost, with their finds run again on fresh seeds.

use evoscope_engine::algorithms::structure::Structure;
use evoscope_engine::stats::rank_sum::RankSum;
use evoscope_engine::structures::{Fitness, Ga, GaSpec, Scored, Sweep, best_so_far, random_draws};
use serde::{Deserialize, Serialize};

/// Each pair holds the GA's, and then random search's.
#[derive(Serialize, Deserialize)]
pub struct Race {
    /// After each generation that all repeats have ended: the tries, and the median best so far.
    pub medians: Vec<(u32, [Fitness; 2])>,
    /// Once every find has been run again.
    pub outcome: Option<RaceOutcome>,
}

#[derive(Serialize, Deserialize)]
pub struct RaceOutcome {
    /// The median find on fresh seeds.
    pub fresh: [Fitness; 2],
    /// The best find, chosen before it was run again, and its result on fresh seeds.
    pub best: [(Scored, Fitness); 2],
    /// The plain CMA-ES on the fresh seeds.
    pub plain: Fitness,
    /// Of the rank-sum test on the finds' fresh results.
    pub p: f64,
    pub ga_is_ahead: bool,
}

/// The worse of the middle two, as an ERT and an FCE have no mean.
fn median(mut results: Vec<Fitness>) -> Fitness {
    results.sort_by(Fitness::compare);
    results[results.len() / 2]
}

impl Race {
    /// With the structures to run next: on the fresh seeds once all tries are made.
    pub(super) fn so_far(
        spec: GaSpec,
        sweep: &Sweep,
        gas: &[Ga],
        fresh: &[Scored],
    ) -> (Self, Vec<Structure>) {
        let known = |it| sweep.fitness(it);
        let draws =
            (0..spec.repeats).map(|k| random_draws(spec.repetition(k), sweep.spec().subspace));
        let draws: Vec<_> = draws.collect();
        let drawn: Vec<_> = draws.iter().map(|draws| best_so_far(draws, known)).collect();
        let (mut race, mut finds) =
            (Self { medians: Vec::new(), outcome: None }, Default::default());
        for generation in 0..spec.evaluations.div_ceil(spec.offspring) as usize {
            let tries = spec.evaluations.min((generation as u32 + 1) * spec.offspring);
            let by_ga = gas.iter().map(|ga| Some(ga.history().get(generation)?.best)).collect();
            let by_chance = drawn.iter().map(|it| it.get(tries as usize - 1).copied()).collect();
            let (Some(by_ga), Some(by_chance)): (Option<Vec<_>>, _) = (by_ga, by_chance) else {
                let behind = gas.iter().filter(|ga| ga.history().len() == generation);
                let due = draws.iter().flat_map(|draws| &draws[..tries as usize]).copied();
                let due = due.filter(|&it| known(it).is_none());
                return (race, behind.flat_map(Ga::ask).chain(due).collect());
            };
            finds = [by_ga, by_chance];
            let of = |finds: &Vec<Scored>| median(finds.iter().map(|it| it.fitness).collect());
            race.medians.push((tries, finds.each_ref().map(of)));
        }
        let again = |structure| Some(fresh.iter().find(|it| it.structure == structure)?.fitness);
        race.outcome = RaceOutcome::of(&finds, again);
        let due = finds.iter().flatten().map(|it| it.structure).chain([Structure::default()]);
        (race, due.filter(|&it| again(it).is_none()).collect())
    }

    /// How many structures every search has tried.
    pub fn tries(&self) -> u32 {
        self.medians.last().map_or(0, |last| last.0)
    }
}

impl RaceOutcome {
    fn of(finds: &[Vec<Scored>; 2], again: impl Fn(Structure) -> Option<Fitness>) -> Option<Self> {
        let fresh = |side: usize| {
            finds[side].iter().map(|it| again(it.structure)).collect::<Option<Vec<_>>>()
        };
        let best = |side: usize| {
            let best = finds[side].iter().copied().min_by(Scored::compare)?;
            Some((best, again(best.structure)?))
        };
        let fresh = [fresh(0)?, fresh(1)?];
        // The test needs only their order, which is by ERT and then by FCE.
        let place = |own: &Fitness| {
            fresh.iter().flatten().filter(|it| it.compare(own).is_lt()).count() as f64
        };
        let places = fresh.each_ref().map(|side| side.iter().map(place).collect::<Vec<_>>());
        let test = RankSum::of(&places[0], &places[1])?;
        Some(Self {
            best: [best(0)?, best(1)?],
            plain: again(Structure::default())?,
            p: test.p,
            ga_is_ahead: test.first_is_lower,
            fresh: fresh.map(median),
        })
    }
}
