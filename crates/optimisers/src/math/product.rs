//! The product of two matrices, each row by row in a flat slice.
//!
//! Every entry is summed in the order of its terms, so the size of a block changes no bits.

use super::dispatch::vectorised;

/// out ← kept · out + left · right, or just the product where nothing is kept. `out` and `right`
/// have `width` columns.
#[inline(never)]
pub fn multiply(out: &mut [f64], kept: Option<f64>, left: &[f64], right: &[f64], width: usize) {
    // WebAssembly's vectors are half as wide, so half as many sums fit in the registers.
    const ROWS: usize = if cfg!(target_arch = "wasm32") { 2 } else { 4 };
    let (depth, rows) = (right.len() / width, out.len() / width);
    vectorised!({
        let mut done = 0;
        while done < rows {
            let (out, left) = (&mut out[done * width..], &left[done * depth..]);
            done += match rows - done {
                ROWS.. => band::<ROWS>(out, kept, left, right, (depth, width)),
                _ => band::<1>(out, kept, left, right, (depth, width)),
            };
        }
    });
}

/// The first `ROWS` rows of the product.
#[inline(always)]
fn band<const ROWS: usize>(
    out: &mut [f64],
    kept: Option<f64>,
    left: &[f64],
    right: &[f64],
    (depth, width): (usize, usize),
) -> usize {
    let left: [&[f64]; ROWS] = std::array::from_fn(|row| &left[row * depth..][..depth]);
    let mut done = 0;
    while width - done >= 8 {
        done += block::<ROWS, 8>(&mut out[done..], kept, left, &right[done..], width);
    }
    if width - done >= 4 {
        done += block::<ROWS, 4>(&mut out[done..], kept, left, &right[done..], width);
    }
    if width - done >= 2 {
        done += block::<ROWS, 2>(&mut out[done..], kept, left, &right[done..], width);
    }
    if width > done {
        block::<ROWS, 1>(&mut out[done..], kept, left, &right[done..], width);
    }
    ROWS
}

/// So few entries that their sums stay in registers.
#[inline(always)]
fn block<const ROWS: usize, const COLUMNS: usize>(
    out: &mut [f64],
    kept: Option<f64>,
    left: [&[f64]; ROWS],
    right: &[f64],
    width: usize,
) -> usize {
    // Plain loops, since a closure that is not inlined is compiled without the wide registers.
    let mut sums = [[0.0; COLUMNS]; ROWS];
    for k in 0..left[0].len() {
        let factors = &right[k * width..][..COLUMNS];
        for (sums, left) in sums.iter_mut().zip(left) {
            for (sum, factor) in sums.iter_mut().zip(factors) {
                *sum += left[k] * factor;
            }
        }
    }
    for (row, sums) in sums.into_iter().enumerate() {
        let out = &mut out[row * width..][..COLUMNS];
        let Some(kept) = kept else {
            out.copy_from_slice(&sums);
            continue;
        };
        for (out, sum) in out.iter_mut().zip(sums) {
            *out = kept * *out + sum;
        }
    }
    COLUMNS
}

/// Of an n × n matrix.
pub fn transpose(out: &mut [f64], matrix: &[f64], n: usize) {
    for (i, row) in out.chunks_exact_mut(n).enumerate() {
        row.iter_mut().zip(matrix.chunks_exact(n)).for_each(|(entry, from)| *entry = from[i]);
    }
}
