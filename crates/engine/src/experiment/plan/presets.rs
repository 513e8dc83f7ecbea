//! Ready-made experiments. The first contender of each is the baseline of its tests.
//!
//! A classroom size takes about a minute or less on two cores, and keeps the contenders and
//! their budgets.

use crate::algorithms::Algo;
use crate::algorithms::structure::COMMON_VARIANTS;
use crate::algorithms::subpop::PRESETS as CONFIGURATIONS;
use crate::link::Settings;
use crate::table::experiment::WITH;
use crate::table::results_view::Test;

#[derive(Clone, Debug, PartialEq)]
pub struct Preset {
    pub name: String,
    pub title: String,
    /// The test that its source uses.
    pub test: Test,
    pub settings: Settings,
}

/// A contender's name and settings.
type Entrant = (String, String);

/// The thesis's three even splits of 100 offspring: into 50s, 20s and 10s.
const SPLITS: [(&str, &str); 3] = [CONFIGURATIONS[2], CONFIGURATIONS[3], CONFIGURATIONS[4]];
const SEPARATIONS: [(&str, &str); 2] = [("SVMi", "intersection"), ("SVMo", "orthogonal")];
const THESIS: &str = "functions=3,4&dims=5,20&budget-per-dim=10000";
/// Each subpopulation may spend the whole budget, as in the thesis's code.
const THESIS_ACCOUNTING: &str = "accounting=each";

const PAPER_FUNCTIONS: &str = "jong1:1,jong2:1,jong3:1,himmelblau:2,two-peak-trap:1,central-trap:1,\
    h1:2,ackley,shubert:2,griewank,rastrigin,schaffer,rosenbrock,bohachevsky,schwefel";
const SHIFTABLE_FUNCTIONS: &str =
    "jong1:1,jong2:1,jong3:1,ackley,griewank,rastrigin,schaffer,rosenbrock,bohachevsky";

pub fn all() -> Vec<Preset> {
    let variant = |index: usize| {
        let (name, structure) = COMMON_VARIANTS[index];
        entrant(name, format!("algo=es&modules={structure}"))
    };
    let quick = "functions=1,8,10,15&dims=2,5&instances=1-5";
    let mut all = vec![preset(
        "quick",
        "Four CMA-ES variants, in seconds",
        quick,
        &[0, 1, 2, 7].map(variant),
    )];
    let variants: Vec<Entrant> = (0..COMMON_VARIANTS.len()).map(variant).collect();
    let full = preset("variants", "The ten common CMA-ES variants", "instances=1-32", &variants);
    all.extend(full.and_classroom("dims=2,5,10,20&instances=1-10"));
    all.extend(classics());
    all.extend(thesis());
    let boundaries = preset("boundaries", "Looser and rarer boundaries", THESIS, &boundaries());
    all.extend(boundaries.and_classroom("instances=1-10"));
    all.extend(large_scale());
    all.extend(operator_trees());
    all
}

/// The error is the reason for a refusal.
pub fn find(name: &str) -> Result<Preset, String> {
    let key = |name: &str| name.to_ascii_lowercase().replace(['-', '_', ' '], "");
    let all = all();
    let found = all.iter().find(|preset| key(&preset.name) == key(name));
    found.cloned().ok_or_else(|| {
        let names: Vec<&str> = all.iter().map(|preset| preset.name.as_str()).collect();
        format!("must be one of {}", names.join(", "))
    })
}

fn classics() -> [Preset; 2] {
    use Algo::*;
    let algos = [Es, OnePlusOne, SaEs, De, Pso, NelderMead, Bfgs, Random];
    let contenders = algos.map(|algo| entrant(algo.title(), format!("algo={algo}")));
    let full =
        preset("classics", "Seven classics beside CMA-ES", "budget-per-dim=10000", &contenders);
    full.and_classroom("dims=2,5,10&instances=1-10")
}

fn thesis() -> Vec<Preset> {
    type Contenders = fn([u32; 2]) -> Vec<Entrant>;
    let eight = "functions=3,4,15,16,17,19,20,24";
    let experiments: [(&str, Contenders, &str, &str); 5] = [
        ("sizes of subpopulations", |_| sizes(), "dims=2,5,20,40", "dims=2,5,20"),
        ("initialisers", |_| initialisers(), "", "instances=1-8"),
        ("separation", |_| separations(), "", "instances=1-8"),
        ("size adaptation", adaptations, "", "instances=1-5"),
        ("the best of each, on eight functions", finalists, eight, "dims=5"),
    ];
    let mut presets = Vec::new();
    for (number, (topic, contenders, full, classroom)) in (1..).zip(experiments) {
        let (name, title) =
            (format!("thesis-{number}"), format!("Thesis experiment {number}: {topic}"));
        // A shared budget lasts 500 rounds in 5-D, so the thesis's periods would never come.
        let shared = preset(&name, &title, THESIS, &contenders([50, 100]));
        presets.extend(shared.changed(full).and_classroom(classroom));
        let (name, title) = (name + "-original", title + ", with a budget for each subpopulation");
        let original =
            preset(&name, &title, THESIS, &contenders([500, 1000])).changed(THESIS_ACCOUNTING);
        let classroom = if full == eight { "dims=5&instances=1-5" } else { "dims=5" };
        presets.extend(original.changed(full).and_classroom(classroom));
    }
    presets
}

/// The thesis's first experiment in hundreds of dimensions, which it left for future work. Its two
/// functions are separable, so a diagonal matrix loses nothing on them.
fn large_scale() -> [Preset; 2] {
    let diagonal = [entrant("", "matrix=diagonal")];
    let contenders = split(&[&CONFIGURATIONS[..1], &SPLITS].concat(), &diagonal);
    let full = preset("large-scale", "Subpopulations in many dimensions", THESIS, &contenders);
    full.changed("dims=80,320&instances=1-5").and_classroom("dims=80")
}

fn operator_trees() -> Vec<Preset> {
    let contenders = ["aoea", "haea", "ga"]
        .map(|algo| entrant(algo.to_ascii_uppercase(), format!("algo={algo}")));
    let protocol =
        format!("functions={PAPER_FUNCTIONS}&dims=1000&instances=1-50&budget-per-dim=0&target=0");
    let shifted = format!("functions={SHIFTABLE_FUNCTIONS}&shift=1&budget=50000");
    let experiments = [
        ("aoea-table-2", "AOEA, Table 2: 50 individuals", "population=50&generations=500", 15),
        ("aoea-table-3", "AOEA, Table 3: 100 individuals", "population=100&generations=500", 12),
        ("aoea-shifted", "AOEA with shifted optima, at equal evaluations", &shifted, 15),
    ];
    let sizes = experiments.into_iter().flat_map(|(name, title, settings, runs)| {
        let full = Preset { test: Test::SignedRank, ..preset(name, title, &protocol, &contenders) };
        full.changed(settings).and_classroom(&format!("instances=1-{runs}"))
    });
    sizes.collect()
}

/// The six configurations; the first two are single populations.
fn sizes() -> Vec<Entrant> {
    CONFIGURATIONS.map(|(name, settings)| entrant(name, settings)).into()
}

fn initialisers() -> Vec<Entrant> {
    let words = ["uniform", "gaussian", "poisson", "lhs", "halton", "sobol"];
    split(&SPLITS, &words.map(|init| entrant(init, format!("init={init}"))))
}

fn separations() -> Vec<Entrant> {
    split(&SPLITS, &[vec![plain()], separated("uniform"), separated("lhs")].concat())
}

fn adaptations(periods: [u32; 2]) -> Vec<Entrant> {
    let mut options = vec![plain()];
    for adapt in ["ra", "ipop"] {
        options.extend(
            periods.iter().flat_map(|&period| [0.1, 0.2].map(|rate| adapted(adapt, period, rate))),
        );
    }
    split(&SPLITS, &options)
}

fn finalists([short, long]: [u32; 2]) -> Vec<Entrant> {
    let starts =
        [vec![plain(), entrant("lhs", "init=lhs")], separated("uniform"), separated("lhs")];
    let adapting = split(&SPLITS[1..], &[adapted("ra", short, 0.2), adapted("ra", long, 0.1)]);
    [sizes()[..2].to_vec(), split(&SPLITS, &starts.concat()), adapting].concat()
}

fn boundaries() -> Vec<Entrant> {
    let mut options = vec![plain()];
    for (name, separation) in SEPARATIONS {
        let changes =
            ["", "slack=0.25", "slack=0.5", "slack=1", "retrain=10", "retrain=100", "retrain=0"];
        options.extend(changes.map(|change| {
            entrant(format!("{name} {change}"), format!("separation={separation}&{change}"))
        }));
    }
    split(&SPLITS[1..2], &options)
}

fn plain() -> Entrant {
    entrant("", "")
}

fn separated(init: &str) -> Vec<Entrant> {
    let option = |(name, separation)| {
        entrant(format!("{init} {name}"), format!("init={init}&separation={separation}"))
    };
    SEPARATIONS.map(option).into()
}

fn adapted(adapt: &str, period: u32, rate: f64) -> Entrant {
    let name = format!("{} t{period} r{rate}", adapt.to_ascii_uppercase());
    entrant(name, format!("adapt={adapt}&period={period}&rate={rate}"))
}

/// Every split with every option.
fn split(splits: &[(&str, &str)], options: &[Entrant]) -> Vec<Entrant> {
    let pairs = splits.iter().flat_map(|split| options.iter().map(move |option| (split, option)));
    let join = |((name, base), (label, settings)): (&(&str, &str), &Entrant)| {
        entrant(format!("{name} {label}"), format!("{base}&{settings}"))
    };
    pairs.map(join).collect()
}

fn entrant(name: impl Into<String>, settings: impl Into<String>) -> Entrant {
    (name.into(), settings.into())
}

fn preset(name: &str, title: &str, settings: &str, contenders: &[Entrant]) -> Preset {
    let mut settings = Settings::from_link(settings);
    for (name, own) in contenders {
        settings.push(WITH.name, Settings::from_link(own).with("name", name));
    }
    Preset { name: name.into(), title: title.into(), test: Test::RankSum, settings }
}

impl Preset {
    fn changed(mut self, changes: &str) -> Self {
        self.settings.merge(&Settings::from_link(changes));
        self
    }

    fn and_classroom(self, changes: &str) -> [Self; 2] {
        let (name, title) =
            (format!("{}-classroom", self.name), format!("{} (classroom size)", self.title));
        let classroom = Self { name, title, ..self.clone() }.changed(changes);
        [self, classroom]
    }
}
