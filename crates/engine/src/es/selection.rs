//! Who becomes a parent: ranking, then pairwise selection, then elitism.

use super::offspring::Offspring;
use super::{Design, Module};
use crate::math::order::sort_indices;

/// A member of the pool that parents are chosen from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Member {
    Child(usize),
    /// A parent of this generation, by its rank.
    Elder(usize),
}

/// Best first, each with the step y that it was born with.
#[derive(Clone, Default)]
pub(super) struct Parents {
    pub x: Vec<f64>,
    pub y: Vec<f64>,
    pub f: Vec<f64>,
}

#[derive(Clone, Default)]
pub(super) struct Selection {
    /// The evaluated offspring, best first.
    pub ranked: Vec<usize>,
    /// Those of them that pairwise selection lets through.
    pub contenders: Vec<usize>,
    /// The contenders and, under elitism, the old parents; best first.
    pub pool: Vec<Member>,
    /// At most μ; fewer where too few have a finite value.
    pub parents: Parents,
    pub elders: Parents,
}

impl Selection {
    /// Makes room, so that no generation allocates.
    pub fn reserve(&mut self, offspring: usize, mu: usize, dim: usize) {
        self.ranked.reserve(offspring);
        self.contenders.reserve(offspring);
        self.pool.reserve(offspring + mu);
        for parents in [&mut self.parents, &mut self.elders] {
            parents.x.reserve(mu * dim);
            parents.y.reserve(mu * dim);
            parents.f.reserve(mu);
        }
    }

    pub fn forget_parents(&mut self) {
        self.parents.f.clear();
    }

    #[inline(always)]
    pub fn select(&mut self, design: &Design, offspring: &Offspring, mu: usize, n: usize) {
        let f = &offspring.f[..offspring.evaluated];
        rank(f, &mut self.ranked);

        self.contenders.clear();
        if design.has(Module::Pairwise) {
            self.contenders.extend(self.ranked.iter().filter(|&&child| wins_pair(f, child)));
        } else {
            self.contenders.extend_from_slice(&self.ranked);
        }

        std::mem::swap(&mut self.parents, &mut self.elders);
        let elders = if design.has(Module::Elitism) { &self.elders.f[..] } else { &[] };
        merge(&mut self.pool, &self.contenders, f, elders);

        let Parents { x, y, f: values } = &mut self.parents;
        x.clear();
        y.clear();
        values.clear();
        for member in self.pool.iter().take(mu) {
            let (point, step, value) = member.look_up(offspring, &self.elders, n);
            if value == f64::INFINITY {
                break;
            }
            x.extend_from_slice(point);
            y.extend_from_slice(step);
            values.push(value);
        }
    }
}

impl Member {
    /// Its x, y and f.
    #[inline(always)]
    pub fn look_up<'a>(
        self,
        offspring: &'a Offspring,
        elders: &'a Parents,
        n: usize,
    ) -> (&'a [f64], &'a [f64], f64) {
        let (x, y, f, index) = match self {
            Self::Child(index) => (&offspring.x, &offspring.y, &offspring.f, index),
            Self::Elder(index) => (&elders.x, &elders.y, &elders.f, index),
        };
        (&x[index * n..][..n], &y[index * n..][..n], f[index])
    }
}

/// Ties keep their order. No value is NaN.
#[inline(always)]
fn rank(f: &[f64], ranked: &mut Vec<usize>) {
    // Counting has no branch to mispredict, and beats sorting on small populations.
    const COUNT_UP_TO: usize = 64;
    if f.len() <= COUNT_UP_TO {
        ranked.resize(f.len(), 0);
        for (index, &value) in f.iter().enumerate() {
            let earlier = f[..index].iter().filter(|&&other| other <= value).count();
            let later = f[index + 1..].iter().filter(|&&other| other < value).count();
            ranked[earlier + later] = index;
        }
    } else {
        sort_indices(f, ranked);
    }
}

/// The first of a pair wins a tie. Only profile 2016 can leave a lone child at the end: that one
/// goes on, and the last whole pair is dropped.
#[inline(always)]
fn wins_pair(f: &[f64], child: usize) -> bool {
    let partner = child ^ 1;
    if f.len() % 2 == 1 && child + 3 >= f.len() {
        return partner == f.len();
    }
    f[child] < f[partner] || (f[child] == f[partner] && child < partner)
}

/// Both lists are best first. An elder loses a tie.
#[inline(always)]
fn merge(pool: &mut Vec<Member>, children: &[usize], f: &[f64], elders: &[f64]) {
    pool.clear();
    let mut elder = 0;
    for &child in children {
        while elder < elders.len() && elders[elder] < f[child] {
            pool.push(Member::Elder(elder));
            elder += 1;
        }
        pool.push(Member::Child(child));
    }
    pool.extend((elder..elders.len()).map(Member::Elder));
}
