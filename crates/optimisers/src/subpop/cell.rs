//! Keeps the samples of one subpopulation in its region and in the box.
//!
//! A point's *reach* towards a boundary is 0 at the subpopulation's anchor and 1 on the boundary.
//! Where that is straight, the line from the anchor to the point crosses it at 1 / reach.

use super::regions::Regions;
use crate::math::linalg::{dot, squared_distance};

/// What happens to a sample outside its subpopulation's region.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
pub enum Separation {
    /// Nothing: there are no regions.
    None,
    /// It moves back towards its mean, as far as the boundary.
    Intersection,
    /// It drops straight onto the boundary.
    Orthogonal,
}

/// What moved a sample.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Moved {
    /// Nothing did.
    Not,
    /// Only the box.
    ByBox,
    /// And perhaps by the box as well.
    ByBoundary,
}

/// How far inside a boundary a correction aims, in reach.
const INSET: f64 = 1e-9;
const MOST_PROJECTIONS: usize = 32;
/// Projections zigzag into a corner without arriving; from this reach an intersection finishes.
const NEARLY_INSIDE: f64 = 1.0 + 1e-3;
const WALK_STEPS: u32 = 16;
const BISECTIONS: u32 = 30;
/// Straight boundaries are tested this many at a time, which the compiler vectorises.
const LANES: usize = 4;

/// One region's boundaries, laid out for testing many points. Keeps its buffers when reloaded.
#[derive(Clone, Debug, Default)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(super) struct Cell {
    k: usize,
    projects: bool,
    /// Straight boundaries: for each group of `LANES`, an entry for every axis.
    walls: Vec<[f64; LANES]>,
    /// In place of the walls, if any boundary is curved.
    curves: Vec<Curve>,
    slope: Vec<f64>,
    probe: Vec<f64>,
}

#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
struct Curve {
    rival: usize,
    at_anchor: f64,
    /// How far the decision value may climb from there.
    room: f64,
}

impl Regions {
    /// Moves `x` as a sample of `k` is moved.
    pub fn correct(&self, k: usize, separation: Separation, x: &mut [f64]) -> Moved {
        let mut cell = Cell::default();
        cell.load(self, k, separation);
        cell.confine(self, x, false)
    }
}

impl Cell {
    pub fn load(&mut self, regions: &Regions, k: usize, separation: Separation) {
        let dim = regions.dim();
        (self.k, self.projects) = (k, separation == Separation::Orthogonal);
        self.slope.resize(dim, 0.0);
        self.probe.resize(dim, 0.0);
        self.walls.clear();
        self.curves.clear();
        if separation == Separation::None {
            return;
        }
        if regions.is_curved(k) {
            self.curves.extend(regions.rivals(k).filter_map(|rival| {
                let at_anchor = regions.decision(k, rival, regions.anchor(k));
                Some(Curve { rival, at_anchor, room: regions.allowance(k, rival)? - at_anchor })
            }));
            return;
        }
        self.walls.resize((regions.count() - 1).div_ceil(LANES) * dim, [0.0; LANES]);
        for (index, rival) in regions.rivals(k).enumerate() {
            regions.wall(k, rival, &mut self.slope);
            for (lanes, slope) in self.walls[index / LANES * dim..].iter_mut().zip(&self.slope) {
                lanes[index % LANES] = *slope;
            }
        }
    }

    /// See [`Regions::correct`]; `regions` are the ones loaded. A point that `is_free` may leave
    /// the box.
    #[inline]
    pub fn confine(&mut self, regions: &Regions, x: &mut [f64], is_free: bool) -> Moved {
        let anchor = regions.anchor(self.k);
        let mut crossed = self.crossed(regions, anchor, x);
        let mut moved = Moved::Not;
        if crossed.is_some() && self.projects {
            moved = Moved::ByBoundary;
            crossed = self.project(regions, x, crossed);
        }
        // Clamping can leave the region and rounding can undo a correction, so repeat, aiming
        // ever deeper. At worst that ends on the anchor, which is in both.
        for inset in [INSET, INSET, 1e-6, 1e-3, 0.1] {
            if let Some((_, reach)) = crossed {
                moved = Moved::ByBoundary;
                self.intersect(regions, x, (1.0 - inset) / reach);
            }
            let clamped = !is_free && clamp(x, regions.bounds(), anchor);
            if clamped && moved == Moved::Not {
                moved = Moved::ByBox;
            }
            if clamped || crossed.is_some() {
                crossed = self.crossed(regions, anchor, x);
            }
            if crossed.is_none() {
                return moved;
            }
        }
        x.copy_from_slice(anchor);
        Moved::ByBoundary
    }

    /// The boundary that `x` is furthest past, and its reach there.
    #[inline]
    fn crossed(&self, regions: &Regions, anchor: &[f64], x: &[f64]) -> Option<(usize, f64)> {
        let (mut furthest, mut most) = (0, 1.0);
        let mut consider = |index, reach| {
            (furthest, most) = if reach > most { (index, reach) } else { (furthest, most) };
        };
        let (mut first, mut rest) = (0, &self.walls[..]);
        while let Some((group, after)) = rest.split_at_checked(x.len()) {
            let mut reaches = [0.0; LANES];
            for ((slopes, x), origin) in group.iter().zip(x).zip(anchor) {
                (0..LANES).for_each(|lane| reaches[lane] += slopes[lane] * (x - origin));
            }
            (0..LANES).for_each(|lane| consider(first + lane, reaches[lane]));
            (first, rest) = (first + LANES, after);
        }
        for (index, curve) in self.curves.iter().enumerate() {
            consider(
                index,
                (regions.decision(self.k, curve.rival, x) - curve.at_anchor) / curve.room,
            );
        }
        (most > 1.0).then_some((furthest, most))
    }

    /// The orthogonal correction. Returns what is still crossed after it.
    fn project(
        &mut self,
        regions: &Regions,
        x: &mut [f64],
        mut crossed: Option<(usize, f64)>,
    ) -> Option<(usize, f64)> {
        let anchor = regions.anchor(self.k);
        for _ in 0..MOST_PROJECTIONS {
            let (index, reach) = crossed?;
            let mut excess = reach - (1.0 - INSET);
            let curve = self.curves.get(index);
            if let Some(curve) = curve {
                regions.gradient(self.k, curve.rival, x, &mut self.slope);
                excess *= curve.room;
            } else {
                let group = &self.walls[index / LANES * x.len()..];
                self.slope.iter_mut().zip(group).for_each(|(slope, it)| *slope = it[index % LANES]);
            }
            let step = excess / dot(&self.slope, &self.slope);
            // Far from its points an RBF machine is flat, and would throw x past the anchor.
            if curve.is_some() && step * excess > squared_distance(x, anchor) {
                break;
            }
            x.iter_mut().zip(&self.slope).for_each(|(x, slope)| *x -= step * slope);
            crossed = self.crossed(regions, anchor, x);
            if self.curves.is_empty() {
                if crossed?.1 < NEARLY_INSIDE {
                    break;
                }
            } else if crossed.is_none() {
                self.take_back_overshoot(regions, x, step);
            }
        }
        crossed
    }

    /// `x` has come inside by `step` down the slope. That step took a curved boundary for straight,
    /// and can end far beyond it.
    fn take_back_overshoot(&mut self, regions: &Regions, x: &mut [f64], mut step: f64) {
        for _ in 0..BISECTIONS {
            step *= 0.5;
            for ((probe, x), slope) in self.probe.iter_mut().zip(&*x).zip(&self.slope) {
                *probe = x + step * slope;
            }
            if self.crossed(regions, regions.anchor(self.k), &self.probe).is_none() {
                x.copy_from_slice(&self.probe);
            }
        }
    }

    /// The intersection correction; `share` of the way to `x` is right for straight boundaries.
    #[inline]
    fn intersect(&mut self, regions: &Regions, x: &mut [f64], share: f64) {
        let share = if self.curves.is_empty() { share } else { self.first_exit(regions, x) };
        shorten(x, regions.anchor(self.k), share);
    }

    /// How much of the way from the anchor to `x` lies before the first curved boundary.
    fn first_exit(&mut self, regions: &Regions, x: &[f64]) -> f64 {
        let anchor = regions.anchor(self.k);
        let mut is_outside = |share: f64| {
            self.probe.copy_from_slice(x);
            shorten(&mut self.probe, anchor, share);
            self.crossed(regions, anchor, &self.probe).is_some()
        };
        let mut stride = 1.0 / f64::from(WALK_STEPS);
        let exit = (1..WALK_STEPS).find(|&step| is_outside(f64::from(step) * stride));
        let mut inside = f64::from(exit.unwrap_or(WALK_STEPS) - 1) * stride;
        for _ in 0..BISECTIONS {
            stride *= 0.5;
            if !is_outside(inside + stride) {
                inside += stride;
            }
        }
        inside
    }
}

#[inline]
fn shorten(x: &mut [f64], anchor: &[f64], share: f64) {
    x.iter_mut().zip(anchor).for_each(|(x, origin)| *x = origin + share * (*x - origin));
}

/// Moves `x` into the box, and tells whether it was outside. NaN takes the anchor's coordinate.
#[inline]
fn clamp(x: &mut [f64], (low, high): (f64, f64), anchor: &[f64]) -> bool {
    let inside = x.iter().fold(true, |inside, &x| inside & (low <= x) & (x <= high));
    if !inside {
        for (x, origin) in x.iter_mut().zip(anchor) {
            *x = if x.is_nan() { *origin } else { x.clamp(low, high) };
        }
    }
    !inside
}
