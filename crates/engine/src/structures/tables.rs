//! The tables of van Rijn et al. (2016), and those of the paired sample, as plain text.

use super::activation::{
    Activation, ActivationColumn, ProblemFinds, activation_by_dim, activation_by_group,
};
use super::fitness::Scored;
use super::grouping::{by_dim, by_group};
use super::paired::{PairedEffect, ProblemSample, paired_effects};
use super::pins::option_word;
use super::spec::GaSpec;
use super::study::{Study, Summary};
use super::uncertainty::Measure;
use crate::algorithms::structure::Module;
use crate::table::evolve_view::Response;

type Rows = Vec<Vec<String>>;

impl Study {
    /// Tables II to IV, VI and VII.
    pub fn to_text(&self, ga: GaSpec) -> String {
        let ranks = format!(
            "Table II: % of {} problems on which the mean find of {} searches, of {} structures each, has this rank or better",
            self.0.len(),
            ga.repeats,
            ga.evaluations,
        );
        let problems = "Tables VI and VII: the best common variant against the GA's best find";
        titled(&ranks, &rank_rows(self))
            + &activation_tables(&self.finds())
            + &titled(problems, &problem_rows(self))
    }
}

/// Tables III and IV.
pub fn activation_tables(problems: &[ProblemFinds]) -> String {
    let is_swept = problems.iter().all(|it| it.sweep.is_some());
    let sweeps = if is_swept { " and each sweep's best" } else { "" };
    let table = |number: &str, by: &str, columns: Vec<ActivationColumn>| {
        let title =
            format!("Table {number}: % with the module on, among the GA's finds{sweeps}, by {by}");
        titled(&title, &activation_rows(&columns))
    };
    table("III", "function group", activation_by_group(problems))
        + &table("IV", "dimension", activation_by_dim(problems))
}

/// The paired effects by function group and by dimension, leaving out what says nothing new.
pub fn effect_tables(problems: &[ProblemSample], response: Response) -> String {
    let (what, digits) = match response {
        Response::Percentile => ("percentile", 1),
        Response::LogErt => ("log10 ERT", 3),
    };
    let cell = |effect: &PairedEffect| match (effect.change, effect.interval) {
        (Some(change), Some((_, high))) => {
            format!("{change:+.digits$} ± {:.digits$}", high - change)
        }
        _ => "-".to_owned(),
    };
    let table = |mut columns: Vec<(String, Vec<&ProblemSample>)>| {
        if columns.len() == 2 {
            columns.pop();
        }
        let mut rows = vec![texts(&["option"])];
        for (title, members) in columns {
            rows[0].push(title);
            let members: Vec<_> = members.iter().map(|it| &it.differences).collect();
            for (place, effect) in paired_effects(&members).iter().enumerate() {
                if rows.len() == place + 1 {
                    rows.push(vec![option_title(effect.module, effect.digit)]);
                }
                rows[place + 1].push(cell(effect));
            }
        }
        rows
    };
    let title = format!("Change of the {what} with each option, ± its 95% interval; below 0 helps");
    let groups = by_group(problems, |it| it.function);
    let by_function = (groups.len() > 2).then(|| titled("By function group", &table(groups)));
    titled(&title, &table(by_dim(problems, |it| it.dim))) + &by_function.unwrap_or_default()
}

fn option_title(module: Module, digit: u8) -> String {
    match module.choices() {
        2 => module.word().to_owned(),
        _ => format!("{}={}", module.word(), option_word(module, digit)),
    }
}

fn titled(title: &str, rows: &Rows) -> String {
    format!("{title}\n\n{}\n", aligned(rows))
}

fn texts(cells: &[&str]) -> Vec<String> {
    cells.iter().map(|&cell| cell.to_owned()).collect()
}

fn rank_rows(study: &Study) -> Rows {
    let row = |title, shares: [f64; 7]| {
        [texts(&[title]), shares.map(|it| format!("{it:.1}")).to_vec()].concat()
    };
    vec![
        texts(&["rank", "1", "2", "3", "4-5", "6-9", "10-17", "18+"]),
        row("GA", study.ranks(|repeats| &repeats.ga)),
        row("random draws", study.ranks(|repeats| &repeats.random)),
    ]
}

fn activation_rows(columns: &[ActivationColumn]) -> Rows {
    let (mut rows, mut activations) = (vec![texts(&["module"]), texts(&[""])], Vec::new());
    for column in columns {
        let parts =
            [(&*column.title, "GA", Some(&column.ga)), ("", "sweep", column.sweep.as_ref())];
        for (title, source, activation) in parts.into_iter().filter(|it| it.2.is_some()) {
            rows[0].push(title.to_owned());
            rows[1].push(source.to_owned());
            activations.extend(activation);
        }
    }
    // A row has a cell for each column, with the shares of these of the module's options.
    let mut row = |title: String, module: Module, options: std::ops::Range<usize>| {
        let cell = |activation: &&Activation| {
            let shares = &activation.percentages(module)[options.clone()];
            shares.iter().map(|it| format!("{it:.0}")).collect::<Vec<_>>().join("/")
        };
        rows.push([title].into_iter().chain(activations.iter().map(cell)).collect());
    };
    for &module in columns.last().map_or(&[][..], ActivationColumn::modules) {
        match module.options() {
            [_, _] => row(module.name().to_owned(), module, 0..1),
            [_, first, second] => row(format!("{first}/{second}"), module, 0..2),
            _ => (1..module.choices()).for_each(|digit| {
                row(option_title(module, digit), module, usize::from(digit) - 1..digit.into());
            }),
        }
    }
    rows
}

fn problem_rows(study: &Study) -> Rows {
    let header = texts(&[
        "function",
        "dim",
        "common variant",
        "ERT",
        "FCE",
        "GA's best",
        "ERT",
        "FCE",
        "relative",
        "median rank: GA",
        "random",
    ]);
    let row = |summary: &Summary| {
        let relative = match summary.relative() {
            Some((Measure::Ert, ratio)) => format!("{ratio:.2}"),
            Some((Measure::Fce, ratio)) => format!("{ratio:.2} (FCE)"),
            None => "-".to_owned(),
        };
        let (ga, random) = (&summary.repeats.ga, &summary.repeats.random);
        [
            vec![summary.function_id.clone(), summary.dim.to_string()],
            scored_cells(summary.common),
            scored_cells(ga.best()),
            vec![relative, ga.median_rank.to_string(), random.median_rank.to_string()],
        ]
        .concat()
    };
    [header].into_iter().chain(study.0.iter().map(row)).collect()
}

fn scored_cells(scored: Option<Scored>) -> Vec<String> {
    let Some(Scored { structure, fitness }) = scored else { return texts(&["-"; 3]) };
    let ert = fitness.ert.map_or("∞".to_owned(), |ert| format!("{ert:.1}"));
    vec![structure.to_string(), ert, format!("{:.2e}", fitness.fce)]
}

/// The first column flush left, and the others flush right.
fn aligned(rows: &Rows) -> String {
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max();
    let widths: Vec<usize> = (0..rows[0].len()).filter_map(width).collect();
    let line = |row: &Vec<String>| {
        let mut line = format!("{:1$}", row[0], widths[0]);
        line.extend(
            row.iter().zip(&widths).skip(1).map(|(cell, width)| format!("  {cell:>width$}")),
        );
        line.trim_end().to_owned() + "\n"
    };
    rows.iter().map(line).collect()
}
