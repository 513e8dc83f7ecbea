//! The jobs of the Evolve view. Each names its sweep by a link that the page has checked.

mod files;
mod noise;
mod report;

use std::cell::RefCell;
use std::rc::Rc;

use evoscope_engine::Settings;
use evoscope_engine::corrections::Revision;
use evoscope_engine::es::Structure;
use evoscope_engine::settings::Reader;
use evoscope_engine::structures::{
    Evaluator, Fitness, Ga, GaGeneration, GaSpec, Genome, Outcomes, Scored, Summary, Sweep,
    SweepSpec,
};
use serde::{Deserialize, Serialize};

use crate::{Job, now, slice};
pub use files::{Export, Import, Imported};
pub use noise::{Compare, Compared, Uncertainty};
pub use report::{Analyse, Listing, Query, ROWS_A_PAGE, Report};

/// A place for every structure, by [`Structure::index`].
pub type Table = Vec<Option<Fitness>>;

/// A sweep as far as it has come.
#[derive(Serialize, Deserialize)]
pub struct Known {
    pub link: String,
    pub table: Table,
    /// See [`Sweep::revision`].
    pub revision: Revision,
}

fn read<T>(link: &str, read: fn(&mut Reader) -> T) -> T {
    read(&mut Reader::new(&Settings::from_link(link)))
}

impl Known {
    fn of(sweep: &Sweep) -> Self {
        let table = Structure::all().map(|it| Some(sweep.get(it)?.fitness)).collect();
        Self { link: sweep.spec().settings().to_string(), table, revision: sweep.revision() }
    }

    fn sweep(&self) -> Sweep {
        let places = Structure::all().zip(&self.table);
        let results =
            places.filter_map(|(structure, it)| Some(Scored { structure, fitness: (*it)? }));
        Sweep::stored(read(&self.link, SweepSpec::read), results, self.revision)
    }
}

/// A worker builds a sweep's problems once, not for each job.
fn evaluator_of(link: &str) -> Rc<Evaluator> {
    thread_local! {
        static LAST: RefCell<Option<(String, Rc<Evaluator>)>> = const { RefCell::new(None) };
    }
    LAST.with_borrow_mut(|last| {
        last.take_if(|(built_for, _)| built_for != link);
        let build = || (link.to_owned(), Rc::new(Evaluator::new(&read(link, SweepSpec::read))));
        last.get_or_insert_with(build).1.clone()
    })
}

/// [`Evaluator::outcomes`], which may pause after any run.
async fn outcomes(evaluator: &Evaluator, structure: Structure) -> Outcomes {
    let mut outcomes = Vec::new();
    for outcome in evaluator.each_run(structure) {
        outcomes.push(outcome);
        slice::pause_if_due().await;
    }
    Outcomes(outcomes)
}

/// The fitness of some structures, and the milliseconds that they took.
#[derive(Serialize, Deserialize)]
pub struct Score {
    pub link: String,
    pub structures: Vec<Structure>,
}

impl Job for Score {
    const NAME: &'static str = "structures/score";
    type Output = (Vec<Fitness>, f64);

    fn run(self) -> Self::Output {
        slice::at_once(self.run_in_slices())
    }

    async fn run_in_slices(self) -> Self::Output {
        let evaluator = evaluator_of(&self.link);
        let (mut scores, started) = (Vec::new(), now());
        for structure in self.structures {
            scores.push(outcomes(&evaluator, structure).await.fitness());
        }
        (scores, now() - started)
    }
}

/// The GA's next generations, as far as the known results take it.
#[derive(Serialize, Deserialize)]
pub struct Breed {
    pub known: Known,
    /// How many generations the page has.
    pub after: usize,
}

/// A generation that lacks results.
#[derive(Clone, Serialize, Deserialize)]
pub struct Brood {
    pub parent: Genome,
    pub offspring: Vec<Genome>,
}

impl Job for Breed {
    const NAME: &'static str = "structures/breed";
    type Output = (Vec<GaGeneration>, Option<Brood>);

    fn run(self) -> Self::Output {
        // The page must unpack an answer without a long task.
        const MOST_OFFSPRING: usize = 5000;
        let spec = read(&self.known.link, GaSpec::read);
        let ga = Ga::over(spec, &self.known.sweep());
        let new = ga.history().get(self.after..).unwrap_or_default();
        let sent = &new[..new.len().min(MOST_OFFSPRING / spec.offspring as usize)];
        let brood = Brood { parent: ga.parent(), offspring: ga.waiting().to_vec() };
        (sent.to_vec(), (sent.len() == new.len() && !ga.is_done()).then_some(brood))
    }
}

/// The GA and random search, repeated; `None` unless the sweep is finished.
#[derive(Serialize, Deserialize)]
pub struct Repeat(pub Known);

impl Job for Repeat {
    const NAME: &'static str = "structures/repeat";
    type Output = Option<Summary>;

    fn run(self) -> Self::Output {
        Summary::of(&self.0.sweep(), read(&self.0.link, GaSpec::read))
    }
}
