//! Runs a formula's program. Each place on the stack holds a row of numbers, one for every term of
//! every point in a block, so that an operation is looked up once and runs as a flat loop.

use super::Formula;
use super::program::{Binary, Fold, Index, Op, Part, Unary};
use crate::math::vector;
use crate::problems::pipeline::update;

/// About how many numbers a row holds.
const ROW: usize = 256;

pub struct Evaluator {
    formula: Formula,
    dim: usize,
    /// For each part, the first i (from 0) and the number of terms.
    ranges: Vec<(usize, usize)>,
    points_per_block: usize,
    stack_size: usize,
}

impl Evaluator {
    /// `dim` is at least the formula's least.
    pub fn new(formula: &Formula, dim: usize) -> Self {
        let range = |part: &Part| {
            let (before, after) = part.margins();
            (before, if part.fold.is_some() { dim - before - after } else { 1 })
        };
        let ranges: Vec<_> = formula.parts.iter().map(range).collect();
        let most_terms = ranges.iter().map(|range| range.1).max().unwrap_or(1);
        let points_per_block = ROW.div_ceil(most_terms);
        let height = formula.parts.iter().map(Part::stack_height).max().unwrap_or(1);
        let stack_size = height * most_terms * points_per_block;
        Self { formula: formula.clone(), dim, ranges, points_per_block, stack_size }
    }

    pub fn evaluate(&self, points: &[f64], values: &mut [f64], room: &mut Vec<f64>) {
        let size = self.stack_size + self.ranges.len() * self.points_per_block;
        room.resize(size.max(room.len()), 0.0);
        let (stack, results) = room.split_at_mut(self.stack_size);
        let blocks = points.chunks(self.points_per_block * self.dim);
        for (points, values) in blocks.zip(values.chunks_mut(self.points_per_block)) {
            let count = values.len();
            for (index, part) in self.formula.parts.iter().enumerate() {
                let (first, terms) = self.ranges[index];
                let (earlier, own) = results.split_at_mut(index * count);
                Terms { points, dim: self.dim, count, first, terms, earlier }.run(&part.ops, stack);
                let rows = own[..count].iter_mut().zip(stack.chunks_exact(terms));
                match part.fold {
                    Some(Fold::Sum) => rows.for_each(|(sum, terms)| *sum = vector::sum(terms)),
                    Some(Fold::Product) => {
                        rows.for_each(|(it, terms)| *it = terms.iter().product())
                    }
                    None => values.copy_from_slice(&stack[..count]),
                }
            }
        }
    }
}

/// The terms of one part, for `count` points.
struct Terms<'a> {
    points: &'a [f64],
    dim: usize,
    count: usize,
    first: usize,
    terms: usize,
    /// The values of the earlier parts, `count` each.
    earlier: &'a [f64],
}

impl Terms<'_> {
    /// Leaves the terms in the stack's first row.
    fn run(&self, ops: &[Op], stack: &mut [f64]) {
        let (width, mut top) = (self.count * self.terms, 0);
        for &op in ops {
            match op {
                Op::Negate => map(&mut stack[top - width..top], |x| -x),
                Op::WholePower(exponent) => whole_power(&mut stack[top - width..top], exponent),
                Op::Unary(function) => unary(function, &mut stack[top - width..top]),
                Op::Binary(function) => {
                    top -= width;
                    let (left, right) = stack[top - width..top + width].split_at_mut(width);
                    binary(function, left, right);
                }
                _ => {
                    self.load(op, &mut stack[top..top + width]);
                    top += width;
                }
            }
        }
    }

    fn load(&self, op: Op, row: &mut [f64]) {
        match op {
            Op::Number(number) => return row.fill(number),
            Op::Dim => return row.fill(self.dim as f64),
            _ => {}
        }
        let points = self.points.chunks_exact(self.dim).enumerate();
        for (terms, (point, x)) in row.chunks_exact_mut(self.terms).zip(points) {
            match op {
                Op::Variable(Index::Fixed(index)) => terms.fill(x[index]),
                Op::Variable(Index::FromEnd(back)) => terms.fill(x[self.dim - 1 - back]),
                Op::Variable(Index::Running(offset)) => {
                    terms.copy_from_slice(
                        &x[self.first.wrapping_add_signed(offset)..][..self.terms],
                    );
                }
                Op::Part(part) => terms.fill(self.earlier[part * self.count + point]),
                _ => terms.iter_mut().zip(self.first + 1..).for_each(|(term, i)| *term = i as f64),
            }
        }
    }
}

fn map(row: &mut [f64], function: impl Fn(f64) -> f64) {
    row.iter_mut().for_each(|x| *x = function(*x));
}

fn whole_power(row: &mut [f64], exponent: i32) {
    let power = |x: f64| (0..exponent.unsigned_abs()).fold(1.0, |product, _| product * x);
    match exponent {
        2 => map(row, |x| x * x),
        0.. => map(row, power),
        _ => map(row, |x| 1.0 / power(x)),
    }
}

fn unary(function: Unary, row: &mut [f64]) {
    let one_by_one: fn(f64) -> f64 = match function {
        Unary::Abs => return map(row, f64::abs),
        Unary::Sqrt => return map(row, f64::sqrt),
        Unary::Exp => return vector::exp(row),
        Unary::Ln => return vector::ln(row),
        Unary::Sin => return vector::sin(row),
        Unary::Cos => return vector::cos(row),
        Unary::Cbrt => libm::cbrt,
        Unary::Log2 => libm::log2,
        Unary::Log10 => libm::log10,
        Unary::Tan => libm::tan,
        Unary::Asin => libm::asin,
        Unary::Acos => libm::acos,
        Unary::Atan => libm::atan,
        Unary::Sinh => libm::sinh,
        Unary::Cosh => libm::cosh,
        Unary::Tanh => libm::tanh,
        Unary::Floor => f64::floor,
        Unary::Ceil => f64::ceil,
        Unary::Round => f64::round,
        Unary::Sign => |x| if x == 0.0 { 0.0 } else { x.signum() },
    };
    map(row, one_by_one);
}

fn binary(function: Binary, left: &mut [f64], right: &[f64]) {
    let one_by_one: fn(f64, f64) -> f64 = match function {
        Binary::Add => return update(left, right, |a, b| a + b),
        Binary::Subtract => return update(left, right, |a, b| a - b),
        Binary::Multiply => return update(left, right, |a, b| a * b),
        Binary::Divide => return update(left, right, |a, b| a / b),
        Binary::Power => libm::pow,
        // Unlike `f64::min`, these stay undefined where either value is.
        Binary::Min => |a, b| if a < b || a.is_nan() { a } else { b },
        Binary::Max => |a, b| if a > b || a.is_nan() { a } else { b },
        Binary::Mod => |a, b| a - b * (a / b).floor(),
        Binary::Atan2 => libm::atan2,
    };
    left.iter_mut().zip(right).for_each(|(a, &b)| *a = one_by_one(*a, b));
}
