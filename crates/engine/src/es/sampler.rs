//! A generation's vectors z, before σ and C shape them. Four modules act here, in this order:
//! quasi-random, orthogonal, mirrored, threshold.

use super::{Module, Structure};
use crate::math::linalg::{add_scaled, dot, scale};
use crate::sampling::{Random, Sequence, normal_quantile};

#[derive(Clone)]
pub(super) struct Sampler {
    structure: Structure,
    sequence: Option<Sequence>,
    squared_lengths: Vec<f64>,
}

impl Sampler {
    pub fn new(structure: Structure, dim: usize, random: &mut Random) -> Self {
        let mut sequence = match structure.digit(Module::QuasiGaussian) {
            1 => Some(Sequence::sobol(dim)),
            2 => Some(Sequence::halton(dim)),
            _ => None,
        };
        if let Some(sequence) = &mut sequence {
            // Point 0 maps to −∞, and Sobol's point 1 to the zero vector.
            sequence.seek(2 + random.below(4096) as u64);
        }
        Self { structure, sequence, squared_lengths: vec![0.0; dim] }
    }

    #[inline(always)]
    pub fn sample(&mut self, z: &mut [f64], n: usize, random: &mut Random) {
        let count = z.len() / n;
        let mirrored = self.structure.has(Module::Mirrored);
        let fresh = &mut z[..n * if mirrored { count.div_ceil(2) } else { count }];
        match &mut self.sequence {
            None => random.fill_normal(fresh),
            Some(sequence) => fill_quasi_normal(sequence, fresh, n),
        }
        if self.structure.has(Module::Orthogonal) {
            self.orthogonalise(fresh, n, random);
        }
        if mirrored {
            mirror(z, n);
        }
    }

    /// Gram–Schmidt on as many vectors as there are dimensions; each keeps its length.
    fn orthogonalise(&mut self, z: &mut [f64], n: usize, random: &mut Random) {
        for index in 0..n.min(z.len() / n) {
            let (earlier, rest) = z.split_at_mut(index * n);
            let vector = &mut rest[..n];
            loop {
                let original = dot(vector, vector);
                for (other, squared_length) in earlier.chunks_exact(n).zip(&self.squared_lengths) {
                    add_scaled(vector, -dot(vector, other) / squared_length, other);
                }
                let residual = dot(vector, vector);
                if residual > 1e-20 * original {
                    scale(vector, (original / residual).sqrt());
                    self.squared_lengths[index] = original;
                    break;
                }
                match &mut self.sequence {
                    None => vector.fill_with(|| random.normal()),
                    Some(sequence) => fill_quasi_normal(sequence, vector, n),
                }
            }
        }
    }
}

fn fill_quasi_normal(sequence: &mut Sequence, z: &mut [f64], n: usize) {
    z.chunks_exact_mut(n).for_each(|point| sequence.fill(point));
    z.iter_mut().for_each(|value| *value = normal_quantile(*value));
}

/// Spreads the vectors in the first half of `z` into pairs z, −z.
#[inline(always)]
fn mirror(z: &mut [f64], n: usize) {
    for index in (1..z.len() / n).rev() {
        let sign = if index % 2 == 0 { 1.0 } else { -1.0 };
        for j in 0..n {
            z[index * n + j] = sign * z[index / 2 * n + j];
        }
    }
}

/// Reflects the length of every vector shorter than `threshold` to the far side of it.
#[inline(always)]
pub(super) fn enforce_threshold(z: &mut [f64], n: usize, threshold: f64) {
    for vector in z.chunks_exact_mut(n) {
        let length = dot(vector, vector).sqrt();
        if length > 0.0 && length < threshold {
            scale(vector, 2.0 * threshold / length - 1.0);
        }
    }
}
