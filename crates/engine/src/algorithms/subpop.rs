//! `algo=subpop`: the subpopulation CMA-ES.

use evoscope_optimisers::cma::{BoxRule, Profile};
use evoscope_optimisers::internals::cma::{MAX_LAMBDA, Snapshot};
use evoscope_optimisers::internals::sampling::{InitSpec, MAX_DIM};
use evoscope_optimisers::internals::subpop::{
    Adaptation, MAX_SUBPOPULATIONS, MOST_INDIVIDUALS, Round, SvmSpec,
};
use evoscope_optimisers::subpop::{Adapt, Favour, Initialiser, Optimum, Separation, Svm};
use evoscope_optimisers::{Optimiser, OptionError, Stop, Subpopulations};

use super::algorithm::{Algorithm, Cost, Facts, Task};
use super::design::{Design, most_lambda};
use super::es::{self, EsSpec, SIGMA, START};
use super::picture::{Detail, Population};
use super::starting_points::{self, INIT, read_init, write_init};
use super::structure::{Module, Structure};
use crate::link::{Fallback, Kind, Reader, Section, Setting, Settings, Word};
use crate::link::{format_repeats, parse_repeats};
use crate::problems::ProblemSpec;
use crate::text::{format_list, format_number, parse_number, parse_numbers, parse_whole};

/// Where the thesis's code stops, whatever is left of each subpopulation's budget.
const MOST_ROUNDS_WITH_OWN_BUDGETS: u64 = 10_000;

/// The thesis's configurations (Tables 4 and 5), as settings that suit any box and dimension.
pub const PRESETS: [(&str, &str); 6] = [
    ("ModCMA", "algo=subpop&sizes=100"),
    ("ModCMA-[0]", "algo=subpop&sizes=100&centroids=centre"),
    ("SP-CMA-[50]", "algo=subpop&sizes=2x50"),
    ("SP-CMA-[20]", "algo=subpop&sizes=5x20"),
    ("SP-CMA-[10]", "algo=subpop&sizes=10x10"),
    ("SP-CMA-[MIXED]", "algo=subpop&sizes=50,5x10&sigma-scales=1,5x0.25"),
];

crate::words! {
    /// Whose evaluations the budget limits.
    pub enum Accounting {
        Shared = "shared",
        Each = "each",
    }
}

crate::words! {
    for Separation { None = "none", Intersection = "intersection", Orthogonal = "orthogonal" }
}
crate::words! { for Svm { Means = "means", Linear = "linear", Rbf = "rbf" } }
crate::words! { for Adapt { None = "none", Ra = "ra", Ipop = "ipop" } }
crate::words! { for Favour { Improving = "improving", Stalled = "stalled" } }

pub static SIZES: Setting = Setting {
    name: "sizes",
    label: "Sizes λ",
    kind: Kind::Text(
        "up to 64 whole numbers, each at least 2 and at most 10000 in all, as in 50,10,10 or 5x20",
    ),
    default: Fallback::Value("5x20"),
    help: "How many points each subpopulation samples in a round.",
};

pub static SIGMA_SCALES: Setting = Setting {
    name: "sigma-scales",
    label: "Step size factors",
    kind: Kind::Text("a factor from 0.001 to 5 for each subpopulation, as in 1,5x0.25"),
    default: Fallback::Rule("1 for each"),
    help: "Multiplies the first step size of each subpopulation.",
};

pub static CENTROIDS: Setting = Setting {
    name: "centroids",
    label: "Starting centroids",
    kind: Kind::Text("a point for each subpopulation, as in 1,2;-3,0.5, or the word centre"),
    default: Fallback::Rule("start for all of them if it is given, else drawn by init"),
    help: "The first mean of each subpopulation.",
};

pub static SEPARATION: Setting = Setting {
    name: "separation",
    label: "Separation",
    kind: Kind::Word(Separation::WORDS),
    default: Fallback::Value("none"),
    help: "Moves a sample outside its region back towards its mean, or straight onto the boundary.",
};

pub static SVM: Setting = Setting {
    name: "svm",
    label: "Boundaries",
    kind: Kind::Word(Svm::WORDS),
    default: Fallback::Value("means"),
    help: "Trains the SVM on the means, as in the thesis, or on the individuals with this kernel.",
};

pub static SVM_C: Setting = Setting {
    name: "svm-c",
    label: "Penalty C",
    kind: Kind::Number { min: 1e-3, max: 1e4 },
    default: Fallback::Value("1"),
    help: "What an individual on the wrong side of its margin costs the SVM.",
};

pub static SVM_GAMMA: Setting = Setting {
    name: "svm-gamma",
    label: "Curvature γ",
    kind: Kind::Number { min: 1e-3, max: 1e3 },
    default: Fallback::Value("1"),
    help: "How tightly an RBF boundary can bend around the individuals.",
};

pub static SLACK: Setting = Setting {
    name: "slack",
    label: "Slack",
    kind: Kind::Number { min: 0.0, max: 1.0 },
    default: Fallback::Value("0"),
    help: "How far samples may pass a boundary; 0.5 reaches the rival's mean.",
};

pub static RETRAIN: Setting = Setting {
    name: "retrain",
    label: "Retrain every",
    kind: Kind::Whole { min: 0, max: 1_000_000_000_000 },
    default: Fallback::Value("1"),
    help: "Rounds between new boundaries, which also follow a reset; 0 waits for a reset.",
};

pub static ADAPT: Setting = Setting {
    name: "adapt",
    label: "Size adaptation",
    kind: Kind::Word(Adapt::WORDS),
    default: Fallback::Value("none"),
    help: "Grows the subpopulation that gained most: at the cost of the worst (ra), or for free (ipop).",
};

pub static PERIOD: Setting = Setting {
    name: "period",
    label: "Period",
    kind: Kind::Whole { min: 1, max: 1_000_000_000_000 },
    default: Fallback::Rule("a tenth of the rounds that the budget allows"),
    help: "Rounds between changes of size.",
};

pub static RATE: Setting = Setting {
    name: "rate",
    label: "Rate",
    kind: Kind::Number { min: 0.0, max: 1.0 },
    default: Fallback::Value("0.2"),
    help: "The share of the worst subpopulation's size that moves, rounded down to pairs, but at least one.",
};

pub static FAVOUR: Setting = Setting {
    name: "favour",
    label: "Who grows",
    kind: Kind::Word(Favour::WORDS),
    default: Fallback::Value("improving"),
    help: "The one that gained most, as in the thesis, or least, as in its code.",
};

pub static RESET: Setting = Setting {
    name: "reset",
    label: "Reset when collapsed",
    kind: Kind::Switch,
    default: Fallback::Value("1"),
    help: "A collapsed subpopulation starts again at a random point; otherwise it freezes.",
};

pub static RESET_STALLED: Setting = Setting {
    name: "reset-stalled",
    label: "Stalled counts as collapsed",
    kind: Kind::Switch,
    default: Fallback::Value("0"),
    help: "Resets a subpopulation as soon as it has settled, and not only once its steps have vanished, as in the thesis.",
};

pub static ACCOUNTING: Setting = Setting {
    name: "accounting",
    label: "Budget accounting",
    kind: Kind::Word(Accounting::WORDS),
    default: Fallback::Value("shared"),
    help: "One budget for all, or the whole budget for each subpopulation, as in the thesis's code.",
};

pub static SECTION: Section = Section {
    title: "Subpopulations",
    settings: &[
        &SIZES,
        &SIGMA_SCALES,
        &CENTROIDS,
        &SEPARATION,
        &SVM,
        &SVM_C,
        &SVM_GAMMA,
        &SLACK,
        &RETRAIN,
        &ADAPT,
        &PERIOD,
        &RATE,
        &FAVOUR,
        &RESET,
        &RESET_STALLED,
        &ACCOUNTING,
    ],
};

#[derive(Clone, Debug, PartialEq)]
pub struct SubpopSpec {
    pub design: Design,
    /// λ of each subpopulation, as asked for.
    pub sizes: Vec<usize>,
    /// Subpopulation k starts with the step size `sigma · sigma_scales[k]`.
    pub sigma: f64,
    pub sigma_scales: Vec<f64>,
    pub init: InitSpec,
    /// The first means, laid end to end, where they replace the initialiser's.
    pub centroids: Option<Vec<f64>>,
    pub separation: Separation,
    pub svm: SvmSpec,
    pub slack: f64,
    pub retrain: u64,
    pub adaptation: Adaptation,
    pub reset: bool,
    pub reset_stalled: bool,
    pub accounting: Accounting,
}

impl Algorithm for SubpopSpec {
    const FACTS: Facts = Facts {
        view: "subpop",
        budget_per_dim: Some(10_000),
        sections: &[&es::SECTION, &SECTION, &starting_points::SECTION],
        name: |_| "SP-CMA".to_owned(),
        ..EsSpec::FACTS
    };
    type Optimiser = Subpopulations;

    fn read(reader: &mut Reader, problem: &ProblemSpec, budget: Option<u64>) -> Self {
        let design = Design::read(reader, usual_structure()).in_dim(reader, problem.dim());
        let sizes = read_sizes(reader, problem.dim());
        let rounds = budget.unwrap_or(0) / sizes.iter().sum::<usize>() as u64;
        Self {
            design,
            sigma: es::read_sigma(reader, problem, design.profile),
            sigma_scales: read_sigma_scales(reader, sizes.len()),
            init: read_init_in(reader, problem.dim()),
            centroids: read_centroids(reader, problem, sizes.len()),
            sizes,
            separation: reader.value(&SEPARATION),
            svm: SvmSpec {
                kind: reader.value(&SVM),
                penalty: reader.value(&SVM_C),
                gamma: reader.value(&SVM_GAMMA),
            },
            slack: reader.value(&SLACK),
            retrain: reader.value(&RETRAIN),
            adaptation: Adaptation {
                kind: reader.value(&ADAPT),
                period: reader.given(&PERIOD).unwrap_or((rounds / 10).max(1)),
                rate: reader.value(&RATE),
                favour: reader.value(&FAVOUR),
            },
            reset: reader.value(&RESET),
            reset_stalled: read_reset_stalled(reader, design.profile),
            accounting: reader.value(&ACCOUNTING),
        }
    }

    fn write(&self, settings: &mut Settings) {
        self.design.write(settings, usual_structure());
        write_init(&self.init, settings);
        settings.set(SIZES.name, format_repeats(&self.sizes));
        settings.set(SIGMA.name, format_number(self.sigma));
        // Left out where all are 1, so that `sizes` can be changed on its own.
        if self.sigma_scales.iter().any(|&scale| scale != 1.0) {
            settings.set(SIGMA_SCALES.name, format_repeats(&self.sigma_scales));
        }
        if let Some(means) = &self.centroids {
            let dim = means.len() / self.sizes.len();
            if means.chunks_exact(dim).all(|mean| mean == &means[..dim]) {
                settings.set(START.name, format_list(&means[..dim]));
            } else {
                settings.set(CENTROIDS.name, format_centroids(means, dim));
            }
        }
        settings.set(SEPARATION.name, self.separation.word());
        settings.set(SVM.name, self.svm.kind.word());
        settings.set(SVM_C.name, format_number(self.svm.penalty));
        settings.set(SVM_GAMMA.name, format_number(self.svm.gamma));
        settings.set(SLACK.name, format_number(self.slack));
        settings.set(RETRAIN.name, self.retrain);
        settings.set(ADAPT.name, self.adaptation.kind.word());
        settings.set(PERIOD.name, self.adaptation.period);
        settings.set(RATE.name, format_number(self.adaptation.rate));
        settings.set(FAVOUR.name, self.adaptation.favour.word());
        settings.set(RESET.name, u8::from(self.reset));
        if self.reset_stalled {
            settings.set(RESET_STALLED.name, 1);
        }
        settings.set(ACCOUNTING.name, self.accounting);
    }

    fn build(&self, task: &Task) -> Result<Subpopulations, OptionError> {
        let Self { design, svm, adaptation, .. } = self;
        let sizes = self.sizes.iter().map(|&lambda| design.sizes(lambda, None).lambda);
        let means = self.starting_means(task.dim, task.bounds, task.seed);
        let mut builder = Subpopulations::builder(task.dim, task.bounds.0..=task.bounds.1)
            .seed(task.seed)
            .modules(design.modules(task.evaluation_limit))
            .rate_scales(design.rate_scales)
            .profile(design.profile)
            .sizes(Vec::from_iter(sizes))
            .sigmas(Vec::from_iter(self.sigma_scales.iter().map(|scale| self.sigma * scale)))
            .means(means.chunks_exact(task.dim))
            .separation(self.separation)
            .svm(svm.kind)
            .svm_penalty(svm.penalty)
            .svm_gamma(svm.gamma)
            .slack(self.slack)
            .retrain_every(self.retrain)
            .adapt(adaptation.kind, adaptation.period)
            .adapt_rate(adaptation.rate)
            .favour(adaptation.favour)
            .reset(self.reset)
            .reset_stalled(self.reset_stalled);
        if let Some(tolerance) = task.tolerance {
            builder = builder.tolerance(tolerance);
        }
        builder.build()
    }

    fn cost(&self, dim: usize, evaluation_limit: u64) -> Cost {
        let (mut round, total) = (self.separation_cost(dim), self.sizes.iter().sum::<usize>());
        for &size in &self.sizes {
            let own = self.design.cost(
                self.design.sizes(size, None),
                dim,
                evaluation_limit / self.sizes.len() as u64,
            );
            round.nanoseconds += size as f64 * own.nanoseconds;
            round.bytes += own.bytes;
        }
        Cost { nanoseconds: round.nanoseconds / total as f64, ..round }
    }

    fn picture((snapshots, round): (Vec<Snapshot>, Round)) -> (Vec<Population>, Detail) {
        (snapshots.into_iter().map(Population::of_cma).collect(), Detail::Subpop(Box::new(round)))
    }

    fn evaluation_limit(&self, budget: u64) -> u64 {
        match self.accounting {
            Accounting::Shared => budget,
            Accounting::Each => self.sizes.len() as u64 * (budget + MAX_LAMBDA as u64),
        }
    }

    fn reason_to_end(&self, optimiser: &Subpopulations, budget: Option<u64>) -> Option<Stop> {
        let budget = budget.filter(|_| self.accounting == Accounting::Each)?;
        if optimiser.evaluations_of_each().any(|spent| spent >= budget) {
            return Some(Stop::Budget);
        }
        (optimiser.generations() >= MOST_ROUNDS_WITH_OWN_BUDGETS).then_some(Stop::Generations)
    }

    fn restarts(optimiser: &Subpopulations) -> u64 {
        optimiser.restarts()
    }

    fn optima(optimiser: &Subpopulations) -> Option<Vec<Optimum>> {
        Some(optimiser.optima())
    }
}

impl SubpopSpec {
    /// For a whole round.
    fn separation_cost(&self, dim: usize) -> Cost {
        if self.separation == Separation::None {
            return Cost::default();
        }
        let (n, count) = (dim as f64, self.sizes.len() as f64);
        let (checks, pairs) =
            (self.sizes.iter().sum::<usize>() as f64 * count, count * (count - 1.0) / 2.0);
        let lent: usize = self.sizes.iter().map(|&size| size.min(MOST_INDIVIDUALS)).sum();
        // The points that one SVM is trained on.
        let points = 2.0 * lent as f64 / count;
        let training = pairs * points * points
            / if self.retrain == 0 { f64::INFINITY } else { self.retrain as f64 };
        let (training, check) = match self.svm.kind {
            Svm::Means => return Cost { nanoseconds: checks * (2.0 + 0.5 * n), bytes: 0.0 },
            Svm::Linear => (training * (5.0 + 0.7 * n), 2.0 + 0.5 * n),
            Svm::Rbf => (training * (12.0 + 0.7 * n), points * (20.0 + 0.7 * n)),
        };
        Cost {
            nanoseconds: training + checks * check,
            bytes: 8.0 * lent as f64 * n + 16.0 * pairs * (points + n),
        }
    }

    /// The first means, laid end to end.
    pub fn starting_means(&self, dim: usize, bounds: (f64, f64), seed: u64) -> Vec<f64> {
        let drawn = || self.init.draw(self.sizes.len(), dim, seed).in_box(bounds);
        self.centroids.clone().unwrap_or_else(drawn)
    }
}

/// The thesis's subpopulations are mirrored, and clip their points.
pub fn usual_structure() -> Structure {
    Structure::default().with(Module::Mirrored, 1).with(Module::Box, BoxRule::Clip as u8)
}

fn read_sizes(reader: &mut Reader, dim: usize) -> Vec<usize> {
    let (mut sizes, most) = (reader.parsed(&SIZES, parse_sizes), most_lambda(dim));
    if sizes.take_if(|sizes| sizes.iter().sum::<usize>() > most).is_some() {
        reader.refuse(&SIZES, format!("must be at most {most} in all, in {dim} dimensions"));
    }
    sizes.unwrap_or_else(|| {
        SIZES.default_text().and_then(|text| parse_sizes(text).ok()).expect("a valid default")
    })
}

fn read_init_in(reader: &mut Reader, dim: usize) -> InitSpec {
    let mut init = read_init(reader);
    if dim > MAX_DIM && matches!(init.initialiser, Initialiser::Halton | Initialiser::Sobol) {
        reader.refuse(&INIT, format!("needs at most {MAX_DIM} dimensions, not {dim}"));
        init.initialiser = Initialiser::Uniform;
    }
    init
}

fn read_reset_stalled(reader: &mut Reader, profile: Profile) -> bool {
    let is_on: bool = reader.value(&RESET_STALLED);
    if is_on && profile == Profile::Paper2016 {
        reader.refuse(
            &RESET_STALLED,
            "is not defined for profile=2016, which never stops at a stall",
        );
    }
    is_on && profile == Profile::Standard
}

fn read_sigma_scales(reader: &mut Reader, count: usize) -> Vec<f64> {
    let scale = |text: &str| parse_number(text).filter(|it| (1e-3..=5.0).contains(it));
    let given = reader.parsed(&SIGMA_SCALES, |text| {
        let scales =
            parse_repeats(text, MAX_SUBPOPULATIONS, scale).filter(|scales| scales.len() == count);
        scales.ok_or(format!("must be {}; sizes makes {count}", SIGMA_SCALES.allowed()))
    });
    given.unwrap_or(vec![1.0; count])
}

fn read_centroids(reader: &mut Reader, problem: &ProblemSpec, count: usize) -> Option<Vec<f64>> {
    let (low, high) = problem.bounds();
    let mut start = es::read_start(reader, problem);
    if start.take_if(|start| start.iter().any(|x| !(low..=high).contains(x))).is_some() {
        reader.refuse(&START, format!("must lie in the box, from {low} to {high}, for subpop"));
    }
    let parse = |text: &str| parse_centroids(text, (count, problem.dim()), (low, high));
    reader.parsed(&CENTROIDS, parse).or(start.map(|start| start.repeat(count)))
}

fn parse_sizes(text: &str) -> Result<Vec<usize>, String> {
    let size = |text: &str| parse_whole(text).filter(|it| (2..=MAX_LAMBDA as u64).contains(it));
    parse_repeats(text, MAX_SUBPOPULATIONS, |text| size(text).map(|it| it as usize))
        .filter(|sizes| sizes.iter().sum::<usize>() <= MAX_LAMBDA)
        .ok_or_else(|| format!("must be {}", SIZES.allowed()))
}

/// Exactly `count` points of the box, laid end to end.
fn parse_centroids(
    text: &str,
    (count, dim): (usize, usize),
    (low, high): (f64, f64),
) -> Result<Vec<f64>, String> {
    if ["centre", "center"].iter().any(|word| text.eq_ignore_ascii_case(word)) {
        return Ok(vec![0.5 * (low + high); count * dim]);
    }
    let fits = |x: &Vec<f64>| x.len() == dim && x.iter().all(|x| (low..=high).contains(x));
    let points: Option<Vec<_>> =
        text.split_terminator(';').map(|point| parse_numbers(point).filter(fits)).collect();
    points.filter(|points| points.len() == count).map(|points| points.concat()).ok_or_else(|| {
        format!(
            "must be the word centre, or {count} points with semicolons between them, \
             each of {dim} numbers from {low} to {high}"
        )
    })
}

/// The `centroids` setting for these means, laid end to end.
pub fn format_centroids(means: &[f64], dim: usize) -> String {
    means.chunks_exact(dim).map(format_list).collect::<Vec<_>>().join(";")
}
