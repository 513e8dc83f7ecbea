use evoscope_engine::{Population, Run};
use evoscope_optimisers::internals::cma::Record;
use nalgebra::{DMatrix, DVector};

use super::{assert_same, covariance, mutations, ranking, root, steps, vector, weights};
use crate::{assert_close, generations, spec};

/// Calls `check` with each generation and the state after it.
fn each_update(link: &str, mut check: impl FnMut(&Population, &Record, &Record)) {
    for pair in generations(link).windows(2) {
        let (record, next) = (&pair[0].1, &pair[1].1);
        check(&pair[0].0, record, next);
        // The pictures draw the new ellipse from the record alone.
        let n = record.before.dim();
        let unit = |i| Vec::from_iter((0..n).map(|j| f64::from(i == j)));
        let drawn =
            DMatrix::from_fn(n, n, |i, j| record.new_covariance_between(&unit(i), &unit(j)));
        assert_same(&drawn, &covariance(&next.before));
    }
}

fn outer_sum(weights: &[f64], vectors: &[DVector<f64>]) -> DMatrix<f64> {
    weights.iter().zip(vectors).map(|(w, y)| *w * y * y.transpose()).sum()
}

fn mu_eff(record: &Record) -> f64 {
    1.0 / record.update.as_ref().unwrap().weights.iter().map(|w| w * w).sum::<f64>()
}

#[test]
fn a_diagonal_learns_only_the_variances_at_pycmas_rates() {
    each_update("function=10&dim=6&budget=400&matrix=diagonal", |population, record, next| {
        let (update, rates) = (record.update.as_ref().unwrap(), record.rates);
        // pycma 4.6.0's c1_sep and cmu_sep, for 6-D and this μeff.
        let (n, mu_eff) = (6.0_f64, mu_eff(record));
        assert_close(rates.c_1, 1.0 / (n + 2.0 * n.sqrt() + mu_eff / n), 1e-15);
        let c_mu = (0.25 + mu_eff + 1.0 / mu_eff - 2.0) / (n + 4.0 * n.sqrt() + mu_eff / 2.0);
        assert_close(rates.c_mu, c_mu, 1e-15);
        let paused = if update.h_sigma { 0.0 } else { rates.c_c * (2.0 - rates.c_c) };
        let full = (1.0 - rates.c_1 * (1.0 - paused) - c_mu) * covariance(&record.before)
            + outer_sum(&[rates.c_1], &[vector(&update.p_c)])
            + c_mu * outer_sum(&weights(population, record), &steps(population, record));
        assert_same(&covariance(&next.before), &DMatrix::from_diagonal(&full.diagonal()));
    });
}

#[test]
fn without_a_matrix_the_distribution_stays_round() {
    each_update("function=10&dim=4&budget=400&matrix=none&modules=10000000000", |_, _, next| {
        assert_eq!(covariance(&next.before), DMatrix::identity(4, 4));
    });
}

#[test]
fn cmsa_learns_from_the_parents_alone() {
    each_update("function=10&dim=4&budget=400&matrix=cmsa", |population, record, next| {
        let rate = 1.0 / (1.0 + 10.0 / mu_eff(record));
        let learnt = outer_sum(&weights(population, record), &steps(population, record));
        let expected = (1.0 - rate) * covariance(&record.before) + rate * learnt;
        assert_same(&covariance(&next.before), &expected);
    });
}

/// The sizes take every path through the product's blocks.
#[test]
fn ma_multiplies_its_root_by_the_first_order_update() {
    let mut paused = 0;
    for (n, rest) in [
        (1, "function=ackley"),
        (3, "function=10&modules=10000000000&sigma=1e-3"),
        (15, "function=10&modules=10000000000"),
        (22, "function=8&step-rule=self"),
    ] {
        let (link, mut path) = (format!("dim={n}&budget=300&matrix=ma&{rest}"), DVector::zeros(n));
        each_update(&link, |population, record, next| {
            let (update, rates) = (record.update.as_ref().unwrap(), record.rates);
            let (a, z) = (root(&record.before), mutations(population, record));
            let shift = (vector(&update.mean) - vector(&population.mean)) / record.before.sigma;
            let gain = (rates.c_sigma * (2.0 - rates.c_sigma) * mu_eff(record)).sqrt();
            path = (1.0 - rates.c_sigma) * &path + gain * a.clone().try_inverse().unwrap() * shift;
            assert_close(vector(&update.p_sigma).norm(), path.norm(), 1e-7);
            paused += usize::from(!update.h_sigma);

            let identity = DMatrix::identity(n, n);
            let c_1 = if update.h_sigma { rates.c_1 } else { 0.0 };
            let mut t = c_1 * (&path * path.transpose() - &identity)
                + rates.c_mu * (outer_sum(&weights(population, record), &z) - &identity);
            if record.modules.active {
                let mu = record.sizes.mu;
                let raw = |rank: usize| (rank as f64 + 1.0).ln() - (mu as f64 + 0.5).ln();
                let sum: f64 = (mu..z.len()).map(raw).sum();
                let squares: f64 = (mu..z.len()).map(|rank| raw(rank).powi(2)).sum();
                let alpha = (1.0 + rates.c_1 / rates.c_mu)
                    .min(1.0 + 2.0 * sum * sum / squares / (mu_eff(record) + 2.0))
                    .min((1.0 - rates.c_1 - rates.c_mu) / (n as f64 * rates.c_mu));
                for (rank, &child) in ranking(&population.f).iter().enumerate().skip(mu) {
                    let outer =
                        &z[child] * z[child].transpose() * n as f64 / z[child].norm_squared();
                    t -= rates.c_mu * alpha * raw(rank) / sum * (outer - &identity);
                }
            }
            assert_same(&root(&next.before), &(a * (identity + t / 2.0)));
        });
    }
    assert!(paused > 0);
}

#[test]
fn xnes_follows_the_natural_gradient_and_keeps_its_volume() {
    for n in [2, 7] {
        each_update(
            &format!("function=10&dim={n}&budget=300&matrix=xnes"),
            |population, record, next| {
                let (dim, count) = (n as f64, population.f.len() as f64);
                let utilities =
                    Vec::from_iter(weights(population, record).iter().map(|v| v - 1.0 / count));
                let g = outer_sum(&utilities, &mutations(population, record));
                let eta = (9.0 + 3.0 * dim.ln()) / (5.0 * dim * dim.sqrt());
                let exponent = eta / 2.0 * (&g - DMatrix::identity(n, n) * g.trace() / dim);
                let mut eigen = exponent.symmetric_eigen();
                eigen.eigenvalues.apply(|value| *value = value.clamp(-1.0, 1.0).exp());
                assert_same(&root(&next.before), &(root(&record.before) * eigen.recompose()));
                assert_close(root(&next.before).determinant(), 1.0, 1e-9);
            },
        );
    }
}

#[test]
fn the_recorded_columns_and_mutations_give_the_points_that_were_drawn() {
    for matrix in ["full", "diagonal", "none", "ma", "cmsa", "xnes"] {
        for (population, record) in
            generations(&format!("function=8&dim=5&budget=400&matrix={matrix}"))
        {
            let drawn = record.z.chunks_exact(5).map(|z| root(&record.before) * vector(z));
            for (y, expected) in drawn.zip(steps(&population, &record)) {
                assert!((y - &expected).norm() < 1e-8 * expected.norm(), "{matrix}");
            }
        }
    }
}

#[test]
fn the_factors_scale_the_rates_up_to_their_caps() {
    let rates = |rest: &str| generations(&format!("dim=5&budget=100&{rest}"))[0].1.rates;
    let (usual, scaled) = (rates(""), rates("c1-scale=2&cmu-scale=3&cs-scale=0.5&cc-scale=9"));
    assert_eq!((scaled.c_1, scaled.c_mu), (2.0 * usual.c_1, 3.0 * usual.c_mu));
    assert_eq!((scaled.c_sigma, scaled.c_c), (0.5 * usual.c_sigma, 1.0));
    assert_close(scaled.d_sigma, 1.0 + scaled.c_sigma, 1e-15);
    assert_eq!(rates("matrix=xnes&cmu-scale=2").eta, 2.0 * rates("matrix=xnes").eta);
    let mut run = Run::new(&spec("dim=5&c1-scale=10&cmu-scale=100"));
    let capped = run.watch().unwrap().populations[0].record.as_ref().unwrap().rates;
    assert_close(capped.c_1 + capped.c_mu, 1.0, 1e-15);
    for (_, record) in generations("dim=5&budget=200&cs-scale=0&cmu-scale=0&modules=10000000000") {
        let update = record.update.unwrap();
        assert!(update.h_sigma && update.sigma == 2.0);
        assert!(update.coefficients[1..].iter().all(|&coefficient| coefficient == 0.0));
    }
}

#[test]
fn the_linear_matrices_take_linear_memory_also_when_watched() {
    for rest in ["matrix=diagonal&lambda=20", "matrix=none&algo=subpop&separation=orthogonal"] {
        let peak = |dim: usize| {
            let spec = spec(&format!("function=2&dim={dim}&budget=300&{rest}"));
            let watch = || {
                let mut run = Run::new(&spec);
                while run.watch().is_some() {}
            };
            allocation_counter::measure(watch).bytes_max as f64
        };
        let growth = peak(2000) / peak(500);
        assert!((3.0..4.1).contains(&growth), "{rest}: {growth}");
    }
}
