//! The checked settings of the subpopulation CMA-ES.

use super::lists::{format_centroids, format_repeats, parse_centroids, parse_repeats, parse_sizes};
use super::settings::*;
use super::{Adaptation, Separation, SvmSpec};
use crate::es::settings::{MAX_LAMBDA, SIGMA, START};
use crate::es::{Design, EsSpec, Module, Structure};
use crate::problems::ProblemSpec;
use crate::sampling::InitSpec;
use crate::settings::{Reader, Settings, format_list, format_number, parse_number};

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
    pub accounting: Accounting,
}

impl SubpopSpec {
    pub fn read(reader: &mut Reader, problem: &ProblemSpec, budget: Option<u64>) -> Self {
        let design = Design::read(reader, Structure::default().with(Module::Mirrored, 1));
        let sizes = reader.parsed(&SIZES, parse_sizes).unwrap_or_else(|| {
            SIZES.default_text().and_then(|text| parse_sizes(text).ok()).expect("a valid default")
        });
        let rounds = budget.unwrap_or(0) / sizes.iter().sum::<usize>() as u64;
        let (low, high) = problem.bounds();
        Self {
            design,
            sigma: EsSpec::read_sigma(reader, problem).unwrap_or(design.profile.sigma(high - low)),
            sigma_scales: read_sigma_scales(reader, sizes.len()),
            init: InitSpec::read(reader),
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
            accounting: reader.value(&ACCOUNTING),
        }
    }

    pub fn write(&self, settings: &mut Settings) {
        self.design.write(settings);
        self.init.write(settings);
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
        settings.set(SEPARATION.name, self.separation);
        settings.set(SVM.name, self.svm.kind);
        settings.set(SVM_C.name, format_number(self.svm.penalty));
        settings.set(SVM_GAMMA.name, format_number(self.svm.gamma));
        settings.set(SLACK.name, format_number(self.slack));
        settings.set(RETRAIN.name, self.retrain);
        settings.set(ADAPT.name, self.adaptation.kind);
        settings.set(PERIOD.name, self.adaptation.period);
        settings.set(RATE.name, format_number(self.adaptation.rate));
        settings.set(FAVOUR.name, self.adaptation.favour);
        settings.set(RESET.name, u8::from(self.reset));
        settings.set(ACCOUNTING.name, self.accounting);
    }

    /// The most evaluations that the run can spend.
    pub fn evaluation_limit(&self, budget: u64) -> u64 {
        match self.accounting {
            Accounting::Shared => budget,
            Accounting::Each => self.sizes.len() as u64 * (budget + MAX_LAMBDA as u64),
        }
    }

    /// The first means, laid end to end.
    pub fn starting_means(&self, dim: usize, bounds: (f64, f64), seed: u64) -> Vec<f64> {
        let drawn = || self.init.draw(self.sizes.len(), dim, seed).in_box(bounds);
        self.centroids.clone().unwrap_or_else(drawn)
    }
}

fn read_sigma_scales(reader: &mut Reader, count: usize) -> Vec<f64> {
    let scale = |text: &str| parse_number(text).filter(|it| (1e-3..=5.0).contains(it));
    let given = reader.parsed(&SIGMA_SCALES, |text| {
        let scales = parse_repeats(text, scale).filter(|scales| scales.len() == count);
        scales.ok_or(format!("must be {}; sizes makes {count}", SIGMA_SCALES.allowed()))
    });
    given.unwrap_or(vec![1.0; count])
}

fn read_centroids(reader: &mut Reader, problem: &ProblemSpec, count: usize) -> Option<Vec<f64>> {
    let (low, high) = problem.bounds();
    let mut start = EsSpec::read_start(reader, problem);
    if start.take_if(|start| start.iter().any(|x| !(low..=high).contains(x))).is_some() {
        reader.refuse(&START, format!("must lie in the box, from {low} to {high}, for subpop"));
    }
    let parse = |text: &str| parse_centroids(text, (count, problem.dim()), (low, high));
    reader.parsed(&CENTROIDS, parse).or(start.map(|start| start.repeat(count)))
}
