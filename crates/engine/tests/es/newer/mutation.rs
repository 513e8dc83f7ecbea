use evoscope_engine::link::Word;
use evoscope_optimisers::cma::Mutation;
use evoscope_optimisers::internals::sampling::normal_quantile;

use super::{mutations, steps, vector, weights};
use crate::{assert_close, generations};

fn numbers(list: &serde_json::Value) -> Vec<f64> {
    list.as_array().unwrap().iter().map(|it| it.as_f64().unwrap()).collect()
}

#[test]
fn each_law_has_scipys_quantiles_and_the_samples_follow_them() {
    let fixture: serde_json::Value =
        serde_json::from_str(include_str!("../../fixtures/mutation.json")).unwrap();
    for &law in Mutation::ALL {
        let quantiles = numbers(&fixture["quantiles"][law.word()]);
        for modules in ["00000000000", "00000000010", "00000000020"] {
            let link =
                format!("function=3&dim=4&lambda=500&budget=5000&matrix=none&modules={modules}");
            let all = generations(&format!("{link}&mutation={}", law.word()));
            let drawn = all.iter().flat_map(|(population, record)| mutations(population, record));
            let drawn: Vec<f64> = drawn.flat_map(|z| z.as_slice().to_vec()).collect();
            for (share, &quantile) in numbers(&fixture["shares"]).into_iter().zip(&quantiles) {
                assert_close(law.quantile(share), quantile, 1e-6 * quantile.abs() + 1e-12);
                let below = drawn.iter().filter(|&&z| z < quantile).count() as f64;
                let error = (share * (1.0 - share) / drawn.len() as f64).sqrt();
                assert_close(below / drawn.len() as f64, share, 4.0 * error);
            }
        }
    }
}

#[test]
fn the_update_sees_cauchys_steps_with_normal_lengths_but_the_mean_goes_all_the_way() {
    for (population, record) in generations("function=8&dim=4&budget=400&mutation=cauchy") {
        let (update, rates) = (record.update.as_ref().unwrap(), record.rates);
        let (v, y) = (weights(&population, &record), steps(&population, &record));
        let (mut whole, mut seen) = (vector(&[0.0; 4]), vector(&[0.0; 4]));
        for (k, z) in mutations(&population, &record).iter().enumerate() {
            let normal = z.map(|z| normal_quantile(0.5 + z.atan() / std::f64::consts::PI));
            assert_close(record.final_lengths[k], normal.norm(), 1e-6);
            whole += v[k] * &y[k];
            seen += v[k] * normal.norm() / z.norm() * &y[k];
        }
        let shift = vector(&update.mean) - vector(&population.mean);
        assert!((shift - record.before.sigma * whole).norm() < 1e-9);
        let gain =
            f64::from(update.h_sigma) * (rates.c_c * (2.0 - rates.c_c) / crate::dot(&v, &v)).sqrt();
        let path = (1.0 - rates.c_c) * vector(&record.before.p_c) + gain * seen;
        assert!((vector(&update.p_c) - path).norm() < 1e-5);
    }
}
