//! The normal distribution and the eigendecomposition.

use evoscope_engine::math::linalg::Eigen;
use evoscope_engine::sampling::{Random, normal_quantile};
use evoscope_engine::stats::two_sided_normal_p;

use crate::{assert_close, dot, fixture};

#[test]
fn quantiles_agree_with_scipy() {
    for case in fixture()["quantiles"].as_array().unwrap() {
        let (share, expected) = (case[0].as_f64().unwrap(), case[1].as_f64().unwrap());
        assert_close(normal_quantile(share), expected, 2e-9 * expected.abs());
    }
}

#[test]
fn the_ziggurat_is_normal_out_into_its_tails() {
    let mut draws = vec![0.0; 4_000_000];
    Random::new(0).fill_normal(&mut draws);
    for bound in [0.05, 0.3, 1.0, 2.0, 3.0, 3.7, 4.2] {
        let share = two_sided_normal_p(bound) / 2.0;
        let expected = share * draws.len() as f64;
        for sign in [-1.0, 1.0] {
            let beyond = draws.iter().filter(|&&z| sign * z > bound).count() as f64;
            assert_close(beyond, expected, 4.0 * (expected * (1.0 - share)).sqrt());
        }
    }
}

#[test]
fn eigenvectors_are_orthonormal_and_rebuild_the_matrix() {
    let mut random = Random::new(1);
    for (n, decades, size) in [1, 2, 3, 5, 17, 40]
        .into_iter()
        .flat_map(|n| [(n, 0.0, 1.0), (n, 13.0, 1e-200), (n, 6.0, 1e200)])
    {
        let row = |_| {
            let scale = 10f64.powf(-0.5 * decades * random.uniform());
            (0..n).map(|_| scale * random.normal()).collect()
        };
        let rows: Vec<Vec<f64>> = (0..n).map(row).collect();
        let matrix: Vec<f64> =
            (0..n * n).map(|entry| size * dot(&rows[entry / n], &rows[entry % n])).collect();
        let mut eigen = Eigen::identity(n);
        eigen.decompose(&matrix, n);
        let (vectors, largest) = (&eigen.vectors, eigen.values.iter().copied().fold(0.0, f64::max));
        for (a, b) in (0..n * n).map(|entry| (entry / n, entry % n)) {
            assert_close(
                dot(&vectors[a * n..][..n], &vectors[b * n..][..n]),
                f64::from(a == b),
                1e-13,
            );
            let rebuilt: f64 =
                (0..n).map(|i| eigen.values[i] * vectors[i * n + a] * vectors[i * n + b]).sum();
            assert_close(rebuilt, matrix[a * n + b], 1e-13 * largest);
        }
    }
}
