//! The shape of a mutation's law: a contour of the density of two coordinates of z.

use std::f64::consts::{FRAC_1_SQRT_2, PI, SQRT_2, TAU};

use evoscope_optimisers::cma::Mutation;

use super::layers::LAW;
use crate::draw::marks::{Figure, Sheet, Style};
use crate::draw::projection::Place;

/// The density of one coordinate, as a share of its peak.
fn density(law: Mutation, z: f64) -> f64 {
    match law {
        Mutation::Gaussian => (-0.5 * z * z).exp(),
        Mutation::Uniform => f64::from(z * z <= 3.0),
        Mutation::Laplace => (-SQRT_2 * z.abs()).exp(),
        Mutation::Logistic => {
            let tail = (-PI / 3.0_f64.sqrt() * z.abs()).exp();
            4.0 * tail / ((1.0 + tail) * (1.0 + tail))
        }
        Mutation::Cauchy => 1.0 / (1.0 + z * z),
        // Only its positive half, so that a lobe ends at the axes.
        Mutation::Weibull => SQRT_2 * z.max(0.0) * (0.5 - z * z).exp(),
    }
}

/// The share of the peak at which the contour shows best how the law differs from the normal one.
fn level(law: Mutation) -> f64 {
    match law {
        Mutation::Weibull => 0.25,
        Mutation::Cauchy => 0.02,
        _ => 0.04,
    }
}

/// Closed outlines, one round each peak.
pub(super) fn contours(law: Mutation) -> Vec<Vec<[f64; 2]>> {
    const CORNERS: u32 = 96;
    let peak = if law == Mutation::Weibull { FRAC_1_SQRT_2 } else { 0.0 };
    let corner = |index: u32| {
        let (sine, cosine) = (TAU * f64::from(index) / f64::from(CORNERS)).sin_cos();
        let at = |radius: f64| [peak + radius * cosine, peak + radius * sine];
        // The density falls along every ray from a peak, so bisection finds the level.
        let (mut inside, mut step) = (0.0, 4.0);
        for _ in 0..14 {
            let [a, b] = at(inside + step);
            inside += if density(law, a) * density(law, b) >= level(law) { step } else { 0.0 };
            step /= 2.0;
        }
        at(inside)
    };
    let outline: Vec<[f64; 2]> = (0..=CORNERS).map(corner).collect();
    let signs = [[1.0, 1.0], [1.0, -1.0], [-1.0, 1.0], [-1.0, -1.0]];
    let mirrored = |[x, y]: &[f64; 2]| outline.iter().map(|[a, b]| [a * x, b * y]).collect();
    signs[..if peak > 0.0 { 4 } else { 1 }].iter().map(mirrored).collect()
}

/// `steps` are where each unit of z leads on the stage. A cube gets a contour in each of z's three
/// planes. Where more coordinates mix on the stage than it has directions, the law's shape is lost
/// in their sum, so nothing is drawn. It tells whether it drew.
pub(super) fn draw(
    law: Mutation,
    centre: Place,
    steps: &[Place],
    style: Style,
    sheet: &mut Sheet,
) -> bool {
    let longest = steps.iter().map(Place::amax).fold(0.0, f64::max);
    let seen: Vec<&Place> = steps.iter().filter(|step| step.amax() > 1e-8 * longest).collect();
    let is_drawn = law != Mutation::Gaussian
        && seen.len() == sheet.projection.directions.len()
        && sheet.shows(&LAW);
    let planes: &[[usize; 2]] = if sheet.is_cube() { &[[0, 1], [1, 2], [2, 0]] } else { &[[0, 1]] };
    for outline in if is_drawn { contours(law) } else { Vec::new() } {
        for &[first, second] in planes {
            let place = |&[a, b]: &[f64; 2]| centre + seen[first] * a + seen[second] * b;
            sheet.put(&LAW, Figure::Path(outline.iter().map(place).collect()), style);
        }
    }
    is_drawn
}

#[cfg(test)]
mod tests {
    use evoscope_engine::link::Word;

    use super::*;

    /// The density is the inverse of the slope of the quantile function that the engine draws with.
    #[test]
    fn the_densities_are_those_of_the_engines_laws() {
        for &law in Mutation::ALL {
            let ratios = [0.55, 0.7, 0.9, 0.99].map(|u| {
                let slope = (law.quantile(u + 1e-5) - law.quantile(u - 1e-5)) / 2e-5;
                slope * density(law, law.quantile(u))
            });
            assert!(ratios.iter().all(|it| (it / ratios[0] - 1.0).abs() < 1e-3), "{law:?}");
        }
    }

    #[test]
    fn the_contours_are_a_square_a_diamond_a_cross_and_four_lobes() {
        let all = |law, holds: fn(f64, f64) -> f64, expected: f64| {
            let near = |&[a, b]: &[f64; 2]| (holds(a.abs(), b.abs()) / expected - 1.0).abs() < 0.01;
            contours(law).concat().iter().all(near)
        };
        assert!(all(Mutation::Uniform, f64::max, 3.0_f64.sqrt()));
        assert!(all(Mutation::Laplace, |a, b| a + b, 25.0_f64.ln() / SQRT_2));
        assert!(all(Mutation::Cauchy, |a, b| (1.0 + a * a) * (1.0 + b * b), 50.0));
        assert!(all(Mutation::Weibull, |a, b| a * b * (1.0 - a * a - b * b).exp(), 0.125));
        assert_eq!(contours(Mutation::Weibull).len(), 4);
    }
}
