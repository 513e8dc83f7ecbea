//! The modules that have come since 2016. Each generation is recomputed from its evaluated points,
//! with nalgebra for the linear algebra.

mod box_rule;
mod combinations;
mod evaluations;
mod matrix;
mod mutation;
mod repel;
mod settings;
mod step_rule;

use evoscope_engine::{Population, Run, RunResult};
use evoscope_optimisers::internals::cma::{Record, State};
use nalgebra::{DMatrix, DVector};

use crate::spec;

fn repeat(link: &str, runs: u32) -> Vec<RunResult> {
    let spec = spec(link);
    (0..runs).map(|k| Run::new(&spec.repetition(k)).finish()).collect()
}

fn vector(coordinates: &[f64]) -> DVector<f64> {
    DVector::from_column_slice(coordinates)
}

fn covariance(state: &State) -> DMatrix<f64> {
    DMatrix::from_fn(state.dim(), state.dim(), |i, j| state.entry(i, j))
}

/// A, for which y = A z.
fn root(state: &State) -> DMatrix<f64> {
    DMatrix::from_fn(state.dim(), state.dim(), |i, j| state.column(j)[i])
}

/// The indices of the values, best first.
fn ranking(f: &[f64]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..f.len()).collect();
    order.sort_by(|&a, &b| f[a].total_cmp(&f[b]));
    order
}

/// y = (x − m) / σ of each evaluated point, with its own σ if it has one.
fn steps(population: &Population, record: &Record) -> Vec<DVector<f64>> {
    let sigma = |k: usize| record.sigmas.get(k).copied().unwrap_or(record.before.sigma);
    let step = |(k, x)| (vector(x) - vector(&population.mean)) / sigma(k);
    population.each_point().enumerate().map(step).collect()
}

/// z = A⁻¹ y of each.
fn mutations(population: &Population, record: &Record) -> Vec<DVector<f64>> {
    let inverse = root(&record.before).try_inverse().unwrap();
    steps(population, record).iter().map(|y| &inverse * y).collect()
}

/// v of each offspring: its weight as a parent, or 0.
fn weights(population: &Population, record: &Record) -> Vec<f64> {
    let mut v = vec![0.0; population.f.len()];
    let ranks = ranking(&population.f).into_iter().zip(&record.update.as_ref().unwrap().weights);
    ranks.for_each(|(child, &w)| v[child] = w);
    v
}

#[track_caller]
fn assert_same(actual: &DMatrix<f64>, expected: &DMatrix<f64>) {
    assert!((actual - expected).norm() < 1e-7 * expected.norm(), "{actual} is not {expected}");
}
