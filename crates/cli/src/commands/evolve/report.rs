//! What `evolve` says about one problem, as text or as JSON.

use evoscope_engine::algorithms::structure::Structure;
use evoscope_engine::structures::{
    Comparison, Evaluator, Fitness, Ga, GaSpec, Outcomes, Scored, Sweep, SweepSpec,
};
use evoscope_engine::text::counted;
use serde::{Serialize, Serializer};

#[derive(Serialize)]
struct Winner {
    #[serde(serialize_with = "by_name")]
    structure: Structure,
    #[serde(flatten)]
    fitness: Fitness,
    /// On seeds and instances that the search has not seen.
    #[serde(skip_serializing_if = "Option::is_none")]
    fresh: Option<Fitness>,
}

fn by_name<S: Serializer>(structure: &Structure, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(structure)
}

impl Winner {
    fn new(Scored { structure, fitness }: Scored) -> Self {
        Self { structure, fitness, fresh: None }
    }

    fn run_again(&mut self, evaluator: &Evaluator) -> Outcomes {
        let outcomes = evaluator.outcomes(self.structure);
        self.fresh = Some(outcomes.fitness());
        outcomes
    }

    fn as_found(&self) -> String {
        format!("structure {}, {}", self.structure, describe(self.fitness))
    }

    fn as_run_again(&self) -> Option<String> {
        self.fresh.map(|fresh| format!("run again on fresh seeds: {}", describe(fresh)))
    }
}

fn describe(Fitness { ert, fce, successes }: Fitness) -> String {
    let ert = ert.map_or("∞".to_owned(), |ert| format!("{ert:.1}"));
    format!("ERT {ert}, FCE {fce:.2e}, {}", counted(successes.into(), "success"))
}

#[derive(Serialize)]
pub struct Report {
    #[serde(flatten)]
    ga: Winner,
    structures_evaluated: u32,
    distinct_structures: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    rank: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    structures_ranked: Option<usize>,
    /// A BBOB number, or text, as in a run's result line.
    function: Option<serde_json::Value>,
    dim: Option<usize>,
    ga_seed: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    random: Option<Winner>,
    /// Of Welch's test between the two winners' fresh runs.
    #[serde(skip_serializing_if = "Option::is_none")]
    p: Option<f64>,
    #[serde(skip)]
    title: String,
}

impl Report {
    pub fn new(ga: &Ga, random: Option<Scored>, spec: GaSpec, sweep: Option<&SweepSpec>) -> Self {
        let problem = sweep.map(SweepSpec::problem);
        Self {
            ga: Winner::new(ga.best().expect("the GA has run to its end")),
            structures_evaluated: ga.evaluations(),
            distinct_structures: ga.distinct(),
            rank: None,
            structures_ranked: None,
            function: problem
                .map(|it| it.bbob_number().map_or(it.function_id().into(), Into::into)),
            dim: problem.map(|problem| problem.dim()),
            ga_seed: spec.seed,
            random: random.map(Winner::new),
            p: None,
            title: sweep.map_or("The table".to_owned(), SweepSpec::title),
        }
    }

    pub fn rank_in(&mut self, sweep: &Sweep) {
        self.rank = Some(sweep.standings().rank(&self.ga.fitness));
        self.structures_ranked = Some(sweep.done());
    }

    /// Runs the winners of a search with these settings on fresh seeds.
    pub fn run_again(&mut self, searched: &SweepSpec) {
        let evaluator = Evaluator::new(&searched.fresh());
        let ga = self.ga.run_again(&evaluator);
        let random = self.random.as_mut().map(|winner| winner.run_again(&evaluator));
        self.p = random.and_then(|random| Comparison::of(&ga, &random)).map(|it| it.textbook.p);
    }

    pub fn to_json(&self) -> String {
        serde_json::to_string(self).expect("a report has only text keys")
    }

    pub fn describe(&self) -> String {
        let rank = self.rank.zip(self.structures_ranked);
        let rank = rank.map(|(rank, of)| format!(", rank {rank} of {of}")).unwrap_or_default();
        let (tried, distinct) = (self.structures_evaluated, self.distinct_structures);
        let mut lines = vec![
            format!("{}: {}{rank}", self.title, self.ga.as_found()),
            format!("{tried} structures tried, {distinct} of them distinct"),
        ];
        lines.extend(self.ga.as_run_again());
        if let Some(random) = &self.random {
            lines.push(format!("the best of {tried} at random: {}", random.as_found()));
            lines.extend(random.as_run_again());
        }
        lines.extend(
            self.p.map(|p| format!("Welch's test on the two sets of fresh runs: p = {p:.3}")),
        );
        lines.join("\n  ")
    }
}
