//! What sweeps of many problems say together: Tables II to IV, VI and VII of van Rijn et al.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::{GaSpec, Measure, Repeats, Scored, Searches, Sweep};
use crate::es::{MODULES, Module, Structure};
use crate::problems::{Function, Group};

/// One finished sweep, boiled down.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Summary {
    /// `None` for a formula.
    pub function: Option<Function>,
    pub function_id: String,
    pub dim: usize,
    pub best: Scored,
    /// `None` where the pinned modules rule out all ten.
    pub common: Option<Scored>,
    pub repeats: Repeats,
}

impl Summary {
    /// `None` unless the sweep is finished.
    pub fn of(sweep: &Sweep, ga: GaSpec) -> Option<Self> {
        let problem = sweep.spec().problem();
        Some(Self {
            function: problem.function(),
            function_id: problem.function_id(),
            dim: problem.dim(),
            best: sweep.results().min_by(Scored::compare)?,
            common: sweep.best_common_variant(),
            repeats: Repeats::over(ga, sweep)?,
        })
    }

    /// The best common variant's ERT over that of the GA's best find, or their FCEs unless both
    /// have an ERT (Tables VI and VII). `None` where the ratio means nothing, as below 0.
    pub fn relative(&self) -> Option<(Measure, f64)> {
        let (common, found) = (self.common?.fitness, self.repeats.ga.best()?.fitness);
        let (measure, common, found) = match (common.ert, found.ert) {
            (Some(common), Some(found)) => (Measure::Ert, common, found),
            _ => (Measure::Fce, common.fce, found.fce),
        };
        (common > 0.0 && found > 0.0 && found.is_finite()).then(|| (measure, common / found))
    }
}

/// How often each digit occurs among some structures.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Activation {
    counts: [[u32; 3]; 11],
    total: u32,
}

impl Activation {
    pub fn among(structures: impl IntoIterator<Item = Structure>) -> Self {
        let mut activation = Self::default();
        for structure in structures {
            for module in MODULES {
                activation.counts[module as usize][usize::from(structure.digit(module))] += 1;
            }
            activation.total += 1;
        }
        activation
    }

    /// The percentage that has each of the module's options other than off.
    pub fn percentages(&self, module: Module) -> Vec<f64> {
        let counts = &self.counts[module as usize][1..module.choices().into()];
        counts.iter().map(|&it| 100.0 * f64::from(it) / f64::from(self.total.max(1))).collect()
    }
}

/// One column pair of Table III or IV.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ActivationColumn {
    pub title: String,
    /// Among the finds of every repeat of the GA.
    pub ga: Activation,
    /// Among the best structure of each sweep.
    pub sweep: Activation,
}

/// Table II's columns: each holds the ranks up to this one.
pub const RANK_LIMITS: [usize; 7] = [1, 2, 3, 5, 9, 17, Structure::COUNT + 1];

pub struct Study(pub Vec<Summary>);

impl Study {
    /// Table II: the percentage of problems whose mean find ranks within each of [`RANK_LIMITS`].
    pub fn ranks(&self, search: impl Fn(&Repeats) -> &Searches) -> [f64; 7] {
        RANK_LIMITS.map(|limit| {
            let within = self.0.iter().filter(|it| search(&it.repeats).rank_of_mean <= limit);
            100.0 * within.count() as f64 / self.0.len().max(1) as f64
        })
    }

    /// Table III: the function groups that occur, then all problems.
    pub fn activation_by_group(&self) -> Vec<ActivationColumn> {
        let column = |group: Group| {
            let ids: Vec<String> = group.functions().map(Function::id).collect();
            let title = match group {
                Group::Classic => "classic".to_owned(),
                _ => format!("f{}-f{}", ids.first()?, ids.last()?),
            };
            self.column(title, |it| it.function.map(Function::group) == Some(group))
        };
        Group::ALL.into_iter().filter_map(column).chain(self.overall()).collect()
    }

    /// Table IV: the dimensions that occur, then all problems.
    pub fn activation_by_dim(&self) -> Vec<ActivationColumn> {
        let dims: BTreeSet<usize> = self.0.iter().map(|it| it.dim).collect();
        let column = |dim| self.column(format!("{dim}-D"), |it| it.dim == dim);
        dims.into_iter().filter_map(column).chain(self.overall()).collect()
    }

    fn overall(&self) -> Option<ActivationColumn> {
        self.column("all".to_owned(), |_| true)
    }

    fn column(
        &self,
        title: String,
        belongs: impl Fn(&Summary) -> bool,
    ) -> Option<ActivationColumn> {
        let chosen: Vec<&Summary> = self.0.iter().filter(|it| belongs(it)).collect();
        let finds = chosen.iter().flat_map(|it| &it.repeats.ga.finds);
        (!chosen.is_empty()).then(|| ActivationColumn {
            title,
            ga: Activation::among(finds.map(|find| find.best.structure)),
            sweep: Activation::among(chosen.iter().map(|it| it.best.structure)),
        })
    }
}
