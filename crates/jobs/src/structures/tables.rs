//! What several problems say together: the paper's tables, and the modules' paired effects.

use evoscope_engine::structures::{
    ActivationColumn, GaSpec, PairedEffect, ProblemFinds, ProblemSample, Study, Summary,
    activation_by_dim, activation_by_group, activation_tables, by_dim, effect_tables,
    paired_effects,
};
use evoscope_engine::table::evolve_view::Response;
use serde::{Deserialize, Serialize};

use super::known::read;
use crate::job::Job;

#[derive(Serialize, Deserialize)]
pub enum Tabulate {
    /// From finished sweeps. The link holds the GA's settings.
    Sweeps { link: String, summaries: Vec<Summary> },
    /// From the GA alone.
    Finds(Vec<ProblemFinds>),
}

#[derive(Serialize, Deserialize)]
pub struct Tables {
    pub problems: usize,
    pub by_group: Vec<ActivationColumn>,
    pub by_dim: Vec<ActivationColumn>,
    /// Table II, for the GA and for random search. It needs sweeps.
    pub ranks: Option<[[f64; 7]; 2]>,
    /// As the command line prints them.
    pub text: String,
}

impl Job for Tabulate {
    const NAME: &'static str = "structures/tabulate";
    type Output = Tables;

    fn run(self) -> Tables {
        let (text, ranks, finds) = match self {
            Self::Finds(finds) => (activation_tables(&finds), None, finds),
            Self::Sweeps { link, summaries } => {
                let study = Study(summaries);
                let ranks = [study.ranks(|it| &it.ga), study.ranks(|it| &it.random)];
                (study.to_text(read(&link, GaSpec::read)), Some(ranks), study.finds())
            }
        };
        let (by_group, by_dim) = (activation_by_group(&finds), activation_by_dim(&finds));
        Tables { problems: finds.len(), by_group, by_dim, ranks, text }
    }
}

/// Pools the paired samples of one problem or several.
#[derive(Serialize, Deserialize)]
pub struct Pool {
    pub samples: Vec<ProblemSample>,
    pub response: Response,
}

#[derive(Serialize, Deserialize)]
pub struct Effects {
    /// With their titles: one for each dimension and, if there are several, one for all.
    pub columns: Vec<(String, Vec<PairedEffect>)>,
    /// As the command line prints them.
    pub text: String,
}

impl Job for Pool {
    const NAME: &'static str = "structures/pool";
    type Output = Effects;

    fn run(self) -> Effects {
        let mut columns = by_dim(&self.samples, |it| it.dim);
        if columns.len() == 2 {
            columns.pop();
        }
        let effects = |(title, samples): (String, Vec<&ProblemSample>)| {
            (title, paired_effects(&samples.iter().map(|it| &it.differences).collect::<Vec<_>>()))
        };
        let columns = columns.into_iter().map(effects).collect();
        Effects { columns, text: effect_tables(&self.samples, self.response) }
    }
}
