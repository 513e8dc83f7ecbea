//! How far a comparison can be trusted. It needs single runs, which a sweep does not keep.

use evoscope_engine::es::Structure;
use evoscope_engine::structures::{Comparison, Fitness, UncertaintyCurve, uncertainty_curves};
use serde::{Deserialize, Serialize};

use super::with_evaluator;
use crate::Job;

#[derive(Serialize, Deserialize)]
pub struct Compare {
    pub link: String,
    pub pair: [Structure; 2],
}

#[derive(Serialize, Deserialize)]
pub struct Compared {
    pub fitness: [Fitness; 2],
    pub test: Option<Comparison>,
    /// The test's uncertainty by the number of runs.
    pub curve: Vec<(u32, f64)>,
}

impl Job for Compare {
    const NAME: &'static str = "structures/compare";
    type Output = Compared;

    fn run(self) -> Compared {
        // The paper's Figure 1 ends here.
        const MOST_RUNS: u32 = 256;
        let [a, b] = with_evaluator(&self.link, |it| self.pair.map(|one| it.outcomes(one)));
        let test = Comparison::of(&a, &b);
        let curve = test.map(|test| test.curve(MOST_RUNS)).unwrap_or_default();
        Compared { fitness: [a.fitness(), b.fitness()], test, curve }
    }
}

/// The paper's Figure 1, from a sample of the sweep's structures.
#[derive(Serialize, Deserialize)]
pub struct Uncertainty {
    pub link: String,
    pub sample: usize,
}

impl Job for Uncertainty {
    const NAME: &'static str = "structures/uncertainty";
    type Output = Vec<UncertaintyCurve>;

    fn run(self) -> Self::Output {
        with_evaluator(&self.link, |evaluator| {
            let sample = evaluator.spec().subspace.scattered().take(self.sample);
            uncertainty_curves(&sample.map(|it| evaluator.outcomes(it)).collect::<Vec<_>>(), 0)
        })
    }
}
