//! Solves A x = b by Gaussian elimination with partial pivoting.

use super::dispatch::vectorised;
use super::linalg::{add_scaled, scale};

/// P A = L U. It keeps its room from one matrix to the next.
#[derive(Clone, Debug, Default)]
pub struct Lu {
    /// Column by column: U on and above the diagonal, and L, whose diagonal is 1, below it.
    columns: Vec<f64>,
    /// The row that row k was swapped with.
    pivots: Vec<usize>,
}

impl Lu {
    /// Takes the n `columns` of A, end to end. A singular A gives solutions that are not finite.
    pub fn factorise(&mut self, columns: &[f64], n: usize) {
        self.columns.clear();
        self.columns.extend_from_slice(columns);
        self.pivots.clear();
        vectorised!(for k in 0..n {
            let size = |row: usize| self.columns[k * n + row].abs();
            let pivot = (k..n).fold(k, |best, row| if size(row) > size(best) { row } else { best });
            self.pivots.push(pivot);
            self.columns.chunks_exact_mut(n).for_each(|column| column.swap(k, pivot));
            let (column, later) = self.columns[k * n..].split_at_mut(n);
            let reciprocal = 1.0 / column[k];
            scale(&mut column[k + 1..], reciprocal);
            for other in later.chunks_exact_mut(n) {
                let factor = -other[k];
                add_scaled(&mut other[k + 1..], factor, &column[k + 1..]);
            }
        });
    }

    /// Turns b into x.
    pub fn solve(&self, b: &mut [f64]) {
        self.pivots.iter().enumerate().for_each(|(k, &pivot)| b.swap(k, pivot));
        let columns = || self.columns.chunks_exact(self.pivots.len()).enumerate();
        for (k, column) in columns() {
            let factor = -b[k];
            add_scaled(&mut b[k + 1..], factor, &column[k + 1..]);
        }
        for (k, column) in columns().rev() {
            b[k] /= column[k];
            let factor = -b[k];
            add_scaled(&mut b[..k], factor, column);
        }
    }

    /// The memory that its matrix takes.
    pub fn bytes(&self) -> usize {
        size_of::<f64>() * self.columns.len()
    }
}
