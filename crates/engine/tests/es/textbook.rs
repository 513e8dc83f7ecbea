//! Each generation, recomputed from its evaluated points by the formulas as printed.

use evoscope_engine::Run;

use crate::{assert_close, dot, frames, generations, result, spec};

#[test]
fn the_constants_in_five_dimensions_are_the_known_ones() {
    let (_, record) = &generations("dim=5")[0];
    assert_eq!((record.sizes.lambda, record.sizes.mu), (8, 4));
    assert_close(record.update.as_ref().unwrap().weights[0], 0.5299, 1e-4);
    let rates = record.rates;
    for (actual, expected) in
        [(rates.cs, 0.36509), (rates.cc, 0.45020), (rates.c1, 0.04729), (rates.cmu, 0.04786)]
    {
        assert_close(actual, expected, 1e-5);
    }
}

#[test]
fn every_generation_follows_the_formulas() {
    for (n, active) in [(2, false), (3, true), (5, false), (7, true), (20, false)] {
        let link = format!("function=10&dim={n}&budget=600&modules={}0000000000", u8::from(active));
        let (mut path_sigma, mut path_c) = (vec![0.0; n], vec![0.0; n]);
        for (index, pair) in generations(&link).windows(2).take(30).enumerate() {
            let [(population, record), (next_population, next)] = pair else { unreachable!() };
            let (old, rates, d) = (&record.before, record.rates, n as f64);
            let mut ranked: Vec<_> = population.each_point().zip(&population.f).collect();
            ranked.sort_by(|a, b| a.1.total_cmp(b.1));
            let step =
                |x: &[f64]| (0..n).map(|j| (x[j] - population.mean[j]) / old.sigma).collect();
            let y: Vec<Vec<f64>> = ranked.iter().map(|(x, _)| step(x)).collect();

            let mu = y.len() / 2;
            let raw: Vec<f64> =
                (1..=y.len()).map(|i| ((mu as f64 + 0.5) / i as f64).ln()).collect();
            let normalised =
                |raw: &[f64]| raw.iter().map(|w| w / raw.iter().sum::<f64>()).collect();
            let (w, v): (Vec<f64>, Vec<f64>) = (normalised(&raw[..mu]), normalised(&raw[mu..]));
            let mass = 1.0 / dot(&w, &w);
            let delta: Vec<f64> = (0..n).map(|j| (0..mu).map(|i| w[i] * y[i][j]).sum()).collect();
            let whitened = old.whiten(&delta);
            let (cs, cc, c1, cmu) = (rates.cs, rates.cc, rates.c1, rates.cmu);
            for j in 0..n {
                assert_close(step(&next_population.mean)[j], delta[j], 1e-8);
                path_sigma[j] =
                    (1.0 - cs) * path_sigma[j] + (cs * (2.0 - cs) * mass).sqrt() * whitened[j];
            }
            let squared = dot(&path_sigma, &path_sigma);
            let h = f64::from(
                squared / (d * (1.0 - (1.0 - cs).powi(2 * (index as i32 + 1))))
                    < 2.0 + 4.0 / (d + 1.0),
            );
            (0..n).for_each(|j| {
                path_c[j] = (1.0 - cc) * path_c[j] + h * (cc * (2.0 - cc) * mass).sqrt() * delta[j]
            });
            let sigma =
                old.sigma * (cs / rates.ds * (squared.sqrt() / rates.chi - 1.0)).min(1.0).exp();
            assert_close(next.before.sigma / sigma, 1.0, 1e-8);

            let alpha = (1.0 + c1 / cmu)
                .min(1.0 + 2.0 / dot(&v, &v) / (mass + 2.0))
                .min((1.0 - c1 - cmu) / (d * cmu));
            for (a, b) in (0..n * n).map(|entry| (entry / n, entry % n)) {
                let entry = old.covariance[a * n + b];
                let rebuilt: f64 = (0..n)
                    .map(|i| old.lengths[i].powi(2) * old.axes[i * n + a] * old.axes[i * n + b])
                    .sum();
                assert_close(rebuilt, entry, 1e-10);
                let length = |y: &[f64]| dot(&old.whiten(y), &old.whiten(y));
                let worst: f64 =
                    v.iter().zip(&y[mu..]).map(|(v, y)| v * d * y[a] * y[b] / length(y)).sum();
                let expected = (1.0 - c1 - cmu + (1.0 - h) * c1 * cc * (2.0 - cc)) * entry
                    + c1 * path_c[a] * path_c[b]
                    + cmu * (0..mu).map(|i| w[i] * y[i][a] * y[i][b]).sum::<f64>()
                    + f64::from(active) * cmu * alpha * (entry - worst);
                assert_close(next.before.covariance[a * n + b], expected, 1e-8);
                assert_eq!(next.before.covariance[a * n + b], next.before.covariance[b * n + a]);
            }
        }
    }
}

#[test]
fn the_recorded_parts_add_up_to_the_next_covariance() {
    for pair in generations("function=8&dim=3&modules=11000000000").windows(2) {
        let (u, v) = ([1.0, 0.5, 0.0], [0.25, 1.0, -1.0]);
        let expected = pair[1].1.before.covariance_between(&u, &v);
        assert_close(
            pair[0].1.new_covariance_between(&u, &v),
            expected,
            1e-12 * (1.0 + expected.abs()),
        );
    }
}

#[test]
fn watching_a_run_does_not_change_it() {
    let link = "function=15&dim=3&modules=11111111122&seed=0";
    let mut watched = Run::new(&spec(link));
    while watched.watch().is_some() {}
    assert_eq!(watched.finish(), result(link));
    let points: usize = frames(link).iter().map(|frame| frame.populations[0].f.len()).sum();
    assert_eq!(points as u64, result(link).evaluations);
}
