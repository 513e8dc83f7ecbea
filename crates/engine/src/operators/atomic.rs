//! The six atomic operators.

use std::fmt;

use crate::sampling::Random;
use crate::settings::{Setting, Value};

crate::words! {
    pub enum Atomic {
        Swap = "swap",
        Gauss = "gauss",
        OnePoint = "one-point",
        Uniform = "uniform",
        Average = "average",
        Linear = "linear",
    }
}

impl Atomic {
    pub fn name(self) -> &'static str {
        ["Swap", "Gauss", "OnePoint", "Uniform", "Average", "Linear"][self as usize]
    }

    pub fn help(self) -> &'static str {
        match self {
            Self::Swap => "Exchanges two genes.",
            Self::Gauss => "Adds a standard normal number to one gene.",
            Self::OnePoint => "Joins the first half of one parent to the second half of the other.",
            Self::Uniform => "Takes each gene from either parent, by the toss of a coin.",
            Self::Average => "Takes the midpoint of two parents.",
            Self::Linear => "Takes a random point on the line between two parents.",
        }
    }

    /// How many parents it takes.
    pub fn arity(self) -> usize {
        if matches!(self, Self::Swap | Self::Gauss) { 1 } else { 2 }
    }

    /// Turns the first parent `a` into the child. A unary operator ignores `b`.
    pub fn apply(self, a: &mut [f64], b: &[f64], random: &mut Random) {
        crate::vectorised!(self.apply_inlined(a, b, random));
    }

    #[inline(always)]
    fn apply_inlined(self, a: &mut [f64], b: &[f64], random: &mut Random) {
        let dim = a.len();
        match self {
            Self::Swap => a.swap(random.below(dim), random.below(dim)),
            Self::Gauss => {
                let gene = random.below(dim);
                a[gene] += random.normal();
            }
            Self::OnePoint => a[dim / 2..].copy_from_slice(&b[dim / 2..]),
            Self::Uniform => {
                for (a, b) in a.chunks_mut(64).zip(b.chunks(64)) {
                    take_where_set(a, b, random.bits());
                }
            }
            Self::Average => a.iter_mut().zip(b).for_each(|(a, b)| *a = (*a + b) * 0.5),
            Self::Linear => {
                // αa + (1 − α)b, in the form that leaves a shared gene exactly as it is.
                let alpha = random.uniform();
                a.iter_mut().zip(b).for_each(|(a, b)| *a = b + alpha * (*a - b));
            }
        }
    }
}

/// Each of four coin flips as a mask over a whole gene.
static MASKS: [[u64; 4]; 16] = {
    let mut masks = [[0; 4]; 16];
    let mut cell = 0;
    while cell < 64 {
        masks[cell / 4][cell % 4] = (((cell / 4) >> (cell % 4)) as u64 & 1).wrapping_neg();
        cell += 1;
    }
    masks
};

/// Copies gene i of `b` where bit i of `flips` is set. A branch would be mispredicted half the time.
#[inline(always)]
fn take_where_set(a: &mut [f64], b: &[f64], mut flips: u64) {
    let mut blend = |a: &mut [f64], b: &[f64]| {
        for ((a, b), mask) in a.iter_mut().zip(b).zip(MASKS[(flips & 15) as usize]) {
            *a = f64::from_bits(a.to_bits() & !mask | b.to_bits() & mask);
        }
        flips >>= 4;
    };
    let ((a, a_rest), (b, b_rest)) = (a.as_chunks_mut::<4>(), b.as_chunks::<4>());
    a.iter_mut().zip(b).for_each(|(a, b)| blend(a, b));
    blend(a_rest, b_rest);
}

/// The atomic operators that are on; never none. It prints as the `operators` setting.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct AtomicSet(u8);

impl AtomicSet {
    pub fn all() -> Self {
        Self((1 << Atomic::ALL.len()) - 1)
    }

    /// `None` where there is no operator.
    pub fn of(atomics: impl IntoIterator<Item = Atomic>) -> Option<Self> {
        let bits = atomics.into_iter().fold(0, |bits, atomic| bits | 1 << atomic as u8);
        (bits != 0).then_some(Self(bits))
    }

    pub fn contains(self, atomic: Atomic) -> bool {
        self.0 >> atomic as u8 & 1 == 1
    }

    pub fn iter(self) -> impl Iterator<Item = Atomic> + Clone {
        Atomic::ALL.iter().copied().filter(move |&atomic| self.contains(atomic))
    }

    /// One of those with this arity, uniformly; `None` if all of them are off.
    pub(super) fn draw(self, arity: usize, random: &mut Random) -> Option<Atomic> {
        let mut fitting = self.iter().filter(|atomic| atomic.arity() == arity);
        let count = fitting.clone().count();
        fitting.nth(random.below(count))
    }
}

impl fmt::Display for AtomicSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.iter().map(Atomic::word).collect::<Vec<_>>().join(","))
    }
}

impl Value for AtomicSet {
    fn parse(text: &str, _: &Setting) -> Option<Self> {
        let named = |word: &str| {
            let by_name = |atomic: &Atomic| atomic.name().eq_ignore_ascii_case(word);
            Atomic::from_word(word).or_else(|| Atomic::ALL.iter().copied().find(by_name))
        };
        let words = text.split([',', ' ']).filter(|word| !word.is_empty());
        Self::of(words.map(named).collect::<Option<Vec<_>>>()?)
    }
}
