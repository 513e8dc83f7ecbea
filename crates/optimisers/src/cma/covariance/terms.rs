//! One update of the covariance matrix, as a list of its summands.

/// The new C is `kept` · C + Σ coefficient · direction directionᵀ.
#[derive(Clone, Debug, Default)]
pub(in crate::cma) struct Terms {
    pub kept: f64,
    pub coefficients: Vec<f64>,
    pub directions: Vec<f64>,
    /// A⁻¹ times each direction, where the update is made to A.
    pub whitened: Vec<f64>,
}

impl Terms {
    /// Makes room, so that no generation allocates.
    pub fn reserve(&mut self, count: usize, n: usize, with_whitened: bool) {
        self.begin(0.0);
        self.coefficients.reserve_exact(count);
        self.directions.reserve_exact(count * n);
        self.whitened.reserve_exact(if with_whitened { count * n } else { 0 });
    }

    #[inline]
    pub fn begin(&mut self, kept: f64) {
        self.kept = kept;
        self.coefficients.clear();
        self.directions.clear();
        self.whitened.clear();
    }

    #[inline]
    pub fn push(&mut self, coefficient: f64, direction: &[f64]) {
        self.coefficients.push(coefficient);
        self.directions.extend_from_slice(direction);
    }

    /// A term of an update to A, where y = A z.
    #[inline]
    pub fn push_with_whitened(&mut self, coefficient: f64, y: &[f64], z: &[f64]) {
        self.push(coefficient, y);
        self.whitened.extend_from_slice(z);
    }
}
