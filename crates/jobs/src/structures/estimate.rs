//! What can be learnt of a problem without its sweep. The page asks, runs the structures that are
//! lacking, and asks again until none is.

use std::collections::BTreeSet;

use evoscope_engine::algorithms::structure::Structure;
use evoscope_engine::structures::{
    Ga, GaSpec, ProblemFinds, ProblemSample, Sample, SampleSpec, Scored, Sweep,
};
use evoscope_engine::table::evolve_view::Response;
use evoscope_engine::{Settings, table};
use serde::{Deserialize, Serialize};

use super::known::{Known, read};
use super::race::Race;
use crate::job::Job;

/// A sample's estimates are brought up to date after this many structures.
const SAMPLE_ROUND: usize = 200;

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Method {
    /// Each module's effect, from pairs of structures.
    Sample(Response),
    /// The repeated GA against random search.
    Race,
    /// The repeated GA's finds.
    Finds,
}

#[derive(Serialize, Deserialize)]
pub struct Estimate {
    pub method: Method,
    /// Its link holds the settings of the GA and the sample too.
    pub known: Known,
    /// Results on the fresh seeds.
    pub fresh: Vec<Scored>,
}

#[derive(Serialize, Deserialize)]
pub enum Finding {
    Sample(ProblemSample),
    Race(Box<Race>),
    /// `None` until every repeat has ended.
    Finds(Option<Box<ProblemFinds>>),
}

#[derive(Serialize, Deserialize)]
pub struct Estimated {
    pub finding: Finding,
    /// What to run next; nothing once it is finished.
    pub lacking: Vec<Structure>,
    /// Whether those are to run on the fresh seeds.
    pub on_fresh_seeds: bool,
    /// In structures, of which one that comes up again counts again.
    pub done: usize,
    pub total: usize,
}

impl Job for Estimate {
    const NAME: &'static str = "structures/estimate";
    type Output = Estimated;

    fn run(self) -> Estimated {
        let (sweep, link) = (self.known.sweep(), &self.known.link);
        let ga = read(link, GaSpec::read);
        let mut estimated = match self.method {
            Method::Sample(response) => {
                let settings = Settings::from_link(link);
                let spec = SampleSpec::read(&mut table::reader(&settings), sweep.spec().subspace);
                sample(&Sample::new(spec, sweep.spec()), &sweep, response)
            }
            Method::Race => race(ga, &sweep, &self.fresh),
            Method::Finds => finds(ga, &sweep),
        };
        let mut seen = BTreeSet::new();
        estimated.lacking.retain(|&it| seen.insert(it));
        estimated
    }
}

fn sample(sample: &Sample, sweep: &Sweep, response: Response) -> Estimated {
    let mut lacking = sample.structures();
    let total = lacking.len();
    lacking.retain(|&it| sweep.get(it).is_none());
    let done = total - lacking.len();
    lacking.truncate(SAMPLE_ROUND);
    let differences = sample.differences(|it| sweep.fitness(it), response);
    let problem = sweep.spec().problem();
    let sample = ProblemSample { function: problem.function(), dim: problem.dim(), differences };
    Estimated { finding: Finding::Sample(sample), lacking, on_fresh_seeds: false, done, total }
}

fn repeated(spec: GaSpec, sweep: &Sweep) -> Vec<Ga> {
    (0..spec.repeats).map(|k| Ga::over(spec.repetition(k), sweep)).collect()
}

fn finds(spec: GaSpec, sweep: &Sweep) -> Estimated {
    let (gas, problem) = (repeated(spec, sweep), sweep.spec().problem());
    let finds = gas.iter().all(Ga::is_done).then(|| ProblemFinds {
        function: problem.function(),
        dim: problem.dim(),
        ga: gas.iter().filter_map(|ga| Some(ga.best()?.structure)).collect(),
        sweep: None,
    });
    Estimated {
        finding: Finding::Finds(finds.map(Box::new)),
        lacking: gas.iter().flat_map(Ga::ask).collect(),
        on_fresh_seeds: false,
        done: gas.iter().map(|ga| ga.evaluations() as usize).sum(),
        total: spec.repeats as usize * spec.evaluations as usize,
    }
}

fn race(spec: GaSpec, sweep: &Sweep, fresh: &[Scored]) -> Estimated {
    let (race, next) = Race::so_far(spec, sweep, &repeated(spec, sweep), fresh);
    let (searches, tries) = (2 * spec.repeats as usize, race.tries() as usize);
    let on_fresh_seeds = tries == spec.evaluations as usize;
    // Each find is run once more, and so is the plain CMA-ES.
    let total = searches * (spec.evaluations as usize + 1) + 1;
    let done = if on_fresh_seeds { total - next.len() } else { searches * tries };
    Estimated { finding: Finding::Race(Box::new(race)), lacking: next, on_fresh_seeds, done, total }
}
