//! The quasi-Newton method of Broyden, Fletcher, Goldfarb and Shanno, on forward differences.
//! Equation numbers are those of Nocedal and Wright, *Numerical Optimization* (2006).

use std::ops::RangeInclusive;

use nalgebra::{DMatrixView, DMatrixViewMut, DVectorView, DVectorViewMut};

use super::builder::{Builder, HasStepSize};
use super::record::{Line, Mechanism, Snapshot, Step};
use super::search::Search;
use super::stepper::{Outcome, Rules, optimiser};
use crate::interface::error::within;
use crate::interface::{OptionError, Stop};
use crate::math::linalg::{dot, scale, set_identity};

/// c₁ of (3.6a): a trial must gain this share of what the slope promises.
const SUFFICIENT_DECREASE: f64 = 1e-4;
/// c₂ of (3.6b): Wolfe's search goes on while this share of the slope is left.
const CURVATURE: f64 = 0.9;
const MOST_TRIALS: u32 = 30;
/// The search has converged when this many iterations together gain next to nothing.
const PATIENCE: usize = 10;

optimiser! {
    /// BFGS: it measures the gradient by differences, learns the curvature from how that changes,
    /// and searches along the line to the lowest point of its quadratic model. Only its start can be
    /// random. Unlike the other optimisers it uses the values themselves, and so depends on their
    /// scale.
    Bfgs(Descent)
}

/// When a line search of [`Bfgs`] is content.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum LineSearch {
    /// Once it has gained enough and the slope has flattened. It can lengthen a step.
    #[default]
    Wolfe,
    /// Once it has gained enough. It can only shorten a step.
    Backtracking,
}

/// The options that only a [`Bfgs`] has.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct BfgsOptions {
    line_search: LineSearch,
    difference_step: f64,
}

impl HasStepSize for BfgsOptions {}

impl Bfgs {
    /// A search that starts in a box with these `bounds` in each of `dim` coordinates. Its first
    /// trial lies one step size downhill.
    pub fn builder(dim: usize, bounds: RangeInclusive<f64>) -> Builder<BfgsOptions> {
        let own =
            BfgsOptions { line_search: LineSearch::Wolfe, difference_step: f64::EPSILON.sqrt() };
        Builder::new(dim, bounds, own)
    }
}

impl Builder<BfgsOptions> {
    /// When a line search is content. The default is Wolfe's conditions.
    pub fn line_search(self, line_search: LineSearch) -> Self {
        self.with(|own| own.line_search = line_search)
    }

    /// The length of a difference, from 1e-15 to 1, as a share of the coordinate or of a tenth of
    /// the box's width, whichever is larger. The default is 2⁻²⁶.
    pub fn difference_step(self, share: f64) -> Self {
        self.with(|own| own.difference_step = share)
    }

    /// The optimiser, or the first option that it cannot work with.
    pub fn build(self) -> Result<Bfgs, OptionError> {
        self.check_square()?;
        within("difference_step", self.own.difference_step, 1e-15..=1.0)?;
        let ((search, x), n) = (self.started()?, self.dim);
        let here = Point { x, f: f64::INFINITY, gradient: vec![0.0; n] };
        let descent = Descent {
            options: self.own,
            next: Batch::Start,
            kept: here.clone(),
            here,
            h: vec![0.0; n * n],
            has_model: false,
            direction: vec![0.0; n],
            slope: 0.0,
            bracket: Bracket::NEW,
            earlier: [f64::INFINITY; PATIENCE],
            scratch: vec![0.0; n],
        };
        Ok(Bfgs::new(descent, search))
    }
}

#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
struct Point {
    x: Vec<f64>,
    f: f64,
    gradient: Vec<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
enum Batch {
    /// The start and its differences.
    Start,
    Trial,
    /// Those of a trial that gained enough.
    Differences,
}

/// The multiples of the direction that a line search knows about.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
struct Bracket {
    trial: f64,
    /// The last that gained enough; 0 while none has.
    low: f64,
    /// The last that did not.
    high: f64,
    trials: u32,
}

impl Bracket {
    const NEW: Self = Self { trial: 1.0, low: 0.0, high: f64::INFINITY, trials: 0 };
}

#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
struct Descent {
    options: BfgsOptions,
    next: Batch,
    here: Point,
    /// The point at `bracket.low`.
    kept: Point,
    /// The estimate of the inverse Hessian. It means nothing without `has_model`.
    h: Vec<f64>,
    has_model: bool,
    direction: Vec<f64>,
    /// The gradient along the direction.
    slope: f64,
    bracket: Bracket,
    /// The values before the last iterations, oldest first.
    earlier: [f64; PATIENCE],
    scratch: Vec<f64>,
}

fn column(numbers: &[f64]) -> DVectorView<'_, f64> {
    DVectorView::from_slice(numbers, numbers.len())
}

/// product = factor · matrix · vector
fn multiply(product: &mut [f64], factor: f64, matrix: &[f64], vector: &[f64]) {
    let n = vector.len();
    let matrix = DMatrixView::from_slice(matrix, n, n);
    DVectorViewMut::from_slice(product, n).gemv(factor, &matrix, &column(vector), 0.0);
}

/// It does not overflow where only the squares would.
fn length(vector: &[f64]) -> f64 {
    let largest = column(vector).amax().max(f64::MIN_POSITIVE);
    largest * vector.iter().map(|x| (x / largest) * (x / largest)).sum::<f64>().sqrt()
}

impl Descent {
    fn trial_point(&self) -> impl Iterator<Item = f64> {
        self.here.x.iter().zip(&self.direction).map(|(x, p)| x + self.bracket.trial * p)
    }

    fn can_try(&self) -> bool {
        self.bracket.trials < MOST_TRIALS
            && self.trial_point().all(f64::is_finite)
            && !self.trial_point().eq(self.here.x.iter().copied())
    }

    /// Begins a line search, or says why none can begin.
    fn aim(&mut self, search: &Search) -> Option<Stop> {
        let gradient = &self.here.gradient;
        if !gradient.iter().all(|g| g.is_finite()) {
            return Some(Stop::Degenerate);
        } else if gradient.iter().all(|&g| g == 0.0) {
            return Some(Stop::Flat);
        }
        if self.has_model {
            multiply(&mut self.direction, -1.0, &self.h, gradient); // (6.18)
        } else {
            let length = length(gradient);
            self.direction.iter_mut().zip(gradient).for_each(|(p, g)| *p = g / length);
            scale(&mut self.direction, -search.first_sigma);
        }
        (self.slope, self.bracket) = (dot(gradient, &self.direction), Bracket::NEW);
        self.next = Batch::Trial;
        if self.slope.is_finite() && self.slope < 0.0 && self.can_try() {
            None
        } else if !self.has_model && !self.slope.is_finite() {
            Some(Stop::Degenerate)
        } else {
            self.after_failure(search)
        }
    }

    /// The model may be at fault, so the search starts afresh without it.
    fn after_failure(&mut self, search: &Search) -> Option<Stop> {
        if std::mem::take(&mut self.has_model) { self.aim(search) } else { Some(Stop::Converged) }
    }

    /// Chooses the next trial after one with the value `f` has gained too little.
    fn shorten(&mut self, f: f64) {
        let Bracket { trial: a, low, .. } = self.bracket;
        self.bracket.high = a;
        self.bracket.trial = if low > 0.0 {
            low.midpoint(a)
        } else {
            // (3.58), the lowest point of a parabola. `max` passes over a NaN.
            let lowest = -self.slope * a * a / (2.0 * (f - self.here.f - self.slope * a));
            lowest.max(a / 10.0).min(a / 2.0)
        };
    }

    /// Goes on with the line search if it can.
    fn try_again(&mut self, search: &mut Search) -> Outcome {
        self.next = Batch::Trial;
        if self.can_try() { Outcome::Unfinished } else { self.end_line_search(search) }
    }

    fn end_line_search(&mut self, search: &mut Search) -> Outcome {
        let taken = self.bracket.low;
        if taken == 0.0 {
            return Outcome::Finished(self.after_failure(search));
        }
        record_line(search, |line| line.taken = Some(taken));
        self.earlier.rotate_left(1);
        self.earlier[PATIENCE - 1] = self.here.f;
        std::mem::swap(&mut self.here, &mut self.kept);
        self.learn();
        let least_gain = search.tolerance.max(1e-12 * self.here.f.abs());
        Outcome::Finished(if search.is_far(&self.here.x) {
            Some(Stop::Diverged)
        } else if self.earlier[0] - self.here.f < least_gain {
            Some(Stop::Converged)
        } else {
            self.aim(search)
        })
    }

    /// (6.17), multiplied out. `kept` holds the point that was left, and is used up.
    fn learn(&mut self) {
        let (Point { x: s, gradient: y, .. }, n) = (&mut self.kept, self.scratch.len());
        s.iter_mut().zip(&self.here.x).for_each(|(old, new)| *old = new - *old);
        y.iter_mut().zip(&self.here.gradient).for_each(|(old, new)| *old = new - *old);
        // (6.7): without upward curvature along the step, H would not stay positive definite.
        let curvature = dot(s, y);
        if curvature > 1e-10 * length(s) * length(y) {
            // The scaling (6.20) makes the first steps far too short in a narrow valley.
            if !std::mem::replace(&mut self.has_model, true) {
                set_identity(&mut self.h, n);
            }
            multiply(&mut self.scratch, 1.0, &self.h, y);
            let (rho, hy, s) = (1.0 / curvature, column(&self.scratch), column(s));
            let mut h = DMatrixViewMut::from_slice(&mut self.h, n, n);
            h.ger(-rho, &s, &hy, 1.0);
            h.ger(-rho, &hy, &s, 1.0);
            h.ger(rho * (1.0 + rho * dot(y, &self.scratch)), &s, &s, 1.0);
        }
    }

    /// Adds a point beside `kept` along each axis.
    fn add_differences(&self, search: &mut Search) {
        for (j, &x) in self.kept.x.iter().enumerate() {
            let first = search.points.len();
            search.points.extend_from_slice(&self.kept.x);
            search.points[first + j] +=
                self.options.difference_step * x.abs().max(search.width() / 10.0);
        }
    }

    /// (8.1), from the last n points. It divides by the differences as they were rounded.
    fn measure_gradient(&mut self, values: &[f64], search: &Search) {
        let (n, Point { x, f, gradient }) = (search.dim, &mut self.kept);
        let first = values.len() - n;
        for j in 0..n {
            gradient[j] = (values[first + j] - *f) / (search.points[(first + j) * n + j] - x[j]);
        }
    }
}

fn record_line(search: &mut Search, note: impl FnOnce(&mut Line)) {
    search.record(|step, _| {
        if let Mechanism::Bfgs(line) = &mut step.mechanism {
            note(line);
        }
    });
}

impl Rules for Descent {
    fn prepare(&mut self, search: &mut Search) {
        search.points.clear();
        match self.next {
            Batch::Start => search.points.extend_from_slice(&self.kept.x),
            Batch::Trial => return search.points.extend(self.trial_point()),
            Batch::Differences => {}
        }
        self.add_differences(search);
    }

    fn take(&mut self, values: &[f64], search: &mut Search) -> Outcome {
        let (f, Bracket { trial: a, high, .. }) = (values[0], self.bracket);
        match self.next {
            Batch::Start => {
                self.kept.f = f;
                self.measure_gradient(values, search);
                std::mem::swap(&mut self.here, &mut self.kept);
                Outcome::Finished(self.aim(search))
            }
            Batch::Trial => {
                record_line(search, |line| line.trials.push(a));
                self.bracket.trials += 1;
                if f < self.here.f && f <= self.here.f + SUFFICIENT_DECREASE * a * self.slope {
                    self.kept.x.copy_from_slice(&search.points);
                    (self.kept.f, self.bracket.low, self.next) = (f, a, Batch::Differences);
                    return Outcome::Unfinished;
                }
                self.shorten(f);
                self.try_again(search)
            }
            Batch::Differences => {
                self.measure_gradient(values, search);
                let is_steep = dot(&self.kept.gradient, &self.direction) < CURVATURE * self.slope;
                let goes_on = is_steep && self.options.line_search == LineSearch::Wolfe;
                if !goes_on || search.is_far(&self.kept.x) {
                    return self.end_line_search(search);
                }
                self.bracket.trial = if high.is_finite() { a.midpoint(high) } else { 2.0 * a };
                self.try_again(search)
            }
        }
    }

    fn describe(&self, search: &Search, rows: usize) -> Snapshot {
        let mut step = Step { size: Some(search.first_sigma), ..Step::default() };
        if self.next != Batch::Start {
            // pᵀ H⁻¹ p = −slope, since p = −H g.
            let h: &[f64] = if self.has_model && rows > 0 { &self.h } else { &[] };
            step.size = Some(length(&self.direction));
            step.mechanism = Mechanism::Bfgs(Line {
                direction: self.direction.clone(),
                has_model: self.has_model,
                contour: h.iter().map(|entry| -self.slope * entry).collect(),
                ..Line::default()
            });
        }
        Snapshot { mean: self.here.x.clone(), step, ..Snapshot::default() }
    }

    fn numbers(&self) -> usize {
        self.h.len() + 6 * self.direction.len()
    }
}
