//! What one generation of AOEA, HAEA or the GA has to show.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::{Atomic, Mutation, Tree};

/// A point's first three coordinates, which are all that a stage shows; missing ones are 0.
pub type Place = [f64; 3];

pub(super) fn place(point: &[f64]) -> Place {
    std::array::from_fn(|axis| point.get(axis).copied().unwrap_or(0.0))
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Generation {
    /// The population after this generation, laid end to end, for a heat map.
    pub genes: Vec<f32>,
    /// The same individuals for a stage, which zooms further than `f32` reaches.
    pub places: Vec<Place>,
    /// Their values.
    pub f: Vec<f64>,
    /// Their mean distance from their centroid.
    pub diversity: f64,
    /// One for each child, in order. They are the last points of the frame's population: in
    /// generation 1, the first population comes before them.
    pub moves: Vec<Move>,
    /// AOEA's trees, by id.
    pub trees: Vec<TreeRecord>,
    /// HAEA's rates after this generation, in the order of [`Atomic::ALL`]; 0 for one that is off.
    pub atomic_rates: Vec<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Maker {
    /// The tree with this id.
    Tree(usize),
    Atomic(Atomic),
}

/// A child that tried for an individual's place.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Move {
    pub individual: usize,
    pub maker: Maker,
    pub from: Place,
    /// The second parent, where the maker takes one.
    pub mate: Option<Place>,
    pub to: Place,
    pub parent_f: f64,
    /// `None` for a child outside the box.
    pub f: Option<f64>,
    /// Whether it took the place.
    pub accepted: bool,
}

/// One tree's part in a generation.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TreeRecord {
    pub id: usize,
    /// The tree as it made this generation's children.
    pub tree: Tree,
    /// The crossover and the mutation of the generation before, which gave `tree` its shape.
    pub shaped_by: (Option<Crossover>, Option<Mutation>),
    /// The rate by which it was drawn.
    pub rate_before: f64,
    /// How often it was drawn.
    pub uses: u32,
    /// Its improvements less its failures.
    pub votes: i32,
    /// The rate after reward or punishment.
    pub rate: f64,
    pub crossover: Option<Crossover>,
    /// Its node counts in `next`.
    pub mutation: Option<Mutation>,
    /// The tree after crossover and mutation, which the next generation uses.
    pub next: Tree,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Crossover {
    /// The other tree's id.
    pub partner: usize,
    /// The nodes of `tree` that went to the partner.
    pub given: Range<usize>,
    /// The nodes of `next` that came from the partner.
    pub received: Range<usize>,
}

impl Generation {
    /// The rate of each tree in AOEA and of each atomic operator in HAEA; none in the GA.
    pub fn rates(&self) -> Vec<f64> {
        self.trees.iter().map(|tree| tree.rate).chain(self.atomic_rates.iter().copied()).collect()
    }

    /// The numbers charted over a run; the functions of [`series`] pick them out.
    pub fn series(&self) -> Vec<f64> {
        let rates = self.rates();
        let largest = rates.iter().copied().reduce(f64::max);
        [self.diversity].into_iter().chain(largest).chain(rates).collect()
    }
}

/// The layout of [`Generation::series`].
pub mod series {
    pub fn diversity(series: &[f64]) -> Option<f64> {
        series.first().copied()
    }

    /// `None` for the GA.
    pub fn largest_rate(series: &[f64]) -> Option<f64> {
        series.get(1).copied()
    }

    /// As [`super::Generation::rates`].
    pub fn rates(series: &[f64]) -> &[f64] {
        series.get(2..).unwrap_or_default()
    }
}
