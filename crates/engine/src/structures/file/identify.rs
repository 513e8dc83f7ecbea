//! Whether a file's rows are the whole of a sweep, and of the sweep that is wanted.

use super::rows::{Part, SweepFile};
use crate::corrections::Revision;
use crate::link::Settings;
use crate::structures::fitness::{Evaluator, Fitness};
use crate::structures::spec::SweepSpec;
use crate::structures::sweep::Sweep;
use crate::table::run::RUNS;
use crate::table::structures::{PINNED, SPACE};
use crate::text::{TextError, excerpt, format_number};

/// How many rows are run again, spread from the best to the worst.
const RECOMPUTED: usize = 5;

/// What to do with rows that do not name their settings.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Trust {
    /// Run a few of them again, and refuse the file if they come out differently.
    Recompute,
    /// Take them as they are, as for a table from another program.
    Unchecked,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Loaded {
    pub sweep: Sweep,
    /// Whether the results are known to be those of the sweep's settings. If not, they must not
    /// be mixed with results computed here.
    pub verified: bool,
}

impl SweepFile {
    /// The file's sweeps that agree with every setting in `wanted`; what that leaves out comes
    /// from the file. It is an error if there is none. Recomputing takes time: call it in a worker.
    pub fn sweeps(&self, wanted: &Settings, trust: Trust) -> Result<Vec<Loaded>, TextError> {
        let mut loaded = Vec::new();
        let mut mismatches = Vec::new();
        for part in &self.0 {
            match part.spec_for(wanted) {
                Ok(spec) => loaded.push(part.load(spec, wanted, trust)?),
                Err(mismatch) => mismatches.push(mismatch),
            }
        }
        match mismatches.into_iter().next() {
            Some(first) if loaded.is_empty() => Err(first),
            _ => Ok(loaded),
        }
    }

    /// Whether [`SweepFile::sweeps`] would find anything to load.
    pub fn holds(&self, wanted: &Settings) -> bool {
        self.0.iter().any(|part| part.spec_for(wanted).is_ok())
    }

    /// Whether the file itself says what problems it belongs to.
    pub fn names_its_problems(&self) -> bool {
        self.0.iter().all(|part| !part.settings.is_empty())
    }
}

fn checked(settings: &Settings) -> Result<SweepSpec, TextError> {
    SweepSpec::new(settings)
        .map_err(|errors| TextError::new(format!("has settings that cannot be used: {errors}")))
}

/// `base` with the settings of `over`, in which a function also replaces a formula.
fn overlaid(base: &Settings, over: &Settings) -> Settings {
    let mut settings = base.clone();
    if over.get("function").is_some() {
        settings.remove("formula");
    }
    settings.merge(over);
    settings
}

impl Part {
    /// The settings of these rows, narrowed to the wanted subspace.
    fn spec_for(&self, wanted: &Settings) -> Result<SweepSpec, TextError> {
        let own = match self.origin {
            Some(_) => checked(&self.settings)?,
            None => checked(&overlaid(wanted, &self.settings))?,
        };
        let another = |detail: String| {
            TextError::new(format!(
                "belongs to another problem, {}: {detail}",
                excerpt(&own.title())
            ))
        };
        let asked = SweepSpec::new(&overlaid(&self.settings, wanted))
            .map_err(|errors| another(errors.to_string()))?;
        let (has, needs) = (own.settings(), asked.settings());
        let narrower = own.subspace.includes(asked.subspace);
        let names = needs.iter().chain(has.iter()).map(|(name, _)| name);
        let mut relevant =
            names.filter(|&name| !(narrower && [PINNED.name, SPACE.name].contains(&name)));
        match relevant.find(|name| has.get(name) != needs.get(name)) {
            None => Ok(asked),
            Some(name) => {
                let [has, needs] = [&has, &needs].map(|settings| match settings.get(name) {
                    Some(value) => format!("{name}={}", excerpt(value)),
                    None => format!("no {name}"),
                });
                Err(another(format!("it was made with {has}, and the settings have {needs}")))
            }
        }
    }

    fn load(&self, spec: SweepSpec, wanted: &Settings, trust: Trust) -> Result<Loaded, TextError> {
        let mut sweep = self.sweep(spec.clone());
        self.check_count(&sweep)?;
        let vouched = self.origin.is_some();
        if vouched || trust == Trust::Unchecked {
            return Ok(Loaded { sweep, verified: vouched });
        }
        let mut outcome = self.recompute(&sweep);
        if outcome.is_err() && wanted.get(RUNS.name).is_none() {
            // A structure that always succeeds has as many successes as there were runs.
            let most = self.results().map(|it| it.fitness.successes).max().unwrap_or(0);
            if most != spec.runs
                && let Ok(guess) = checked(&spec.settings().with(RUNS.name, most))
            {
                sweep = self.sweep(guess);
                outcome = self.recompute(&sweep).or(outcome);
            }
        }
        outcome.map(|()| Loaded { sweep, verified: true })
    }

    fn sweep(&self, spec: SweepSpec) -> Sweep {
        let revision = self.origin.as_ref().map_or(Revision::current(), |origin| origin.revision);
        Sweep::stored(spec, self.results(), revision)
    }

    fn check_count(&self, sweep: &Sweep) -> Result<(), TextError> {
        if let Some(doubt) = self.doubt.as_ref().filter(|_| !sweep.is_finished()) {
            return Err(doubt.clone());
        }
        let rows = self.results().count() as u64;
        match &self.origin {
            Some(origin) if rows < origin.rows_written => Err(TextError::new(format!(
                "is cut short, or rows were removed or changed: it holds {rows} of the {} rows written for {}",
                origin.rows_written,
                excerpt(&sweep.spec().title()),
            ))),
            None if !sweep.is_finished() => Err(TextError::new(format!(
                "is cut short: it holds {} of {} structures; \
                 if it is the sweep of a subspace, give the pinned setting that it was made with",
                sweep.done(),
                sweep.spec().subspace.size(),
            ))),
            _ => Ok(()),
        }
    }

    fn recompute(&self, sweep: &Sweep) -> Result<(), TextError> {
        let (evaluator, standings) = (Evaluator::new(sweep.spec()), sweep.standings());
        let rows = standings.best_first();
        let spread = |step: usize| step * rows.len().saturating_sub(1) / (RECOMPUTED - 1);
        for row in (0..RECOMPUTED).filter_map(|step| rows.get(spread(step))) {
            let fresh = evaluator.score(row.structure).fitness;
            if !agrees(&row.fitness, &fresh) {
                return Err(TextError::new(format!(
                    "belongs to another problem or other settings: \
                     it gives structure {} {}, but {} runs on {} give {} (with {})",
                    row.structure,
                    describe(&row.fitness),
                    sweep.spec().runs,
                    excerpt(&sweep.spec().title()),
                    describe(&fresh),
                    sweep.spec().settings(),
                )));
            }
        }
        Ok(())
    }
}

/// A spreadsheet may have kept three digits, or rounded to a fixed place.
fn agrees(stored: &Fitness, fresh: &Fitness) -> bool {
    let near = |stored: f64, fresh: f64, place: f64| {
        stored == fresh || (stored - fresh).abs() <= (0.005 * stored.abs()).max(place / 2.0)
    };
    let ert = |fitness: &Fitness| fitness.ert.unwrap_or(0.0);
    stored.successes == fresh.successes
        && near(ert(stored), ert(fresh), 1.0)
        && near(stored.fce, fresh.fce, 0.01)
}

fn describe(fitness: &Fitness) -> String {
    match fitness.ert {
        Some(ert) => format!("ERT {ert:.1} from {} successes", fitness.successes),
        None => format!("no success and FCE {}", format_number(fitness.fce)),
    }
}
