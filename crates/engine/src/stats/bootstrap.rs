//! Percentile bootstrap intervals.

use std::hint::black_box;

use evoscope_optimisers::internals::sampling::Random;

const RESAMPLES: usize = 1000;
/// How many resamples lie beyond each end of a 95% interval.
const TAIL: usize = RESAMPLES / 40;
/// Each sample takes 8 KB while it is resampled.
const MOST_AT_ONCE: usize = 64;

/// For each sample, the 95% interval of Σ numerators / Σ denominators, resampling its pairs. The
/// draws are seeded, so the same pairs give the same interval. An end is infinite where the
/// denominators can all be 0.
///
/// Neighbouring samples of one size share their draws, which take most of the time.
pub fn ratio_intervals(samples: &[&[(f64, f64)]]) -> Vec<(f64, f64)> {
    let mut intervals = Vec::new();
    let runs = samples.chunk_by(|a, b| a.len() == b.len());
    for alike in runs.flat_map(|run| run.chunks(MOST_AT_ONCE)) {
        let (mut random, size) = (Random::new(0), alike[0].len());
        let (mut draws, mut ratios) = (vec![0; size], vec![[0.0; RESAMPLES]; alike.len()]);
        let mut resample = |index: usize| {
            draws.fill_with(|| scaled(random.bits(), size as u64));
            for (pairs, ratios) in alike.iter().zip(&mut ratios) {
                let drawn = draws.iter().map(|&index| pairs[index]);
                let sums = drawn.fold((0.0, 0.0), |sums, pair| (sums.0 + pair.0, sums.1 + pair.1));
                ratios[index] = if sums.1 == 0.0 { f64::INFINITY } else { sums.0 / sums.1 };
            }
        };
        // A browser optimises a function only between its calls, so this one must not be inlined.
        (0..RESAMPLES).for_each(black_box(&mut resample as &mut dyn FnMut(usize)));
        for ratios in &mut ratios {
            let mut nth = |rank| *ratios.select_nth_unstable_by(rank, f64::total_cmp).1;
            intervals.push((nth(TAIL), nth(RESAMPLES - 1 - TAIL)));
        }
    }
    intervals
}

/// ⌊`bits` · `size` / 2⁶⁴⌋ for a size below 2³². `Random::below` takes a product of 128 bits for it,
/// which is slow in WebAssembly.
fn scaled(bits: u64, size: u64) -> usize {
    (((bits >> 32) * size + (((bits & 0xffff_ffff) * size) >> 32)) >> 32) as usize
}
