//! Who is best: the algorithms ranked by AOCC, with tests across problems and on each.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::attainment::aocc;
use super::comparison::{Comparison, LEVEL, Verdict, compare, ert_warning};
use super::lead::Lead;
use super::pool::{Pool, conditions, listed};
use super::selection::Selection;
use super::sheet::{Entry, Sheet};
use super::significance::least_p;
use crate::experiment::dataset::{Cell, Dataset};
use crate::experiment::function::Function;
use crate::stats::friedman::Friedman;
use crate::stats::mean;
use crate::table::results_view::Test;
use crate::text::{counted, excerpt};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Overview {
    pub title: String,
    /// Its dimensions, budget and number of runs.
    pub conditions: String,
    /// The answer.
    pub sentence: String,
    /// The tests across problems that the answer rests on, and what limits those on each.
    pub evidence: String,
    /// Whether no test across so few problems could name a winner.
    pub lacks_problems: bool,
    pub shortage: Option<Shortage>,
    /// Best first.
    pub standings: Vec<Standing>,
    /// The columns of the map.
    pub functions: Vec<Function>,
    /// The algorithms that lack some problems, and so narrow the ranking.
    pub partial: Vec<String>,
    pub notes: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Standing {
    pub algorithm: u32,
    pub name: String,
    pub score: Score,
    /// By AOCC on each problem, where 1 is best.
    pub mean_rank: f64,
    /// On each of the overview's functions.
    pub by_function: Vec<Score>,
}

/// How an algorithm does on some problems.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Score {
    pub aocc: f64,
    /// Its verdicts against the baseline, which itself has none.
    pub wins: u32,
    pub undecided: u32,
    pub losses: u32,
}

/// Too few runs for a verdict against the baseline, however clearly they differ.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Shortage {
    pub text: String,
    /// So many runs on each problem could reach one.
    pub runs_needed: u32,
}

pub fn overview(
    data: &Dataset,
    selection: &Selection,
    baseline: usize,
    test: Test,
    target: f64,
) -> Overview {
    let pool = Pool::of(data, selection);
    let name = |index: usize| data.algorithms()[index].name.clone();
    let mut overview = Overview {
        title: pool.title(selection),
        conditions: conditions(data, &pool.all_cells()),
        sentence: "No problem has runs of every contender, so there is no ranking.".to_owned(),
        partial: pool.partial.iter().map(|it| name(it.0)).collect(),
        notes: pool.note().into_iter().collect(),
        ..Overview::default()
    };
    let aoccs = Vec::from_iter(pool.problems.iter().map(|cells| mean_aoccs(cells)));
    let lower_is_better = aoccs.iter().map(|block| block.iter().map(|it| -it).collect());
    let Some(friedman) = Friedman::of(&Vec::from_iter(lower_is_better)) else { return overview };

    // The same rows as in the table of tests, so that both give the same verdicts.
    let rows = compare(data, selection, baseline, test, target);
    overview.notes.extend(ert_warning(&rows));
    let verdicts: BTreeMap<_, _> =
        rows.iter().map(|it| ((it.algorithm as usize, &it.function, it.dim), it.verdict)).collect();
    let problems = Vec::from_iter(pool.cells(0).zip(&aoccs));
    let functions = || problems.chunk_by(|a, b| a.0.function == b.0.function);
    for (place, &algorithm) in pool.algorithms.iter().enumerate() {
        let score = |problems: &[(Cell, &Vec<f64>)]| {
            let aocc = mean(&Vec::from_iter(problems.iter().map(|it| it.1[place])));
            let mut score = Score { aocc, ..Score::default() };
            for (cell, _) in problems {
                match verdicts.get(&(algorithm, cell.function, cell.dim)) {
                    Some(Verdict::Better) => score.wins += 1,
                    Some(Verdict::Undecided) => score.undecided += 1,
                    Some(Verdict::Worse) => score.losses += 1,
                    None => {}
                }
            }
            score
        };
        let standing = Standing {
            algorithm: algorithm as u32,
            name: name(algorithm),
            score: score(&problems),
            mean_rank: friedman.mean_ranks[place],
            by_function: functions().map(score).collect(),
        };
        let ahead = overview.standings.partition_point(|it| it.score.aocc >= standing.score.aocc);
        overview.standings.insert(ahead, standing);
    }
    let column = |standing: &Standing| {
        let place = pool.algorithms.partition_point(|&it| it < standing.algorithm as usize);
        (excerpt(&standing.name), aoccs.iter().map(|block| block[place]).collect())
    };
    let lead = Lead::of(overview.standings.iter().map(column).collect(), &friedman);
    let scope = if pool.partial.is_empty() { "" } else { " that all contenders have" };
    if !pool.algorithms.contains(&baseline) && pool.algorithms.len() > 1 {
        let baseline = excerpt(&name(baseline));
        overview
            .notes
            .push(format!("the baseline, {baseline}, is not among them, so none is tested"));
    }
    Overview {
        sentence: lead.sentence(scope),
        evidence: Vec::from_iter(lead.evidence().into_iter().chain(unreached(&rows, test)))
            .join(" "),
        lacks_problems: lead.lacks_problems(),
        shortage: shortage(&rows, test),
        functions: functions().map(|problems| problems[0].0.function.clone()).collect(),
        ..overview
    }
}

/// Of each algorithm on one problem, up to the longest run that any of them has there.
fn mean_aoccs(cells: &[Cell]) -> Vec<f64> {
    let budget = cells.iter().map(Cell::longest_run).fold(1, u64::max);
    let of_runs = |cell: &Cell| Vec::from_iter(cell.runs.iter().map(|it| aocc(&it.trace, budget)));
    cells.iter().map(|cell| mean(&of_runs(cell))).collect()
}

/// COCO's test wants the better side to have spent less, which on equal budgets takes a success.
fn unreached(rows: &[Comparison], test: Test) -> Option<String> {
    let is_open = |it: &&Comparison| {
        it.verdict == Verdict::Undecided && it.ert.min(it.baseline_ert) == f64::INFINITY
    };
    let open = rows.iter().filter(is_open).count();
    (test == Test::Coco && open > 0).then(|| {
        format!(
            "In {open} of {} neither side reaches the target, and COCO's test then seldom decides; \
             an easier target may.",
            counted(rows.len() as u64, "test")
        )
    })
}

fn shortage(rows: &[Comparison], test: Test) -> Option<Shortage> {
    // Holm's correction multiplies the least of their p-values by their number.
    let open = Vec::from_iter(rows.iter().filter(|row| row.verdict == Verdict::Undecided));
    let can_decide = |[ours, theirs]: [u32; 2]| {
        least_p(test, ours as usize, theirs as usize) * (open.len() as f64) < LEVEL
    };
    let (mut known, mut short) = (BTreeMap::new(), Vec::new());
    for row in &open {
        let sizes = [row.runs, row.baseline_runs];
        if !*known.entry(sizes).or_insert_with(|| can_decide(sizes)) {
            short.push(row);
        }
    }
    let runs = short.iter().map(|row| row.runs.min(row.baseline_runs)).max()?;
    let runs_needed = (runs + 1..).find(|&runs| can_decide([runs; 2]))?;
    let mut names: Vec<&str> = Vec::new();
    for row in &short {
        if !names.contains(&row.name.as_str()) {
            names.push(&row.name);
        }
    }
    let whose = match short.len() == rows.len() {
        true => "any verdict".to_owned(),
        false => format!("some verdicts on {}", listed(names.into_iter().map(excerpt))),
    };
    let text = format!(
        "With {} a problem, the runs are too few for {whose} against the baseline; it takes at \
         least {runs_needed}.",
        counted(runs.into(), "run")
    );
    Some(Shortage { text, runs_needed })
}

impl Overview {
    pub fn sheet(&self) -> Sheet {
        let row = |Standing { name, score, mean_rank, .. }: &Standing| {
            let counts = [score.wins, score.undecided, score.losses].map(Entry::from);
            [Entry::text(name), score.aocc.into(), (*mean_rank).into()].into_iter().chain(counts)
        };
        let header = ["algorithm", "aocc", "mean_rank", "wins", "undecided", "losses"];
        let rows = self.standings.iter().map(|it| row(it).collect());
        Sheet { notes: self.notes.clone(), ..Sheet::new(&header, rows) }
    }
}
