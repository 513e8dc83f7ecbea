//! The `racers` setting: who races, and the run of each.

use std::rc::Rc;
use std::sync::LazyLock;

use evoscope_engine::algorithms::Algo;
use evoscope_engine::algorithms::design::{MATRIX, MAX_MATRIX_DIM, MODULES};
use evoscope_engine::algorithms::es::{LAMBDA, MU, SIGMA, START};
use evoscope_engine::algorithms::operators::POPULATION;
use evoscope_engine::link::{Reader, Setting, Word};
use evoscope_engine::problems::ProblemSpec;
use evoscope_engine::table::classics_view::RACERS;
use evoscope_engine::table::run::{ALGO, BUDGET, SEED, TARGET};
use evoscope_engine::text::format_number;
use evoscope_engine::{RunSpec, SettingError, Settings, table};

pub const MOST_RACERS: usize = 4;
/// Four runs of this size fit into the page's memory, and no default population is larger.
const MOST_BYTES: usize = 8_000_000;
const DIAGONAL: &str = "diagonal";

/// An algorithm that can race.
#[derive(Debug, PartialEq)]
pub struct Racer {
    /// Its name in `racers` and in `overlays`.
    pub word: &'static str,
    pub title: String,
    pub algo: Algo,
}

pub static ALL: LazyLock<Vec<Racer>> = LazyLock::new(|| {
    let plain = |algo: Algo| Racer { word: algo.word(), title: algo.title(), algo };
    let diagonal = Racer { word: DIAGONAL, title: "Diagonal CMA-ES".to_owned(), algo: Algo::Es };
    let own = Racer { title: "Your code".to_owned(), ..plain(Algo::Code) };
    let classics = Algo::ALL.iter().copied().filter(|algo| algo.is_classic()).map(plain);
    [plain(Algo::Es), diagonal].into_iter().chain(classics).chain([own]).collect()
});

impl Racer {
    /// Those of the link's settings that apply to it.
    fn settings(&self) -> Vec<&'static Setting> {
        match self.algo {
            Algo::Es => vec![&MODULES, &LAMBDA, &MU, &SIGMA, &START],
            algo => algo.settings().collect(),
        }
    }

    /// Its run under the race's settings, and what it finds wrong with them.
    fn run(&self, race: &Settings) -> (RunSpec, Vec<SettingError>) {
        let mut settings = race.clone().with(ALGO.name, self.algo);
        if self.word == DIAGONAL {
            settings.set(MATRIX.name, DIAGONAL);
        }
        let mut reader = table::reader(&settings);
        let spec = RunSpec::read(&mut reader);
        let sizes = [&POPULATION, &LAMBDA, &MU, &MODULES]
            .into_iter()
            .filter(|it| self.settings().contains(it));
        for size in sizes.filter(|it| spec.bytes() > MOST_BYTES && settings.get(it.name).is_some())
        {
            let most = MOST_BYTES / 1_000_000;
            reader.refuse(
                size,
                format!("makes {} too large to race; the limit is {most} MB", self.title),
            );
        }
        (spec, reader.into_errors())
    }
}

fn parse(text: &str) -> Result<Vec<&'static Racer>, String> {
    let mut racers = Vec::new();
    for word in text.split([',', ' ']).filter(|word| !word.is_empty()) {
        let Some(racer) = ALL.iter().find(|racer| racer.word.eq_ignore_ascii_case(word)) else {
            let words = Vec::from_iter(ALL.iter().map(|racer| racer.word));
            return Err(format!("each must be one of {}", words.join(", ")));
        };
        if racers.contains(&racer) {
            return Err(format!(
                "has {} twice; Side by side compares two settings of one",
                racer.word
            ));
        }
        racers.push(racer);
    }
    match racers.len() {
        2..=MOST_RACERS => Ok(racers),
        count => Err(format!("must name from 2 to {MOST_RACERS} algorithms, not {count}")),
    }
}

/// The value of `racers`.
pub fn to_text(racers: &[&Racer]) -> String {
    Vec::from_iter(racers.iter().map(|racer| racer.word)).join(",")
}

/// The settings that any of these racers reads, in the order of the reference.
pub fn tunable(racers: &[&Racer]) -> Vec<&'static Setting> {
    let read = Vec::from_iter(racers.iter().flat_map(|racer| racer.settings()));
    table::all().filter(|setting| read.contains(setting)).collect()
}

#[derive(Clone, Debug, PartialEq)]
pub struct Lineup {
    pub racers: Vec<&'static Racer>,
    pub specs: Vec<Rc<RunSpec>>,
    /// The settings in force: the problem, seed, budget and target, and any other that is given.
    pub settings: Settings,
}

impl Lineup {
    /// `None` where the link names no racers, or wrong ones.
    pub fn read(reader: &mut Reader) -> Option<Self> {
        let racers = reader.parsed(&RACERS, parse)?;
        let (problem, mut settings) = (ProblemSpec::read(reader, MAX_MATRIX_DIM), Settings::new());
        problem.write(&mut settings);
        // All get the classics' budget, although the CMA-ES alone has a smaller one.
        let usual = Algo::De.facts().budget_per_dim.unwrap_or(1) * problem.dim() as u64;
        settings.set(SEED.name, reader.value::<u64>(&SEED));
        settings.set(BUDGET.name, reader.given(&BUDGET).unwrap_or(usual));
        settings.set(TARGET.name, format_number(reader.value(&TARGET)));
        settings.set(RACERS.name, to_text(&racers));
        for setting in tunable(&racers) {
            reader.text(setting).inspect(|text| settings.set(setting.name, text));
        }
        // What one racer refuses, none gets, so that the link says how all of them ran.
        loop {
            let (specs, errors): (Vec<_>, Vec<_>) =
                racers.iter().map(|it| it.run(&settings)).unzip();
            let before = settings.clone();
            for error in errors.concat() {
                settings.remove(&error.name);
                reader.report(error);
            }
            if settings == before {
                return Some(Self {
                    racers,
                    specs: specs.into_iter().map(Rc::new).collect(),
                    settings,
                });
            }
        }
    }

    pub fn problem(&self) -> &ProblemSpec {
        &self.specs[0].problem
    }
}
