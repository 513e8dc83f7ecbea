//! Nelder and Mead, *A Simplex Method for Function Minimization* (1965), with the tie rules of
//! Lagarias et al. (1998) and the coefficients of Gao and Han (2012).
//!
//! Every sum and product is in the order that SciPy uses, so the two evaluate the very same points.

use std::iter::repeat_n;
use std::ops::RangeInclusive;

use super::builder::{Builder, HasStepSize};
use super::record::{Mechanism, Move, Snapshot};
use super::search::{SMALL_SPREAD, Search, largest_gap};
use super::stepper::{Outcome, Rules, optimiser};
use crate::interface::error::within;
use crate::interface::{OptionError, Stop};
use crate::math::dispatch::vectorised;
use crate::math::linalg::weighted_sum_by;

optimiser! {
    /// The Nelder–Mead method: a simplex of n + 1 points flips its worst through the others, and
    /// stretches or contracts by what it finds there. Only its start can be random.
    NelderMead(Simplex)
}

/// The options that only a [`NelderMead`] has.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct NelderMeadOptions {
    expansion: f64,
    contraction: f64,
    shrinkage: f64,
}

impl HasStepSize for NelderMeadOptions {}

impl NelderMead {
    /// A search that starts in a box with these `bounds` in each of `dim` coordinates. Its first
    /// simplex is the start, and a point one step size along each axis.
    ///
    /// In two dimensions the default coefficients are the classic 2, ½ and ½. In more they are
    /// milder, since the classic ones flatten the simplex there until it stalls.
    pub fn builder(dim: usize, bounds: RangeInclusive<f64>) -> Builder<NelderMeadOptions> {
        let k = dim.max(2) as f64;
        let own = NelderMeadOptions {
            expansion: 1.0 + 2.0 / k,
            contraction: 0.75 - 1.0 / (2.0 * k),
            shrinkage: 1.0 - 1.0 / k,
        };
        Builder::new(dim, bounds, own)
    }
}

impl Builder<NelderMeadOptions> {
    /// How many reflections long an expansion is, from 1 to 10. The default is 1 + 2/n.
    pub fn expansion(self, expansion: f64) -> Self {
        self.with(|own| own.expansion = expansion)
    }

    /// The same for a contraction, from 0.0001 to 0.9999. The default is ¾ − 1/(2n).
    pub fn contraction(self, contraction: f64) -> Self {
        self.with(|own| own.contraction = contraction)
    }

    /// The share of its size that a shrinking simplex keeps, from 0.0001 to 0.9999. The default is
    /// 1 − 1/n.
    pub fn shrinkage(self, shrinkage: f64) -> Self {
        self.with(|own| own.shrinkage = shrinkage)
    }

    /// The optimiser, or the first option that it cannot work with.
    pub fn build(self) -> Result<NelderMead, OptionError> {
        let (options, n) = (self.own, self.dim);
        self.check_square()?;
        within("expansion", options.expansion, 1.0..=10.0)?;
        within("contraction", options.contraction, 1e-4..=0.9999)?;
        within("shrinkage", options.shrinkage, 1e-4..=0.9999)?;
        let (mut search, start) = self.started()?;
        search.points = start.repeat(n + 1);
        (0..n).for_each(|j| search.points[(j + 1) * n + j] += search.first_sigma);
        let simplex = Simplex {
            options,
            vertices: search.points.clone(),
            f: Vec::with_capacity(n + 1),
            trying: None,
            centroid: start.clone(),
            reflection: (start, f64::INFINITY),
        };
        Ok(NelderMead::new(simplex, search))
    }
}

#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
struct Simplex {
    options: NelderMeadOptions,
    /// Best first.
    vertices: Vec<f64>,
    f: Vec<f64>,
    /// What the next points are for; `None` for the first simplex.
    trying: Option<Move>,
    /// Of all vertices but the worst.
    centroid: Vec<f64>,
    /// This step's, with its value.
    reflection: (Vec<f64>, f64),
}

/// Adds a vertex after those that are as good. `vertices` has room for it beyond those in `f`.
fn insert(vertices: &mut [f64], f: &mut Vec<f64>, vertex: &[f64], value: f64) {
    let (n, place) = (vertex.len(), f.partition_point(|&other| other <= value));
    vertices.copy_within(place * n..f.len() * n, (place + 1) * n);
    vertices[place * n..][..n].copy_from_slice(vertex);
    f.insert(place, value);
}

impl Simplex {
    /// Puts the points that were just evaluated in the place of as many vertices, the worst ones.
    fn accept(&mut self, values: &[f64], search: &mut Search) {
        self.f.truncate(search.dim + 1 - values.len());
        for (vertex, &value) in search.points.chunks_exact(search.dim).zip(values) {
            insert(&mut self.vertices, &mut self.f, vertex, value);
        }
        search.record(|step, _| {
            step.kept.iter_mut().rev().take(values.len()).for_each(|it| *it = true)
        });
    }

    /// The largest distance of a vertex from the best in any one coordinate.
    fn size(&self, n: usize) -> f64 {
        let gaps = self.vertices.chunks_exact(n).map(|it| largest_gap(it, &self.vertices));
        gaps.fold(0.0, f64::max)
    }

    fn is_level(&self, search: &Search) -> bool {
        self.f.last().is_some_and(|&worst| search.is_level(self.f[0], worst))
    }

    /// Vertices also tie when they lie evenly round an optimum. So the function is flat only if the
    /// simplex was level before this step too.
    fn stuck(&self, search: &Search, was_level: bool) -> Option<Stop> {
        let n = search.dim;
        let (best, worst) = (&self.vertices[..n], &self.vertices[n * n..]);
        if search.is_far(best) {
            return Some(Stop::Diverged);
        }
        let is_level = self.is_level(search);
        // Two vertices that lie apart spare measuring them all.
        if !is_level && best.iter().zip(worst).any(|(a, b)| search.is_wide((a - b).abs())) {
            return None;
        }
        search
            .stuck(self.size(n), is_level, SMALL_SPREAD)
            .filter(|&it| was_level || it != Stop::Flat)
    }
}

impl Rules for Simplex {
    fn prepare(&mut self, search: &mut Search) {
        let (Some(trying), n) = (self.trying, search.dim) else { return };
        let NelderMeadOptions { expansion, contraction, shrinkage } = self.options;
        search.points.clear();
        let reach = match trying {
            Move::Reflect => {
                let (centroid, vertices) = (&mut self.centroid, &self.vertices);
                vectorised!({
                    weighted_sum_by(centroid, repeat_n(1.0, n), vertices, n);
                    centroid.iter_mut().for_each(|sum| *sum /= n as f64);
                });
                1.0
            }
            Move::Expand => expansion,
            Move::ContractOutside => contraction,
            Move::ContractInside => -contraction,
            Move::Shrink => {
                let (best, others) = self.vertices.split_at(n);
                let pairs = others.iter().zip(best.iter().cycle());
                return search.points.extend(pairs.map(|(x, best)| best + shrinkage * (x - best)));
            }
        };
        // On the line from the worst vertex through the centroid.
        let pairs = self.centroid.iter().zip(&self.vertices[n * n..]);
        search.points.extend(pairs.map(|(m, worst)| (1.0 + reach) * m - reach * worst));
    }

    fn take(&mut self, values: &[f64], search: &mut Search) -> Outcome {
        let (n, f, reflected) = (search.dim, values[0], self.reflection.1);
        let next = match self.trying {
            Some(Move::Reflect) if f < self.f[0] => Some(Move::Expand),
            Some(Move::Reflect) if f < self.f[n - 1] => None,
            Some(Move::Reflect) if f < self.f[n] => Some(Move::ContractOutside),
            Some(Move::Reflect) => Some(Move::ContractInside),
            Some(Move::ContractOutside) if f > reflected => Some(Move::Shrink),
            Some(Move::ContractInside) if f >= self.f[n] => Some(Move::Shrink),
            _ => None,
        };
        if next.is_some() {
            if self.trying == Some(Move::Reflect) {
                self.reflection.0.copy_from_slice(&search.points);
                self.reflection.1 = f;
            }
            self.trying = next;
            return Outcome::Unfinished;
        }
        let (mut made, was_level) = (self.trying.replace(Move::Reflect), self.is_level(search));
        if made == Some(Move::Expand) && f >= reflected {
            made = Some(Move::Reflect);
            self.f.pop();
            insert(&mut self.vertices, &mut self.f, &self.reflection.0, reflected);
            search.record_kept(0);
        } else {
            self.accept(values, search);
        }
        search
            .record(|step, _| step.mechanism = made.map_or(Mechanism::None, Mechanism::NelderMead));
        Outcome::Finished(self.stuck(search, was_level))
    }

    fn describe(&self, search: &Search, rows: usize) -> Snapshot {
        // A simplex means nothing without its worst vertex, which comes last.
        let mut snapshot = search.holding(&self.vertices, if rows > 0 { usize::MAX } else { 0 });
        snapshot.step.size = Some(self.size(search.dim));
        snapshot
    }

    fn numbers(&self) -> usize {
        self.vertices.len() + 3 * self.f.len()
    }
}
