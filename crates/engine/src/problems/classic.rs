//! The 15 functions of the paper on evolving operators, with the misprints of its Table 1
//! corrected and its maximisations turned into minimisations. The ellipsoid is their sphere, warped.

use evoscope_optimisers::internals::sampling::Random;

use super::catalogue::{Classic, Function};
use super::ordinals::ordinals;
use super::pipeline::{Pipeline, update};
use super::shapes::square;
use super::warp::Warp;
use crate::math::{cos, sin, vector};

/// The point from which H1 measures its distance: its optimum to within 1e-9 in value.
const H1_CENTRE: [f64; 2] = [8.6998, 6.7665];
/// Beyond this, Shubert's function is evaluated at the same place in its first period.
const SHUBERT_REACH: f64 = 1e9;
/// Keeps shifts apart from the draws of a run whose seed equals the instance.
const SHIFT_STREAM: u64 = u64::from_be_bytes(*b"\0\0\0shift");

/// How far `shift=1` moves each coordinate: up to 0.4 of the box's half-width.
pub fn shift(classic: Classic, dim: usize, instance: u32) -> Vec<f64> {
    let reach = 0.4 * Function::Classic(classic).bounds().1;
    let mut random = Random::stream(instance.into(), SHIFT_STREAM);
    (0..dim).map(|_| random.between(-reach, reach)).collect()
}

pub fn optimal_value(classic: Classic) -> f64 {
    if classic == Classic::Shubert { -186.730_908_831_023_9 } else { 0.0 }
}

/// Every global minimiser in the box.
pub fn optima(classic: Classic, shift: &[f64]) -> Vec<Vec<f64>> {
    let all_at = |x: f64| vec![shift.iter().map(|shift| x + shift).collect()];
    match classic {
        Classic::Himmelblau => vec![
            vec![3.0, 2.0],
            vec![-2.805_118_086_952_745, 3.131_312_518_250_573],
            vec![-3.779_310_253_377_747, -3.283_185_991_286_169],
            vec![3.584_428_340_330_492, -1.848_126_526_964_404],
        ],
        Classic::Shubert => {
            let (high, low) = (-0.800_321_100_471_973, -1.425_128_428_319_761);
            let lows = [low, low + std::f64::consts::TAU];
            lows.into_iter().flat_map(|low| [vec![high, low], vec![low, high]]).collect()
        }
        Classic::H1 => vec![H1_CENTRE.to_vec()],
        Classic::TwoPeakTrap | Classic::CentralTrap => all_at(20.0),
        Classic::Rosenbrock => all_at(1.0),
        Classic::Schwefel => all_at(420.968_746_359_982),
        _ => all_at(0.0),
    }
}

/// The function less its optimal value.
pub fn pipeline(classic: Classic, shift: &[f64], warp: Warp) -> Pipeline {
    let (z, dim) = (warp.apply(Pipeline::around(shift)), shift.len());
    match classic {
        Classic::Jong1 | Classic::Ellipsoid => z.map(square).sum(),
        Classic::Jong2 => z.ellipsoid(&ordinals(dim)),
        Classic::Jong3 => z.powers(&ordinals(dim)),
        Classic::Himmelblau => {
            z.reduce(|z| square(z[0] * z[0] + z[1] - 11.0) + square(z[0] + z[1] * z[1] - 7.0))
        }
        Classic::TwoPeakTrap => z.reduce(|z| trap(z[0], |x| 160.0 * (15.0 - x) / 15.0)),
        Classic::CentralTrap => z.reduce(|z| trap(z[0], |x| (16.0 * x).min(32.0 * (15.0 - x)))),
        Classic::H1 => z.reduce(|z| h1(z[0], z[1])),
        Classic::Ackley => ackley(z),
        Classic::Shubert => {
            z.reduce(|z| shubert(z[0]) * shubert(z[1]) - optimal_value(Classic::Shubert))
        }
        Classic::Griewank => griewank(z),
        Classic::Rastrigin => z.rastrigin(),
        Classic::Schaffer => z.schaffer(),
        Classic::Rosenbrock => z.rosenbrock_terms().sum(),
        Classic::Bohachevsky => bohachevsky(z),
        // Outside its box Schwefel's function falls below its optimum, which a CMA-ES would report
        // as success. The wall is BBOB's.
        Classic::Schwefel => z.schwefel(1.0),
    }
}

/// The traps are defined from 0 to 20. Beyond that they rise, so that 20 stays the optimum.
fn trap(x: f64, decoy: impl Fn(f64) -> f64) -> f64 {
    let inside = x.clamp(0.0, 20.0);
    let reward = if inside < 15.0 { decoy(inside) } else { 40.0 * (inside - 15.0) };
    200.0 - reward + 40.0 * (x - inside).abs()
}

fn h1(x: f64, y: f64) -> f64 {
    let distance = (square(x - H1_CENTRE[0]) + square(y - H1_CENTRE[1])).sqrt();
    // The ripples have long since faded, and their angles may overflow.
    if distance == f64::INFINITY {
        return 2.0;
    }
    2.0 - (square(sin(x - y / 8.0)) + square(sin(y + x / 8.0))) / (1.0 + distance)
}

fn shubert(t: f64) -> f64 {
    // Far out, rounding would shift each wave by itself, and the sum could fall below the optimum.
    let t = if t.abs() > SHUBERT_REACH { libm::atan2(sin(t), cos(t)) } else { t };
    (1..=5).map(f64::from).map(|j| j * cos((j + 1.0) * t + j)).sum()
}

fn ackley(z: Pipeline) -> Pipeline {
    let n = z.dim() as f64;
    z.then(move |block| {
        block.derive(square);
        vector::ripple(block.z);
        block.reduce(|ripples, squares| {
            let funnel = libm::expm1(-0.2 * (vector::sum(squares) / n).sqrt());
            -20.0 * funnel - std::f64::consts::E * libm::expm1(-vector::sum(ripples) / n)
        });
    })
}

fn griewank(z: Pipeline) -> Pipeline {
    let frequencies: Vec<f64> = ordinals(z.dim()).iter().map(|i| 1.0 / i.sqrt()).collect();
    let frequencies = z.tiled(&frequencies);
    z.then(move |block| {
        block.derive(square);
        update(block.z, &frequencies, |z, frequency| z * frequency);
        vector::cos(block.z);
        block.reduce(|cosines, squares| {
            // Once the product is too small to change 1, going on would only crawl through
            // subnormal numbers.
            let mut product = 1.0;
            for cosine in cosines {
                product *= cosine;
                if product.abs() < 1e-17 {
                    break;
                }
            }
            vector::sum(squares) / 4000.0 + (1.0 - product)
        });
    })
}

/// The sum runs over neighbours, so a coordinate comes first in one term and second in another. The
/// two at the ends are in one term only.
fn bohachevsky(z: Pipeline) -> Pipeline {
    z.then(|block| {
        block.derive(|z| 1.5 * z);
        vector::ripple(block.spare);
        update(block.spare, block.z, |ripple, z| z * z + 0.3 * ripple);
        block.reduce(|_, firsts| vector::sum(&firsts[..firsts.len() - 1]));
        block.derive(|z| 2.0 * z);
        vector::ripple(block.spare);
        block.combine(|z, ripple| 2.0 * z * z + 0.4 * ripple);
        for (f, seconds) in block.f.iter_mut().zip(block.z.chunks_exact(block.dim)) {
            *f += vector::sum(&seconds[1..]);
        }
    })
}
