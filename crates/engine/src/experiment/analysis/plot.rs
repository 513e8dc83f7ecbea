//! A chart as numbers.

use serde::{Deserialize, Serialize};

use super::reference;
use super::sheet::{Entry, Sheet};
use crate::experiment::dataset::Dataset;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Plot {
    pub title: String,
    /// Its dimensions, budget and number of runs, and whatever else it takes to read it right.
    pub conditions: String,
    pub x: Axis,
    pub y: Axis,
    /// What the band around each line shows, if there is one.
    pub band: Option<String>,
    /// One for each algorithm that has runs here.
    pub series: Vec<Series>,
    /// The curve of the best of BBOB-2009; empty where that is unknown.
    pub reference: Vec<PlotPoint>,
    /// The shading of an attainment function, whose series are only its median curves.
    pub grid: Option<Grid>,
    /// Warnings to show with the plot.
    pub notes: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Axis {
    pub label: String,
    pub logarithmic: bool,
    /// Whether values fall along it, as targets do.
    pub reversed: bool,
    /// Where to draw values that are lower, such as an error of zero on a logarithmic axis.
    pub floor: Option<f64>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Series {
    /// Its index in the data set, which gives it one colour on all plots.
    pub algorithm: u32,
    pub name: String,
    pub points: Vec<PlotPoint>,
    /// The x of its longest run, where restarts are simulated beyond that.
    pub simulated_from: Option<f64>,
}

/// The first series' share of runs, less that of any second.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Grid {
    pub xs: Vec<f64>,
    pub ys: Vec<f64>,
    /// A row for each y.
    pub shares: Vec<Vec<f64>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct PlotPoint {
    pub x: f64,
    pub y: f64,
    pub band: Option<(f64, f64)>,
    /// Where `y` is an ERT: the runs that reached the target, and all runs.
    pub successes: Option<(u32, u32)>,
}

impl Axis {
    pub(super) fn log(label: impl Into<String>) -> Self {
        Self { label: label.into(), logarithmic: true, reversed: false, floor: None }
    }
}

impl Series {
    pub(super) fn of(data: &Dataset, algorithm: usize, points: Vec<PlotPoint>) -> Self {
        let name = data.algorithms()[algorithm].name.clone();
        Self { algorithm: algorithm as u32, name, points, simulated_from: None }
    }
}

impl PlotPoint {
    pub(super) fn at(x: f64, y: f64) -> Self {
        Self { x, y, band: None, successes: None }
    }
}

impl Plot {
    pub(super) fn new(title: String, x: Axis, y: Axis, series: Vec<Series>) -> Self {
        let (conditions, reference, notes) = Default::default();
        Self { title, conditions, x, y, band: None, series, reference, grid: None, notes }
    }

    /// Its data, a row for each point.
    pub fn sheet(&self) -> Sheet {
        let sheet = self.grid.as_ref().map_or_else(|| self.curve_sheet(), |it| self.grid_sheet(it));
        let is_simulated = self.series.iter().any(|series| series.simulated_from.is_some());
        let method = is_simulated.then(|| "the shares count simulated restarts".to_owned());
        Sheet { notes: method.into_iter().chain(self.notes.clone()).collect(), ..sheet }
    }

    fn curve_sheet(&self) -> Sheet {
        let curves = self.series.iter().map(|it| (it.name.as_str(), &it.points));
        let curves = curves.chain([(reference::NAME, &self.reference)]);
        let points =
            curves.flat_map(|(name, points)| points.iter().map(move |point| (name, point)));
        let mut header = vec!["algorithm", &self.x.label, &self.y.label];
        if self.band.is_some() {
            header.extend(["low", "high"]);
        }
        if points.clone().any(|(_, point)| point.successes.is_some()) {
            header.extend(["successes", "runs"]);
        }
        let row = |(name, point): (&str, &PlotPoint)| {
            let mut row = vec![Entry::text(name), point.x.into(), point.y.into()];
            row.extend(point.band.into_iter().flat_map(|(low, high)| [low.into(), high.into()]));
            row.extend(
                point.successes.into_iter().flat_map(|(hits, runs)| [hits.into(), runs.into()]),
            );
            row
        };
        Sheet::new(&header, std::iter::empty()).followed_by(points.map(row).collect())
    }

    fn grid_sheet(&self, grid: &Grid) -> Sheet {
        let name = Vec::from_iter(self.series.iter().map(|it| it.name.as_str())).join(" less ");
        let mut sheet =
            Sheet::new(&["algorithm", &self.x.label, &self.y.label, "share"], std::iter::empty());
        for (&y, shares) in grid.ys.iter().zip(&grid.shares) {
            for (&x, &share) in grid.xs.iter().zip(shares) {
                sheet.rows.push(vec![Entry::text(&name), x.into(), y.into(), share.into()]);
            }
        }
        sheet
    }
}
