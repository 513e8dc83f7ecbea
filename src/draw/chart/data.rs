//! What a chart shows: its axes and its series.

use crate::draw::marks::Shape;
use crate::draw::palette::Ink;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Axis {
    pub label: String,
    pub log: bool,
    /// Runs from high to low, as targets do.
    pub reversed: bool,
    /// `None` fits the range to the data.
    pub range: Option<(f64, f64)>,
    /// If it is empty, the ticks are at round numbers.
    pub ticks: Vec<f64>,
}

impl Axis {
    pub fn linear(label: impl Into<String>) -> Self {
        Self { label: label.into(), ..Self::default() }
    }

    /// Values at or below zero lie on the axis's floor, whose label says so.
    pub fn log(label: impl Into<String>) -> Self {
        Self { log: true, ..Self::linear(label) }
    }

    #[must_use]
    pub fn spanning(self, low: f64, high: f64) -> Self {
        Self { range: Some((low, high)), ..self }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Stroke {
    #[default]
    Solid,
    Thin,
    Dashed,
    /// Wide and pale, for a run that is over.
    Ghost,
    /// Each value holds until the next.
    Steps,
    /// Markers only.
    None,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Series {
    /// Series of one name share an entry in the legend; one without a name has none.
    pub name: String,
    pub ink: Ink,
    pub stroke: Stroke,
    pub marker: Option<Shape>,
    /// NaN breaks the line; +∞ is drawn on a row of its own at the top.
    pub points: Vec<(f64, f64)>,
    /// A shaded band, as x, low and high.
    pub band: Vec<(f64, f64, f64)>,
    /// A heat map in its ink.
    pub tiles: Vec<Tile>,
}

/// A rectangle, from low to high on each axis, that is shaded by a share from 0 to 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tile {
    pub x: (f64, f64),
    pub y: (f64, f64),
    pub share: f64,
}

impl Tile {
    /// How much of the ink the darkest shade gets. Lines must still show on it.
    pub const DARKEST: f64 = 0.8;
}

impl Series {
    pub fn new(
        name: impl Into<String>,
        ink: Ink,
        points: impl IntoIterator<Item = (f64, f64)>,
    ) -> Self {
        let points = points.into_iter().collect();
        Self {
            name: name.into(),
            ink,
            stroke: Stroke::Solid,
            marker: None,
            points,
            band: Vec::new(),
            tiles: Vec::new(),
        }
    }

    #[must_use]
    pub fn stroked(self, stroke: Stroke) -> Self {
        Self { stroke, ..self }
    }

    #[must_use]
    pub fn marked(self, shape: Shape) -> Self {
        Self { marker: Some(shape), ..self }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct ChartData {
    pub title: String,
    pub x: Axis,
    pub y: Axis,
    pub series: Vec<Series>,
}

impl ChartData {
    /// The share with the darkest shade: the largest of any tile, rounded up to tenths.
    pub fn darkest_share(&self) -> f64 {
        let shares = self.series.iter().flat_map(|series| &series.tiles).map(|tile| tile.share);
        (10.0 * shares.fold(0.1, f64::max)).ceil() / 10.0
    }

    /// The first series of each name. The line above the charts names a ghost.
    pub fn legend(&self) -> Vec<&Series> {
        let mut entries: Vec<&Series> = Vec::new();
        for series in self.series.iter().filter(|it| it.stroke != Stroke::Ghost) {
            if !series.name.is_empty() && entries.iter().all(|entry| entry.name != series.name) {
                entries.push(series);
            }
        }
        entries
    }
}
