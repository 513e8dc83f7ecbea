//! The covariance matrix C = A Aᵀ, in the form that its [`Matrix`] needs. A step is y = A z.

mod diagonal;
mod full;
pub(super) mod root;
pub(super) mod terms;

use nalgebra::{DMatrix, DVector, Dim};

use self::diagonal::Diagonal;
use self::full::Full;
use self::root::Root;
use self::terms::Terms;
use super::modules::matrix::Matrix;

#[derive(Clone, Debug)]
// The forms have no field in common by which to mistake one for another.
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(untagged))]
pub(super) enum Covariance {
    Full(Full),
    Diagonal(Diagonal),
    Root(Box<Root>),
}

impl Covariance {
    pub fn identity(matrix: Matrix, n: usize) -> Self {
        match matrix {
            Matrix::Full | Matrix::Cmsa => Self::Full(Full::identity(n)),
            Matrix::Diagonal | Matrix::None => Self::Diagonal(Diagonal::identity(n)),
            Matrix::Ma | Matrix::Xnes => Self::Root(Box::new(Root::identity(n))),
        }
    }

    pub fn set_identity(&mut self) {
        match self {
            Self::Full(c) => c.set_identity(),
            Self::Diagonal(c) => c.set_identity(),
            Self::Root(c) => c.set_identity(),
        }
    }

    /// y = A z, for vectors laid end to end.
    #[inline]
    pub fn shape(&mut self, n: impl Dim, z: &[f64], y: &mut [f64]) {
        match self {
            Self::Full(c) => c.shape(n, z, y),
            Self::Diagonal(c) => c.shape(z, y),
            Self::Root(c) => c.shape(z, y),
        }
    }

    /// z = A⁻¹ y
    pub fn solve(&mut self, y: &[f64], z: &mut [f64]) {
        match self {
            Self::Full(c) => c.solve(y, z),
            Self::Diagonal(c) => c.solve(y, z),
            Self::Root(c) => z.copy_from_slice(c.solve(y)),
        }
    }

    /// sum += factor · C^-½ v, with A⁻¹ for C^-½ where only A is kept.
    #[inline]
    pub fn add_whitened(&mut self, n: impl Dim, sum: &mut [f64], factor: f64, v: &[f64]) {
        match self {
            Self::Full(c) => c.add_whitened(n, sum, factor, v),
            Self::Diagonal(c) => c.add_whitened(sum, factor, v),
            Self::Root(c) => c.add_whitened(sum, factor, v),
        }
    }

    /// Makes the update that `terms` describe. The axes are renewed every `gap` generations.
    #[inline]
    pub fn update(&mut self, n: impl Dim, matrix: Matrix, terms: &Terms, gap: u32) {
        match self {
            Self::Full(c) => {
                c.add(n, terms);
                c.decompose_if_due(n, gap);
            }
            Self::Diagonal(c) => c.add(terms),
            Self::Root(c) => c.update(matrix, terms, gap),
        }
    }

    /// Divides A by its longest axis, and returns that length.
    pub fn normalise(&mut self) -> f64 {
        if let Self::Root(c) = self {
            c.decompose();
        }
        let longest = self.lengths().iter().copied().fold(0.0, f64::max);
        match self {
            Self::Full(c) => c.scale(1.0 / longest),
            Self::Diagonal(c) => c.scale(1.0 / longest),
            Self::Root(c) => c.scale(1.0 / longest),
        }
        longest
    }

    /// C with its axes, as of their last renewal. Those of a diagonal C are the coordinates.
    #[inline]
    pub fn decomposed(&self) -> Option<&Full> {
        match self {
            Self::Full(c) => Some(c),
            Self::Diagonal(_) => None,
            Self::Root(c) => Some(&c.decomposed),
        }
    }

    /// The lengths of C's axes.
    #[inline]
    pub fn lengths(&self) -> &[f64] {
        match self {
            Self::Full(c) => &c.lengths,
            Self::Diagonal(c) => &c.deviations,
            Self::Root(c) => &c.decomposed.lengths,
        }
    }

    /// The standard deviation of a coordinate.
    pub fn deviation(&self, j: usize) -> f64 {
        let lengths = self.lengths();
        self.decomposed().map_or(lengths[j], |c| c.matrix[j * lengths.len() + j].sqrt())
    }

    /// The shortest and the longest axis.
    #[inline]
    pub fn extreme_lengths(&self, n: impl Dim) -> (f64, f64) {
        let widen = |(low, high): (f64, f64), &d: &f64| {
            (if d < low { d } else { low }, if d > high { d } else { high })
        };
        self.lengths()[..n.value()].iter().fold((f64::INFINITY, 0.0), widen)
    }

    /// Whether C is finite and positive definite.
    #[inline]
    pub fn is_sound(&self, n: impl Dim) -> bool {
        match self {
            Self::Full(c) => c.is_sound(n),
            Self::Diagonal(c) => c.is_sound(),
            Self::Root(c) => c.is_sound(),
        }
    }

    pub fn to_matrix(&self) -> DMatrix<f64> {
        let n = self.lengths().len();
        match self {
            Self::Full(c) => DMatrix::from_row_slice(n, n, &c.matrix),
            Self::Diagonal(c) => DMatrix::from_diagonal(&DVector::from_row_slice(&c.variances)),
            Self::Root(c) => DMatrix::from_row_slice(n, n, &c.covariance()),
        }
    }

    /// Frees what the next generation can allocate again.
    pub fn free_buffers(&mut self) {
        match self {
            Self::Full(c) => c.eigen.free_buffer(),
            Self::Diagonal(_) => {}
            Self::Root(c) => c.free_buffers(),
        }
    }

    /// The memory that its matrices take.
    pub fn bytes(&self) -> usize {
        match self {
            Self::Full(c) => c.bytes(),
            Self::Diagonal(_) => 0,
            Self::Root(c) => c.bytes(),
        }
    }
}
